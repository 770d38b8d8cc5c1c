import { alongOf, stretch } from '../../geometry/carrier.js';
import { dot, sub } from '../../geometry/point.js';
import { lengthOf, pointAt } from '../../geometry/shape.js';
import { median, quantile, sum } from '../../geometry/statistics.js';
import type { Stroke, Terminator } from '../../model/tracing.js';
import { robustFit, type Sample, type Track } from './follow.js';
import type { Gauge } from './gauge.js';

/** Standard pens differ by at least √2. */
const PEN_RATIO = 1.35;
/** Pixels. A line along the pixel grid changes its width by one without any change of pen. */
const LEAST_STEP = 1.3;

function underArrowhead(sample: Sample, arrowheads: Terminator[]): boolean {
  return arrowheads.some(({ tip, direction, length }) => {
    const behind = dot(sub(tip, sample), direction);
    return behind > 0 && behind < 1.15 * length && Math.hypot(tip.x - sample.x, tip.y - sample.y) < 1.2 * length;
  });
}

/** The two pens that best explain some widths, by Otsu's criterion. Each must have drawn `fewest` of them. */
function twoPens(widths: number[], fewest: number): [number, number] | undefined {
  const sorted = new Float64Array(widths).sort();
  const total = sum(widths);
  let [best, most, below] = [0, 0, 0];
  for (let count = 1; count <= sorted.length - fewest; count++) {
    below += sorted[count - 1];
    const apart = (total - below) / (sorted.length - count) - below / count;
    const merit = count * (sorted.length - count) * apart * apart;
    if (count >= fewest && merit > most) [best, most] = [count, merit];
  }
  return best ? [sorted[best >> 1], sorted[(best + sorted.length) >> 1]] : undefined;
}

/** Indices at which the pen changes: the cheapest path through two widths, with a price on each change (Viterbi). */
function changesIn(widths: number[], gauge: Gauge): number[] {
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
    [thin, thick] = [Math.min(thin, thick + price) + thickness / 2, Math.min(thick, thin + price) - thickness / 2];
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

/** Splits a track where the pen changes, as where an extension line continues an edge. */
export function strokesOf(track: Track, arrowheads: Terminator[], gauge: Gauge): Stroke[] {
  const { shape } = track;
  const sure = arrowheads.filter((arrowhead) => arrowhead.confidence > 0.4);
  const placed = [...track.samples, ...(shape.type === 'line' ? track.beside : [])]
    .map((sample) => ({ sample, along: alongOf(shape, sample) }))
    .filter(({ sample, along }) => along > -1 && along < lengthOf(shape) + 1 && !underArrowhead(sample, sure));
  const samples = placed.sort((p, q) => p.along - q.along).map(({ sample }) => sample);
  if (samples.length < 3) return [{ shape, width: Math.min(track.width, gauge.thin) }];
  const widths = samples.map((sample) => sample.width);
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
