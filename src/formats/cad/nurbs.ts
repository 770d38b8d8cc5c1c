import { distance, type Point, step, sub } from '../../geometry/point.js';
import type { Shape } from '../../geometry/shape.js';

export interface Nurbs {
  degree: number;
  knots: number[];
  controls: Point[];
  /** May be empty: all are then 1. */
  weights: number[];
}

/** Enough that a smooth curve through the samples cannot be told from the original. */
const SAMPLES = { perSpan: 6, atLeast: 24 };
/** CAD programs stop at 11 or 25; the work grows with its square. */
const HIGHEST_DEGREE = 25;

/** Model units: the rounding of a coordinate in a file. */
const WRITTEN_WITHIN = 1e-6;

/** De Boor's algorithm, in homogeneous coordinates, within the span that starts at knot `span`. */
function evaluate({ degree, knots, controls, weights }: Nurbs, span: number, t: number): Point {
  const column = controls.slice(span - degree, span + 1).map(({ x, y }, i) => {
    const weight = weights[span - degree + i] ?? 1;
    return [x * weight, y * weight, weight];
  });
  for (let level = 1; level <= degree; level++) {
    for (let i = degree; i >= level; i--) {
      const from = knots[span - degree + i];
      const share = (t - from) / (knots[span + 1 + i - level] - from);
      column[i] = column[i].map((value, axis) => (1 - share) * column[i - 1][axis] + share * value);
    }
  }
  const [x, y, weight] = column[degree];
  return { x: x / weight, y: y / weight };
}

/** Points along the curve, or none if its knots do not suit its control points. */
function sample(curve: Nurbs): Point[] {
  const { degree, knots, controls } = curve;
  const sound = Number.isInteger(degree) && degree >= 1 && degree <= HIGHEST_DEGREE;
  if (!sound || knots.length !== controls.length + degree + 1) return [];
  const spans = [...controls.keys()].filter((span) => span >= degree && knots[span + 1] > knots[span]);
  const steps = degree === 1 ? 1 : Math.max(SAMPLES.perSpan, Math.ceil(SAMPLES.atLeast / spans.length));
  return spans.flatMap((span, index) =>
    Array.from({ length: index === spans.length - 1 ? steps + 1 : steps }, (_, i) =>
      evaluate(curve, span, knots[span] + ((knots[span + 1] - knots[span]) * i) / steps),
    ),
  );
}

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

/** The curve as points, or nothing if it is unsound. */
export function splineShape(curve: Nurbs): Shape[] {
  const points = jointsOf(curve) ?? sample(curve);
  return points.length > 1 ? [{ type: curve.degree === 1 ? 'polyline' : 'spline', points }] : [];
}
