import type { Units } from '../../model/drawing.js';

/** A unit of length. A drawing in it is restated in `system`. */
export interface Unit {
  name: string;
  mm: number;
  system: Units;
}

export const metric = (name: string, mm: number): Unit => ({ name, mm, system: 'mm' });
export const imperial = (name: string, inches: number): Unit => ({ name, mm: inches * 25.4, system: 'in' });

export const UNIT = {
  um: metric('micrometres', 0.001),
  mm: metric('millimetres', 1),
  cm: metric('centimetres', 10),
  dm: metric('decimetres', 100),
  m: metric('metres', 1000),
  km: metric('kilometres', 1e6),
  uin: imperial('microinches', 1e-6),
  mil: imperial('mils', 0.001),
  in: imperial('inches', 1),
  ft: imperial('feet', 12),
  yd: imperial('yards', 36),
  mi: imperial('miles', 63_360),
};

const METRE = 'met(?:er|re|ro)[sn]?|mètres?';
const WORDS: [source: string, Unit][] = [
  [`[uµμ]m|microns?|mi[ck]ro(?:${METRE})|мкм`, UNIT.um],
  [`mm|mill?i(?:${METRE})|мм|миллиметр\\p{L}*`, UNIT.mm],
  [`cm|[cz]enti(?:${METRE})|см|сантиметр\\p{L}*`, UNIT.cm],
  ['dm', UNIT.dm],
  [`m|${METRE}|м|метр\\p{L}*`, UNIT.m],
  ['km', UNIT.km],
  ['uin', UNIT.uin],
  ['mils?|thou', UNIT.mil],
  [`inch(?:es)?|in|zoll|дюйм\\p{L}*|["″”]|''`, UNIT.in],
  [`ft|feet|foot|['′]`, UNIT.ft],
  ['yds?|yards?', UNIT.yd],
  ['mi|miles?', UNIT.mi],
];
const ANY_WORD = `(${WORDS.map(([source]) => source).join('|')})(?!\\p{L})`;
const WHOLE_WORDS = WORDS.map(([source, unit]) => [new RegExp(`^(?:${source})$`, 'iu'), unit] as const);

export const unitNamed = (word: string): Unit | undefined =>
  WHOLE_WORDS.find(([pattern]) => pattern.test(word.trim()))?.[1];

/** The unit after a number and its deviations. In `20 m6` and `20 IN 2 PLACES` there is none. */
export const UNIT_IN_SUFFIX = new RegExp(`^([\\d\\s.,/±+-]*)${ANY_WORD}(?!\\d|(?<=in) [\\dA-Z])`, 'iu');

export const unitInSuffix = (suffix: string): Unit | undefined => unitNamed(UNIT_IN_SUFFIX.exec(suffix)?.[2] ?? '');

const SUBJECT = 'dimensions?|dims?|units?|sizes|measurements|ma(?:ß|ss)e|maßangaben|einheit(?:en)?|cotes|размеры';
const FILLER = 'are|is|to be|given|shown|expressed|stated|sind|sont|даны|указаны';
const STATEMENT = new RegExp(
  `(?<!\\p{L})(?:${SUBJECT})\\.?(?:\\s+(?:${FILLER}))*(?:\\s+(?:in|en|в)\\s+|\\s*[:=]\\s*|\\s+(?!in\\s))(?:decimal )?${ANY_WORD}`,
  'giu',
);

/** The units that general notes declare, as in `ALL DIMENSIONS ARE IN MM`. */
export const unitsDeclared = (text: string): Unit[] => [
  ...new Set([...text.matchAll(STATEMENT)].flatMap(([, word]) => (/\p{L}/u.test(word) && unitNamed(word)) || [])),
];
