/** A point or a direction in space, in millimetres. */
export type Vec3 = [x: number, y: number, z: number];

export const AXES: readonly Vec3[] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

export const minus = (p: Vec3, q: Vec3): Vec3 => [p[0] - q[0], p[1] - q[1], p[2] - q[2]];
export const scaled = (p: Vec3, k: number): Vec3 => [p[0] * k, p[1] * k, p[2] * k];
/** The point reached from `p` by `k` times `direction`. */
export const moved = (p: Vec3, direction: Vec3, k: number): Vec3 => [
  p[0] + direction[0] * k,
  p[1] + direction[1] * k,
  p[2] + direction[2] * k,
];
export const between = (p: Vec3, q: Vec3, t = 0.5): Vec3 => moved(p, minus(q, p), t);
export const dot3 = (p: Vec3, q: Vec3): number => p[0] * q[0] + p[1] * q[1] + p[2] * q[2];
export const cross3 = (p: Vec3, q: Vec3): Vec3 => [
  p[1] * q[2] - p[2] * q[1],
  p[2] * q[0] - p[0] * q[2],
  p[0] * q[1] - p[1] * q[0],
];
export const length3 = (p: Vec3): number => Math.sqrt(dot3(p, p));
export const apart = (p: Vec3, q: Vec3): number => length3(minus(p, q));
export const unit3 = (p: Vec3): Vec3 => scaled(p, 1 / (length3(p) || 1));
/** The part of `p` that is square to the unit vector `axis`. */
export const squareTo = (p: Vec3, axis: Vec3): Vec3 => moved(p, axis, -dot3(p, axis));

/** The index of the coordinate axis that the direction is nearest to. */
export function mainAxis(direction: Vec3): number {
  const sizes = direction.map(Math.abs);
  const largest = Math.max(...sizes);
  return sizes.findIndex((size) => size > largest - 1e-9);
}

/** Of the two senses of a direction, the one whose largest component is positive. */
export const forwards = (direction: Vec3): Vec3 => scaled(direction, Math.sign(direction[mainAxis(direction)]));

/** Least and greatest of the values. */
export function rangeOf(values: Iterable<number>): [low: number, high: number] {
  let [low, high] = [Infinity, -Infinity];
  for (const value of values) {
    if (value < low) low = value;
    if (value > high) high = value;
  }
  return [low, high];
}

export const spanOf = ([low, high]: [number, number]): number => high - low;

/** To a millionth, for reports; never minus zero. */
export const rounded = (value: number): number => Math.round(value * 1e6) / 1e6 + 0;
