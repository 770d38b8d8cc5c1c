// The recogniser's classes, as in scripts/train/alphabet.py.
import { CELL_RULE, CHARACTERISTIC_SIGNS, MODIFIER_SIGNS } from '../model/tolerance-frame.js';

export const NUMERATORS = '⁰¹²³⁴⁵⁶⁷⁸⁹';
export const DENOMINATORS = '₀₁₂₃₄₅₆₇₈₉';
/** Stands for deviations in small print after a value. */
export const SMALL_DEVIATIONS = '‡';
/** Stands for any character of a script that the recogniser does not know. */
export const FOREIGN = '\ufffd';

const CAPITALS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ';
const PLAIN = `0123456789${CAPITALS}${CAPITALS.toLowerCase()}.,:/-+=()"'#@&%*_°±Ø[];<>~`;
/** An accent follows its letter. */
const ACCENTS = '\u0300\u0301\u0302\u0303\u0306\u0307\u0308\u030a\u030b\u030c\u0327\u0328';
const LATIN = 'ßŁłÆæøŒœĐđ№';
/** Letters that look like Latin ones are read as those. */
const CYRILLIC = 'БГДЖЗИЛПУФЦЧШЩЪЫЬЭЮЯЄбвгджзиклмнптфцчшщъыьэюяє';
const SYMBOLS = `□↧⌴⌵${CHARACTERISTIC_SIGNS}${MODIFIER_SIGNS}${CELL_RULE}`;

/** Small letters that have the shape of their capitals, and then those capitals. */
export const SAME_SHAPES = ['csuvwzгджзилпцчшщъыьэюявкмнт', 'CSUVWZГДЖЗИЛПЦЧШЩЪЫЬЭЮЯBKMHT'];

/** The first is the blank. */
export const SIGNS = [
  '',
  ...` ${PLAIN}${ACCENTS}${LATIN}${CYRILLIC}${SYMBOLS}${NUMERATORS}${DENOMINATORS}${SMALL_DEVIATIONS}${FOREIGN}`,
];
