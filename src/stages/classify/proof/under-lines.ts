import type { Point } from '../../../geometry/point.js';
import type { Shape } from '../../../geometry/shape.js';
import { apply, type Matrix } from '../../../geometry/transform.js';
import type { Raster } from '../../../model/image.js';
import { pointsAlong } from './bare-ink.js';

/** A stretch of a line that is all on ink, or all on paper. */
export interface Spell {
  inked: boolean;
  points: Point[];
  length: number;
}

/** Pixels between the places where a line is held against the scan. */
const PITCH = 1.5;

function hasInk({ width, height, data }: Raster, { x, y }: Point, reach: number): boolean {
  for (let row = Math.max(0, Math.floor(y - reach)); row <= Math.min(height - 1, y + reach); row++)
    for (let column = Math.max(0, Math.floor(x - reach)); column <= Math.min(width - 1, x + reach); column++)
      if (data[row * width + column]) return true;
  return false;
}

/** What lies under a shape, from end to end. Ink counts within `reach` of it. */
export function spellsUnder(shape: Shape, ink: Raster, toBitmap: Matrix, reach: number): Spell[] {
  const spells: Spell[] = [];
  for (const p of pointsAlong(shape, PITCH)) {
    const inked = hasInk(ink, apply(toBitmap, p), reach);
    if (spells.at(-1)?.inked !== inked) spells.push({ inked, points: [], length: 0 });
    const spell = spells[spells.length - 1];
    const last = spell.points.at(-1) ?? p;
    spell.length += Math.hypot(p.x - last.x, p.y - last.y);
    spell.points.push(p);
  }
  return spells;
}
