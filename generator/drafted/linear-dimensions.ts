import { ARROW_MM, type Board, cheapest, DASHES } from './board.js';
import { labelOf, readable } from './dimension-text.js';
import type { Linear, Ordinate } from './part.js';
import type { PlacedView } from './placed-view.js';
import {
  cross,
  distance,
  dot,
  heading,
  minus,
  type Point,
  polar,
  range,
  type Segment,
  step,
  times,
  towards,
} from './plane.js';

const EXTENSION_GAP_MM = 1.3;
const EXTENSION_OVERRUN_MM = 2;
/** Between ISO text and its line, and at the ends of any text. */
const TEXT_GAP_MM = 1.1;

/** Draws an extension line. It takes over from a centre line at that line's end. */
export function extensionLine(board: Board, placed: PlacedView, from: Point, foot: Point) {
  const length = distance(from, foot);
  if (length < 1) return;
  const direction = towards(from, foot);
  const offsetsOf = (ends: Point[]) => ends.map((end) => minus(end, from));
  const axisEnds = placed.shapes
    .flatMap((shape) => (shape.type === 'line' && shape.layer === 'CENTER' ? [offsetsOf([shape.a, shape.b])] : []))
    .filter((ends) => ends.every((end) => Math.abs(cross(direction, end)) < 0.3))
    .map((ends) => ends.map((end) => dot(end, direction)))
    .filter((ends) => Math.min(...ends) <= 0);
  const start = Math.max(0, ...axisEnds.flat()) + (board.style.extensionGap ? EXTENSION_GAP_MM : 0);
  if (start < length) board.stroke([step(from, direction, start), step(foot, direction, EXTENSION_OVERRUN_MM)]);
}

/** How far out a row of dimensions lies. Level text beside a view needs wide rows. */
function levelOfRow(board: Board, placed: PlacedView, side: number, row: number) {
  const wide = board.style.standard === 'ansi' && side % 180 === 0;
  const edge = Math.max(...placed.body.map((point) => dot(point, polar(side))));
  return edge + (wide ? 14 * row : 3 + 8.5 * row);
}

const footOf = (point: Point, out: Point, level: number) => step(point, out, level - dot(point, out));

/** Tries the text along the line: in the middle, to either side of it, and beyond each end. */
function placeText(board: Board, dimension: Linear, [start, end]: Segment) {
  const label = labelOf(board, dimension);
  const [length, direction] = [distance(start, end), towards(start, end)];
  const inLine = board.style.standard === 'ansi';
  const angle = inLine ? 0 : readable(heading(start, end));
  const lift = polar(angle + 90, inLine ? 0 : label.height / 2 + TEXT_GAP_MM);
  const half = label.reach(angle, direction) + TEXT_GAP_MM;
  const slack = length / 2 - half - (inLine ? ARROW_MM + 0.5 : 0);
  const shifts = range(41).map((index) => Math.ceil(index / 2) * (index % 2 ? 1.5 : -1.5));
  const inside = shifts.filter((shift) => Math.abs(shift) <= slack).map((shift) => length / 2 + shift);
  const outside = [2, 5, 9, 14].flatMap((gap) => [length + ARROW_MM + gap + half, -ARROW_MM - gap - half]);
  const running = dimension.ends?.[0] === 'origin';
  const places = running
    ? [length - half - ARROW_MM]
    : [...inside, ...(slack < 0 && length > 2 * half ? [length / 2] : []), ...outside];
  const choices = places.map((along, rank) => {
    const onLine = step(start, direction, along);
    const centre = step(onLine, lift, 1);
    const tail: Segment[] = along < 0 || along > length ? [[along < 0 ? start : end, onLine]] : [];
    return { along, centre, cost: board.crowding(label.outline(centre, angle), tail) + rank / 10 };
  });
  const { along, centre } = cheapest(choices);
  label.write(centre, angle);
  return { from: along - half, to: along + half, inLine, squeezed: inLine && slack < 0 && along > 0 && along < length };
}

function finishLinear(board: Board, dimension: Linear, line: Segment) {
  const [start, end] = line;
  const [length, direction] = [distance(start, end), towards(start, end)];
  const { terminator } = board.style;
  const ends = dimension.ends ?? [terminator, terminator];
  const text = placeText(board, dimension, line);
  const pointed = ends.some((kind) => kind === 'filled' || kind === 'open');
  const outside = pointed && (length < 2 * ARROW_MM + 2 || text.squeezed);
  const tail = outside ? ARROW_MM + 2.5 : terminator === 'tick' ? 1.5 : 0;
  const [first, last] = [Math.min(-tail, text.from), Math.max(length + tail, text.to)];
  let spans = text.inLine
    ? [
        [first, text.from],
        [text.to, last],
      ]
    : [[first, last]];
  if (text.squeezed && outside)
    spans = [
      [first, 0],
      [length, last],
    ];
  for (const span of spans.filter(([from, to]) => to > from)) {
    board.stroke(
      span.map((along) => step(start, direction, along)),
      board.thin,
      dimension.dashed ? DASHES.hidden : undefined,
    );
  }
  board.terminator(start, times(direction, outside ? -1 : 1), ends[0]);
  board.terminator(end, times(direction, outside ? 1 : -1), ends[1]);
}

/** Draws the extension lines, and returns the rest of the work: text is placed once all of them are known. */
export function beginLinear(board: Board, placed: PlacedView, dimension: Linear) {
  const { side, row = 1, offsetMm } = dimension;
  const out = polar(side);
  const [a, b] = [dimension.a, dimension.b].map(placed.place);
  const level =
    offsetMm !== undefined || row === 0 ? dot(a, out) + (offsetMm ?? 0) : levelOfRow(board, placed, side, row);
  const line: Segment = [footOf(a, out, level), footOf(b, out, level)];
  extensionLine(board, placed, a, line[0]);
  extensionLine(board, placed, b, line[1]);
  board.planned.add(line);
  return () => {
    board.planned.delete(line);
    finishLinear(board, dimension, line);
  };
}

export function drawOrdinate(board: Board, placed: PlacedView, dimension: Ordinate) {
  const out = polar(dimension.side);
  const from = placed.place(dimension.a);
  const foot = footOf(from, out, levelOfRow(board, placed, dimension.side, 0.7));
  const label = labelOf(board, dimension);
  extensionLine(board, placed, from, foot);
  label.write(step(foot, out, EXTENSION_OVERRUN_MM + TEXT_GAP_MM + label.width / 2), readable(dimension.side));
}
