import { arcThrough, fitCircle, fitLine, rmsOffset, simplify } from '../../geometry/fit.js';
import { distance, type Point } from '../../geometry/point.js';
import { lengthOf, type Round } from '../../geometry/shape.js';
import { maxBy, median } from '../../geometry/statistics.js';
import type { Bitmap } from '../../model/image.js';
import { Coverage } from './coverage.js';
import { follow, type Track, widthsOf } from './follow.js';
import { type Gauge, OUT_OF_ROUND } from './gauge.js';

/** A stretch of skeleton that is straight within the pixel grid, with the path that it belongs to. */
interface Seed {
  path: Point[];
  /** Indices into the path: the knots before, at the start of, at the end of and after the stretch. */
  before: number;
  from: number;
  to: number;
  after: number;
  span: number;
}

/** A seed is worth following while this share of it is unexplained. */
const FRESH_SHARE = 0.35;
/** An arc replaces a line that it outruns by this factor, or fits this many times better. */
const ARC_ADVANTAGE = 1.25;
const ARC_BETTER_FIT = 1.8;
/** Ink that is this many times as wide as an arc's own, and a pixel more, is not of its pen. */
const OTHER_PEN = 1.3;
/** Radians. A flatter arc is a line on warped paper. */
const LEAST_SWEEP = 0.12;

function seedsOf(path: Point[], gauge: Gauge): Seed[] {
  const knots = simplify(path, 1.2 * gauge.stray);
  return knots.slice(1).map((to, i) => ({
    path,
    before: knots[Math.max(0, i - 1)],
    from: knots[i],
    to,
    after: knots[Math.min(knots.length - 1, i + 2)],
    span: distance(path[knots[i]], path[to]),
  }));
}

/** The circle through some points, if it bulges enough to be told from a line and passes close to them all. */
function arcOver(points: readonly Point[], gauge: Gauge): Round | undefined {
  const circle = fitCircle(points);
  if (!circle || circle.radius < gauge.thin || rmsOffset(circle, points) > 0.7 * gauge.stray) return undefined;
  const arc = arcThrough(circle, points);
  return lengthOf(arc) ** 2 / (8 * arc.radius) > 0.5 * gauge.stray ? arc : undefined;
}

function arcSeeds({ path, before, from, to, after }: Seed, straight: Track | undefined, gauge: Gauge): Round[] {
  const wide =
    arcOver(path.slice(before, after + 1), gauge) ??
    arcOver(path.slice(from, after + 1), gauge) ??
    arcOver(path.slice(before, to + 1), gauge);
  return [wide, straight && arcOver(straight.samples, gauge)].filter((arc) => arc !== undefined);
}

function beats(arc: Track, straight: Track | undefined, coverage: Coverage, gauge: Gauge): boolean {
  if (arc.shape.type === 'line' || arc.error > 0.7 * gauge.stray + (OUT_OF_ROUND * lengthOf(arc.shape)) / 10)
    return false;
  if (lengthOf(arc.shape) / arc.shape.radius < LEAST_SWEEP || arc.shape.radius < arc.width) return false;
  if (!straight) return true;
  const own = coverage.bare(arc.samples);
  // A hatch line across a corner seems to bend where it runs into the thicker edges.
  const widest = OTHER_PEN * median(widthsOf(own)) + 1;
  const drawn = arc.samples.filter((sample) => !(sample.width > widest));
  if (rmsOffset(fitLine(drawn), drawn) < Math.max(ARC_BETTER_FIT * arc.error, 0.25 * gauge.stray)) return false;
  // An arc through a chamfer runs on along both its neighbours; ink that is explained already earns it nothing.
  const rival = coverage.bare(straight.samples);
  if (own.length > ARC_ADVANTAGE * rival.length + 2) return true;
  const curves = rmsOffset(straight.shape, rival) > 1.3 * rmsOffset(arc.shape, rival) + 0.08 * gauge.stray;
  return own.length > 0.9 * rival.length && curves;
}

function trackSeed(bitmap: Bitmap, gauge: Gauge, seed: Seed, fresh: Point[], coverage: Coverage): Track | undefined {
  // A skeleton bends towards the junction at each of its ends.
  const trim = Math.min(Math.round(gauge.thick / 2), Math.floor(fresh.length / 5));
  const straight = follow(bitmap, gauge, fitLine(fresh.slice(trim, fresh.length - trim)));
  const arcs: Track[] = [];
  for (const start of arcSeeds(seed, straight, gauge)) {
    const arc = follow(bitmap, gauge, start);
    if (arc && beats(arc, straight, coverage, gauge)) arcs.push(arc);
    if (arc?.shape.type === 'circle') break;
  }
  return maxBy(arcs, (arc) => arc.samples.length) ?? straight;
}

/** Drops, shortest first, each track that has next to no ink of its own: a chord of an arc, a spur at a junction. */
function withoutRedundant(tracks: Track[], coverage: Coverage, gauge: Gauge): Track[] {
  return tracks
    .toSorted((p, q) => lengthOf(p.shape) - lengthOf(q.shape))
    .filter((track) => {
      const pixels = Math.floor(lengthOf(track.shape)) + 1;
      const needed = coverage.owns(
        track,
        Math.min(0.5 * pixels, Math.max(gauge.thin, 0.15 * pixels), gauge.textHeight),
      );
      if (!needed) coverage.remove(track);
      return needed;
    })
    .reverse();
}

/** Explains the skeleton by lines and arcs, longest seeds first. `rest` is the skeleton that none of them covers. */
export function trace(bitmap: Bitmap, gauge: Gauge, paths: Point[][]): { tracks: Track[]; rest: Point[][] } {
  const coverage = new Coverage(bitmap.ink.width, bitmap.ink.height);
  const seeds = paths.filter((path) => path.length > 2).flatMap((path) => seedsOf(path, gauge));
  const tracks: Track[] = [];
  for (const seed of seeds.sort((p, q) => q.span - p.span)) {
    const points = seed.path.slice(seed.from, seed.to + 1);
    const fresh = coverage.bare(points);
    if (fresh.length < Math.max(3, Math.min(FRESH_SHARE * points.length, gauge.textHeight / 2))) continue;
    const track = trackSeed(bitmap, gauge, seed, fresh.length > gauge.textHeight / 2 ? fresh : points, coverage);
    if (!track) continue;
    tracks.push(track);
    coverage.add(track);
  }
  const kept = withoutRedundant(tracks, coverage, gauge);
  return { tracks: kept, rest: paths.flatMap((path) => coverage.uncovered(path)) };
}
