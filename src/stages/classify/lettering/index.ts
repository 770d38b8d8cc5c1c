import { z } from 'zod';
import { signedAngle, wrap } from '../../../geometry/point.js';
import type { Lettering, TextBox, Tracing } from '../../../model/tracing.js';
import { indexOf } from '../marks.js';
import { surveyWithTextLayer } from '../plot/text-layer.js';
import { assemble } from './assemble.js';
import { phrasesOf, uprightAngle } from './direction.js';
import { equalsSigns, withEqualsSign } from './equals.js';
import { withMoreFractions } from './fractions.js';
import { type Boxed, readFrames } from './frames.js';
import { isHole, letteringOf } from './lettering.js';
import { rereadNotes } from './notes.js';
import { holds, type Phrase } from './phrase.js';
import { readAt } from './read-at.js';
import { readRows } from './read-rows.js';
import { habitsOf } from './readings.js';
import { inScript, scriptOf } from './script.js';
import { markStruck } from './struck.js';
import { surveySheet } from './survey.js';
import { markUnderlined } from './underline.js';
import { preferKnownWords } from './vocabulary.js';

export const textOptions = z.strictObject({
  engine: z
    .enum(['builtin', 'ppocr', 'tesseract'])
    .default('ppocr')
    .describe('Who reads notes: builtin alone, ppocr where builtin is unsure, or tesseract for other alphabets.'),
  languages: z
    .array(z.string().regex(/^[a-z]{3}(_[a-z]+)*$/i))
    .min(1)
    .default(['eng'])
    .describe('Languages of the notes for the tesseract engine, such as "deu" or "rus".'),
  langPath: z.string().optional().describe('A folder of .traineddata files, for languages other than eng and deu.'),
});
export type TextOptions = z.infer<typeof textOptions>;

export interface SheetText {
  letterings: Lettering[];
  /** Tolerance frames and datums. Their lettering is not among the other. */
  boxes?: Boxed[];
  /** Upright text reads in the direction of this many right angles, in the bitmap's coordinates. */
  quarterTurns: 0 | 1 | 2 | 3;
  /** The height of dimension digits, in pixels. */
  textHeight: number;
  /** Looks harder for dimension text in a loose region where some is expected. */
  readAt(box: TextBox): Promise<Lettering | undefined>;
}

/** What is less surely lettering than this is left to be line work. */
const LEAST_CONFIDENCE = 0.3;

/** Finds and reads all the lettering of a sheet. */
export async function readLettering(tracing: Tracing, options: TextOptions): Promise<SheetText> {
  const { grey } = tracing.bitmap;
  const layer = tracing.bitmap.plot?.glyphs.length ? await surveyWithTextLayer(tracing) : undefined;
  const { lines, textHeight } = layer ?? (await surveySheet(tracing.bitmap));
  const found = layer?.upright ?? uprightAngle(lines.map(([likelier]) => likelier));
  const upright = tracing.bitmap.upright ? signedAngle(found, Math.PI / 2) : found;
  const { engine } = options;
  const page = { grey, strokes: indexOf(tracing.strokes) };
  const detected = await withMoreFractions(page, await phrasesOf(page, lines, upright), upright, textHeight);
  const read = await readRows(layer?.rest ?? tracing, page, detected, upright, textHeight);
  const all = [...read.filter((phrase) => !isHole(grey, phrase) && !layer?.isGiven(phrase)), ...(layer?.given ?? [])];
  const boxes = await readFrames(page, all, upright, textHeight);
  const isFree = (phrase: Phrase): boolean => !boxes.some((box) => holds(box, phrase.centre));
  const assembled = assemble(all.filter(isFree).map((phrase) => withEqualsSign(phrase, page, textHeight)));
  const signs = equalsSigns(tracing.strokes, page, textHeight);
  assembled.push(...signs.filter(({ centre }) => !assembled.some((phrase) => holds(phrase, centre))));
  const script = scriptOf(assembled);
  const worded = assembled.map((phrase) => preferKnownWords(inScript(phrase, script)));
  const phrases = engine === 'builtin' ? worded : await rereadNotes(grey, worded, { ...options, engine });
  const habits = habitsOf(phrases.map(({ spellings }) => spellings));
  const letterings = phrases
    .flatMap((phrase) => letteringOf(phrase, habits) ?? [])
    .filter(({ confidence }) => confidence >= LEAST_CONFIDENCE)
    .map((lettering) => (layer?.isGiven(lettering) ? { ...lettering, typeset: true } : lettering));
  return {
    letterings: markStruck(markUnderlined(letterings, tracing), page, tracing.terminators),
    boxes,
    quarterTurns: wrap(Math.round(upright / (Math.PI / 2)), 4) as SheetText['quarterTurns'],
    textHeight,
    readAt: (box: TextBox): Promise<Lettering | undefined> => readAt({ ...page, textHeight, upright, habits }, box),
  };
}
