import { type Box, boxAround, boxCentre } from '../../../geometry/box.js';
import { maxBy, quantile } from '../../../geometry/statistics.js';
import { type Caption, type CellAt, type Entries, type Entry, entryOf, sameCell } from './entries.js';

/** The names and designations of common materials. */
const MATERIAL =
  /(?<![\p{L}\d])(?:steel|stainless|alumini?um|brass|bronze|copper|cast iron|nylon|(?:edel)?stahl|messing|acero|acier|acciaio|aço|aluminio|alluminio|laiton|latón|ottone|acrylic|acetal|delrin|plywood|polycarbonate|сплав|д16|сталь|чугун|латунь|бронза|ст\s?\d|сч\s?\d|st\s?[35]\d|s[23]\d5|c[146][05](?!\d)|en[ -](?:aw|gj)|aisi|ss \d{4}|al(?:mg|cu|si)|[2567]0\d\d-t\d|(?:pla|abs|pom|pvc|ptfe|peek)(?!\p{L}))/iu;
const SCALE = /^[MМ]?\s*\d{1,3}(?:[.,]5)?\s?:\s?\d{1,3}(?:[.,]5)?$/u;
/** Dates, paper sizes, sheet counts, weights, standards and instructions, which are entries too. */
const ROUTINE =
  /^\d{1,4}([-./])\d\d?\1\d{2,4}$|^\d\d? \p{L}{3,9}\.? \d{4}$|www\.|\.com|^[AА]\d$|\d\s?(?:of|von)\s?\d|\d\s?k?g$|^(?:iso|din|asme|ansi|гост)\s|do not|unless|toleran|gmbh|公司|^(?:ооо|оао|зао)\s|universi|\b(?:inc|ltd)\b/iu;

const count = (text: string, kind: RegExp): number => text.match(kind)?.length ?? 0;
const isNumber = (text: string): boolean =>
  /^[\p{L}\d][\p{L}\d._/ -]+$/u.test(text) &&
  !/^(?:\d+ )?\d{1,2}\/\d\d?$/.test(text) &&
  !/\p{L}{8}/u.test(text) &&
  count(text, /\d/g) >= 3 &&
  count(text, /\s/g) <= 2 &&
  count(text, /\p{Ll}/gu) < 3;
const isWords = (text: string): boolean => /\p{L}{3}/u.test(text) && count(text, /\p{L}/gu) > 2 * count(text, /\d/g);

/** The chance that an entry is what it looks like, and that it is what its place in a GOST block says. */
const [BY_LOOK, BY_PLACE] = [0.7, 0.98];

const present = (fields: Record<string, Entry | undefined>): Entries =>
  Object.fromEntries(Object.entries(fields).filter(([, entry]) => entry));

/** GOST 2.104 gives the title 70 by 25 mm, the number 120 by 15 above it, and the material 70 by 15 below. */
export function gostFields(captions: Caption[], all: Caption[], cellAt: CellAt): Entries | undefined {
  for (const cell of all.flatMap(({ centre }) => cellAt(centre) ?? [])) {
    const mm = (cell.maxX - cell.minX) / 70;
    const { x } = boxCentre(cell);
    const measures = (box: Box | undefined, wide: number, high: number): boolean =>
      !!box && Math.abs((box.maxX - box.minX) / mm - wide) < 6 && Math.abs((box.maxY - box.minY) / mm - high) < 2.5;
    const [above, below] = [cell.maxY + 7 * mm, cell.minY - 7 * mm].map((y) => cellAt({ x, y }));
    if (!measures(cell, 70, 25) || !measures(above, 120, 15) || !measures(below, 70, 15)) continue;
    const entryIn = (box?: Box): Entry | undefined =>
      entryOf(
        captions.filter(({ centre }) => sameCell(box, cellAt(centre))),
        BY_PLACE,
      );
    return present({ number: entryIn(above), title: entryIn(cell), material: entryIn(below) });
  }
  return undefined;
}

/**
 * The fields of a title block by their look, for a block without labels or with labels too small to read.
 * The number and the title are the largest entries of their kind, larger than the small print in `all` the block.
 */
export function guessFields(captions: Caption[], all: Caption[], cellAt: CellAt): Entries {
  const entries = captions.filter(({ text, centre }) => cellAt(centre) && !ROUTINE.test(text));
  const cellMates = (one: Caption): Caption[] =>
    entries.filter((other) => sameCell(cellAt(one.centre), cellAt(other.centre)));
  const prominence = ({ letterHeight, centre, text }: Caption): number => {
    const cell = cellAt(centre);
    // A logo is tall, but short and in a narrow cell.
    const room = cell ? (cell.maxY - cell.minY) ** 0.3 * (cell.maxX - cell.minX) ** 0.5 : 1;
    return letterHeight * room * Math.min(text.length, 8) ** 0.5;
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
  const lines =
    (title &&
      entryOf(
        cellMates(title).filter((one) => one !== number),
        1,
      )?.lines) ??
    [];
  const alone = (one?: Caption): Entry | undefined => one && entryOf([one], BY_LOOK);
  return present({
    number: alone(number),
    // Of three lines, the later ones name the assembly and the machine.
    title: entryOf(lines.length > 2 ? lines.slice(0, 1) : lines, BY_LOOK),
    material: alone(material),
    scale: alone(scale),
  });
}
