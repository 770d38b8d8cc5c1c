import { distance, midpoint, type Point } from '../../../geometry/point.js';
import { ends, lengthOf, line, pointAt, type Shape } from '../../../geometry/shape.js';
import { minBy } from '../../../geometry/statistics.js';
import { isLine, type Mark, type Measures, markLength, slant } from '../marks.js';

/** Text heights: the widest gap between the two halves of a broken view, and between the pieces of one line. */
const [WIDEST_BREAK, WIDEST_GAP] = [5, 0.5];

/** Whether two open curves run side by side, as the two edges of a break do. */
export function areTwins(p: Shape, q: Shape, text: number): boolean {
  const [one, other] = [p, q].map((shape) => line(ends(shape)[0], ends(shape)[1]));
  const apart = distance(midpoint(one.a, one.b), midpoint(other.a, other.b));
  const alike = lengthOf(one) > text && Math.abs(lengthOf(other) / lengthOf(one) - 1) < 0.2 && slant(one, other) < 0.15;
  return p !== q && alike && apart < WIDEST_BREAK * text;
}

function pointsOf(mark: Mark, pitch: number): Point[] {
  const steps = isLine(mark) ? 1 : Math.max(2, Math.ceil(markLength(mark) / pitch));
  return Array.from({ length: steps + 1 }, (_, i) => pointAt(mark.shape, i / steps));
}

/** Joins the pieces of break lines end to end: a zigzag becomes a polyline, and a freehand line a spline. */
export function joinBreakLines(marks: Mark[], { text }: Measures): Shape[] {
  const left = new Set(marks.toSorted((p, q) => markLength(q) - markLength(p)));
  const shapes: Shape[] = [];
  for (const first of left) {
    left.delete(first);
    const [members, points] = [[first], pointsOf(first, text)];
    for (let side = 0; side < 2 && first.shape.type !== 'circle'; side++, points.reverse()) {
      const gapTo = (p: Point): number => distance(p, points[points.length - 1]);
      const gapOf = ({ shape }: Mark): number => Math.min(...ends(shape).map(gapTo));
      for (let next = minBy(left, gapOf); next && gapOf(next) < WIDEST_GAP * text; next = minBy(left, gapOf)) {
        const own = pointsOf(next, text);
        points.push(...(gapTo(own[0]) < gapTo(own[own.length - 1]) ? own : own.reverse()).slice(1));
        members.push(next);
        left.delete(next);
      }
    }
    shapes.push(members.length === 1 ? first.shape : { type: members.every(isLine) ? 'polyline' : 'spline', points });
  }
  return shapes;
}
