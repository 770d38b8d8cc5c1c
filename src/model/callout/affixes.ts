import type { Callout } from '../callout.js';
import { DECIMAL, NUMBER, valueOfNumber } from './numbers.js';

/** What the text around the number says about it. */
export type Traits = Partial<Omit<Callout, 'text' | 'value' | 'prefix' | 'suffix' | 'notation' | 'decimals'>>;

/** A sign or word before or after the number. `traits` returns undefined where it makes no sense. */
export interface Affix {
  pattern: RegExp;
  traits(match: RegExpExecArray, known: Traits): Traits | undefined;
  /** Any prose may follow it, as in a hole note. */
  opensNote?: boolean;
}

const END = String.raw`(?!\p{L})`;
const COUNT = String.raw`([1-9]\d{0,2})`;
const FEATURES =
  'PLACES?|PLCS?|PLS?|HOLES?|SLOTS?|OFF|REQD|POSNS?|BOHRUNGEN|LÖCHER|MAL|ОТВЕРСТИ[ЯЙ]|ОТВ|OTB|МЕСТА?|ФАСКИ|ФАСОК|ПАЗА|' +
  'РАДИУСА|TROUS|FORI|AGUJEROS|TALADROS|FUROS|OTWORY|OTW|HÅL|GATEN';
const MACHINING =
  "THRU|THROUGH|DEEP|DP|DRILL|REAM|BORE|TAP|C'?BORE|C'?SINK|CSK|S'?FACE|SPOTFACE|CHAM|CHAMFER|EQ|EQUALLY|EQUI|EQS|" +
  'GEWINDE|DURCH|DURCHGEHEND|TIEF|FASE|ГЛУБ|СКВОЗН';
const REMARKS = 'MAX|MIN|NOM|APPROX|THK|THICK|STOCK|LG|LONG|WIDE|CRS|CTRS|A/F|AF|FLATS|ALL|FULL|TRUE|SPHER|LH|RH|OD|ID';
const DEVIATION = `(?:[+-] ?${NUMBER}|0(?:[.,]0+)?(?![.,]?\\d)|\\.0+(?!\\d))°?`;
const FIT = String.raw`(?:JS|Js|js|Z[ABC]|z[abc]|[A-HJKMNPRSTUa-hjkmnprstu])(?:1[0-8]|[3-9])(?!\d)`;

/** A chamfer is cut at less than this many degrees; `4x90°` counts angles. */
const STEEPEST_CHAMFER = 80;

/** In the drawing's unit. Larger signed numbers are parts of a date or a drawing number. */
const WIDEST_DEVIATION = 9;

const affix = (source: string, traits: Affix['traits'] | Traits, flags = 'iu'): Affix => ({
  pattern: new RegExp(`^ *(?:${source})`, flags),
  traits: typeof traits === 'function' ? traits : (): Traits => traits,
});
const note = (source: string, traits: Affix['traits'] | Traits): Affix => ({
  ...affix(source, traits),
  opensNote: true,
});
const counted: Affix['traits'] = (match, known) => (known.count ? undefined : { count: Number(match[1]) });
const symbol =
  (name: Callout['symbol']): Affix['traits'] =>
  (_, known) =>
    known.symbol && known.symbol !== name ? undefined : { symbol: name };
const leadingSymbol =
  (name: Callout['symbol']): Affix['traits'] =>
  (_, known) =>
    known.symbol ? undefined : { symbol: name };
const leadingCount: Affix['traits'] = (match, known) => (known.symbol ? undefined : counted(match, known));

function deviations(first: string, second: string, known: Traits): Traits | undefined {
  const [lower, upper] = [first, second].map((part) => valueOfNumber(part.replace('°', ''))).sort((a, b) => a - b);
  if (lower === upper || known.tolerance || Math.max(upper, -lower) > WIDEST_DEVIATION) return undefined;
  return { tolerance: { style: 'deviations', upper, lower } };
}

function plusMinus(size: number, known: Traits): Traits | undefined {
  return known.tolerance || !size ? undefined : { tolerance: { style: 'symmetric', upper: size, lower: -size } };
}

/** A radius has no fit, and `M3` to `M5` are threads. */
const fit: Affix['traits'] = (match, known) =>
  known.fit || known.symbol === 'radius' || /^M(?![67]|8\/)/.test(match[1]) ? undefined : { fit: match[1] };

function chamfer(match: RegExpExecArray, known: Traits): Traits | undefined {
  const angle = valueOfNumber(match[1]);
  if (known.symbol || known.chamferAngle) return {};
  return angle > 0 && angle < STEEPEST_CHAMFER ? { chamferAngle: angle } : undefined;
}

/** In order of precedence. */
export const PREFIXES: Affix[] = [
  affix(`${COUNT} ?(?:${FEATURES})${END}[.,:-]?`, leadingCount),
  affix(`${COUNT} ?[x-] ?(?=S?[ØR]|[M□]|C ?\\d)`, leadingCount),
  // `2x45°` is a chamfer, but `6X 60°` and `4x90°` are counted angles.
  affix(`${COUNT}X (?=[\\d.])`, leadingCount, 'u'),
  affix(`${COUNT} ?x ?(?=[\\d.])(?![1-7]?\\d(?:[.,]\\d+)? ?°)`, leadingCount),
  affix(`(?:S|SPHER(?:ICAL)? ?)?(?:Ø|DIA${END}\\.?)`, leadingSymbol('diameter')),
  affix(`(?:S|C|SPHER(?:ICAL)? ?)?(?:RAD${END}\\.?|R)=?`, leadingSymbol('radius'), 'u'),
  affix(`□|SQ${END}\\.?`, leadingSymbol('square')),
  affix('(?:M|Tr)(?= ?[1-9])', leadingSymbol('thread'), 'u'),
  // With two digits it is a grade of steel.
  affix('C(?=[\\d.])(?!\\d\\d)', (_, known) => (known.symbol ? undefined : { chamferAngle: 45 }), 'u'),
  affix(`(?:DRILL|REAM|BORE|C'?BORE)${END}`, leadingSymbol('diameter')),
  affix(`[⌴⌵](?= ?Ø)|[~≈]|SW(?= ?\\d)`, {}),
  affix(`=(?=[^=]+=$)`, {}),
  affix(`TYP${END}\\.?`, { typical: true }),
  affix(`REF${END}\\.?`, { reference: true }),
];

export const SUFFIXES: Affix[] = [
  affix(`°|DEG${END}\\.?`, leadingSymbol('degree')),
  affix(`"|''|(?:INCH(?:ES)?|IN)${END}\\.?`, (_, known) => (known.unit ? undefined : { unit: 'in' })),
  affix(`(?:mm|мм)${END}`, { unit: 'mm' }),
  affix(`(?:cm|см)${END}(?![.²³])`, (_, known) => (known.unit ? undefined : { unit: 'mm', factor: 10 })),
  affix(`[mм]${END}(?! ?[\\d/²³])`, (_, known) => (known.unit ? undefined : { unit: 'mm', factor: 1000 }), 'u'),
  affix('=$', {}),
  affix(`(?:±|\\+/?-) ?(?:(\\d+)° ?)?([0-5]?\\d)'`, (m, known) =>
    plusMinus(Number(m[1] ?? 0) + Number(m[2]) / 60, known),
  ),
  affix(`(?:±|\\+/?-) ?(${NUMBER})[°"]?`, (match, known) => plusMinus(valueOfNumber(match[1]), known)),
  affix(`\\(?(${DEVIATION}) ?[/^]? ?(${DEVIATION})\\)?`, (match, known) => deviations(match[1], match[2], known)),
  affix(`(?:- ?)(?:[3-8][e-hGH]){1,2}${END}`, (_, known) => (known.symbol === 'thread' ? {} : undefined), 'u'),
  // One deviation alone implies that the other is zero. It is small: `288-2312` is a drawing number.
  affix(`([+-] ?(?:0[.,]\\d+|\\.\\d+))`, (match, known) => deviations(match[1], '0', known)),
  affix(`(\\+ ?${DECIMAL})`, (match, known) => deviations(match[1], '0', known)),
  affix(`(${FIT}(?: ?/ ?${FIT})?)`, fit, 'u'),
  affix(`x ?(${DECIMAL}) ?(?:°|DEG${END})`, chamfer),
  affix(', \\d{2,3}°', (_, known) => (known.symbol === 'diameter' ? {} : undefined)),
  affix(`x ?${NUMBER}"?(?! ?°)`, (_, known) => (known.symbol ? {} : undefined)),
  note(`[,-]? ?\\(?${COUNT} ?(?:${FEATURES})${END}\\.?\\)?`, (match, known) => counted(match, known) ?? {}),
  affix(`\\(${COUNT} ?x\\)|\\(x ?${COUNT}\\)`, (match) => ({ count: Number(match[1] ?? match[2]) })),
  affix(` ${COUNT} ?x$`, counted),
  affix(`[,-]? ?(?:CANT(?:IDAD)?|QTY|QTÉ|ANZ(?:AHL)?|КОЛ)[.:]* ?${COUNT}(?![\\d.,])`, counted),
  note(`(?:DIAM?|DIAMETER)${END}\\.?`, symbol('diameter')),
  note(`(?:B\\.?C|P\\.?C\\.?D|DRILL|REAM|BORE)${END}\\.?`, (_, known) => ({ symbol: known.symbol ?? 'diameter' })),
  affix(`Ø(?! ?[\\d.])`, leadingSymbol('diameter')),
  affix(`(?:RADIUS|RAD|R)${END}\\.?`, leadingSymbol('radius'), 'u'),
  affix(`□|(?:SQUARE|SQ)${END}\\.?`, leadingSymbol('square')),
  affix(`\\(?(?:TYPICAL|TYP)${END}\\.?\\)?`, { typical: true }),
  affix(`\\(?REF${END}\\.?\\)?|\\*`, { reference: true }),
  affix(`(?:BSC|BASIC)${END}\\.?`, { basic: true }),
  affix(`\\(?N\\.?T\\.?S${END}\\.?\\)?`, { notToScale: true }),
  note(`[,x-]? ?(?:${NUMBER}"? ?)?(?:${MACHINING})${END}|[↧⌴⌵]`, {}),
  note(`(?:#|NO\\.? ?)?[\\d./]+ ?- ?\\d+ ?(?:UN[CFS]?|UNEF|N[CF])`, (_, known) => (known.symbol ? {} : undefined)),
  note(`M ?\\d|HOLES?${END}`, (_, known) => (known.symbol === 'diameter' ? {} : undefined)),
  affix(`(?:${REMARKS})${END}\\.?`, {}),
];
