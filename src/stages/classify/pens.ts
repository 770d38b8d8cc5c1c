import { ends } from '../../geometry/shape.js';
import { sum, weightedQuantile } from '../../geometry/statistics.js';
import { indexOf, type Mark, type Measures, markLength, touching } from './marks.js';

/** A mark between the two pens is neither thin nor thick, and so is every mark where pens cannot be told apart. */
export interface Pens {
  isThin(mark: Mark): boolean;
  isThick(mark: Mark): boolean;
}

export const ONE_PEN: Pens = { isThin: () => false, isThick: () => false };

/** Edges are drawn twice as wide as dimension lines. Ink spread takes some of that away. */
const DISTINCT = 1.38;
/** Where more than this share of the line work lies midway between the pens, width tells nothing, as on microfilm. */
const MOST_BETWEEN = 0.16;

const widthAt = (marks: Mark[], q: number): number =>
  weightedQuantile(
    marks.map((mark) => [mark.width, markLength(mark)]),
    q,
  );

/** The least share of the thick line work that must end on more of its kind. */
const LEAST_CLOSED = 0.75;

/** Edges make closed outlines. Lines that are only wider by the luck of the pixel grid do not. */
function closes(thick: Mark[], notThin: Mark[], text: number): boolean {
  const index = indexOf(notThin);
  const heldLength = (mark: Mark): number => {
    const held = ends(mark.shape).map((p) => touching(index, p, text).some((other) => other !== mark));
    return markLength(mark) * (held.length ? held.filter(Boolean).length / 2 : 1);
  };
  return sum(thick.map(heldLength)) >= LEAST_CLOSED * sum(thick.map(markLength));
}

/** The thin pen is the one that drew the dimension lines. The thick pen is whatever is clearly wider. */
export function pensOf(dimensionLines: Mark[], others: Mark[], { text }: Measures): Pens {
  const long = others.filter((mark) => markLength(mark) > text);
  const solid = long.filter((mark) => mark.pattern === 'solid');
  const thin = widthAt(dimensionLines, 0.5) || widthAt(long, 0.2);
  const wide = solid.filter((mark) => mark.width > 1.3 * thin);
  const thick = widthAt(wide, 0.5);
  const [low, high] = [0.38, 0.6].map((share) => thin + share * (thick - thin));
  const length = (marks: Mark[]): number => sum(marks.map(markLength));
  const all = [...solid, ...new Set(dimensionLines)];
  const between = all.filter(({ width }) => width > thin + 0.3 * (thick - thin) && width < thin + 0.7 * (thick - thin));
  const distinct =
    closes(
      solid.filter(({ width }) => width >= high),
      others.filter(({ width }) => width >= low),
      text,
    ) &&
    thick >= DISTINCT * thin &&
    length(wide) > 0.1 * length(solid) &&
    length(between) < MOST_BETWEEN * length(all);
  return { isThin: (mark) => distinct && mark.width < low, isThick: (mark) => distinct && mark.width >= high };
}
