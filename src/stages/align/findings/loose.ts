import { groupBy } from '../../../geometry/statistics.js';
import type { GraphedDrawing } from '../../../model/graph/graph.js';
import { listed, type Remark, rounded } from '../../../model/graph/remarks.js';
import { evaluate } from '../../../solver/evaluate.js';
import type { Gap, Trait } from '../freedom.js';

/** A view that lacks more dimensions than this gets one finding for them all. */
const MOST_FOR_A_VIEW = 3;

const directionOf = ({ what, axis }: Trait): string =>
  what === 'radius' ? 'in size' : axis === undefined ? 'sideways' : axis ? 'vertically' : 'horizontally';

function suggestion(
  { curve, what, axis, datum, measure }: Trait,
  position: Float64Array,
  drawing: GraphedDrawing,
): string {
  const enlargement = drawing.views.find((view) => view.id === curve.view)?.enlargement ?? 1;
  const value = Math.abs(evaluate(measure, position)) / enlargement;
  if (what === 'radius') {
    const isCircle = curve.drawn.type === 'circle';
    return `the ${isCircle ? 'diameter' : 'radius'} of ${curve.id} (drawn ${rounded(isCircle ? 2 * value : value, drawing)})`;
  }
  if (axis === undefined) return `the angle or the position of ${curve.id}`;
  const feature = what === 'edge' ? curve.id : `the ${what} of ${curve.id}`;
  return `the ${axis ? 'vertical' : 'horizontal'} distance from ${datum?.id} to ${feature} (drawn ${rounded(value, drawing)})`;
}

/** What the dimensions leave free, in which direction, and the dimension that would fix it. */
export function looseRemarks(drawing: GraphedDrawing, gaps: Gap[], position: Float64Array): Remark[] {
  if (drawing.source.type === 'scan' && !drawing.dimensions.length) return [];
  const idsOf = (some: Gap[]): string[] =>
    [...new Set(some.flatMap((gap) => [...gap.curves].map((curve) => curve.id)))].sort();
  const remark = (some: Gap[], message: string): Remark => ({
    code: 'under-dimensioned',
    severity: 'fault',
    message,
    entities: idsOf(some),
  });
  return [...groupBy(gaps, (gap) => gap.trait.curve.view).values()]
    .sort((p, q) => q.length - p.length)
    .flatMap((own) => {
      if (own.length <= MOST_FOR_A_VIEW) {
        return own.map((gap) =>
          remark(
            [gap],
            `${listed(idsOf([gap]))} can change ${directionOf(gap.trait)}: dimension ${suggestion(gap.trait, position, drawing)}.`,
          ),
        );
      }
      const first = own.slice(0, MOST_FOR_A_VIEW).map((gap) => suggestion(gap.trait, position, drawing));
      const directions = listed([...new Set(own.map((gap) => directionOf(gap.trait)))]);
      return [
        remark(
          own,
          `${own.length} dimensions are missing, and ${idsOf(own).length} entities can change ${directions}. Start with ${listed(first)}.`,
        ),
      ];
    });
}
