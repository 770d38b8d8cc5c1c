import { meetLines } from '../../geometry/intersect.js';
import { distance, dot, heading, type Point, step, sub, times, wrap } from '../../geometry/point.js';
import { direction, type Line } from '../../geometry/shape.js';
import { type Figure, measure } from '../../model/dimension.js';

/** The angle from one leg to the other, taken the way round that passes `lineAt`. */
export function angleThrough(vertex: Point, p: Point, q: Point, lineAt: Point): Figure {
  const turnTo = (point: Point): number => wrap(heading(sub(point, vertex)) - heading(sub(p, vertex)));
  const [a, b] = turnTo(lineAt) <= turnTo(q) ? [p, q] : [q, p];
  return { kind: 'angle', vertex, a, b, lineAt };
}

/** A point on each of the two rays of a line, on the line itself where it reaches that side. */
function legsOf(edge: Line, vertex: Point): Point[] {
  const length = distance(edge.a, edge.b);
  return [edge.b, edge.a].map((end, i) => {
    const ray = times(direction(edge), i ? -1 : 1);
    return dot(sub(end, vertex), ray) > length * 1e-6 ? end : step(vertex, ray, length);
  });
}

/** The angles between two lines whose arc passes `lineAt`, the smallest first. Parallel lines have none. */
export function anglesBetween(first: Line, second: Line, lineAt: Point): Figure[] {
  const vertex = meetLines(first, second);
  if (!vertex) return [];
  return legsOf(first, vertex)
    .flatMap((p) => legsOf(second, vertex).map((q) => angleThrough(vertex, p, q, lineAt)))
    .sort((a, b) => measure(a) - measure(b));
}
