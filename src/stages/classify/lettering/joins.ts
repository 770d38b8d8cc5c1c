// The ways in which two phrases make one. All distances are in letter heights of the first.
import type { Point } from '../../../geometry/point.js';
import { sum } from '../../../geometry/statistics.js';
import { parseCallout } from '../../../model/callout/parse.js';
import type { Callout } from '../../../model/callout.js';
import { mend } from './mend.js';
import { join, type Phrase, scaledTo, textOf } from './phrase.js';
import { calloutShare } from './readings.js';

/** Another phrase, as seen from the first. */
export interface Neighbour {
  phrase: Phrase;
  /** Its letter height. */
  size: number;
  /** From centre to centre. */
  offset: Point;
  /** The gaps to its near edges, negative unless it lies wholly on that side. */
  right: number;
  below: number;
  /** How far right of the first it starts, and ends. */
  indent: number;
  overhang: number;
  /** The share of the shorter that lies above or below the longer. */
  overlap: number;
}

export type Join = (phrase: Phrase, next: Neighbour) => Phrase | undefined;

/** The widest space between words, and between a value and a word that belongs to it. */
const WORD_SPACE = 1.1;
const AFFIX_SPACE = 1.6;
/** A gap smaller than this is within a word. */
const LETTER_SPACE = 0.3;
/** The widest gap between stacked limits, which may have a dimension line in it, and between lines of a note. */
const LIMIT_GAP = 1.05;
const LINE_GAP = 1.35;
/** Values with a wider gap than this may be neighbours, and need this much of the chance they have as such. */
const TIGHT_GAP = 0.7;
const LOOSE_LIMITS = 0.4;
/** The widest gap between the rows of a fraction. */
const FRACTION_GAP = 0.7;
/** In the drawing's unit. Values further apart are neighbours in a column of ordinates or baseline dimensions. */
const WIDEST_LIMITS = 2;
/** In units of the last decimal. Few limits lie further apart. */
const USUAL_RANGE = 100;
/** A join is made when it is dimension text with at least this chance. */
const LIKELY = 0.1;

const DEVIATION = /^(?:[+-] ?[\d.,]*\d°?|[0O](?:[.,]0+)?|\.0+)$/;
const ENDS_IN_DEVIATION = /^(.*\d.*?) ?([+-] ?[\d.,]*\d°?| 0(?:[.,]0+)?)$/;
const FIT_AND_DEVIATION = /^([A-Za-z][Ss]?\d\d?) ?[(/|]? ?([+-][\d.,]*\d|(?<=[ (])0(?:[.,]0+)?)[)/|]?$/;
const AROUND_NUMBER = /^(.*?)(\d*[.,]?\d+)(?![\d.,]| ?[xX-] ?[ØR])(.*)$/;
const LEADS_UP = /^\d|DRILL|REAM|BORE/;
const GOES_ON = /[⌴⌵↧]|UN[CF]|^M\d|BORE|SINK|CSK|DEEP|DEPTH/;

const isPlain = ({ inProse }: Callout): boolean => !inProse;
const isCallout = (phrase: Phrase): boolean => calloutShare(phrase.spellings, isPlain) > 0.3;
const isAlike = ({ size }: Neighbour): boolean => size > 0.72 && size < 1.4;
const isOneLine = (phrase: Phrase): boolean => phrase.height < 1.3 * phrase.letterHeight;
const isDeviation = (phrase: Phrase): boolean =>
  phrase.spellings.some(({ text, chance }) => chance > LIKELY && DEVIATION.test(text));
const spaced =
  (gap: number) =>
  (first: string, second: string): string =>
    first + (gap > LETTER_SPACE ? ' ' : '') + second;

/** A join must not cost the first part its value, as when a doubtful word follows it. */
function ifCallout(joined: Phrase, accepts = isPlain, least = LIKELY): Phrase | undefined {
  const share = calloutShare(joined.spellings, accepts);
  return share > least ? joined : undefined;
}

/** How likely two values are to be limits, from how far apart they lie. */
function closeness(callout: Callout | undefined): number {
  if (callout?.tolerance?.style !== 'limits' || !callout.decimals) return 0;
  const range = 2 * callout.tolerance.upper;
  return range > WIDEST_LIMITS ? 0 : 1 / (1 + ((range * 10 ** callout.decimals) / USUAL_RANGE) ** 3);
}

/** Limits have one form, so a decimal point that one of them shows is in both. */
function pointedLike(model: string, number: string): string {
  const at = model.search(/[.,]/);
  const lacksPoint = at >= 0 && /^\d+$/.test(number) && number.length === model.length - 1;
  return lacksPoint ? number.slice(0, at) + model[at] + number.slice(at) : number;
}

/** `.248` over `.242`. Either may carry the symbols and words that belong to both. */
const stackedLimits: Join = (upper, next) => {
  if (!isAlike(next) || !isOneLine(upper) || !isOneLine(next.phrase)) return undefined;
  if (next.offset.y < 0.8 || next.below > LIMIT_GAP || next.overlap < 0.6) return undefined;
  const mayPoint = [upper, next.phrase].some((part) => /[.,]\d/.test(textOf(part)));
  const joined = join(upper, next.phrase, (first, second) => {
    const [a, b] = [AROUND_NUMBER.exec(first), AROUND_NUMBER.exec(second)];
    if (!a || !b || /[+-]$/.test(a[1]) || /[+-]$/.test(b[1])) return undefined;
    if (/[\p{Ll}⌴⌵]/u.test(b[1]) && a[1] !== b[1]) return undefined;
    if (/\p{L}{3}/u.test(a[3]) && /°/.test(b[3])) return undefined;
    if (/\d/.test(a[3]) && b[3] && a[3] !== b[3]) return undefined;
    const [high, low] = mayPoint ? [pointedLike(b[2], a[2]), pointedLike(a[2], b[2])] : [a[2], b[2]];
    if (high.replace(/^\d*/, '').length !== low.replace(/^\d*/, '').length) return undefined;
    return `${a[1] || b[1]}${high}/${low}${a[3] === b[3] ? a[3] : a[3] + b[3]}`;
  });
  const spellings = joined.spellings
    .map(({ text, chance }) => ({ text, chance: chance * closeness(parseCallout(text) ?? parseCallout(mend(text))) }))
    .filter(({ chance }) => chance > 0)
    .sort((a, b) => b.chance - a.chance);
  const chance = sum(spellings.map((spelling) => spelling.chance));
  const apart = upper.spellings[0].chance * next.phrase.spellings[0].chance;
  return chance > apart * (next.below < TIGHT_GAP ? LIKELY : LOOSE_LIMITS)
    ? { ...joined, spellings: scaledTo(Math.sqrt(chance), spellings) }
    : undefined;
};

/** A fraction in full-size digits, whose bar the detector took for a line between two values. */
const stackedFraction: Join = (upper, next) => {
  if (!isAlike(next) || next.offset.y < 0.8 || next.below > FRACTION_GAP || next.overlap < 0.6) return undefined;
  const joined = join(upper, next.phrase, (first, second) =>
    /^\d\d?"?$/.test(first) && /^\d\d?$/.test(second) ? first.replace(/\d+/, `$&/${second}`) : undefined,
  );
  return ifCallout(joined, ({ notation }) => notation === 'fraction', 3 * LIKELY);
};

/** `+0,1` over `0`, both on their own. */
const stackedDeviations: Join = (upper, next) => {
  if (!isAlike(next) || next.offset.y < 0.8 || next.below > LIMIT_GAP || next.overlap < 0.3) return undefined;
  if (!isDeviation(upper) || !isDeviation(next.phrase)) return undefined;
  return join(upper, next.phrase, (first, second) => `${first}/${second}`.replaceAll('O', '0'));
};

/** The upper deviation stands over the lower, which is in line with the value; or the other way round. */
const secondDeviation: Join = (phrase, next) => {
  const rise = Math.abs(next.offset.y);
  if (rise < 0.5 || rise > 1 + LIMIT_GAP || next.overlap < 0.5 || next.indent < 0.8) return undefined;
  if (!isDeviation(next.phrase)) return undefined;
  const joined = join(phrase, next.phrase, (first, second) => {
    const [, value, own] = ENDS_IN_DEVIATION.exec(first) ?? [];
    const pair = [own?.trim(), second.replace('O', '0')];
    return value && `${value} ${(next.offset.y < 0 ? pair.reverse() : pair).join('/')}`;
  });
  return ifCallout(joined, ({ tolerance }) => tolerance?.style === 'deviations');
};

/** A fit with one deviation beside it and the other under that, all raised or lowered from their value. */
const fitDeviations: Join = (phrase, next) => {
  const rise = Math.abs(next.offset.y);
  if (rise < 0.5 || rise > 1 + LIMIT_GAP || next.overlap < 0.5 || !FIT_AND_DEVIATION.test(textOf(phrase)))
    return undefined;
  const joined = join(phrase, next.phrase, (first, second) => {
    const [, fit, own] = FIT_AND_DEVIATION.exec(first) ?? [];
    const other = second.replace(/^[(/|] ?|[)/|]$/g, '');
    if (!fit || !DEVIATION.test(other)) return undefined;
    return `${fit} ${(next.offset.y < 0 ? [other, own] : [own, other]).join('/')}`;
  });
  return joined.spellings[0]?.chance > LIKELY ? joined : undefined;
};

/** The g of a fit reads as a 9, and makes a value of what follows one. */
const fitAfterValue: Join = (phrase, next) => {
  const follows = next.right > -0.6 && next.right < AFFIX_SPACE && Math.abs(next.offset.y) < 1.2;
  if (!follows || !/^9[4-8] -/.test(textOf(next.phrase)) || !/\d$/.test(textOf(phrase))) return undefined;
  return ifCallout(join(phrase, next.phrase, (first, second) => `${first} ${second.replace(/^9/, 'g')}`));
};

/** `[101.6]` beside, over or under `4.00`. The grammar checks that they are one length. */
const secondUnit: Join = (phrase, next) => {
  const isBeside = Math.abs(next.offset.y) < 0.4 && next.right > -0.6 && next.right < AFFIX_SPACE;
  const isUnder = next.offset.y > 0.8 && next.below < LINE_GAP && next.overlap > 0.5;
  if (!(isBeside || isUnder) || ![phrase, next.phrase].some((part) => /^[[(].*\d/.test(textOf(part)))) return undefined;
  const joined = join(phrase, next.phrase, (first, second) => first + (isBeside ? ' ' : '\n') + second);
  return ifCallout(joined, ({ unit }) => unit !== undefined, 3 * LIKELY);
};

/** What stands beside a value and belongs to it: `4x`, `Ø`, deviations, `DIA`, `X 45°`. */
const affix: Join = (phrase, next) => {
  const reach = 0.3 + Math.max(phrase.height, next.phrase.height) / phrase.letterHeight / 2;
  if (phrase.endsLink && /^\d/.test(textOf(next.phrase)) && !textOf(next.phrase).includes('/')) return undefined;
  const overlap = /^\(?[+-]/.test(textOf(next.phrase)) ? 1.3 : 0.6;
  if (next.right < -overlap || next.right > AFFIX_SPACE || Math.abs(next.offset.y) > reach) return undefined;
  if (next.size < 0.4 || next.size > 1.5 || next.phrase.inSymbol > 0.5 || /^⌖/.test(textOf(next.phrase)))
    return undefined;
  if (![phrase, next.phrase].some((part) => /\d/.test(textOf(part)))) return undefined;
  if (/^[xX]$/.test(textOf(phrase)) && /^\d+°/.test(textOf(next.phrase))) return join(phrase, next.phrase, spaced(1));
  const isFraction = /^\d+$/.test(textOf(phrase)) && /^\d+\/\d+"?$/.test(textOf(next.phrase));
  const isSplit = next.right < LETTER_SPACE && Math.abs(next.offset.y) < 0.3 && isOneLine(next.phrase);
  if (isCallout(phrase) && isCallout(next.phrase) && !isFraction && !isSplit && !isDeviation(next.phrase))
    return undefined;
  const joined = join(phrase, next.phrase, spaced(isFraction || !isSplit ? 1 : 0));
  return ifCallout(
    joined,
    undefined,
    Math.max(LIKELY, calloutShare(phrase.spellings) / 3, calloutShare(next.phrase.spellings) / 3),
  );
};

/** A scale such as `3/4" = 1"` is no dimension, however far it stands from its word. */
const scale: Join = (phrase, next) => {
  const follows = next.right > -0.4 && next.right < 2 * WORD_SPACE && Math.abs(next.offset.y) < 0.7;
  const isOpen = /^(?:scale|ma(?:ß|ss)stab|[ée]chelle|escala)[.:]?(?: [\d/ ]+"? ?=?)?$/iu.test(textOf(phrase));
  return follows && isOpen && !phrase.endsCell && /^[=\d]/.test(textOf(next.phrase))
    ? join(phrase, next.phrase, spaced(1))
    : undefined;
};

/** Words of one line of prose. */
const words: Join = (phrase, next) => {
  if (!isAlike(next) || next.right < -0.4 || next.right > WORD_SPACE || Math.abs(next.offset.y) > 0.35)
    return undefined;
  if (phrase.endsCell) return undefined;
  const isValue = (part: Phrase): boolean => isCallout(part) && !/^\d{1,2}$/.test(textOf(part));
  const isProse = (part: Phrase): boolean => /\p{L}{3}|^R[azq]$/u.test(textOf(part)) && !isCallout(part);
  if (isValue(phrase) && next.right < WORD_SPACE * 0.8 && isProse(next.phrase))
    return ifCallout(join(phrase, next.phrase, spaced(1)), () => true, calloutShare(phrase.spellings) * 0.7);
  if (isValue(phrase) || !(isProse(phrase) || isProse(next.phrase))) return undefined;
  if (isValue(next.phrase) && /\d|^(?:REF|TYP|DIA)/.test(textOf(phrase)) && textOf(phrase).length < 12)
    return undefined;
  return join(phrase, next.phrase, spaced(next.right));
};

/** The next line of a hole note, or a line such as `4 HOLES` or `9 EQUAL SPACES` that leads up to the value. */
const nextLine: Join = (phrase, next) => {
  if (!isAlike(next) || next.offset.y < 0.8 || next.below > LINE_GAP || next.overlap < 0.4) return undefined;
  const [above, below] = [textOf(phrase), textOf(next.phrase)];
  // The equals sign before the total of some spaces is easily lost.
  const row = above.includes('=') ? undefined : parseCallout(above);
  if (row?.spaces && row.value === parseCallout(below)?.value)
    return join(phrase, next.phrase, (first, second) => `${first} =\n${second}`);
  const isComplete = isCallout(phrase) && !above.endsWith('=');
  if (isComplete && isCallout(next.phrase) && !GOES_ON.test(below)) return undefined;
  if (!isCallout(phrase) && !LEADS_UP.test(above)) return undefined;
  const joined = join(phrase, next.phrase, (first, second) => `${first}\n${second}`);
  if (/SPACES/.test(above) && /^@.*=$/.test(below)) return joined;
  // Such notes are long, so no one spelling has much of a chance; but their numbers check each other.
  if (/EQUAL|SPACES/.test(above)) return ifCallout({ ...joined, spellings: scaledTo(1, joined.spellings) });
  if (!isComplete) return ifCallout(joined, undefined, 3 * LIKELY);
  return ifCallout(joined, undefined, 3 * LIKELY * calloutShare(phrase.spellings));
};

/** In the order in which they are tried. */
export const JOINS: Join[] = [
  scale,
  secondUnit,
  fitDeviations,
  stackedDeviations,
  stackedLimits,
  stackedFraction,
  secondDeviation,
  affix,
  secondDeviation,
  fitAfterValue,
  words,
  nextLine,
];
