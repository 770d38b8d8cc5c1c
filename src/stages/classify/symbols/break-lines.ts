import { offsetFrom } from '../../../geometry/fit.js';
import { distance, midpoint, type Point } from '../../../geometry/point.js';
import { ends, lengthOf, line, type Shape } from '../../../geometry/shape.js';
import type { Curve } from '../freeform/index.js';
import { indexOf, isLine, type Mark, type Measures, markLength, slant } from '../marks.js';
import type { Pens } from '../pens.js';
import { endsFrom, endsNear } from './sign.js';

/** Text heights: the widest gap between the two halves of a broken view, and the longest stroke of a zigzag. */
const WIDEST_BREAK = 5;
const LONGEST_ZIG = 3;

/** Whether two open curves run side by side, as the two edges of a break do. */
export function areTwins(p: Shape, q: Shape, text: number): boolean {
  const [one, other] = [p, q].map((shape) => line(ends(shape)[0], ends(shape)[1]));
  const apart = distance(midpoint(one.a, one.b), midpoint(other.a, other.b));
  const alike = lengthOf(one) > text && Math.abs(lengthOf(other) / lengthOf(one) - 1) < 0.2 && slant(one, other) < 0.15;
  return p !== q && alike && apart < WIDEST_BREAK * text;
}

/** A freehand line that is no edge: it is drawn fine, or has a twin just across the break. */
export function isBreakLine({ shape, marks }: Curve, curves: Curve[], pens: Pens, { text }: Measures): boolean {
  if (shape.type === 'ellipse') return false;
  if (marks.every(pens.isThin)) return true;
  return (
    !marks.some(pens.isThick) &&
    curves.some((other) => other.shape.type === 'spline' && areTwins(shape, other.shape, text))
  );
}

/** Ruled break lines: two lines in a row, joined by a stroke out, a stroke across and a stroke back. */
export function findZigzags(marks: Mark[], { text, slack }: Measures): Curve[] {
  const lines = marks.filter(isLine).filter((mark) => mark.pattern === 'solid');
  const index = indexOf(lines);
  const reach = 3 * slack;
  const onward = (from: Mark, at: Point): [Mark, Point] | undefined => {
    const next = index.near(at, reach).filter((mark) => mark !== from && endsNear(mark, at, reach));
    return next.length === 1 ? [next[0], endsFrom(next[0], at)[1]] : undefined;
  };
  return lines
    .filter((across) => markLength(across) > 0.6 * text && markLength(across) < LONGEST_ZIG * text)
    .flatMap((across): Curve[] => {
      const [first, second] = ends(across.shape).map((peak) => {
        const zig = onward(across, peak);
        const run = zig && markLength(zig[0]) < markLength(across) && onward(...zig);
        return zig && run ? { marks: [zig[0], run[0]], points: [peak, zig[1], run[1]] } : undefined;
      });
      if (!first || !second) return [];
      const axis = line(first.points[2], second.points[2]);
      const [high, low] = [first, second].map(({ points }) => offsetFrom(axis, points[0]));
      const inLine = [first, second].every(({ points }) => Math.abs(offsetFrom(axis, points[1])) < 1.5 * slack);
      if (!inLine || high * low > -((2 * slack) ** 2)) return [];
      const points = [...first.points.toReversed(), ...second.points];
      return [{ shape: { type: 'polyline', points }, marks: [across, ...first.marks, ...second.marks] }];
    });
}
