import { type Box, boxCentre, corners, grow } from '../../src/geometry/box.js';
import { add, type Point } from '../../src/geometry/point.js';
import { range } from '../dice.js';
import type { Canvas } from './canvas.js';
import { drawLogo } from './logo.js';
import { phrase } from './words.js';

/** Millimetres beside a title block that its logo may take. */
export const LOGO_ROOM = 55;

/** Writes as much of a text as a cell holds, in its middle or in its upper left corner. */
export function writeIn(canvas: Canvas, cell: Box, text: string, height: number, corner = false): void {
  const [wide, high] = [cell.maxX - cell.minX, cell.maxY - cell.minY];
  const upright = high > 2.5 * wide;
  const size = Math.min(height, 0.7 * Math.min(wide, high));
  const whole = canvas.set(text, size);
  const block = canvas.set(
    text.slice(0, Math.max(1, Math.floor((text.length * (Math.max(wide, upright ? high : 0) - 2)) / whole.width))),
    size,
  );
  const cornered = { x: cell.minX + 0.8 + block.width / 2, y: cell.maxY - 0.7 - size / 2 };
  canvas.write(block, corner && !upright ? cornered : boxCentre(cell), upright ? Math.PI / 2 : 0);
}

export function drawProjectionSign(canvas: Canvas, centre: Point, radius: number): void {
  const { edge, thin } = canvas.office.pens;
  const side = canvas.dice.oneOf([1, -1]);
  const at = (x: number, y: number): Point => add(centre, { x: side * x * radius, y: y * radius });
  canvas.path([at(-2.3, -0.5), at(-0.3, -1), at(-0.3, 1), at(-2.3, 0.5), at(-2.3, -0.5)], 'frame', edge);
  for (const r of [1, 0.5]) canvas.draw({ type: 'circle', centre: at(1.3, 0), radius: r * radius }, 'frame', edge);
  for (const ends of [
    [at(-2.6, 0), at(2.6, 0)],
    [at(1.3, -1.3), at(1.3, 1.3)],
  ])
    canvas.path(ends, 'frame', thin);
}

export function drawGrid(canvas: Canvas, box: Box, columns: number, rows: number, filled: number): void {
  const { dice, office } = canvas;
  const xs = [0, ...range(columns - 1).map((i) => (i + 1 + dice.within(0.3)) / columns), 1].map(
    (t) => box.minX + t * (box.maxX - box.minX),
  );
  const ys = range(rows + 1).map((i) => box.minY + (i * (box.maxY - box.minY)) / rows);
  const pen = dice.chance(0.5) ? office.pens.thin : office.pens.table;
  for (const x of xs.slice(1, -1))
    canvas.path(
      [
        { x, y: box.minY },
        { x, y: box.maxY },
      ],
      'frame',
      office.pens.table,
    );
  for (const y of ys.slice(1, -1))
    canvas.path(
      [
        { x: box.minX, y },
        { x: box.maxX, y },
      ],
      'frame',
      pen,
    );
  const height = dice.real(1.4, office.text);
  for (const i of range(columns))
    for (const j of range(rows))
      if (dice.chance(i === 0 || j === rows - 1 ? 2 * filled : filled))
        writeIn(
          canvas,
          { minX: xs[i], minY: ys[j], maxX: xs[i + 1], maxY: ys[j + 1] },
          dice.chance(0.4) ? `${dice.whole(1, 400) / 4}` : phrase(dice, office, 1),
          height,
        );
}

/** Splits a box again and again, as title blocks are, and gives the cells that are left. */
function divide(canvas: Canvas, box: Box, depth: number): Box[] {
  const { dice, office } = canvas;
  const [wide, high] = [box.maxX - box.minX, box.maxY - box.minY];
  if ((wide < 24 && high < 13) || (depth > 1 && dice.chance(wide > 70 ? 0.15 : 0.3))) return [box];
  if (depth > 0 && high > 14 && wide < 80 && dice.chance(0.3)) {
    drawGrid(
      canvas,
      box,
      Math.max(1, Math.round(wide / dice.real(11, 25))),
      Math.round(high / dice.real(3.5, 6)),
      0.12,
    );
    return [];
  }
  const t = dice.real(0.3, 0.7);
  if (high >= 13 && (wide < 24 || dice.chance(0.55))) {
    const y = box.minY + t * high;
    canvas.path(
      [
        { x: box.minX, y },
        { x: box.maxX, y },
      ],
      'frame',
      office.pens.table,
    );
    return [
      { ...box, maxY: y },
      { ...box, minY: y },
    ].flatMap((half) => divide(canvas, half, depth + 1));
  }
  const x = box.minX + t * wide;
  canvas.path(
    [
      { x, y: box.minY },
      { x, y: box.maxY },
    ],
    'frame',
    office.pens.table,
  );
  return [
    { ...box, maxX: x },
    { ...box, minX: x },
  ].flatMap((half) => divide(canvas, half, depth + 1));
}

/** `entries` are captions with their values. They get the roomiest cells; the others are filled with anything. */
export function drawTitleBlock(canvas: Canvas, box: Box, entries: [string, string][]): void {
  const { dice, office } = canvas;
  canvas.box(box, 'frame', dice.chance(0.6) ? office.pens.border : office.pens.table);
  const areaOf = (cell: Box): number => (cell.maxX - cell.minX) * Math.min(12, cell.maxY - cell.minY);
  const small = dice.real(1.2, 2.2);
  divide(canvas, box, 0)
    .sort((p, q) => areaOf(q) - areaOf(p))
    .forEach((cell, i) => {
      const [wide, high] = [cell.maxX - cell.minX, cell.maxY - cell.minY];
      const [caption, value] = entries[i] ?? [
        dice.chance(0.5) ? phrase(dice, office, 1) : '',
        dice.chance(0.35) ? phrase(dice, office, dice.whole(1, 2)) : '',
      ];
      if (!entries[i] && high > 11 && dice.chance(0.4)) drawLogo(canvas, cell);
      else if (!entries[i] && high > 6 && wide > 16 && dice.chance(0.08))
        drawProjectionSign(canvas, boxCentre(cell), Math.min(0.3 * high, wide / 6, 3.5));
      else {
        if (caption) writeIn(canvas, cell, caption, small, true);
        if (value && high > small + 3)
          writeIn(
            canvas,
            { ...cell, maxY: cell.maxY - small - 0.7 },
            value,
            i < 2 ? dice.real(3, 7) : dice.real(2, 3.5),
          );
      }
    });
  if (!dice.chance(0.45)) return;
  const [corner] = corners(box);
  const beside = {
    minX: corner.x - dice.real(25, LOGO_ROOM),
    minY: corner.y,
    maxX: corner.x,
    maxY: corner.y + (box.maxY - box.minY) * dice.oneOf([1, 1, 0.75]),
  };
  if (dice.chance(0.8)) canvas.box(beside, 'frame', office.pens.table);
  drawLogo(canvas, grow(beside, -1));
}
