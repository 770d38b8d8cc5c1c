import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fitEllipse, offsetFromEllipse } from '../../src/geometry/ellipse.js';
import { arcThrough, fitCircle, fitLine, offsetFrom, offsetsFrom, simplify } from '../../src/geometry/fit.js';
import { add, distance, polar, signedAngle, TURN } from '../../src/geometry/point.js';
import { distanceTo, type Ellipse, pointAt, type Shape } from '../../src/geometry/shape.js';
import { anyAngle, anyArc, anyCarrier, anyLine, anyPoint, between, holds } from './arbitrary.js';

const along = (shape: Shape, count = 40) => Array.from({ length: count + 1 }, (_, i) => pointAt(shape, i / count));

test('a fitted line has the ends and the direction of its points', () => {
  holds(
    fc.property(anyLine, (line) => {
      const { a, b } = fitLine(along(line));
      expect(distance(a, line.a) + distance(b, line.b)).toBeLessThan(1e-6);
    }),
  );
});

test('an arc is recovered from its points, whichever way they run', () => {
  holds(
    fc.property(anyArc, fc.boolean(), (arc, backwards) => {
      const points = backwards ? along(arc).reverse() : along(arc);
      const found = arcThrough(fitCircle(points), points);
      expect(distance(found.centre, arc.centre)).toBeLessThan(1e-5);
      expect(found.radius).toBeCloseTo(arc.radius, 4);
      expect(signedAngle(found.start - arc.start)).toBeCloseTo(0, 5);
      expect(found.sweep).toBeCloseTo(arc.sweep, 5);
    }),
  );
});

test('points that go more than once round make a circle', () => {
  const points = along({ type: 'arc', centre: { x: 5, y: 5 }, radius: 10, start: 3, sweep: 6.4 });
  expect(arcThrough(fitCircle(points), points).type).toBe('circle');
});

test('a rough, short arc does not shrink', () => {
  const points = Array.from({ length: 200 }, (_, i) => polar(i / 400, 100 + (i % 2 ? 0.5 : -0.5)));
  expect(Math.abs(fitCircle(points).radius - 100)).toBeLessThan(1);
});

test('points in a line have no circle', () => {
  expect(fitCircle([0, 1, 2].map((x) => ({ x, y: 0 })))).toBeUndefined();
});

test('an ellipse is recovered from most of its outline', () => {
  holds(
    fc.property(anyPoint, anyAngle, between(5, 300), between(0.2, 0.9), (centre, angle, long, ratio) => {
      const ellipse: Ellipse = {
        type: 'ellipse',
        centre,
        major: polar(angle, long),
        ratio,
        start: 1,
        sweep: 0.7 * TURN,
      };
      const found = fitEllipse(along(ellipse));
      expect(found.ratio).toBeCloseTo(ratio, 5);
      expect(offsetFromEllipse(found, add(centre, polar(angle, long + 0.1)))).toBeCloseTo(0.1, 4);
    }),
  );
});

test('the offsets of many points are those of each', () => {
  holds(
    fc.property(anyCarrier, fc.array(anyPoint), (carrier, points) => {
      expect(offsetsFrom(carrier, points)).toEqual(points.map((p) => expect.closeTo(offsetFrom(carrier, p), 8)));
    }),
  );
});

test('a simplified arc keeps within the tolerance, and a simplified corner keeps three points', () => {
  holds(
    fc.property(anyArc, between(0.05, 0.5), (arc, tolerance) => {
      const points = along(arc, 60);
      const path: Shape = { type: 'polyline', points: simplify(points, tolerance).map((i) => points[i]) };
      expect(Math.max(...points.map((p) => distanceTo(path, p)))).toBeLessThanOrEqual(tolerance);
    }),
  );
  const corner = Array.from({ length: 21 }, (_, i) => ({ x: Math.min(i, 10), y: Math.max(0, i - 10) }));
  expect(simplify(corner, 1)).toEqual([0, 10, 20]);
});
