import { offsetFrom } from '../../../geometry/fit.js';
import { distance, type Point, TURN } from '../../../geometry/point.js';
import { distanceTo, ends, flatten, foot, lengthOf, line, pointAt, type Shape } from '../../../geometry/shape.js';
import { minBy } from '../../../geometry/statistics.js';
import { indexOf, type Mark, type Measures, without } from '../marks.js';
import type { Curve } from './freeform/index.js';

/** An edge of any shape, with a mark that it was traced as. */
export interface Edge {
  shape: Shape;
  mark: Mark;
}

/** The marks that a curve stands for. Closing the corners may have drawn them out a little beyond it. */
function coveredBy(curves: Curve[], marks: Mark[], { slack }: Measures): Mark[] {
  const index = indexOf(curves);
  return marks.filter(({ shape, pattern }) =>
    index
      .near(pointAt(shape, 0.5), 2 * slack)
      .some(
        (curve) =>
          curve.marks[0].pattern === pattern &&
          [0.2, 0.5, 0.8].every((t) => distanceTo(curve.shape, pointAt(shape, t)) < slack),
      ),
  );
}

/** Ends a spline on the ends of the edges that it joins. */
function joinedUp({ shape }: Curve, corners: Point[], { text }: Measures): Shape {
  if (shape.type !== 'spline' || !distance(shape.points[0], shape.points[shape.points.length - 1])) return shape;
  const [first, last] = ends(shape).map(
    (end) => minBy(corners, (p) => (distance(p, end) < 0.3 * text ? distance(p, end) : Infinity)) ?? end,
  );
  return { ...shape, points: [first, ...shape.points.slice(1, -1), last] };
}

/** A line that runs into an ellipse at a tangent ends where the ellipse does. */
function reachingTo(curveEnds: Point[], shape: Shape, { text, slack }: Measures): Shape {
  if (shape.type !== 'line' || lengthOf(shape) < 2 * text) return shape;
  const inLine = curveEnds.filter((p) => Math.abs(offsetFrom(shape, p)) < slack);
  const [a, b] = ends(shape).map((end) => inLine.find((p) => distance(p, end) < text) ?? end);
  return line(foot(shape, a), foot(shape, b));
}

/** Lines along a shape, for the code that knows only lines and arcs. */
export function chordsOf(shape: Shape): Mark[] {
  const points = flatten(shape);
  return points.slice(1).map((p, i) => ({ shape: line(points[i], p), width: 0, pattern: 'solid', gaps: [] }));
}

/** Puts ellipses and splines in the place of the lines and arcs that they were traced as. */
export function withCurves(marks: Mark[], curves: Curve[], measures: Measures): Edge[] {
  const kept = without(marks, coveredBy(curves, marks, measures));
  const corners = kept.flatMap(({ shape }) => ends(shape));
  const curveEnds = curves.flatMap(({ shape }) => (shape.type === 'ellipse' && shape.sweep < TURN ? ends(shape) : []));
  return [
    ...kept.map((mark) => ({ mark, shape: reachingTo(curveEnds, mark.shape, measures) })),
    ...curves.map((curve) => ({ mark: curve.marks[0], shape: joinedUp(curve, corners, measures) })),
  ];
}
