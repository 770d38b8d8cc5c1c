import {
  cross,
  dot,
  heading,
  norm,
  type Point,
  perp,
  polar,
  step,
  sub,
  TURN,
  times,
  wrap,
} from '../../geometry/point.js';
import type { Shape } from '../../geometry/shape.js';
import { apply, type Matrix, transformShape } from '../../geometry/transform.js';
import type { Figure } from '../../model/dimension.js';

/** An ellipse whose axes agree this closely, as a share of their length, is a circle. */
const ROUND_WITHIN = 1e-9;

export const mapVector = (m: Matrix, v: Point): Point => sub(apply(m, v), apply(m, { x: 0, y: 0 }));
export const mapAngle = (m: Matrix, angle: number): number => heading(mapVector(m, polar(angle)));
const determinant = (m: Matrix): number => m[0] * m[4] - m[1] * m[3];
export const scaleOf = (m: Matrix): number => Math.sqrt(Math.abs(determinant(m)));

/** The curve `centre + u cos t + v sin t`, as a circle, an arc or an ellipse. */
export function conic(centre: Point, u: Point, v: Point, start: number, sweep: number): Shape {
  const lead = Math.atan2(2 * dot(u, v), dot(u, u) - dot(v, v)) / 2;
  const major = step(times(u, Math.cos(lead)), v, Math.sin(lead));
  const minor = step(times(v, Math.cos(lead)), u, -Math.sin(lead));
  const from = cross(major, minor) < 0 ? lead - start - sweep : start - lead;
  const ratio = norm(minor) / norm(major) || 0;
  if (ratio < 1 - ROUND_WITHIN) return { type: 'ellipse', centre, major, ratio, start: wrap(from), sweep };
  if (sweep >= TURN - ROUND_WITHIN) return { type: 'circle', centre, radius: norm(major) };
  return { type: 'arc', centre, radius: norm(major), start: wrap(from + heading(major)), sweep };
}

/** Exact under any affine map: a circle in a block that is scaled unequally becomes an ellipse. */
export function projectShape(m: Matrix, shape: Shape): Shape {
  if (!('centre' in shape)) return transformShape(m, shape);
  const [u, ratio] = shape.type === 'ellipse' ? [shape.major, shape.ratio] : [{ x: shape.radius, y: 0 }, 1];
  const [start, sweep] = shape.type === 'circle' ? [0, TURN] : [shape.start, shape.sweep];
  const linear = (p: Point): Point => ({ x: m[0] * p.x + m[1] * p.y, y: m[3] * p.x + m[4] * p.y });
  return conic(apply(m, shape.centre), linear(u), linear(times(perp(u), ratio)), start, sweep);
}

export function projectFigure(m: Matrix, figure: Figure): Figure {
  if ('centre' in figure) return { ...figure, centre: apply(m, figure.centre), tip: apply(m, figure.tip) };
  const [a, b, lineAt] = [figure.a, figure.b, figure.lineAt].map((p) => apply(m, p));
  if (figure.kind !== 'angle') return { ...figure, a, b, lineAt, direction: mapAngle(m, figure.direction) };
  const legs = determinant(m) < 0 ? { a: b, b: a } : { a, b };
  return { kind: 'angle', vertex: apply(m, figure.vertex), ...legs, lineAt };
}
