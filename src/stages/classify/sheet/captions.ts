import { type Box, distanceToBox } from '../../../geometry/box.js';
import { distance } from '../../../geometry/point.js';
import { minBy } from '../../../geometry/statistics.js';
import type { Measures } from '../marks.js';
import type { Caption } from './entries.js';

/** Text heights: how far from its view a caption stands, and how far apart the lines of one caption are. */
const CAPTION_REACH = 12;
const LINE_PITCH = 3;

const DETAIL = /(?<!\p{L})(?:d[eé]tail|detal[jlh]?|dettaglio|particolare|einzelheit|szczegó)|详图|局部放大/iu;
const VIEW = new RegExp(
  '^(?:view|ansicht|vue|vista|widok|вид|section|schnitt|coupe|secci[oó]n|se[cç]{1,2}[aã]o|sezione|corte|przekrój|разрез|' +
    'scale|ma(?:ß|ss)stab|[ée]chelle|e?s[ck]ala|масштаб)(?!\\p{L})|^\\p{Lu}\\s?[-–]\\s?\\p{Lu}(?!\\p{L})',
  'iu',
);
/** `2:1`, `A (5:1)`, `M 2:1`. The colon is small, and may have been cleaned away as two specks. */
const BARE_RATIO = /^\p{Lu}?\s*\(?\s*[MМ]?\s*(?:\d+(?:[.,]5)?\s*:\s*\d+|\d+ 1)\s*\)?$/u;

export const namesDetail = (caption: string): boolean => DETAIL.test(caption);

export const isDetailCaption = (text: string): boolean => text.search(DETAIL) === 0 || BARE_RATIO.test(text);
const isCaption = ({ text }: Caption): boolean => isDetailCaption(text) || VIEW.test(text);

/** The lines that stand under the name of a detail, and so give its scale and not the sheet's. */
export function underDetails<T extends Caption>(notes: T[], { text }: Measures): T[] {
  const names = notes.filter((note) => note.text.search(DETAIL) === 0);
  return notes.filter(
    (note) => isCaption(note) && names.some(({ centre }) => distance(centre, note.centre) < LINE_PITCH * text),
  );
}

/** The caption of each view that has one: `DETAIL B`, `A (5:1)`, `SCALE 4/1`. */
export function captionsOfViews(boxes: Box[], notes: Caption[], { text }: Measures): string[] {
  const captions = notes.filter(isCaption);
  const namesRatio = ({ text: letter, centre }: Caption): boolean =>
    /^\p{Lu}$/u.test(letter) &&
    captions.some((other) => BARE_RATIO.test(other.text) && distance(other.centre, centre) < LINE_PITCH * text);
  const lines = [...captions, ...notes.filter(namesRatio)].sort((p, q) => q.centre.y - p.centre.y);
  const remoteness = (box: Box, { centre }: Caption): number => {
    const gap = distanceToBox(box, centre);
    const aside = Math.max(box.minX - centre.x, centre.x - box.maxX, 0);
    return gap < CAPTION_REACH * text ? gap + 2 * aside : Infinity;
  };
  const owners = lines.map((caption) => {
    const stack = lines.filter((other) => distance(other.centre, caption.centre) < LINE_PITCH * text);
    return {
      words: BARE_RATIO.test(caption.text) ? caption.text.replace(/(?<=\d) 1/, ':1') : caption.text,
      view: minBy(boxes, (box) => Math.min(...stack.map((one) => remoteness(box, one)))),
    };
  });
  return boxes.map((box) => owners.flatMap(({ words, view }) => (view === box ? [words] : [])).join(' '));
}
