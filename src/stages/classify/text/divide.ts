import { boxAround, grow } from '../../../geometry/box.js';
import { radians, signedAngle } from '../../../geometry/point.js';
import { parseCallout } from '../../../model/callout/parse.js';
import type { Raster } from '../../../model/image.js';
import type { FoundLine } from '../../../ocr/cores.js';
import { detectLines } from '../../../ocr/detector.js';
import { SMALL_DEVIATIONS } from '../../../ocr/recogniser.js';
import { cornersOf, placeIn, pointIn } from './phrase.js';
import { type Look, lookAt } from './read-line.js';
import { isRuled } from './ruling.js';

/** In letter heights: from where a character is reported to its end, and the usual size of small deviations. */
const HALF_CHARACTER = 0.4;
const SMALL_PRINT = 0.5;
/** In letter heights: how far small deviations reach beyond the value's line, and how far they stand off its axis. */
const DEVIATIONS_REACH = 1.2;
const DEVIATIONS_RISE = 1.1;
const PARALLEL = radians(25);

/** The part of a line between two distances from its start. */
function stretch(line: FoundLine, from: number, to: number): FoundLine {
  return {
    ...line,
    centre: pointIn(line, (from + to - line.width) / 2, 0),
    width: Math.max(to - from, line.height / 2),
  };
}

/** The index of the space or sign at which a second text starts: a tolerance frame, a table's next cell, a value. */
function boundary(grey: Raster, { line, path }: Look): number | undefined {
  const text = path.map(({ sign }) => sign).join('');
  if (text.indexOf('⌖') > 2) return text.indexOf('⌖');
  if (parseCallout(text)) return undefined;
  const isValue = (part: string): boolean => part.length > 1 && parseCallout(part) !== undefined;
  const isBetweenCells = (index: number): boolean =>
    index > 0 &&
    index + 1 < path.length &&
    /\p{L}{3}/u.test(text) &&
    isRuled(grey, line, path[index - 1].at, path[index + 1].at);
  return [...text.matchAll(/ /g)].find(
    ({ index }) => (isValue(text.slice(0, index)) && isValue(text.slice(index + 1))) || isBetweenCells(index),
  )?.index;
}

function divided(grey: Raster, look: Look): FoundLine[] | undefined {
  const index = boundary(grey, look);
  if (index === undefined) return undefined;
  const { line, path } = look;
  const last = path.slice(0, index).findLast(({ sign }) => sign !== ' ') ?? path[0];
  const next = path.slice(index).find(({ sign }) => sign !== ' ') ?? path[index];
  const [reach, middle] = [HALF_CHARACTER * line.height, (last.at + next.at) / 2];
  const inSymbol = next.sign === '⌖' ? [0, 1] : [line.inSymbol, line.inSymbol];
  return [
    stretch(line, 0, Math.min(last.at + reach, middle)),
    stretch(line, Math.max(next.at - reach, middle), line.width),
  ].map((part, side) => ({ ...part, inSymbol: inSymbol[side] }));
}

/** The rows of small print after `value`, found at a magnification that parts them. */
async function deviationRows(grey: Raster, whole: FoundLine, value: FoundLine): Promise<FoundLine[]> {
  const within = grow(boxAround(cornersOf(whole)), 2 * DEVIATIONS_REACH * whole.height);
  const rows = await detectLines(grey, SMALL_PRINT * whole.height, { within });
  return rows.flatMap((row) => {
    const { x, y } = placeIn(value, row.centre);
    const isBeside = x > value.width / 2 && x < whole.width - value.width / 2 + DEVIATIONS_REACH * whole.height;
    if (!isBeside || Math.abs(y) > DEVIATIONS_RISE * whole.height || row.height > 0.9 * whole.height) return [];
    const isParallel = Math.abs(signedAngle(row.angle - whole.angle, Math.PI)) < PARALLEL;
    return [{ ...row, angle: whole.angle, width: isParallel ? row.width : row.height }];
  });
}

/** The detector runs texts together that stand very close. Gives the looks at each, or undefined for a single text. */
export async function divide(grey: Raster, look: Look): Promise<Look[] | undefined> {
  const { line, path } = look;
  const mark = path.findIndex(({ sign }) => sign === SMALL_DEVIATIONS);
  const value = mark > 0 && stretch(line, 0, path[mark - 1].at + HALF_CHARACTER * line.height);
  const parts = value ? [value, ...(await deviationRows(grey, line, value))] : divided(grey, look);
  if (!parts) return undefined;
  const looks: Look[] = [];
  for (const part of parts) {
    const own = await lookAt(grey, part);
    const isShorter = !value && part.width < line.width - line.height;
    looks.push(...((isShorter && (await divide(grey, own))) || [own]));
  }
  return looks;
}
