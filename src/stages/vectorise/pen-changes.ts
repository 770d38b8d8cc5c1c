import { alongOf, alongsOf, stretch } from '../../geometry/carrier.js';
import { lengthOf, pointAt } from '../../geometry/shape.js';
import { median, quantile } from '../../geometry/statistics.js';
import type { Stroke, Terminator } from '../../model/tracing.js';
import { robustFit, type Sample, type Track, widthsOf } from './follow.js';
import type { Gauge } from './gauge.js';

/** Standard pens differ by at least √2. */
const PEN_RATIO = 1.35;
/** Pixels. A line along the pixel grid changes its width by one without any change of pen. */
const LEAST_STEP = 1.3;
/** Widths are sorted as whole numbers, this many to a pixel. */
const WIDTH_STEPS = 1024;

function underArrowhead(sample: Sample, arrowheads: Terminator[]): boolean {
  return arrowheads.some(({ tip, direction, length }) => {
    const x = tip.x - sample.x;
    const y = tip.y - sample.y;
    const behind = x * direction.x + y * direction.y;
    return behind > 0 && behind < 1.15 * length && x * x + y * y < (1.2 * length) ** 2;
  });
}

/** The two pens that best explain some widths, by Otsu's criterion. Each must have drawn `fewest` of them. */
function twoPens(widths: number[], fewest: number): [number, number] | undefined {
  const sorted = new Int32Array(widths.map((width) => width * WIDTH_STEPS)).sort();
  const total = sorted.reduce((all, width) => all + width, 0);
  let best = 0;
  let most = 0;
  let below = 0;
  for (let count = 1; count <= sorted.length - fewest; count++) {
    below += sorted[count - 1];
    const apart = (total - below) / (sorted.length - count) - below / count;
    const merit = count * (sorted.length - count) * apart * apart;
    if (count < fewest || merit <= most) continue;
    best = count;
    most = merit;
  }
  return best ? [sorted[best >> 1] / WIDTH_STEPS, sorted[(best + sorted.length) >> 1] / WIDTH_STEPS] : undefined;
}

/** Whether two pens could be found, each with `fewest` of the widths. */
function isUneven(widths: number[], fewest: number): boolean {
  const share = (fewest - 1) / 2 / widths.length;
  return widths.length >= 2 * fewest && quantile(widths, 1 - share) - quantile(widths, share) >= LEAST_STEP;
}

/** Indices at which the pen changes: the cheapest path through two widths, with a price on each change (Viterbi). */
function changesIn(widths: number[], gauge: Gauge): number[] {
  // Most strokes are too even to need a closer look.
  if (!isUneven(widths, Math.ceil(1.5 * gauge.thick))) return [];
  const [least, most] = twoPens(widths, Math.ceil(1.5 * gauge.thick)) ?? [1, 1];
  if (most < PEN_RATIO * least || most - least < LEAST_STEP) return [];
  const [guess, spread] = [(least + most) / 2, (most - least) / 2];
  const price = 1.5 * gauge.thick;
  const switched = new Uint8Array(2 * widths.length);
  let [thin, thick] = [0, 0];
  widths.forEach((width, i) => {
    const thickness = Math.max(-1, Math.min(1, (width - guess) / spread));
    switched[2 * i] = thick + price < thin ? 1 : 0;
    switched[2 * i + 1] = thin + price < thick ? 1 : 0;
    const toThick = Math.min(thick, thin + price);
    thin = Math.min(thin, thick + price) + thickness / 2;
    thick = toThick - thickness / 2;
  });
  const changes: number[] = [];
  for (let i = widths.length - 1, state = thick < thin ? 1 : 0; i > 0; i--) {
    if (!switched[2 * i + state]) continue;
    changes.unshift(i);
    state = 1 - state;
  }
  return changes.filter((at, k) => {
    const [before, after] = [median(widths.slice(changes[k - 1], at)), median(widths.slice(at, changes[k + 1]))];
    return Math.max(before / after, after / before) >= PEN_RATIO && Math.abs(after - before) >= LEAST_STEP;
  });
}

/** The samples that show the pen's width, in order along the track. */
function penSamples({ shape, samples, beside }: Track, arrowheads: Terminator[], gauge: Gauge): Sample[] {
  const sure = arrowheads.filter((arrowhead) => arrowhead.confidence > 0.4);
  const all = shape.type === 'line' ? samples.concat(beside) : samples;
  const alongs = alongsOf(shape, all);
  const length = lengthOf(shape);
  // Wider ink beside an end is the stroke that the track ends on.
  const margin = (i: number): number => (i < samples.length ? -1 : gauge.thick);
  return all
    .map((_, i) => i)
    .filter((i) => alongs[i] > margin(i) && alongs[i] < length - margin(i) && !underArrowhead(all[i], sure))
    .sort((i, j) => alongs[i] - alongs[j])
    .map((i) => all[i]);
}

/** Splits a track where the pen changes, as where an extension line continues an edge. */
export function strokesOf(track: Track, arrowheads: Terminator[], gauge: Gauge): Stroke[] {
  const { shape } = track;
  const samples = penSamples(track, arrowheads, gauge);
  if (samples.length < 3) return [{ shape, width: Math.min(track.width, gauge.thin) }];
  const widths = widthsOf(samples);
  const changes = shape.type === 'line' ? changesIn(widths, gauge) : [];
  if (!changes.length) return [{ shape, width: quantile(widths, 0.4) }];
  const cuts = changes.map((i) => (alongOf(shape, samples[i - 1]) + alongOf(shape, samples[i])) / 2);
  const bounds = [0, ...cuts, lengthOf(shape)];
  return bounds.slice(1).flatMap((to, k) => {
    if (to <= bounds[k]) return [];
    const own = samples.slice(changes[k - 1], changes[k]);
    const part = stretch(shape, bounds[k], to);
    // Each pen was ruled on its own, but a short stretch tells less about its direction than the whole does.
    const fit = own.length > gauge.textHeight ? robustFit(shape, own) : part;
    const refitted = stretch(fit, alongOf(fit, pointAt(part, 0)), alongOf(fit, pointAt(part, 1)));
    return [{ shape: refitted, width: quantile(widths.slice(changes[k - 1], changes[k]), 0.4) }];
  });
}
