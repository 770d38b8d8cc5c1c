import fc from 'fast-check';
import { expect, test } from 'vitest';
import { boxAbout, contains, grow, overlaps } from '../../src/geometry/box.js';
import { alongOf, alongsOf, pointAlong } from '../../src/geometry/carrier.js';
import { intersect } from '../../src/geometry/intersect.js';
import { distance, TURN, wrap } from '../../src/geometry/point.js';
import { boxOf, distanceTo, lengthOf, line, pointAt } from '../../src/geometry/shape.js';
import { spatialIndex } from '../../src/geometry/spatial-index.js';
import { quantile, weightedQuantile } from '../../src/geometry/statistics.js';
import { apply, chain, invert, rotation, scaling, transformShape, translation } from '../../src/geometry/transform.js';
import { anyAngle, anyCarrier, anyPoint, between, holds } from './arbitrary.js';

const anySimilarity = fc
  .tuple(between(0.1, 10), fc.constantFrom(1, -1), anyAngle, anyPoint)
  .map(([size, mirror, angle, shift]) => chain(scaling(size, mirror * size), rotation(angle), translation(shift)));

test('a chain applies its first matrix first', () => {
  expect(apply(chain(translation({ x: 1, y: 0 }), scaling(2)), { x: 1, y: 1 })).toEqual({ x: 4, y: 2 });
});

test('the inverse undoes a matrix, perspective included', () => {
  holds(
    fc.property(anySimilarity, between(-1e-4, 1e-4), anyPoint, (similarity, tilt, p) => {
      const matrix = chain([1, 0, 0, 0, 1, 0, tilt, -tilt, 1], similarity);
      expect(distance(apply(invert(matrix), apply(matrix, p)), p)).toBeLessThan(1e-6);
    }),
  );
});

test('a transformed shape passes through its transformed points', () => {
  holds(
    fc.property(anySimilarity, anyCarrier, between(0, 1), (matrix, shape, t) => {
      expect(distanceTo(transformShape(matrix, shape), apply(matrix, pointAt(shape, t)))).toBeLessThan(1e-6);
    }),
  );
});

test('a point along a carrier gives its measure back, and lies in its box', () => {
  holds(
    fc.property(anyCarrier, between(0, 1), (carrier, t) => {
      const along = t * lengthOf(carrier);
      const p = pointAlong(carrier, along);
      expect([alongOf(carrier, p), ...alongsOf(carrier, [p])]).toEqual([0, 1].map(() => expect.closeTo(along, 6)));
      expect(contains(grow(boxOf(carrier), 0.5), p)).toBe(true);
    }),
  );
});

test('a line through a point of a carrier meets it there', () => {
  holds(
    fc.property(anyCarrier, between(0.1, 0.9), anyPoint, (carrier, t, from) => {
      const p = pointAt(carrier, t);
      fc.pre(distanceTo(carrier, from) > 1);
      const meetings = intersect(carrier, line(from, p), 1e-4);
      expect(Math.min(...meetings.map((at) => distance(at, p)))).toBeLessThan(1e-4);
    }),
  );
});

test('a wrapped angle is never a whole turn', () => {
  expect([-1e-17, 0, TURN, -TURN, 3 * TURN].map((angle) => wrap(angle))).toEqual([0, 0, 0, 0, 0]);
  expect(wrap(-1, 4)).toBe(3);
});

test('the spatial index finds what a search of every item finds, in the same order', () => {
  holds(
    fc.property(fc.array(anyCarrier, { maxLength: 60, size: 'max' }), anyPoint, between(0, 300), (shapes, p, reach) => {
      const wanted = shapes.filter((shape) => overlaps(boxOf(shape), boxAbout(p, reach)));
      expect(spatialIndex(shapes, boxOf).near(p, reach)).toEqual(wanted);
    }),
  );
});

test('a quantile is the value that sorting puts there', () => {
  const value = fc.oneof(fc.integer({ min: -3, max: 3 }), between(1, 9), fc.constant(Number.NaN));
  holds(
    fc.property(fc.array(value, { minLength: 1, maxLength: 80, size: 'max' }), between(0, 1), (values, q) => {
      const sorted = Float64Array.from(values).sort();
      expect(quantile(values, q)).toBe(sorted[Math.min(values.length - 1, Math.floor(q * values.length))]);
    }),
  );
  expect(
    quantile(
      Array.from({ length: 10_000 }, (_, i) => 9999 - i),
      0.25,
    ),
  ).toBe(2500);
  expect(quantile([], 0.5)).toBeNaN();
});

test('a weighted quantile follows the weights', () => {
  expect(
    weightedQuantile(
      [
        [9, 5],
        [1, 1],
        [2, 1],
      ],
      0.5,
    ),
  ).toBe(9);
});
