import { type Box, contains, distanceToBox, grow } from '../../../geometry/box.js';
import { distance, type Point } from '../../../geometry/point.js';
import { boxOf, ends, pointAt, type Shape } from '../../../geometry/shape.js';
import { indexOf, isAxial, isLine, type LineMark, type Mark, type Measures, markLength, without } from '../marks.js';
import { findBorder, isLevel } from './border.js';
import { ruledLines } from './rules.js';
import { findTables } from './tables.js';

/** Where a point lies: among the views, in a table, among the border's zone letters, or off the sheet. */
export type Zone = 'drawing' | 'table' | 'margin' | 'outside';

/** The border of a sheet and its tables. */
export interface Frame {
  /** The space for the drawing. Missing when the sheet has no border. */
  inner?: Box;
  marks: Mark[];
  /** Marks beyond the margin: the paper's edge, a film's mount, dirt. */
  outside: Mark[];
  /** The cell of a table that holds the point, if any does. */
  cellAt(p: Point): Box | undefined;
  zoneAt(p: Point): Zone;
}

/** Text heights: the width of the margin, how far a centring mark reaches in, and the room for a view's dimensions. */
const MARGIN = 4;
const CENTRING_MARK = 2.5;
const DIMENSION_ROOM = 5;

/** A side strays from its mean place by up to this share of the border's width. */
const WARP = 0.003;

const samples = (shape: Shape): Point[] => [0.1, 0.5, 0.9].map((t) => pointAt(shape, t));

/** The marks in tables and margins that carry on the outline of a view, corner to corner. */
function overhanging(drawn: Mark[], others: Mark[], { text, slack }: Measures): Mark[] {
  const isSizeable = (mark: Mark): boolean => markLength(mark) > 1.5 * text;
  const index = indexOf(others.filter(isSizeable));
  const reached = new Set(drawn.filter(isSizeable));
  for (const mark of reached) {
    for (const end of ends(mark.shape)) {
      for (const next of index.near(end, 2 * slack)) {
        if (ends(next.shape).some((p) => distance(p, end) < 2 * slack)) reached.add(next);
      }
    }
  }
  return others.filter((mark) => reached.has(mark));
}

function sideTest(inner: Box, { text }: Measures): (mark: LineMark) => boolean {
  return (mark) => {
    const { x, y } = pointAt(mark.shape, 0.5);
    const offs = isLevel(mark) ? [y - inner.minY, y - inner.maxY] : [x - inner.minX, x - inner.maxX];
    return Math.min(...offs.map(Math.abs)) < 0.3 * text + 0.002 * (inner.maxX - inner.minX);
  };
}

/**
 * `dimensions` are the places of lettering that looks like a dimension and has an arrowhead near it, and `entries`
 * those of all other lettering.
 */
export function findFrame(marks: Mark[], page: Box, dimensions: Point[], measures: Measures, entries?: Point[]): Frame {
  const { text, pen } = measures;
  const sources = ruledLines(marks, measures);
  const lines = [...sources.keys()];
  const { inner, marks: sides = [] } = findBorder(lines, page, dimensions, measures) ?? {};
  const border = new Set([...sides, ...(inner ? lines.filter(sideTest(inner, measures)) : [])]);
  const within = lines.filter((mark) => !inner || border.has(mark) || contains(inner, pointAt(mark.shape, 0.5)));
  const { rules, cellAt } = findTables(within, border, inner, { dimensions, entries }, measures);
  const warp = inner ? Math.min(text, 2 * pen + WARP * (inner.maxX - inner.minX)) : 0;
  const plainZone = (p: Point): Zone => {
    if (!inner || contains(grow(inner, -warp), p)) return cellAt(p) ? 'table' : 'drawing';
    if (contains(inner, p) && cellAt(p)) return 'table';
    return distanceToBox(inner, p) < MARGIN * text ? 'margin' : 'outside';
  };
  const isCentringMark = (mark: Mark): boolean =>
    !!inner &&
    isLine(mark) &&
    isAxial(mark.shape, pen) &&
    ends(mark.shape).some((p) => contains(inner, p)) &&
    ends(mark.shape).some((p) => !contains(grow(inner, -0.3 * text), p)) &&
    samples(mark.shape).every((p) => !contains(grow(inner, -CENTRING_MARK * text), p));

  const ruled = new Set<Mark>([
    ...[...border, ...rules].flatMap((rule) => sources.get(rule) ?? []),
    ...marks.filter(isCentringMark),
  ]);
  const unruled = without(marks, ruled);
  const drawn = unruled.filter(({ shape }) => samples(shape).some((p) => plainZone(p) === 'drawing'));
  const overhang = overhanging(
    drawn.filter(({ shape }) => !inner || samples(shape).some((p) => contains(grow(inner, -CENTRING_MARK * text), p))),
    without(unruled, drawn),
    measures,
  );
  const room = overhang.map(({ shape }) => grow(boxOf(shape), DIMENSION_ROOM * text));
  const zoneAt = (p: Point): Zone =>
    plainZone(p) !== 'table' && room.some((box) => contains(box, p)) ? 'drawing' : plainZone(p);
  const rest = without(unruled, [...drawn, ...overhang]).filter(
    ({ shape }) => zoneAt(pointAt(shape, 0.5)) !== 'drawing',
  );
  const isDirt = ({ shape }: Mark): boolean => {
    const zone = plainZone(pointAt(shape, 0.5));
    return zone === 'outside' || (zone === 'margin' && markLength({ shape }) < 0.25 * text);
  };
  const outside = rest.filter(isDirt);
  return { inner, marks: [...ruled, ...without(rest, outside)], outside, cellAt, zoneAt };
}
