import { scaled } from '../../../model/callout/format.js';
import type { Units } from '../../../model/drawing.js';
import type { TitleBlock } from '../../../model/title-block.js';
import type { Lettering } from '../../../model/tracing.js';

/** A unit that a sheet's values may be printed in. */
export type PrintedUnit = Units | 'cm' | 'm';

/** What the words on a sheet say of its unit. */
export interface DeclaredUnit {
  printed: PrintedUnit;
  /** The unit of the drawing, and how many of it one printed unit makes. */
  units: Units;
  factor: number;
  /** Another unit that the sheet names for its dimensions too. */
  rival?: PrintedUnit;
}

const FACTORS: Record<PrintedUnit, number> = { mm: 1, in: 1, cm: 10, m: 1000 };

/** A sign after a number belongs to that number alone. */
const sign = (signs: string): string => `(?<![\\p{L}\\d]|\\d )(?:${signs})(?![\\p{L}\\d])`;
const NAMES: [PrintedUnit, RegExp][] = [
  ['mm', new RegExp(`mill?[ií]m[eè]t|миллиметр|毫米|${sign('mm|мм')}`, 'iu')],
  ['cm', new RegExp(`[cz]ent[iíy]m[eè]t|сантиметр|厘米|${sign('cm|см(?!\\.)')}`, 'iu')],
  [
    'm',
    /(?<!\p{L})(?:m[eè]t(?:res?|ers?|ern|ros|ri|rach)|метрах)(?!\p{L})|(?:^|(?<!\p{L})(?:in|en|em|i|w|v|в) |: ?)[mм]\.?$/iu,
  ],
  ['in', /inch|zoll|pouces|pulgadas|pollici|polegadas|дюйм|英寸|(?:^|: ?)in\.?$/iu],
];

/** A sentence about all dimensions, or its last line. */
const STATEMENT = new RegExp(
  'dimensi|dimensõ|dims|ma(?:ß|ss)e|bema(?:ß|ss)ung|units?\\b|einheit|unit[éà]|unidad|\\bare in|cotes|cotas|medidas|' +
    'misure|quote|mått|maten|wymiary|rozměry|размер|единиц|尺寸|单位|^in \\p{L}+\\.?$',
  'iu',
);
/** `DIMENSIONS IN [ ] ARE MM` and `INCHES [MM]` name the second unit of dual values. */
const ABOUT_SECOND_UNIT = /bracket|parenth|klammer|скобк|secondary|alternate|[[(] ?[\])]/iu;
const IN_BRACKETS = /(?<=\p{L} ?)[[(][^\])]*[\])]?/gu;

function unitNamed(text: string): PrintedUnit | undefined {
  const among = (words: string): PrintedUnit[] => NAMES.flatMap(([unit, name]) => (name.test(words) ? [unit] : []));
  const outside = among(text.replace(IN_BRACKETS, '').trim());
  const named = outside.length ? outside : among(text.replace(/[[\]()]/g, ''));
  return named.length === 1 ? named[0] : undefined;
}

/** The unit that the title block or a general note declares. The title block has the first word. */
export function declaredUnit(block: TitleBlock, texts: string[]): DeclaredUnit | undefined {
  const statements = texts.filter((text) => STATEMENT.test(text) && !ABOUT_SECOND_UNIT.test(text));
  // A square m is the shape of a slanted Cyrillic т, and may have been read as that.
  const field = (block.units ?? '').replace(/^([cсmмtт])[tт]$/iu, (_, first) => (/[cс]/iu.test(first) ? 'cm' : 'mm'));
  const stated = [field, ...statements].flatMap((text) => unitNamed(text) ?? []);
  const bare = texts.filter((text) => /^(?:mm|cm|inch|inches)$/i.test(text.trim()));
  const [printed, rival] = new Set(stated.length ? stated : bare.flatMap((text) => unitNamed(text) ?? []));
  return printed && { printed, units: printed === 'in' ? 'in' : 'mm', factor: FACTORS[printed], rival };
}

/** Lettering on a sheet in centimetres or metres, with its values in millimetres. Threads and angles keep theirs. */
export function restated(lettering: Lettering, factor: number): Lettering {
  const readings = lettering.readings.map((reading) => {
    const { unit, symbol } = reading.callout;
    return unit || symbol === 'thread' || symbol === 'degree'
      ? reading
      : { ...reading, callout: scaled(reading.callout, factor) };
  });
  return { ...lettering, readings };
}
