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
/** With fewer dimensions, three long lines may as well be extension lines on a tightly cropped picture. */
const CUT_SHEET_DIMENSIONS = 12;
/** Each side covers this share of the way between its neighbours. */
const COVER = 0.9;
/** Shares of a rule's least length: the widest gap that wear leaves in it, and how near the page's edge it is cut off. */
const [WIDEST_GAP, CUT_OFF] = [0.12, 0.05];

/** A long horizontal or vertical rule, which wear may have broken into pieces. */
interface Rule {
  level: number;
  from: number;
  to: number;
  marks: LineMark[];
}

/** Left, right, bottom and top. */
type Sides = [Rule, Rule, Rule, Rule];

export interface Border {
  inner: Box;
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
  const gap = Math.max(3 * text, WIDEST_GAP * least);
  for (const [i, mark] of pieces.entries()) {
    for (const end of ends(mark.shape)) {
      const [dx, dy] = along === 'x' ? [gap, text] : [text, gap];
      for (const other of index.within({ minX: end.x - dx, maxX: end.x + dx, minY: end.y - dy, maxY: end.y + dy })) {
        const { a, b } = other.shape;
        const t = Math.max(0, Math.min(1, (end[along] - a[along]) / (b[along] - a[along])));
        if (Math.abs(pointAt(other.shape, t)[across] - end[across]) < 0.35 * text)
          sets.join(i, numbers.get(other) ?? i);
      }
    }
  }
  return sets
    .groups()
    .map((group) => group.map((i) => pieces[i]))
    .filter((marks) => sum(marks.map(markLength)) > 0.8 * least)
    .map((marks) => {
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

/** The page's edges, where two rules run off it: a large sheet is filmed in several frames. */
function cutEdges(crossing: Rule[], low: number, high: number): Rule[] {
  const reach = CUT_OFF * SIDE_SHARE * (high - low);
  return [low, high]
    .filter(
      (level) =>
        crossing.filter(({ from, to }) => Math.min(Math.abs(from - level), Math.abs(to - level)) < reach).length > 1,
    )
    .map((level) => ({ level, from: -Infinity, to: Infinity, marks: [] }));
}

/** A table that takes up the whole width of a sheet is inside the border, whose sides run on past it. */
function beyondTables([left, right, bottom, top]: Sides, levels: Rule[], { text }: Measures): Sides {
  const closesSides = ({ level, from, to }: Rule): boolean =>
    [left, right].every((side) => side.marks.length && level > side.from - text && level < side.to + text) &&
    Math.abs(from - left.level) + Math.abs(to - right.level) < 2 * text;
  const endsSides = ({ level, from, to }: Rule): boolean =>
    from < left.level + text &&
    to > right.level - text &&
    [left, right].every((side) => Math.min(Math.abs(level - side.from), Math.abs(level - side.to)) < 0.5 * text);
  const closing = [bottom, top, ...levels.filter((rule) => closesSides(rule) || endsSides(rule))];
  return [left, right, minBy(closing, (rule) => rule.level) ?? bottom, maxBy(closing, (rule) => rule.level) ?? top];
}

const borderOf = (sides: Sides): Border => ({
  inner: { minX: sides[0].level, maxX: sides[1].level, minY: sides[2].level, maxY: sides[3].level },
  marks: sides.flatMap((side) => side.marks),
});

function rectanglesOf(levels: Rule[], uprights: Rule[]): Sides[] {
  const spans = (rule: Rule, low: Rule, high: Rule): boolean =>
    Math.min(rule.to, high.level) - Math.max(rule.from, low.level) > COVER * (high.level - low.level);
  return pairsOf(levels).flatMap(([bottom, top]) =>
    pairsOf(uprights)
      .filter(([left, right]) => [bottom, top].every((rule) => spans(rule, left, right)))
      .filter((sides) => sides.every((rule) => spans(rule, bottom, top)))
      .map(([left, right]): Sides => [left, right, bottom, top]),
  );
}

/** The innermost rectangle of long rules that holds the dimensions. Failing that, one side may be off the page. */
export function findBorder(lines: LineMark[], page: Box, dimensions: Point[], measures: Measures): Border | undefined {
  const levels = longRules(lines, 'x', SIDE_SHARE * (page.maxX - page.minX), measures);
  const uprights = longRules(lines, 'y', SIDE_SHARE * (page.maxY - page.minY), measures);
  const least = (dimensions.length ? AREA_SHARE : BARE_AREA_SHARE) * areaOf(page);
  const holdsDimensions = (box: Box): boolean =>
    dimensions.filter((p) => contains(box, p)).length >= DIMENSIONS_INSIDE * dimensions.length;
  const innermost = (rectangles: Sides[]): Border | undefined =>
    minBy(
      rectangles.map((sides) => borderOf(beyondTables(sides, levels, measures))),
      ({ inner }) => (areaOf(inner) >= least && holdsDimensions(inner) ? areaOf(inner) : Infinity),
    );
  const whole = innermost(rectanglesOf(levels, uprights));
  if (whole || dimensions.length < CUT_SHEET_DIMENSIONS) return whole;
  const cut = [
    ...rectanglesOf([...levels, ...cutEdges(uprights, page.minY, page.maxY)], uprights),
    ...rectanglesOf(levels, [...uprights, ...cutEdges(levels, page.minX, page.maxX)]),
  ];
  return innermost(cut.filter((sides) => areaOf(borderOf(sides).inner) > BARE_AREA_SHARE * areaOf(page)));
}
