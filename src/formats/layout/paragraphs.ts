import { dot, type Point, perp, polar, sub } from '../../geometry/point.js';
import type { Note } from '../../model/drawing.js';

/** In letter heights: the range of line pitches, how unevenly lines may lie, and the deepest indent. */
const [TIGHTEST, LOOSEST, UNEVEN, INDENT] = [1.2, 2.5, 0.3, 0.5];

/** Where a note starts, seen from another, in letter heights along it and down from it. */
export function offsetOf(from: Note, note: Note): Point {
  const [along, by] = [polar(from.angle), sub(note.at, from.at)];
  return { x: dot(by, along) / from.height, y: -dot(by, perp(along)) / from.height };
}

function continues(lines: Note[], note: Note): boolean {
  const [first, last] = [lines[0], lines[lines.length - 1]];
  const isAlike =
    note.layer === first.layer &&
    note.symbol === first.symbol &&
    Math.abs(note.angle - first.angle) < 0.02 &&
    Math.abs(Math.log(note.height / first.height)) < 0.2;
  const { y: pitch } = offsetOf({ ...first, at: last.at }, note);
  const isEven = lines.length < 2 || Math.abs(pitch - offsetOf(first, lines[1]).y) < UNEVEN;
  return isAlike && isEven && Math.abs(offsetOf(first, note).x) < INDENT && pitch > TIGHTEST && pitch < LOOSEST;
}

/** Gathers notes that stand flush left under each other, evenly spaced. Each of the others stands alone. */
export function paragraphsOf(notes: Note[]): Note[][] {
  const level = ({ at, angle }: Note): number => dot(at, perp(polar(angle)));
  const paragraphs: Note[][] = [];
  for (const note of notes.toSorted((p, q) => level(q) - level(p))) {
    const above = paragraphs.findLast((lines) => continues(lines, note));
    if (above) above.push(note);
    else paragraphs.push([note]);
  }
  return paragraphs;
}
