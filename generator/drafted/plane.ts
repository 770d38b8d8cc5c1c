/** The draughtsman has its own geometry, so that a fault in the product's cannot cancel out. Y is up; angles are degrees. */
export type Point = [x: number, y: number];
export type Segment = [Point, Point];

export const add = (a: Point, b: Point): Point => [a[0] + b[0], a[1] + b[1]];
export const minus = (a: Point, b: Point): Point => [a[0] - b[0], a[1] - b[1]];
export const times = (a: Point, factor: number): Point => [a[0] * factor, a[1] * factor];
export const step = (from: Point, direction: Point, length: number) => add(from, times(direction, length));
export const between = (a: Point, b: Point, share = 0.5) => step(a, minus(b, a), share);
export const dot = (a: Point, b: Point) => a[0] * b[0] + a[1] * b[1];
export const cross = (a: Point, b: Point) => a[0] * b[1] - a[1] * b[0];
export const distance = (a: Point, b: Point) => Math.hypot(a[0] - b[0], a[1] - b[1]);
export const towards = (from: Point, to: Point) => times(minus(to, from), 1 / distance(from, to));
export const leftOf = (direction: Point): Point => [-direction[1], direction[0]];
export const radians = (angle: number) => (angle * Math.PI) / 180;
export const tan = (angle: number) => Math.tan(radians(angle));
export const polar = (angle: number, length = 1) => times([Math.cos(radians(angle)), Math.sin(radians(angle))], length);
export const heading = (from: Point, to: Point) => (Math.atan2(to[1] - from[1], to[0] - from[0]) * 180) / Math.PI;
export const turned = (point: Point, angle: number) => add(polar(angle, point[0]), polar(angle + 90, point[1]));
export const sweep = (from: number, to: number) => (((to - from) % 360) + 360) % 360;
export const range = (count: number) => Array.from({ length: count }, (_, index) => index);
export const segmentsOf = (points: Point[]) => points.slice(1).map((point, index): Segment => [points[index], point]);
export const closed = (points: Point[]) => [...points, points[0]];

export function rectangle(left: number, bottom: number, right: number, top: number): Point[] {
  return [
    [left, bottom],
    [right, bottom],
    [right, top],
    [left, top],
  ];
}

export function arcPoints(centre: Point, radius: number, from = 0, turn = 360): Point[] {
  const count = Math.ceil(Math.abs(turn) / 3);
  return range(count + 1).map((index) => add(centre, polar(from + (turn * index) / count, radius)));
}

export function boundsOf(points: Point[]) {
  const bounds = { left: Infinity, bottom: Infinity, right: -Infinity, top: -Infinity };
  for (const [x, y] of points) {
    bounds.left = Math.min(bounds.left, x);
    bounds.right = Math.max(bounds.right, x);
    bounds.bottom = Math.min(bounds.bottom, y);
    bounds.top = Math.max(bounds.top, y);
  }
  return bounds;
}

export function crosses([a, b]: Segment, [c, d]: Segment) {
  const side = (from: Point, to: Point, point: Point) => cross(minus(to, from), minus(point, from));
  return side(a, b, c) * side(a, b, d) < 0 && side(c, d, a) * side(c, d, b) < 0;
}

/** Whether a segment enters a convex outline whose corners run anticlockwise. */
export function enters(segment: Segment, outline: Point[]) {
  const sides = segmentsOf(closed(outline));
  const startsInside = sides.every(([a, b]) => cross(minus(b, a), minus(segment[0], a)) >= 0);
  return startsInside || sides.some((side) => crosses(side, segment));
}

/** The same path with no piece longer than `longest`. */
export function subdivided(points: Point[], longest: number): Point[] {
  const pieces = segmentsOf(points).flatMap(([a, b]) => {
    const count = Math.max(1, Math.ceil(distance(a, b) / longest));
    return range(count).map((index) => between(a, b, (index + 1) / count));
  });
  return [points[0], ...pieces];
}

/** The unbroken stretches of a path whose points pass a test. */
export function stretches(points: Point[], keep: (point: Point) => boolean): Point[][] {
  const runs: Point[][] = [[]];
  for (const point of points) {
    if (keep(point)) runs[runs.length - 1].push(point);
    else runs.push([]);
  }
  return runs.filter((run) => run.length > 1);
}
