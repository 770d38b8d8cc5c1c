import { type Box, contains } from '../../../geometry/box.js';
import { DisjointSets } from '../../../geometry/disjoint-sets.js';
import type { Point } from '../../../geometry/point.js';
import { ends, pointAt } from '../../../geometry/shape.js';
import { maxBy, minBy, sum } from '../../../geometry/statistics.js';
import { indexOf, type LineMark, type Measures, markLength } from '../marks.js';

/** Shares of the page: the least that a border's side spans, and the least area that it encloses. */
const SIDE_SHARE = 0.5;
const AREA_SHARE = 0.35;
/** Without dimensions to tell it from a part's outline, a border must nearly fill the page. */
const BARE_AREA_SHARE = 0.55;
/** A border has at least this share of the dimensions inside it. */
const DIMENSIONS_INSIDE = 0.85;

/** A long horizontal or vertical rule, which wear may have broken into pieces. */
interface Rule {
  level: number;
  from: number;
  to: number;
  marks: LineMark[];
}

export const isLevel = ({ shape: { a, b } }: LineMark): boolean => Math.abs(a.x - b.x) > Math.abs(a.y - b.y);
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
    .slice(0, 16);
}

const pairsOf = (rules: Rule[]): [Rule, Rule][] =>
  rules.flatMap((low) => rules.filter((high) => high.level > low.level).map((high): [Rule, Rule] => [low, high]));

/** Left, right, bottom and top. */
type Sides = [Rule, Rule, Rule, Rule];

const boxOfSides = ([left, right, bottom, top]: Sides): Box => ({
  minX: left.level,
  maxX: right.level,
  minY: bottom.level,
  maxY: top.level,
});

/** A table that takes up the whole width of a sheet is inside the border, whose sides run on past it. */
function beyondTables([left, right, bottom, top]: Sides, levels: Rule[], { text }: Measures): Sides {
  const closesSides = (rule: Rule): boolean =>
    [left, right].every(
      (side) =>
        rule.level > side.from - text &&
        rule.level < side.to + text &&
        Math.min(Math.abs(rule.from - side.level), Math.abs(rule.to - side.level)) < text,
    );
  const closing = [bottom, top, ...levels.filter(closesSides)];
  return [left, right, minBy(closing, (rule) => rule.level) ?? bottom, maxBy(closing, (rule) => rule.level) ?? top];
}

/** The innermost rectangle of long rules that holds the dimensions. */
export function findBorder(lines: LineMark[], page: Box, dimensionTexts: Point[], measures: Measures): Box | undefined {
  const levels = longRules(lines, 'x', SIDE_SHARE * (page.maxX - page.minX), measures);
  const uprights = longRules(lines, 'y', SIDE_SHARE * (page.maxY - page.minY), measures);
  const spans = (rule: Rule, low: Rule, high: Rule): boolean =>
    Math.min(rule.to, high.level) - Math.max(rule.from, low.level) > 0.9 * (high.level - low.level);
  const rectangles = pairsOf(levels).flatMap(([bottom, top]) =>
    pairsOf(uprights)
      .filter(([left, right]) => [bottom, top].every((rule) => spans(rule, left, right)))
      .filter((sides) => sides.every((rule) => spans(rule, bottom, top)))
      .map(([left, right]) => boxOfSides(beyondTables([left, right, bottom, top], levels, measures))),
  );
  const least = (dimensionTexts.length ? AREA_SHARE : BARE_AREA_SHARE) * areaOf(page);
  const holdsDimensions = (box: Box): boolean =>
    dimensionTexts.filter((p) => contains(box, p)).length >= DIMENSIONS_INSIDE * dimensionTexts.length;
  return minBy(
    rectangles.filter((box) => areaOf(box) >= least && holdsDimensions(box)),
    areaOf,
  );
}
