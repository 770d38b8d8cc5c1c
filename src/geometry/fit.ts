import { cross, distance, dot, heading, type Point, polar, signedAngle, step, sub, TURN, wrap } from './point.js';
import { type Circle, direction, type Line, line, type Round } from './shape.js';

export function centroid(points: readonly Point[]): Point {
  let [x, y] = [0, 0];
  for (const p of points) {
    x += p.x;
    y += p.y;
  }
  return { x: x / points.length, y: y / points.length };
}

/** Total least squares. The line reaches as far as the points do, and runs from the first towards the last. */
export function fitLine(points: readonly Point[]): Line {
  const middle = centroid(points);
  let [xx, xy, yy] = [0, 0, 0];
  for (const p of points) {
    const x = p.x - middle.x;
    const y = p.y - middle.y;
    xx += x * x;
    xy += x * y;
    yy += y * y;
  }
  const u = polar(Math.atan2(2 * xy, xx - yy) / 2);
  let [low, high] = [0, 0];
  for (const p of points) {
    const along = (p.x - middle.x) * u.x + (p.y - middle.y) * u.y;
    low = Math.min(low, along);
    high = Math.max(high, along);
  }
  const [a, b] = [step(middle, u, low), step(middle, u, high)];
  return dot(sub(points[points.length - 1], points[0]), u) < 0 ? line(b, a) : line(a, b);
}

/**
 * Taubin's fit (IEEE PAMI 13, 1991), which does not shrink short arcs as the plain algebraic fit does.
 * It is the smallest root of a generalised eigenproblem in the moments, found here by Newton's method.
 */
export function fitCircle(points: readonly Point[]): Circle | undefined {
  if (points.length < 3) return undefined;
  const middle = centroid(points);
  let [xx, xy, yy, xz, yz, zz] = [0, 0, 0, 0, 0, 0];
  const share = 1 / points.length;
  for (const p of points) {
    const x = p.x - middle.x;
    const y = p.y - middle.y;
    const z = x * x + y * y;
    xx += x * x * share;
    xy += x * y * share;
    yy += y * y * share;
    xz += x * z * share;
    yz += y * z * share;
    zz += z * z * share;
  }
  const z = xx + yy;
  const minor = (t: number): number => (xx - t) * (yy - t) - xy * xy;
  const characteristic = (t: number): number =>
    (zz - z * z - 4 * z * t) * minor(t) - xz * xz * (yy - t) - yz * yz * (xx - t) + 2 * xz * yz * xy;
  const slope = (t: number): number => -4 * z * minor(t) + (zz - z * z - 4 * z * t) * (2 * t - z) + xz * xz + yz * yz;
  let root = 0;
  for (let i = 0; i < 8; i++) root -= characteristic(root) / slope(root) || 0;
  const x = (xz * (yy - root) - yz * xy) / (2 * minor(root));
  const y = (yz * (xx - root) - xz * xy) / (2 * minor(root));
  const radius = Math.sqrt(x * x + y * y + z);
  return Number.isFinite(radius) ? { type: 'circle', centre: { x: middle.x + x, y: middle.y + y }, radius } : undefined;
}

/** How far `p` lies beside the endless line (to its left) or the whole circle (inside it). */
export const offsetFrom = (shape: Line | Round, p: Point): number =>
  shape.type === 'line' ? cross(direction(shape), sub(p, shape.a)) : shape.radius - distance(p, shape.centre);

export function rmsOffset(shape: Line | Round, points: readonly Point[]): number {
  let total = 0;
  for (const p of points) total += offsetFrom(shape, p) ** 2;
  return Math.sqrt(total / points.length);
}

/** The part of a circle that a run of points passes along, whichever way they run. */
export function arcThrough(circle: Circle, points: readonly Point[]): Round {
  const angles = points.map((p) => heading(sub(p, circle.centre)));
  const turned = angles.reduce((total, angle, i) => (i ? total + signedAngle(angle - angles[i - 1]) : 0), 0);
  if (Math.abs(turned) >= TURN) return circle;
  return { ...circle, type: 'arc', start: wrap(angles[0] + Math.min(0, turned)), sweep: Math.abs(turned) };
}

/** Douglas and Peucker (1973): the indices of the points that keep a path within `tolerance`. */
export function simplify(points: readonly Point[], tolerance: number): number[] {
  const kept = [0];
  const pending = [points.length - 1];
  while (pending.length) {
    const [from, to] = [kept[kept.length - 1], pending[pending.length - 1]];
    const chord = sub(points[to], points[from]);
    const length = Math.hypot(chord.x, chord.y);
    let [furthest, most] = [-1, tolerance];
    for (let i = from + 1; i < to; i++) {
      const off =
        length > 2 * tolerance
          ? Math.abs(cross(chord, sub(points[i], points[from]))) / length
          : distance(points[i], points[from]);
      if (off > most) [furthest, most] = [i, off];
    }
    if (furthest < 0) kept.push(pending.pop() as number);
    else pending.push(furthest);
  }
  return kept;
}
