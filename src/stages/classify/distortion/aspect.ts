import { distance, type Point, polar, radians, step, sub } from '../../../geometry/point.js';
import { isRound, lengthOf, type Round } from '../../../geometry/shape.js';
import { quantile, sum } from '../../../geometry/statistics.js';
import { isLine, type Mark } from '../marks.js';
import type { LineWork } from '../roles/index.js';
import type { Aspect, Shear } from './fit.js';

/** As a share: no sheet is stretched more unequally, and no circle or hatching tells more finely. */
const [MOST, FINEST] = [0.03, 2e-4];
/** Pixels: the least radius that tells, the steps along a ray, and how far the pixels put any circle out of round. */
const [SMALLEST, PITCH, OUT_OF_ROUND] = [20, 0.25, 0.08];
const MOST_CIRCLES = 12;
/** Diameters are compared up to this far from the level. */
const FAN = radians(32);
/** Text heights: the shortest hatch line that tells its slope. */
const SHORTEST = 1.5;
const FEWEST = 8;

/** The mean of the middle half of some measurements. Neighbours share their errors, so only half of them count. */
function pooled(shares: number[], finest = FINEST): Aspect[] {
  if (shares.length < FEWEST) return [];
  const [low, high] = [quantile(shares, 0.25), quantile(shares, 0.75)];
  const middle = shares.filter((share) => share >= low && share <= high);
  const deviation = Math.hypot(finest, (high - low) / 1.35 / Math.sqrt(shares.length / 2));
  return [{ share: sum(middle) / middle.length, deviation }];
}

/** How far from the centre the middle of a circle's stroke lies, where nothing else touches it. */
function radiusAlong({ centre, radius }: Round, width: number, way: Point, { isInked }: LineWork): number {
  const isInkedAt = (r: number): boolean => isInked(step(centre, way, r));
  if (!isInkedAt(radius)) return Number.NaN;
  const [inner, outer] = [-PITCH, PITCH].map((by) => {
    let r = radius;
    while (isInkedAt(r + by) && Math.abs(r - radius) < 2 * width) r += by;
    return r;
  });
  return outer - inner < 1.3 * width + 1 ? (inner + outer) / 2 : Number.NaN;
}

/** A circle is as wide as it is tall. */
function aspectOfCircle(round: Round, width: number, work: LineWork): Aspect[] {
  const count = Math.min(80, Math.round((FAN * round.radius) / 1.5));
  const across = (angle: number): number =>
    sum([0, Math.PI].map((turn) => radiusAlong(round, width, polar(angle + turn), work)));
  const shares = Array.from({ length: count }, (_, i) => FAN * ((2 * i + 1) / count - 1)).map(
    (angle) => (across(angle + Math.PI / 2) - across(angle)) / (2 * round.radius * Math.cos(2 * angle)),
  );
  return pooled(shares.filter(Number.isFinite), Math.max(FINEST, OUT_OF_ROUND / round.radius));
}

function largestCircles(edges: Mark[]): { round: Round; width: number }[] {
  const rounds = edges
    .flatMap(({ shape, width }) => (isRound(shape) && lengthOf(shape) > shape.radius ? { round: shape, width } : []))
    .filter(({ round }) => round.radius > SMALLEST)
    .sort((p, q) => lengthOf(q.round) - lengthOf(p.round));
  const isSame = (p: Round, q: Round): boolean => distance(p.centre, q.centre) + Math.abs(p.radius - q.radius) < 4;
  return rounds
    .slice(0, 4 * MOST_CIRCLES)
    .filter(({ round }, i, all) => all.findIndex((other) => isSame(other.round, round)) === i)
    .slice(0, MOST_CIRCLES);
}

/** Hatching that is nearly at 45° was drawn so. */
function aspectOfHatching({ marks, measures }: LineWork, { rise, lean }: Shear): Aspect[] {
  const shares = marks.hatch
    .filter(isLine)
    .filter(({ shape }) => lengthOf(shape) > SHORTEST * measures.text)
    .map(({ shape }) => sub(shape.b, shape.a))
    .map(({ x, y }) => Math.log(Math.abs((y - rise * x) / (x - lean * y))));
  return pooled(shares.filter((share) => Math.abs(share) < MOST));
}

/** What shows the stretch of a sheet without any dimension. */
export const aspectsOf = (work: LineWork, shear: Shear): Aspect[] =>
  [
    ...largestCircles(work.marks.edge).flatMap(({ round, width }) => aspectOfCircle(round, width, work)),
    ...aspectOfHatching(work, shear),
  ].filter(({ share }) => Math.abs(share) < MOST);
