import { sum } from '../../../geometry/statistics.js';
import type { Raster } from '../../../model/image.js';
import { FOREIGN } from '../../../ocr/alphabet.js';
import { pooled, type Spelling } from '../../../ocr/ctc.js';
import type { EngineSettings, LineText } from '../../../ocr/engine.js';
import { openEngine } from '../../../ocr/open-engine.js';
import { certaintyOf, essenceOf, type Phrase, scaledTo, textOf } from './phrase.js';
import { plausibleText } from './plausible.js';
import { calloutShare } from './readings.js';
import { knownLetters } from './vocabulary.js';

/** PP-OCR is asked only about lines whose best spelling has less chance than this, and only about so many letters. */
const DOUBTFUL = 0.85;
const MOST_LETTERS = 400;
/** The least mean confidence at which another engine's text counts. PP-OCR makes Chinese of any foreign script. */
const CONVINCING = { ppocr: 0.9, chinese: 0.93, tesseract: 0.6 };
/** Signs that PP-OCR does not know. */
const BEYOND_PPOCR = /[^ -~°±]/;
/** The chance that the recogniser has no spelling at all for what PP-OCR reads rightly. */
const UNFORESEEN = 0.25;

const isForeign = ({ spellings }: Phrase): boolean =>
  sum(spellings.map(({ text, chance }) => (text.includes(FOREIGN) ? chance : -chance))) > 0;

function needsEngine(phrase: Phrase, engine: EngineSettings['engine']): boolean {
  const text = textOf(phrase);
  if (isForeign(phrase)) return true;
  if (text.length < 3 || text.includes('\n') || calloutShare(phrase.spellings) > 0.3) return false;
  if (engine === 'tesseract') return true;
  const unknown = (text.match(/[\p{L}\d]/gu)?.length ?? 0) - knownLetters(text);
  const isBeyond = BEYOND_PPOCR.test(text) && (phrase.legibility > 0.93 || /\p{Script=Cyrillic}{2}/u.test(text));
  return unknown > 2 && certaintyOf(phrase) < DOUBTFUL && !isBeyond;
}

/** PP-OCR drops spaces and takes rules for letters, so it backs those of our spellings that have its letters. */
function withVote(note: Phrase, read: LineText): Phrase {
  const { text } = plausibleText(read.text);
  const agrees = (spelling: Spelling): boolean => essenceOf(spelling.text) === essenceOf(text);
  const weight = read.confidence ** (text.length / 2);
  const backed = note.spellings.map((one) => ({ ...one, chance: one.chance * (agrees(one) ? 1 : 1.1 - weight) }));
  const gain = 2 ** Math.min(3, knownLetters(text) - knownLetters(textOf(note)));
  const own = { text, chance: UNFORESEEN * gain * weight * (1 - certaintyOf(note)) };
  const all = pooled([
    ...backed,
    ...(backed.some(agrees) ? [{ ...own, text: backed.find(agrees)?.text ?? text }] : [own]),
  ]);
  return {
    ...note,
    spellings: scaledTo(Math.max(weight, sum(note.spellings.map(({ chance }) => chance))), all),
    legibility: Math.max(note.legibility, weight),
  };
}

/** Has a general-purpose engine read the prose again. Dimension text stays with our own recogniser. */
export async function rereadNotes(grey: Raster, phrases: Phrase[], settings: EngineSettings): Promise<Phrase[]> {
  const notes = phrases.filter((phrase) => needsEngine(phrase, settings.engine));
  if (!notes.length) return phrases;
  const engine = await openEngine(settings);
  const reread = new Map<Phrase, Phrase>();
  let letters = settings.engine === 'ppocr' ? MOST_LETTERS : Infinity;
  try {
    for (const note of notes.sort((a, b) => b.letterHeight - a.letterHeight)) {
      const chinese = settings.engine === 'ppocr' && isForeign(note);
      letters -= chinese ? 0 : textOf(note).length;
      if (letters < 0 && !chinese) continue;
      const { text, confidence } = await engine.read(grey, { ...note, height: note.letterHeight }, chinese);
      if (!text || confidence < CONVINCING[chinese ? 'chinese' : settings.engine]) continue;
      const replaced = { ...note, spellings: [{ text, chance: confidence }], legibility: confidence };
      reread.set(note, chinese || settings.engine === 'tesseract' ? replaced : withVote(note, { text, confidence }));
    }
  } finally {
    await engine.close();
  }
  return phrases.map((phrase) => reread.get(phrase) ?? phrase);
}
