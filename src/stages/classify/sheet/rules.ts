import { DisjointSets } from '../../../geometry/disjoint-sets.js';
import { distance } from '../../../geometry/point.js';
import { ends, line, pointAt } from '../../../geometry/shape.js';
import { indexOf, isAxial, isLine, type LineMark, type Mark, type Measures, markLength } from '../marks.js';
import { isLevel } from './border.js';

/** Radians that the arc of a warped rule turns at most. */
const SHALLOW = 0.1;
/** Text heights: the shortest piece of a rule, the widest break in one, and the shortest whole rule. */
const [SHORTEST_PIECE, WIDEST_BREAK, SHORTEST_RULE] = [0.4, 0.4, 0.8];

function straightened(mark: Mark): LineMark | undefined {
  if (isLine(mark)) return mark;
  const isShallow = mark.shape.type === 'arc' && mark.shape.sweep < SHALLOW;
  return isShallow ? { ...mark, shape: line(pointAt(mark.shape, 0), pointAt(mark.shape, 1)) } : undefined;
}

/**
 * The level and upright lines, each with the marks that it was traced as: wear breaks a rule into pieces, and on
 * warped paper a long one is a shallow arc.
 */
export function ruledLines(marks: Mark[], { text, pen, slack }: Measures): Map<LineMark, Mark[]> {
  const pieces = marks
    .flatMap((source) => {
      const piece = straightened(source);
      return piece && isAxial(piece.shape, pen) && markLength(piece) > SHORTEST_PIECE * text
        ? [{ ...piece, source }]
        : [];
    })
    .map((piece, number) => ({ ...piece, number }));
  const index = indexOf(pieces);
  const sets = new DisjointSets(pieces.length);
  for (const piece of pieces) {
    const across = isLevel(piece) ? 'y' : 'x';
    for (const end of ends(piece.shape)) {
      const continues = (other: LineMark): boolean =>
        isLevel(other) === isLevel(piece) &&
        Math.max(other.width, piece.width) < 1.5 * Math.min(other.width, piece.width) + 1 &&
        ends(other.shape).some(
          (p) => distance(p, end) < WIDEST_BREAK * text && Math.abs(p[across] - end[across]) < slack,
        );
      for (const other of index.near(end, WIDEST_BREAK * text).filter(continues)) sets.join(piece.number, other.number);
    }
  }
  const rules = sets.groups().map((group): [LineMark, Mark[]] => {
    const first = pieces[group[0]];
    const along = isLevel(first) ? 'x' : 'y';
    const points = group.flatMap((i) => ends(pieces[i].shape)).sort((p, q) => p[along] - q[along]);
    return [{ ...first, shape: line(points[0], points[points.length - 1]) }, group.map((i) => pieces[i].source)];
  });
  return new Map(rules.filter(([rule]) => markLength(rule) > SHORTEST_RULE * text));
}
