// Tolerance frames and datum boxes are found by their rules, and read cell by cell.
import { heading, lerp, signedAngle } from '../../../geometry/point.js';
import { direction, distanceTo, lengthOf } from '../../../geometry/shape.js';
import { maxBy, sum } from '../../../geometry/statistics.js';
import type { Raster } from '../../../model/image.js';
import { CELL_RULE, CHARACTERISTIC_SIGNS, DATUM_CELL, ZONE_CELL } from '../../../model/tolerance-frame.js';
import type { Lettering, TextBox } from '../../../model/tracing.js';
import { pooled, type Spelling, spellings } from '../../../ocr/ctc.js';
import { recognise } from '../../../ocr/recogniser.js';
import { type Cells, cellsAround } from './cells.js';
import { holds, type Page, type Phrase, pointIn, textOf } from './phrase.js';

/** One row of a tolerance frame, or a datum's box. Its box is the ruled one. */
export interface Boxed extends Lettering {
  symbol: 'tolerance' | 'datum';
  certainty: number;
}

/** Each cell is read at these letter heights, as shares of its own height. */
const SIZES = [0.44, 0.52, 0.62];
/** The least chance that a cell holds what its place asks for, and that a whole row is read right. */
const [LEAST_FIT, LEAST_CERTAINTY] = [0.1, 0.3];
/** Radians off the edges of the sheet. Short text is found at a rough angle. */
const [ASKEW, CROOKED] = [0.35, 0.06];
/** In cell heights: the widest cell of a sign or a letter. */
const WIDEST_SIGN = 2;

/** Signs of prose that the characteristics look like. */
// biome-ignore format: a table
const AS_CHARACTERISTIC: Record<string, string> = {
  O: '○', o: '○', 0: '○', '-': '⏤', _: '⏤', '//': '∥', 11: '∥', L: '∠', '<': '∠', '□': '⏥',
};
const asCharacteristic = (text: string): string | undefined =>
  text.length === 1 && CHARACTERISTIC_SIGNS.includes(text) ? text : AS_CHARACTERISTIC[text];
const asZone = (read: string): string | undefined => {
  // A point is easily lost, but no number starts with a zero without one.
  const text = read
    .replace(/^[Фø]|^[O0](?=[O0][.,])/, 'Ø')
    .replace(/[Oo]/g, '0')
    .replace(/[Il]/g, '1')
    .replace(/^(Ø?0)(?=\d+(?![\d.,]))/, '$1.');
  return ZONE_CELL.test(text) && /[1-9Ⓜ]/.test(text) && !/^Ø?0\d/.test(text) ? text : undefined;
};
const asDatum = (read: string): string | undefined => {
  const text = read
    .toUpperCase()
    .replace(/^-(.)-$/, '$1')
    .replace('8', 'B');
  return DATUM_CELL.test(text) && !/[IOQØ]/.test(text) ? text : undefined;
};

/** The best of the spellings that `accept` takes, with its share of them, and the chance that they have together. */
async function readCell(
  grey: Raster,
  cell: TextBox,
  accept: (text: string) => string | undefined,
): Promise<(Spelling & { fit: number }) | undefined> {
  const votes: Spelling[] = [];
  for (const size of SIZES) {
    const { lattice } = await recognise(grey, {
      ...cell,
      width: cell.width + (size - 0.55) * cell.height,
      height: size * cell.height,
    });
    for (const { text, chance } of spellings(lattice)) {
      const taken = accept(text.replace(/[\s|[\]]/g, ''));
      if (taken) votes.push({ text: taken, chance: chance / SIZES.length });
    }
  }
  const fit = sum(votes.map(({ chance }) => chance));
  const [best] = pooled(votes);
  return fit > LEAST_FIT ? { text: best.text, chance: best.chance / (fit + 0.1 * (1 - fit)), fit } : undefined;
}

function boxedOf(symbol: Boxed['symbol'], cells: TextBox[], read: Spelling[]): Boxed {
  const [first, last] = [cells[0], cells[cells.length - 1]];
  const certainty = read.reduce((all, { chance }) => all * chance, 1);
  return {
    symbol,
    centre: lerp(pointIn(first, -first.width / 2, 0), pointIn(last, last.width / 2, 0), 0.5),
    angle: first.angle,
    width: sum(cells.map(({ width }) => width)),
    height: first.height,
    letterHeight: first.height / 2,
    text: read.map(({ text }) => text).join(CELL_RULE),
    confidence: 1,
    certainty,
    readings: [],
  };
}

/** A frame whose rules run on may have more cells than were read. */
const doubted = (frame: Boxed): Boxed => ({ ...frame, certainty: 0.7 * frame.certainty });

/** The frame whose characteristic is in the first of the cells. What follows its last datum is no part of it. */
async function frameFrom(grey: Raster, cells: TextBox[], signAt = [cells[0]]): Promise<Boxed | undefined> {
  if (cells.length < 2 || cells[0].width > WIDEST_SIGN * cells[0].height) return undefined;
  const zone = await readCell(grey, cells[1], asZone);
  const signs = [];
  for (const cell of zone ? signAt : []) signs.push(await readCell(grey, cell, asCharacteristic));
  const sign = signs.filter((one) => one !== undefined).sort((a, b) => b.fit - a.fit)[0];
  if (!zone || !sign) return undefined;
  const read = [sign, zone];
  for (const cell of cells.slice(2, 5)) {
    const datum = await readCell(grey, cell, asDatum);
    if (!datum) break;
    read.push(datum);
  }
  const frame = boxedOf('tolerance', cells.slice(0, read.length), read);
  return read.length < cells.length ? doubted(frame) : frame;
}

/** The rows of a composite frame share one sign, in a cell as high as both. */
function sharedSign(grey: Raster, cells: TextBox[]): Promise<Boxed | undefined> {
  const [{ width, height }] = cells;
  const sign = { ...cells[0], centre: pointIn(cells[0], -(width + height) / 2, 0), width: height };
  const places = [-1, 1].map((side) => ({ ...sign, centre: pointIn(sign, 0, (side * height) / 2) }));
  const isStacked = (side: number): boolean =>
    cellsAround(grey, { ...cells[0], centre: pointIn(cells[0], 0, side * height), height: height / 2 }).length > 0;
  return frameFrom(
    grey,
    [sign, ...cells],
    places.filter((_, i) => isStacked(2 * i - 1)),
  );
}

async function boxedIn(grey: Raster, { cells, own, isClosed }: Cells, seed: string): Promise<Boxed | undefined> {
  if (cells.length === 1 && !/\d/.test(seed)) {
    const letter = isClosed && cells[0].width < 2.2 * cells[0].height && (await readCell(grey, cells[0], asDatum));
    return letter && letter.fit > 0.6 ? boxedOf('datum', cells, [letter]) : undefined;
  }
  // A line that passes by may close another cell in front of the frame.
  for (let first = 0; first <= Math.min(own, 1); first++) {
    const frame = cells.length < 8 ? await frameFrom(grey, cells.slice(first)) : undefined;
    if (frame) return isClosed ? frame : /[.,]/.test(frame.text) ? doubted(frame) : undefined;
  }
  return isClosed && cells.length > 1 ? sharedSign(grey, cells) : undefined;
}

/** The direction of the longest rule that passes over or under a phrase, along an edge of the sheet. */
function ruledAngle({ strokes }: Page, seed: Phrase, edge: number): number | undefined {
  const rules = strokes.near(seed.centre, 2 * seed.letterHeight).flatMap(({ shape }) => {
    if (shape.type !== 'line' || lengthOf(shape) < 1.3 * seed.letterHeight) return [];
    const off = signedAngle(heading(direction(shape)) - edge, Math.PI);
    return Math.abs(off) < CROOKED && distanceTo(shape, seed.centre) < 2 * seed.letterHeight
      ? [{ off, length: lengthOf(shape) }]
      : [];
  });
  const longest = maxBy(rules, ({ length }) => length);
  return longest && edge + (longest.length > 3 * seed.letterHeight ? longest.off : 0);
}

/** The frames and datums round any of the phrases. They read from the bottom of the sheet, or from its right. */
export async function readFrames(page: Page, phrases: Phrase[], upright: number, textHeight: number): Promise<Boxed[]> {
  const { grey } = page;
  const boxes: Boxed[] = [];
  const seeds = phrases.filter((one) => !/\p{L}{4}/u.test(textOf(one)) && one.letterHeight > 0.5 * textHeight);
  for (const seed of seeds.sort((a, b) => b.width - a.width)) {
    const isShort = seed.width < 1.6 * seed.letterHeight;
    const angles = [upright, upright - Math.PI / 2].filter(
      (angle) => isShort || Math.abs(signedAngle(angle - seed.angle, Math.PI)) < ASKEW,
    );
    for (const angle of angles.flatMap((edge) => ruledAngle(page, seed, edge) ?? [])) {
      if (boxes.some((box) => holds(box, seed.centre))) break;
      const options: (Boxed | undefined)[] = [];
      for (const cells of cellsAround(grey, { ...seed, angle, height: Math.min(seed.letterHeight, 1.2 * textHeight) }))
        options.push(await boxedIn(grey, cells, textOf(seed)));
      const box = maxBy(options, (one) => (one ? one.certainty * one.text.length ** 0.3 : 0));
      if (box && box.certainty > LEAST_CERTAINTY && !boxes.some((other) => holds(other, box.centre))) boxes.push(box);
    }
  }
  // A capital that follows a frame may be a datum whose rules have worn away.
  const loose = phrases.filter(
    (one) => /^\p{Lu}(?!\p{L})/u.test(textOf(one)) && !boxes.some((box) => holds(box, one.centre)),
  );
  return boxes.map((box) => {
    const after = {
      ...box,
      centre: pointIn(box, box.width / 2 + box.height, 0),
      width: 2 * box.height,
      height: box.letterHeight,
    };
    return box.symbol === 'tolerance' && loose.some(({ centre }) => holds(after, centre)) ? doubted(box) : box;
  });
}
