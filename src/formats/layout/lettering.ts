import type { Note } from '../../model/drawing.js';

/** Advance widths of a plain sans-serif font, in capital heights. The first pattern that fits counts. */
const ADVANCES: [RegExp, number][] = [
  [/[ .,:;!|'/Iijlft]/, 0.39],
  [/[()[\]"°r-]/, 0.48],
  [/[MWmw@%ЖШЩЮМФ]/, 1.2],
  [/[ØOQG]/, 1.08],
  [/\p{Lu}/u, 0.95],
];
const USUAL_ADVANCE = 0.78;

/** From one baseline to the next, in capital heights, as in MTEXT. */
export const LINE_PITCH = 5 / 3;

/** About how long one line of text is. No font is at hand, and each CAD program has its own. */
export function textWidth(text: string, height: number): number {
  let width = 0;
  for (const sign of text) width += ADVANCES.find(([signs]) => signs.test(sign))?.[1] ?? USUAL_ADVANCE;
  return width * height;
}

/** Letters are narrowed or widened no further than this to fill the length that they had. */
const WIDTH_FACTORS = { least: 0.5, most: 1.25 };

/** How much a note's letters are widened, so that it stays within its box in a table. */
export function widthFactor({ text, height, width }: Pick<Note, 'text' | 'height' | 'width'>): number {
  const factor = (width ?? 0) / textWidth(text, height) || 1;
  return Math.max(WIDTH_FACTORS.least, Math.min(WIDTH_FACTORS.most, factor));
}

/** Breaks a paragraph between words to fit a column. A column of no width sets no limit. */
export function wrapped(paragraph: string, height: number, column: number): string[] {
  if (column <= 0) return [paragraph];
  const [first, ...words] = paragraph.split(' ');
  const rows = [first];
  for (const word of words) {
    const longer = `${rows.at(-1)} ${word}`;
    if (textWidth(longer, height) > column) rows.push(word);
    else rows[rows.length - 1] = longer;
  }
  return rows;
}
