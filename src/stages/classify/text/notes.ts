import type { Raster } from '../../../model/image.js';
import { type EngineSettings, openEngine } from '../../../ocr/engine.js';
import { type Phrase, textOf } from './phrase.js';
import { calloutShare } from './readings.js';

/** PP-OCR is asked only about lines whose best spelling has less chance than this, and only about so many letters. */
const DOUBTFUL = 0.5;
const MOST_LETTERS = 1500;
/** The least mean confidence at which another engine's text replaces ours. */
const CONVINCING = { ppocr: 0.9, tesseract: 0.6 };
/** Signs that PP-OCR does not know. */
const BEYOND_PPOCR = /[ØÄÖÜäöüß□↧⌴⌵⌖]/;

function needsEngine(phrase: Phrase, engine: EngineSettings['engine']): boolean {
  const text = textOf(phrase);
  if (text.length < 3 || text.includes('\n') || calloutShare(phrase.spellings) > 0.3) return false;
  if (engine === 'tesseract') return true;
  return (
    /\p{L}{2}/u.test(text) &&
    phrase.spellings[0].chance < DOUBTFUL &&
    !(BEYOND_PPOCR.test(text) && phrase.legibility > 0.9)
  );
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
      if (!text || confidence < CONVINCING[settings.engine]) continue;
      reread.set(note, { ...note, spellings: [{ text, chance: confidence }], legibility: confidence });
    }
  } finally {
    await engine.close();
  }
  return phrases.map((phrase) => reread.get(phrase) ?? phrase);
}
