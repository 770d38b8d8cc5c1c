import { weightedQuantile } from '../../geometry/statistics.js';
import { type Mark, type Measures, markLength } from './marks.js';

/** Where a sheet has one pen, or its pens cannot be told apart, no mark is thin and none is thick. */
export interface Pens {
  isThin(mark: Mark): boolean;
  isThick(mark: Mark): boolean;
}

/** Edges are drawn twice as wide as dimension lines. Ink spread takes some of that away. */
const DISTINCT = 1.38;

const widthAt = (marks: Mark[], q: number): number =>
  weightedQuantile(
    marks.map((mark) => [mark.width, markLength(mark)]),
    q,
  );

/** The thin pen is the one that drew the dimension lines. The thick pen is whatever is clearly wider. */
export function pensOf(dimensionLines: Mark[], others: Mark[], { text }: Measures): Pens {
  const long = others.filter((mark) => mark.pattern === 'solid' && markLength(mark) > text);
  const thin =
    widthAt(dimensionLines, 0.5) ||
    widthAt(
      others.filter((mark) => markLength(mark) > text),
      0.2,
    );
  const wide = long.filter((mark) => mark.width > 1.25 * thin);
  const thick = widthAt(wide, 0.5);
  const between = Math.sqrt(thin * thick);
  const distinct =
    thick >= DISTINCT * thin && widthAt(long, 0.88) > between && !(widthAt(dimensionLines, 0.7) > between);
  return { isThin: (mark) => distinct && mark.width < between, isThick: (mark) => distinct && mark.width >= between };
}
