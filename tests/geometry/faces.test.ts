import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { Carrier } from '../../src/geometry/carrier.js';
import { facesOf, insideFace } from '../../src/geometry/faces.js';
import { line } from '../../src/geometry/shape.js';
import { chain, rotation, transformShape, translation } from '../../src/geometry/transform.js';
import { anyAngle, anyPoint, holds } from './arbitrary.js';

const rule = (x0: number, y0: number, x1: number, y1: number) => line({ x: x0, y: y0 }, { x: x1, y: y1 });
const SQUARE = [rule(0, 0, 10, 0), rule(10, 0, 10, 10), rule(10, 10, 0, 10), rule(0, 10, 0, 0)];
const areas = (shapes: Carrier[]) => facesOf(shapes, 0.1).map(({ outer }) => Math.round(outer.area));

test('crossing lines enclose their cells, wherever they lie', () => {
  const count = fc.integer({ min: 1, max: 4 });
  holds(
    fc.property(count, count, anyAngle, anyPoint, (columns, rows, angle, shift) => {
      const uprights = Array.from({ length: columns + 1 }, (_, i) => rule(3 * i, -1, 3 * i, 2 * rows + 1));
      const levels = Array.from({ length: rows + 1 }, (_, i) => rule(-1, 2 * i, 3 * columns + 1, 2 * i));
      const matrix = chain(rotation(angle), translation(shift));
      const grid = [...uprights, ...levels].map((one) => transformShape(matrix, one) as Carrier);
      expect(areas(grid)).toEqual(Array(columns * rows).fill(6));
    }),
  );
});

test('a circle inside a square is a face, and a hole in the face around it', () => {
  const faces = facesOf([...SQUARE, { type: 'circle', centre: { x: 5, y: 5 }, radius: 2 }], 0.1);
  expect(faces.map(({ outer, holes }) => [Math.round(outer.area), holes.length])).toEqual([
    [100, 1],
    [13, 0],
  ]);
  expect(faces.map((face) => insideFace(face, { x: 5, y: 5.5 }))).toEqual([false, true]);
  expect(faces.map((face) => insideFace(face, { x: 1, y: 1 }))).toEqual([true, false]);
});

test('a gap within the tolerance is closed, and a wider one is not', () => {
  expect(areas([...SQUARE, rule(4, 0.05, 4, 10)]).sort()).toEqual([40, 60]);
  expect(areas([...SQUARE, rule(4, 0.5, 4, 10)])).toEqual([100]);
});

test('a side that is drawn twice, a hair apart, bounds the same faces', () => {
  const divider = line({ x: 4, y: 0 }, { x: 4, y: 10 });
  const bowed = {
    type: 'arc',
    centre: { x: -196, y: 5 },
    radius: Math.hypot(200, 5),
    start: 2 * Math.PI - 0.025,
    sweep: 0.05,
  } as const;
  expect(areas([...SQUARE, divider, bowed]).sort()).toEqual([40, 60]);
});
