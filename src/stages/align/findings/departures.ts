import { boxOf } from '../../../geometry/shape.js';
import { limitFor } from '../../../model/graph/accuracy.js';
import type { GraphedDrawing } from '../../../model/graph/graph.js';
import { capitalised, namesIn } from '../../../model/graph/names.js';
import { byPlace } from '../../../model/graph/places.js';
import type { Remark } from '../../../model/graph/remarks.js';
import type { Demand } from '../demands.js';
import type { Settlement } from '../settle.js';
import { allowedDrift, collapsedIn, type Departure, departuresOf, offTheInk } from '../strays.js';

/** Text heights: on a plot, an edge that is further from its ink has visibly moved. */
const VISIBLE = { plotted: 0.06, byHand: 2 };

/** Edges that have left their ink, collapsed, or could not be solved. */
export function departureRemarks(drawing: GraphedDrawing, demands: Demand[], settlement: Settlement): Remark[] {
  const { textHeight, tolerance, graph } = drawing;
  const names = namesIn(drawing);
  const remarksOn = (edges: Departure[], code: string, text: string): Remark[] =>
    byPlace(
      edges.map(({ curve }) => ({ id: curve.id, box: boxOf(curve.drawn) })),
      textHeight,
    ).map(({ members }) => {
      const entities = members.map(({ id }) => id);
      return {
        code,
        isSymptom: code === 'proof-moved',
        severity: 'doubt',
        message: `${text}: ${names.entities(entities)}.`,
        entities,
      };
    });
  const views = departuresOf(drawing, settlement.position);
  const collapsed = views.flatMap((view) => collapsedIn(view, tolerance));
  // A value that is off scale moves edges by right, and has a finding of its own.
  const isChanged = demands.some(({ withheld, discord }) => !withheld && discord > 1);
  const reach = Math.min(2 * allowedDrift(drawing, demands), limitFor(drawing, VISIBLE) * textHeight);
  const visible = (view: Departure[]): Departure[] => view.filter(({ curve }) => curve.layer === 'CONTOUR');
  const moved =
    drawing.source.type !== 'scan' || isChanged ? [] : views.flatMap((view) => offTheInk(visible(view), reach));
  const unsettled = graph.curves
    .filter((curve) => settlement.unsettled.has(curve.type === 'line' ? curve.a : curve.radius))
    .map(({ id }) => id);
  const message = `${capitalised(names.entities(unsettled))} could not be brought to size in time, and stay as drawn.`;
  return [
    ...remarksOn(collapsed, 'collapsed', 'The dimensions shrink an edge to nothing, or put it on another'),
    ...remarksOn(moved, 'proof-moved', 'Meeting the dimensions has taken this off its ink'),
    ...(unsettled.length ? [{ code: 'unsettled', severity: 'doubt' as const, message, entities: unsettled }] : []),
  ];
}
