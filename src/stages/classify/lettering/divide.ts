import { parseCallout } from '../../../model/callout/parse.js';
import { CELL_RULE, CHARACTERISTIC_SIGNS } from '../../../model/tolerance-frame.js';
import { SMALL_DEVIATIONS } from '../../../ocr/alphabet.js';
import type { FoundLine } from '../../../ocr/cores.js';
import { secondLink } from './chain.js';
import { type Page, pointIn } from './phrase.js';
import { type Look, lookAt } from './read-line.js';
import { isRuled } from './ruling.js';
import { smallRows } from './small-print.js';

/** In letter heights: from where a character is reported to its end. */
const HALF_CHARACTER = 0.4;
/** In letter heights: the least distance between the digits of two values. */
const VALUES_APART = 1.1;

const CHARACTERISTIC = new RegExp(`[${CHARACTERISTIC_SIGNS}]`);

/** The part of a line between two distances from its start. */
function stretch(line: FoundLine, from: number, to: number): FoundLine {
  return {
    ...line,
    centre: pointIn(line, (from + to - line.width) / 2, 0),
    width: Math.max(to - from, line.height / 2),
  };
}

/** The index of the space or sign at which a second text starts: a tolerance frame, a table's next cell, a value. */
function boundary({ grey, strokes }: Page, look: Look): number | undefined {
  const { line, path } = look;
  const link = secondLink(look, strokes);
  if (link) return link;
  const text = path.map(({ sign }) => sign).join('');
  const [frame, wall] = [text.search(CHARACTERISTIC), text.indexOf(CELL_RULE, 1)];
  if (frame > 2) return frame;
  if (wall > 0 && wall < text.length - 1 && /\p{L}{3}/u.test(text)) return wall;
  // A bare `1` leaves a gap like a space.
  if (parseCallout(text) || (/^[\d., ]+$/.test(text) && /[.,]/.test(text) && parseCallout(text.replace(' ', ''))))
    return undefined;
  const isValue = (part: string): boolean => part.length > 1 && parseCallout(part) !== undefined;
  const isApart = (index: number): boolean =>
    !/\d/.test(text[index + 1]) || path[index + 1].at - path[index - 1].at > VALUES_APART * line.height;
  const isBetweenCells = (index: number): boolean =>
    index > 0 &&
    index + 1 < path.length &&
    /\p{L}{3}/u.test(text) &&
    isRuled(grey, line, path[index - 1].at, path[index + 1].at);
  return [...text.matchAll(/ /g)].find(
    ({ index }) =>
      (isValue(text.slice(0, index)) && isValue(text.slice(index + 1)) && isApart(index)) || isBetweenCells(index),
  )?.index;
}

function divided(page: Page, look: Look): FoundLine[] | undefined {
  const index = boundary(page, look);
  if (index === undefined) return undefined;
  const { line, path } = look;
  const last = path.slice(0, index).findLast(({ sign }) => sign !== ' ') ?? path[0];
  const next = path.slice(index).find(({ sign }) => sign !== ' ' && sign !== CELL_RULE) ?? path[index];
  const [reach, middle] = [HALF_CHARACTER * line.height, (last.at + next.at) / 2];
  const inSymbol = CHARACTERISTIC.test(next.sign) ? [0, 1] : [line.inSymbol, line.inSymbol];
  return [
    stretch(line, 0, Math.min(last.at + reach, middle)),
    stretch(line, Math.max(next.at - reach, middle), line.width),
  ].map((part, side) => ({ ...part, inSymbol: inSymbol[side] }));
}

/** The detector runs texts together that stand very close. Gives the looks at each, or undefined for a single text. */
export async function divide(page: Page, look: Look): Promise<Look[] | undefined> {
  const [{ grey }, { line, path }] = [page, look];
  const mark = path.findIndex(({ sign }) => sign === SMALL_DEVIATIONS);
  const value = mark > 0 && stretch(line, 0, path[mark - 1].at + HALF_CHARACTER * line.height);
  const parts = value ? [value, ...smallRows(grey, line, path[mark - 1].at)] : divided(page, look);
  if (!parts) return undefined;
  const looks: Look[] = [];
  for (const part of parts) {
    const own = await lookAt(grey, part);
    const isShorter = !value && part.width < line.width - line.height;
    looks.push(...((isShorter && (await divide(page, own))) || [own]));
  }
  return looks;
}
