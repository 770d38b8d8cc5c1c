import { fitLine } from './fit.js';
import { meetLines } from './intersect.js';
import { cross, distance, dot, type Point, sub, unit } from './point.js';
import { minBy, sum } from './statistics.js';
import type { Matrix } from './transform.js';

/** Four corners: top left, top right, bottom right, bottom left, with y running down. */
export type Quadrilateral = Point[];

/** Andrew's monotone chain. The corners turn from +x towards +y. */
function convexHull(points: readonly Point[]): Point[] {
  const half = (sorted: Point[]): Point[] => {
    const kept: Point[] = [];
    for (const p of sorted) {
      while (kept.length > 1 && cross(sub(kept[kept.length - 1], p), sub(kept[kept.length - 2], p)) >= 0) kept.pop();
      kept.push(p);
    }
    return kept.slice(0, -1);
  };
  const sorted = points.toSorted((p, q) => p.x - q.x || p.y - q.y);
  return [...half(sorted), ...half(sorted.reverse())];
}

export const polygonArea = (corners: readonly Point[]): number =>
  Math.abs(sum(corners.map((p, i) => cross(p, corners[(i + 1) % corners.length])))) / 2;

/** How far inside the quadrilateral a point lies; negative outside it. */
export const depthInside = (quad: Quadrilateral, p: Point): number =>
  Math.min(...quad.map((a, i) => cross(unit(sub(quad[(i + 1) % 4], a)), sub(p, a))));

/** Drops the corners of the hull that add least to its area, until four remain. */
function chiefCorners(hull: Point[]): Point[] {
  const kept = [...hull];
  const gain = (i: number): number => polygonArea([kept.at(i - 1) as Point, kept[i], kept[(i + 1) % kept.length]]);
  while (kept.length > 4) kept.splice(minBy(kept.keys(), gain) ?? 0, 1);
  const first = minBy(kept.keys(), (i) => kept[i].x + kept[i].y) ?? 0;
  return [...kept.slice(first), ...kept.slice(0, first)];
}

const STATIONS = 40;
/** The share of a side's stations at which the outline must lie on it. */
const LEAST_SUPPORT = 0.7;

/** The outermost point at each station along a side. */
function outlineAlong(a: Point, b: Point, points: readonly Point[]): Point[] {
  const [along, length] = [unit(sub(b, a)), distance(a, b)];
  const outermost = new Map<number, { p: Point; depth: number }>();
  for (const p of points) {
    const station = Math.floor((STATIONS * dot(along, sub(p, a))) / length);
    const depth = cross(along, sub(p, a));
    if (station >= 0 && station < STATIONS && depth < (outermost.get(station)?.depth ?? Infinity)) {
      outermost.set(station, { p, depth });
    }
  }
  return [...outermost.values()].map(({ p }) => p);
}

/** The outline of the points as four straight sides, each true to within `tolerance`; undefined if it is not so. */
export function fitQuadrilateral(points: readonly Point[], tolerance: number): Quadrilateral | undefined {
  const rough = chiefCorners(convexHull(points));
  if (rough.length < 4) return undefined;
  const sides = rough.flatMap((a, i) => {
    const b = rough[(i + 1) % 4];
    const outline = outlineAlong(a, b, points);
    let side = { type: 'line' as const, a, b };
    for (const slack of [3 * tolerance, tolerance]) {
      const near = outline.filter((p) => Math.abs(cross(unit(sub(side.b, side.a)), sub(p, side.a))) <= slack);
      if (near.length < LEAST_SUPPORT * STATIONS) return [];
      side = fitLine(near);
    }
    return [side];
  });
  const corners = sides.flatMap((side, i) => meetLines(sides.at(i - 1) ?? side, side) ?? []);
  return corners.length === 4 ? corners : undefined;
}

/** The projective map from the unit square onto the quadrilateral (Heckbert, 1989). */
export function fromUnitSquare([p, q, r, s]: Quadrilateral): Matrix {
  const skew = sub(sub(p, q), sub(s, r));
  const determinant = cross(sub(q, r), sub(s, r));
  const g = cross(skew, sub(s, r)) / determinant;
  const h = cross(sub(q, r), skew) / determinant;
  return [q.x - p.x + g * q.x, s.x - p.x + h * s.x, p.x, q.y - p.y + g * q.y, s.y - p.y + h * s.y, p.y, g, h, 1];
}
