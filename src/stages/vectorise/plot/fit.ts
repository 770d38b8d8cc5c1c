import { boxAround, diagonal } from '../../../geometry/box.js';
import type { Carrier } from '../../../geometry/carrier.js';
import { fitEllipse, offsetFromEllipse, parameterAt } from '../../../geometry/ellipse.js';
import { arcThrough, fitCircle, offsetFrom, simplify } from '../../../geometry/fit.js';
import {
  cross,
  distance,
  dot,
  norm,
  type Point,
  radians,
  signedAngle,
  sub,
  TURN,
  wrap,
} from '../../../geometry/point.js';
import { lengthOf, line, type Round, type Shape } from '../../../geometry/shape.js';
import { sum } from '../../../geometry/statistics.js';

/** Printer drivers round coordinates to 600 dpi, which is half of one of our pixels. */
export const ROUNDING = 0.45;
/** The chords of a curve turn by no more than this, and stray from it by no more than so many pixels. */
const [SHARPEST_TURN, DEEPEST_SAG] = [radians(37), 1.6];
/** A chord this many times as long as its neighbour is a straight line that a curve runs into. */
const LENGTH_STEP = 2.6;
/** Pixels. The direction and length of a shorter chord are mostly rounding. */
const TINY_CHORD = 3;
/** Radians. A flatter arc has no radius worth the name. */
const LEAST_SWEEP = 0.08;
/** A flatter ellipse through the points of a curve is chance. */
const FLATTEST_ELLIPSE = 0.05;
/** A smooth run that needs this many lines and arcs is a free curve. */
const FREE_FROM = 3;

/** Lines and arcs that follow a path, and the free curves that some of them stand for. */
export interface Fitted {
  carriers: Carrier[];
  curves: Shape[];
}

/** Whether the path goes on through its point `i` as the chords of one curve would. */
function isSmooth(points: Point[], i: number): boolean {
  const [before, after] = [sub(points[i], points[i - 1]), sub(points[i + 1], points[i])];
  const [short, long] = [distance(points[i], points[i - 1]), distance(points[i], points[i + 1])].sort((p, q) => p - q);
  const turn = Math.abs(Math.atan2(cross(before, after), dot(before, after)));
  if (turn > SHARPEST_TURN + (short < TINY_CHORD ? 0.5 : 0)) return false;
  return long < LENGTH_STEP * Math.max(short, TINY_CHORD) && (long * turn) / 8 < DEEPEST_SAG;
}

function arcOver(points: Point[]): Round | undefined {
  const circle = fitCircle(points);
  if (!circle || points.some((p) => Math.abs(offsetFrom(circle, p)) > ROUNDING)) return undefined;
  const isClosed = points.length > 5 && distance(points[0], points[points.length - 1]) <= ROUNDING;
  const arc = isClosed ? circle : arcThrough(circle, points);
  const chords = sum(points.slice(1).map((p, i) => distance(p, points[i])));
  const bends = chords > LEAST_SWEEP * arc.radius && chords ** 2 / (8 * arc.radius) > 1.5 * ROUNDING;
  return bends && Math.abs(lengthOf(arc) - chords) < 0.1 * chords ? arc : undefined;
}

/** The last index up to which `holds` is true, given that it is at `from`. */
function furthest(from: number, last: number, holds: (to: number) => boolean): number {
  if (holds(last)) return last;
  let [low, high] = [from, last];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (holds(middle)) low = middle;
    else high = middle;
  }
  return low;
}

function carriersOf(points: Point[]): Carrier[] {
  const carriers: Carrier[] = [];
  const last = points.length - 1;
  for (let from = 0; from < last; ) {
    const upTo = (to: number): Point[] => points.slice(from, to + 1);
    const straight = furthest(from + 1, last, (to) => simplify(upTo(to), ROUNDING).length === 2);
    const round = furthest(from + 1, last, (to) => to < from + 3 || !!arcOver(upTo(to)));
    const arc = round > straight && (round >= from + 3 || last > 2) ? arcOver(upTo(round)) : undefined;
    carriers.push(arc ?? line(points[from], points[straight]));
    from = arc ? round : straight;
  }
  return carriers;
}

function freeCurve(points: Point[]): Shape {
  const ellipse = fitEllipse(points);
  if (
    !ellipse ||
    ellipse.ratio < FLATTEST_ELLIPSE ||
    norm(ellipse.major) > 3 * diagonal(boxAround(points)) ||
    points.some((p) => !(Math.abs(offsetFromEllipse(ellipse, p)) <= ROUNDING))
  )
    return { type: 'spline', points: simplify(points, ROUNDING / 4).map((i) => points[i]) };
  const places = points.map((p) => parameterAt(ellipse, p));
  const turned = sum(places.slice(1).map((place, i) => signedAngle(place - places[i])));
  const isClosed = distance(points[0], points[points.length - 1]) <= ROUNDING;
  return { ...ellipse, start: wrap(places[0] + Math.min(0, turned)), sweep: isClosed ? TURN : Math.abs(turned) };
}

/** A closed path may start in the middle of a curve. It is made to start at a corner, if it has one. */
function fromCorner(points: Point[]): Point[] {
  const last = points.length - 1;
  if (last < 4 || distance(points[0], points[last]) > 1e-3 || !isSmooth([points[last - 1], points[0], points[1]], 1))
    return points;
  const corner = points.findIndex((_, i) => i > 0 && i < last && !isSmooth(points, i));
  return corner < 0 ? points : [...points.slice(corner), ...points.slice(1, corner + 1)];
}

/** Circles come as Bézier curves or as coarse polygons. Either way, the points of the path lie on them. */
export function fitPath(path: Point[]): Fitted {
  const points = fromCorner(path);
  const corners = [...points.keys()].filter((i) => !i || i === points.length - 1 || !isSmooth(points, i));
  const runs = corners.slice(1).map((to, k) => points.slice(corners[k], to + 1));
  const fitted: Fitted = { carriers: [], curves: [] };
  for (let k = 0; k < runs.length; k++) {
    let run = runs[k];
    // The first or last chord of an arc may be a short one.
    while (k + 1 < runs.length && Math.max(run.length, runs[k + 1].length) > 3 && continuesArc(run, runs[k + 1]))
      run = [...run, ...runs[++k].slice(1)];
    const carriers = carriersOf(run);
    fitted.carriers.push(...carriers);
    const isFlat =
      carriers.length > 1 && run.length > 2 * carriers.length + 1 && carriers.every(({ type }) => type === 'line');
    if (isFlat || (carriers.length >= FREE_FROM && carriers.some(({ type }) => type === 'arc')))
      fitted.curves.push(freeCurve(run));
  }
  return fitted;
}

function continuesArc(first: Point[], second: Point[]): boolean {
  const longest = (run: Point[]): number => Math.max(...run.slice(1).map((p, i) => distance(p, run[i])));
  const [lesser, greater] = [first, second].sort((p, q) => p.length - q.length);
  return (lesser.length > 3 || longest(lesser) < longest(greater)) && !!arcOver([...first, ...second.slice(1)]);
}
