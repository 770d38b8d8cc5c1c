import { meetCarriers } from '../../geometry/intersect.js';
import { distance, heading, type Point, sub, wrap } from '../../geometry/point.js';
import { boxOf, closestPoint, distanceTo, ends, line, pointAt, type Shape } from '../../geometry/shape.js';
import { spatialIndex } from '../../geometry/spatial-index.js';
import { minBy } from '../../geometry/statistics.js';
import type { Hatch } from '../../model/drawing.js';
import { counterpart, type Follow, followShape } from '../../model/graph/follow.js';
import { isEdge } from '../../model/graph/graph.js';
import type { CurveMove, Motion } from './motion.js';

/** In tolerances: how far the boundary of a hatch may lie from the edge that it follows. */
const ON_EDGE = 3;

/** Where a corner of the boundary goes: with the end of an edge, the crossing of two, or a point of one. */
function moveCorner(p: Point, nearby: CurveMove[], reach: number, follow: Follow): Point {
  const tips = nearby.flatMap(({ from, to }) => ends(from).map((was, side) => ({ was, is: pointAt(to, side) })));
  const crossings = nearby.flatMap((one, i) =>
    nearby.slice(i + 1).flatMap((other) =>
      meetCarriers(one.from, other.from).flatMap((was) => {
        const is = minBy(meetCarriers(one.to, other.to), (at) => distance(at, counterpart(one, was)));
        return is ? [{ was, is }] : [];
      }),
    ),
  );
  const nearest = minBy([...tips, ...crossings], ({ was }) => distance(was, p));
  if (nearest && distance(nearest.was, p) < reach) return nearest.is;
  const host = minBy(nearby, ({ from }) => distanceTo(from, p));
  return host ? counterpart(host, closestPoint(host.from, p)) : follow(p);
}

/** The hatches, with their boundaries on the moved edges. */
export function moveHatches(hatches: Hatch[], motion: Motion, tolerance: number): Hatch[] {
  if (!hatches.length) return hatches;
  const reach = ON_EDGE * tolerance;
  const index = spatialIndex(
    [...motion.moves.values()].filter(({ curve }) => isEdge(curve)),
    ({ from }) => boxOf(from),
  );
  const edgesAt = (p: Point): CurveMove[] => index.near(p, reach).filter(({ from }) => distanceTo(from, p) < reach);
  const moveEdge = (edge: Shape, view: string | undefined): Shape => {
    const middle = pointAt(edge, 0.5);
    const follow = motion.followFor(view, middle);
    const corner = (p: Point): Point => moveCorner(p, edgesAt(p), reach, follow);
    if (edge.type === 'line') return line(corner(edge.a), corner(edge.b));
    if (edge.type !== 'arc' && edge.type !== 'circle') return followShape(edge, corner);
    const host = minBy(edgesAt(middle), ({ from }) =>
      from.type === 'line' ? Infinity : distanceTo(from, middle) + Math.abs(from.radius - edge.radius),
    );
    if (!host || host.to.type === 'line') return followShape(edge, follow);
    const { centre, radius } = host.to;
    if (edge.type === 'circle') return { type: 'circle', centre, radius };
    const [start, end] = ends(edge).map((p) => heading(sub(corner(p), centre)));
    return { type: 'arc', centre, radius, start: wrap(start), sweep: wrap(end - start) || edge.sweep };
  };
  return hatches.map((hatch) => ({
    ...hatch,
    loops: hatch.loops.map((loop) => loop.map((edge) => moveEdge(edge, hatch.view))),
  }));
}
