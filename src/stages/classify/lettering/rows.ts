import { type Box, grow, unite } from '../../../geometry/box.js';
import { DisjointSets } from '../../../geometry/disjoint-sets.js';
import { spatialIndex } from '../../../geometry/spatial-index.js';
import { median, quantile } from '../../../geometry/statistics.js';
import type { Raster } from '../../../model/image.js';
import { CLEAR_CORE, type FoundLine } from '../../../ocr/cores.js';
import { pointIn } from './phrase.js';
import { isRuled } from './ruling.js';

/** Glyphs that stand side by side, as a line to be read. */
export interface Row extends FoundLine {
  glyphs: number;
}

/** In pixels. What is lower is a dot or a dash, or cannot be read. */
const LOWEST_LETTER = 7;
/** In heights of the taller neighbour: the widest space, and the least height of the lower one. */
const [WIDEST_SPACE, SMALL_LETTER] = [1.15, 0.5];
/** Neighbours share this much of the height of the lower one. */
const SHARED = 0.65;

const heightOf = ({ minY, maxY }: Box): number => maxY - minY;

function lineOf(letters: Box[], angle: number): Row {
  const baseline = quantile(
    letters.map(({ maxY }) => maxY),
    0.35,
  );
  const rises = letters.map(({ minY }) => baseline - minY);
  const tallest = quantile(rises, 0.95);
  const height = median(rises.filter((rise) => rise > 0.85 * tallest));
  const { minX, maxX } = unite(letters);
  const origin = { centre: { x: 0, y: 0 }, angle, width: 0, height: 0 };
  const centre = pointIn(origin, (minX + maxX) / 2, baseline - height / 2);
  return {
    centre,
    angle,
    width: maxX - minX,
    height,
    score: CLEAR_CORE,
    boxed: 0,
    inSymbol: 0,
    glyphs: letters.length,
  };
}

/** The rows that glyphs make along `angle`. A row ends at a rule of a table, unless a word runs across that. */
export function rowsOf(glyphs: Box[], angle: number, grey: Raster): Row[] {
  const letters = glyphs.filter((box) => heightOf(box) >= LOWEST_LETTER);
  const index = spatialIndex([...letters.keys()], (i) => letters[i]);
  const marks = spatialIndex(glyphs, (box) => box);
  const sets = new DisjointSets(letters.length);
  for (const [i, one] of letters.entries()) {
    for (const j of index.within({ ...one, maxX: one.maxX + 3 * heightOf(one) })) {
      const other = letters[j];
      const [low, high] = [heightOf(one), heightOf(other)].sort((a, b) => a - b);
      const shared = Math.min(one.maxY, other.maxY) - Math.max(one.minY, other.minY);
      if (other.minX <= one.minX || low < SMALL_LETTER * high || shared < SHARED * low) continue;
      const gap = other.minX - one.maxX;
      // A dash, a colon or an underscore parts the gap in two.
      const between = marks
        .within(grow(unite([one, other]), 0.2 * high))
        .filter((box) => box.minX > one.maxX && box.maxX < other.minX && heightOf(box) < 0.3 * high);
      const { minX, maxX } = unite(between);
      if ((between.length ? Math.max(minX - one.maxX, other.minX - maxX, gap / 2) : gap) > WIDEST_SPACE * high)
        continue;
      const start = one.maxX - one.minX;
      if (gap < 0.3 * high || !isRuled(grey, lineOf([one, other], angle), start, start + gap)) sets.join(i, j);
    }
  }
  return sets.groups().map((group) =>
    lineOf(
      group.map((i) => letters[i]),
      angle,
    ),
  );
}
