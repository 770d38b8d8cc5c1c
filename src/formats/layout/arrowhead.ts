import { type Point, perp, step } from '../../geometry/point.js';
import type { Path } from '../../geometry/shape.js';

/** Half the width of an arrowhead over its length, as CAD programs draw it. */
export const ARROW_SPREAD = 1 / 6;

/** A closed triangle that starts at its tip. `direction` is a unit vector that points to the tip. */
export function arrowhead(tip: Point, direction: Point, length: number): Path {
  const barb = (side: number): Point =>
    step(step(tip, direction, -length), perp(direction), side * length * ARROW_SPREAD);
  return { type: 'polyline', points: [tip, barb(1), barb(-1), tip] };
}
