import { tangentAt } from '../../../geometry/carrier.js';
import { cross, distance, type Point } from '../../../geometry/point.js';
import { distanceTo, ends } from '../../../geometry/shape.js';
import type { SpatialIndex } from '../../../geometry/spatial-index.js';
import { minBy } from '../../../geometry/statistics.js';
import { type Mark, type Measures, markLength } from '../marks.js';

/** Whether a line of the same pen turns off at this end of a mark. */
function isCorner(mark: Mark, end: Point, index: SpatialIndex<Mark>, { text }: Measures): boolean {
  const turnsOff = (other: Mark): boolean =>
    other.width > 0.75 * mark.width &&
    markLength(other) > 0.3 * text &&
    Math.abs(cross(tangentAt(other.shape, end), tangentAt(mark.shape, end))) > 0.5 &&
    ends(other.shape).some((p) => distance(p, end) < mark.width);
  return index.near(end, mark.width).some(turnsOff);
}

/** The gap between two corners is a slot in the part, not a break in a line. */
export function isSlot(p: Mark, q: Mark, index: SpatialIndex<Mark>, measures: Measures): boolean {
  const pairs = ends(p.shape).flatMap((a) => ends(q.shape).map((b) => [a, b]));
  const [a, b] = minBy(pairs, ([a, b]) => distance(a, b)) ?? [];
  if (!a || Math.min(distanceTo(p.shape, b), distanceTo(q.shape, a)) < 1.3 * p.width) return false;
  return isCorner(p, a, index, measures) && isCorner(q, b, index, measures);
}
