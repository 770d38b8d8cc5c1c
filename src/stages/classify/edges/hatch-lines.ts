import { grow } from '../../../geometry/box.js';
import { DisjointSets } from '../../../geometry/disjoint-sets.js';
import { offsetFrom } from '../../../geometry/fit.js';
import { distance, heading, signedAngle, wrap } from '../../../geometry/point.js';
import { boxOf, direction, ends, pointAt } from '../../../geometry/shape.js';
import type { SpatialIndex } from '../../../geometry/spatial-index.js';
import { maxBy, median, minBy, sum, weightedQuantile } from '../../../geometry/statistics.js';
import {
  indexOf,
  intervalOn,
  isAxial,
  isLine,
  type LineMark,
  type Mark,
  type Measures,
  markLength,
  slant,
  touching,
  without,
} from '../marks.js';
import type { Pens } from '../pens.js';

/** Parallel lines at one spacing. */
export interface HatchFamily {
  lines: LineMark[];
  angle: number;
  spacing: number;
}

/** Text heights. */
const WIDEST_SPACING = 2.5;
/** Level or upright lines that are further apart are the extension lines of a row of features. */
const WIDEST_AXIAL_SPACING = 0.7;
/** How many lines make a hatch: fine slanting ones, slanting ones from the only pen, and level or upright ones. */
const [LEAST_FINE, LEAST_PLAIN, LEAST_AXIAL] = [3, 4, 8];

const parallel = (p: LineMark, q: LineMark, { pen }: Measures): boolean =>
  slant(p.shape, q.shape) < 0.04 + (1.5 * pen) / Math.min(markLength(p), markLength(q));

/** The nearest parallel line on each side. */
function neighboursOf(mark: LineMark, index: SpatialIndex<LineMark>, measures: Measures): [LineMark, number][] {
  const length = markLength(mark);
  const beside = index
    .within(grow(boxOf(mark.shape), WIDEST_SPACING * measures.text))
    .filter((other) => other !== mark && parallel(mark, other, measures))
    .map((other): [LineMark, number] => [other, offsetFrom(mark.shape, pointAt(other.shape, 0.5))])
    .filter(([other, off]) => {
      const [low, high] = intervalOn(mark.shape, other);
      const apart = Math.abs(off);
      return (
        apart > 1.3 * mark.width && apart < WIDEST_SPACING * measures.text && low < length + apart && high > -apart
      );
    });
  return [1, -1].flatMap((side) => {
    const next = minBy(beside, ([, off]) => (off * side > 0 ? off * side : Infinity));
    return next ? [[next[0], Math.abs(next[1])]] : [];
  });
}

function familyOf(lines: LineMark[], spacings: number[]): HatchFamily {
  const headingOf = (mark: LineMark): number => heading(direction(mark.shape));
  const first = headingOf(maxBy(lines, markLength) ?? lines[0]);
  const turns = lines.map((mark): [number, number] => [
    signedAngle(headingOf(mark) - first, Math.PI),
    markLength(mark),
  ]);
  return { lines, angle: wrap(first + weightedQuantile(turns, 0.5), Math.PI), spacing: median(spacings) };
}

/** A chamfer lies at the angle of the hatching, but both its ends are the ends of other edges too. */
function isChamfer(mark: LineMark, index: SpatialIndex<Mark>, measures: Measures): boolean {
  const reach = 1.5 * measures.slack;
  const [first, second] = ends(mark.shape).map((p) =>
    touching(index, p, reach)
      .filter((other) => isLine(other) && isAxial(other.shape))
      .flatMap((other) => ends(other.shape).filter((q) => distance(p, q) < reach)),
  );
  // A hatch line may run from one corner to another by chance. There, two edges meet without it.
  if (first.length > 1 && second.length > 1 && markLength(mark) > 2 * measures.text) return false;
  return first.some((p) => second.some((q) => distance(p, q) > 0.7 * markLength(mark)));
}

/** Finds the lines of hatching by their even spacing. `edges` are known to be none, and may bound them. */
export function claimHatchLines(
  marks: Mark[],
  pens: Pens,
  measures: Measures,
  edges: Mark[] = [],
): { families: HatchFamily[]; rest: Mark[] } {
  const all = indexOf([...marks, ...edges]);
  const heldEnds = (mark: LineMark): number =>
    ends(mark.shape).filter((p) =>
      touching(all, p, 2.5 * measures.slack).some(
        (other) => other !== mark && !pens.isThin(other) && markLength(other) > 0.5 * measures.text,
      ),
    ).length;
  const lines = marks
    .filter(isLine)
    .filter((mark) => !pens.isThick(mark) && markLength(mark) > 0.25 * measures.text)
    .filter((mark) =>
      isAxial(mark.shape, measures.pen)
        ? mark.pattern === 'solid'
        : pens.isThin(mark) || !isChamfer(mark, all, measures),
    );
  const index = indexOf(lines);
  const numbers = new Map(lines.map((mark, i) => [mark, i]));
  const neighbours = lines.map((mark) => neighboursOf(mark, index, measures));
  const sets = new DisjointSets(lines.length);
  const evenAt = neighbours.map((pair, i) => {
    if (pair.length < 2 || Math.abs(pair[0][1] - pair[1][1]) > 0.15 * (pair[0][1] + pair[1][1])) return [];
    for (const [other] of pair) sets.join(i, numbers.get(other) ?? i);
    return [(pair[0][1] + pair[1][1]) / 2];
  });
  const families = sets
    .groups()
    .filter((group) => {
      const members = group.map((i) => lines[i]);
      const axial = members.filter((mark) => isAxial(mark.shape, measures.pen)).length > members.length / 2;
      if (axial && median(group.flatMap((i) => evenAt[i])) > WIDEST_AXIAL_SPACING * measures.text) return false;
      if (members.filter((mark) => heldEnds(mark) > (axial ? 1 : 0)).length < members.length / 2) return false;
      return members.length >= (axial ? LEAST_AXIAL : members.every(pens.isThin) ? LEAST_FINE : LEAST_PLAIN);
    })
    .map((group) =>
      familyOf(
        group.map((i) => lines[i]),
        group.flatMap((i) => evenAt[i]),
      ),
    );
  // Corners and slivers of the same section hold too few lines to show a spacing of their own.
  const claimed = new Set(families.flatMap((family) => family.lines));
  for (const [i, mark] of lines.entries()) {
    if (claimed.has(mark) || isAxial(mark.shape, measures.pen)) continue;
    const alike = families.filter((family) => parallel(mark, maxBy(family.lines, markLength) ?? mark, measures));
    const middle = pointAt(mark.shape, 0.5);
    const gapTo = (family: HatchFamily): number =>
      Math.min(...family.lines.map((l) => distance(pointAt(l.shape, 0.5), middle)));
    const family = minBy(alike, gapTo);
    const inStep = neighbours[i].some(([other, apart]) => claimed.has(other) && apart < 2.3 * (family?.spacing ?? 0));
    if (!family) continue;
    const company = neighbours[i].some(([, apart]) => Math.abs(apart - family.spacing) < 0.2 * family.spacing);
    const cutsCorner = markLength(mark) < 2.2 * family.spacing && gapTo(family) < 3 * family.spacing;
    const stray =
      (pens.isThin(mark) || company || cutsCorner) && heldEnds(mark) === 2 && gapTo(family) < 30 * measures.text;
    if (inStep || stray) family.lines.push(mark);
  }
  // What runs from corner to corner is no chamfer if the hatching goes on at both its sides.
  for (const mark of without(marks.filter(isLine), lines).filter((other) => !pens.isThick(other))) {
    const beside = neighboursOf(mark, index, measures);
    const isWithin = ({ lines: own, spacing }: HatchFamily): boolean =>
      beside.every(([, apart]) => apart < 1.3 * spacing) && beside.some(([other]) => own.includes(other));
    if (beside.length === 2) families.find(isWithin)?.lines.push(mark);
  }
  return {
    families,
    rest: without(
      marks,
      families.flatMap((family) => family.lines),
    ),
  };
}

/** Sorts lines that are known to be hatching into families. A line that stands alone joins the nearest of its slope. */
export function familiesOf(lines: LineMark[], measures: Measures): HatchFamily[] {
  const index = indexOf(lines);
  const numbers = new Map(lines.map((mark, i) => [mark, i]));
  const neighbours = lines.map((mark) => neighboursOf(mark, index, measures));
  const sets = new DisjointSets(lines.length);
  for (const [i, pair] of neighbours.entries()) for (const [other] of pair) sets.join(i, numbers.get(other) ?? i);
  const families = sets.groups().map((group) => {
    const flanked = group.filter((i) => neighbours[i].length > 1);
    const spacings = (flanked.length ? flanked : group).flatMap((i) =>
      neighbours[i].length ? [sum(neighbours[i].map(([, apart]) => apart)) / neighbours[i].length] : [],
    );
    return familyOf(
      group.map((i) => lines[i]),
      spacings,
    );
  });
  const spaced = families.filter(({ spacing }) => spacing > 0);
  return families.map((family) => {
    const from = family.lines[0].shape.a;
    const like = family.spacing > 0 ? family : minBy(spaced, (other) => distance(other.lines[0].shape.a, from));
    return { ...family, spacing: like?.spacing ?? measures.text };
  });
}
