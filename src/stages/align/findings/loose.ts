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

const idsOf = (gaps: Gap[]): string[] =>
  [...new Set(gaps.flatMap((gap) => [...gap.curves].map((curve) => curve.id)))].sort();

function remarkOn(gaps: Gap[], position: Float64Array, drawing: GraphedDrawing): Remark {
  const entities = idsOf(gaps);
  const directions = listed([...new Set(gaps.map((gap) => directionOf(gap.trait)))]);
  const first = gaps.slice(0, MOST_FOR_A_VIEW).map((gap) => suggestion(gap.trait, position, drawing));
  const suggestions = listed([...new Set(first)]);
  const advice = gaps.length > MOST_FOR_A_VIEW ? `${gaps.length} dimensions are missing. Start with` : 'dimension';
  const message = `${listed(entities)} can change ${directions}: ${advice} ${suggestions}.`;
  return { code: 'under-dimensioned', severity: 'fault', message, entities };
}

/** What the dimensions leave free, in which direction, and the dimension that would fix it. */
export function looseRemarks(drawing: GraphedDrawing, gaps: Gap[], position: Float64Array): Remark[] {
  if (drawing.source.type === 'scan' && !drawing.dimensions.length) return [];
  return [...groupBy(gaps, (gap) => gap.trait.curve.view).values()]
    .sort((p, q) => q.length - p.length)
    .flatMap((own) => (own.length > MOST_FOR_A_VIEW ? [own] : [...groupBy(own, (gap) => gap.trait.curve).values()]))
    .map((some) => remarkOn(some, position, drawing));
}
