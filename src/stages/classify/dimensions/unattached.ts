import { closestPoint } from '../../../geometry/shape.js';
import { sum } from '../../../geometry/statistics.js';
import type { Lettering } from '../../../model/tracing.js';
import type { Measures } from '../marks.js';
import { distanceToText, inTextFrame, type Mark } from '../marks.js';
import { isZero } from './ordinate.js';

/** Lettering outside these text heights is a tolerance, an index or a heading. */
const [SMALLEST, LARGEST] = [0.6, 1.7];
/** The chance that lettering is a dimension as read: enough to report its value, and enough to ask for a look. */
const [REPORTED, DOUBTED] = [0.6, 0.25];
/** The chance that a number with the marks of a size is a dimension, whatever the line work round it. */
const MARKED = 0.95;
/** Such a number is reported even when its value is in doubt, which its confidence then shows. */
const LIKELIEST = 0.35;

type Standing = 'dimension' | 'doubt' | undefined;

const LIKE_A_VALUE = 0.5;
const SIZE_IN_NOTE = /(?:[Ø⌀□]|(?<!\p{L})R) ?[.,]?\d|^[\d.,\s]+$/u;

/** The number of a text layer is no misreading, so it is never passed over in silence. */
function isTypesetSize(lettering: Lettering): boolean {
  const { typeset, readings, text } = lettering;
  const isValue = readings.length > 0 && !readings[0].callout.inProse;
  return !!typeset && !isZero(lettering) && /\d/.test(text) && (isValue || SIZE_IN_NOTE.test(text));
}

/**
 * What to make of a number that was matched to no dimension line: a dimension all the same, something that a person
 * should look at, or neither.
 */
export const standingOf = (lettering: Lettering, measures: Measures): Standing =>
  standingByLook(lettering, measures) ?? (isTypesetSize(lettering) ? 'doubt' : undefined);

function standingByLook(lettering: Lettering, { text }: Measures): Standing {
  const { readings, confidence, letterHeight, asValue = 1 } = lettering;
  const size = letterHeight / text;
  // What stands like a value, and has a digit, may be one that the grammar does not know.
  if (
    !readings.length &&
    size > SMALLEST &&
    (lettering.asValue ?? 0) > LIKE_A_VALUE &&
    SIZE_IN_NOTE.test(lettering.text) &&
    !isZero(lettering)
  )
    return 'doubt';
  if (!readings.length || isZero(lettering) || size < SMALLEST || size > LARGEST) return undefined;
  if (readings[0].callout.inProse) return undefined;
  const sameValue = readings.filter(({ callout }) => callout.value === readings[0].callout.value);
  const { notation, unit, symbol, tolerance } = readings[0].callout;
  const isMarked =
    notation === 'fraction' || unit === 'in' || symbol === 'diameter' || symbol === 'thread' || tolerance;
  const chance =
    Math.max(asValue, isMarked ? MARKED : 0) * confidence * sum(sameValue.map((reading) => reading.confidence));
  const isFragment = /^[-+±]/.test(lettering.text);
  const isPlain = isMarked && confidence > REPORTED && chance > LIKELIEST;
  return (chance > REPORTED || isPlain) && !isFragment ? 'dimension' : chance > DOUBTED ? 'doubt' : undefined;
}

/** Text heights: how far from a bare number its dimension's lines may be. */
const WITHIN_REACH = 4;

/** Whether a bare number has nothing of a dimension near it. */
export const standsAlone = (number: Lettering, guides: Mark[], { text }: Measures): boolean =>
  /^\d+$/.test(number.text) &&
  guides.every(({ shape }) => distanceToText(number, closestPoint(shape, number.centre)) > WITHIN_REACH * text);

/** Whether a bare number belongs to something else: it heads a line of words, or stands at a symbol such as a roughness mark. */
export function hasCompany(number: Lettering, notes: Lettering[], symbols: Mark[], { text }: Measures): boolean {
  const follows = (note: Lettering): boolean => {
    const { x, y } = inTextFrame(number, note.centre);
    return (
      /\p{L}{3}/u.test(note.text) && Math.abs(y) < text / 2 && x > 0 && x - (note.width + number.width) / 2 < 2 * text
    );
  };
  const isAt = ({ shape }: Mark): boolean => distanceToText(number, closestPoint(shape, number.centre)) < 0.5 * text;
  return /^[\d.,]+$/.test(number.text) && (notes.some(follows) || symbols.some(isAt));
}
