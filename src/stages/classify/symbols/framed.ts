import { type Point, polar, step } from '../../../geometry/point.js';
import { pointAt } from '../../../geometry/shape.js';
import type { SpatialIndex } from '../../../geometry/spatial-index.js';
import { sum } from '../../../geometry/statistics.js';
import type { Lettering } from '../../../model/tracing.js';
import { distanceToText, inTextFrame, type Mark } from '../marks.js';
import type { Boxed } from './boxes.js';
import type { Field, Sign } from './sign.js';
import { datumFoot, leadersFrom } from './stems.js';

/** The width of a letter, over its height. */
const LETTER_WIDTH = 0.75;

/** A number in the middle of a single cell. A small one off the middle has a symbol beside it whose wall has faded. */
export const isBasic = ({ outline, walls, letterings }: Boxed): boolean =>
  !walls.length &&
  letterings.some(({ text, readings }) => readings[0]?.confidence > 0.2 && /\d/.test(text)) &&
  (letterings.some(({ readings }) => readings[0]?.callout.value >= 1) ||
    Math.abs(sum(letterings.map(({ centre }) => inTextFrame(outline, centre).x))) <
      0.4 * outline.height * letterings.length);

/** A tolerance frame that was read as one line: each word goes into its cell, and the symbol keeps its strokes. */
function byCells(
  { outline, walls, letterings }: Boxed,
  strokes: SpatialIndex<Mark>,
): { marks: Mark[]; written?: Lettering[] } {
  const [whole] = letterings;
  const words = whole?.text.split(/[\s|]+/).filter((word) => word);
  if (letterings.length !== 1 || !walls.length || words.length !== walls.length + 1) return { marks: [] };
  const along = (at: number): Point => step(outline.centre, polar(outline.angle), at);
  const places = [-outline.width / 2, ...walls, outline.width / 2]
    .map((at) => inTextFrame(whole, along(at)).x)
    .sort((p, q) => p - q);
  const cells = words.map((text, i) => ({
    ...whole,
    text,
    readings: [],
    centre: step(whole.centre, polar(whole.angle), (places[i] + places[i + 1]) / 2),
    width: places[i + 1] - places[i],
  }));
  const symbol = { ...cells[0], height: outline.height };
  const marks = strokes
    .near(symbol.centre, symbol.width / 2)
    .filter(({ shape }) => [0, 0.5, 1].every((t) => !distanceToText(symbol, pointAt(shape, t))));
  const written = cells.slice(1).map((cell) => ({
    ...cell,
    width: Math.min(0.85 * cell.width, LETTER_WIDTH * cell.letterHeight * cell.text.length),
  }));
  return { marks, written };
}

/** A tolerance frame or a datum, with the line to what it speaks of. */
export function framedSign(box: Boxed, field: Field, strokes: SpatialIndex<Mark>): Sign {
  const { outline, walls, marks, letterings } = box;
  const gapTo = (p: Point): number => distanceToText(outline, p);
  const isDatum = !walls.length && outline.width < 1.5 * outline.height;
  const stem = (isDatum ? datumFoot : leadersFrom)(gapTo, marks, field);
  const cells = byCells(box, strokes);
  // Digits in a plain box are a dimension that was badly read, and must not go unnoticed.
  const isPlain = !walls.length && !isDatum && !letterings.some(({ readings }) => readings[0]?.callout.value < 1);
  return { ...stem, ...cells, marks: [...marks, ...stem.marks, ...cells.marks], mute: isPlain ? [] : letterings };
}
