import { cross, dot, polar, sub } from '../../geometry/point.js';
import type { Note } from '../../model/drawing.js';
import { fromUnicodeEscapes } from '../cad/escapes.js';
import { PLAIN_FONT, SYMBOL_FONTS } from './entity-types.js';
import { type IgesEntity, numberOf, pointOf, runOf } from './file.js';

const PARAMETERS_PER_STRING = 12;
/** In text heights: strings this near to one baseline are one line, and a gap this wide between them is a blank. */
const SAME_BASELINE = 0.2;
const WORD_GAP = 0.4;

function stringAt(entity: IgesEntity, at: number): Note {
  const signs = SYMBOL_FONTS[numberOf(entity, at + 3, PLAIN_FONT)] ?? {};
  const text = fromUnicodeEscapes(
    String(entity.parameters[at + 11] ?? '').replace(/./g, (sign) => signs[sign] ?? sign),
  );
  const [width, height, angle] = [1, 2, 5].map((i) => numberOf(entity, at + i));
  return { id: `e${entity.pointer}`, layer: 'TEXT', text, at: pointOf(entity, at + 8), width, height, angle };
}

/** The lines of a general note. A line comes in several strings where its font changes. */
export function linesOf(entity: IgesEntity): Note[] {
  const lines: Note[] = [];
  for (const next of runOf(entity, 2, numberOf(entity, 1), PARAMETERS_PER_STRING).map((at) => stringAt(entity, at))) {
    const last = lines.at(-1);
    const [along, offset] = [polar(next.angle), sub(next.at, last?.at ?? next.at)];
    if (last && Math.abs(cross(along, offset)) < SAME_BASELINE * next.height && dot(along, offset) > 0) {
      last.text += (dot(along, offset) - (last.width ?? 0) > WORD_GAP * next.height ? ' ' : '') + next.text;
      last.width = dot(along, offset) + (next.width ?? 0);
    } else lines.push(next);
  }
  return lines.filter(({ text }) => text.trim());
}
