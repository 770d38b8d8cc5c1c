import { type Carrier, isCarrier, stretch } from '../../src/geometry/carrier.js';
import { add, cross, dot, heading, perp, polar, TURN, times, wrap } from '../../src/geometry/point.js';
import { direction, distanceTo, line, pointAt, type Shape } from '../../src/geometry/shape.js';
import { groupBy } from '../../src/geometry/statistics.js';

type Interval = [from: number, to: number];

/** Millimetres. The kernel's edges agree to well within this. */
const SAME = 0.004;

/** The endless line or whole circle that a shape lies on, and its name. */
function baseOf(shape: Carrier): { key: string; base: Carrier } {
  const name = (...values: number[]): string => values.map((value) => Math.round(value * 100 + 0.137)).join();
  if (shape.type !== 'line') {
    const { centre, radius } = shape;
    return { key: `o${name(centre.x, centre.y, radius)}`, base: { type: 'circle', centre, radius } };
  }
  const angle = wrap(heading(direction(shape)) + 0.01, Math.PI) - 0.01;
  const u = polar(angle);
  const origin = times(perp(u), cross(u, shape.a));
  return { key: name(10 * angle, cross(u, shape.a)), base: line(origin, add(origin, u)) };
}

function intervalsOf(shape: Carrier, base: Carrier): Interval[] {
  if (shape.type === 'line' && base.type === 'line') {
    const [p, q] = [shape.a, shape.b].map((end) => dot(end, direction(base)));
    return [[Math.min(p, q), Math.max(p, q)]];
  }
  if (shape.type !== 'arc') return [[0, TURN * (shape as { radius: number }).radius]];
  const { start, sweep, radius } = shape;
  const past: Interval[] = start + sweep > TURN ? [[0, (start + sweep - TURN) * radius]] : [];
  return [[start * radius, Math.min(TURN, start + sweep) * radius], ...past];
}

function united(intervals: Interval[]): Interval[] {
  const runs: Interval[] = [];
  for (const [from, to] of intervals.toSorted((p, q) => p[0] - q[0])) {
    const last = runs.at(-1);
    if (last && from <= last[1] + SAME) last[1] = Math.max(last[1], to);
    else runs.push([from, to]);
  }
  return runs;
}

const less = (runs: Interval[], [low, high]: Interval): Interval[] =>
  runs
    .flatMap(([from, to]): Interval[] => [
      [from, Math.min(to, low)],
      [Math.max(from, high), to],
    ])
    .filter(([from, to]) => to - from > 5 * SAME);

function shapesOf(base: Carrier, runs: Interval[]): Carrier[] {
  const [first, last] = [runs[0], runs[runs.length - 1]];
  if (base.type === 'line' || !first || first[0] > SAME || last[1] < TURN * base.radius - SAME)
    return runs.map(([from, to]) => stretch(base, from, to));
  if (first === last) return [base];
  return [...runs.slice(1, -1), [last[0], last[1] + first[1]]].map(([from, to]) => stretch(base, from, to));
}

/** Each edge once and in one piece, less whatever lies under the shapes in `front`. */
export function withoutOverlaps(shapes: Shape[], front: Shape[] = []): Shape[] {
  const byBase = (some: Shape[]): Map<string, Carrier[]> => groupBy(some.filter(isCarrier), (one) => baseOf(one).key);
  const covering = byBase(front);
  const carriers = [...byBase(shapes)].flatMap(([key, own]) => {
    const { base } = baseOf(own[0]);
    const cover = (covering.get(key) ?? []).flatMap((one) => intervalsOf(one, base));
    return shapesOf(base, cover.reduce(less, united(own.flatMap((one) => intervalsOf(one, base)))));
  });
  const curves: Shape[] = [];
  for (const curve of shapes.filter((one) => !isCarrier(one))) {
    const others = [...curves, ...carriers, ...front];
    if (![0.2, 0.5, 0.8].every((t) => others.some((other) => distanceTo(other, pointAt(curve, t)) < 0.03)))
      curves.push(curve);
  }
  return [...carriers, ...curves];
}
