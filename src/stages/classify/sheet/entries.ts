import type { Box } from '../../../geometry/box.js';
import type { Point } from '../../../geometry/point.js';
import type { TitleBlock } from '../../../model/title-block.js';

/** One line of lettering on an upright sheet. */
export interface Caption {
  text: string;
  centre: Point;
  letterHeight: number;
  width?: number;
  /** The chance that the text is read right. Missing means sure. */
  certainty?: number;
}

export type CellAt = (p: Point) => Box | undefined;

export type Field = keyof TitleBlock;

/** What a field of the title block says, and the lines that say it. */
export interface Entry {
  text: string;
  confidence: number;
  lines: Caption[];
}
export type Entries = Partial<Record<Field, Entry>>;

export const sameCell = (p?: Box, q?: Box): boolean =>
  !!p && !!q && Math.abs(p.minX - q.minX) + Math.abs(p.minY - q.minY) < 0.25 * (p.maxY - p.minY);

/** The largest lettering of a cell, in reading order. `belief` is the chance that it is the cell that is looked for. */
export function entryOf(captions: Caption[], belief: number): Entry | undefined {
  const written = captions.filter((one) => /[\p{L}\d]/u.test(one.text));
  // A stray sign may be taller than the entry beside it.
  const longer = written.filter(({ text }) => text.length > 2);
  const tallest = Math.max(...(longer.length ? longer : written).map((one) => one.letterHeight));
  const lines = written.filter((one) => one.letterHeight > 0.7 * tallest && one.letterHeight < 1.4 * tallest);
  const top = Math.max(...lines.map((one) => one.centre.y));
  const row = (one: Caption): number => Math.round((top - one.centre.y) / tallest);
  lines.sort((p, q) => row(p) - row(q) || p.centre.x - q.centre.x);
  const text = lines.map((one) => one.text.replace(/^[[|]\s|\s[\]|]$/g, '')).join(' ');
  const confidence = lines.reduce((chance, { certainty = 1 }) => chance * certainty, belief);
  return text ? { text, confidence, lines } : undefined;
}
