import { DENOMINATORS, NUMERATORS } from '../../../ocr/alphabet.js';
import type { Spelling } from '../../../ocr/ctc.js';

const STACKED = new RegExp(`([${NUMERATORS}]+) ?([${DENOMINATORS}]+)`, 'g');
const ONE_ROW = new RegExp(`^([\\d ]*)(?:([${NUMERATORS}]+)|([${DENOMINATORS}]+))(["'°]?)$`);
/** The fractions of an inch down to sixteenths. */
const USUAL = [2, 4, 8, 16].flatMap((below) =>
  Array.from({ length: below / 2 }, (_, i) => [`${2 * i + 1}`, `${below}`]),
);
/** The chance that stays with a fraction of which one row was not read. */
const HALF_READ = 0.6;

const digits = (row: string, signs: string): string => [...row].map((sign) => signs.indexOf(sign)).join('');

/** Stacked fractions are written with a slash. */
export const unstacked = (text: string): string =>
  text.replace(STACKED, (_, above, below) => ` ${digits(above, NUMERATORS)}/${digits(below, DENOMINATORS)}`);

/** A fraction with one row missing stands for all that have the other, for the drawn length to choose among. */
export function completed(spelling: Spelling): Spelling[] {
  const [, whole, above, below, mark] = ONE_ROW.exec(spelling.text) ?? [];
  if (!above && !below) return [spelling];
  const fitting = USUAL.filter(([top, foot]) =>
    above ? top === digits(above, NUMERATORS) : foot === digits(below, DENOMINATORS),
  );
  const chance = (HALF_READ * spelling.chance) / fitting.length;
  return fitting.length
    ? fitting.map((rows) => ({ text: `${whole} ${rows.join('/')}${mark && '"'}`, chance }))
    : [spelling];
}
