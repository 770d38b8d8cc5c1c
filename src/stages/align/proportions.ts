import { boxAround } from '../../geometry/box.js';
import { lengthOf } from '../../geometry/shape.js';
import { spatialIndex } from '../../geometry/spatial-index.js';
import { groupBy } from '../../geometry/statistics.js';
import { constant, minus, plus, type Sum, same, unknown } from '../../model/equation.js';
import {
  type Curve,
  endsOf,
  type Graph,
  type GraphedDrawing,
  isEdge,
  type RoundCurve,
} from '../../model/graph/graph.js';
import { evaluate } from '../../solver/evaluate.js';

/** In radii: smaller holes this close to the centre of a hole belong to it. */
const ORBIT = 2;

/** The equation that holds a sum at the value that it has at `position`. */
export const unchanged = (sum: Sum, position: ArrayLike<number>): Sum => minus(sum, constant(evaluate(sum, position)));

/** Sums that are zero for coordinates which mirror each other in the middle of their view. `levels` is sorted. */
function mirrorings(levels: number[], { drawn }: Graph, tolerance: number): Sum[] {
  const [first, last] = [levels[0], levels[levels.length - 1]];
  const sums: Sum[] = [];
  for (let [low, high] = [1, levels.length - 2]; low <= high; ) {
    const lean = plus(same(levels[low], first), same(levels[high], last));
    const off = evaluate(lean, drawn);
    if (Math.abs(off) < tolerance) sums.push(lean);
    if (off < tolerance) low++;
    else high--;
  }
  return sums;
}

function spacings(curves: Curve[], axis: number, open: Set<number>, { graph, tolerance }: GraphedDrawing): Sum[] {
  const points = curves.flatMap((curve) => [...endsOf(curve), ...(curve.type === 'round' ? [curve.centre] : [])]);
  const levels = [...new Set(points)]
    .filter((point) => !open.has(point))
    .map((point) => point + axis)
    .sort((i, j) => graph.drawn[i] - graph.drawn[j]);
  const gaps = levels.slice(1).map((level, i) => same(level, levels[i]));
  gaps.sort((p, q) => evaluate(p, graph.drawn) - evaluate(q, graph.drawn));
  return [...mirrorings(levels, graph, tolerance), ...gaps];
}

/** The offsets of holes from the larger holes that they surround. */
function satellites(edges: Curve[]): Sum[] {
  const holes = edges.filter((edge): edge is RoundCurve => edge.drawn.type === 'circle');
  const index = spatialIndex(holes, ({ drawn }) => boxAround([drawn.centre]));
  return holes.flatMap(({ centre, drawn }) =>
    index
      .near(drawn.centre, ORBIT * drawn.radius)
      .filter((other) => other.drawn.radius < drawn.radius)
      .flatMap((other) => [same(other.centre, centre), same(other.centre + 1, centre + 1)]),
  );
}

/**
 * What a variant keeps of whatever the dimensions leave free, the dearest first: radii, the sizes of short edges
 * before long ones, balance, and the distance to close neighbours before far ones. So a loose feature keeps its
 * form and goes with its surroundings, and the plain stretches take up the change.
 */
export function proportionsOf(drawing: GraphedDrawing): Sum[] {
  const { curves, openEnds, drawn } = drawing.graph;
  const open = new Set(openEnds);
  const edges = curves.filter(isEdge).sort((p, q) => lengthOf(p.drawn) - lengthOf(q.drawn));
  const radii = curves.flatMap((curve) => (curve.type === 'round' ? [unknown(curve.radius)] : []));
  const chords = edges.map(endsOf).flatMap(([a, b]) => (b === undefined ? [] : [same(b, a), same(b + 1, a + 1)]));
  const views = [...groupBy(edges, (edge) => edge.view).values()];
  const places = views.flatMap((view) => [0, 1].flatMap((axis) => spacings(view, axis, open, drawing)));
  return [...radii, ...chords, ...satellites(edges), ...places].map((sum) => unchanged(sum, drawn));
}
