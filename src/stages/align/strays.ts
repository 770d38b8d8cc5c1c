import { distance } from '../../geometry/point.js';
import { pointAt } from '../../geometry/shape.js';
import { sum } from '../../geometry/statistics.js';
import { endsOf, type GraphedDrawing, isEdge, shapeIn } from '../../model/graph/graph.js';
import type { Demand } from './demands.js';
import { hasFlipped } from './inside-out.js';

/** In tolerances: how far rules may move an edge, beyond what the dimensions account for. */
const ADRIFT = 8;
/** A change of size may move a far corner by this many times as much, as a change of angle does. */
const LEVERAGE = 3;

/** The edges of a scan that end up further from where they were drawn than the dimensions can explain. */
export function straysOf(
  { graph, tolerance, source }: GraphedDrawing,
  demands: Demand[],
  position: Float64Array,
): Set<string> {
  if (source.type !== 'scan') return new Set();
  const applied = demands.filter(({ withheld }) => !withheld);
  // A person's values may change the part out of all recognition.
  if (applied.some(({ dimension, discord }) => dimension.confirmed && discord > 1)) return new Set();
  const changes = applied.map(
    ({ target, pictured, attachment }) => (target - pictured) * attachment.unit * attachment.lever,
  );
  const largest = changes.reduce((most, change) => Math.max(most, Math.abs(change)), 0);
  // Along a chain of dimensions the stretch of the paper adds up.
  const allowed = ADRIFT * tolerance + LEVERAGE * largest + Math.abs(sum(changes));
  const open = new Set(graph.openEnds);
  const strays = graph.curves.filter((curve) => {
    if (!isEdge(curve) || (curve.type === 'line' && endsOf(curve).every((end) => open.has(end)))) return false;
    const [before, after] = [shapeIn(graph.drawn, curve), shapeIn(position, curve)];
    return (
      hasFlipped(before, after) || [0, 0.5, 1].some((t) => distance(pointAt(before, t), pointAt(after, t)) > allowed)
    );
  });
  return new Set(strays.map((curve) => curve.id));
}
