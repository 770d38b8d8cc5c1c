import { alongOf, type Carrier, stretch } from '../../geometry/carrier.js';
import { distance, TURN } from '../../geometry/point.js';
import { foot, isRound, lengthOf, line, pointAt, type Shape } from '../../geometry/shape.js';

/** The union of two shapes on one line or one circle, when they overlap or touch. `long` is the longer. */
function union(long: Shape, short: Shape, tolerance: number): Carrier | undefined {
  if (long.type === 'line' && short.type === 'line') {
    if ([short.a, short.b].some((p) => distance(foot(long, p), p) > tolerance)) return undefined;
    const [first, last] = [short.a, short.b].sort((p, q) => alongOf(long, p) - alongOf(long, q));
    const [from, to] = [alongOf(long, first), alongOf(long, last)];
    if (from > lengthOf(long) + tolerance || to < -tolerance) return undefined;
    return line(from < 0 ? first : long.a, to > lengthOf(long) ? last : long.b);
  }
  if (!isRound(long) || !isRound(short)) return undefined;
  if (distance(long.centre, short.centre) + Math.abs(long.radius - short.radius) > tolerance) return undefined;
  if (long.type === 'circle') return long;
  const middle = alongOf(long, pointAt(short, 0.5));
  const [from, to] = [middle - lengthOf(short) / 2, middle + lengthOf(short) / 2];
  if (from > lengthOf(long) + tolerance || to < -tolerance) return undefined;
  const [start, end] = [Math.min(0, from), Math.max(lengthOf(long), to)];
  return stretch(long, start, end - start > TURN * long.radius - tolerance ? Infinity : end);
}

/** Each line and arc whole, however the drawing splits or repeats it, and whether it is hidden or not. */
export function joinShapes(shapes: Shape[], tolerance: number): Shape[] {
  const whole: Shape[] = [];
  for (let shape of shapes.toSorted((a, b) => lengthOf(b) - lengthOf(a))) {
    for (let i = 0; i < whole.length; i++) {
      const [long, short] = lengthOf(whole[i]) < lengthOf(shape) ? [shape, whole[i]] : [whole[i], shape];
      const both = union(long, short, tolerance);
      if (!both) continue;
      shape = both;
      whole.splice(i, 1);
      i = -1;
    }
    whole.push(shape);
  }
  return whole;
}
