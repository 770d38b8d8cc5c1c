import { boxAround } from '../../../geometry/box.js';
import { maxBy, quantile } from '../../../geometry/statistics.js';
import type { TitleBlock } from '../../../model/title-block.js';
import { type Caption, type CellAt, entryOf, sameCell } from './entries.js';

/** The names and designations of common materials. */
const MATERIAL =
  /(?<![\p{L}\d])(?:steel|stainless|alumini?um|brass|bronze|copper|cast iron|nylon|(?:edel)?stahl|messing|сталь|чугун|латунь|бронза|ст\s?\d|сч\s?\d|st\s?[35]\d|s[23]\d5|c[146][05](?!\d)|en[ -](?:aw|gj)|aisi|ss \d{4}|al(?:mg|cu|si)|[2567]0\d\d-t\d|(?:pla|abs|pom|pvc|ptfe|peek)(?!\p{L}))/iu;
const SCALE = /^[MМ]?\s*\d{1,3}(?:[.,]5)?\s?:\s?\d{1,3}(?:[.,]5)?$/u;
/** Dates, paper sizes, sheet counts, weights, standards and instructions, which are entries too. */
const ROUTINE =
  /^\d{1,4}([-./])\d\d?\1\d{2,4}$|^[AА]\d$|\d\s?(?:of|von)\s?\d|\d\s?k?g$|^(?:iso|din|asme|ansi|гост)\s|do not|unless|toleran|gmbh|\b(?:inc|ltd)\b/iu;

const count = (text: string, kind: RegExp): number => text.match(kind)?.length ?? 0;
const isNumber = (text: string): boolean =>
  /^[\p{L}\d][\p{L}\d._/ -]+$/u.test(text) &&
  !/^(?:\d+ )?\d{1,2}\/\d\d?$/.test(text) &&
  count(text, /\d/g) >= 3 &&
  count(text, /\s/g) <= 2 &&
  count(text, /\p{Ll}/gu) < 3;
const isWords = (text: string): boolean => /\p{L}{3}/u.test(text) && count(text, /\p{L}/gu) > 2 * count(text, /\d/g);

/**
 * The fields of a title block by their look, for a block without labels (GOST 2.104) or with labels too small to read.
 * The number and the title are the largest entries of their kind, larger than the small print in `all` the block.
 */
export function guessFields(captions: Caption[], all: Caption[], cellAt: CellAt): TitleBlock {
  const entries = captions.filter(({ text, centre }) => cellAt(centre) && !ROUTINE.test(text));
  const cellMates = (one: Caption): Caption[] =>
    entries.filter((other) => sameCell(cellAt(one.centre), cellAt(other.centre)));
  const prominence = ({ letterHeight, centre }: Caption): number => {
    const cell = cellAt(centre);
    return letterHeight * (cell ? ((cell.maxY - cell.minY) * (cell.maxX - cell.minX)) ** 0.1 : 1);
  };
  const scale = entries.find(({ text }) => SCALE.test(text));
  const materials = entries.filter(({ text }) => MATERIAL.test(text));
  const material = maxBy(materials, (one) => -cellMates(one).length - one.letterHeight / 1e3);
  const small = quantile(
    all.map((one) => one.letterHeight),
    0.25,
  );
  const others = entries.filter((one) => one !== scale && one !== material && one.letterHeight > 1.1 * small);
  const { minX, maxX } = boxAround(all.map((one) => one.centre));
  // Of two entries that are alike in size, the number is the one nearer to the bottom of the sheet.
  const numbers = others.filter(({ text, centre }) => isNumber(text) && centre.x > minX + 0.3 * (maxX - minX));
  const tallest = Math.max(...numbers.map((one) => one.letterHeight));
  const number = maxBy(numbers, (one) => (one.letterHeight > 0.85 * tallest ? -one.centre.y : -Infinity));
  const title = maxBy(
    others.filter((one) => one !== number && isWords(one.text) && cellMates(one).length <= 4),
    prominence,
  );
  const fields = {
    number: number?.text,
    title: title && entryOf(cellMates(title).filter((one) => one !== number)),
    material: material?.text,
    scale: scale?.text,
  };
  return Object.fromEntries(Object.entries(fields).filter(([, entry]) => entry));
}
