import { distance as editDistance } from 'fastest-levenshtein';
import type { Box } from '../../../geometry/box.js';
import { distance } from '../../../geometry/point.js';
import { maxBy, minBy } from '../../../geometry/statistics.js';
import type { TitleBlock } from '../../../model/title-block.js';
import { type Caption, type CellAt, entryOf, sameCell } from './entries.js';
import { isRatio } from './statements.js';
import { guessFields } from './unlabelled.js';

export type { Caption };

type Field = keyof TitleBlock;

/** What the cells of a title block are called in English, German, Russian, French and Swedish, letters only. */
// biome-ignore format: a table
const LABELS: Record<Field | 'other', string[]> = {
  number: ['drawingnumber', 'drawingno', 'dwgno', 'drgno', 'partnumber', 'partno', 'documentnumber', 'zeichnungsnummer', 'zeichnungsnr', 'sachnummer', 'sachnr', 'обозначение', 'ritningsnummer'],
  title: ['title', 'partname', 'description', 'benennung', 'bezeichnung', 'titel', 'titre', 'наименование', 'benämning'],
  material: ['material', 'matl', 'werkstoff', 'matière', 'материал'],
  scale: ['scale', 'maßstab', 'massstab', 'échelle', 'масштаб', 'skala'],
  units: ['units', 'unit', 'einheiten', 'einheit'],
  other: ['weight', 'gewicht', 'масса', 'sheet', 'blatt', 'листов', 'лист', 'size', 'format', 'revision', 'revisions', 'rev', 'date', 'datum', 'name', 'drawn', 'checked', 'approved', 'finish', 'comments', 'gezeichnet', 'geprüft'],
};
/** A label of this many letters is still known with one of them misread, and one twice as long with two. */
const LETTERS_PER_SLIP = 6;
/** What may follow a label before its value: the same word in a second language, and punctuation. */
const LABEL_TAIL = /^(?:\s*\/\s*\p{L}+)?[\s.:]*/u;

/** What can stand in each field. */
const SUITS: Record<Field, (entry: string) => boolean> = {
  number: () => true,
  title: (entry) => /\p{L}{2}/u.test(entry),
  material: () => true,
  scale: (entry) => isRatio(entry) || /^(?:none|nts|n\/a|as shown|noted|ohne)/i.test(entry),
  units: (entry) => /\p{L}{2}/u.test(entry),
};

/** A label, and what follows it in the same line. */
interface Labelled {
  field: Field | 'other';
  caption: Caption;
  /** The label alone. */
  place: Caption;
  value: string;
}

/** The label that a text starts with, and its length in the text. */
function labelAt(text: string): { field: Labelled['field']; length: number } | undefined {
  const letters = [...text.matchAll(/[\p{L}0]/gu)];
  const spelt = letters.map(([letter]) => letter.toLowerCase().replace('0', 'o')).join('');
  if (letters[0]?.index !== 0) return undefined;
  const fits = (Object.entries(LABELS) as [Labelled['field'], string[]][]).flatMap(([field, words]) =>
    words.flatMap((word) =>
      [0, -1, 1].flatMap((extra) => {
        const last = letters[word.length + extra - 1];
        const slips = last && editDistance(word, spelt.slice(0, word.length + extra));
        if (!last || slips > word.length / LETTERS_PER_SLIP || /^\p{L}/u.test(text.slice(last.index + 1))) return [];
        return [{ field, length: last.index + 1, gain: word.length - 2 * slips }];
      }),
    ),
  );
  return maxBy(fits, ({ gain }) => gain);
}

/** Neighbouring cells may have been read as one line: `SCALE: 4:1 WEIGHT:`. */
function labelsIn(caption: Caption): Labelled[] {
  const { text } = caption;
  const found: { field: Labelled['field']; from: number; to: number }[] = [];
  for (const { index } of text.matchAll(/(?<!\p{L})\p{L}|(?<=\p{Ll})\p{Lu}/gu)) {
    const label = index >= (found.at(-1)?.to ?? 0) ? labelAt(text.slice(index)) : undefined;
    if (!label || text[index - 1] === '/') continue;
    const to = index + label.length;
    // Further on in a line the same words are prose, unless a colon or a number follows: DO NOT SCALE DRAWING.
    const isMarked = /^\s*(?:[:.]|\d+\s*[:/]\s*\d)/.test(text.slice(to));
    const follows = !!found.length && index - found[found.length - 1].to < 4;
    if (index === 0 || isMarked || follows) found.push({ field: label.field, from: index, to });
  }
  const { centre, width = 0 } = caption;
  return found.map(({ field, from, to }, i) => ({
    field,
    caption,
    place: { ...caption, centre: { x: centre.x + width * ((from + to) / 2 / text.length - 0.5), y: centre.y } },
    value: text
      .slice(to, found[i + 1]?.from)
      .replace(LABEL_TAIL, '')
      .trim(),
  }));
}

function valueFor(label: Caption, labels: Caption[], entries: Caption[], cellAt: CellAt): string | undefined {
  const cell = cellAt(label.centre);
  if (!cell) {
    const follows = ({ centre }: Caption): boolean =>
      centre.y < label.centre.y + label.letterHeight && centre.x > label.centre.x - 3 * label.letterHeight;
    const next = minBy(entries.filter(follows), (other) => distance(other.centre, label.centre));
    return next && distance(next.centre, label.centre) < 15 * label.letterHeight ? next.text : undefined;
  }
  const inCell = (box?: Box): Caption[] =>
    entries.filter(
      ({ centre, letterHeight }) => sameCell(box, cellAt(centre)) && centre.y < label.centre.y + 0.6 * letterHeight,
    );
  const below = cellAt({ x: label.centre.x, y: cell.minY - label.letterHeight });
  const beside = cellAt({ x: cell.maxX + label.letterHeight, y: label.centre.y });
  const tight = cell.maxY - cell.minY < 3.2 * label.letterHeight;
  const unlabelled = (box?: Box): boolean => !labels.some((other) => sameCell(box, cellAt(other.centre)));
  const cells = [cell, ...(tight ? [beside, below].filter(unlabelled) : [])];
  return entryOf(cells.map(inCell).find((found) => found.length) ?? []);
}

/** A revision table has a description too, and stands at the top. */
function lowestTables(captions: Caption[]): Caption[] {
  const rising = captions.toSorted((p, q) => p.centre.y - q.centre.y);
  const gap = rising.findIndex((one, i) => i > 3 && one.centre.y - rising[i - 1].centre.y > 20 * one.letterHeight);
  return gap < 0 ? rising : rising.slice(0, gap);
}

/**
 * The fields of a title block, each found by its label, or else by its look. Where a label occurs twice, the lower
 * right one counts. `illegible` lettering may serve as a label, but never as a value.
 */
export function readTitleBlock(captions: Caption[], cellAt: CellAt, illegible: Caption[] = []): TitleBlock {
  const own = lowestTables([...captions, ...illegible]);
  const labelled = own.flatMap(labelsIn);
  const labels = labelled.map(({ place }) => place);
  const entries = own.filter((one) => !labelled.some(({ caption }) => caption === one) && !illegible.includes(one));
  const block: TitleBlock = {};
  for (const { field, caption, place, value } of labelled.sort((p, q) => rank(q.caption) - rank(p.caption))) {
    if (field === 'other' || block[field]) continue;
    const entry = (!illegible.includes(caption) && value) || valueFor(place, labels, entries, cellAt);
    if (entry && SUITS[field](entry)) block[field] = entry;
  }
  const unclaimed = entries.filter(({ text }) => !Object.values(block).some((entry) => entry.includes(text)));
  return { ...guessFields(unclaimed, own, cellAt), ...block };
}

const rank = ({ centre }: Caption): number => centre.x - 2 * centre.y;
