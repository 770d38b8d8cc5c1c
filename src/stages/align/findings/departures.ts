import { boxOf } from '../../../geometry/shape.js';
import { groupBy, sum } from '../../../geometry/statistics.js';
import { limitFor } from '../../../model/graph/accuracy.js';
import type { GraphedDrawing } from '../../../model/graph/graph.js';
import { capitalised, namesIn, quoted } from '../../../model/graph/names.js';
import { byPlace } from '../../../model/graph/places.js';
import { listed, type Remark } from '../../../model/graph/remarks.js';
import { type Demand, roundingOf } from '../demands.js';
import type { Settlement } from '../settle.js';
import { allowedDrift, collapsedIn, type Departure, departuresOf, largestChange, offTheInk } from '../strays.js';

/** Text heights: on a plot, an edge that is further from its ink has visibly moved. */
const VISIBLE = { plotted: 0.06, byHand: 2 };

/** Text heights: by how much a plot may miss a value beyond its rounding, and what rounding may add up to unremarked. */
const ROUNDING = { noise: 0.012, unremarked: 0.11 };

/** A plot that is truer than its printed values is made worse by following them, and their errors add up. */
function roundingRemarks({ source, textHeight }: GraphedDrawing, demands: Demand[]): Remark[] {
  const lengths = demands
    .filter(
      ({ withheld, dimension }) =>
        !withheld && !dimension.callout.tolerance && !dimension.confirmed && dimension.kind === 'linear',
    )
    .map(({ dimension, target, pictured, attachment: { unit } }) => ({
      dimension,
      change: (Math.abs(target - pictured) * unit) / textHeight,
      rounding: dimension.callout.decimals ? (roundingOf(dimension.callout) * unit) / textHeight : 0,
    }));
  if (source.type !== 'scan' || lengths.some(({ change, rounding }) => change > rounding + ROUNDING.noise)) return [];
  const rounded = lengths.filter(({ change }) => change > ROUNDING.noise);
  const directionOf = ({ dimension: { figure, view } }: (typeof lengths)[number]): string =>
    `${view} ${figure && 'direction' in figure && Math.round(Math.abs(Math.sin(figure.direction)))}`;
  return [...groupBy(rounded, directionOf).values()]
    .filter((own) => sum(own.map(({ change }) => change)) > ROUNDING.unremarked)
    .map((own) => ({
      code: 'rounded-values',
      severity: 'doubt',
      message: `${listed(own.map(({ dimension }) => quoted(dimension)))} look rounded, and following them moves edges off their ink.`,
      dimensions: own.map(({ dimension }) => dimension.id),
    }));
}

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
  const reach = Math.min(
    2 * allowedDrift(drawing, demands),
    Math.max(limitFor(drawing, VISIBLE) * textHeight, largestChange(demands)),
  );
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
    ...roundingRemarks(drawing, demands),
    ...(unsettled.length ? [{ code: 'unsettled', severity: 'doubt' as const, message, entities: unsettled }] : []),
  ];
}
