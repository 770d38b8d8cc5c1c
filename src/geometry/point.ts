/** A point or a vector. Angles are radians, turning from +x towards +y. */
export interface Point {
  x: number;
  y: number;
}

export const TURN = 2 * Math.PI;

export const add = (p: Point, q: Point): Point => ({ x: p.x + q.x, y: p.y + q.y });
export const sub = (p: Point, q: Point): Point => ({ x: p.x - q.x, y: p.y - q.y });
export const times = (p: Point, k: number): Point => ({ x: p.x * k, y: p.y * k });
export const dot = (p: Point, q: Point): number => p.x * q.x + p.y * q.y;
export const cross = (p: Point, q: Point): number => p.x * q.y - p.y * q.x;
export const norm = (p: Point): number => Math.sqrt(p.x * p.x + p.y * p.y);
export const distance = (p: Point, q: Point): number => Math.sqrt((p.x - q.x) ** 2 + (p.y - q.y) ** 2);
export const heading = (p: Point): number => Math.atan2(p.y, p.x);
export const polar = (angle: number, r = 1): Point => ({ x: r * Math.cos(angle), y: r * Math.sin(angle) });
/** `p` turned by a quarter turn. */
export const perp = (p: Point): Point => ({ x: -p.y, y: p.x });
/** The point reached from `p` by `k` times `direction`. */
export const step = (p: Point, direction: Point, k: number): Point => ({
  x: p.x + direction.x * k,
  y: p.y + direction.y * k,
});
export const lerp = (p: Point, q: Point, t: number): Point => step(p, sub(q, p), t);
export const midpoint = (p: Point, q: Point): Point => lerp(p, q, 0.5);
export const radians = (angle: number): number => (angle * Math.PI) / 180;
export const degrees = (angle: number): number => (angle * 180) / Math.PI;

/** The zero vector gives +x. */
export function unit(p: Point): Point {
  const length = norm(p);
  return length > 0 ? times(p, 1 / length) : { x: 1, y: 0 };
}

/** The same angle in [0, period). */
export function wrap(angle: number, period: number = TURN): number {
  const rest = angle - period * Math.floor(angle / period);
  // Rounding can carry an angle that is next to a whole number of periods just out of the range.
  return rest <= 0 || rest >= period ? 0 : rest;
}

/** The same angle in [-period / 2, period / 2). A period of π compares undirected lines. */
export const signedAngle = (angle: number, period: number = TURN): number =>
  wrap(angle + period / 2, period) - period / 2;
