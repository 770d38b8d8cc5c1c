import { boxAround, grow } from '../../geometry/box.js';
import type { Point } from '../../geometry/point.js';
import { lengthOf, pointAt, type Shape } from '../../geometry/shape.js';
import { spatialIndex } from '../../geometry/spatial-index.js';
import type { Lettering } from '../../model/tracing.js';
import { distanceToText, type Measures, textCorners } from './marks.js';

/** Letter heights. A longer straight stroke inside a text box is a line that runs through it. */
const LONGEST_STEM = 2.2;

/** Tests whether a point or a whole shape belongs to some lettering. */
export function glyphTest(
  letterings: Lettering[],
  { pen }: Measures,
): { covers(p: Point): boolean; holds(shape: Shape): boolean } {
  const index = spatialIndex(letterings, (lettering) => grow(boxAround(textCorners(lettering)), pen));
  const around = (p: Point): Lettering[] => index.near(p, 0).filter((box) => distanceToText(box, p) <= pen);
  return {
    covers: (p) => around(p).length > 0,
    holds: (shape) =>
      around(pointAt(shape, 0.5)).some(
        (box) =>
          (shape.type !== 'line' || lengthOf(shape) < LONGEST_STEM * box.letterHeight) &&
          // A glyph that touches a line is traced on into that line.
          [0, 0.25, 0.75, 1].every((t) => distanceToText(box, pointAt(shape, t)) <= pen + 0.15 * box.letterHeight),
      ),
  };
}
