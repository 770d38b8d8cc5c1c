import sharp from 'sharp';
import type { Point } from '../../src/geometry/point.js';
import type { Raster } from '../../src/model/image.js';
import { range } from '../dice.js';
import { GOTHIC_FIGURES, ISO_LETTERS, strokesOf } from '../drafted/alphabet.js';
import type { Hand } from './office.js';

/** A letter in units of the capital height, starting at x = 0 on the baseline. */
export interface Glyph {
  width: number;
  strokes: Point[][];
  /** Coverage, with the place of its top edge and the size of its pixels. */
  picture?: { cover: Raster; top: number; pitch: number };
}

const DRAFTING_SIGNS: Record<string, string> = {
  '↧': '0,10 7,10;3.5,10 3.5,0;1,4 3.5,0 6,4',
  '⌴': '0,7 0,0 10,0 10,7',
  '⌵': '0,7 5,0 10,7',
  '◎': '0,5 ~0,10 ~10,10 ~10,0 ~0,0 0,5;2.5,5 ~2.5,7.5 ~7.5,7.5 ~7.5,2.5 ~2.5,2.5 2.5,5',
  '○': '0,5 ~0,10 ~10,10 ~10,0 ~0,0 0,5',
  '⏥': '0,1 8,1 12,9 4,9 0,1',
  '⏤': '0,5 11,5',
  '⌭': '3,5 ~3,8.6 ~10.2,8.6 ~10.2,1.4 ~3,1.4 3,5;0,0 4.8,11;8.4,-1 13.2,10',
  '⌒': '0,2 ~0,8.5 ~13,8.5 13,2',
  '⌓': '0,2 ~0,8.5 ~13,8.5 13,2;0,2 13,2',
  '⌯': '0,5 13,5;3,8 10,8;3,2 10,2',
  '⌰': '0,0 7,10;3,7.6 7,10 6,5.4;7,0 14,10;10,7.6 14,10 13,5.4;0,0 7,0',
  ...Object.fromEntries(
    Object.entries({
      'Ⓜ': '4,1.5 4,8.5 7,3.5 10,8.5 10,1.5',
      'Ⓛ': '5,8.5 5,1.5 9.5,1.5',
      'Ⓟ': '5,1.5 5,8.5 ~9.5,8.5 ~9.5,4.6 5,4.6',
      'Ⓢ': '9,8.5 ~4.5,8.5 ~4.5,5 ~9.5,5 ~9.5,1.5 5,1.5',
    }).map(([sign, letter]) => [sign, `0,5 ~0,12 ~14,12 ~14,-2 ~0,-2 0,5;${letter}`]),
  ),
  '↗': '0,0 7,10;3,7.6 7,10 6,5.4',
  '∠': '10,9 0,0 11,0',
};

const SET_LETTERS = [
  ...'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789.,:/()+-=±°Ø"\'',
  ...'АБВГДЕЖЗИКЛМНОПРСТУФХЦЧШЯабвгдежзиклмнопрстуфхцчшыья',
];
/** Pixels. */
const [CELL, FONT_SIZE, BASELINE, COLUMNS] = [96, 64, 70, 12];

const loaded = new Map<string, Map<string, Glyph>>();

function cropped(sheet: Raster, cell: number): { cover: Raster; top: number } {
  const [left, top] = [(cell % COLUMNS) * CELL, Math.floor(cell / COLUMNS) * CELL];
  const at = (x: number, y: number): number => 255 - sheet.data[(top + y) * sheet.width + left + x];
  let [minX, minY, maxX, maxY] = [CELL - 1, CELL - 1, 0, 0];
  for (let y = 1; y < CELL - 1; y++) {
    for (let x = 1; x < CELL - 1; x++) {
      if (at(x, y) > 20) [minX, minY, maxX, maxY] = [Math.min(minX, x), Math.min(minY, y), Math.max(maxX, x), y];
    }
  }
  const [width, height] = [Math.max(1, maxX - minX + 3), Math.max(1, maxY - minY + 3)];
  const data = Uint8Array.from({ length: width * height }, (_, i) =>
    at(minX - 1 + (i % width), minY - 1 + Math.floor(i / width)),
  );
  return { cover: { width, height, data }, top: BASELINE - minY + 1 };
}

/** Sets every letter of an installed font once, so that sheets can be lettered without a text engine. */
export async function loadFont(family: string): Promise<void> {
  if (loaded.has(family)) return;
  const letters = SET_LETTERS.map(
    (letter, i) =>
      `<text x="${(i % COLUMNS) * CELL + 12}" y="${Math.floor(i / COLUMNS) * CELL + BASELINE}">&#${letter.codePointAt(0)};</text>`,
  );
  const [width, height] = [COLUMNS * CELL, Math.ceil(SET_LETTERS.length / COLUMNS) * CELL];
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" font-family="${family}" font-size="${FONT_SIZE}"><rect width="100%" height="100%" fill="white"/>${letters.join('')}</svg>`;
  const data = await sharp(Buffer.from(svg)).extractChannel(0).raw().toBuffer();
  const crops = SET_LETTERS.map((_, i) => cropped({ width, height, data }, i));
  const pitch = 1 / (crops[SET_LETTERS.indexOf('H')].top - 1);
  const glyphs = crops.map(
    ({ cover, top }): Glyph => ({
      width: cover.width * pitch,
      strokes: [],
      picture: { cover, top: top * pitch, pitch },
    }),
  );
  loaded.set(family, new Map(SET_LETTERS.map((letter, i) => [letter, glyphs[i]])));
}

/** As CAD programs draw it: a true circle of the full height, set well apart. */
const ROUND_DIAMETER = `${range(21)
  .map((i) => [5 + 5 * Math.cos(i * 0.3142), 5 + 5 * Math.sin(i * 0.3142)])
  .join(' ')};1.5,-2 8.5,12`;

const scaled = (letter: string): Point[][] =>
  strokesOf(letter).map((path) => path.map(([x, y]) => ({ x: x / 10, y: y / 10 })));

const LATIN = 'ABEKMHOPCTXNDGLUZ';

export function glyphOf(letter: string, { font, round, roundDiameter }: Hand): Glyph {
  if (letter === 'Ø' && roundDiameter) return { width: 1.45, strokes: scaled(ROUND_DIAMETER) };
  if (letter === ' ') return { width: 0.3, strokes: [] };
  const set = font ? loaded.get(font)?.get(letter) : undefined;
  if (set) return set;
  // To the line work, one unknown letter is as good as another.
  const standIn = ISO_LETTERS[LATIN[letter.charCodeAt(0) % LATIN.length]];
  const known = (round && GOTHIC_FIGURES[letter]) || ISO_LETTERS[letter] || DRAFTING_SIGNS[letter];
  const strokes = scaled(known ?? standIn);
  return { width: Math.max(0.1, ...strokes.flat().map(({ x }) => x)), strokes };
}
