import { alongOf, type Carrier, pointAlong, stretch } from '../../geometry/carrier.js';
import { arcThrough, fitCircle, fitLine, offsetsFrom, rmsOffset } from '../../geometry/fit.js';
import { type Point, TURN } from '../../geometry/point.js';
import { lengthOf } from '../../geometry/shape.js';
import { median, sum } from '../../geometry/statistics.js';
import type { Bitmap } from '../../model/image.js';
import { Probe } from './cross-section.js';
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

function fitLike(like: Carrier, points: readonly Point[]): Carrier | undefined {
  if (points.length < 3) return undefined;
  if (like.type === 'line') return fitLine(points);
  const circle = fitCircle(points);
  return circle && arcThrough(circle, points);
}

function samplesAlong(probe: Probe, gauge: Gauge, length: number): Sample[] {
  const samples: Sample[] = [];
  for (let along = 0; along <= length; along++) {
    if (!probe.cut(along, 0)) continue;
    const { low, high } = probe;
    if (high - low < gauge.reach && Math.abs(high + low) <= 3 * gauge.stray) samples.push(probe.sample());
  }
  return samples;
}

/** How far the latest samples lie beside the fit, as far as warp can account for it. */
function driftAt(shape: Carrier, latest: Sample[], gauge: Gauge): number {
  const length = lengthOf(shape);
  const most =
    shape.type === 'line' ? Math.min(gauge.thick, BOW * length) : OUT_OF_ROUND * Math.min(shape.radius, length / 3);
  const mean = sum(offsetsFrom(shape, latest)) / latest.length;
  return Math.max(-most, Math.min(most, mean));
}

type Walk = Omit<Track, 'error'>;

/** One leg of a walk: a pixel at a time along the carrier, in one direction. */
interface Leg {
  way: 1 | -1;
  along: number;
  /** Pixels that the walk has covered, on this leg and before it. */
  walked: number;
  /** How far beside the carrier the stroke is expected. */
  drift: number;
  sinceInk: number;
  sinceCentred: number;
  gained: Sample[];
}

/**
 * Steps on until the leg has gained `wanted` clean cuts in all. False if the stroke ends first.
 * Ink that covers the carrier without being centred on it is a crossing: the walk goes on, and learns nothing.
 */
function advance(probe: Probe, gauge: Gauge, walk: Walk, leg: Leg, wanted: number): boolean {
  const core = Math.max(0, Math.min(walk.width, gauge.thin) / 2 - gauge.stray);
  const widest = Math.max(gauge.widestPen, 1.3 * walk.width);
  const longest = walk.shape.type === 'line' ? Infinity : TURN * walk.shape.radius;
  while (leg.gained.length < wanted) {
    if (leg.sinceInk > gauge.flaw || leg.walked >= longest) return false;
    leg.along += leg.way;
    leg.walked++;
    leg.sinceInk++;
    leg.sinceCentred++;
    if (!probe.cut(leg.along, leg.drift)) continue;
    const { low, high } = probe;
    const width = high - low;
    const centred = Math.abs(low + high) / 2 <= gauge.stray + 0.08 * width && width < 1.5 * gauge.reach;
    if (centred || (low <= -core && high >= core)) leg.sinceInk = 0;
    if (centred) leg.sinceCentred = 0;
    if (width <= widest && !leg.sinceInk) (centred ? leg.gained : walk.beside).push(probe.sample());
  }
  return true;
}

const joined = (samples: Sample[], { way, gained }: Leg): Sample[] =>
  way > 0 ? samples.concat(gained) : gained.toReversed().concat(samples);

/** Follows the stroke in one direction, adding its clean cuts to the walk, and returns where it ends. */
function walkOn(probe: Probe, gauge: Gauge, walk: Walk, way: 1 | -1): Point {
  const walked = lengthOf(walk.shape);
  const leg: Leg = { way, along: way > 0 ? walked : 0, walked, drift: 0, sinceInk: 0, sinceCentred: 0, gained: [] };
  const { samples } = walk;
  const { gained } = leg;
  const nextRefit = (): number => Math.ceil((samples.length + gained.length) * REFIT_GROWTH + 1) - samples.length;
  const nextDrift = (): number => gained.length + DRIFT_MEMORY - (gained.length % DRIFT_MEMORY);
  probe.ride(walk.shape);
  for (let refit = nextRefit(); advance(probe, gauge, walk, leg, Math.min(refit, nextDrift())); ) {
    if (gained.length === refit) {
      walk.shape = fitLike(walk.shape, joined(samples, leg)) ?? walk.shape;
      probe.ride(walk.shape);
      leg.along = alongOf(walk.shape, gained[gained.length - 1]);
      refit = nextRefit();
    }
    leg.drift = driftAt(walk.shape, gained.slice(-DRIFT_MEMORY), gauge);
  }
  walk.samples = joined(samples, leg);
  const overrun = Math.max(leg.sinceInk, leg.sinceCentred - gauge.junction);
  return pointAlong(walk.shape, leg.along - way * overrun);
}

export const widthsOf = (samples: Sample[]): number[] => samples.map((sample) => sample.width);

/** Fits again without the samples that a tangent arc or a blot has pulled aside. */
export function robustFit(like: Carrier, samples: Sample[]): Carrier {
  const first = fitLike(like, samples) ?? like;
  const offsets = offsetsFrom(first, samples).map(Math.abs);
  const most = Math.max(0.3, 2.5 * median(offsets));
  const close = samples.filter((_, i) => offsets[i] <= most);
  return fitLike(like, close) ?? first;
}

/** Follows a seed through crossings to both ends of its stroke. */
export function follow(bitmap: Bitmap, gauge: Gauge, seed: Carrier): Track | undefined {
  const probe = new Probe(bitmap, gauge, seed);
  const first = samplesAlong(probe, gauge, lengthOf(seed));
  const shape = fitLike(seed, first);
  if (!shape || lengthOf(shape) < 1) return undefined;
  const walk = { shape, samples: first, beside: [], width: median(widthsOf(first)) };
  let head = walkOn(probe, gauge, walk, 1);
  const ahead = walk.samples.length;
  walk.shape = fitLike(seed, walk.samples) ?? walk.shape;
  const tail = walkOn(probe, gauge, walk, -1);
  if (walk.samples.length > ahead * REFIT_GROWTH) {
    // With more to go by, the fit may now lead through what stopped it.
    walk.shape = fitLike(seed, walk.samples) ?? walk.shape;
    head = walkOn(probe, gauge, walk, 1);
  }
  const fit = robustFit(walk.shape, walk.samples);
  if (fit.type !== 'line' && fit.radius > bitmap.ink.width + bitmap.ink.height) return undefined;
  const { samples, beside } = walk;
  const width = median(widthsOf(samples));
  const trackOver = (extent: Carrier): Track => ({
    shape: extent,
    samples,
    beside,
    width,
    error: rmsOffset(fit, samples),
  });
  const length = lengthOf(fit);
  const start = alongOf(fit, tail);
  const last = alongOf(fit, head);
  // Ends that have passed each other round the circle come out on the wrong side of the arc.
  const whole = walk.shape.type === 'circle' || fit.type === 'circle';
  const lapped = fit.type !== 'line' && length > Math.PI * fit.radius && (start > length / 2 || last < length / 2);
  if (fit.type !== 'line' && (whole || lapped || TURN * fit.radius - (last - start) < 2 * gauge.thick)) {
    return trackOver({ type: 'circle', centre: fit.centre, radius: fit.radius });
  }
  // The pen's centre stopped half a width short of where its ink does.
  const cap = Math.min(width / 2, (last - start) / 3);
  return last > start ? trackOver(stretch(fit, start + cap, last - cap)) : undefined;
}
