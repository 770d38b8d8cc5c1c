// Several signs look the same in many typefaces. Their neighbours tell which is meant.
import { maxBy } from '../../../geometry/statistics.js';

/** What each sign may be instead, with the odds of that. */
// biome-ignore format: a table
const LOOKALIKES: Record<string, Record<string, number>> = {
  O: { 0: 0.6, o: 0.3 }, 0: { O: 0.4, o: 0.15 }, o: { O: 0.3, 0: 0.1 }, I: { l: 0.8, 1: 0.1 }, l: { I: 0.8, 1: 0.1 },
  1: { l: 0.1, I: 0.1 },
  ...Object.fromEntries([...'CSUVWXZ'].flatMap((big) => [[big, { [big.toLowerCase()]: 0.35 }], [big.toLowerCase(), { [big]: 0.35 }]])),
};
/** The odds of a change between letters and digits within a word, of a change of case, and of an O or l by a digit. */
const [MIXED, CASE_CHANGE, LIKE_A_DIGIT] = [0.25, 0.2, 0.3];

function oddsOfNext(before: string, sign: string): number {
  const last = before.at(-1) ?? '';
  if (!last) return 1;
  if (/\d/.test(last) !== /\d/.test(sign)) return MIXED * (/[Ool]/.test(last + sign) ? LIKE_A_DIGIT : 1);
  if (/\p{Ll}/u.test(last) && /\p{Lu}/u.test(sign)) return CASE_CHANGE;
  return /\p{Lu}{2}$/u.test(before) && /\p{Ll}/u.test(sign) ? CASE_CHANGE : 1;
}

interface Guess {
  text: string;
  odds: number;
}
const BEAM = 6;

function likeliestWord(word: string): Guess {
  let guesses: Guess[] = [{ text: '', odds: 1 }];
  for (const read of word) {
    const signs = Object.entries({ [read]: 1, ...LOOKALIKES[read] });
    guesses = guesses
      .flatMap(({ text, odds }) =>
        signs.map(([sign, own]) => ({ text: text + sign, odds: odds * own * oddsOfNext(text, sign) })),
      )
      .sort((a, b) => b.odds - a.odds)
      .slice(0, BEAM);
  }
  return maxBy(guesses, ({ odds }) => odds) ?? guesses[0];
}

/** Most small Cyrillic letters are low capitals. A few tell the case of their whole word. */
function inEvenCase(word: string, isFirst: boolean): string {
  const rest = word.slice(1);
  if (/\d/.test(word) || !/\p{Ll}/u.test(word)) return word;
  if (/[АБЕ]/.test(rest) && !/[абе]/.test(word)) return word.toUpperCase();
  return isFirst || /^[АБЕ]/.test(word) || !/\p{Lu}/u.test(rest) ? word[0] + rest.toLowerCase() : word.toLowerCase();
}

/** The likeliest text that looks like this one, and its odds against a text of plain words and numbers. */
export function plausibleText(read: string): Guess {
  let odds = 1;
  const text = read.replace(/(?<=\p{Lu})VV(?=\p{Lu})/gu, 'W').replace(/[\p{L}\d]{2,}/gu, (word: string, at: number) => {
    if (/\p{Script=Cyrillic}/u.test(word)) return inEvenCase(word, at === 0);
    // `250x250` has its x between numbers.
    const parts = word
      .split(/(?<=\d)([xX])(?=\d)/)
      .map((part) => (part.length > 1 ? likeliestWord(part) : { text: part, odds: 1 }));
    // The recogniser has weighed some of this already.
    for (const part of parts) odds *= Math.sqrt(part.odds);
    return parts.map((part) => part.text).join('');
  });
  // Where the other words of a sentence start small, so do those whose first letter has one shape in both cases.
  const isSentence = / [abd-nq-rt]\p{Ll}{2}/u.test(text) && !/ [ABD-NP-RT]\p{Ll}/u.test(text);
  return {
    text: isSentence ? text.replace(/(?<=\p{Ll} )[CSUVWZ](?=\p{Ll}{2})/gu, (first) => first.toLowerCase()) : text,
    odds,
  };
}
