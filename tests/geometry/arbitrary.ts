import fc from 'fast-check';
import { add, type Point, polar } from '../../src/geometry/point.js';
import { type Arc, line } from '../../src/geometry/shape.js';

/** Evenly spread, where fast-check's own doubles crowd around zero. */
export const between = (low: number, high: number) =>
  fc.integer({ min: 0, max: 1e6 }).map((k) => low + ((high - low) * k) / 1e6);

export const anyAngle = between(0, 6.28);
export const anyPoint = fc.record<Point>({ x: between(-1000, 1000), y: between(-1000, 1000) });
export const anyLine = fc
  .tuple(anyPoint, anyAngle, between(1, 1000))
  .map(([a, angle, length]) => line(a, add(a, polar(angle, length))));
export const anyArc = fc.record<Arc>({
  type: fc.constant('arc'),
  centre: anyPoint,
  radius: between(2, 500),
  start: anyAngle,
  sweep: between(0.3, 6.2),
});
export const anyCarrier = fc.oneof(anyLine, anyArc);

export const holds = (property: fc.IProperty<unknown>) => fc.assert(property, { seed: 1, numRuns: 200 });
