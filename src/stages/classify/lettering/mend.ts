import { closest, distance } from 'fastest-levenshtein';

/** Letters that a digit is taken for where it has no digits around it to tell, and signs taken for each other. */
const CONFUSIONS: [RegExp, string][] = [
  // Dashes and arrowheads at the ends. A deviation keeps its sign.
  [/^(?!-0[.,]|-\.0)[-_=*:]+ ?(?=[ØR\d.])|[-_.,:]+$/g, ''],
  [/(?<![A-HJ-NP-QS-WYZa-km-wyz])[Il](?![A-GJ-NP-WYZa-km-wyz])/g, '1'],
  [/(?<!\p{L})З(?!\p{L})/gu, '3'],
  [/(?<!\p{L})б(?!\p{L})/gu, '6'],
  [/^м(?= ?\d)/, 'M'],
  [/(?<=\d ?)н(?=\d)/, 'H'],
  // A point run into a bare 1.
  [/^J(?=\d)/, '.1'],
  [/^L(?=\d)/, '1.'],
  [/(?<=[\d.,])[Oo](?![A-Za-z]{2})|[Oo](?=[.,]\d)/g, '0'],
  // `01` is a revision or a sheet's number far more often than a hole.
  [/(?<=^|[xX] ?)(?!01$)[O0] ?(?=[1-9])/, 'Ø'],
  [/^,(?=\d)/, '.'],
  [/(?<=\d) ?([.,]) ?(?=\d)/g, '$1'],
  [/(?<=\d\.\d+),(?=\d+°)/, ', '],
  [/(?<=[.,]\d+) (?=\d+$)/, ''],
  [/(?<=^\d+) ?EQU.{2,5}PA\S{3} ?A\S?(?=\s)/i, ' EQUAL SPACES AT'],
  [/(?<=[xX] ?45)["'*]?(?![\d°])/, '°'],
];

const KEYWORDS = ['PLACES', 'HOLES', 'EQUAL', 'SPACES', 'THRU', 'CHAM', 'DEEP', 'DRILL', 'TYP', 'REF', 'BSC', 'DIA'];
/** One letter in this many may be wrong in a keyword. */
const LETTERS_PER_FAULT = 3;

function keyword(word: string): string {
  const capitals = word.toUpperCase();
  const nearest = closest(capitals, KEYWORDS);
  return distance(capitals, nearest) <= Math.floor(nearest.length / LETTERS_PER_FAULT) ? nearest : word;
}

/** The dimension text that a spelling may stand for, if it is a slight misreading of one. */
export const mend = (text: string): string =>
  CONFUSIONS.reduce(
    (changed, [from, to]) => changed.replace(from, to),
    text.replace(/[A-Za-z][A-Za-z0-9]{2,6}\b/g, (word) => (/\d\d|^.\d/.test(word) ? word : keyword(word))),
  );
