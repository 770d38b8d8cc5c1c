import { isCarrier, stretch } from '../../src/geometry/carrier.js';
import type { Point } from '../../src/geometry/point.js';
import { lengthOf, pointAt, type Shape } from '../../src/geometry/shape.js';
import { range } from '../dice.js';

/** The stretches of a shape on which a test holds. */
export function clipped(shape: Shape, holds: (p: Point) => boolean, steps = 48): Shape[] {
  const inside = (t: number): boolean => holds(pointAt(shape, t));
  const border = (from: number, to: number, depth = 10): number => {
    const middle = (from + to) / 2;
    if (!depth) return middle;
    return inside(middle) === inside(from) ? border(middle, to, depth - 1) : border(from, middle, depth - 1);
  };
  const changes = range(steps).filter((i) => inside(i / steps) !== inside((i + 1) / steps));
  if (!changes.length) return inside(0) ? [shape] : [];
  const cuts = [0, ...changes.map((i) => border(i / steps, (i + 1) / steps)), 1];
  return cuts.slice(1).flatMap((to, i): Shape[] => {
    const from = cuts[i];
    if (inside(0) !== (i % 2 === 0)) return [];
    if (isCarrier(shape)) return [stretch(shape, from * lengthOf(shape), to * lengthOf(shape))];
    return [{ type: 'spline', points: range(17).map((k) => pointAt(shape, from + ((to - from) * k) / 16)) }];
  });
}
