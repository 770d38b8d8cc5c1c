import { add, cross, distance, heading, type Point, sub, wrap } from './point.js';
import { mapPath, pointAt, type Shape } from './shape.js';

/** A 3 x 3 projective matrix, row by row. */
export type Matrix = number[];

export const IDENTITY: Matrix = [1, 0, 0, 0, 1, 0, 0, 0, 1];

export const scaling = (x: number, y: number = x): Matrix => [x, 0, 0, 0, y, 0, 0, 0, 1];
export const translation = ({ x, y }: Point): Matrix => [1, 0, x, 0, 1, y, 0, 0, 1];

export function rotation(angle: number): Matrix {
  const [c, s] = [Math.cos(angle), Math.sin(angle)];
  return [c, -s, 0, s, c, 0, 0, 0, 1];
}

/** The matrix that applies the given ones in order, first to last. */
export const chain = (...steps: Matrix[]): Matrix =>
  steps.reduce(
    (first, then) =>
      IDENTITY.map((_, i) => {
        const [row, column] = [i - (i % 3), i % 3];
        return then[row] * first[column] + then[row + 1] * first[column + 3] + then[row + 2] * first[column + 6];
      }),
    IDENTITY,
  );

export function invert([a, b, c, d, e, f, g, h, i]: Matrix): Matrix {
  const top = [e * i - f * h, c * h - b * i, b * f - c * e];
  const middle = [f * g - d * i, a * i - c * g, c * d - a * f];
  const bottom = [d * h - e * g, b * g - a * h, a * e - b * d];
  const determinant = a * top[0] + b * middle[0] + c * bottom[0];
  return [...top, ...middle, ...bottom].map((value) => value / determinant);
}

export function apply(m: Matrix, { x, y }: Point): Point {
  const w = m[6] * x + m[7] * y + m[8];
  return { x: (m[0] * x + m[1] * y + m[2]) / w, y: (m[3] * x + m[4] * y + m[5]) / w };
}

/** Exact for shifts, turns, mirrors and uniform scaling; under anything else round shapes stay round. */
export function transformShape(m: Matrix, shape: Shape): Shape {
  if (shape.type === 'line') return { type: 'line', a: apply(m, shape.a), b: apply(m, shape.b) };
  if ('points' in shape) return mapPath(shape, (p) => apply(m, p));
  const centre = apply(m, shape.centre);
  const towards = (offset: Point): Point => sub(apply(m, add(shape.centre, offset)), centre);
  const mirrored = cross(towards({ x: 1, y: 0 }), towards({ x: 0, y: 1 })) < 0;
  if (shape.type === 'ellipse') {
    const start = mirrored ? wrap(-shape.start - shape.sweep) : shape.start;
    return { ...shape, centre, major: towards(shape.major), start };
  }
  const first = apply(m, pointAt(shape, mirrored ? 1 : 0));
  const radius = distance(first, centre);
  if (shape.type === 'circle') return { type: 'circle', centre, radius };
  return { type: 'arc', centre, radius, start: wrap(heading(sub(first, centre))), sweep: shape.sweep };
}
