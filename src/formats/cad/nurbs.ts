import { distance, type Point, step, sub } from '../../geometry/point.js';
import type { Path, Shape } from '../../geometry/shape.js';
import { type Nurbs, type SplineDefinition, sampleSpline } from '../../geometry/spline.js';

/** Model units: the rounding of a coordinate in a file. */
const WRITTEN_WITHIN = 1e-6;

/** A smooth curve through the points: a cubic Bézier piece between each two, with tangents after Catmull and Rom. */
export function smoothThrough(points: Point[]): Nurbs {
  const last = points.length - 1;
  const isClosed = last > 2 && !distance(points[0], points[last]);
  const handle = (i: number, towards: number): Point => {
    const before = points[i - 1] ?? points[isClosed ? last - 1 : i];
    const after = points[i + 1] ?? points[isClosed ? 1 : i];
    const share = distance(points[i], points[i + towards]) / (distance(before, points[i]) + distance(points[i], after));
    return step(points[i], sub(after, before), (towards * (share || 0)) / 3);
  };
  const controls = points.flatMap((p, i) => [...(i ? [handle(i, -1)] : []), p, ...(i < last ? [handle(i, 1)] : [])]);
  return { degree: 3, controls, knots: [0, ...points.flatMap((_, i) => [i, i, i]), last], weights: [] };
}

/** A chain of cubic Bézier pieces that is just what we would write through their joints is kept as those joints. */
function jointsOf({ degree, knots, controls }: Nurbs): Point[] | undefined {
  const isChain =
    degree === 3 && controls.length > 4 && knots.slice(1, -1).every((knot, i) => knot === Math.floor(i / 3));
  if (!isChain || controls.length % 3 !== 1) return undefined;
  const joints = controls.filter((_, i) => i % 3 === 0);
  return smoothThrough(joints).controls.every((p, i) => distance(p, controls[i]) < WRITTEN_WITHIN) ? joints : undefined;
}

/** The curve with its definition, or nothing if it is unsound. */
export function splineShape(definition: SplineDefinition): Shape[] {
  const joints = definition.fit || definition.weights.some((weight) => weight !== 1) ? undefined : jointsOf(definition);
  if (joints) return [{ type: 'spline', points: joints }];
  const points = sampleSpline(definition);
  return points.length > 1 ? [{ type: 'spline', points, definition }] : [];
}

/** What to write for a spline: its own definition, or else a smooth curve through its points. */
export const definitionOf = ({ definition, points }: Path): SplineDefinition => definition ?? smoothThrough(points);
