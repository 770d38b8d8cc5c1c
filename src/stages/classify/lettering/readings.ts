import { groupBy, quantile, sum } from '../../../geometry/statistics.js';
import { printedNumber } from '../../../model/callout/format.js';
import { parseCallout } from '../../../model/callout/parse.js';
import type { Callout, Reading } from '../../../model/callout.js';
import type { Spelling } from '../../../ocr/ctc.js';
import { mend } from './mend.js';

/** The chance that stays with a spelling that had to be mended. */
const MENDED = 0.5;
/** How much a spelling outside the grammar counts against those within it. */
const UNGRAMMATICAL = 0.15;
/** Text is taken for a dimension when at least this share of its spellings are callouts. */
const LEAST_SHARE = 0.04;
/** Chances are raised to this power, since the recogniser is surer on real scans than it has reason to be. */
const TEMPER = 0.9;
/** The chance that a decimal point or the space of a mixed number was lost, or was a speck. */
const SLIP = 0.002;
const USUAL_CHAMFER = 0.98;
const MOST_READINGS = 8;
const LEAST_CONFIDENCE = 0.001;

interface Candidate {
  callout: Callout;
  chance: number;
}

/** Spellings are asked about again and again while phrases are joined. */
const candidates = new WeakMap<Spelling, Candidate[]>();

function candidateOf(spelling: Spelling): Candidate[] {
  const known = candidates.get(spelling);
  if (known) return known;
  const exact = parseCallout(spelling.text);
  const callout = exact ?? (/[\dIl]/.test(spelling.text) ? parseCallout(mend(spelling.text)) : undefined);
  const found = callout ? [{ callout, chance: spelling.chance * (exact ? 1 : MENDED) }] : [];
  candidates.set(spelling, found);
  return found;
}

const totalChance = (all: { chance: number }[]): number => sum(all.map(({ chance }) => chance));

/** The chance that the spellings are dimension text, of the kind that `accepts` takes. */
export const calloutShare = (spellings: Spelling[], accepts: (callout: Callout) => boolean = () => true): number =>
  totalChance(spellings.flatMap(candidateOf).filter(({ callout }) => accepts(callout)));

/** What the text would be if a mark too small to be sure of were lost or added. Only geometry can choose these. */
function slips({ text, prefix, suffix, tolerance, notation }: Callout, point: string): string[] {
  if (tolerance?.style === 'limits') return [];
  const number = text.slice(prefix.length, text.length - suffix.length);
  const others = /^\d+$/.test(number)
    ? [...number].map((_, at) => number.slice(0, at) + (at ? point : '.') + number.slice(at))
    : [number.replace(/[., ]/, ''), ...(notation === 'fraction' ? [number.replace(/^(\d)(\d+\/)/, '$1 $2')] : [])];
  // By hand, a 1 with a flag looks like a 7, and an arrowhead before the value like a digit.
  if (notation === 'fraction' || suffix.startsWith('"'))
    others.push(number.replace(/^7/, '1'), number.replace(/^1/, '7'), number.replace(/^\d ?(?=\d)/, ''), `1 ${number}`);
  return others.filter((other) => other !== number).map((other) => prefix + other + suffix);
}

/** `3x30°` is a chamfer of 3, or three angles. Only geometry can tell, but most at 45° are chamfers. */
function bothMeanings({ callout, chance }: Candidate): Candidate[] {
  const [, times, gap, degrees] = /^([1-9]\d?)( ?[xX] ?)([1-7]?\d)°$/.exec(callout.text) ?? [];
  const [count, angle] = [Number(times), Number(degrees)];
  if (!(count > 1)) return [{ callout, chance }];
  const whole = { text: callout.text, notation: 'point', decimals: 0 } as const;
  const chamfer = { ...whole, value: count, prefix: '', suffix: `${gap}${degrees}°`, chamferAngle: angle };
  const angles = { ...whole, value: angle, prefix: times + gap, suffix: '°', symbol: 'degree', count } as const;
  const share = angle === 45 && count * angle !== 360 ? USUAL_CHAMFER : 0.5;
  return [
    { callout: chamfer, chance: chance * share },
    { callout: angles, chance: chance * (1 - share) },
  ];
}

/** Spellings that differ only in spaces, case or the kind of decimal sign mean the same. */
const meaningOf = ({ callout }: Candidate): string =>
  [callout.value, callout.symbol, callout.count, callout.chamferAngle].join();

/** How a sheet writes its numbers. */
export interface Habits {
  point: '.' | ',';
  /** How usual a callout's notation is on the sheet, up to 1. */
  usual(callout: Callout): number;
  /** The callout as this sheet means it. */
  meant(callout: Callout): Callout;
}

/** The readings of a phrase as dimension text, best first. */
export function readingsOf(spellings: Spelling[], habits: Habits): Reading[] {
  const found = spellings
    .flatMap(candidateOf)
    .map(({ callout, chance }) => ({ callout: habits.meant(callout), chance }))
    .sort((a, b) => b.chance - a.chance);
  if (totalChance(found) < LEAST_SHARE) return [];
  const slipped = slips(found[0].callout, habits.point).flatMap((text) => {
    const callout = parseCallout(text);
    return callout ? [{ callout, chance: found[0].chance * SLIP }] : [];
  });
  const weighed = [...found.flatMap(bothMeanings), ...slipped].map(({ callout, chance }) => ({
    callout,
    chance: chance * habits.usual(callout),
  }));
  const meanings = [...groupBy(weighed, meaningOf).values()].map((same) => ({
    callout: same.reduce((best, other) => (other.chance > best.chance ? other : best)).callout,
    chance: totalChance(same) ** TEMPER,
  }));
  const otherwise = Math.max(0, 1 - totalChance(spellings.filter((spelling) => candidateOf(spelling).length)));
  const total = totalChance(meanings) + UNGRAMMATICAL * otherwise;
  return meanings
    .map(({ callout, chance }) => ({ callout, confidence: chance / total }))
    .filter(({ confidence }) => confidence >= LEAST_CONFIDENCE)
    .sort((a, b) => b.confidence - a.confidence)
    .slice(0, MOST_READINGS);
}

/** Values on a sheet before its habits are believed. */
const ENOUGH_VALUES = 8;
/** Inch sheets give nearly every length decimals. Where this share have them, a whole number has lost its point. */
const NEARLY_ALL = 0.7;
/** Where a smaller share are fractions, a doubtful one is rather a blot. */
const FEW = 0.15;
/** The share by which equal spaces may miss their whole length, since the pitch is rounded. */
const ROUNDING = 0.004;
const UNUSUAL = 0.03;
/** The odds of another count of decimals than nearly all values of the sheet have. */
const OTHER_PLACES = 0.2;

/** `2,000` and `1,200` are thousands beside `320`, unless the sheet uses that sign for decimals too. */
function thousandsOf(lengths: Callout[]): ',' | '.' | undefined {
  return ([',', '.'] as const).find((sign) => {
    const signed = lengths.map(printedNumber).filter((number) => number.includes(sign));
    const plain = lengths.filter((callout) => !printedNumber(callout).includes(sign) && callout.symbol !== 'thread');
    const areGrouped = signed.every((number) => /^[1-9]\d?[.,]\d{3}(?:[.,]\d+)?$/.test(number));
    const large = plain.filter(({ value }) => value >= 100 && value < 1000);
    // Inch sheets give three decimals too, and a lost point makes `.250` a large number.
    return (
      signed.length && areGrouped && (sign === ',' ? large.length : large.length > signed.length && large.length > 2)
    );
  });
}

/** `spellings` are those of every phrase on the sheet. */
export function habitsOf(spellings: Spelling[][]): Habits {
  const sure = spellings.flatMap(([best]) => (best?.chance > 0.5 && best.text.length > 1 ? candidateOf(best) : []));
  const lengths = sure.map(({ callout }) => callout).filter(({ symbol }) => symbol !== 'degree');
  const share = (test: (callout: Callout) => boolean): number => lengths.filter(test).length / (lengths.length || 1);
  const point = share(({ notation }) => notation === 'comma') > share(({ decimals }) => decimals > 0) / 2 ? ',' : '.';
  const hasDecimals = lengths.length >= ENOUGH_VALUES && share(({ decimals }) => decimals >= 2) >= NEARLY_ALL;
  const isWhole = ({ decimals, notation, symbol, value }: Callout): boolean =>
    !decimals && notation === 'point' && symbol !== 'degree' && symbol !== 'thread' && value >= 10;
  const isOdd = ({ decimals, chamferAngle = 0 }: Callout): boolean => decimals > 4 || chamferAngle % 5 > 0;
  const isMiscounted = ({ spaces, value }: Callout): boolean =>
    spaces !== undefined && Math.abs(spaces.count * spaces.pitch - value) > ROUNDING * value;
  const lacksFractions = lengths.length >= ENOUGH_VALUES && share(({ notation }) => notation === 'fraction') < FEW;
  const isUnusual = (callout: Callout): boolean =>
    isOdd(callout) ||
    isMiscounted(callout) ||
    (hasDecimals && point === '.' && callout.notation === 'comma') ||
    (hasDecimals && isWhole(callout)) ||
    (lacksFractions && callout.notation === 'fraction');
  const places =
    lengths.length >= ENOUGH_VALUES && [2, 3].find((count) => share(({ decimals }) => decimals === count) > 0.85);
  const largest = quantile(
    lengths.map(({ value }) => value),
    0.8,
  );
  // Coarse fractions are the commoner, and an arrowhead that is read as a digit makes a value too large for its sheet.
  const oddsOf = (callout: Callout): number => {
    if (callout.decimals && places && callout.decimals !== places && callout.symbol !== 'degree') return OTHER_PLACES;
    if (callout.notation !== 'fraction' && callout.unit !== 'in') return 1;
    const fineness = Number(/\/(32|64)/.exec(callout.text)?.[1] ?? 16);
    return (16 / fineness) * (lengths.length > 3 ? Math.min(1, ((1.5 * largest) / callout.value) ** 1.5) : 1);
  };
  const thousands = thousandsOf(lengths);
  const isMetric = lengths.length >= ENOUGH_VALUES && point === ',' && share(({ unit }) => unit === 'in') < FEW;
  const lacksFeet =
    share(({ unit }) => unit === 'in') > 0.3 &&
    !lengths.some(({ notation, text }) => notation === 'feet' && /'.*\d/.test(text));
  const meant = (callout: Callout): Callout => {
    // Among millimetres, a small raised mark is the star of a reference dimension.
    const starred = isMetric && callout.notation !== 'fraction' ? callout.text.replace(/"$/, '*') : callout.text;
    // Among inches, a lone tick is half an inch mark.
    const text = lacksFeet ? starred.replace(/^(\d+)'$/, '$1"') : starred;
    return ((thousands || text !== callout.text) && parseCallout(text, thousands)) || callout;
  };
  return {
    point: thousands === ',' ? '.' : point,
    meant,
    usual: (callout: Callout): number => (isUnusual(callout) ? UNUSUAL : oddsOf(callout)),
  };
}
