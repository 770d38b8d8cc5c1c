import { type Point, sub } from '../../../geometry/point.js';
import { type Line, lengthOf } from '../../../geometry/shape.js';
import { minBy, quantile, sum, weightedQuantile } from '../../../geometry/statistics.js';

/** A length as drawn, and as its value and the sheet's scale would have it, both in pixels. */
export interface Gauging {
  drawn: number;
  wanted: number;
  /** By how much `wanted` may be off, because the value is rounded. */
  rounding: number;
  /** The share of it that runs across the sheet, and not up: the squared cosine of its direction. */
  across: number;
}

/** By what share lengths across the sheet must grow against those up it, with the standard deviation of that. */
export interface Aspect {
  share: number;
  deviation: number;
}

/** By how much the horizontals rise and the verticals lean, and how far their ends stray from that. */
export interface Shear {
  rise: number;
  lean: number;
  scatter: number;
}

/** The factors that make lengths across and up the sheet true, and how far they still miss, as a standard deviation. */
export interface Stretch {
  x: number;
  y: number;
  scatter: number;
  /** The standard deviations of the two factors. */
  unsure: Point;
}

/** As shares: how unequally paper and scanner stretch a sheet, and how far off the scale that came in may be. */
const [UNEQUAL, OFF_SCALE] = [0.008, 0.02];
const ROUNDS = 6;
const NEARLY_ALL = 0.85;
/** This many of the longest lengths in each direction each propose a stretch. */
const PROPOSERS = 8;
/** A miss of this many deviations counts half. */
const OUTLIER = 2.5;
/** Of normal errors, this share is smaller than the standard deviation. */
const WITHIN_ONE = 0.68;
/** A line that rises by more than this share of its length was meant to. */
const STEEPEST = 0.012;

/** Of the stretches that single lengths propose, the one that most lengths bear out. */
function firstGuess(lengths: Gauging[], usual: number, aspects: Aspect[]): [number, number] {
  const longest = lengths.toSorted((p, q) => q.drawn - p.drawn);
  const [xs, ys] = [1, 0].map((axis) => [
    0,
    ...longest
      .filter(({ across }) => Math.abs(across - axis) < 0.6)
      .slice(0, PROPOSERS)
      .map(({ drawn, wanted }) => wanted / drawn - 1),
  ]);
  const cost = ([x, y]: [number, number]): number =>
    ((x - y) / UNEQUAL) ** 2 / 2 +
    sum(aspects.map(({ share, deviation }) => Math.log1p(((x - y - share) / (2 * deviation)) ** 2))) +
    sum(
      lengths.map(({ drawn, wanted, rounding, across }) =>
        Math.log1p(((wanted - drawn * (1 + x * across + y * (1 - across))) / (usual + rounding / 2)) ** 2),
      ),
    );
  const pairs = xs.flatMap((x) => ys.map((y): [number, number] => [x, y]));
  const shaped = aspects.flatMap(({ share }) => [
    ...xs.map((x): [number, number] => [x, x - share]),
    ...ys.map((y): [number, number] => [y + share, y]),
  ]);
  return minBy([...pairs, ...shaped], cost) ?? [0, 0];
}

/**
 * Least squares, reweighted so that rounded and off-scale values have no say. `floor` is the least scatter that the
 * pixels allow, and `usual` what is assumed while there are too few lengths to tell.
 */
export function fitStretch(lengths: Gauging[], floor: number, usual: number, aspects: Aspect[] = []): Stretch {
  let [x, y, scatter] = [...firstGuess(lengths, usual, aspects), usual];
  let unsure = { x: OFF_SCALE, y: OFF_SCALE };
  const missOf = ({ drawn, wanted, across }: Gauging): number => wanted - drawn * (1 + x * across + y * (1 - across));
  for (let round = 0; round < ROUNDS; round++) {
    const [apart, together] = [UNEQUAL ** -2, (2 * OFF_SCALE) ** -2];
    let [xx, xy, yy, bx, by] = [apart + together, together - apart, apart + together, 0, 0];
    for (const one of lengths) {
      const weight = 1 / (scatter ** 2 + one.rounding ** 2 / 3 + (missOf(one) / OUTLIER) ** 2);
      const [p, q, gap] = [one.drawn * one.across, one.drawn * (1 - one.across), one.wanted - one.drawn];
      [xx, xy, yy] = [xx + weight * p * p, xy + weight * p * q, yy + weight * q * q];
      [bx, by] = [bx + weight * p * gap, by + weight * q * gap];
    }
    for (const { share, deviation } of aspects) {
      const weight = 1 / (deviation ** 2 + ((x - y - share) / OUTLIER) ** 2);
      [xx, xy, yy, bx, by] = [xx + weight, xy - weight, yy + weight, bx + weight * share, by - weight * share];
    }
    const determinant = xx * yy - xy * xy;
    [x, y] = [(bx * yy - by * xy) / determinant, (by * xx - bx * xy) / determinant];
    unsure = { x: Math.sqrt(yy / determinant), y: Math.sqrt(xx / determinant) };
    if (!lengths.length) continue;
    // Rounding excuses the misses only if it explains nearly all of them.
    const explained = lengths.filter((one) => Math.abs(missOf(one)) < one.rounding + 2 * floor).length;
    const excuse = explained >= NEARLY_ALL * lengths.length ? 0.7 : 0;
    const misses = lengths.map((one) => Math.max(0, Math.abs(missOf(one)) - excuse * one.rounding));
    scatter = Math.max(floor, quantile(misses, WITHIN_ONE));
  }
  // Two lengths are used up by the fit, and tell nothing of the scatter.
  const spare = Math.max(0, lengths.length - 2);
  const variance = (lengths.length * (spare ? scatter ** 2 : 0) + usual ** 2) / (spare + 1);
  return { x: 1 + x, y: 1 + y, scatter: Math.max(floor, Math.sqrt(variance)), unsure };
}

export function fitShear(lines: Line[]): Shear {
  const families = [0, 1].map((axis) => {
    const slopes = lines.flatMap((one): [number, number][] => {
      const { x, y } = sub(one.b, one.a);
      const slope = axis ? x / y : y / x;
      return Math.abs(slope) < STEEPEST ? [[slope, lengthOf(one)]] : [];
    });
    const weighed = slopes.map(([slope, length]): [number, number] => [slope, length ** 2]);
    const slope = slopes.length > 1 ? sum([0.35, 0.5, 0.65].map((q) => weightedQuantile(weighed, q))) / 3 : 0;
    return {
      slope,
      strays: slopes.map(([own, length]): [number, number] => [Math.abs(own - slope) * length, length ** 2]),
    };
  });
  const strays = families.flatMap((family) => family.strays);
  return {
    rise: families[0].slope,
    lean: families[1].slope,
    scatter: strays.length ? weightedQuantile(strays, 0.5) : 0,
  };
}
