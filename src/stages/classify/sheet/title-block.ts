import { type Box, contains } from '../../../geometry/box.js';
import { distance } from '../../../geometry/point.js';
import { maxBy, minBy } from '../../../geometry/statistics.js';
import type { TitleBlock, TitleConfidence } from '../../../model/title-block.js';
import { type Caption, type CellAt, type Entries, type Entry, entryOf, type Field, sameCell } from './entries.js';
import { type Label, labelsIn } from './labels.js';
import { isRatio } from './statements.js';
import { gostFields, guessFields } from './unlabelled.js';

export type { Caption };

/** What can stand in each field. */
const SUITS: Record<Field, (entry: string) => boolean> = {
  number: (entry) => entry.length > 1,
  title: (entry) => /\p{L}{2}/u.test(entry),
  material: (entry) => entry.length > 1,
  scale: (entry) => isRatio(entry) || /^(?:none|n\.?t\.?s|n\/a|as shown|noted|ohne)/i.test(entry),
  units: (entry) => /\p{L}{2}|^m$/u.test(entry),
  revision: (entry) => /^[\p{L}\d][\p{L}\d.-]{0,3}$/u.test(entry) && !/\p{L}{3}/u.test(entry),
  sheet: (entry) => /^\d{1,3}(?: ?(?:\/|\p{L}{1,3}) ?\d{1,3})?$/u.test(entry),
};
/** Words that go on with a caption, and start no entry: MATERIAL OR NOTES. */
const GOES_ON = /^(?:or|and|of|unless|specified|specification|otherwise|oder|und|ou|et)(?!\p{L})|^[&/]/iu;

/** The chance that an entry belongs to a label: in its line or its cell, in the next cell, or merely near it. */
const BELIEF = { own: 0.99, next: 0.95, near: 0.75, unparted: 0.7 };

const startOf = ({ centre, width = 0 }: Caption): number => centre.x - width / 2;

/** The lettering of a title block, sorted. */
interface Block {
  labels: Label[];
  entries: Caption[];
  cellAt: CellAt;
}

/** Where rules have faded: how far an entry starts after its label, in the label's heights, and under it, in its own. */
const [FURTHEST_AFTER, FURTHEST_UNDER] = [16, 4];

/** Whether no rule parts an entry from a label. Without a cell round both, they must be near each other. */
function mayBelong(entry: Caption, label: Caption, cellAt: CellAt): boolean {
  const [own, other] = [cellAt(entry.centre), cellAt(label.centre)];
  const [after, under] = [startOf(entry) - startOf(label), label.centre.y - entry.centre.y];
  if (under < -0.8 * entry.letterHeight) return false;
  if ((own && !contains(own, label.centre)) || (other && !contains(other, entry.centre))) return false;
  const isNear =
    after > -2 * entry.letterHeight &&
    after < FURTHEST_AFTER * label.letterHeight &&
    under < FURTHEST_UNDER * entry.letterHeight;
  return Boolean(own && other) || isNear;
}

/** Of the labels in its cell, an entry belongs to the nearest that stands above or before it. */
function ownerOf(entry: Caption, { labels, cellAt }: Block): Label | undefined {
  const before = labels.filter(({ place }) => mayBelong(entry, place, cellAt));
  return minBy(before, ({ place }) => {
    const ahead = startOf(entry) - startOf(place);
    return 2 * Math.abs(place.centre.y - entry.centre.y) + (ahead < 0 ? -2 * ahead : ahead);
  });
}

function entryBy(label: Label, block: Block): Entry | undefined {
  const { labels, entries, cellAt } = block;
  const { centre, letterHeight } = label.place;
  const cell = cellAt(centre);
  const own = entries.filter((entry) => ownerOf(entry, block) === label);
  if (!cell || own.length || cell.maxY - cell.minY > 3.2 * letterHeight)
    return entryOf(own, cell ? BELIEF.own : BELIEF.near);
  const beside = cellAt({ x: cell.maxX + letterHeight, y: centre.y });
  const below = cellAt({ x: centre.x, y: cell.minY - letterHeight });
  // The heading of a column is as wide as the cells under it.
  const isColumn = below && Math.abs(below.minX - cell.minX) + Math.abs(below.maxX - cell.maxX) < 2 * letterHeight;
  const holds = (box: Box | undefined, one: Caption): boolean => sameCell(box, cellAt(one.centre));
  return [beside, isColumn || label.field === 'scale' ? below : undefined]
    .filter((box) => !labels.some(({ place }) => holds(box, place)))
    .map((box) =>
      entryOf(
        entries.filter((entry) => holds(box, entry)),
        BELIEF.next,
      ),
    )
    .find((entry) => entry && (label.field === 'other' || SUITS[label.field](entry.text)));
}

/** What follows a label in its own line, or else what stands by it. */
function entryFor(label: Label, block: Block, isLegible: boolean): Entry | undefined {
  const { rest, caption, isClosed } = label;
  const apart = entryBy(label, block);
  if (!rest || !isLegible || GOES_ON.test(rest)) return apart && GOES_ON.test(apart.text) ? undefined : apart;
  const line = { ...caption, text: rest };
  if (!isClosed && !/\d/.test(rest)) return apart ?? entryOf([line], BELIEF.unparted);
  const more = label.field === 'title' && apart?.lines.every((one) => ownerOf(one, block) === label) ? apart.lines : [];
  return entryOf([line, ...more], BELIEF.own);
}

/** A revision table has a description too, and stands at the top. */
function lowestTables(captions: Caption[]): Caption[] {
  const rising = captions.toSorted((p, q) => p.centre.y - q.centre.y);
  const gap = rising.findIndex((one, i) => i > 3 && one.centre.y - rising[i - 1].centre.y > 20 * one.letterHeight);
  return gap < 0 ? rising : rising.slice(0, gap);
}

/** `Sheet metal cover`, in large letters under the label TITLE, is no label itself. */
function withoutEntries(labels: Label[], cellAt: CellAt): Label[] {
  return labels.filter(
    ({ caption, isClosed }) =>
      isClosed ||
      !labels.some(
        ({ place, rest }) =>
          !rest &&
          caption.letterHeight > 1.35 * place.letterHeight &&
          caption.centre.y < place.centre.y &&
          sameCell(cellAt(place.centre), cellAt(caption.centre)),
      ),
  );
}

/**
 * The fields of a title block, each found by its label, or else by its place or its look. Where a label occurs twice,
 * the lower right one counts. `illegible` lettering may serve as a label, but never as a value.
 */
export function readEntries(captions: Caption[], cellAt: CellAt, illegible: Caption[] = []): Entries {
  const own = lowestTables([...captions, ...illegible]);
  const labels = withoutEntries(own.flatMap(labelsIn), cellAt);
  const entries = own.filter((one) => !labels.some(({ caption }) => caption === one) && !illegible.includes(one));
  const block = { labels, entries, cellAt };
  const read = labels.map((label) => ({ label, entry: entryFor(label, block, !illegible.includes(label.caption)) }));
  const labelled: Entries = {};
  for (const field of Object.keys(SUITS) as Field[]) {
    const best = maxBy(
      read.filter(({ label, entry }) => label.field === field && entry && SUITS[field](entry.text)),
      ({ label: { place, isSecondChoice } }) => place.centre.x - 2 * place.centre.y - (isSecondChoice ? 1e9 : 0),
    );
    // No number or revision holds a diameter sign: that is a slashed zero.
    const isCode = field === 'number' || field === 'revision';
    if (best?.entry)
      labelled[field] = isCode ? { ...best.entry, text: best.entry.text.replaceAll('Ø', '0') } : best.entry;
  }
  const claimed = new Set(read.flatMap(({ entry }) => entry?.lines ?? []));
  const guessed = guessFields(
    entries.filter((one) => !claimed.has(one)),
    own,
    cellAt,
  );
  // A cell that is labelled and empty says that the sheet has no such entry.
  for (const { field, isSecondChoice, place, rest } of labels)
    if (field !== 'other' && !isSecondChoice && !rest && cellAt(place.centre)) delete guessed[field];
  const gost = gostFields(entries, own, cellAt);
  return gost ? { ...(guessed.scale && { scale: guessed.scale }), ...labelled, ...gost } : { ...guessed, ...labelled };
}

/** In its own heights: how far the other labels of a title block are from one of them, and its entry. */
const [AMONG_LABELS, BY_LABEL] = [30, 25];

/** The lettering round a cluster of labels, which is a title block even where its rules have faded. */
export function amongLabels<T extends Caption>(captions: T[]): T[] {
  const labels = captions.filter((one) => labelsIn(one).length);
  const near = (one: Caption, reach: number): Caption[] =>
    labels.filter((label) => distance(label.centre, one.centre) - (one.width ?? 0) / 2 < reach * label.letterHeight);
  const clustered = new Set(labels.filter((one) => near(one, AMONG_LABELS).length > 2));
  return captions.filter((one) => near(one, BY_LABEL).some((label) => clustered.has(label as T)));
}

export const textsOf = (entries: Entries): TitleBlock =>
  Object.fromEntries(Object.entries(entries).map(([field, { text }]) => [field, text]));

export const confidencesOf = (entries: Entries): TitleConfidence =>
  Object.fromEntries(Object.entries(entries).map(([field, { confidence }]) => [field, Number(confidence.toFixed(3))]));

export const readTitleBlock = (captions: Caption[], cellAt: CellAt): TitleBlock =>
  textsOf(readEntries(captions, cellAt));
