import { type Board, outlineOf } from './board.js';
import type { Dimension } from './part.js';
import { closed, dot, type Point, polar, sweep } from './plane.js';
import type { Style } from './style.js';
import { worded } from './values.js';

const MARK_MARGIN_MM = 1;

/** The number that a dimension prints, in the drawing's unit or in degrees. */
export const valueIn = (dimension: Dimension, style: Style) =>
  Number((dimension.value * (dimension.kind === 'angle' ? 1 : style.size)).toFixed(6));

export const textOf = (dimension: Dimension, style: Style) =>
  worded(dimension.text, valueIn(dimension, style), dimension.kind === 'angle', style);

/** Text along a line is read from the bottom or the right of the sheet. */
export const readable = (angle: number) => 91 - (sweep(angle, 91) % 180);

/** A dimension's text with its box or underline, ready to be tried in several places. */
export function labelOf(board: Board, dimension: Dimension) {
  const letters = board.set(textOf(dimension, board.style));
  const margin = dimension.mark ? 2 * MARK_MARGIN_MM : 0;
  const block = { ...letters, width: letters.width + margin, height: letters.height + margin };
  return {
    width: block.width,
    height: block.height,
    /** Half of the text's extent in a direction. */
    reach: (angle: number, direction: Point) =>
      (Math.abs(dot(polar(angle), direction)) * block.width +
        Math.abs(dot(polar(angle + 90), direction)) * block.height) /
      2,
    outline: (centre: Point, angle: number, clearance?: number) => outlineOf(block, centre, angle, clearance),
    write(centre: Point, angle: number) {
      const box = outlineOf(block, centre, angle, 0);
      board.write(letters, centre, angle);
      if (dimension.mark) board.stroke(dimension.mark === 'boxed' ? closed(box) : box.slice(0, 2));
    },
  };
}
