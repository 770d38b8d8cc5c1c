import { cross, type Point, sub } from '../../geometry/point.js';
import { boxOf, distanceTo, flatten, line } from '../../geometry/shape.js';
import { spatialIndex } from '../../geometry/spatial-index.js';
import type { View } from './view.js';

/** Whether a point is hatched, unless it is too near the border of the hatching to say. */
export function hatchTest(view: View, slack: number): (p: Point) => boolean | undefined {
  const areas = view.hatches.map((edges) =>
    edges.flatMap((edge) => flatten(edge).flatMap((p, i, points) => (i ? line(points[i - 1], p) : []))),
  );
  const borders = spatialIndex(areas.flat(), boxOf);
  return (p) => {
    if (borders.near(p, slack).some((chord) => distanceTo(chord, p) < slack)) return undefined;
    // Rays in three directions vote, so that one which slips through a gap between two edges does no harm.
    const ways = [0.37, 2.41, 4.59].map((angle) => ({ x: Math.cos(angle), y: Math.sin(angle) }));
    const crosses = (way: Point, a: Point, b: Point): boolean =>
      cross(way, a) > 0 !== cross(way, b) > 0 && cross(a, b) > 0 === cross(way, b) > 0;
    const isInside = (chords: (typeof areas)[number]): boolean =>
      ways.filter((way) => chords.filter(({ a, b }) => crosses(way, sub(a, p), sub(b, p))).length % 2).length > 1;
    return areas.some(isInside);
  };
}
