import { centroid } from './fit.js';
import { cross, distance, dot, norm, type Point, polar, step, sub, TURN, times, unit } from './point.js';
import type { Ellipse } from './shape.js';

/** Gauss-Jordan with pivoting. Each row ends in its right-hand side. */
function solved(rows: number[][]): number[] | undefined {
  for (let i = 0; i < rows.length; i++) {
    for (let k = i + 1; k < rows.length; k++) {
      if (Math.abs(rows[k][i]) > Math.abs(rows[i][i])) [rows[i], rows[k]] = [rows[k], rows[i]];
    }
    const pivot = rows[i];
    if (Math.abs(pivot[i]) < 1e-10) return undefined;
    for (const [k, row] of rows.entries()) {
      if (k !== i) rows[k] = row.map((value, j) => value - (pivot[j] * row[i]) / pivot[i]);
    }
  }
  return rows.map((row, i) => row[rows.length] / row[i]);
}

/** The whole ellipse nearest to the points: the least-squares conic with A + C = 1, unless that is no ellipse. */
export function fitEllipse(points: readonly Point[]): Ellipse | undefined {
  const middle = centroid(points);
  const size = Math.max(...points.map((p) => distance(p, middle)));
  const terms = points
    .map((p) => times(sub(p, middle), 1 / size))
    .map(({ x, y }) => [x * x - y * y, x * y, x, y, 1, -y * y]);
  const normal = [0, 1, 2, 3, 4].map((i) =>
    [0, 1, 2, 3, 4, 5].map((j) => terms.reduce((total, row) => total + row[i] * row[j], 0)),
  );
  const [a, b, d, e, f] = solved(normal) ?? [];
  const c = 1 - a;
  const determinant = 4 * a * c - b * b;
  if (!(determinant > 0)) return undefined;
  const centre = { x: (b * e - 2 * c * d) / determinant, y: (b * d - 2 * a * e) / determinant };
  const level = -(f + (d * centre.x + e * centre.y) / 2);
  const spread = Math.hypot(a - c, b);
  const [long, short] = [1 - spread, 1 + spread].map((curvature) => Math.sqrt((2 * level) / curvature));
  if (!(short > 0)) return undefined;
  const major = polar(Math.atan2(-b, c - a) / 2, long * size);
  return { type: 'ellipse', centre: step(middle, centre, size), major, ratio: short / long, start: 0, sweep: TURN };
}

/** The point in the frame where the ellipse is the unit circle. */
function onUnitCircle({ centre, major, ratio }: Ellipse, p: Point): Point {
  const [u, offset, long] = [unit(major), sub(p, centre), norm(major)];
  return { x: dot(u, offset) / long, y: cross(u, offset) / (long * ratio) };
}

export function parameterAt(ellipse: Ellipse, p: Point): number {
  const { x, y } = onUnitCircle(ellipse, p);
  return Math.atan2(y, x);
}

/** How far a point that is near the whole ellipse lies outside it, to first order. */
export function offsetFromEllipse(ellipse: Ellipse, p: Point): number {
  const { x, y } = onUnitCircle(ellipse, p);
  const radius = Math.hypot(x, y);
  return ((radius - 1) * radius * norm(ellipse.major)) / Math.hypot(x, y / ellipse.ratio);
}
