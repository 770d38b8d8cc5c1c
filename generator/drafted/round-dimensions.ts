import { type Board, cheapest } from './board.js';
import { labelOf, readable } from './dimension-text.js';
import { extensionLine } from './linear-dimensions.js';
import type { Angular, Radial } from './part.js';
import type { PlacedView } from './placed-view.js';
import {
  add,
  arcPoints,
  boundsOf,
  distance,
  enters,
  heading,
  type Point,
  polar,
  range,
  rectangle,
  segmentsOf,
  step,
  stretches,
  sweep,
  times,
} from './plane.js';

type Label = ReturnType<typeof labelOf>;

/** ISO text stands on the leader's shoulder; ANSI text follows a short one. */
function shoulderOf(board: Board, label: Label, knee: Point, sign: number) {
  if (board.style.standard === 'ansi') {
    const toFirstLine =
      label.height > 2.5 * board.style.textHeightMm ? (label.height - board.style.textHeightMm) / 2 : 0;
    return { end: add(knee, [sign * 3.5, 0]), centre: add(knee, [sign * (4.8 + label.width / 2), -toFirstLine]) };
  }
  return {
    end: add(knee, [sign * (label.width + 2.5), 0]),
    centre: add(knee, [sign * (1.8 + label.width / 2), label.height / 2 + 1.1]),
  };
}

/** Swings and lengthens the leader until its text lies on clear paper, off the view if that is possible. */
function drawLeader(board: Board, placed: PlacedView, dimension: Radial) {
  const shape = placed.drawn(dimension.shape);
  const label = labelOf(board, dimension);
  const { left, bottom, right, top } = boundsOf(placed.body);
  const body = rectangle(left - 1, bottom - 1, right + 1, top + 1);
  const onShape = (angle: number) =>
    shape.type === 'circle' || sweep(shape.a0 + 5, angle) < sweep(shape.a0, shape.a1) - 10;
  const swings = [0, 8, -8, 16, -16, 24, -24].filter((swing) => swing === 0 || onShape(dimension.angle + swing));
  const choices = swings.flatMap((swing) =>
    range(14).map((index) => {
      const tip = add(shape.c, polar(dimension.angle + swing, shape.r));
      const back = polar(dimension.angle + swing, dimension.form === 'inside' ? -1 : 1);
      const knee = step(tip, back, 8 + 4 * index);
      const { end, centre } = shoulderOf(board, label, knee, Math.sign(back[0]) || 1);
      const outline = label.outline(centre, 0, 2.5);
      const onView = dimension.form !== 'inside' && segmentsOf(outline).some((side) => enters(side, body));
      const crowding = board.crowding(outline, segmentsOf([step(tip, back, 1), knee, end]));
      return { tip, back, knee, end, centre, cost: crowding + (onView ? 12 : 0) + index + Math.abs(swing) / 6 };
    }),
  );
  const { tip, back, knee, end, centre } = cheapest(choices);
  const across = dimension.form === 'across';
  const start = across ? step(tip, back, -2 * shape.r) : tip;
  board.stroke([start, knee, end]);
  board.arrow(start, back);
  if (across) board.arrow(tip, times(back, -1));
  label.write(centre, 0);
}

/** The line stops a little past the centre, and its text lies along it. */
function drawOneArrow(board: Board, placed: PlacedView, dimension: Radial) {
  const { c, r } = placed.drawn(dimension.shape);
  const label = labelOf(board, dimension);
  const [out, angle] = [polar(dimension.angle), readable(dimension.angle)];
  board.stroke([step(c, out, -r / 3), step(c, out, r)]);
  board.arrow(step(c, out, r), times(out, -1));
  label.write(add(step(c, out, r - 4.5 - label.width / 2), polar(angle + 90, label.height / 2 + 1.1)), angle);
}

export function drawRadial(board: Board, placed: PlacedView, dimension: Radial) {
  (dimension.form === 'one-arrow' ? drawOneArrow : drawLeader)(board, placed, dimension);
}

/** Draws the extension lines, and returns the rest of the work. */
export function beginAngular(board: Board, placed: PlacedView, dimension: Angular) {
  const { radiusMm } = dimension;
  const [vertex, a, b] = [dimension.vertex, dimension.a, dimension.b].map(placed.place);
  const from = heading(vertex, a);
  const turn = sweep(from, heading(vertex, b));
  const onArc = (angle: number, lift = 0) => add(vertex, polar(angle, radiusMm + lift));
  for (const leg of [a, b]) {
    if (distance(vertex, leg) < radiusMm) extensionLine(board, placed, leg, onArc(heading(vertex, leg)));
  }
  return () => {
    const label = labelOf(board, dimension);
    const level = board.style.standard === 'ansi';
    const choices = [0.5, 0.4, 0.6, 0.3, 0.7, 0.25, 0.75].flatMap((share, rank) => {
      const at = from + turn * share;
      const angle = level ? 0 : readable(at + 90);
      const clear = label.reach(angle, polar(at)) + 1.6;
      const fitsInArc = level && 2 * label.reach(0, polar(at + 90)) + 12 < (radiusMm * turn * Math.PI) / 180;
      const aboveIsOutside = level || Math.abs(sweep(angle + 90, at) - 180) > 90;
      return [fitsInArc ? 0 : aboveIsOutside ? clear : -clear - 0.6, clear + 0.5].map((lift, second) => {
        const centre = onArc(at, lift);
        return { centre, angle, cost: board.crowding(label.outline(centre, angle, 1.2)) + rank + 5 * second };
      });
    });
    const { centre, angle } = cheapest(choices);
    const text = label.outline(centre, angle, 0.9);
    const arc = arcPoints(vertex, radiusMm, from, turn);
    for (const piece of stretches(arc, (point) => !enters([point, point], text))) board.stroke(piece);
    const barbTurn = 90 / radiusMm;
    board.arrow(onArc(from), polar(from + 90 + barbTurn));
    board.arrow(onArc(from + turn), polar(from + turn - 90 - barbTurn));
    label.write(centre, angle);
  };
}
