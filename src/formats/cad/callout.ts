import { scaled } from '../../model/callout/format.js';
import { valueOfNumber } from '../../model/callout/numbers.js';
import { parseCallout } from '../../model/callout/parse.js';
import type { Callout } from '../../model/callout.js';
import type { Dimension } from '../../model/dimension.js';
import { UNIT, UNIT_IN_SUFFIX, type Unit, unitInSuffix } from './units.js';

/** Stands for the measured number in dimension text. */
export const MEASURED = '<>';

/** A number as a CAD program shows it, and the exact value behind it. */
export interface Shown extends Pick<Callout, 'value' | 'notation' | 'decimals'> {
  number: string;
}

/**
 * The callout of text that has `<>` in it. Its value is the exact measurement and only its text is rounded, so the
 * rounding neither moves the geometry nor adds up along a chain.
 */
export function measuredCallout(template: string, { number, ...exact }: Shown): Callout {
  const at = template.indexOf(MEASURED);
  const [prefix, suffix] = [template.slice(0, at).trimStart(), template.slice(at + MEASURED.length).trimEnd()];
  const text = prefix + number + suffix;
  // The measurement is in the drawing's unit, even where the style prints it with marks for feet and inches.
  const parsed = parseCallout(text);
  const { unit: _, inProse: _prose, ...parts }: Partial<Callout> = parsed ? scaled(parsed, 1) : {};
  const { symbol } = parseCallout(`${prefix}1`) ?? {};
  return { ...(symbol && { symbol }), ...parts, text, prefix, suffix, ...exact };
}

/** Limits may stand on two lines, or as two strings. */
function parsedOnLines(text: string): Callout | undefined {
  const joined = [...text.matchAll(/\s*\n\s*/g)].map(({ index, 0: gap }) =>
    parseCallout(`${text.slice(0, index)}/${text.slice(index + gap.length)}`),
  );
  return joined.find((callout) => callout?.tolerance?.style === 'limits') ?? parseCallout(text);
}

/** The grammar does not know every unit, so the unit is blanked out for it. */
function parsedInAnyUnit(text: string): Callout | undefined {
  const at = /\d(?=\s*\p{L})/u.exec(text)?.index ?? text.length;
  const [head, tail] = [text.slice(0, at + 1), text.slice(at + 1)];
  const blanked = tail.replace(UNIT_IN_SUFFIX, (unit) => ' '.repeat(unit.length));
  const callout = parsedOnLines(head + blanked);
  const number = callout?.text.slice(0, callout.text.length - callout.suffix.length) ?? '';
  const suffix = text.slice(number.length);
  return callout && { ...callout, text: number + suffix, suffix };
}

/**
 * Text that was typed in. Without digits, such as `L`, it stands for the measurement. With digits that make no size,
 * its first number is kept with no confidence, so that it is neither applied nor taken to agree.
 */
export function typedCallout(text: string, measured: number): Pick<Dimension, 'callout' | 'confidence'> {
  const parsed = parsedOnLines(text);
  const callout = parsed && !parsed.inProse ? parsed : (parsedInAnyUnit(text) ?? parsed);
  // A number among unknown words may be no size at all, so it can only agree.
  const isGuess = callout?.inProse && Math.abs(callout.value - measured) > 0.5 * 10 ** -callout.decimals;
  if (callout) return { callout: scaled(callout, 1), confidence: isGuess ? 0 : 1 };
  const number = /\d*[.,]?\d+/.exec(text);
  const [prefix, suffix] = number
    ? [text.slice(0, number.index), text.slice(number.index + number[0].length)]
    : [text, ''];
  const value = number ? valueOfNumber(number[0]) : measured;
  return { callout: { text, value, prefix, suffix, notation: 'point', decimals: 0 }, confidence: number ? 0 : 1 };
}

/** The unit that the text of a length names. */
export const unitOfCallout = ({ suffix, unit }: Callout): Unit | undefined =>
  unitInSuffix(suffix) ?? (unit && UNIT[unit]);
