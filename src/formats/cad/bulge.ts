import { distance, heading, midpoint, type Point, perp, step, sub, wrap } from '../../geometry/point.js';
import { line, type Shape } from '../../geometry/shape.js';

/** A bulge below this is rounding noise on a straight segment. */
const LEAST_BULGE = 1e-9;

/** The edge from `a` to `b`. The bulge is the tangent of a quarter of the arc's angle, and negative for a clockwise arc. */
export function bulged(a: Point, b: Point, bulge: number): Shape {
  if (Math.abs(bulge) < LEAST_BULGE) return line(a, b);
  const centre = step(midpoint(a, b), perp(sub(b, a)), (1 - bulge * bulge) / (4 * bulge));
  const start = wrap(heading(sub(bulge > 0 ? a : b, centre)));
  return { type: 'arc', centre, radius: distance(centre, a), start, sweep: 4 * Math.atan(Math.abs(bulge)) };
}
