import { distance, dot, heading, perp, step, sub, unit, wrap } from '../../../geometry/point.js';
import { type Arc, distanceTo, ends, line, pointAt } from '../../../geometry/shape.js';
import { indexOf, type Mark, type Measures, without } from '../marks.js';

type ArcMark = Mark & { shape: Arc };

/** Radians: a slot's end is half a circle, and the tracer runs on with it into the flanks. */
const [LEAST_SWEEP, MOST_SWEEP] = [2.9, 4.3];

const isSlotEnd = (mark: Mark): mark is ArcMark =>
  mark.shape.type === 'arc' && mark.shape.sweep > LEAST_SWEEP && mark.shape.sweep < MOST_SWEEP;

function areOneSlot(p: Arc, q: Arc, { slack }: Measures): boolean {
  const apart = distance(p.centre, q.centre);
  const facesAway = (one: Arc, other: Arc): boolean =>
    dot(unit(sub(pointAt(one, 0.5), one.centre)), unit(sub(one.centre, other.centre))) > 0.9;
  const meets = (one: Arc, other: Arc): boolean => ends(one).every((end) => distanceTo(other, end) < 3 * slack);
  return (
    Math.abs(p.radius - q.radius) < 0.1 * p.radius &&
    apart > Math.max(2 * slack, 0.2 * p.radius) &&
    facesAway(p, q) &&
    facesAway(q, p) &&
    meets(p, q)
  );
}

/** The flanks of a slot that is hardly longer than wide vanish into its two ends. This puts them back. */
export function restoreShortSlots(marks: Mark[], measures: Measures): Mark[] {
  const arcs = marks.filter(isSlotEnd);
  const index = indexOf(arcs);
  const used = new Set<Mark>();
  const slots = arcs.flatMap((first): Mark[] => {
    const second = index
      .near(first.shape.centre, first.shape.radius)
      .find(
        (other) =>
          !used.has(other) && other.pattern === first.pattern && areOneSlot(first.shape, other.shape, measures),
      );
    if (!second || used.has(first)) return [];
    used.add(first).add(second);
    const [p, q] = [first.shape.centre, second.shape.centre];
    const [radius, across] = [(first.shape.radius + second.shape.radius) / 2, perp(unit(sub(q, p)))];
    const start = heading(across);
    return [
      { ...first, shape: { type: 'arc', centre: p, radius, start: wrap(start), sweep: Math.PI } },
      { ...second, shape: { type: 'arc', centre: q, radius, start: wrap(start + Math.PI), sweep: Math.PI } },
      ...[radius, -radius].map((side) => ({ ...first, shape: line(step(p, across, side), step(q, across, side)) })),
    ];
  });
  return [...without(marks, used), ...slots];
}
