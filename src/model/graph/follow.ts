import { boxAround, diagonal, grow, unite } from '../../geometry/box.js';
import { add, distance, dot, heading, type Point, step, sub, TURN, wrap } from '../../geometry/point.js';
import { boxOf, closestPoint, type Line, mapPath, pointAt, type Round, type Shape } from '../../geometry/shape.js';
import { spatialIndex } from '../../geometry/spatial-index.js';

/** A piece of geometry before and after it moved. */
export interface Move {
  from: Line | Round;
  to: Line | Round;
}

/** Says where a point goes when the geometry around it moves. */
export type Follow = (p: Point) => Point;

/** The pull of a curve falls with this power of its distance, so that a point on a curve stays on it. */
const FALLOFF = 4;
/** Curves this many times as far as the nearest one have no pull worth working out. */
const HORIZON = 3;

/** The point of the moved curve that answers to the point `on` of the unmoved one. */
export function counterpart({ from, to }: Move, on: Point): Point {
  if (from.type === 'line') {
    const span = sub(from.b, from.a);
    return pointAt(to, dot(sub(on, from.a), span) / (dot(span, span) || 1));
  }
  const angle = heading(sub(on, from.centre));
  if (from.type === 'circle') return pointAt(to, angle / TURN);
  const margin = (TURN - from.sweep) / 2;
  return pointAt(to, (wrap(angle - from.start + margin) - margin) / (from.sweep || 1));
}

/** Inverse distance weighting (Shepard, 1968) of how the nearest points of the nearest curves moved. */
export function following(moves: readonly Move[]): Follow {
  if (!moves.length) return (p) => p;
  const index = spatialIndex(moves, (move) => boxOf(move.from));
  const firstReach = diagonal(unite(moves.map((move) => boxOf(move.from)))) / moves.length || 1;
  return (p) => {
    let reach = firstReach;
    while (Number.isFinite(reach) && !index.near(p, reach).length) reach *= 2;
    const nearest = index.near(p, reach).reduce((least, { from }) => Math.min(least, away(from, p)), Infinity);
    let [shift, total] = [{ x: 0, y: 0 }, 0];
    for (const move of index.within(grow(boxAround([p]), HORIZON * nearest + 1e-9))) {
      const on = closestPoint(move.from, p);
      const weight = ((nearest + 1e-12) / (distance(on, p) + 1e-12)) ** FALLOFF;
      shift = step(shift, sub(counterpart(move, on), on), weight);
      total += weight;
    }
    return total ? step(p, shift, 1 / total) : p;
  };
}

const away = (shape: Shape, p: Point): number => distance(closestPoint(shape, p), p);

/** Lines and paths follow point by point; round shapes move as a whole. */
export function followShape(shape: Shape, follow: Follow): Shape {
  if (shape.type === 'line') return { type: 'line', a: follow(shape.a), b: follow(shape.b) };
  if ('points' in shape) return mapPath(shape, follow);
  const samples = [0.125, 0.375, 0.625, 0.875].map((t) => pointAt(shape, t));
  const shift = samples.reduce((total, p) => step(total, sub(follow(p), p), 1 / samples.length), { x: 0, y: 0 });
  return { ...shape, centre: add(shape.centre, shift) };
}
