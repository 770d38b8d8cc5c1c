import {
  add,
  cross,
  distance,
  dot,
  lerp,
  type Point,
  perp,
  polar,
  step,
  sub,
  TURN,
  unit,
} from '../../src/geometry/point.js';
import { type Dice, range } from '../dice.js';

/** A corner of a closed outline. It may be rounded or cut off, and the side that leaves it may bulge. */
export interface Corner extends Point {
  radius?: number;
  chamfer?: number;
  sagitta?: number;
}

/** The way to a point: straight, or along the arc through `via`. */
export interface Leg {
  to: Point;
  via?: Point;
}

export const toHalf = (value: number): number => Math.round(2 * value) / 2;

function legsAround(before: Corner, corner: Corner, after: Corner): Leg[] {
  const [u, v] = [unit(sub(before, corner)), unit(sub(after, corner))];
  const half = Math.acos(Math.max(-1, Math.min(1, dot(u, v)))) / 2;
  const setBack = corner.radius ? corner.radius / Math.tan(half) : (corner.chamfer ?? 0);
  const room = 0.49 * Math.min(distance(before, corner), distance(after, corner));
  if (!setBack || setBack > room || before.sagitta || corner.sagitta || Math.abs(cross(u, v)) < 0.05)
    return [{ to: corner }];
  const via = corner.radius ? step(corner, unit(add(u, v)), corner.radius * (1 / Math.sin(half) - 1)) : undefined;
  return [{ to: step(corner, u, setBack) }, { to: step(corner, v, setBack), via }];
}

/** The outline as lines and arcs. The last leg ends where the first starts. */
export function legsOf(corners: Corner[]): Leg[] {
  return corners.flatMap((corner, i) => {
    const before = corners[(i || corners.length) - 1];
    const legs = legsAround(before, corner, corners[(i + 1) % corners.length]);
    if (before.sagitta) legs[0].via = step(lerp(before, corner, 0.5), perp(unit(sub(before, corner))), before.sagitta);
    return legs;
  });
}

export const rectangle = (centre: Point, width: number, height: number, radius = 0): Corner[] =>
  [
    [-1, -1],
    [1, -1],
    [1, 1],
    [-1, 1],
  ].map(([i, j]) => ({ x: centre.x + (i * width) / 2, y: centre.y + (j * height) / 2, radius }));

export function slot(centre: Point, length: number, width: number, angle: number): Corner[] {
  const u = polar(angle);
  return rectangle({ x: 0, y: 0 }, length, width).map(({ x, y }, i) => ({
    ...step(step(centre, u, x), perp(u), y),
    sagitta: i % 2 ? width / 2 : 0,
  }));
}

export const polygon = (centre: Point, radius: number, sides: number, start = 0): Corner[] =>
  range(sides).map((i) => add(centre, polar(start + (i * TURN) / sides, radius)));

/** A gear, a spline or a star. */
export function toothed(dice: Dice, radius: number): Corner[] {
  const teeth = dice.whole(5, 18);
  const root = radius - toHalf(Math.max(1, radius * dice.real(0.06, 0.22)));
  const [crest, flank] = [dice.real(0.1, 0.25), dice.real(0.03, 0.15)];
  const round = dice.chance(0.4) ? 0.2 * (radius - root) : 0;
  return range(teeth).flatMap((i) =>
    [-crest - flank, -crest, crest, crest + flank].map((at, k) => ({
      ...polar(((i + at) * TURN) / teeth, k % 3 ? radius : root),
      radius: k % 3 ? 0 : round,
    })),
  );
}

/** Notches, tabs, dovetails and scallops along one side. */
function along(dice: Dice, from: Point, to: Point, deepest: number): Corner[] {
  const [length, u] = [distance(from, to), unit(sub(to, from))];
  const count = dice.oneOf([0, 0, 0, 0, 1, 1, 1, 2, 3, length > 40 ? 7 : 1]);
  const width = toHalf(((0.5 * length) / (count || 1)) * dice.real(0.25, 0.7));
  const depth = toHalf(Math.max(1, deepest * dice.size(0.15, 1))) * (dice.chance(0.75) ? 1 : -1);
  const flare = dice.chance(0.25) ? toHalf(width * dice.real(-0.15, 0.35)) : 0;
  const kind = dice.oneOf(['square', 'square', 'round', 'scallop']);
  const shift = count === 1 && dice.chance(0.4) ? dice.within(0.1 * length) : 0;
  const pitch = toHalf((0.55 * length) / (count || 1));
  const at = (x: number, y: number): Point => step(step(from, u, x), perp(u), y);
  return range(width < 1 ? 0 : count).flatMap((i): Corner[] => {
    const left = length / 2 + toHalf(shift) + (i - (count - 1) / 2) * pitch - width / 2;
    if (kind === 'scallop')
      return [{ ...at(left, 0), sagitta: -Math.sign(depth) * Math.min(width / 2, deepest) }, at(left + width, 0)];
    const sagitta = kind === 'round' && !flare && width < deepest ? (-Math.sign(depth) * width) / 2 : 0;
    return [at(left, 0), { ...at(left + flare, depth), sagitta }, at(left + width - flare, depth), at(left + width, 0)];
  });
}

/** A rectangle about the origin that has been worked on: stepped and sloped corners, notches, fillets. */
export function workedRectangle(dice: Dice, width: number, height: number): Corner[] {
  const box = rectangle({ x: 0, y: 0 }, width, height);
  const least = Math.min(width, height);
  const plain = dice.chance(0.3);
  const corners = box.flatMap((corner, i): Corner[] => {
    const [before, after] = [box[(i + 3) % 4], box[(i + 1) % 4]];
    const side = plain ? [] : along(dice, corner, after, 0.2 * least);
    if (plain || dice.chance(0.7))
      return [{ ...corner, sagitta: !side.length && dice.chance(0.07) ? toHalf(0.15 * least) : 0 }, ...side];
    const [p, q] = [before, after].map((other) =>
      step(corner, unit(sub(other, corner)), Math.max(1, Math.round(distance(other, corner) * dice.real(0.06, 0.2)))),
    );
    return [p, ...(dice.chance(0.6) ? [sub(add(p, q), corner)] : []), q, ...side];
  });
  const finish = dice.oneOf(['none', 'none', 'radius', 'radius', 'chamfer']);
  const sizes = range(2).map(() => Math.max(0.5, toHalf(least * dice.size(0.02, 0.2))));
  const share = dice.oneOf([0.5, 1, 1]);
  return corners.map((corner) =>
    finish === 'none' || !dice.chance(share) ? corner : { ...corner, [finish]: sizes[dice.chance(0.8) ? 0 : 1] },
  );
}

/** A lever, a cam or a gusset: sides at any angle, with large radii. */
export function freeOutline(dice: Dice, width: number, height: number): Corner[] {
  const sides = dice.whole(3, 9);
  return range(sides).map((i) => {
    const { x, y } = polar(((i + dice.within(0.25)) * TURN) / sides, dice.real(0.5, 0.75));
    const radius = dice.chance(0.8) ? Math.ceil(Math.min(width, height) * dice.size(0.05, 0.25)) : 0;
    return { x: Math.round(x * width), y: Math.round(y * height), radius };
  });
}
