import type { Callout } from '../callout.js';
import { type Affix, PREFIXES, SUFFIXES, type Traits } from './affixes.js';
import { printNumber, scaled } from './format.js';
import { DECIMAL, FRACTION, NUMBER, numberAt, tidy, valueOfNumber } from './numbers.js';
import { isMetricSize, pipeThread } from './threads.js';

/** Signs that mean the same. Each is replaced by one character, so places in the text stay as they are. */
const LOOKALIKES: [RegExp, string][] = [
  [/[ø⌀∅φϕΦ]|(?<!\p{L})[Фф](?= ?[\d.])/gu, 'Ø'],
  [/×|(?<=[\d ])[хХ](?=[ \dØ.])/g, 'x'],
  [/(?<!\p{L})М(?= ?\d)/gu, 'M'],
  [/[−–—]/g, '-'],
  [/[º˚]/g, '°'],
  [/[″”“]/g, '"'],
  [/[′’]/g, "'"],
  [/[☐◻▢]/g, '□'],
  [/⁄/g, '/'],
  [/\s/g, ' '],
];

/** No dimension text is longer; the limit also bounds the work on hostile input. */
const LONGEST_TEXT = 300;

const SPACES = new RegExp(
  `^(\\d{1,3}) ?(?:(?:EQ(?:UAL|L)?\\.? ?)?(?:SPACES|SPCS?|SP|PITCHES)\\.? *(?:@|AT|OF|x)|x(?=.*=)) *(${NUMBER})(°?)`,
  'i',
);
const SERIES = 'UNC|UNF|UNEF|UNS|UN|NC|NF|BSW|BSF';
const INCH_THREAD = new RegExp(
  `^((?:(\\d{1,3}) ?x ?)?(#|NO\\.? ?)?)(${FRACTION}|${DECIMAL}|\\d+)"?(?: ?\\([\\d.]+\\))? ?- ?(\\d\\d?) ?(?:${SERIES})(?![a-z])`,
  'i',
);
const PIPE_THREAD = new RegExp(
  `^((?:(\\d{1,3}) ?[xX] ?)?G ?)(${FRACTION}|[1-4](?=["\\s-]|$))"?(?:[ -]?[AB](?!\\p{L}))?`,
  'u',
);
/** The same length in a second unit: `4.00 [101.6]`. */
const SECOND_UNIT = new RegExp(`[[(] ?(?:\\d+ ?[xX] ?)?[ØR]? ?(${NUMBER}) ?(?:mm|in|")?(?: ?±[\\d.,]+)? ?(?:[\\])]|$)`);
/** Words on one line, the first of which is too long to be a misread fit or unit. */
const WORDS = /^[ ,(-]*\p{L}{3}[^\n]*$/u;
/** Words that lead up to a marked value, as in `ALL EDGES R.06`. */
const LEADING_WORDS =
  /^(?:[\p{L}.,:'/&-]+ )*\p{L}{3,}[.,:]?(?: \p{L}{1,2}\.?)?\s(?=(?:\d+ ?[xX] ?)?(?:S?[ØR]|M) ?[\d.]|[\d.,]+ ?[xX] ?45°)/u;
const EVERY = /(?<!\p{L})(?:TYP|ALL(?! ?$)(?<!THRU ALL)|ALLE|TOUS|TODOS|TUTTI|ВСЕ|THROUGHOUT)(?!\p{L})/iu;
const ANGLE_FIRST_CHAMFER = /^([1-7]\d)° ?x ?(?=[\d.])/i;

/** Takes affixes off the start of `text` for as long as one fits, and returns how many characters they took. */
function takeAffixes(text: string, affixes: Affix[], traits: Traits): { length: number; inNote: boolean } {
  let [length, inNote] = [0, false];
  for (let found = true; found && length < text.length; ) {
    found = affixes.some(({ pattern, traits: traitsOf, opensNote }) => {
      const match = pattern.exec(text.slice(length));
      const more = match && traitsOf(match, traits);
      if (!match || !more) return false;
      Object.assign(traits, more);
      length += match[0].length;
      inNote ||= opensNote === true;
      return true;
    });
  }
  return { length, inNote };
}

/** Counts and TYP hold wherever they stand in a note. */
function noteTraits(prose: string, known: Traits): Traits {
  const count = /(?<![\d./-])([1-9]\d{0,2}) ?(?:PLACES|PLCS|HOLES|отв)/i.exec(prose);
  return {
    ...(count && !known.count && { count: Number(count[1]) }),
    ...(EVERY.test(prose) && { typical: true }),
  };
}

/** Whether a number shows by itself that it is a size, whatever words stand round it. */
const isMarked = (value: number, { symbol, chamferAngle, unit, fit }: Traits): boolean =>
  symbol === 'thread' ? isMetricSize(value) : Boolean(symbol || chamferAngle || unit === 'in' || fit);

/** Reads the number at `start` and all that follows it. */
function fromNumber(text: string, plain: string, start: number, before: Traits): Callout | undefined {
  const number = numberAt(plain.slice(start), before.thousands);
  if (!number) return undefined;
  const { length, value, notation, decimals, ...implied } = number;
  const { thousands: _, ...known } = before;
  const traits: Traits = { ...known, ...implied, ...(notation === 'minutes' && { symbol: 'degree' }) };
  const end = start + length;
  const taken = takeAffixes(plain.slice(end), SUFFIXES, traits);
  const prose = plain.slice(end + taken.length).trim();
  if (prose && !taken.inNote) {
    const isSize = isMarked(value, traits) || notation === 'fraction';
    // The number of `R 2 PLACES` is a count.
    if (!isSize || noteTraits(plain.slice(start, end + 8), {}).count || !WORDS.test(text.slice(end + taken.length)))
      return undefined;
    traits.inProse = true;
  }
  const isBareInteger = !traits.symbol && !traits.chamferAngle && !decimals && notation === 'point';
  if (prose && isBareInteger) return undefined;
  const [prefix, suffix] = [text.slice(0, start), text.slice(end)];
  const { factor, ...printed } = traits;
  const callout = { text, value, prefix, suffix, notation, decimals, ...printed, ...noteTraits(prose, traits) };
  return factor ? scaled(callout, factor) : callout;
}

function ordinary(text: string, plain: string, thousands?: Callout['thousands']): Callout | undefined {
  const traits: Traits = { thousands };
  const angleFirst = ANGLE_FIRST_CHAMFER.exec(plain);
  if (angleFirst) return fromNumber(text, plain, angleFirst[0].length, { chamferAngle: Number(angleFirst[1]) });
  const { length } = takeAffixes(plain, PREFIXES, traits);
  return fromNumber(text, plain, length + plain.slice(length).search(/\S|$/), traits);
}

/** The value is the whole length. Where that is not printed it is added to the text, to give the number a place. */
function equalSpaces(text: string, plain: string): Callout | undefined {
  const match = SPACES.exec(plain);
  const pitch = match && numberAt(match[2]);
  if (!match || !pitch || !Number(match[1])) return undefined;
  const spaces = { count: Number(match[1]), pitch: valueOfNumber(match[2]) };
  const total = /= */.exec(plain);
  if (total) return fromNumber(text, plain.replace(/\) *$/, ''), total.index + total[0].length, { spaces });
  const added = ` = ${printNumber(tidy(spaces.count * spaces.pitch), pitch, match[2])}${match[3]}`;
  return fromNumber(text + added, plain + added, plain.length + ' = '.length, { spaces });
}

/** `1/4-20 UNC`. Sizes up to 12 with a fine pitch are gauge numbers: .060 inch, and .013 more for each step. */
function inchThread(text: string, plain: string): Callout | undefined {
  const match = INCH_THREAD.exec(plain);
  const number = match && numberAt(match[4]);
  if (!match || !number) return undefined;
  const isGauge = /^\d+$/.test(match[4]) && number.value <= 12 && (Boolean(match[3]) || Number(match[5]) >= 24);
  const traits: Traits = { symbol: 'thread', unit: 'in', ...(match[2] && { count: Number(match[2]) || 1 }) };
  return {
    text,
    value: isGauge ? tidy(0.06 + 0.013 * number.value) : number.value,
    prefix: text.slice(0, match[1].length),
    suffix: text.slice(match[1].length + match[4].length),
    notation: number.notation,
    decimals: isGauge ? 3 : number.decimals,
    ...traits,
    ...noteTraits(plain.slice(match[0].length), traits),
  };
}

/** `G1/2`. The value is the major diameter, which the name of a pipe does not state. */
function pipeCallout(text: string, plain: string): Callout | undefined {
  const match = PIPE_THREAD.exec(plain);
  const thread = match && pipeThread(valueOfNumber(match[3]));
  if (!match || !thread) return undefined;
  const traits: Traits = { symbol: 'thread', unit: 'mm', ...(match[2] && { count: Number(match[2]) || 1 }) };
  const rest = plain.slice(match[0].length);
  const { length, inNote } = takeAffixes(rest, SUFFIXES, traits);
  // `G1` alone is more often a name than a thread, and `G4` with deviations is a fit.
  if ((length < rest.length && !inNote) || traits.tolerance || /^G ?\d$/.test(plain)) return undefined;
  const [prefix, suffix] = [text.slice(0, match[1].length), text.slice(match[1].length + match[3].length)];
  return { text, value: thread.major, prefix, suffix, notation: 'point', decimals: 3, ...traits, unit: 'mm' };
}

const blanked = (plain: string, from: number, length: number): string =>
  plain.slice(0, from) + ' '.repeat(length) + plain.slice(from + length);

/** A value with its equal in the other unit. The two together tell which is which. */
function dual(text: string, plain: string): Callout | undefined {
  const match = SECOND_UNIT.exec(plain);
  const callout = match && ordinary(text, blanked(plain, match.index, match[0].length));
  if (!match || !callout) return undefined;
  const second = valueOfNumber(match[1]);
  const rounding = (decimals: number): number => 0.51 * 10 ** -decimals;
  const [own, other] = [callout.decimals, numberAt(match[1])?.decimals ?? 0].map(rounding);
  if (Math.abs(callout.value * 25.4 - second) < 25.4 * own + other && second > 12 * callout.value)
    return { ...callout, unit: 'in' };
  const isMetric = Math.abs(second * 25.4 - callout.value) < 25.4 * other + own && callout.value > 12 * second;
  return isMetric ? { ...callout, unit: 'mm' } : undefined;
}

function afterWords(text: string, plain: string): Callout | undefined {
  const words = LEADING_WORDS.exec(plain)?.[0];
  const callout = words && ordinary(text, blanked(plain, 0, words.length));
  if (!words || !callout || !isMarked(callout.value, callout)) return undefined;
  return { ...callout, inProse: true, ...noteTraits(`${words}.`, callout) };
}

/** Round brackets make a reference dimension. Square ones stand for the box of a basic dimension. */
function bracketed(text: string, plain: string): Callout | undefined {
  const match = /^((?:\d{1,3} ?x ?)?)([([])([^()[\]]+)[)\]]([^()[\]]*)$/i.exec(plain);
  if (!match) return undefined;
  const [open, close] = [match[1].length, match[1].length + 1 + match[3].length];
  if (plain[close] !== (plain[open] === '(' ? ')' : ']')) return undefined;
  const callout = ordinary(text, `${match[1]} ${match[3]} ${match[4]}`);
  return callout && { ...callout, ...(match[2] === '(' ? { reference: true } : { basic: true }) };
}

/** Refuses what follows the grammar but cannot be meant. */
function isSensible({ value, symbol, tolerance, chamferAngle, count, fit, unit }: Callout): boolean {
  if (symbol === 'degree' && (value > 360 || fit)) return false;
  if (value === 0) return !symbol && !tolerance && !chamferAngle && !count && !fit && !unit;
  return !tolerance || symbol === 'degree' || Math.max(tolerance.upper, -tolerance.lower) <= value;
}

/**
 * Takes dimension text apart. Gives undefined for other text: roughness, scales, dates, drawing numbers, prose.
 * `thousands` is the sign that parts thousands on the sheet, if that is a comma or a point.
 */
export function parseCallout(printed: string, thousands?: Callout['thousands']): Callout | undefined {
  const text = printed.trim();
  if (text.length > LONGEST_TEXT || !/\d/.test(text)) return undefined;
  const plain = LOOKALIKES.reduce((changed, [signs, sign]) => changed.replace(signs, sign), text);
  const callout =
    inchThread(text, plain) ??
    pipeCallout(text, plain) ??
    equalSpaces(text, plain) ??
    dual(text, plain) ??
    bracketed(text, plain) ??
    ordinary(text, plain, thousands) ??
    afterWords(text, plain);
  return callout && isSensible(callout) ? callout : undefined;
}
