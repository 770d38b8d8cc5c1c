import { type Box, boxAround, boxCentre } from '../../../geometry/box.js';
import { dot, type Point, perp, polar, step, sub, times } from '../../../geometry/point.js';
import type { SpatialIndex } from '../../../geometry/spatial-index.js';
import { sum } from '../../../geometry/statistics.js';
import type { Raster } from '../../../model/image.js';
import type { Stroke, TextBox } from '../../../model/tracing.js';
import { pooled, type Spelling } from '../../../ocr/ctc.js';

/** What lettering is read from. */
export interface Page {
  grey: Raster;
  strokes: SpatialIndex<Stroke>;
}

/** A line of lettering that has been read, or several joined. Its box runs from the baseline to the top of capitals. */
export interface Phrase extends TextBox {
  letterHeight: number;
  /** Best first. Their chances add up to 1 at most. */
  spellings: Spelling[];
  /** How surely it is lettering at all. */
  score: number;
  /** The recogniser's mean certainty of a character. */
  legibility: number;
  /** A rule of a table follows it. */
  endsCell?: boolean;
  /** The next value of a chain follows it closely. */
  endsLink?: boolean;
  boxed: number;
  inSymbol: number;
}

/** Spellings of each part that are tried in a join, and of the whole that are kept. */
const JOINED_SPELLINGS = 10;
const KEPT_SPELLINGS = 32;

export const textOf = (phrase: Phrase): string => phrase.spellings[0]?.text ?? '';

export const essenceOf = (text: string): string => text.toLowerCase().replace(/[^\p{L}\d]/gu, '');

/** Spellings that differ only in case, spaces or punctuation say the same. */
export function certaintyOf(phrase: Phrase): number {
  const essence = essenceOf(textOf(phrase));
  return Math.min(1, sum(phrase.spellings.map(({ text, chance }) => (essenceOf(text) === essence ? chance : 0))));
}

/** The point `x` along the text from its centre and `y` down. */
export const pointIn = (box: TextBox, x: number, y: number): Point =>
  step(step(box.centre, polar(box.angle), x), perp(polar(box.angle)), y);

export function placeIn(box: TextBox, point: Point): Point {
  const [offset, along] = [sub(point, box.centre), polar(box.angle)];
  return { x: dot(offset, along), y: dot(offset, perp(along)) };
}

export function holds(box: TextBox, point: Point): boolean {
  const { x, y } = placeIn(box, point);
  return Math.abs(x) <= box.width / 2 && Math.abs(y) <= box.height / 2;
}

export const cornersOf = (box: TextBox): Point[] =>
  [-0.5, 0.5].flatMap((x) => [-0.5, 0.5].map((y) => pointIn(box, x * box.width, y * box.height)));

/** Where `other`, which is nearly parallel, lies as seen from `phrase`: in its letter heights, from its centre. */
export function seenFrom(phrase: Phrase, other: TextBox): Box {
  const frame = other.width > phrase.width ? { ...phrase, angle: other.angle } : phrase;
  const { x, y } = placeIn(frame, other.centre);
  const [wide, high] = [other.width / 2, other.height / 2];
  return boxAround([-1, 1].map((side) => times({ x: x + side * wide, y: y + side * high }, 1 / phrase.letterHeight)));
}

/** The same spellings, with chances that add up to `total`. */
export function scaledTo(total: number, spellings: Spelling[]): Spelling[] {
  const factor = total / sum(spellings.map(({ chance }) => chance));
  return spellings.map(({ text, chance }) => ({ text, chance: chance * factor }));
}

/** Both as one phrase, at the letter height of `main`. `spell` joins a spelling of each, or refuses the pair. */
export function join(main: Phrase, other: Phrase, spell: (main: string, other: string) => string | undefined): Phrase {
  const frame = other.width > main.width ? { ...main, angle: other.angle } : main;
  const extent = boxAround([main, other].flatMap(cornersOf).map((corner) => placeIn(frame, corner)));
  const pairs = main.spellings.slice(0, JOINED_SPELLINGS).flatMap((first) =>
    other.spellings.slice(0, JOINED_SPELLINGS).flatMap((second) => {
      const text = spell(first.text, second.text);
      return text === undefined ? [] : [{ text, chance: first.chance * second.chance }];
    }),
  );
  return {
    ...frame,
    centre: pointIn(frame, boxCentre(extent).x, boxCentre(extent).y),
    width: extent.maxX - extent.minX,
    height: extent.maxY - extent.minY,
    spellings: pooled(pairs).slice(0, KEPT_SPELLINGS),
    endsCell: other.endsCell,
    endsLink: other.endsLink,
    score: Math.max(main.score, other.score),
    legibility: (main.legibility * main.width + other.legibility * other.width) / (main.width + other.width),
  };
}
