import type { Carrier } from '../../../geometry/carrier.js';
import { isCarrier } from '../../../geometry/carrier.js';
import { intersect } from '../../../geometry/intersect.js';
import { distance, type Point } from '../../../geometry/point.js';
import { closestPoint, distanceTo, ends, line, type Shape } from '../../../geometry/shape.js';
import { minBy } from '../../../geometry/statistics.js';

export interface Snap {
  at: Point;
  /** Missing where the pointer snapped to nothing. */
  to?: 'end point' | 'centre' | 'intersection' | 'horizontal' | 'vertical' | 'on the line';
}

/** Crossings are sought among this many shapes under the pointer. Where there are more, nobody can aim anyway. */
const MOST_CROSSING = 12;

const snaps = (points: Point[], to: Snap['to']): Snap[] => points.map((at) => ({ at, to }));

function guides(p: Point, from: Point | undefined, reach: number): { shape: Carrier; to: Snap['to'] }[] {
  if (!from) return [];
  return [
    { shape: line({ x: p.x - reach, y: from.y }, { x: p.x + reach, y: from.y }), to: 'horizontal' },
    { shape: line({ x: from.x, y: p.y - reach }, { x: from.x, y: p.y + reach }), to: 'vertical' },
  ];
}

/** The point that the pointer at `p` means. Horizontal and vertical are taken from `from`, the point before. */
export function snap(p: Point, shapes: Shape[], reach: number, from?: Point): Snap {
  const touched = shapes.filter((shape) => distanceTo(shape, p) <= reach);
  const carriers = touched.filter(isCarrier).slice(0, MOST_CROSSING);
  const crossings = carriers.flatMap((one, i) => carriers.slice(0, i).flatMap((other) => intersect(one, other)));
  const straight = guides(p, from, reach);
  const ranks: Snap[][] = [
    [
      ...snaps(touched.flatMap(ends), 'end point'),
      ...snaps(
        shapes.flatMap((shape) => ('centre' in shape ? [shape.centre] : [])),
        'centre',
      ),
      ...snaps(crossings, 'intersection'),
    ],
    straight.flatMap(({ shape, to }) =>
      snaps(
        carriers.flatMap((other) => intersect(shape, other)),
        to,
      ),
    ),
    straight.map(({ shape, to }) => ({ at: closestPoint(shape, p), to })),
    snaps(
      touched.map((shape) => closestPoint(shape, p)),
      'on the line',
    ),
  ];
  // Of points that all but coincide, the one listed first wins.
  const cost = ({ at }: Snap): number =>
    distance(at, p) <= reach ? Math.round((distance(at, p) / reach) * 1e4) : Infinity;
  return ranks.map((rank) => minBy(rank, cost)).find(Boolean) ?? { at: p };
}
