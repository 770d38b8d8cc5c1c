import type { Annotation } from './part.js';
import {
  add,
  arcPoints,
  between,
  closed,
  leftOf,
  type Point,
  polar,
  rectangle,
  step,
  times,
  towards,
  turned,
} from './plane.js';

// Points belong to the view; offsets and sizes are mm on the paper.

export const caption =
  (at: Point, text: string): Annotation =>
  (board, place) =>
    board.write(board.set(text), place(at));

/** A thin line that is no edge: a break line, a thread root, the ring around a detail. */
export const thinLine =
  (points: Point[]): Annotation =>
  (board, place) =>
    board.stroke(points.map(place));

/** Stands on an upward face, or on one turned by `angle`. */
export const roughness =
  (at: Point, text: string, angle = 0): Annotation =>
  (board, place) => {
    const block = board.set(text, 2.5);
    const local = (point: Point) => add(place(at), turned(point, angle));
    const mark: Point[] = [
      [2.6, 4.5],
      [-2.6, 4.5],
      [0, 0],
      [5.4, 9.4],
      [7.4 + block.width, 9.4],
    ];
    board.stroke(mark.map(local));
    board.write(block, local([6.4 + block.width / 2, 7]), angle);
  };

/** A row of cells to the right of a leader that rises from `at`. */
export const toleranceFrame =
  (at: Point, riseMm: number, cells: string[]): Annotation =>
  (board, place) => {
    const tip = place(at);
    const y = tip[1] + riseMm;
    let x = tip[0] + 6;
    board.stroke([tip, [tip[0], y], [x, y]]);
    board.arrow(tip, [0, Math.sign(riseMm)]);
    for (const block of cells.map((cell) => board.set(cell))) {
      const width = Math.max(7, block.width + 3);
      board.stroke(closed(rectangle(x, y - 3.5, x + width, y + 3.5)));
      board.write(block, [x + width / 2, y]);
      x += width;
    }
  };

/** `side` is the heading away from the face. */
export const datum =
  (at: Point, side: number, letter: string): Annotation =>
  (board, place) => {
    const [foot, out] = [place(at), polar(side)];
    const [x, y] = step(foot, out, 10.5);
    board.fill([step(foot, leftOf(out), 1.8), step(foot, out, 3), step(foot, leftOf(out), -1.8)]);
    board.stroke([foot, step(foot, out, 7)]);
    board.stroke(closed(rectangle(x - 3.5, y - 3.5, x + 3.5, y + 3.5)));
    board.write(board.set(letter), [x, y]);
  };

export const balloon =
  (at: Point, offset: Point, item: string): Annotation =>
  (board, place) => {
    const radius = 5;
    const [tip, centre] = [place(at), add(place(at), offset)];
    board.terminator(tip, [1, 0], 'dot');
    board.stroke([tip, step(centre, towards(centre, tip), radius)]);
    board.stroke(arcPoints(centre, radius));
    board.write(board.set(item), centre);
  };

/** The ends of a cutting plane, seen towards the left of the way from `from` to `to`. */
export const sectionArrows =
  (from: Point, to: Point, letter: string): Annotation =>
  (board, place) => {
    const ends = [place(from), place(to)];
    const sight = leftOf(towards(ends[0], ends[1]));
    for (const end of ends) {
      const out = towards(between(ends[0], ends[1]), end);
      const tip = step(end, out, 4);
      board.stroke([end, step(end, out, 6)], 1.3 * board.thick);
      board.stroke([tip, step(tip, sight, -9)]);
      board.arrow(tip, times(sight, -1));
      board.write(board.set(letter, 5), step(step(tip, sight, -6), out, 5));
    }
  };

/** The two short strokes across the end of an axis that say the other half is left out. */
export const symmetryMark =
  (at: Point, axisAngle: number): Annotation =>
  (board, place) => {
    for (const shift of [-0.6, 0.6]) {
      const middle = add(place(at), polar(axisAngle, shift));
      board.stroke([-2, 2].map((reach) => add(middle, polar(axisAngle + 90, reach))));
    }
  };
