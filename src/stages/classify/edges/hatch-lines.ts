import { grow } from '../../../geometry/box.js';
import { DisjointSets } from '../../../geometry/disjoint-sets.js';
import { offsetFrom } from '../../../geometry/fit.js';
import { distance, heading, signedAngle, wrap } from '../../../geometry/point.js';
import { boxOf, direction, pointAt } from '../../../geometry/shape.js';
import type { SpatialIndex } from '../../../geometry/spatial-index.js';
import { maxBy, median, minBy, sum, weightedQuantile } from '../../../geometry/statistics.js';
import { indexOf, intervalOn, type LineMark, type Measures, markLength, slant } from '../marks.js';

/** Parallel lines at one spacing. */
export interface HatchFamily {
  lines: LineMark[];
  angle: number;
  spacing: number;
}

/** Text heights. */
const WIDEST_SPACING = 2.5;

export const parallel = (p: LineMark, q: LineMark, { pen }: Measures): boolean =>
  slant(p.shape, q.shape) < 0.04 + (1.5 * pen) / Math.min(markLength(p), markLength(q));

/** The nearest parallel line on each side. */
export function neighboursOf(mark: LineMark, index: SpatialIndex<LineMark>, measures: Measures): [LineMark, number][] {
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

export function familyOf(lines: LineMark[], spacings: number[]): HatchFamily {
  const headingOf = (mark: LineMark): number => heading(direction(mark.shape));
  const first = headingOf(maxBy(lines, markLength) ?? lines[0]);
  const turns = lines.map((mark): [number, number] => [
    signedAngle(headingOf(mark) - first, Math.PI),
    markLength(mark),
  ]);
  return { lines, angle: wrap(first + weightedQuantile(turns, 0.5), Math.PI), spacing: median(spacings) };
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
