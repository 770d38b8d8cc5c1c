import { perp, step } from '../../../geometry/point.js';
import { direction, line } from '../../../geometry/shape.js';
import { sum, weightedQuantile } from '../../../geometry/statistics.js';
import { type Mark, type Measures, markLength, without } from '../marks.js';

/** In widths of the pen: two strokes that have run together are at least and at most this wide. */
const [NARROWEST, WIDEST] = [1.6, 2.6];
/** Where more than this share of the edges is that wide, the sheet has a bolder pen. */
const BOLDER_PEN = 0.5;
/** A pen is even, however the sheet is drawn, if most of its strokes differ in width by less than this. */
const EVEN = 1.2;
/** Text heights: the accuracy of a sheet whose pen is even enough to tell, the shortest such stroke, and the least gap. */
const [PLOTTED, SHORTEST, LEAST_GAP] = [0.08, 1.2, 0.08];

/** Two edges a pen's width apart are traced as one wide stroke. This parts them again, and lists the strokes. */
export function partDoubles(
  edges: Mark[],
  { text, accuracy = Infinity }: Measures,
): { edges: Mark[]; doubles: Mark[] } {
  const solid = edges.filter(({ pattern, exact }) => pattern === 'solid' && !exact);
  const penAt = (share: number): number =>
    weightedQuantile(
      solid.map((mark) => [mark.width, markLength(mark)]),
      share,
    );
  const pen = penAt(0.35);
  const wide = solid.filter(({ width }) => width > NARROWEST * pen);
  const isEven = accuracy < PLOTTED * text || penAt(0.8) < EVEN * penAt(0.2);
  if (!isEven || sum(wide.map(markLength)) > BOLDER_PEN * sum(solid.map(markLength))) return { edges, doubles: [] };
  const doubles = wide
    .filter(({ shape, width }) => shape.type === 'line' || shape.radius > 2 * width)
    .filter(
      (mark) => mark.width < WIDEST * pen && mark.width - pen > LEAST_GAP * text && markLength(mark) > SHORTEST * text,
    )
    .filter(({ verdict }) => verdict?.zone === 'view');
  const parted = doubles.flatMap((mark) =>
    [0.5, -0.5].map((side): Mark => {
      const [{ shape }, by] = [mark, side * (mark.width - pen)];
      if (shape.type !== 'line') return { ...mark, shape: { ...shape, radius: shape.radius + by }, width: pen };
      const [a, b] = [shape.a, shape.b].map((p) => step(p, perp(direction(shape)), by));
      return { ...mark, shape: line(a, b), width: pen };
    }),
  );
  return { edges: [...without(edges, doubles), ...parted], doubles };
}
