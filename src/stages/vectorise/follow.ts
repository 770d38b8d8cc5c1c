import { alongOf, type Carrier, pointAlong, stretch, tangentAlong } from '../../geometry/carrier.js';
import { arcThrough, fitCircle, fitLine, offsetFrom, rmsOffset } from '../../geometry/fit.js';
import { type Point, perp, step, TURN } from '../../geometry/point.js';
import { lengthOf } from '../../geometry/shape.js';
import { median } from '../../geometry/statistics.js';
import type { Bitmap } from '../../model/image.js';
import { crossSection } from './cross-section.js';
import { BOW, type Gauge, OUT_OF_ROUND } from './gauge.js';

/** The middle of the ink on one clean cut. */
export interface Sample extends Point {
  width: number;
}

/** A line or arc followed through the ink from end to end. */
export interface Track {
  shape: Carrier;
  /** In order along the shape. */
  samples: Sample[];
  /** Cuts through one wider stroke that covers the shape without being centred on it. */
  beside: Sample[];
  width: number;
  /** Root mean square distance of the samples from the shape. */
  error: number;
}

/** The fit is renewed whenever the samples have grown by this share, which keeps long lines linear in cost. */
const REFIT_GROWTH = 1.15;
/** Samples over which the local bend of a warped line is averaged. */
const DRIFT_MEMORY = 16;

export function fitLike(like: Carrier, points: readonly Point[]): Carrier | undefined {
  if (points.length < 3) return undefined;
  if (like.type === 'line') return fitLine(points);
  const circle = fitCircle(points);
  return circle && arcThrough(circle, points);
}

function samplesAlong(bitmap: Bitmap, gauge: Gauge, seed: Carrier): Sample[] {
  const samples: Sample[] = [];
  for (let along = 0, length = lengthOf(seed); along <= length; along += gauge.stride) {
    const [p, normal] = [pointAlong(seed, along), perp(tangentAlong(seed, along))];
    const cut = crossSection(bitmap, p, normal, gauge.stray, gauge.reach);
    if (!cut || cut.high - cut.low >= gauge.reach || Math.abs(cut.high + cut.low) > 3 * gauge.stray) continue;
    const { x, y } = step(p, normal, (cut.low + cut.high) / 2);
    samples.push({ x, y, width: cut.high - cut.low });
  }
  return samples;
}

/** How far the latest samples lie beside the fit, as far as warp can account for it. */
function driftAt(shape: Carrier, latest: Sample[], gauge: Gauge): number {
  const length = lengthOf(shape);
  const most =
    shape.type === 'line' ? Math.min(gauge.thick, BOW * length) : OUT_OF_ROUND * Math.min(shape.radius, length / 3);
  const mean = latest.reduce((total, p) => total + offsetFrom(shape, p), 0) / latest.length;
  return Math.max(-most, Math.min(most, mean));
}

type Walk = Omit<Track, 'error'>;

/**
 * Steps along the carrier in one direction, adding the clean cuts to the walk, and returns where the stroke ends.
 * Ink that covers the carrier without being centred on it is a crossing: the walk goes on, and learns nothing.
 */
function walkOn(bitmap: Bitmap, gauge: Gauge, walk: Walk, way: 1 | -1): Point {
  const gained: Sample[] = [];
  const all = (): Sample[] => (way > 0 ? [...walk.samples, ...gained] : [...gained.toReversed(), ...walk.samples]);
  const core = Math.max(0, Math.min(walk.width, gauge.thin) / 2 - gauge.stray);
  const widest = Math.max(gauge.widestPen, 1.3 * walk.width);
  let along = way > 0 ? lengthOf(walk.shape) : 0;
  let [fitted, drift, sinceInk, sinceCentred] = [walk.samples.length, 0, 0, 0];
  for (let walked = lengthOf(walk.shape); sinceInk <= gauge.flaw; walked += gauge.stride) {
    if (walk.shape.type !== 'line' && walked >= TURN * walk.shape.radius) break;
    along += way * gauge.stride;
    sinceInk += gauge.stride;
    sinceCentred += gauge.stride;
    const normal = perp(tangentAlong(walk.shape, along));
    const p = step(pointAlong(walk.shape, along), normal, drift);
    const cut = crossSection(bitmap, p, normal, gauge.stray, gauge.reach);
    if (!cut) continue;
    const [off, width] = [(cut.low + cut.high) / 2, cut.high - cut.low];
    const centred = Math.abs(off) <= gauge.stray + 0.08 * width && width < 1.5 * gauge.reach;
    if (centred || (cut.low <= -core && cut.high >= core)) sinceInk = 0;
    if (centred) sinceCentred = 0;
    if (width > widest || sinceInk) continue;
    (centred ? gained : walk.beside).push({ x: p.x + normal.x * off, y: p.y + normal.y * off, width });
    if (!centred) continue;
    if (walk.samples.length + gained.length >= fitted * REFIT_GROWTH + 1) {
      fitted = walk.samples.length + gained.length;
      walk.shape = fitLike(walk.shape, all()) ?? walk.shape;
      along = alongOf(walk.shape, p);
    } else if (gained.length % DRIFT_MEMORY) continue;
    drift = driftAt(walk.shape, gained.slice(-DRIFT_MEMORY), gauge);
  }
  walk.samples = all();
  const overrun = Math.max(sinceInk, sinceCentred - gauge.junction);
  return pointAlong(walk.shape, along - way * overrun);
}

/** Fits again without the samples that a tangent arc or a blot has pulled aside. */
export function robustFit(like: Carrier, samples: Sample[]): Carrier {
  const first = fitLike(like, samples) ?? like;
  const offsets = samples.map((p) => Math.abs(offsetFrom(first, p)));
  const most = Math.max(0.3, 2.5 * median(offsets));
  const close = samples.filter((_, i) => offsets[i] <= most);
  return fitLike(like, close) ?? first;
}

/** Follows a seed through crossings to both ends of its stroke. */
export function follow(bitmap: Bitmap, gauge: Gauge, seed: Carrier): Track | undefined {
  const first = samplesAlong(bitmap, gauge, seed);
  const shape = fitLike(seed, first);
  if (!shape || lengthOf(shape) < 1) return undefined;
  const walk = { shape, samples: first, beside: [], width: median(first.map((sample) => sample.width)) };
  let head = walkOn(bitmap, gauge, walk, 1);
  const ahead = walk.samples.length;
  walk.shape = fitLike(seed, walk.samples) ?? walk.shape;
  const tail = walkOn(bitmap, gauge, walk, -1);
  if (walk.samples.length > ahead * REFIT_GROWTH) {
    // With more to go by, the fit may now lead through what stopped it.
    walk.shape = fitLike(seed, walk.samples) ?? walk.shape;
    head = walkOn(bitmap, gauge, walk, 1);
  }
  const fit = robustFit(walk.shape, walk.samples);
  if (fit.type !== 'line' && fit.radius > bitmap.ink.width + bitmap.ink.height) return undefined;
  const width = median(walk.samples.map((sample) => sample.width));
  const result = { samples: walk.samples, beside: walk.beside, width, error: rmsOffset(fit, walk.samples) };
  const length = lengthOf(fit);
  const [start, last] = [alongOf(fit, tail), alongOf(fit, head)];
  // Ends that have passed each other round the circle come out on the wrong side of the arc.
  const whole = walk.shape.type === 'circle' || fit.type === 'circle';
  const lapped = fit.type !== 'line' && length > Math.PI * fit.radius && (start > length / 2 || last < length / 2);
  if (fit.type !== 'line' && (whole || lapped || TURN * fit.radius - (last - start) < 2 * gauge.thick)) {
    return { ...result, shape: { type: 'circle', centre: fit.centre, radius: fit.radius } };
  }
  // The pen's centre stopped half a width short of where its ink does.
  const cap = Math.min(width / 2, (last - start) / 3);
  return last > start ? { ...result, shape: stretch(fit, start + cap, last - cap) } : undefined;
}
