import type { Raster } from '../../../model/image.js';
import { type EngineSettings, type LineText, openEngine } from '../../../ocr/engine.js';
import { type Phrase, textOf } from './phrase.js';
import { calloutShare } from './readings.js';
import { knownLetters } from './vocabulary.js';

/** PP-OCR is asked only about lines whose best spelling has less chance than this, and only about so many letters. */
const DOUBTFUL = 0.5;
const MOST_LETTERS = 400;
/** Our own text stands when its mean character has this chance. */
const LEGIBLE = 0.9;
/** The least mean confidence at which another engine's text replaces ours. */
const CONVINCING = { ppocr: 0.9, tesseract: 0.6 };
/** Signs that PP-OCR does not know. */
const BEYOND_PPOCR = /[ØÄÖÜäöüß□↧⌴⌵⌖]/;

function needsEngine(phrase: Phrase, engine: EngineSettings['engine']): boolean {
  const text = textOf(phrase);
  if (text.length < 3 || text.includes('\n') || calloutShare(phrase.spellings) > 0.3) return false;
  if (engine === 'tesseract') return true;
  const unknownLetters = (text.match(/\p{L}/gu)?.length ?? 0) - knownLetters(text);
  return (
    unknownLetters > 2 &&
    phrase.spellings[0].chance < DOUBTFUL &&
    !(BEYOND_PPOCR.test(text) && phrase.legibility > LEGIBLE)
  );
}

/** PP-OCR drops spaces and takes rules for letters, so its text must be the better by some sign. */
function isBetter(note: Phrase, { text, confidence }: LineText, engine: EngineSettings['engine']): boolean {
  if (!text || confidence < CONVINCING[engine]) return false;
  const gain = knownLetters(text) - knownLetters(textOf(note));
  return engine === 'tesseract' || gain > 0 || (gain === 0 && note.legibility < LEGIBLE);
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
      letters -= textOf(note).length;
      if (letters < 0) break;
      const { text, confidence } = await engine.read(grey, { ...note, height: note.letterHeight });
      if (!isBetter(note, { text, confidence }, settings.engine)) continue;
      reread.set(note, { ...note, spellings: [{ text, chance: confidence }], legibility: confidence });
    }
  } finally {
    await engine.close();
  }
  return phrases.map((phrase) => reread.get(phrase) ?? phrase);
}
