import { alongOf, type Carrier, pointAlong, stretch } from '../../../geometry/carrier.js';
import { fitCircle, fitLine, offsetFrom } from '../../../geometry/fit.js';
import { meetCarriers } from '../../../geometry/intersect.js';
import {
  add,
  distance,
  heading,
  type Point,
  perp,
  polar,
  signedAngle,
  sub,
  TURN,
  times,
  wrap,
} from '../../../geometry/point.js';
import {
  direction,
  distanceTo,
  ends,
  foot,
  isRound,
  lengthOf,
  line,
  pointAt,
  type Shape,
} from '../../../geometry/shape.js';
import { maxBy, minBy } from '../../../geometry/statistics.js';
import { carriersOf, cutsOf, isClosed, pieceOf, shareOf } from './course.js';
import { arcBetween } from './figures.js';

/** The geometry of trim, extend, split, join, fillet, chamfer and grips. Each gives nothing where it cannot be done. */

/** Takes out the stretch that was picked, up to the others on either side. With none there, all of it goes. */
export function trim(shape: Shape, picked: Point, others: Shape[], tolerance: number): { kept: Shape[]; gone: Shape } {
  const [cuts, at] = [cutsOf(shape, others, tolerance), shareOf(shape, picked)];
  const [before, after] = [cuts.findLast((cut) => cut <= at), cuts.find((cut) => cut > at)];
  if (!isClosed(shape)) {
    const kept = [before && pieceOf(shape, 0, before), after && pieceOf(shape, after, 1)].flatMap(
      (piece) => piece || [],
    );
    return { kept, gone: pieceOf(shape, before ?? 0, after ?? 1) };
  }
  const [from, to] = [before ?? cuts[cuts.length - 1], after ?? cuts[0]];
  if (!(Math.abs(from - to) * lengthOf(shape) > tolerance)) return { kept: [], gone: shape };
  return {
    kept: [pieceOf(shape, to, from > to ? from : from + 1)],
    gone: pieceOf(shape, from, to > from ? to : to + 1),
  };
}

/** Carries on from the end that is nearer to the pick, as far as the first of the others. */
export function extend(shape: Shape, picked: Point, others: Shape[], tolerance: number): Shape | undefined {
  if (shape.type !== 'line' && shape.type !== 'arc') return undefined;
  const [length, forwards] = [lengthOf(shape), shareOf(shape, picked) > 0.5];
  const room = shape.type === 'arc' ? TURN * shape.radius - length : Infinity;
  const beyond = (p: Point): number => {
    const way = forwards ? alongOf(shape, p) - length : -alongOf(shape, p);
    return shape.type === 'arc' ? wrap(way, TURN * shape.radius) : way;
  };
  const ways = others
    .filter((other) => other !== shape)
    .flatMap(carriersOf)
    .flatMap((other) => [
      ...meetCarriers(shape, other).filter((p) => distanceTo(other, p) < tolerance),
      ...ends(other).filter((end) => Math.abs(offsetFrom(shape, end)) < tolerance),
    ])
    .map(beyond);
  const way = Math.min(room, ...ways.filter((each) => each > tolerance / 4));
  if (!Number.isFinite(way)) return undefined;
  return forwards ? stretch(shape, 0, length + way) : stretch(shape, -way, length);
}

/** A closed shape is cut at the point and half way round from it. */
export function split(shape: Shape, p: Point): Shape[] | undefined {
  const at = shareOf(shape, p);
  if (isClosed(shape))
    return [pieceOf(shape, at % 0.5, (at % 0.5) + 0.5), pieceOf(shape, (at % 0.5) + 0.5, (at % 0.5) + 1)];
  return at > 1e-6 && at < 1 - 1e-6 ? [pieceOf(shape, 0, at), pieceOf(shape, at, 1)] : undefined;
}

const samplesOf = (shape: Shape, spacing: number): Point[] => {
  const count = Math.max(2, Math.min(200, Math.ceil(lengthOf(shape) / spacing)));
  return Array.from({ length: count + 1 }, (_, i) => pointAt(shape, i / count));
};

/** One line, arc or circle in place of pieces that lie along it. An arc leaves the widest gap between them open. */
export function join(shapes: Shape[], tolerance: number, widestClosed: number = 2 * tolerance): Carrier | undefined {
  const points = shapes.flatMap((shape) => samplesOf(shape, tolerance));
  const fits = (carrier: Carrier): boolean => points.every((p) => Math.abs(offsetFrom(carrier, p)) < tolerance);
  const straight = fitLine(points);
  if (fits(straight) && !shapes.every(isRound)) return straight;
  const circle = fitCircle(points);
  if (!circle || !fits(circle)) return undefined;
  const angles = shapes
    .flatMap((shape) => samplesOf(shape, tolerance / 2))
    .map((p) => wrap(heading(sub(p, circle.centre))))
    .sort((a, b) => a - b);
  const gapBefore = (i: number): number => angles[i] - (i ? angles[i - 1] : angles[angles.length - 1] - TURN);
  const first = maxBy(angles.keys(), gapBefore) ?? 0;
  if (gapBefore(first) * circle.radius < widestClosed) return circle;
  return { ...circle, type: 'arc', start: angles[first], sweep: TURN - gapBefore(first) };
}

/** A line or an arc, and the place on it that is to stay. */
export interface Leg {
  shape: Carrier;
  picked: Point;
}

/** The leg, made longer or shorter to end at `p`. A circle stays whole. */
function endingAt({ shape, picked }: Leg, p: Point, corner: Point): Carrier | undefined {
  if (shape.type === 'circle') return shape;
  const [length, at] = [lengthOf(shape), alongOf(shape, p)];
  const [from, to] = alongOf(shape, picked) < alongOf(shape, corner) ? [0, at] : [at, length];
  return to - from > 1e-9 ? stretch(shape, from, to) : undefined;
}

const cornerOf = ([one, other]: Leg[]): Point | undefined =>
  minBy(meetCarriers(one.shape, other.shape), (p) => distance(p, one.picked) + distance(p, other.picked));

function cornered(legs: Leg[], points: Point[], corner: Point, between: Shape[]): Shape[][] | undefined {
  const [one, other] = legs.map((leg, i) => endingAt(leg, points[i], corner));
  return one && other && [[one, ...between], [other]];
}

/** The carrier moved sideways, towards the side on which `side` lies. */
function beside(shape: Carrier, by: number, side: Point): Carrier {
  const signed = by * Math.sign(offsetFrom(shape, side));
  if (shape.type !== 'line') return { type: 'circle', centre: shape.centre, radius: Math.abs(shape.radius - signed) };
  const shift = times(perp(direction(shape)), signed);
  return line(add(shape.a, shift), add(shape.b, shift));
}

const touching = (shape: Carrier, centre: Point): Point =>
  shape.type === 'line'
    ? foot(shape, centre)
    : add(shape.centre, polar(heading(sub(centre, shape.centre)), shape.radius));

/** The pieces for each of two legs, with the arc among the first one's. Radius 0 gives a sharp corner. */
export function fillet(legs: Leg[], radius: number): Shape[][] | undefined {
  const [one, other] = legs;
  const corner = cornerOf(legs);
  if (radius === 0) return corner && cornered(legs, [corner, corner], corner, []);
  const centres = meetCarriers(beside(one.shape, radius, other.picked), beside(other.shape, radius, one.picked));
  const centre = minBy(centres, (p) => distance(p, one.picked) + distance(p, other.picked));
  if (!centre) return undefined;
  const points = legs.map(({ shape }) => touching(shape, centre));
  const [from, to] = points.map((p) => heading(sub(p, centre)));
  const turn = signedAngle(to - from);
  const arc: Shape = { type: 'arc', centre, radius, start: wrap(turn > 0 ? from : to), sweep: Math.abs(turn) };
  return cornered(legs, points, corner ?? pointAt(arc, 0.5), [arc]);
}

/** `setbacks` are measured from the corner, along each leg. */
export function chamfer(legs: Leg[], setbacks: number[]): Shape[][] | undefined {
  const corner = cornerOf(legs);
  if (!corner) return undefined;
  const points = legs.map(({ shape, picked }, i) => {
    const at = alongOf(shape, corner);
    return pointAlong(shape, at + Math.sign(alongOf(shape, picked) - at) * setbacks[i]);
  });
  return cornered(legs, points, corner, [line(points[0], points[1])]);
}

/** The points by which a shape can be pulled. The middle one of an arc bends it. */
export function gripsOf(shape: Shape): Point[] {
  if (shape.type === 'line') return ends(shape);
  if (shape.type === 'arc') return [...ends(shape), pointAt(shape, 0.5)];
  if (shape.type === 'circle') return [shape.centre, pointAt(shape, 0)];
  return shape.type === 'ellipse' ? [shape.centre] : shape.points;
}

/** The shape with one of its grips put somewhere else. */
export function pulled(shape: Shape, grip: number, to: Point): Shape | undefined {
  const points = gripsOf(shape).with(grip, to);
  if (shape.type === 'line') return line(points[0], points[1]);
  if (shape.type === 'arc') return arcBetween(points[0], points[1], points[2]);
  if (shape.type === 'circle')
    return grip ? { ...shape, radius: distance(shape.centre, to) } : { ...shape, centre: to };
  return shape.type === 'ellipse' ? { ...shape, centre: to } : { ...shape, points };
}
