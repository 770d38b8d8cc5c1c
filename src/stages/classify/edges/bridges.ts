import { boxAbout } from '../../../geometry/box.js';
import { alongOf, type Carrier, pointAlong, stretch, tangentAt } from '../../../geometry/carrier.js';
import { arcThrough, fitCircle } from '../../../geometry/fit.js';
import { cross, distance, dot, midpoint, type Point, perp, step, sub, times, unit } from '../../../geometry/point.js';
import { distanceTo, ends, lengthOf, line, pointAt } from '../../../geometry/shape.js';
import { spatialIndex } from '../../../geometry/spatial-index.js';
import { indexOf, type Mark, type Measures, touching } from '../marks.js';

/** Text heights: the widest gap that is closed. */
const WIDEST_GAP = 2;
/** How far the missing piece may bulge, as shares of the gap. */
const BULGES = [0, 0.06, -0.06, 0.12, -0.12, 0.18, -0.18, 0.25, -0.25];
/** Ink must reach this share of the pen's width to each side of it. */
const CORE = 0.25;
/** Text heights: the largest chamfer that the tracer does not find. */
const TINY_CORNER = 0.45;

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
  const trimmed = new Map<Mark, Mark>();
  /** An edge that was drawn out past a tiny chamfer or fillet is cut back, and joined to the corner beside it. */
  const chamferAt = (p: End): Carrier | undefined => {
    const { shape, width } = trimmed.get(p.mark) ?? p.mark;
    const beside = nearby
      .near(p.at, TINY_CORNER * text)
      .filter((q) => q.mark !== p.mark && Math.abs(dot(q.way, p.way)) < 0.3);
    for (const q of beside.sort((one, other) => distance(one.at, p.at) - distance(other.at, p.at))) {
      const size = Math.abs(cross(p.way, sub(q.at, p.at)));
      const back = size - dot(sub(q.at, p.at), p.way);
      const from = step(p.at, p.way, -back);
      if (
        shape.type !== 'line' ||
        size < 0.7 * width ||
        back < -slack ||
        back > 0.4 * lengthOf(shape) ||
        dot(q.way, sub(p.at, q.at)) < 0
      )
        continue;
      if (!isDrawn(line(from, q.at), 0.5 * width) || isInked(step(p.at, p.way, size - back + 0.3 * width))) continue;
      trimmed.set(p.mark, {
        ...p.mark,
        shape: distance(shape.a, p.at) < distance(shape.b, p.at) ? line(from, shape.b) : line(shape.a, from),
      });
      closed.add(q);
      return line(from, q.at);
    }
    return undefined;
  };
  /** An edge that runs into another at a flat angle is lost where their ink joins. */
  const runOn = (p: End): Carrier | undefined => {
    const { shape, width } = p.mark;
    const [from, sense] = [alongOf(shape, p.at), Math.sign(dot(p.way, tangentAt(shape, p.at)))];
    for (let length = 2; length < WIDEST_GAP * text; length += 1) {
      const at = pointAlong(shape, from + sense * length);
      if (!isInked(at)) return undefined;
      if (!touching(index, at, 0.6).some((other) => other !== p.mark)) continue;
      const piece = sense > 0 ? stretch(shape, from, from + length) : stretch(shape, from - length, from);
      return isDrawn(piece, 2 * width - 1 / CORE) ? piece : undefined;
    }
    return undefined;
  };
  const corners = all
    .filter((end) => end.isLoose && !closed.has(end))
    .flatMap((p): Mark[] => {
      const found = closed.has(p) ? undefined : (chamferAt(p) ?? runOn(p));
      return found ? [{ ...p.mark, shape: found }] : [];
    });
  return [...edges.map((mark) => trimmed.get(mark) ?? mark), ...bridges, ...corners];
}
