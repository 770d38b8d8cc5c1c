import { add, type Point, perp, step, sub, times, unit } from '../../src/geometry/point.js';
import { type Dice, range } from '../dice.js';
import { drill, type Face, perforate } from './holes.js';
import { type Corner, freeOutline, polygon, rectangle, toHalf, toothed, workedRectangle } from './outline.js';
import type { Axis, Solid, Workpiece } from './workpiece.js';

const ORIGIN = { x: 0, y: 0 };

const faceOf = (axis: Axis, top: number, bottom: number, width: number, height: number, centre = ORIGIN): Face => ({
  axis,
  top,
  bottom,
  centre,
  width,
  height,
  taken: [],
});

/** A flat part that is cut from sheet or plate, with z through its thickness. */
export function platePart(piece: Workpiece, dice: Dice): void {
  const width = dice.whole(40, 180, 2);
  const kind = dice.oneOf([
    'worked',
    'worked',
    'worked',
    'worked',
    'worked',
    'free',
    'free',
    'disc',
    'toothed',
    'polygon',
  ]);
  const height = kind === 'worked' || kind === 'free' ? 2 * Math.round((width * dice.size(0.2, 1)) / 2) : width;
  const thickness = Math.max(1, toHalf(width * dice.size(0.008, 0.2)));
  const outlines: Record<string, () => Corner[]> = {
    worked: () => workedRectangle(dice, width, height),
    free: () => freeOutline(dice, width, height),
    toothed: () => toothed(dice, width / 2),
    polygon: () => polygon(ORIGIN, width / 2, dice.oneOf([5, 6, 8])).map((at) => ({ ...at, radius: width / 20 })),
  };
  piece.add(
    kind === 'disc' ? piece.cylinder(ORIGIN, width, 2, 0, thickness) : piece.prism(outlines[kind](), 2, 0, thickness),
  );
  if (thickness > 2 && dice.chance(0.45))
    piece.breakEdges(dice.oneOf(['fillet', 'chamfer'] as const), dice.oneOf([0.3, 0.5, 0.8, 1, 1.5]), thickness);
  const usable = kind === 'worked' ? 0.95 : 0.65;
  const face = faceOf(2, thickness, 0, usable * width, usable * height);
  if (thickness > 2 && dice.chance(0.25)) {
    const [diameter, top] = [Math.round(height * dice.real(0.2, 0.45)), thickness + dice.whole(1, 12)];
    piece.add(piece.cylinder(ORIGIN, diameter, 2, thickness, top));
    drill(piece, dice, { ...face, top, taken: [] }, [ORIGIN], Math.round(diameter * dice.real(0.4, 0.8)));
    face.taken.push({ at: ORIGIN, radius: diameter / 2 });
  }
  perforate(piece, dice, face, dice.whole(2, 7));
  if (dice.chance(0.25)) piece.breakEdges(dice.oneOf(['fillet', 'chamfer']), dice.oneOf([0.3, 0.5]), thickness);
  if (thickness > 6 && kind === 'worked' && dice.chance(0.5)) {
    const edge = faceOf(1, -height / 2, Math.round(-0.2 * height), thickness, width, { x: thickness / 2, y: 0 });
    perforate(piece, dice, edge, 1);
  }
}

/** A block that is milled from two or three sides. */
export function blockPart(piece: Workpiece, dice: Dice): void {
  const width = dice.whole(30, 110, 2);
  const [depth, height] = range(2).map(() => 2 * Math.round((width * dice.real(0.2, 0.8)) / 2));
  piece.add(piece.prism(workedRectangle(dice, width, depth), 2, -height / 2, height / 2));
  if (dice.chance(0.6)) piece.keep(piece.prism(workedRectangle(dice, height, 1.6 * width), 1, -depth, depth));
  if (dice.chance(0.4)) piece.keep(piece.prism(workedRectangle(dice, depth, height), 0, -width, width));
  for (const _ of range(dice.whole(0, 2))) {
    const at = { x: dice.oneOf([-1, 0, 1]) * Math.round(0.4 * width), y: 0 };
    const channel = rectangle(at, 2 * Math.round(width * dice.real(0.05, 0.25)), 2 * depth);
    piece.remove(piece.prism(channel, 2, Math.round(height * dice.real(-0.2, 0.4)), height));
  }
  if (dice.chance(0.4)) {
    const slope = dice.oneOf([30, 45, 45, 60, 135]);
    const slanted = (tool: Solid): Solid => tool.rotate(slope, [0, 0, 0], [0, 1, 0]);
    const level = Math.round(0.42 * Math.max(width, height));
    piece.remove(slanted(piece.prism(rectangle(ORIGIN, 4 * width, 4 * width), 2, level, 3 * level)));
    piece.remove(slanted(piece.prism(rectangle(ORIGIN, 0.2 * width, 4 * width), 2, level - 2, 3 * level)));
    const places = dice.oneOf([[0], [-1, 1]]).map((side) => ({ x: 0, y: (side * depth) / 4 }));
    piece.remove(...places.map((at) => slanted(piece.cylinder(at, Math.ceil(depth / 6), 2, 0, 2 * level))));
  }
  perforate(piece, dice, faceOf(2, height / 2, -height / 2, width, depth), dice.whole(1, 4));
  perforate(piece, dice, faceOf(1, -depth / 2, depth / 2, height, width), dice.whole(0, 2));
  perforate(piece, dice, faceOf(0, width / 2, dice.oneOf([0, -width / 2]), depth, height), dice.whole(0, 1));
}

/** Both faces of a strip that is bent along a path, which its left face follows. */
function strip(path: Point[], thickness: number, inside: number): Corner[] {
  const normals = path.slice(1).map((p, i) => perp(unit(sub(p, path[i]))));
  const sides = path.map((p, i): [Corner, Corner] => {
    const [before, after] = [normals[i - 1] ?? normals[0], normals[i] ?? normals[i - 1]];
    const turn = before.x * after.y - before.y * after.x;
    const mitre = times(add(before, after), 1 / (1 + before.x * after.x + before.y * after.y));
    const radii = turn ? [inside, inside + thickness] : [0, 0];
    return [
      { ...p, radius: radii[turn > 0 ? 0 : 1] },
      { ...step(p, mitre, -thickness), radius: radii[turn > 0 ? 1 : 0] },
    ];
  });
  return [...sides.map(([left]) => left), ...sides.map(([, right]) => right).reverse()];
}

/** An angle, a channel or a hat of bent sheet, running along x. */
export function bentPart(piece: Workpiece, dice: Dice): void {
  const [length, base, rise] = [dice.whole(30, 130, 2), dice.whole(24, 70, 2), dice.whole(16, 50)];
  const thickness = dice.oneOf([0.8, 1, 1.5, 2, 2, 3, 4]);
  const lean = dice.chance(0.2) ? rise : 0;
  const foot = dice.whole(14, 25);
  const flange = (side: number, kind: string): Point[] => {
    const top = { x: side * (base / 2 + lean), y: kind === 'down' ? -rise : rise };
    return kind === 'none' ? [] : kind === 'lip' ? [top, { x: top.x + side * foot, y: rise }] : [top];
  };
  const path = [
    ...flange(-1, dice.oneOf(['none', 'up', 'up', 'down', 'lip'])).reverse(),
    { x: -base / 2, y: 0 },
    { x: base / 2, y: 0 },
    ...flange(1, dice.oneOf(['up', 'up', 'lip'])),
  ];
  piece.add(piece.prism(strip(path, thickness, dice.oneOf([1, 1.5]) * thickness), 0, -length / 2, length / 2));
  perforate(piece, dice, faceOf(2, 0, -thickness, length, base - 3 * thickness), dice.whole(1, 4));
  const wall = faceOf(1, base / 2 + thickness, base / 2, rise - 3 * thickness, length, { x: toHalf(rise / 2), y: 0 });
  if (!lean) perforate(piece, dice, wall, dice.whole(1, 2));
}

/** A bearing bracket: a foot, a web with a boss on it, and a rib. */
export function castPart(piece: Workpiece, dice: Dice): void {
  const [width, depth, foot] = [dice.whole(60, 130, 2), dice.whole(30, 60, 2), dice.whole(6, 14)];
  const [rise, boss, web] = [dice.whole(30, 65), dice.whole(20, 40, 2), dice.whole(6, 12)];
  piece.add(piece.prism(rectangle(ORIGIN, width, depth, dice.whole(0, 10)), 2, 0, foot));
  if (dice.chance(0.5)) piece.breakEdges('fillet', 2, foot);
  const [back, spread] = [depth / 2 - dice.whole(0, 4, 4), dice.chance(0.5) ? boss / 2 - 2 : Math.round(0.28 * width)];
  const cheek = [
    { x: foot / 2, y: -spread },
    { x: rise, y: 2 - boss / 2 },
    { x: rise, y: boss / 2 - 2 },
    { x: foot / 2, y: spread },
  ];
  piece.add(piece.prism(cheek, 1, back - web, back));
  const [centre, front] = [{ x: rise, y: 0 }, back - web - dice.whole(3, 16)];
  piece.add(piece.cylinder(centre, boss, 1, front, back + 2));
  const rib = [
    { x: 4 - depth / 2, y: foot / 2 },
    { x: back - 1, y: foot / 2 },
    { x: back - 1, y: rise - boss / 2 + 2 },
    { x: front + 1, y: rise - boss / 2 + 2 },
  ];
  if (dice.chance(0.7)) piece.add(piece.prism(rib, 0, -web / 2, web / 2));
  drill(
    piece,
    dice,
    faceOf(1, front, back + 2, boss, boss, centre),
    [centre],
    Math.round(boss * dice.real(0.45, 0.75)),
  );
  const feet = [-1, 1].flatMap((side) =>
    (depth > 44 ? [-1, 1] : [0]).map((row) => ({ x: side * (width / 2 - 10), y: row * (depth / 2 - 11) })),
  );
  drill(piece, dice, faceOf(2, foot, 0, width, depth), feet, dice.whole(6, 12));
}
