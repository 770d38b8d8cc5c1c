// The recogniser's classes, as in scripts/train/glyphs.py.

export const NUMERATORS = '⁰¹²³⁴⁵⁶⁷⁸⁹';
export const DENOMINATORS = '₀₁₂₃₄₅₆₇₈₉';
/** Stands for deviations in small print after a value. */
export const SMALL_DEVIATIONS = '‡';
/** Stands for any character of a script that the recogniser does not know. */
export const FOREIGN = '\ufffd';

const CAPITALS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ';

/** The first is the blank. `⌖` stands for any symbol of a geometric tolerance. */
export const SIGNS = [
  '',
  ...` 0123456789${CAPITALS}${CAPITALS.toLowerCase()}.,:/-+=()"'#@&%*_°±ØÄÖÜäöüßтв□↧⌴⌵⌖${NUMERATORS}${DENOMINATORS}`,
  SMALL_DEVIATIONS,
];
