import { distance, type Point, TURN } from '../../geometry/point.js';
import { flatten, isRound, pointAt, type Shape } from '../../geometry/shape.js';

/** A corner of an outline. `bulge` is the tangent of a quarter of the angle through which the next edge turns. */
export interface Corner {
  at: Point;
  bulge: number;
}

/** Model units. Edges that meet this closely share a corner; a wider gap is bridged by a straight edge. */
const SAME_CORNER = 1e-7;

function cornersOf(edge: Shape, backwards: boolean): Corner[] {
  if (!isRound(edge)) {
    const points = backwards ? flatten(edge).toReversed() : flatten(edge);
    return points.map((at) => ({ at, bulge: 0 }));
  }
  const sweep = edge.type === 'circle' ? TURN : edge.sweep;
  const shares = sweep > Math.PI ? [0, 0.5, 1] : [0, 1];
  const bulge = Math.tan(sweep / (shares.length - 1) / 4) * (backwards ? -1 : 1);
  return shares.map((t) => ({ at: pointAt(edge, backwards ? 1 - t : t), bulge: t < 1 ? bulge : 0 }));
}

/** A loop of a hatch as one closed run of corners, whichever way each of its edges was drawn. */
export function outlineOf(loop: Shape[], reach = SAME_CORNER): Corner[] {
  const corners: Corner[] = [];
  for (const edge of loop) {
    const [start, end] = [pointAt(edge, 0), pointAt(edge, 1)];
    const last = corners.at(-1)?.at;
    const gapToSecond = (p: Point): number => Math.min(...[0, 1].map((t) => distance(p, pointAt(loop[1] ?? edge, t))));
    const backwards = last
      ? distance(last, end) < distance(last, start)
      : gapToSecond(start) < gapToSecond(end) - reach;
    if (last && distance(last, backwards ? end : start) < reach) corners.pop();
    for (const corner of cornersOf(edge, backwards)) corners.push(corner);
  }
  const closes = corners.length > 1 && distance(corners[0].at, corners[corners.length - 1].at) < reach;
  return closes ? corners.slice(0, -1) : corners;
}
