import { perp, polar, signedAngle, step, times } from '../../../geometry/point.js';
import type { Note } from '../../../model/drawing.js';
import type { Lettering } from '../../../model/tracing.js';
import { SQUARE_SINE } from '../marks.js';
import type { Frame } from './frame.js';

/** Letter heights of paper that the box of some lettering has all round. */
const PADDING = 0.15;

/** Lettering that is nearly level or upright was meant to be. */
export function writtenAngle(angle: number): number {
  const tilt = signedAngle(angle, Math.PI / 2);
  return Math.abs(tilt) < 2 * SQUARE_SINE ? angle - tilt : angle;
}

/** A note for each line of the lettering. `k` is the model length of a pixel. */
export function notesOf(letterings: Lettering[], frame: Frame, k: number): Note[] {
  const lines = letterings.flatMap((lettering) => {
    const { centre, letterHeight } = lettering;
    const [width, height] = [lettering.width, lettering.height].map((side) => side - 2 * PADDING * letterHeight);
    const angle = writtenAngle(lettering.angle);
    const layer: Note['layer'] = frame.zoneAt(centre) === 'drawing' ? 'TEXT' : 'FRAME';
    const texts = lettering.text.split('\n');
    const pitch = texts.length > 1 ? (height - letterHeight) / (texts.length - 1) : 0;
    return texts.map((text, i) => {
      const rise = ((texts.length - 1) / 2 - i) * pitch - letterHeight / 2;
      const at = times(step(step(centre, polar(angle), -width / 2), perp(polar(angle)), rise), k);
      return {
        layer,
        text,
        at,
        angle,
        height: letterHeight * k,
        ...(texts.length === 1 && text.length > 3 && { width: width * k }),
      };
    });
  });
  return lines.map((note, i) => ({ id: `t${i + 1}`, ...note }));
}
