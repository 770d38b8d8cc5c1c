import { contains, diagonal, grow, unite } from '../../../geometry/box.js';
import { fitLine, offsetFrom } from '../../../geometry/fit.js';
import { boxOf, ends, lengthOf } from '../../../geometry/shape.js';
import {
  indexOf,
  isLine,
  type LineMark,
  type Mark,
  type Measures,
  markLength,
  slant,
  touching,
  without,
} from '../marks.js';

/** A fold shows in at least this many pieces, over this share of the diagonal of all that is drawn. */
const FEWEST_PIECES = 4;
const LEAST_SPAN = 0.5;
/** Text heights by which a fold wanders from a straight line. */
const WANDER = 0.3;
/** Only the longest pieces are tried as the start of a fold. */
const MOST_SEEDS = 20;

/** What binarise left of a fold: pieces of one line across the sheet that start and stop nowhere in particular. */
export function foldsAmong(marks: Mark[], everything: Mark[], { text, slack }: Measures): Mark[] {
  const index = indexOf(everything);
  const isAdrift = (mark: LineMark): boolean =>
    ends(mark.shape).some((p) =>
      touching(index, p, 3 * slack).every((other) => isLine(other) && slant(other.shape, mark.shape) < 0.1),
    );
  const pieces = marks.filter(isLine).filter(isAdrift);
  const least = LEAST_SPAN * diagonal(unite(everything.map((mark) => boxOf(mark.shape))));
  const part = grow(unite(without(marks, pieces).map((mark) => boxOf(mark.shape))), 3 * text);
  const seeds = pieces.toSorted((p, q) => markLength(q) - markLength(p)).slice(0, MOST_SEEDS);
  const folds = seeds.flatMap((seed) => {
    let [axis, row] = [seed.shape, [seed]];
    // Each round reaches further, along a better direction.
    for (const give of [4, 2, 1]) {
      const along = axis;
      row = pieces.filter(
        ({ shape }) =>
          ends(shape).every((p) => Math.abs(offsetFrom(along, p)) < give * WANDER * text) && slant(shape, along) < 0.1,
      );
      if (row.length < FEWEST_PIECES) return [];
      axis = fitLine(row.flatMap(({ shape }) => ends(shape)));
    }
    // Unlike a hidden edge, it does not keep to the part.
    return lengthOf(axis) > least && ends(axis).some((p) => !contains(part, p)) ? row : [];
  });
  return [...new Set(folds)];
}
