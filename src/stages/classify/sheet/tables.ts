import { type Box, contains, grow, sidesOf, unite } from '../../../geometry/box.js';
import { DisjointSets } from '../../../geometry/disjoint-sets.js';
import type { Point } from '../../../geometry/point.js';
import { boxOf, distanceTo, ends, pointAt } from '../../../geometry/shape.js';
import { groupBy } from '../../../geometry/statistics.js';
import { indexOf, type LineMark, type Measures, markLength, slant, touching } from '../marks.js';
import { isLevel } from './border.js';

/** Where a sheet's lettering stands. */
export interface Writing {
  /** Lettering that looks like a dimension and has an arrowhead near it. */
  dimensions: Point[];
  /** All other lettering. Left out when it is not known. */
  entries?: Point[];
}

export interface Tables {
  rules: LineMark[];
  cellAt(p: Point): Box | undefined;
}

/** Text heights by which a rule may miss the one that it ends on, and by which it may fade before the border. */
const [REACH, FADED] = [0.4, 1.5];
/** A cell is at most this share of the border's height. */
const TALLEST_CELL = 0.25;
/** Text heights. A table that hangs on no border is known by this many entries in rows no taller than this. */
const FREE_TABLE = { entries: 4, row: 5 };

type Supports = Map<LineMark, LineMark[][]>;

/** For each end of each line, the square lines that it rests on. */
function supportsOf(lines: LineMark[], border: Set<LineMark>, { text }: Measures): Supports {
  const index = indexOf(lines);
  const under = (mark: LineMark, end: Point): LineMark[] => {
    const square = touching(index, end, FADED * text).filter((other) => slant(other.shape, mark.shape) > 0.9);
    const met = square.filter((other) => distanceTo(other.shape, end) <= REACH * text);
    return met.length ? met : square.filter((other) => border.has(other));
  };
  return new Map(lines.map((mark) => [mark, ends(mark.shape).map((end) => under(mark, end))]));
}

/** The lines that end on the border, or on each other, at both ends. */
function heldLines(supports: Supports, border: Set<LineMark>): Set<LineMark> {
  const held = new Set(supports.keys());
  for (let before = -1; before !== held.size; ) {
    before = held.size;
    for (const [mark, atEnds] of supports) {
      if (!border.has(mark) && !atEnds.every((atEnd) => atEnd.some((other) => held.has(other)))) held.delete(mark);
    }
  }
  return held;
}

/** Groups of lines that rest on each other. */
function grids(lines: LineMark[], supports: Supports): LineMark[][] {
  const numbers = new Map(lines.map((mark, i) => [mark, i]));
  const sets = new DisjointSets(lines.length);
  for (const [i, mark] of lines.entries()) {
    for (const other of supports.get(mark)?.flat() ?? []) sets.join(i, numbers.get(other) ?? i);
  }
  return sets.groups().map((group) => group.map((i) => lines[i]));
}

const extentOf = (marks: LineMark[]): Box => unite(marks.map((mark) => boxOf(mark.shape)));
const countIn = (box: Box, points: Point[]): number => points.filter((p) => contains(box, p)).length;

/** The cell that some rules make about a point. The sides of `outline` close it where rules have faded. */
export function cellFinder(rules: LineMark[], outline: Box, tallest: number): Tables['cellAt'] {
  const index = indexOf(rules);
  return (p) => {
    if (!contains(outline, p)) return undefined;
    const column = index.within({ ...outline, minX: p.x, maxX: p.x }).filter(isLevel);
    const row = index.within({ ...outline, minY: p.y, maxY: p.y }).filter((mark) => !isLevel(mark));
    const ys = column.map(({ shape: { a, b } }) => a.y + ((b.y - a.y) * (p.x - a.x)) / (b.x - a.x));
    const xs = row.map((mark) => pointAt(mark.shape, 0.5).x);
    const cell = {
      minX: Math.max(outline.minX, ...xs.filter((x) => x <= p.x)),
      maxX: Math.min(outline.maxX, ...xs.filter((x) => x > p.x)),
      minY: Math.max(...ys.filter((y) => y <= p.y)),
      maxY: Math.min(...ys.filter((y) => y > p.y)),
    };
    return cell.maxY - cell.minY <= tallest ? cell : undefined;
  };
}

/** A view that touches the border has dimensions or no lettering, and seldom fills a corner. */
function isBorderTable(box: Box, inner: Box, writing: Writing, { text }: Measures): boolean {
  const [width, height] = [box.maxX - box.minX, box.maxY - box.minY];
  if (Math.min(width, height) < text) return false;
  const sides = [box.minX - inner.minX, inner.maxX - box.maxX, box.minY - inner.minY, inner.maxY - box.maxY];
  const inCorner = sides.filter((gap) => gap < text).length > 1;
  const [dimensions, entries] = [countIn(box, writing.dimensions), writing.entries ? countIn(box, writing.entries) : 2];
  return entries >= 4 * dimensions && entries >= (inCorner ? 0 : height < FREE_TABLE.row * text ? 1 : 2);
}

function isFreeTable(grid: LineMark[], writing: Writing, { text }: Measures): boolean {
  const box = extentOf(grid);
  if (grid.length < 6 || countIn(box, writing.dimensions)) return false;
  const cellAt = cellFinder(grid, box, FREE_TABLE.row * text);
  const entries = (writing.entries ?? []).filter((p) => contains(box, p));
  const cells = entries.flatMap((p) => cellAt(p) ?? []);
  const rows = groupBy(cells, (cell) => Math.round(cell.minY / text));
  return cells.length >= Math.max(FREE_TABLE.entries, 0.6 * entries.length, grid.length / 5) && rows.size > 1;
}

/**
 * The title block, revision table and parts list. `border` holds the lines on the sides of `inner`. Rules with a loose
 * end are taken along where the whole is a table, as rules fade; where it is not, a view leans on the table.
 */
export function findTables(
  lines: LineMark[],
  border: Set<LineMark>,
  inner: Box | undefined,
  writing: Writing,
  measures: Measures,
): Tables {
  const supports = supportsOf(lines, border, measures);
  const held = heldLines(supports, border);
  const onBorder = (grid: LineMark[]): boolean =>
    grid.some((mark) => supports.get(mark)?.some((atEnd) => atEnd.some((other) => border.has(other))));
  const isTable = (grid: LineMark[]): boolean =>
    inner && onBorder(grid)
      ? isBorderTable(extentOf(grid), inner, writing, measures)
      : isFreeTable(grid, writing, measures);
  const tallest = inner ? TALLEST_CELL * (inner.maxY - inner.minY) : 3 * FREE_TABLE.row * measures.text;
  const finderOf = (rules: LineMark[]): Tables['cellAt'] =>
    cellFinder([...rules, ...border], grow(extentOf(rules), REACH * measures.text), tallest);
  const boundsEntry = (rule: LineMark, cells: Box[]): boolean =>
    cells.some((cell) => [0.25, 0.5, 0.75].some((t) => contains(grow(cell, measures.slack), pointAt(rule.shape, t))));

  const unbordered = lines.filter((mark) => !border.has(mark));
  const tables = grids(unbordered, supports).flatMap((whole) => {
    const firm = grids(
      whole.filter((mark) => held.has(mark)),
      supports,
    ).filter(isTable);
    if (!onBorder(whole) || !isTable(whole)) return firm;
    const cellAt = finderOf(whole);
    const cells = (writing.entries ?? []).flatMap((p) => cellAt(p) ?? []);
    const sure = new Set(firm.flat());
    const rules = whole.filter(
      (mark) => sure.has(mark) || (markLength(mark) > 2 * measures.text && boundsEntry(mark, cells)),
    );
    return rules.length && Math.min(...sidesOf(extentOf(rules))) > measures.text ? [rules] : [];
  });
  const finders = tables.map(finderOf);
  return { rules: tables.flat(), cellAt: (p) => finders.map((cellAt) => cellAt(p)).find((cell) => cell) };
}
