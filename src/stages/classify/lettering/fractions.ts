// A sheet in fractions of an inch is mostly lettered by hand, small and in the gaps of its lines.
import { sum } from '../../../geometry/statistics.js';
import type { Callout } from '../../../model/callout.js';
import { CLEAR_CORE, FAINT_CORE } from '../../../ocr/cores.js';
import { pooled } from '../../../ocr/ctc.js';
import { detectLines } from '../../../ocr/detector.js';
import { lookAtAll, phrasesOf } from './direction.js';
import { holds, type Page, type Phrase, textOf } from './phrase.js';
import { calloutShare } from './readings.js';

/** The sheet is searched again if this share of its values are fractions or have an inch mark, at these sizes. */
const USUAL = 0.3;
const SIZES = [0.72, 1, 1.3];
/** The chance of being such a value that a find needs where nothing was found before, and where something was. */
const [SURE, POSSIBLE] = [0.7, 0.3];

export const isInch = ({ notation, unit, inProse }: Callout): boolean =>
  !inProse && (notation === 'fraction' || unit === 'in');
const core = (phrase: Phrase): Phrase => ({ ...phrase, height: Math.min(phrase.height, 1.6 * phrase.letterHeight) });
const overlap = (a: Phrase, b: Phrase): boolean => holds(core(a), b.centre) || holds(core(b), a.centre);

/** A part of a value reads as surely as the whole, so each sign counts. */
function weightOf(phrase: Phrase): number {
  const likeliest = phrase.spellings.slice(0, 1);
  const signs = textOf(phrase).replace(/\D/g, '').length;
  return (
    (0.01 + calloutShare(phrase.spellings, isInch)) * (0.05 + calloutShare(likeliest)) ** 2 * 3 ** Math.min(signs, 4)
  );
}

function voted(finds: Phrase[]): Phrase {
  const weights = finds.map(weightOf);
  const spellings = finds.flatMap(({ spellings: own }, i) =>
    own.map(({ text, chance }) => ({ text, chance: (chance * weights[i]) / sum(weights) })),
  );
  const score = Math.max(CLEAR_CORE, ...finds.map((one) => one.score));
  return { ...finds[weights.indexOf(Math.max(...weights))], spellings: pooled(spellings), score };
}

/** Searches a sheet of fractions again, for fainter signs of lettering and at other sizes, and lets the finds vote. */
export async function withMoreFractions(
  page: Page,
  phrases: Phrase[],
  upright: number,
  textHeight: number,
): Promise<Phrase[]> {
  const [inches, values] = [isInch, undefined].map((kind) =>
    sum(phrases.map(({ spellings }) => calloutShare(spellings, kind))),
  );
  if (inches < Math.max(1.5, USUAL * values)) return phrases;
  const places = phrases.map((phrase) => [phrase]);
  const isSettled = (phrase: Phrase): boolean => /\p{L}{3}/u.test(textOf(phrase)) && phrase.legibility > 0.8;
  const settled = phrases.filter(isSettled);
  for (const size of SIZES) {
    const lines = (await detectLines(page.grey, size * textHeight, { level: FAINT_CORE })).filter(
      (line) => line.width < 7 * line.height && !settled.some((one) => holds(one, line.centre)),
    );
    for (const find of await phrasesOf(page, await lookAtAll(page.grey, lines), upright)) {
      const known = places.filter(([first]) => overlap(first, find));
      if (known.length > 1 || calloutShare(find.spellings, isInch) < (known.length ? POSSIBLE : SURE)) continue;
      if (!known.length) places.push([find]);
      else if (!isSettled(known[0][0])) known[0].push(find);
    }
  }
  const all = places.map((finds, i) => (finds.length === 1 && i < phrases.length ? finds[0] : voted(finds)));
  // The rows of a fraction, and its whole number, may each have been found as a line.
  const isPartOf = (part: Phrase, whole: Phrase): boolean =>
    holds(whole, part.centre) &&
    !isSettled(part) &&
    calloutShare(whole.spellings, isInch) > 0.5 &&
    weightOf(whole) > weightOf(part);
  return all.filter((part) => !all.some((whole) => isPartOf(part, whole)));
}
