import { distance } from '../../../geometry/point.js';
import { advanceAlong, offsetFrom, type PointIndex, type Sum } from '../../../model/equation.js';
import type { Curve } from '../../../model/graph/graph.js';
import type { Sketch } from '../sketch.js';
import { touchOf } from '../tangency.js';
import type { Proposal, Scene } from './rule.js';

/** Said of the radius at the common point. The distance of the centre would say the same, but is singular there. */
function smoothAt(p: Curve, q: Curve, point: PointIndex): Sum[] {
  if (p.type === 'line') return q.type === 'line' ? [] : [advanceAlong(p, q.centre, point)];
  if (q.type === 'line') return smoothAt(q, p, point);
  const [small, big] = p.drawn.radius < q.drawn.radius ? [p, q] : [q, p];
  return [offsetFrom({ a: big.centre, b: point }, small.centre)];
}

function tangentAt(p: Curve, q: Curve, point: PointIndex, sketch: Sketch): Proposal[] {
  const touch = touchOf(p.drawn, q.drawn, sketch);
  if (!touch || distance(touch.at, sketch.at(point)) > touch.slide) return [];
  const equations = smoothAt(p, q, point);
  return [{ kind: 'tangent', standing: 'convention', curves: [p, q], equations, misfit: touch.misfit }];
}

/** Curves that run into each other without a visible kink have none. */
export function* tangent({ sketch }: Scene): Iterable<Proposal> {
  for (const [point, curves] of sketch.meeting) {
    for (const [i, p] of curves.entries()) for (const q of curves.slice(i + 1)) yield* tangentAt(p, q, point, sketch);
  }
  for (const { point, host } of sketch.landings) {
    for (const curve of sketch.meeting.get(point) ?? []) yield* tangentAt(curve, host, point, sketch);
  }
}
