import { grow, overlaps } from '../../../geometry/box.js';
import { alongOf, type Carrier, isCarrier, stretch } from '../../../geometry/carrier.js';
import { intersect } from '../../../geometry/intersect.js';
import { distance, dot, norm, type Point, perp, sub, TURN, wrap } from '../../../geometry/point.js';
import {
  boxOf,
  closestPoint,
  distanceTo,
  type Ellipse,
  ends,
  flatten,
  lengthOf,
  line,
  type Path,
  pointAt,
  type Shape,
} from '../../../geometry/shape.js';
import { minBy } from '../../../geometry/statistics.js';

/** Places along any shape, as shares of it from 0 to 1, so that every kind can be cut in the same way. */

export const isClosed = (shape: Shape): boolean =>
  shape.type === 'circle' || distance(pointAt(shape, 0), pointAt(shape, 1)) < 1e-9 * lengthOf(shape);

/** A free curve as its chords. */
export function carriersOf(shape: Shape): Carrier[] {
  if (isCarrier(shape)) return [shape];
  return flatten(shape).flatMap((p, i, points) => (i ? [line(points[i - 1], p)] : []));
}

function shareOfEllipse({ centre, major, ratio, start, sweep }: Ellipse, p: Point): number {
  const offset = sub(p, centre);
  const angle = Math.atan2(dot(offset, perp(major)) / ratio, dot(offset, major));
  return Math.min(1, wrap(angle - start) / sweep);
}

/** The share at which the shape comes nearest to `p`. */
export function shareOf(shape: Shape, p: Point): number {
  const on = closestPoint(shape, p);
  if (isCarrier(shape)) return alongOf(shape, on) / lengthOf(shape);
  if (shape.type === 'ellipse') return shareOfEllipse(shape, on);
  const chords = carriersOf(shape);
  const i = minBy(chords.keys(), (each) => distanceTo(chords[each], on)) ?? 0;
  return (i + norm(sub(on, shape.points[i])) / (lengthOf(chords[i]) || 1)) / chords.length;
}

function pieceOfPath(path: Path, from: number, to: number): Path {
  const [last, points] = [path.points.length - 1, [pointAt(path, from)]];
  for (let i = Math.floor(from * last) + 1; i < to * last; i++) points.push(path.points[i > last ? i - last : i]);
  return { ...path, points: [...points, pointAt(path, to > 1 ? to - 1 : to)] };
}

/** The piece between two shares. On a closed shape, `to` may lie beyond 1. */
export function pieceOf(shape: Shape, from: number, to: number): Shape {
  if (isCarrier(shape)) return stretch(shape, from * lengthOf(shape), to * lengthOf(shape));
  if (shape.type !== 'ellipse') return pieceOfPath(shape, from, to);
  return { ...shape, start: wrap(shape.start + from * shape.sweep), sweep: Math.min(TURN, (to - from) * shape.sweep) };
}

/** Where others cross the shape or end on it, in order, but not at its own ends. */
export function cutsOf(shape: Shape, others: Shape[], tolerance: number): number[] {
  const [box, own] = [grow(boxOf(shape), tolerance), carriersOf(shape)];
  const points = others
    .filter((other) => other !== shape && overlaps(box, boxOf(other)))
    .flatMap((other) => {
      const crossings = carriersOf(other).flatMap((theirs) => own.flatMap((ours) => intersect(ours, theirs)));
      const landed = ends(other).filter((end) => distanceTo(shape, end) < tolerance);
      return [...crossings, ...landed.filter((end) => crossings.every((p) => distance(p, end) > 2 * tolerance))];
    });
  const inner = points.filter((p) => isClosed(shape) || ends(shape).every((end) => distance(end, p) > tolerance / 2));
  return inner.map((p) => shareOf(shape, p)).sort((a, b) => a - b);
}
