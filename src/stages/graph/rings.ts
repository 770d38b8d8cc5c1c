import { distance, heading, sub } from '../../geometry/point.js';
import { boxOf } from '../../geometry/shape.js';
import type { RoundCurve } from '../../model/graph/graph.js';
import { clusters } from './rules/rows.js';
import { isHole, type Sketch } from './sketch.js';

/** The holes on a centre-line circle, one ring for each size, in order round it. */
export function ringsOn(circle: RoundCurve, sketch: Sketch): RoundCurve[][] {
  const { centre, radius } = circle.drawn;
  const turnOf = (hole: RoundCurve): number => heading(sub(hole.drawn.centre, centre));
  const holes = sketch.index
    .within(boxOf(circle.drawn))
    .filter(isHole)
    .filter((hole) => Math.abs(distance(hole.drawn.centre, centre) - radius) < sketch.toleranceOver(radius / 2));
  return clusters(holes, (hole) => hole.drawn.radius, sketch.tolerance).map((ring) =>
    ring.sort((p, q) => turnOf(p) - turnOf(q)),
  );
}
