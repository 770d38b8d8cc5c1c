import { ends, pointAt, type Shape } from '../../../geometry/shape.js';
import { indexOf, isLine, liesAlong, markLength, touching } from '../marks.js';
import type { LineWork } from '../roles/index.js';
import type { Discrepancy } from './discrepancy.js';

/** Text heights: the gap in a centre line. */
const GAP = 0.8;
/** An edge that is this many times as wide as the centre line has its own pen. */
const BOLDER = 1.3;

/** A centre line that runs through a view and becomes an edge between two others is most likely one all the way. */
export function edgesOnAxes(edges: { shape: Shape }[], { marks, measures: { text, slack } }: LineWork): Discrepancy[] {
  const [axes, outline] = [indexOf(marks.centre.filter(isLine)), indexOf(edges)];
  return marks.edge.filter(isLine).flatMap((edge): Discrepancy[] => {
    const isCarriedOn = ends(edge.shape).every((end) =>
      touching(axes, end, GAP * text).some(
        (axis) => liesAlong(edge.shape, axis.shape, slack / 2) && edge.width < BOLDER * axis.width,
      ),
    );
    const points = [0, 0.25, 0.5, 0.75, 1].map((t) => pointAt(edge.shape, t));
    return isCarriedOn && markLength(edge) > GAP * text && touching(outline, points[2], slack).length
      ? [{ kind: 'role', points, weight: 0.5, role: 'edge', otherRole: 'centre' }]
      : [];
  });
}
