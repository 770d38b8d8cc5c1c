import { groupBy } from '../../../geometry/statistics.js';
import type { GraphedDrawing } from '../../../model/graph/graph.js';
import { capitalised, type Names, namesIn } from '../../../model/graph/names.js';
import { listed, type Remark, rounded } from '../../../model/graph/remarks.js';
import { evaluate } from '../../../solver/evaluate.js';
import type { Gap, Trait } from '../freedom.js';

/** A view that lacks more dimensions than this gets one finding for them all. */
const MOST_FOR_A_VIEW = 3;
const MOST_SUGGESTIONS = 2;
/** The findings of earlier stages that stand for a dimension which is on the paper, but not in the drawing. */
const MISSED = ['unread-dimension', 'unattached-dimension'];

const directionOf = ({ what, axis }: Trait): string =>
  what === 'radius' ? 'in size' : axis === undefined ? 'sideways' : axis ? 'vertically' : 'horizontally';

function suggestion(
  { curve, what, axis, datum, measure }: Trait,
  position: Float64Array,
  drawing: GraphedDrawing,
  names: Names,
): string {
  const enlargement = drawing.views.find((view) => view.id === curve.view)?.enlargement ?? 1;
  const name = names.entity(curve.id);
  if (what === 'radius') return `the ${curve.drawn.type === 'circle' ? 'diameter' : 'radius'} of ${name}`;
  if (axis === undefined) return `the angle or the position of ${name}`;
  const value = rounded(Math.abs(evaluate(measure, position)) / enlargement, drawing);
  const feature = what === 'edge' ? name : `the ${what} of ${name}`;
  return `the ${axis ? 'vertical' : 'horizontal'} distance from ${names.entity(datum?.id)} to ${feature} (drawn ${value})`;
}

const idsOf = (gaps: Gap[]): string[] =>
  [...new Set(gaps.flatMap((gap) => [...gap.curves].map((curve) => curve.id)))].sort();

/** What the dimensions leave free, in which direction, and the dimension that would fix it. */
export function looseRemarks(drawing: GraphedDrawing, gaps: Gap[], position: Float64Array): Remark[] {
  const scanned = drawing.source.type === 'scan';
  if ((scanned && !drawing.dimensions.length) || !gaps.length) return [];
  const code = 'under-dimensioned';
  // What a missed dimension would have fixed is no fault of the drawing. The finding about it keeps the sheet from `ok`.
  if (scanned && drawing.findings.some((finding) => MISSED.includes(finding.code) && finding.severity !== 'note')) {
    const message = 'Some edges stay as drawn. The dimensions that were missed may be the ones that fix them.';
    return [{ code, severity: 'note', message, entities: idsOf(gaps) }];
  }
  const names = namesIn(drawing);
  const remarkOn = (some: Gap[]): Remark => {
    const entities = idsOf(some);
    const advice = some.slice(0, MOST_SUGGESTIONS).map((gap) => suggestion(gap.trait, position, drawing, names));
    const [suggestions, directions] = [advice, some.map((gap) => directionOf(gap.trait))].map((texts) =>
      listed([...new Set(texts)]),
    );
    const message =
      some.length > MOST_FOR_A_VIEW
        ? `${names.view(some[0].trait.curve.view)} lacks ${some.length} dimensions. Start with ${suggestions}.`
        : `${names.entities(entities)} can change ${directions}: dimension ${suggestions}.`;
    return { code, severity: 'fault', about: 'drawing', message: capitalised(message), entities };
  };
  return [...groupBy(gaps, (gap) => gap.trait.curve.view).values()]
    .sort((p, q) => q.length - p.length)
    .flatMap((own) => (own.length > MOST_FOR_A_VIEW ? [own] : [...groupBy(own, (gap) => gap.trait.curve).values()]))
    .map(remarkOn);
}
