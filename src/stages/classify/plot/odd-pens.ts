import type { Box } from '../../../geometry/box.js';
import { boxOf, lengthOf, pointAt } from '../../../geometry/shape.js';
import { weightedQuantile } from '../../../geometry/statistics.js';
import type { Mark } from '../marks.js';
import type { Discrepancy } from '../proof/discrepancy.js';
import type { LineWork } from '../roles/index.js';

/** Pixels: widths this close are one pen, and a shorter stretch is a crumb. */
const [SAME_PEN, CRUMB] = [0.1, 12];

const usualWidth = (marks: Mark[]): number =>
  weightedQuantile(
    marks.map(({ shape, width }) => [width, lengthOf(shape)]),
    0.5,
  );

/** On a vector page, the strokes whose role disagrees with their pen about being a visible edge. */
export function oddPens({ marks, stretches, measures }: LineWork, isInView: (box: Box) => boolean): Discrepancy[] {
  if (!measures.plotted) return [];
  const edgePen = usualWidth(marks.edge);
  const isOwnPen = Math.abs(edgePen - usualWidth([...marks.dimension, ...marks.extension])) > SAME_PEN;
  return stretches.flatMap(({ shape, width, exact, verdict: { role, otherRole, zone } }): Discrepancy[] => {
    const hasEdgePen = !!exact && Math.abs(width - edgePen) <= SAME_PEN;
    const isDashed = role === 'hidden' || role === 'centre';
    const isOdd = role === 'edge' ? !hasEdgePen : hasEdgePen && isOwnPen && !isDashed;
    if (!isOdd || zone === 'pictorial' || lengthOf(shape) < CRUMB || !isInView(boxOf(shape))) return [];
    const points = [0, 0.25, 0.5, 0.75, 1].map((t) => pointAt(shape, t));
    return [{ kind: 'role', points, weight: 1, role, otherRole: role === 'edge' ? otherRole : 'edge' }];
  });
}
