import { diagonal, unite } from '../../../geometry/box.js';
import { DisjointSets } from '../../../geometry/disjoint-sets.js';
import { intersect } from '../../../geometry/intersect.js';
import { boxOf, distanceTo, ends, pointAt } from '../../../geometry/shape.js';
import { indexOf, isAxial, isLine, type Mark, type Measures, markLength, touching, without } from '../marks.js';
import type { Pens } from '../pens.js';
import { closeCorners } from './corners.js';
import { joinHiddenCircles } from './hidden-circles.js';
import { mergePieces } from './merge.js';
import { restoreShortSlots } from './short-slots.js';

/** Text heights: how near another edge an end must be to count as held, and the smallest figure that is no smudge. */
const HOLD = 0.45;
const SMALLEST_FIGURE = 1.5;

/** Marks that lie wholly on the ink of longer ones say nothing new. */
export function overdrawn(marks: Mark[], others: Mark[]): Mark[] {
  const index = indexOf(others);
  return marks.filter((mark) =>
    [0, 0.25, 0.5, 0.75, 1].every((t) => {
      const p = pointAt(mark.shape, t);
      const covers = (other: Mark): boolean =>
        other !== mark &&
        markLength(other) > markLength(mark) &&
        distanceTo(other.shape, p) < 0.5 * other.width + 0.2 * mark.width + 0.5;
      return index.near(p, 3 * mark.width).some(covers);
    }),
  );
}

/** Groups of marks that hang together at their ends. */
function figuresOf(marks: Mark[], reach: number): Mark[][] {
  const index = indexOf(marks);
  const numbers = new Map(marks.map((mark, i) => [mark, i]));
  const sets = new DisjointSets(marks.length);
  for (const [i, mark] of marks.entries()) {
    for (const other of ends(mark.shape).flatMap((p) => touching(index, p, reach)))
      sets.join(i, numbers.get(other) ?? i);
  }
  return sets.groups().map((group) => group.map((i) => marks[i]));
}

/** An edge ends on other edges. What does not is taken away, until all that remains is held. */
function held(marks: Mark[], pens: Pens, { text }: Measures): Mark[] {
  const index = indexOf(marks);
  const kept = new Set(marks);
  const isHeld = (mark: Mark): boolean => {
    const reach = Math.min((mark.pattern === 'solid' ? HOLD : 2 * HOLD) * text, 0.45 * markLength(mark));
    const holds = ends(mark.shape).filter((p) =>
      touching(index, p, reach).some((other) => other !== mark && kept.has(other)),
    );
    // Nearly all of a circle is the root of a thread.
    const isRing =
      mark.shape.type === 'circle' ||
      (mark.shape.type === 'arc' && mark.shape.sweep > 4.2 && markLength(mark) > 2 * text);
    if (isRing || holds.length === 2) return true;
    // A long sloping line that ends in the open is a leader, unless its pen says otherwise.
    const sloping = isLine(mark) && !isAxial(mark.shape) && markLength(mark) > 2 * text && !pens.isThick(mark);
    const plain = (pens.isThin(mark) || sloping) && mark.pattern === 'solid';
    return (
      !plain &&
      markLength(mark) > (holds.length ? (pens.isThick(mark) ? 0.6 : 1.2) : pens.isThick(mark) ? 3 : 12) * text
    );
  };
  for (let before = -1; before !== kept.size; ) {
    before = kept.size;
    for (const mark of kept) if (!isHeld(mark)) kept.delete(mark);
  }
  return [...kept];
}

/** A fine circle that cuts across the part rings a detail. */
function detailRings(marks: Mark[], pens: Pens): Mark[] {
  const edges = indexOf(marks.filter(pens.isThick));
  return marks.filter(
    (ring) =>
      !isLine(ring) &&
      pens.isThin(ring) &&
      ring.pattern === 'solid' &&
      ring.shape.type === 'circle' &&
      edges.within(boxOf(ring.shape)).some((edge) => intersect(ring.shape, edge.shape, ring.width).length),
  );
}

/** Picks the visible and hidden edges from what no other rule has claimed, and closes their corners. */
export function findEdges(
  marks: Mark[],
  extensionLines: Mark[],
  pens: Pens,
  measures: Measures,
): { edges: Mark[]; rings: Mark[]; rest: Mark[] } {
  const { text, pen } = measures;
  // A break or two in a thick line is wear. A chain line that is no centre line is a worn hidden one.
  const isWorn = (mark: Mark): boolean => pens.isThick(mark) && mark.gaps.length < 3;
  const patterned = marks.map(
    (mark): Mark => (mark.pattern === 'solid' ? mark : { ...mark, pattern: isWorn(mark) ? 'solid' : 'dashed' }),
  );
  const merged = mergePieces(joinHiddenCircles(patterned, pens, measures), pens, measures);
  const own = without(merged, overdrawn(merged, merged));
  const rings = detailRings(own, pens);
  const isHole = (mark: Mark): boolean =>
    mark.shape.type === 'circle' && mark.shape.radius > 1.2 * Math.max(pen, mark.width);
  const candidates = without(own, rings).filter((mark) => isHole(mark) || markLength(mark) > 2 * pen);
  const edges = figuresOf(held(candidates, pens, measures), HOLD * text)
    .filter(
      (figure) =>
        figure.some(isHole) || diagonal(unite(figure.map((mark) => boxOf(mark.shape)))) > SMALLEST_FIGURE * text,
    )
    .flat();
  return {
    edges: closeCorners(restoreShortSlots(edges, measures), extensionLines, measures),
    rings,
    rest: without(own, [...edges, ...rings]),
  };
}
