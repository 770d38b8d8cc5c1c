// Latin or Cyrillic. The recogniser reads the letters that both have as Latin; the word and the sheet decide.
import { sum } from '../../../geometry/statistics.js';
import { parseCallout } from '../../../model/callout/parse.js';
import { pooled } from '../../../ocr/ctc.js';
import { type Phrase, scaledTo, textOf } from './phrase.js';
import { calloutShare } from './readings.js';

export type Script = 'latin' | 'cyrillic';

type Letters = Map<string, string>;
const paired = (from: string, to: string): Letters => new Map([...from].map((letter, i) => [letter, to[i]]));
const respelt = (text: string, ...tables: Letters[]): string =>
  [...text].map((letter) => tables.find((table) => table.has(letter))?.get(letter) ?? letter).join('');

const TWINS = paired('ABEKMHOPCTXaeopcyxIi', 'АВЕКМНОРСТХаеорсухІі');
/** What a letter of one script is, where it was read in a word of the other. */
const AS_CYRILLIC = paired('unmgkbrYNWwdØ', 'иптдкьгУИШшдФ');
const AS_LATIN = paired('ипткьУШшмнвЗзбФфИгдЬ', 'unTkbYWwMHB336ØØNrgb');
const DIGITS_AS_CYRILLIC = paired('3064', 'ЗОбЧ');

const CYRILLIC = /\p{Script=Cyrillic}/gu;
const ONLY_LATIN = /[DFGJLNQRSUVWYZbdfghj-nq-wz]/g;
const WORD = /[\p{L}\p{M}]+/gu;
/** Fits and threads are written in Latin letters on any sheet. */
const DESIGNATION = /^\(?(?:[HhMKPepcx]\d{1,2}|IT\d+|I+)(?:[x.,;/)]|$)/;

const count = (text: string, kind: RegExp): number => text.match(kind)?.length ?? 0;

function inOneScript(word: string): string {
  const cyrillic = count(word, CYRILLIC);
  // No Cyrillic letter is taken for one of these.
  if (/[DFGLQRSVZ]/.test(word) && cyrillic <= 2) return respelt(word.replace('Ю', 'IO'), AS_LATIN);
  return cyrillic > count(word, ONLY_LATIN) ? respelt(word, TWINS) : word;
}

/** A spelling with its accents on their letters, and with no Latin twins in a Cyrillic word. */
export const composed = (spelt: string): string =>
  spelt
    .replace(WORD, inOneScript)
    .replace(/(?<=[a-z]{2})[SUVWZ]+(?![\p{L}\d])/gu, (end) => end.toLowerCase())
    .normalize('NFC')
    .replace(/\p{M}/gu, '');

/** A sheet is Cyrillic with this many such letters in its legible words, and this share of what tells the scripts apart. */
const [ENOUGH_LETTERS, ENOUGH_SHARE] = [3, 0.15];
const LEGIBLE = 0.9;

export function scriptOf(phrases: Phrase[]): Script {
  const words = phrases
    .flatMap((one) => (one.legibility > LEGIBLE && textOf(one).match(/\p{L}{3,}/gu)) || [])
    .join(' ');
  const cyrillic = count(words.replace(/[АВЕКМНОРСТХаеорсух]/g, ''), CYRILLIC);
  return cyrillic >= Math.max(ENOUGH_LETTERS, ENOUGH_SHARE * count(words, ONLY_LATIN)) ? 'cyrillic' : 'latin';
}

function cyrillicToken(token: string): string {
  const letters = token.normalize('NFD').replace(/(?<=\p{Script=Cyrillic})[ьЬb][ІIl1]/gu, 'ы');
  const isLatin = (text: string): boolean => count(respelt(text, AS_CYRILLIC), ONLY_LATIN) > 0;
  if (DESIGNATION.test(token) || (isLatin(letters) && !count(letters, CYRILLIC))) return token;
  return letters
    .replace(WORD, (word) =>
      isLatin(word) ||
      /^(?:x?Ø|mm)$/.test(word) ||
      (word === 'x' && !/[ABEKHOPCT\p{Script=Cyrillic}]/u.test(letters)) ||
      (word.length < 3 && count(word, ONLY_LATIN) && !count(word, CYRILLIC))
        ? word
        : respelt(word, TWINS, AS_CYRILLIC),
    )
    .replace(/(?<=\p{Script=Cyrillic})[3064](?=\p{Script=Cyrillic}{2})|^[30](?=\p{Script=Cyrillic}{3})/gu, (digit) =>
      respelt(digit, DIGITS_AS_CYRILLIC),
    )
    .replace(/(?<=\d)[ЗО]|[ЗО](?=\d{2})/g, (letter) => (letter === 'З' ? '3' : '0'))
    .normalize('NFC');
}

const UNTWINNED = new Map([...TWINS].map(([latin, cyrillic]) => [cyrillic, latin]));
/** The chance that stays with a spelling for each letter that does not belong in its word or on its sheet. */
const STRAY_LETTER = 0.03;

/** The phrase with its spellings in the script of the sheet. Latin words stay Latin on a Cyrillic sheet. */
export function inScript(phrase: Phrase, script: Script): Phrase {
  const isValue = calloutShare(phrase.spellings) > 0.3;
  const weighed = phrase.spellings.map(({ text, chance }) => {
    if (isValue && parseCallout(text)) return { text, chance };
    if (script === 'latin' && !count(text, CYRILLIC)) return { text, chance };
    const written =
      script === 'cyrillic'
        ? text.replace(/\S+/g, cyrillicToken)
        : text.replace(WORD, (word) => (/^отв$/i.test(word) ? word : respelt(word, UNTWINNED, AS_LATIN)));
    const strays = (written.replace(/отв/gi, '').match(WORD) ?? []).map((word) =>
      script === 'latin' ? count(word, CYRILLIC) : Math.min(count(word, CYRILLIC), count(word, ONLY_LATIN)),
    );
    // A word that is plainly Cyrillic, on a sheet with too few to tell by, is kept as it was read.
    return { text: script === 'latin' && sum(strays) ? text : written, chance: chance * STRAY_LETTER ** sum(strays) };
  });
  if (!weighed.length) return phrase;
  return { ...phrase, spellings: scaledTo(sum(phrase.spellings.map(({ chance }) => chance)), pooled(weighed)) };
}
