import { boxAbout } from '../../../geometry/box.js';
import { type Carrier, tangentAt } from '../../../geometry/carrier.js';
import { arcThrough, fitCircle } from '../../../geometry/fit.js';
import { distance, dot, midpoint, type Point, perp, step, sub, times, unit } from '../../../geometry/point.js';
import { distanceTo, ends, lengthOf, line, pointAt } from '../../../geometry/shape.js';
import { spatialIndex } from '../../../geometry/spatial-index.js';
import { indexOf, type Mark, type Measures, touching } from '../marks.js';

/** Text heights: the widest gap that is closed. */
const WIDEST_GAP = 2;
/** How far the missing piece may bulge, as shares of the gap. */
const BULGES = [0, 0.06, -0.06, 0.12, -0.12, 0.18, -0.18, 0.25, -0.25];
/** Ink must reach this share of the pen's width to each side of it. */
const CORE = 0.25;

interface End {
  mark: Mark;
  at: Point;
  way: Point;
  isLoose: boolean;
}

function pieceBetween(from: Point, to: Point, bulge: number): Carrier | undefined {
  if (!bulge) return line(from, to);
  const points = [from, step(midpoint(from, to), perp(sub(to, from)), bulge), to];
  const circle = fitCircle(points);
  return circle && arcThrough(circle, points);
}

/** Where a visible edge ends in the open and ink of its pen runs on to the end of another, the tracer lost a piece. */
export function bridgeGaps(
  edges: Mark[],
  isInked: (p: Point) => boolean,
  { text, slack, accuracy = 0 }: Measures,
): Mark[] {
  const visible = edges.filter(({ pattern }) => pattern === 'solid');
  const index = indexOf(visible);
  const all = visible.flatMap((mark) =>
    ends(mark.shape).map(
      (at, side): End => ({
        mark,
        at,
        way: times(tangentAt(mark.shape, at), side ? 1 : -1),
        isLoose: touching(index, at, slack / 2).length < 2,
      }),
    ),
  );
  const nearby = spatialIndex(all, ({ at }) => boxAbout(at, 0));
  const isDrawn = (piece: Carrier, width: number): boolean => {
    const steps = Math.ceil(lengthOf(piece) / 2);
    return Array.from({ length: steps }, (_, i) => pointAt(piece, (i + 0.5) / steps)).every((p) =>
      [1, -1].every((side) => isInked(step(p, perp(tangentAt(piece, p)), side * CORE * width))),
    );
  };
  const gaps = all
    .filter(({ isLoose }) => isLoose)
    .flatMap((p) => nearby.near(p.at, WIDEST_GAP * text).map((q) => ({ p, q, gap: distance(p.at, q.at) })))
    .filter(
      ({ p, q, gap }) => p.mark !== q.mark && gap > Math.max(p.mark.width, 2 * accuracy) && gap < WIDEST_GAP * text,
    )
    .filter(
      ({ p, q }) => dot(p.way, unit(sub(q.at, p.at))) > 0 && (!q.isLoose || dot(q.way, unit(sub(p.at, q.at))) > 0),
    )
    .sort((one, other) => one.gap - other.gap);
  const closed = new Set<End>();
  const bridges = gaps.flatMap(({ p, q }): Mark[] => {
    if (closed.has(p) || closed.has(q)) return [];
    const width = Math.min(p.mark.width, q.mark.width);
    const shape = BULGES.map((bulge) => pieceBetween(p.at, q.at, bulge)).find((one) => one && isDrawn(one, width));
    if (!shape || visible.some((other) => distanceTo(other.shape, pointAt(shape, 0.5)) < 0.6 * width)) return [];
    closed.add(p).add(q);
    return [{ ...p.mark, shape }];
  });
  return [...edges, ...bridges];
}
