import { distance, dot, heading, type Point, perp, polar, sub, TURN, wrap } from '../../geometry/point.js';
import { line, type Shape } from '../../geometry/shape.js';
import { trimSpline } from '../../geometry/spline.js';
import { splineShape } from '../cad/nurbs.js';
import { conic } from '../cad/project.js';
import { POINTS_FORM, TYPE } from './entity-types.js';
import { type IgesEntity, numberOf, pointOf, runOf } from './file.js';

function arc(entity: IgesEntity): Shape[] {
  const [centre, from, to] = [2, 4, 6].map((i) => pointOf(entity, i));
  const [radius, start] = [distance(centre, from), wrap(heading(sub(from, centre)))];
  const sweep = wrap(heading(sub(to, centre)) - start);
  return [sweep ? { type: 'arc', centre, radius, start, sweep } : { type: 'circle', centre, radius }];
}

/** `a x² + b x y + c y² + d x + e y + f = 0`, where that is an ellipse. */
function ellipse(entity: IgesEntity): Shape[] {
  const [a, b, c, d, e, f] = [1, 2, 3, 4, 5, 6].map((i) => numberOf(entity, i));
  const discriminant = 4 * a * c - b * b;
  if (discriminant <= 0) return [];
  const centre = { x: (b * e - 2 * c * d) / discriminant, y: (b * d - 2 * a * e) / discriminant };
  const level = -f - (d * centre.x + e * centre.y) / 2;
  const axis = polar(Math.atan2(b, a - c) / 2);
  const [u, v] = [axis, perp(axis)].map((w) =>
    polar(heading(w), Math.sqrt(level / (a * w.x ** 2 + b * w.x * w.y + c * w.y ** 2))),
  );
  const [start, end] = [8, 10].map((i) => {
    const offset = sub(pointOf(entity, i), centre);
    return Math.atan2(dot(offset, v) / dot(v, v), dot(offset, u) / dot(u, u));
  });
  return [conic(centre, u, v, start, wrap(end - start) || TURN)];
}

/** The points of entity 106, which holds pairs at one depth, triples, or triples each with a vector. */
export function pointsOf(entity: IgesEntity): Point[] {
  const layout = numberOf(entity, 1);
  const [first, stride] = layout === 1 ? [4, 2] : [3, layout === 2 ? 3 : 6];
  return runOf(entity, first, numberOf(entity, 2), stride).map((i) => pointOf(entity, i));
}

function copious(entity: IgesEntity): Shape[] {
  const [points, { form }] = [pointsOf(entity), entity];
  if (form < POINTS_FORM.path || points.length < 2) return [];
  const inPairs = form > POINTS_FORM.spatialPath + 1 && form <= POINTS_FORM.lastSection;
  return inPairs ? points.flatMap((p, i) => (i % 2 ? line(points[i - 1], p) : [])) : [{ type: 'polyline', points }];
}

function spline(entity: IgesEntity): Shape[] {
  const [count, degree] = [numberOf(entity, 1) + 1, numberOf(entity, 2)];
  const knots = runOf(entity, 7, count + degree + 1).map((i) => numberOf(entity, i));
  const weights = runOf(entity, 7 + knots.length, count).map((i) => numberOf(entity, i));
  const controls = runOf(entity, 7 + knots.length + count, count, 3).map((i) => pointOf(entity, i));
  const [from, to] = [0, 1].map((i) => numberOf(entity, 7 + knots.length + 4 * count + i));
  const whole = { degree, knots, controls, weights: weights.every((weight) => weight === weights[0]) ? [] : weights };
  const curve = trimSpline(whole, from, to);
  // One straight span is how some programs write every line.
  if (degree === 1 && curve.controls.length === 2) return [line(curve.controls[0], curve.controls[1])];
  return splineShape({ ...curve, ...(curve === whole && numberOf(entity, 4) === 1 && { closed: true }) });
}

/** By entity type: its shapes, before its matrix. None means that it could not be understood. */
export const CURVES: Record<number, (entity: IgesEntity) => Shape[]> = {
  [TYPE.arc]: arc,
  [TYPE.conic]: ellipse,
  [TYPE.points]: copious,
  [TYPE.line]: (entity) => [line(pointOf(entity, 1), pointOf(entity, 4))],
  [TYPE.spline]: spline,
};
