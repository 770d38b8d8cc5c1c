import { add, distance, type Point, polar, TURN } from '../../src/geometry/point.js';
import { type Dice, range } from '../dice.js';
import { type Corner, polygon, rectangle, slot, toHalf } from './outline.js';
import type { Bore } from './part.js';
import { type Axis, axisVector, spot, type Workpiece } from './workpiece.js';

/** A flat face to be worked from above, with the room that features have taken on it. */
export interface Face {
  axis: Axis;
  top: number;
  bottom: number;
  centre: Point;
  width: number;
  height: number;
  taken: { at: Point; radius: number }[];
}

/** Major and tapping diameters. */
const THREADS = [
  [2, 1.6],
  [3, 2.5],
  [4, 3.3],
  [5, 4.2],
  [6, 5],
  [8, 6.8],
  [10, 8.5],
  [12, 10.2],
  [16, 14],
];
/** The length of a drill's point, in diameters. */
const DRILL_POINT = 0.3;

type HoleKind = Omit<Bore, 'from' | 'direction'>;

function holeKind(dice: Dice, widest: number, depth: number): HoleKind {
  const blind = depth > 7 && dice.chance(0.35);
  const length = blind ? Math.round(Math.min(depth, 5 * widest) * dice.real(0.4, 0.75)) : depth;
  const kind = dice.oneOf(['plain', 'plain', 'plain', 'tapped', 'tapped', 'tapped', 'counterbored', 'countersunk']);
  const thread = THREADS.findLast(([major]) => major <= widest);
  if (kind === 'tapped' && thread) {
    const threaded = blind ? Math.round(0.75 * length) : length;
    return { diameter: thread[1], length, blind, thread: { diameter: thread[0], length: threaded } };
  }
  const diameter = Math.max(1, Math.round(widest * 5.5) / 10);
  if (kind === 'counterbored' && depth > 3 && widest > 2.5)
    return { diameter, length: depth, counterbore: { diameter: widest, depth: toHalf(depth * dice.real(0.2, 0.55)) } };
  if (kind === 'countersunk' && depth > widest / 3 && widest > 2.5)
    return { diameter, length: depth, countersink: widest };
  return { diameter: widest, length, blind };
}

function drillProfile({ diameter, length, blind, counterbore, countersink }: HoleKind): Corner[] {
  const r = diameter / 2;
  const mouth = counterbore
    ? [
        [0, counterbore.diameter / 2],
        [counterbore.depth, counterbore.diameter / 2],
        [counterbore.depth, r],
      ]
    : countersink
      ? [
          [0, countersink / 2],
          [countersink / 2 - r, r],
        ]
      : [[0, r]];
  return [[0, 0], ...mouth, [length, r], [length + (blind ? DRILL_POINT * diameter : 0), 0]].map(([x, y]) => ({
    x,
    y,
  }));
}

/** Takes room for features of this radius, if there is room for them all. */
function claim(face: Face, places: Point[], radius: number): boolean {
  const fits = (at: Point, i: number): boolean =>
    face.taken.every((other) => distance(other.at, at) > other.radius + radius + 0.5) &&
    places.every((other, j) => i === j || distance(other, at) > 2 * radius + 0.5);
  if (!places.every(fits)) return false;
  face.taken.push(...places.map((at) => ({ at, radius })));
  return true;
}

export function drill(piece: Workpiece, dice: Dice, face: Face, places: Point[], widest: number, around?: Point): void {
  if (!claim(face, places, widest / 2)) return;
  const { axis, top, bottom } = face;
  const kind = holeKind(dice, widest, Math.abs(top - bottom));
  const direction = axisVector(axis, Math.sign(bottom - top));
  const bores = places.map((at) => ({
    ...kind,
    from: spot(axis, at, top),
    direction,
    around: around && spot(axis, around, top),
  }));
  piece.bores.push(...bores);
  piece.remove(...bores.map(({ from }) => piece.revolution(drillProfile(kind), from, direction)));
}

export function boltCircle(dice: Dice, centre: Point, radius: number): Point[] {
  const count = dice.oneOf([2, 3, 4, 4, 4, 5, 6, 6, 8, 12]);
  const start = dice.oneOf([0, TURN / 4, TURN / count / 2]);
  return range(count).map((i) => add(centre, polar(start + (i * TURN) / count, radius)));
}

/** One place, a mirrored pair, the four corners, a row or a grid. */
function pattern(dice: Dice, { centre, width, height }: Face, radius: number): Point[] {
  const [x, y] = [width, height].map((side) =>
    dice.chance(0.2) ? 0 : toHalf(Math.max(0, side / 2 - 1.5 * radius - 1) * Math.min(1, dice.real(0.2, 1.3))),
  );
  const [columns, rows] = dice.oneOf([
    [1, 1],
    [1, 1],
    [2, 1],
    [1, 2],
    [2, 2],
    [2, 2],
    [dice.whole(3, 6), 1],
    [dice.whole(3, 4), dice.whole(2, 3)],
  ]);
  const spread = (count: number, reach: number): number[] =>
    count === 1 || !reach
      ? [reach * dice.oneOf([-1, 1])]
      : range(count).map((i) => (i - (count - 1) / 2) * toHalf((2 * reach) / (count - 1)));
  const ys = spread(rows, y);
  return spread(columns, x).flatMap((across) => ys.map((up) => add(centre, { x: across, y: up })));
}

/** Slots, windows and pockets. */
function recess(piece: Workpiece, dice: Dice, face: Face): void {
  const length = Math.max(3, Math.round(Math.min(face.width, face.height) * dice.size(0.05, 0.6)));
  const width = Math.max(1, toHalf(length * dice.real(0.2, 0.9)));
  const radius = Math.hypot(length, width) / 2;
  const places = pattern(dice, face, 0.75 * radius).slice(0, 6);
  if (!claim(face, places, radius)) return;
  const [kind, angle] = [dice.oneOf(['slot', 'slot', 'window', 'window', 'hexagon']), dice.oneOf([0, 0, 2, 2, 1])];
  const corner = dice.chance(0.6) ? toHalf(width * dice.real(0.1, 0.35)) : 0;
  const outline = (at: Point): Corner[] => {
    if (kind === 'slot') return slot(at, Math.max(1, length - width), width, (angle * TURN) / 8);
    if (kind === 'hexagon') return polygon(at, length / 2, 6);
    return angle ? rectangle(at, width, length, corner) : rectangle(at, length, width, corner);
  };
  const depth = face.top - face.bottom;
  const floor = Math.abs(depth) > 3 && dice.chance(0.45) ? face.top - toHalf(depth * dice.real(0.2, 0.7)) : face.bottom;
  const [from, to] = [Math.min(floor, face.top), Math.max(floor, face.top)];
  piece.remove(...places.map((at) => piece.prism(outline(at), face.axis, from, to)));
}

/** Gives a face up to `count` groups of holes and recesses. */
export function perforate(piece: Workpiece, dice: Dice, face: Face, count: number): void {
  const least = Math.min(face.width, face.height);
  for (const _ of range(count)) {
    const small = Math.max(
      1.5,
      toHalf(Math.min(0.55 * least, Math.max(face.width, face.height) * dice.size(0.015, 0.14))),
    );
    const kind = least < 14 ? 'holes' : dice.oneOf(['holes', 'holes', 'holes', 'recess', 'recess', 'bore', 'circle']);
    if (kind === 'holes') drill(piece, dice, face, pattern(dice, face, small / 2), small);
    if (kind === 'recess') recess(piece, dice, face);
    if (kind === 'bore') drill(piece, dice, face, [face.centre], Math.round(least * dice.real(0.2, 0.5)));
    if (kind === 'circle') {
      const places = boltCircle(dice, face.centre, toHalf(least * dice.real(0.25, 0.38)));
      drill(piece, dice, face, places, Math.min(small, toHalf(0.15 * least)), face.centre);
    }
  }
}
