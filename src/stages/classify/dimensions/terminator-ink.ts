import { offsetFrom } from '../../../geometry/fit.js';
import { cross, distance, dot, polar, step, sub } from '../../../geometry/point.js';
import { distanceTo, ends, line, pointAt, type Shape } from '../../../geometry/shape.js';
import type { SpatialIndex } from '../../../geometry/spatial-index.js';
import type { Terminator } from '../../../model/tracing.js';
import { type Mark, type Measures, slant, touching } from '../marks.js';
import type { Candidate } from './candidate.js';

/** Whether a shape is part of a terminator's own ink: a barb, a tick, a spur of the skeleton. */
export function withinTerminator(shape: Shape, head: Terminator, { pen, text }: Measures): boolean {
  return [0, 0.5, 1].every((t) => {
    const offset = sub(head.tip, pointAt(shape, t));
    if (head.style === 'tick' || head.style === 'dot') return Math.hypot(offset.x, offset.y) < head.length + 2 * pen;
    const [behind, aside] = [dot(offset, head.direction), Math.abs(cross(head.direction, offset))];
    const flare = head.style === 'open' ? 1.25 : 0.4;
    const longest = Math.max(1.3 * head.length, 1.1 * text) + pen;
    return (
      behind > -2.5 * pen && behind < longest && aside < Math.min(flare * Math.max(0, behind), 0.6 * text) + 1.3 * pen
    );
  });
}

export function terminatorInk(heads: Terminator[], index: SpatialIndex<Mark>, measures: Measures): Mark[] {
  return heads.flatMap((head) =>
    index.near(head.tip, 1.5 * head.length).filter((mark) => withinTerminator(mark.shape, head, measures)),
  );
}

/** Short slanting strokes at the ends of a dimension line: barbs, ticks and origin rings that were not recognised as such. */
export function endStrokes({ figure, heads }: Candidate, index: SpatialIndex<Mark>, { pen, text }: Measures): Mark[] {
  const shafts =
    'direction' in figure
      ? [figure.a, figure.b].map((tip) => line(tip, step(tip, polar(figure.direction), 1)))
      : heads.map(({ tip, direction }) => line(tip, step(tip, direction, 1)));
  return shafts.flatMap((axis) =>
    index.near(axis.a, 3.5 * pen).filter((mark) => {
      const tip = axis.a;
      if (mark.shape.type !== 'line' && mark.shape.radius < 0.45 * text)
        return 'direction' in figure && distance(mark.shape.centre, tip) < 0.3 * text;
      const points = ends(mark.shape);
      const tilt = points.length ? slant(line(points[0], points[1]), axis) : 0;
      const close = points.every((p) => distance(p, tip) < 1.5 * text && Math.abs(offsetFrom(axis, p)) < 0.65 * text);
      return (
        distanceTo(mark.shape, tip) < 4 * pen &&
        tilt > 0.08 &&
        tilt < 0.87 &&
        close &&
        points.some((p) => touching(index, p, 1.2 * pen).length === 1)
      );
    }),
  );
}
