import type { Box } from '../../../geometry/box.js';
import type { Point } from '../../../geometry/point.js';

/** One line of lettering on an upright sheet. */
export interface Caption {
  text: string;
  centre: Point;
  letterHeight: number;
  width?: number;
}

export type CellAt = (p: Point) => Box | undefined;

export const sameCell = (p?: Box, q?: Box): boolean =>
  !!p && !!q && Math.abs(p.minX - q.minX) + Math.abs(p.minY - q.minY) < 0.25 * (p.maxY - p.minY);

/** The largest lettering of a cell, in reading order. */
export function entryOf(captions: Caption[]): string | undefined {
  const tallest = Math.max(...captions.map((one) => one.letterHeight));
  const lines = captions.filter((one) => one.letterHeight > 0.7 * tallest && /[\p{L}\d]/u.test(one.text));
  const top = Math.max(...lines.map((one) => one.centre.y));
  const row = (one: Caption): number => Math.round((top - one.centre.y) / tallest);
  lines.sort((p, q) => row(p) - row(q) || p.centre.x - q.centre.x);
  return lines.map((one) => one.text.replace(/^[[|]\s|\s[\]|]$/g, '')).join(' ') || undefined;
}
