import { type Box, boxAround, grow } from '../../src/geometry/box.js';
import { stretch, tangentAt } from '../../src/geometry/carrier.js';
import { add, distance, type Point, perp, polar, step, sub, TURN, times, unit } from '../../src/geometry/point.js';
import { direction, type Line, lengthOf, pointAt } from '../../src/geometry/shape.js';
import { sum } from '../../src/geometry/statistics.js';
import { CELL_RULE, CHARACTERISTIC_SIGNS } from '../../src/model/tolerance-frame.js';
import { range } from '../dice.js';
import { type Canvas, outlineOf } from './canvas.js';
import { bestLeader, drawLeader, slantOf } from './leaders.js';
import { phrase } from './words.js';

/** A straight edge or extension line for a symbol to stand on, with a point of it and the way out from there. */
export function footing({ lines, dice }: Canvas, view: Box): [Point, Point] | undefined {
  const straight = lines.filter(
    ({ shape, role }) => (role === 'edge' || role === 'extension') && shape.type === 'line' && lengthOf(shape) > 5,
  );
  if (!straight.length) return undefined;
  const shape = dice.oneOf(straight).shape as Line;
  const [at, normal] = [pointAt(shape, dice.real(0.2, 0.8)), perp(direction(shape))];
  const middle = { x: (view.minX + view.maxX) / 2, y: (view.minY + view.maxY) / 2 };
  return [at, distance(add(at, normal), middle) > distance(at, middle) ? normal : times(normal, -1)];
}

/** A row of boxed cells about a centre. */
export function drawCells(canvas: Canvas, cells: string[], centre: Point): void {
  const { text, pens } = canvas.office;
  const blocks = cells.map((cell) => canvas.set(cell));
  const widths = blocks.map(({ width }) => Math.max(2 * text, width + text));
  let left = centre.x - widths.reduce((total, width) => total + width) / 2;
  blocks.forEach((block, i) => {
    canvas.box(
      { minX: left, minY: centre.y - text, maxX: left + widths[i], maxY: centre.y + text },
      'symbol',
      pens.thin,
    );
    canvas.write(block, { x: left + widths[i] / 2, y: centre.y });
    left += widths[i];
  });
  if (cells.length > 1) canvas.texts[canvas.texts.length - cells.length].frame = cells.join(CELL_RULE);
}

/** A tolerance of form has no datum. */
function frameCells({ dice, office }: Canvas): string[] {
  const sign = dice.oneOf([...CHARACTERISTIC_SIGNS]);
  const modifier = (chance: number): string => (dice.chance(chance) ? dice.oneOf([...'ⓂⓂⓂⓁⓅⓈ']) : '');
  const value = `0${office.decimalSign}${dice.oneOf(['1', '2', '5', '02', '05', '08', '25', '003', '016'])}`;
  const datums = '⏤⏥○⌭'.includes(sign) ? [] : [...dice.oneOf(['ABC', 'BAD', 'CEF', 'DBA']).slice(0, dice.whole(1, 3))];
  return [sign, dice.oneOf(['', 'Ø']) + value + modifier(0.3), ...datums.map((letter) => letter + modifier(0.1))];
}

export function drawToleranceFrame(canvas: Canvas, view: Box, [tip, out]: [Point, Point]): void {
  const { dice, office } = canvas;
  const rows = range(dice.chance(0.2) ? 2 : 1).map(() => frameCells(canvas));
  const widths = rows.map((cells) =>
    sum(cells.map((cell) => Math.max(2 * office.text, canvas.set(cell).width + office.text))),
  );
  const room = { ...canvas.set('0'), width: widths[0] - 0.6 * office.text, height: 2 * office.text };
  const { points, centre } = bestLeader(canvas, room, view, () => [tip, out], false, false);
  const centres = widths.map((width, row) => add(centre, { x: (width - widths[0]) / 2, y: -2 * row * office.text }));
  const isClear = (row: number): boolean =>
    canvas.hasRoom({ block: { ...room, width: widths[row] }, centre: centres[row], angle: 0 });
  const clear = rows.filter((_, row) => isClear(0) && isClear(row));
  if (!clear.length) return;
  canvas.path(points, 'leader');
  canvas.arrow(tip, times(out, -1));
  for (const [row, cells] of clear.entries()) drawCells(canvas, cells, centres[row]);
}

function drawDatum(canvas: Canvas, _: Box, [foot, out]: [Point, Point]): void {
  const { dice, office } = canvas;
  const { text, pens } = office;
  const triangle = [
    step(foot, perp(out), 0.5 * text),
    step(foot, out, 0.85 * text),
    step(foot, perp(out), -0.5 * text),
  ];
  const end = step(foot, out, text * dice.real(1.6, 3.5));
  canvas.path(triangle, 'symbol', pens.thin);
  if (dice.chance(0.8)) canvas.fill(triangle, 'symbol');
  canvas.path([triangle[1], end], 'symbol', pens.thin);
  drawCells(canvas, [dice.oneOf([...'ABC'])], step(end, out, text));
}

export function drawRoughness(canvas: Canvas, _: Box, [foot, out]: [Point, Point]): void {
  const { dice, office } = canvas;
  const { text, pens } = office;
  const up = out.y - out.x > 0 ? out : times(out, -1);
  const right = times(perp(up), -1);
  const at = (x: number, y: number): Point => step(step(foot, right, x * text), up, y * text);
  if (dice.chance(0.2)) {
    for (const i of range(dice.whole(1, 3)))
      canvas.path([at(i, 0), at(i - 0.5, 0.87), at(i + 0.5, 0.87), at(i, 0)], 'symbol', pens.thin);
    return;
  }
  const flagged = dice.chance(0.5);
  const block = canvas.set(
    `${flagged ? 'Ra ' : ''}${dice.oneOf(['0.8', '1.6', '3.2', '6.3']).replace('.', office.decimalSign)}`,
    0.8 * text,
  );
  const width = block.width / text;
  canvas.path([at(-0.7, 1.2), foot, at(1.5, 2.6), ...(flagged ? [at(2 + width, 2.6)] : [])], 'symbol', pens.thin);
  if (dice.chance(0.6)) canvas.path([at(-0.7, 1.2), at(0.7, 1.2)], 'symbol', pens.thin);
  canvas.write(block, flagged ? at(1.7 + width / 2, 1.9) : at(0.7 - width / 2, 1.9), Math.atan2(right.y, right.x));
}

function drawBalloon(canvas: Canvas, view: Box, [tip]: [Point, Point]): void {
  const { dice, office } = canvas;
  const block = canvas.set(`${dice.whole(1, 14)}`);
  const { points, out } = bestLeader(canvas, block, view, () => [tip, polar(slantOf(canvas))], false, false);
  const radius = office.text * dice.real(1.1, 1.6);
  const centre = step(points[1], out, radius);
  canvas.path(points.slice(0, 2), 'leader');
  canvas.arrow(tip, times(out, -1));
  const oval = {
    type: 'ellipse',
    centre,
    major: times(perp(out), 1.5 * radius),
    ratio: 1 / 1.5,
    start: 0,
    sweep: TURN,
  } as const;
  canvas.draw(dice.chance(0.25) ? oval : { type: 'circle', centre, radius }, 'symbol', office.pens.thin);
  canvas.write(block, centre);
}

function drawRemark(canvas: Canvas, view: Box, [tip]: [Point, Point]): void {
  const { dice, office } = canvas;
  const block = canvas.set(
    range(dice.whole(1, 2))
      .map(() => phrase(dice, office, dice.whole(1, 3)))
      .join('\n'),
  );
  const leader = bestLeader(canvas, block, view, () => [tip, polar(slantOf(canvas))]);
  if (!canvas.hasRoom(leader)) return;
  drawLeader(canvas, leader, 'leader');
  for (const _ of range(dice.oneOf([0, 0, 1, 2]))) {
    const [[other], knee] = [footing(canvas, view) ?? [tip], leader.points[1]];
    canvas.path([other, knee], 'leader');
    canvas.arrow(other, unit(sub(other, knee)));
  }
}

/** Tolerance frames, datums, roughness marks, balloons and remarks, and a box round a basic value. */
export function drawSymbols(canvas: Canvas, view: Box, count: number): void {
  const { dice, office } = canvas;
  for (const _ of range(count)) {
    const place = footing(canvas, view);
    if (place)
      dice.oneOf([drawToleranceFrame, drawDatum, drawRoughness, drawBalloon, drawRemark, drawRemark])(
        canvas,
        view,
        place,
      );
  }
  const values = canvas.texts.filter(({ dimension, angle }) => dimension && Math.abs(Math.sin(2 * angle)) < 0.01);
  if (count && values.length && dice.chance(0.2))
    canvas.box(grow(boxAround(outlineOf(dice.oneOf(values))), 0.25 * office.text), 'symbol', office.pens.thin);
}

/** The trace of a cutting plane from `a` to `b`, looked at along `sight`. */
export function drawCuttingPlane(canvas: Canvas, a: Point, b: Point, sight: Point, letter: string): void {
  const { dice, office } = canvas;
  const { text, pens, arrow } = office;
  const u = unit(sub(b, a));
  const over = text * dice.real(dice.chance(0.2) ? -1.5 : 0.8, 4);
  const style = dice.oneOf(['whole', 'whole', 'ends', 'ends', 'both']);
  const [shaft, size, stub] = [text * dice.real(1.8, 3.5), dice.real(1, 1.8), text * dice.real(1.2, 3)];
  const towards = office.standard !== 'ansi' && dice.chance(0.65);
  const bold = { ...pens.section, dashes: undefined };
  const stem = dice.chance(0.5) ? bold : pens.thin;
  const block = canvas.set(letter, text * dice.real(1, 1.7));
  const isHollow = dice.chance(0.15);
  const tips = [step(a, u, -over), step(b, u, over)];
  if (style !== 'ends')
    canvas.path(tips, style === 'both' ? 'centre' : 'symbol', style === 'both' ? pens.centre : pens.section);
  tips.forEach((end, i) => {
    const inwards = times(u, i ? -1 : 1);
    if (style !== 'whole') canvas.path([end, step(end, inwards, stub)], 'symbol', bold);
    const root = towards ? step(end, inwards, 0.3 * stub) : end;
    const [tail, tip] = towards ? [step(root, sight, -shaft), root] : [root, step(root, sight, shaft)];
    const barbs = [1, -1].map((side) =>
      step(step(tip, sight, -size * arrow.length), u, side * size * arrow.halfWidth * 1.3),
    );
    canvas.path([tail, step(tip, sight, -0.5 * arrow.length)], 'symbol', stem);
    if (isHollow) canvas.path([tip, ...barbs, tip], 'symbol', pens.thin);
    else canvas.fill([tip, ...barbs], 'symbol');
    canvas.write(block, step(towards ? tail : tip, inwards, -block.height));
  });
}

/** The ring that picks out a detail, with its letter. */
export function drawDetailRing(canvas: Canvas, centre: Point, radius: number, letter: string): void {
  const { dice, office } = canvas;
  const pen = dice.oneOf([office.pens.thin, office.pens.thin, office.pens.thin, office.pens.centre]);
  const [angle, block] = [slantOf(canvas), canvas.set(letter, 1.2 * office.text)];
  const open = office.standard === 'ansi' && radius > 2 * office.text;
  const gap = open ? office.text : 0;
  const ring = stretch({ type: 'circle', centre, radius }, angle * radius + gap, (angle + TURN) * radius - gap);
  canvas.draw(ring, 'symbol', pen);
  canvas.write(block, step(centre, polar(angle), radius + (open ? 0 : 1.3 * office.text)));
  for (const t of open ? [0, 1] : []) {
    const [tip, back] = [pointAt(ring, t), times(tangentAt(ring, pointAt(ring, t)), t ? -1 : 1)];
    canvas.fill(
      [
        tip,
        ...[1, -1].map((side) => step(step(tip, back, office.arrow.length), perp(back), side * office.arrow.halfWidth)),
      ],
      'symbol',
    );
  }
}
