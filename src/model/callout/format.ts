import type { Callout } from '../callout.js';
import { NUMBER, tidy, valueOfNumber } from './numbers.js';

type Style = Pick<Callout, 'notation' | 'decimals' | 'thousands'>;

/** A value that needs more decimals than this is rounded: a micro-inch is beyond any workshop. */
const MOST_DECIMALS = 6;
const FINEST_FRACTION = 64;

/** The number as it stands between prefix and suffix. */
export const printedNumber = ({ text, prefix, suffix }: Callout): string =>
  text.slice(prefix.length, text.length - suffix.length);

function decimalsNeeded(value: number, atLeast: number): number {
  const digits = value.toFixed(MOST_DECIMALS).replace(/0+$/, '');
  return Math.max(atLeast, digits.length - digits.indexOf('.') - 1);
}

function printDecimal(value: number, { notation, decimals, thousands }: Style, model: string): string {
  const digits = value.toFixed(Math.min(decimalsNeeded(value, decimals), 20));
  if (thousands) {
    const [whole, part] = digits.split('.');
    const point = notation === 'comma' || thousands === '.' ? ',' : '.';
    return whole.replace(/\B(?=\d{3}$)/, thousands) + (part ? point + part : '');
  }
  if (notation === 'comma') return digits.replace('.', ',');
  return model.startsWith('.') ? digits.replace(/^0\./, '.') : digits;
}

function printFraction(value: number, model: string): string {
  let [numerator, denominator] = [tidy(value * FINEST_FRACTION) % FINEST_FRACTION, FINEST_FRACTION];
  if (!numerator || !Number.isInteger(numerator)) return printDecimal(value, { notation: 'point', decimals: 0 }, '.');
  while (numerator % 2 === 0) [numerator, denominator] = [numerator / 2, denominator / 2];
  const whole = value >= 1 ? `${Math.floor(value)}${/\d-\d+\//.test(model) ? '-' : ' '}` : '';
  return `${whole}${numerator}/${denominator}`;
}

function printMinutes(value: number): string {
  const seconds = Math.round(value * 3600);
  return `${Math.floor(seconds / 3600)}°${Math.floor(seconds / 60) % 60}'${seconds % 60 ? `${seconds % 60}"` : ''}`;
}

/** Prints `value` in a notation, with the habits of `model`, a number printed before. Digits are added as needed. */
export function printNumber(value: number, style: Style, model = ''): string {
  switch (style.notation) {
    case 'fraction':
      return printFraction(value, model);
    case 'feet':
      return `${Math.floor(value / 12)}'-${printFraction(tidy(value % 12), '')}"`;
    case 'minutes':
      return printMinutes(value);
    default:
      return printDecimal(value, style, model);
  }
}

function printLimits(callout: Callout, value: number, half: number): string {
  const model = printedNumber(callout);
  const limits = [tidy(value - half), tidy(value + half)];
  const style = { ...callout, decimals: Math.max(...limits.map((limit) => decimalsNeeded(limit, callout.decimals))) };
  const upperFirst = valueOfNumber(/^[\d.,]+/.exec(model)?.[0] ?? '0') > callout.value;
  return (upperFirst ? limits.reverse() : limits).map((limit) => printDecimal(limit, style, model)).join('/');
}

/** Equal spaces keep their count, so the pitch follows the whole length. */
function withPitch(callout: Callout, value: number): Pick<Callout, 'prefix' | 'spaces'> {
  if (!callout.spaces) return { prefix: callout.prefix };
  const pitch = tidy(value / callout.spaces.count);
  const prefix = callout.prefix.replace(new RegExp(`(?<=^\\d+[^\\d]+?)${NUMBER}`), (model: string): string =>
    printNumber(pitch, callout, model),
  );
  return { prefix, spaces: { ...callout.spaces, pitch } };
}

/** The same text, with each printed unit standing for `factor` units of the drawing. */
export function scaled({ factor: old = 1, ...callout }: Callout, factor: number): Callout {
  const { value, tolerance, spaces } = callout;
  const times = (length: number): number => tidy((length * factor) / old);
  return {
    ...callout,
    value: times(value),
    ...(factor !== 1 && { factor }),
    ...(tolerance && { tolerance: { ...tolerance, upper: times(tolerance.upper), lower: times(tolerance.lower) } }),
    ...(spaces && { spaces: { ...spaces, pitch: times(spaces.pitch) } }),
  };
}

/** The same dimension text with another nominal value. Notation, symbols and tolerance stay. */
export function withValue(callout: Callout, value: number): Callout {
  if (value === callout.value) return callout;
  if (callout.factor) return scaled(withValue(scaled(callout, 1), tidy(value / callout.factor)), callout.factor);
  const number =
    callout.tolerance?.style === 'limits'
      ? printLimits(callout, value, callout.tolerance.upper)
      : printNumber(value, callout, printedNumber(callout));
  const [, point, digits = ''] = /([.,])(\d+)"?$/.exec(number) ?? [];
  const decimals = point === callout.thousands ? 0 : digits.length;
  const changed = { ...callout, ...withPitch(callout, value), value, decimals };
  return { ...changed, text: changed.prefix + number + callout.suffix };
}
