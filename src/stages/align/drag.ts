import { add, distance, type Point, sub, times } from '../../geometry/point.js';
import { lengthOf } from '../../geometry/shape.js';
import { minBy } from '../../geometry/statistics.js';
import type { Drawing } from '../../model/drawing.js';
import { type Sum, unknown } from '../../model/equation.js';
import { asDrawn } from '../../model/graph/as-drawn.js';
import { type Curve, endsOf, type GraphedDrawing, pointIn, shapeIn } from '../../model/graph/graph.js';
import { solve } from '../../solver/solve.js';
import { withoutGraph } from './align.js';
import { demandsOf, equationFor } from './demands.js';
import { freedomOf } from './freedom.js';
import { turnedInsideOut } from './inside-out.js';
import { unchanged } from './proportions.js';
import { isSame, rebuild } from './rebuild.js';
import { resolve } from './resolve.js';
import { isMet, slackOf } from './settle.js';
import { weightsOf } from './tiers.js';

export interface Drag {
  entity: string;
  /** Where it was taken hold of, and where that point should go. */
  from: Point;
  to: Point;
}

/** In tolerances: what moves by less was not dragged. */
const UNMOVED = 0.01;
/** How much more the hand pulls than anything resists. */
const GRIP = 1e6;
/** Within this share of its length from an end, it is the end that is held. */
const END_GRIP = 0.15;
/** A drag that would turn the part inside out is tried at these shares of the way. */
const SHARES = [1, 0.75, 0.5, 0.25];

/** The points that the hand holds: one end, or all of the curve. */
function heldPoints(curve: Curve, from: Point, position: number[]): number[] {
  const end = minBy(endsOf(curve), (point) => distance(pointIn(position, point), from));
  const isAtEnd =
    end !== undefined && distance(pointIn(position, end), from) < END_GRIP * lengthOf(shapeIn(position, curve));
  return isAtEnd ? [end] : [...endsOf(curve), ...(curve.type === 'round' ? [curve.centre] : [])];
}

/** What the drag has moved is new, and no longer where it was drawn. The rest stays untouched. */
function edited(aligned: GraphedDrawing, dragged: Drawing): GraphedDrawing {
  const merged = <T extends { drawn?: unknown }>(old: T[], moved: T[]): T[] =>
    moved.map(({ drawn: _, ...item }, i) => (isSame(old[i], item, UNMOVED * aligned.tolerance) ? old[i] : (item as T)));
  return {
    ...aligned,
    entities: merged(aligned.entities, dragged.entities),
    dimensions: merged(aligned.dimensions, dragged.dimensions),
    notes: merged(aligned.notes, dragged.notes),
    hatches: merged(aligned.hatches, dragged.hatches),
  };
}

/** Moves an entity of an aligned drawing as far towards a point as the dimensions and its rules let it. */
export function dragEntity(aligned: GraphedDrawing, { entity, from, to }: Drag): Drawing {
  const drawing = asDrawn(aligned);
  const { graph } = drawing;
  const curve = graph.curves.find(({ id }) => id === entity);
  if (!curve) return withoutGraph(aligned);
  const { demands, settlement } = resolve(drawing, demandsOf(drawing, new Set(), true), new Set());
  const settled = { ...drawing, graph: { ...graph, drawn: [...settlement.position] } };

  const stays = (sum: Sum): Sum => unchanged(sum, settlement.position);
  const rules = [...settlement.standings].flatMap(([rule, standing]) =>
    standing === 'coincidence' ? [] : rule.equations,
  );
  const equations = [
    ...freedomOf(graph, settlement, demands).datums.map((index) => stays(unknown(index))),
    ...rules.filter((equation) => isMet(equation, settlement)),
    ...demands
      .filter(({ withheld }) => withheld !== 'reference')
      .map(({ attachment }) => stays(equationFor(attachment, 0))),
  ];
  for (const share of SHARES) {
    const [start, weights] = [settlement.position.slice(), weightsOf(drawing)];
    for (const point of heldPoints(curve, from, settled.graph.drawn)) {
      const pulled = add(pointIn(start, point), times(sub(to, from), share));
      start.set([pulled.x, pulled.y], point);
      weights.fill(GRIP, point, point + 2);
    }
    const solution = solve({ start, weights, slack: slackOf(drawing), tiers: [{ equations, reach: Infinity }] });
    const holds = equations.every((equation) => isMet(equation, solution));
    if (holds && !turnedInsideOut(settled, solution.position).length)
      return withoutGraph(edited(aligned, rebuild(drawing, solution.position)));
  }
  return withoutGraph(aligned);
}
