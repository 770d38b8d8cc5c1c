import { grow } from '../../../geometry/box.js';
import { boxOf, distanceTo, lengthOf, pointAt, type Shape } from '../../../geometry/shape.js';
import { sum } from '../../../geometry/statistics.js';
import type { Figure } from '../../../model/dimension.js';
import type { Edge } from '../edges/curves.js';
import { indexOf, without } from '../marks.js';

/** Pixels. The arcs that stand for a free curve lie this close to it. */
const ON_CURVE = 1;
/** The share of a curve's length that those arcs must make up. */
const WHOLE = 0.9;

/** Puts the ellipses and splines of a plot in the place of the arcs that stood for them, unless a radius is given. */
export function withPlottedCurves(edges: Edge[], curves: Shape[], figures: Figure[]): Edge[] {
  const index = indexOf(edges.filter(({ mark }) => mark.exact));
  const tips = figures.flatMap((figure) => ('tip' in figure ? figure.tip : []));
  const [replaced, restored] = [new Set<Edge>(), [] as Edge[]];
  for (const curve of curves) {
    const reach = ON_CURVE + lengthOf(curve) / 3000;
    const own = index
      .within(grow(boxOf(curve), reach))
      .filter(
        (edge) => !replaced.has(edge) && [0, 0.5, 1].every((t) => distanceTo(curve, pointAt(edge.shape, t)) < reach),
      );
    if (sum(own.map(({ shape }) => lengthOf(shape))) < WHOLE * lengthOf(curve)) continue;
    if (!own.length || tips.some((tip) => distanceTo(curve, tip) < 3 * reach)) continue;
    for (const edge of own) replaced.add(edge);
    restored.push({ shape: curve, mark: own[0].mark });
  }
  return [...without(edges, replaced), ...restored];
}
