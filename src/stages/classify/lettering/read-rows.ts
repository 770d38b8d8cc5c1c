// The detector is made for dimension text among line work. Clean print of any size is found more exactly by its ink.
import { type Box, boxAround, grow } from '../../../geometry/box.js';
import { distance } from '../../../geometry/point.js';
import { spatialIndex } from '../../../geometry/spatial-index.js';
import { sum } from '../../../geometry/statistics.js';
import type { Tracing } from '../../../model/tracing.js';
import { pooled } from '../../../ocr/ctc.js';
import { lookBothWays, phrasesOf } from './direction.js';
import { glyphsOf } from './glyphs.js';
import { cornersOf, holds, type Page, type Phrase, textOf } from './phrase.js';
import { lookAt } from './read-line.js';
import { calloutShare } from './readings.js';
import { type Row, rowsOf } from './rows.js';

/** The limit bounds the work on a page of noise or of print. */
const MOST_ROWS = 600;
/** A sign that is read less surely than this counts against its line. */
const FAIR = 0.8;
/** What only its ink speaks for must be this legible, and more so if it is a sign or two. */
const [LEGIBLE, LEGIBLE_ALONE] = [0.85, 0.93];
/** Text heights: the sizes of a lone value, and in its own heights the least width. A bare stroke may be any dash. */
const [SMALLEST_ALONE, LARGEST_ALONE, NARROWEST_ALONE] = [0.6, 1.6, 0.27];

const merit = (phrases: Phrase[]): number =>
  sum(phrases.map((one) => textOf(one).replaceAll(' ', '').length * (one.legibility - FAIR)));

const isValue = ({ spellings }: Phrase): boolean => calloutShare(spellings, ({ inProse }) => !inProse) > 0.5;

const isSameLine = (row: Row, { centre, width, letterHeight }: Phrase): boolean =>
  distance(row.centre, centre) < 0.4 * row.height &&
  Math.abs(row.width - width) < 0.7 * row.height &&
  Math.abs(Math.log(row.height / letterHeight)) < 0.25;

/** Whether a row may read better than the phrases that were found in its place. */
function isWorthReading(row: Row, found: Phrase[], textHeight: number): boolean {
  if (!found.length && row.glyphs < 3) {
    const size = row.height / textHeight;
    return (
      size > SMALLEST_ALONE && (size < LARGEST_ALONE || row.glyphs > 1) && row.width > NARROWEST_ALONE * row.height
    );
  }
  if (row.glyphs < 2 || found.some(({ width }) => width > row.width + 2 * row.height)) return false;
  if (found.length === 1 && isSameLine(row, found[0]) && found[0].spellings[0].chance > 0.9) return false;
  const values = found.filter(isValue);
  // A narrow 1 at the end of a value is easily left out.
  const lacks =
    found.length === 1 && Math.abs(Math.log(row.height / found[0].letterHeight)) < 0.15
      ? (row.width - found[0].width) / row.height
      : 0;
  if (lacks > 0.3 && lacks < 1.3 && row.glyphs === textOf(found[0]).replace(/[\s.,]/g, '').length + 1) return true;
  return (
    !values.some(
      (one) =>
        one.height > 1.3 * one.letterHeight || (row.height > 1.5 * one.letterHeight && one.legibility > LEGIBLE_ALONE),
    ) && sum(values.map(({ width }) => width)) < 0.5 * row.width
  );
}

/** Two readings of one line vote, each by how sure it is. */
function voted(first: Phrase, second: Phrase): Phrase {
  const weights = [first, second].map(({ spellings }) => spellings[0].chance);
  const spellings = [first, second].flatMap((one, i) =>
    one.spellings.map(({ text, chance }) => ({ text, chance: (chance * weights[i]) / sum(weights) })),
  );
  return { ...(weights[0] > weights[1] ? first : second), spellings: pooled(spellings) };
}

const turnedLeft = ({ minX, maxX, minY, maxY }: Box): Box => ({ minX: -maxY, maxX: -minY, minY: minX, maxY: maxX });

/** Adds the lines that the detector missed, and reads again those that it found in part or at a wrong size. */
export async function readRows(
  tracing: Tracing,
  page: Page,
  detected: Phrase[],
  upright: number,
  textHeight: number,
): Promise<Phrase[]> {
  const { grey } = page;
  const glyphs = glyphsOf(tracing, upright, textHeight);
  const level = rowsOf(glyphs, upright, grey);
  const rising = rowsOf(glyphs.map(turnedLeft), upright - Math.PI / 2, grey).filter((row) => row.glyphs < 7);
  const index = spatialIndex(detected, (one) => boxAround(cornersOf(one)));
  const added: Phrase[] = [];
  const replaced = new Set<Phrase>();
  let effort = MOST_ROWS;
  for (const row of [...level.sort((a, b) => b.glyphs - a.glyphs), ...rising]) {
    const meets = (one: Phrase): boolean =>
      holds(row, one.centre) || holds({ ...one, height: one.height + 0.4 * one.letterHeight }, row.centre);
    const found = index.within(boxAround(cornersOf(row))).filter(meets);
    const isLevel = row.angle === upright;
    if (added.some(meets) || (found.length && !isLevel) || !isWorthReading(row, found, textHeight)) continue;
    if (effort-- <= 0) break;
    const look = await lookAt(grey, row);
    const isShort = look.path.length < 3;
    if (!look.path.length || look.legibility < (found.length || !isShort ? 0.6 : LEGIBLE)) continue;
    const read = await phrasesOf(page, [isShort ? await lookBothWays(grey, row) : [look]], upright);
    const isAnother = (one: Phrase): boolean =>
      !found.includes(one) && isValue(one) && read.some((own) => holds(own, one.centre));
    if (index.within(grow(boxAround(cornersOf(row)), row.height)).some(isAnother)) continue;
    const isLonger = read.length === 1 && found.length === 1 && textOf(read[0]) === `${textOf(found[0])}1`;
    if (found.length === 1 && read.length === 1 && !isLonger && isSameLine(row, found[0]))
      read[0] = voted(read[0], found[0]);
    else if (found.length ? merit(read) <= merit(found) : !read.every((one) => standsAlone(one, isLevel))) continue;
    for (const one of found) replaced.add(one);
    added.push(...read);
  }
  return [...detected.filter((one) => !replaced.has(one)), ...added];
}

function standsAlone(phrase: Phrase, isLevel: boolean): boolean {
  const text = textOf(phrase);
  if (/^[1Il ]+$/.test(text)) return false;
  if (text.length < 3)
    return phrase.legibility > LEGIBLE_ALONE && (isValue(phrase) || (isLevel && /^[A-HK-NP-SWZ]\d?$/.test(text)));
  return phrase.legibility > LEGIBLE && (isValue(phrase) || (isLevel && /[^Il1|/.,:'" -]{2}/.test(text)));
}
