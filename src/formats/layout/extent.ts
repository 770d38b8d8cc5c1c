import { type Box, boxAround, grow, unite } from '../../geometry/box.js';
import { perp, polar, step } from '../../geometry/point.js';
import { boxOf } from '../../geometry/shape.js';
import type { Drawing, Note } from '../../model/drawing.js';
import { type DimensionPicture, layOutDimension } from './dimension.js';
import { sidesOf } from './label.js';
import { textWidth } from './lettering.js';

export function noteBox({ text, at, angle, height, width }: Note): Box {
  const baseline = [at, step(at, polar(angle), width ?? textWidth(text, height))];
  return boxAround(baseline.flatMap((p) => [p, step(p, perp(polar(angle)), height)]));
}

export const pictureBox = ({ lines, label }: DimensionPicture): Box => unite([...lines, ...sidesOf(label)].map(boxOf));

/** The box round all that is drawn, with a margin of two text heights. */
export function extentOf({ entities, notes, hatches, dimensions, textHeight }: Drawing): Box {
  const box = unite([
    ...entities.map(({ shape }) => boxOf(shape)),
    ...hatches.flatMap(({ loops }) => loops.flat().map(boxOf)),
    ...notes.map(noteBox),
    ...dimensions.map((dimension) => pictureBox(layOutDimension(dimension, textHeight))),
  ]);
  return grow(box.minX <= box.maxX ? box : boxAround([{ x: 0, y: 0 }]), 2 * textHeight);
}
