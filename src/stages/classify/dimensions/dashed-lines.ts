import { boxAround, grow } from '../../../geometry/box.js';
import { distance, type Point } from '../../../geometry/point.js';
import { distanceTo, line, pointAt } from '../../../geometry/shape.js';
import { minBy } from '../../../geometry/statistics.js';
import type { Lettering } from '../../../model/tracing.js';
import { halfExtent, isLine, type Mark, markLength } from '../marks.js';
import { DASH_GAP, type Span } from './headless.js';
import { spanCandidate } from './linear.js';
import type { Scene } from './scene.js';

/** Text heights: how far the end of a row may be from the line that it leads to. */
const SHORTFALL = 1.3;
/** Text heights: how far beside the row the last dash of an extension line may stop. */
const ASIDE = 1.5;
/** What it costs that no terminator was seen, and each text height by which the row misses an end. */
const [UNSEEN, PER_MISS] = [1.4, 0.4];

/** The chance that the lettering must have of being a value, by its place. */
const LIKE_A_VALUE = 0.5;

type Axis = 'x' | 'y';
const otherOf = (axis: Axis): Axis => (axis === 'x' ? 'y' : 'x');
const placeAt = (axis: Axis, along: number, level: number): Point =>
  axis === 'x' ? { x: along, y: level } : { x: level, y: along };

/** Where the dashes end that lead from some lettering one way along an axis, and their level there. */
function rowEnd({ scraps, measures }: Scene, lettering: Lettering, axis: Axis, way: number): Point {
  const { text, slack } = measures;
  const across = otherOf(axis);
  const start = lettering.centre[axis] + way * halfExtent(lettering, placeAt(axis, 1, 0));
  let [reached, level, give] = [start, lettering.centre[across], 0.5 * text];
  for (;;) {
    const ahead = grow(
      boxAround([reached, reached + way * DASH_GAP * text].map((at) => placeAt(axis, at, level))),
      give,
    );
    const onward = scraps.within(ahead).flatMap((mark) => {
      const [near, far] = [0, 1].map((t) => pointAt(mark.shape, t)).sort((p, q) => way * (p[axis] - q[axis]));
      const isBarb = mark.verdict?.role === 'terminator';
      const isAlong = Math.abs(near[across] - far[across]) < slack + 0.03 * distance(near, far);
      const fits = isBarb || (isAlong && Math.abs(near[across] - level) < give);
      return fits && way * (far[axis] - reached) > slack && way * (near[axis] - reached) < DASH_GAP * text
        ? [{ near, far, isBarb }]
        : [];
    });
    const next = minBy(onward, ({ near }) => way * near[axis]);
    if (!next) return placeAt(axis, reached, level);
    reached = next.far[axis];
    if (!next.isBarb) [level, give] = [next.far[across], 0.2 * text + slack];
  }
}

/** The lines across a row near its end, each with the place where it would meet the row. */
function stopsAt({ marks, measures: { text, slack } }: Scene, end: Point, axis: Axis): { at: Point; mark: Mark }[] {
  return marks
    .near(end, (SHORTFALL + ASIDE) * text)
    .filter(isLine)
    .flatMap((mark) => {
      const { a, b } = mark.shape;
      const at = placeAt(axis, (distance(a, end) < distance(b, end) ? a : b)[axis], end[otherOf(axis)]);
      const isAcross = markLength(mark) > 0.25 * text && Math.abs(a[axis] - b[axis]) < slack + 0.03 * markLength(mark);
      const isNear = distance(at, end) < SHORTFALL * text && distanceTo(mark.shape, at) < ASIDE * text;
      return isAcross && isNear ? [{ at, mark }] : [];
    });
}

/**
 * Old drawings have dashed dimension lines, whose single dashes pass for anything. A row of them that leads away from
 * a value on both sides, and ends at a line across it, is the dimension line of that value. Where room is short, the
 * value fills the gap between those lines, and there are no dashes at all.
 */
export function dashedSpans(scene: Scene, lettering: Lettering): Span[] {
  const { text } = scene.measures;
  if ((lettering.asValue ?? 0) < LIKE_A_VALUE) return [];
  return (['x', 'y'] as const).flatMap((axis) => {
    const [first, last] = [-1, 1].map((way) => rowEnd(scene, lettering, axis, way));
    const level = (first[otherOf(axis)] + last[otherOf(axis)]) / 2;
    return stopsAt(scene, first, axis).flatMap((from) =>
      stopsAt(scene, last, axis).map((to): Span => {
        const span = line(placeAt(axis, from.at[axis], level), placeAt(axis, to.at[axis], level));
        const cost = UNSEEN + (PER_MISS * (distance(from.at, first) + distance(to.at, last))) / text;
        const ends = { heads: [], landings: [from.mark, to.mark], along: placeAt(axis, 1, 0), open: true };
        return {
          lettering,
          length: distance(span.a, span.b),
          cost,
          candidate: () => ({ ...spanCandidate(scene, span, ends), cost, needsScale: true }),
        };
      }),
    );
  });
}
