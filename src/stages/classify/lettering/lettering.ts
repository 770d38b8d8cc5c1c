import { type Point, polar, step, TURN } from '../../../geometry/point.js';
import type { Callout, Reading } from '../../../model/callout.js';
import type { Raster } from '../../../model/image.js';
import type { Lettering } from '../../../model/tracing.js';
import { DENOMINATORS, FOREIGN, NUMERATORS } from '../../../ocr/alphabet.js';
import { CLEAR_CORE } from '../../../ocr/cores.js';
import { sampleBilinear } from '../../../raster/raster.js';
import { certaintyOf, type Phrase, textOf } from './phrase.js';
import { type Habits, readingsOf } from './readings.js';

/** Around the capitals, in letter heights: the pen's width, commas and the stroke of Ø. */
const PADDING = 0.15;
/** Text without these is a stray mark. */
const SAYS_SOMETHING = /[\p{L}\d\ufffd]|^=$/u;

/** Text is written if its mean sign has this chance, and it holds no foreign sign and no half of a fraction. */
const LEGIBLE_SIGN = 0.85;
const UNWRITTEN = new RegExp(`[${FOREIGN}${NUMERATORS}${DENOMINATORS}]`);

/** In micrometres and in microinches. */
export const ROUGHNESS_GRADE = /^(?:0[.,][1248]|1[.,]6|3[.,]2|6[.,]3|12[.,]5|25|16|32|63|125|250)$/;
/** In the drawing's unit: the most that a tolerance frame holds. */
const LARGEST_TOLERANCE = 1;
/** In the drawing's unit: hardly any feature is dimensioned smaller. */
const SMALLEST_SIZE = 0.015;

/** A ring whose shortest radius is at least this share of its longest is too round for a zero. */
const ROUND = 0.75;
const RAYS = 12;

/** A small hole reads as a lone `0`. */
export function isHole(grey: Raster, phrase: Phrase): boolean {
  if (!/^[0OoQ°Ø]$/.test(textOf(phrase))) return false;
  const reach = (from: Point, angle: number): number => {
    for (let radius = 1; radius < phrase.letterHeight; radius += 0.5) {
      const { x, y } = step(from, polar(angle), radius);
      if (sampleBilinear(grey, x, y) < 128) return radius;
    }
    return phrase.letterHeight;
  };
  const centred = (from: Point, angle: number): Point =>
    step(from, polar(angle), (reach(from, angle) - reach(from, angle + Math.PI)) / 2);
  const centre = centred(centred(phrase.centre, 0), Math.PI / 2);
  const angles = Array.from({ length: RAYS / 2 }, (_, ray) => (ray * TURN) / RAYS);
  const across = angles.map((angle) => reach(centre, angle) + reach(centre, angle + Math.PI));
  return Math.min(...across) > ROUND * Math.max(...across);
}

/** The chance that a phrase is lettering. A single sign is easily a hole, a dash or a corner. */
function confidenceOf(phrase: Phrase): number {
  const blank = phrase.spellings.find(({ text }) => !text)?.chance ?? 0;
  const seen = Math.min(1, phrase.score / CLEAR_CORE);
  return (1 - blank) * (textOf(phrase).length > 2 ? Math.sqrt(seen) : seen ** 2) * Math.sqrt(phrase.legibility);
}

/** Losing a dimension is worse than keeping a symbol's value, so the value must suit the symbol too. */
function belongsToSymbol({ inSymbol, boxed }: Phrase, { text, value, decimals }: Callout): boolean {
  if (ROUGHNESS_GRADE.test(text)) return inSymbol > (decimals ? 0.15 : 0.5);
  if (value > 0 && value < SMALLEST_SIZE) return inSymbol > 0.15;
  const isBalloonOrTolerance = /^\d{1,2}$/.test(text) || value < LARGEST_TOLERANCE;
  return isBalloonOrTolerance && inSymbol > Math.max(0.6, boxed);
}

function readingsFor(phrase: Phrase, habits: Habits): Reading[] {
  const readings = readingsOf(phrase.spellings, habits);
  if (phrase.boxed < 0.5) return readings;
  return readings.map(({ callout, confidence }) => ({ callout: { ...callout, basic: true }, confidence }));
}

/** Gives undefined for what is no lettering. */
export function letteringOf(phrase: Phrase, habits: Habits): Lettering | undefined {
  if (!SAYS_SOMETHING.test(textOf(phrase))) return undefined;
  const { centre, angle, letterHeight } = phrase;
  const possible = readingsFor(phrase, habits);
  const readings = possible.length && belongsToSymbol(phrase, possible[0].callout) ? [] : possible;
  const [text, certainty] = [textOf(phrase), certaintyOf(phrase)];
  const isGuess = UNWRITTEN.test(text) || certainty < Math.min(0.35, LEGIBLE_SIGN ** text.length);
  return {
    centre,
    angle,
    width: phrase.width + 2 * PADDING * letterHeight,
    height: phrase.height + 2 * PADDING * letterHeight,
    text: readings[0]?.confidence > 0.4 ? readings[0].callout.text : textOf(phrase),
    confidence: confidenceOf(phrase),
    certainty,
    ...(isGuess && !(readings[0]?.confidence > 0.4) && { illegible: true }),
    letterHeight,
    readings,
    ...(readings !== possible && { spareReadings: possible }),
  };
}
