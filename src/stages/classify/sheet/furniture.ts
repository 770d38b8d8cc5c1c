import { type Box, contains, distanceToBox, grow, unite } from '../../../geometry/box.js';
import type { Point } from '../../../geometry/point.js';
import { boxOf, distanceTo, pointAt } from '../../../geometry/shape.js';
import { minBy } from '../../../geometry/statistics.js';
import type { Lettering } from '../../../model/tracing.js';
import { on, type Part } from '../drawing/parts.js';
import { indexOf, markLength, without } from '../marks.js';
import type { LineWork } from '../roles/index.js';
import { findBorder } from './border.js';
import type { Frame, Zone } from './frame.js';
import { ruledLines } from './rules.js';
import { cellFinder } from './tables.js';

/** The border and the tables of a sheet, and its lettering sorted by them. */
export interface Furniture {
  frame: Frame;
  parts: Part[];
  /** The lettering among the views. */
  field: Lettering[];
  /** Lettering in and beyond the frame that is fit to be written as text, and that which is not. */
  entries: Lettering[];
  illegible: Lettering[];
}

/** The least confidence at which lettering outside the views is written as text. Off the sheet, most is film grain. */
const LEGIBLE = { drawing: 0, table: 0.75, margin: 0.85, outside: 0.95 };
/** Text heights: the width of the margin, and the largest cell of a table. */
const [MARGIN, TALLEST_CELL, WIDEST_CELL] = [4, 14, 60];

function frameOf({ marks, stretches, measures }: LineWork, page: Box): Frame {
  const { text } = measures;
  const rules = [...ruledLines(marks.frame, measures).keys()];
  const drawn = marks.edge.map(({ shape }) => pointAt(shape, 0.5));
  const inner = findBorder(rules, page, drawn, measures)?.inner;
  const anyCell = cellFinder(rules, inner ?? unite(rules.map(({ shape }) => boxOf(shape))), TALLEST_CELL * text);
  const ink = indexOf(stretches.filter(({ verdict }) => verdict.role !== 'noise'));
  const parts = indexOf([...marks.edge, ...marks.dimension].filter((mark) => markLength(mark) > 4 * text));
  const standsInFurniture = (p: Point): boolean => {
    if (minBy(ink.near(p, 3 * text), ({ shape }) => distanceTo(shape, p))?.verdict.zone === 'furniture') return true;
    if (inner && !contains(inner, p) && !parts.near(p, MARGIN * text).length) return true;
    // A large entry stands far from the rules of its cell, and looks like any note.
    const cell = anyCell(p);
    return !!cell && cell.maxX - cell.minX < WIDEST_CELL * text && !parts.within(grow(cell, -text)).length;
  };
  // The title block asks about the same few places many times.
  const known = new Map<number, boolean>();
  const isFurniture = (p: Point): boolean => {
    const key = Math.round(p.x) * 2 ** 20 + Math.round(p.y);
    if (!known.has(key)) known.set(key, standsInFurniture(p));
    return !!known.get(key);
  };
  const zoneAt = (p: Point): Zone => {
    if (inner && distanceToBox(inner, p) > MARGIN * text) return 'outside';
    if (!isFurniture(p)) return 'drawing';
    return !inner || contains(grow(inner, -0.2 * text), p) ? 'table' : 'margin';
  };
  return {
    inner,
    marks: marks.frame,
    outside: [],
    zoneAt,
    cellAt: (p) => (zoneAt(p) === 'table' ? anyCell(p) : undefined),
  };
}

export function findFurniture(work: LineWork, page: Box): Furniture {
  const frame = frameOf(work, page);
  const field = work.letterings.filter(
    ({ centre, asValue = 0 }) => asValue > 0.5 || frame.zoneAt(centre) === 'drawing',
  );
  const framed = without<Lettering>(work.letterings, field);
  // Two small letters are never read surely, but a title block is where they are expected.
  const isUnit = ({ text, centre }: Lettering): boolean => /^[mc] ?m$/.test(text) && frame.zoneAt(centre) === 'table';
  const illegible = framed.filter(
    (one) => (one.illegible || one.confidence < LEGIBLE[frame.zoneAt(one.centre)]) && !isUnit(one),
  );
  const entries = without(framed, illegible).map((one) =>
    isUnit(one) ? { ...one, text: one.text.replace(' ', '') } : one,
  );
  const ruled = work.stretches.filter(({ verdict }) => verdict.role === 'frame');
  return { frame, parts: on('FRAME', ruled), field, entries, illegible };
}
