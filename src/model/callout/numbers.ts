import type { Callout } from '../callout.js';

/** The number of a dimension, found at the start of some text. */
export interface PrintedNumber
  extends Pick<Callout, 'value' | 'notation' | 'decimals' | 'tolerance' | 'unit' | 'thousands'> {
  /** How many characters it takes. */
  length: number;
}

/** Leading zeros are refused, since `020` is a misread `Ø20`; so are six digits, which make a drawing number. */
export const DECIMAL = String.raw`(?:(?:0|[1-9]\d{0,4})(?:[.,]\d{1,6})?|\.\d{1,6})(?![\d]|[.,]\d)`;
export const FRACTION = String.raw`(?:[1-9]\d{0,2}[ -])?[1-9]\d?\/(?:64|32|16|8|4|2)(?![\d]|[.,]\d)`;
export const NUMBER = `(?:${FRACTION}|${DECIMAL})`;

const FEET = new RegExp(`^(\\d{1,3})'(?: ?-? ?(${NUMBER})"?)?`);
const MINUTES = /^(0|[1-9]\d{0,2})° ?([0-5]?\d)'(?: ?([0-5]?\d)")?/;
const LIMITS = new RegExp(`^(${DECIMAL})°? ?([/-]) ?[ØR]?(${DECIMAL})`);
const GROUPED = /^([1-9]\d?([ ,.])\d{3})(?:([.,])(\d{1,3}))?(?![\d°]|[.,/]\d)/;
const PLAIN = [new RegExp(`^${FRACTION}`), new RegExp(`^${DECIMAL}`)];

/** Removes the binary dust of sums such as the midpoint of .072 and .073. */
export const tidy = (value: number): number => Number(value.toPrecision(12));

/** The value of a decimal or a fraction, with or without a sign. */
export function valueOfNumber(printed: string): number {
  const sign = printed.startsWith('-') ? -1 : 1;
  const digits = printed.replace(/^[+-] ?/, '');
  const fraction = /^(?:(\d+)[ -])?(\d+)\/(\d+)$/.exec(digits);
  if (!fraction) return sign * Number(digits.replace(',', '.')) || 0;
  return sign * (Number(fraction[1] ?? 0) + Number(fraction[2]) / Number(fraction[3]));
}

const decimalsOf = (printed: string): number => /[.,](\d+)$/.exec(printed)?.[1].length ?? 0;

function feetAndInches(text: string): PrintedNumber | undefined {
  const match = FEET.exec(text);
  const inches = valueOfNumber(match?.[2] ?? '0');
  if (!match || inches >= 12) return undefined;
  const value = 12 * Number(match[1]) + inches;
  return { value, notation: 'feet', decimals: decimalsOf(match[2] ?? ''), unit: 'in', length: match[0].length };
}

function degreesAndMinutes(text: string): PrintedNumber | undefined {
  const match = MINUTES.exec(text);
  if (!match) return undefined;
  const value = Number(match[1]) + Number(match[2]) / 60 + Number(match[3] ?? 0) / 3600;
  return { value, notation: 'minutes', decimals: 0, length: match[0].length };
}

/** Limits lie close together, unlike the parts of a scale, a date or a sheet count. Small sizes vary most. */
function areLimits(low: number, high: number, decimals: number): boolean {
  if (low === high || low === 0) return false;
  if (!decimals) return low >= 10 && high - low <= 2;
  return high / low <= (high < 1 ? 3 : high < 3 ? 1.5 : 1.2);
}

function limitPair(text: string): PrintedNumber | undefined {
  const match = LIMITS.exec(text);
  if (!match) return undefined;
  const [low, high] = [valueOfNumber(match[1]), valueOfNumber(match[3])].sort((a, b) => a - b);
  const decimals = Math.max(decimalsOf(match[1]), decimalsOf(match[3]));
  const isRange = match[2] === '-';
  if (isRange && !(decimals && decimalsOf(match[1]) === decimalsOf(match[3]))) return undefined;
  if (!areLimits(low, high, decimals)) return undefined;
  const half = Number(((high - low) / 2).toFixed(decimals + 1));
  return {
    value: tidy((low + high) / 2),
    notation: match[0].includes(',') ? 'comma' : 'point',
    decimals,
    tolerance: { style: 'limits', upper: half, lower: -half },
    length: match[0].length,
  };
}

function fraction(text: string): PrintedNumber | undefined {
  const printed = PLAIN[0].exec(text)?.[0];
  const parts = printed && /(\d+)\/(\d+)$/.exec(printed);
  if (!printed || !parts || Number(parts[1]) % 2 === 0 || Number(parts[1]) > Number(parts[2])) return undefined;
  return { value: valueOfNumber(printed), notation: 'fraction', decimals: 0, length: printed.length };
}

function decimal(text: string): PrintedNumber | undefined {
  const printed = PLAIN[1].exec(text)?.[0];
  if (!printed) return undefined;
  const notation = printed.includes(',') ? 'comma' : 'point';
  return { value: valueOfNumber(printed), notation, decimals: decimalsOf(printed), length: printed.length };
}

/** `2 000` has one meaning. `2,000` and `2.000` are thousands only where `sign` says so. */
function grouped(text: string, sign = ' '): PrintedNumber | undefined {
  const [printed, whole, between, point, decimals = ''] = GROUPED.exec(text) ?? [];
  if (!printed || (between !== sign && between !== ' ' && !point) || between === point) return undefined;
  return {
    value: Number(`${whole.replace(between, '')}.${decimals}`),
    notation: point === ',' ? 'comma' : 'point',
    decimals: decimals.length,
    thousands: between as Callout['thousands'],
    length: printed.length,
  };
}

/** The longest number at the start of `text`, in any notation. */
export const numberAt = (text: string, thousands?: Callout['thousands']): PrintedNumber | undefined =>
  feetAndInches(text) ??
  degreesAndMinutes(text) ??
  fraction(text) ??
  grouped(text, thousands) ??
  limitPair(text) ??
  decimal(text);
