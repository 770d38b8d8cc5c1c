import { cross, distance, dot, heading, norm, type Point, polar, step, sub, TURN, wrap } from './point.js';
import { type Circle, direction, type Line, line, type Round } from './shape.js';

export function centroid(points: readonly Point[]): Point {
  let x = 0;
  let y = 0;
  for (let i = 0; i < points.length; i++) {
    const p = points[i];
    x += p.x;
    y += p.y;
  }
  return { x: x / points.length, y: y / points.length };
}

/** Total least squares. The line reaches as far as the points do, and runs from the first towards the last. */
export function fitLine(points: readonly Point[]): Line {
  const middle = centroid(points);
  let xx = 0;
  let xy = 0;
  let yy = 0;
  for (let i = 0; i < points.length; i++) {
    const p = points[i];
    const x = p.x - middle.x;
    const y = p.y - middle.y;
    xx += x * x;
    xy += x * y;
    yy += y * y;
  }
  const u = polar(Math.atan2(2 * xy, xx - yy) / 2);
  let low = 0;
  let high = 0;
  for (let i = 0; i < points.length; i++) {
    const p = points[i];
    const along = (p.x - middle.x) * u.x + (p.y - middle.y) * u.y;
    low = Math.min(low, along);
    high = Math.max(high, along);
  }
  const a = step(middle, u, low);
  const b = step(middle, u, high);
  return dot(sub(points[points.length - 1], points[0]), u) < 0 ? line(b, a) : line(a, b);
}

/**
 * Taubin's fit (IEEE PAMI 13, 1991), which does not shrink short arcs as the plain algebraic fit does.
 * It is the smallest root of a generalised eigenproblem in the moments, found here by Newton's method.
 */
export function fitCircle(points: readonly Point[]): Circle | undefined {
  if (points.length < 3) return undefined;
  const middle = centroid(points);
  let xx = 0;
  let xy = 0;
  let yy = 0;
  let xz = 0;
  let yz = 0;
  let zz = 0;
  const share = 1 / points.length;
  for (let i = 0; i < points.length; i++) {
    const p = points[i];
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
  let root = 0;
  for (let i = 0; i < 8; i++) {
    const minor = (xx - root) * (yy - root) - xy * xy;
    const spread = zz - z * z - 4 * z * root;
    const characteristic = spread * minor - xz * xz * (yy - root) - yz * yz * (xx - root) + 2 * xz * yz * xy;
    const slope = -4 * z * minor + spread * (2 * root - z) + xz * xz + yz * yz;
    root -= characteristic / slope || 0;
  }
  const divisor = 2 * ((xx - root) * (yy - root) - xy * xy);
  const x = (xz * (yy - root) - yz * xy) / divisor;
  const y = (yz * (xx - root) - xz * xy) / divisor;
  const radius = Math.sqrt(x * x + y * y + z);
  return Number.isFinite(radius) ? { type: 'circle', centre: { x: middle.x + x, y: middle.y + y }, radius } : undefined;
}

/** How far `p` lies beside the endless line (to its left) or the whole circle (inside it). */
export const offsetFrom = (shape: Line | Round, p: Point): number =>
  shape.type === 'line' ? cross(direction(shape), sub(p, shape.a)) : shape.radius - distance(p, shape.centre);

/** `offsetFrom` for many points. */
export function offsetsFrom(shape: Line | Round, points: readonly Point[]): number[] {
  if (shape.type !== 'line') return points.map((p) => shape.radius - distance(p, shape.centre));
  const { a } = shape;
  const u = direction(shape);
  return points.map((p) => u.x * (p.y - a.y) - u.y * (p.x - a.x));
}

export const rmsOffset = (shape: Line | Round, points: readonly Point[]): number =>
  Math.sqrt(offsetsFrom(shape, points).reduce((total, offset) => total + offset * offset, 0) / points.length);

/** How often a run of points passes the heading π as seen from `centre`, less how often it passes back. */
function windings(centre: Point, points: readonly Point[]): number {
  let count = 0;
  for (let i = 1; i < points.length; i++) {
    const above = points[i - 1].y >= centre.y;
    if (above === points[i].y >= centre.y) continue;
    const turn = cross(sub(points[i - 1], centre), sub(points[i], centre));
    if (above ? turn > 0 : turn < 0) count += above ? 1 : -1;
  }
  return count;
}

/** The part of a circle that a run of points passes along, whichever way they run. */
export function arcThrough(circle: Circle, points: readonly Point[]): Round {
  const { centre, radius } = circle;
  const first = heading(sub(points[0], centre));
  const turned = heading(sub(points[points.length - 1], centre)) - first + TURN * windings(centre, points);
  if (Math.abs(turned) >= TURN) return circle;
  return { type: 'arc', centre, radius, start: wrap(first + Math.min(0, turned)), sweep: Math.abs(turned) };
}

/** Douglas and Peucker (1973): the indices of the points that keep a path within `tolerance`. */
export function simplify(points: readonly Point[], tolerance: number): number[] {
  const kept = [0];
  const pending = [points.length - 1];
  while (pending.length) {
    const from = kept[kept.length - 1];
    const to = pending[pending.length - 1];
    const start = points[from];
    const chord = sub(points[to], start);
    const length = norm(chord);
    let furthest = -1;
    let most = tolerance;
    for (let i = from + 1; i < to; i++) {
      const x = points[i].x - start.x;
      const y = points[i].y - start.y;
      const off = length > 2 * tolerance ? Math.abs(chord.x * y - chord.y * x) / length : Math.sqrt(x * x + y * y);
      if (off <= most) continue;
      furthest = i;
      most = off;
    }
    if (furthest < 0) kept.push(pending.pop() as number);
    else pending.push(furthest);
  }
  return kept;
}
