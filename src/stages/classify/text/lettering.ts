import { polar, step, TURN } from '../../../geometry/point.js';
import type { Reading } from '../../../model/callout.js';
import type { Raster } from '../../../model/image.js';
import type { Lettering } from '../../../model/tracing.js';
import { sampleBilinear } from '../../../raster/raster.js';
import { type Phrase, textOf } from './phrase.js';
import { type Habits, readingsOf } from './readings.js';

/** Around the capitals, in letter heights: the pen's width, commas and the stroke of Ø. */
const PADDING = 0.15;
/** The detector's score for the core of clear lettering. */
const CLEAR_CORE = 0.75;
/** Text without these is a stray mark. */
const SAYS_SOMETHING = /[\p{L}\d⌖]/u;

/** A ring whose shortest radius is at least this share of its longest is too round for a zero. */
const ROUND = 0.75;
const RAYS = 12;

/** A small hole reads as a lone `0`. */
export function isHole(grey: Raster, phrase: Phrase): boolean {
  if (!/^[0OoQ°Ø]$/.test(textOf(phrase))) return false;
  const reach = (angle: number): number => {
    for (let radius = 1; radius < phrase.letterHeight; radius += 0.5) {
      const { x, y } = step(phrase.centre, polar(angle), radius);
      if (sampleBilinear(grey, x, y) < 128) return radius;
    }
    return phrase.letterHeight;
  };
  const across = Array.from({ length: RAYS / 2 }, (_, ray) => (ray * TURN) / RAYS).map(
    (angle) => reach(angle) + reach(angle + Math.PI),
  );
  return Math.min(...across) > ROUND * Math.max(...across);
}

/** The chance that a phrase is lettering. A single sign is easily a hole, a dash or a corner. */
function confidenceOf(phrase: Phrase): number {
  const blank = phrase.spellings.find(({ text }) => !text)?.chance ?? 0;
  const seen = Math.min(1, phrase.score / CLEAR_CORE);
  return (1 - blank) * (textOf(phrase).length > 2 ? Math.sqrt(seen) : seen ** 2) * Math.sqrt(phrase.legibility);
}

function readingsFor(phrase: Phrase, habits: Habits): Reading[] {
  if (phrase.inSymbol > 0.5) return [];
  const readings = readingsOf(phrase.spellings, habits);
  if (phrase.boxed < 0.5) return readings;
  return readings.map(({ callout, confidence }) => ({ callout: { ...callout, basic: true }, confidence }));
}

/** Gives undefined for what is no lettering. */
export function letteringOf(phrase: Phrase, habits: Habits): Lettering | undefined {
  if (!SAYS_SOMETHING.test(textOf(phrase))) return undefined;
  const { centre, angle, letterHeight } = phrase;
  const readings = readingsFor(phrase, habits);
  return {
    centre,
    angle,
    width: phrase.width + 2 * PADDING * letterHeight,
    height: phrase.height + 2 * PADDING * letterHeight,
    text: readings[0]?.confidence > 0.4 ? readings[0].callout.text : textOf(phrase),
    confidence: confidenceOf(phrase),
    letterHeight,
    readings,
  };
}
