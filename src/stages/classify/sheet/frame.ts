import { type Box, contains, grow } from '../../../geometry/box.js';
import { DisjointSets } from '../../../geometry/disjoint-sets.js';
import type { Point } from '../../../geometry/point.js';
import { ends, pointAt } from '../../../geometry/shape.js';
import { minBy, sum } from '../../../geometry/statistics.js';
import {
  indexOf,
  isAxial,
  isLine,
  type LineMark,
  type Mark,
  type Measures,
  markLength,
  slant,
  touching,
} from '../marks.js';

/** The border of a sheet and the tables that hang on it. */
export interface Frame {
  /** The space for the drawing. Missing when the sheet has no border. */
  inner?: Box;
  marks: Mark[];
  /** The cell of a table that holds the point, if any does. */
  cellAt(p: Point): Box | undefined;
}

/** Shares of the page: the least that a border's side spans, and the least area that it encloses. */
const SIDE_SHARE = 0.5;
const AREA_SHARE = 0.35;
/** Without dimensions to tell it from a part's outline, a border must nearly fill the page. */
const BARE_AREA_SHARE = 0.55;
/** A border has at least this share of the dimensions inside it. */
const DIMENSIONS_INSIDE = 0.85;
/** A cell is at most this share of the border's height. */
const TALLEST_CELL = 0.25;

/** A long horizontal or vertical rule, which wear may have broken into pieces. */
interface Rule {
  level: number;
  from: number;
  to: number;
  marks: LineMark[];
}

const isLevel = ({ shape: { a, b } }: LineMark): boolean => Math.abs(a.x - b.x) > Math.abs(a.y - b.y);
const areaOf = (box: Box): number => (box.maxX - box.minX) * (box.maxY - box.minY);

function longRules(lines: LineMark[], along: 'x' | 'y', least: number, { text }: Measures): Rule[] {
  const across = along === 'x' ? 'y' : 'x';
  const pieces = lines.filter((mark) => isLevel(mark) === (along === 'x') && markLength(mark) > 2 * text);
  const index = indexOf(pieces);
  const numbers = new Map(pieces.map((mark, i) => [mark, i]));
  const sets = new DisjointSets(pieces.length);
  for (const [i, mark] of pieces.entries()) {
    for (const end of ends(mark.shape)) {
      const [dx, dy] = along === 'x' ? [3 * text, 0.25 * text] : [0.25 * text, 3 * text];
      for (const other of index.within({ minX: end.x - dx, maxX: end.x + dx, minY: end.y - dy, maxY: end.y + dy })) {
        if (ends(other.shape).some((p) => Math.abs(p[across] - end[across]) < 0.25 * text)) {
          sets.join(i, numbers.get(other) ?? i);
        }
      }
    }
  }
  return sets
    .groups()
    .map((group) => {
      const marks = group.map((i) => pieces[i]);
      const places = marks.flatMap((mark) => ends(mark.shape).map((p) => p[along]));
      const level = sum(marks.map((m) => pointAt(m.shape, 0.5)[across] * markLength(m))) / sum(marks.map(markLength));
      return { level, from: Math.min(...places), to: Math.max(...places), marks };
    })
    .filter((rule) => rule.to - rule.from >= least)
    .sort((p, q) => q.to - q.from - (p.to - p.from))
    .slice(0, 12);
}

const pairsOf = (rules: Rule[]): [Rule, Rule][] =>
  rules.flatMap((low) => rules.filter((high) => high.level > low.level).map((high): [Rule, Rule] => [low, high]));

/** The innermost rectangle of long rules that holds the dimensions. */
function findBorder(lines: LineMark[], page: Box, dimensionTexts: Point[], measures: Measures): Box | undefined {
  const levels = longRules(lines, 'x', SIDE_SHARE * (page.maxX - page.minX), measures);
  const uprights = longRules(lines, 'y', SIDE_SHARE * (page.maxY - page.minY), measures);
  const spans = (rule: Rule, low: Rule, high: Rule): boolean =>
    Math.min(rule.to, high.level) - Math.max(rule.from, low.level) > 0.85 * (high.level - low.level);
  const boxes = pairsOf(levels).flatMap(([bottom, top]) =>
    pairsOf(uprights)
      .filter(([left, right]) => [bottom, top].every((rule) => spans(rule, left, right)))
      .filter((sides) => sides.every((rule) => spans(rule, bottom, top)))
      .map(([left, right]) => ({ minX: left.level, maxX: right.level, minY: bottom.level, maxY: top.level })),
  );
  const least = (dimensionTexts.length ? AREA_SHARE : BARE_AREA_SHARE) * areaOf(page);
  const holdsDimensions = (box: Box): boolean =>
    dimensionTexts.filter((p) => contains(box, p)).length >= DIMENSIONS_INSIDE * dimensionTexts.length;
  return minBy(
    boxes.filter((box) => areaOf(box) >= least && holdsDimensions(box)),
    areaOf,
  );
}

/** Lines that can be reached from the border, and that end on the border or on each other at both ends. */
function tableLines(lines: LineMark[], border: Set<LineMark>, { text }: Measures): LineMark[] {
  const reach = 0.4 * text;
  const index = indexOf(lines);
  const supports = new Map(
    lines.map((mark) => [
      mark,
      ends(mark.shape).map((end) =>
        touching(index, end, reach).filter((other) => slant(other.shape, mark.shape) > 0.9),
      ),
    ]),
  );
  const held = new Set(lines);
  const isHeld = (mark: LineMark): boolean =>
    border.has(mark) || (supports.get(mark) ?? []).every((atEnd) => atEnd.some((other) => held.has(other)));
  for (let before = -1; before !== held.size; ) {
    before = held.size;
    for (const mark of held) if (!isHeld(mark)) held.delete(mark);
  }
  const table = new Set(border);
  for (let before = -1; before !== table.size; ) {
    before = table.size;
    for (const mark of lines) {
      const resting = (supports.get(mark) ?? []).flat();
      // A worn rule with one loose end still belongs, as long as it stands on the border itself.
      const worn = markLength(mark) > 4 * text && resting.some((other) => border.has(other));
      if (worn || (held.has(mark) && resting.some((other) => table.has(other)))) table.add(mark);
      if (table.has(mark) && !border.has(mark)) for (const other of resting) if (held.has(other)) table.add(other);
    }
  }
  return [...table];
}

function cellFinder(rules: LineMark[], inner: Box, { text }: Measures): Frame['cellAt'] {
  const index = indexOf(rules);
  const tallest = TALLEST_CELL * (inner.maxY - inner.minY);
  const wide = inner.maxX - inner.minX;
  return (p) => {
    const column = index.within({ minX: p.x, maxX: p.x, minY: p.y - tallest, maxY: p.y + tallest }).filter(isLevel);
    const row = index.within({ minX: p.x - wide, maxX: p.x + wide, minY: p.y, maxY: p.y }).filter((m) => !isLevel(m));
    const levelAt = ({ shape: { a, b } }: LineMark): number => a.y + ((b.y - a.y) * (p.x - a.x)) / (b.x - a.x);
    const [ys, xs] = [column.map(levelAt), row.map((mark) => pointAt(mark.shape, 0.5).x)];
    const cell = {
      minX: Math.max(...xs.filter((x) => x <= p.x)),
      maxX: Math.min(...xs.filter((x) => x > p.x)),
      minY: Math.max(...ys.filter((y) => y <= p.y)),
      maxY: Math.min(...ys.filter((y) => y > p.y)),
    };
    return cell.maxY - cell.minY <= tallest && cell.maxX - cell.minX <= wide + text ? cell : undefined;
  };
}

/** `dimensionTexts` are the places of lettering that looks like a dimension and has an arrowhead near it. */
export function findFrame(marks: Mark[], page: Box, dimensionTexts: Point[], measures: Measures): Frame {
  const lines = marks.filter(isLine).filter((mark) => isAxial(mark.shape, measures.pen));
  const inner = findBorder(lines, page, dimensionTexts, measures);
  if (!inner) return { marks: [], cellAt: () => undefined };
  const { text } = measures;
  const onSide = (mark: LineMark): boolean => {
    const { x, y } = pointAt(mark.shape, 0.5);
    const offs = isLevel(mark) ? [y - inner.minY, y - inner.maxY] : [x - inner.minX, x - inner.maxX];
    return Math.min(...offs.map(Math.abs)) < 0.3 * text + 0.002 * (inner.maxX - inner.minX);
  };
  const ruled = lines.filter((mark) => markLength(mark) > 0.8 * text);
  const rules = tableLines(ruled, new Set(ruled.filter(onSide)), measures);
  const cellAt = cellFinder(rules, inner, measures);
  const table = new Set<Mark>(rules);
  const [inside, nearBorder] = [grow(inner, -0.3 * text), grow(inner, -2.5 * text)];
  const belongs = (mark: Mark): boolean => {
    const points = [0.1, 0.5, 0.9].map((t) => pointAt(mark.shape, t));
    if (table.has(mark) || points.every((p) => cellAt(p))) return true;
    // Zone and centring marks stand in the margin, and may reach a little way in.
    const inMargin = points.some((p) => !contains(inside, p)) && points.every((p) => !contains(nearBorder, p));
    return inMargin && isLine(mark) && isAxial(mark.shape) && markLength(mark) > text;
  };
  return { inner, marks: marks.filter(belongs), cellAt };
}
