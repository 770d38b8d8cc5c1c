import { boxAround, corners } from '../../../geometry/box.js';
import type { Region } from '../../../geometry/clip.js';
import { apply, IDENTITY } from '../../../geometry/transform.js';
import type { DxfDocument } from './document.js';
import type { Item } from './item.js';

/** A filter ends with two matrices of 3 x 4. The first undoes the insert as it was when it was clipped. */
const MATRICES = 24;

function entryOf(dictionary: Item | undefined, key: string, { objects }: DxfDocument): Item | undefined {
  const entry = dictionary?.runs(3).find((run) => run.name(3) === key);
  return entry && objects.get(entry.name(360) || entry.name(350));
}

/** The boundary that XCLIP gave an insert, in the coordinates of its block. */
export function clipBoundary(insert: Item, document: DxfDocument): Region | undefined {
  const filters = entryOf(document.objects.get(insert.name(360)), 'ACAD_FILTER', document);
  const filter = entryOf(filters, 'SPATIAL', document);
  const points = filter?.points(10) ?? [];
  if (!filter?.number(71, 1) || points.length < 2) return undefined;
  const m = filter.numbers(40).slice(-MATRICES);
  const toBlock = m.length === MATRICES ? [m[0], m[1], m[3], m[4], m[5], m[7], 0, 0, 1] : IDENTITY;
  return [(points.length === 2 ? corners(boxAround(points)) : points).map((p) => apply(toBlock, p))];
}
