import type { Board } from './board.js';
import { boundsOf, closed, type Point, rectangle } from './plane.js';

/** The sheet, in the board's coordinates. */
export interface Page {
  corner: Point;
  width: number;
  height: number;
}

const BORDER_MM = 10;
const ROW_MM = 12;
const NOTE_PITCH_MM = 6;
const BLOCK_WIDTH_MM = 130;
/** Each cell's row from the bottom, and its left and right as shares of the block. */
const CELLS: Record<string, [row: number, left: number, right: number]> = {
  TITLE: [1, 0, 0.66],
  'DRAWING NO': [1, 0.66, 1],
  MATERIAL: [0, 0, 0.46],
  SCALE: [0, 0.46, 0.73],
  UNITS: [0, 0.73, 1],
};

/** Chooses paper around what is drawn, with room below for the title block and notes. A4 grows if it must. */
export function pageAround(board: Board, notes: string[]): Page {
  const { frame, paper } = board.style;
  const { left, bottom, right, top } = boundsOf(board.marks.flatMap((mark) => mark.points));
  const margin = frame ? BORDER_MM + 7 : 12;
  const noteWidth = Math.max(0, ...notes.map((note) => board.set(note, 3).width));
  const foot = Math.max(frame ? 2 * ROW_MM : 0, notes.length * (NOTE_PITCH_MM + 6));
  const [leastWidth, leastHeight] = paper === 'a4' ? [297, 210] : [0, 0];
  const width = Math.max(leastWidth, Math.max(right - left, noteWidth + (frame ? BLOCK_WIDTH_MM : 0)) + 2 * margin);
  const height = Math.max(leastHeight, top - bottom + foot + 2 * margin);
  return { corner: [(left + right - width) / 2, (bottom + top - foot - height) / 2], width, height };
}

export function drawFrame(board: Board, { corner: [x, y], width, height }: Page, titleBlock: Record<string, string>) {
  const [right, bottom] = [x + width - BORDER_MM, y + BORDER_MM];
  board.stroke(closed(rectangle(x + BORDER_MM, bottom, right, y + height - BORDER_MM)), board.thick);
  for (const [name, [row, ...shares]] of Object.entries(CELLS)) {
    const [from, to] = shares.map((share) => right - BLOCK_WIDTH_MM * (1 - share));
    const [floor, ceiling] = [bottom + row * ROW_MM, bottom + (row + 1) * ROW_MM];
    const heading = board.set(name, 2);
    board.stroke(
      [
        [from, floor],
        [from, ceiling],
      ],
      shares[0] === 0 ? board.thick : board.thin,
    );
    board.stroke(
      [
        [from, ceiling],
        [to, ceiling],
      ],
      row === 1 ? board.thick : board.thin,
    );
    board.write(heading, [from + 2 + heading.width / 2, ceiling - 2.5]);
    board.write(board.set(titleBlock[name], 3.5), [(from + to) / 2, floor + 4]);
  }
}

export function drawNotes(board: Board, { corner: [x, y] }: Page, notes: string[]) {
  notes.toReversed().forEach((note, line) => {
    const block = board.set(note, 3);
    board.write(block, [x + BORDER_MM + 5 + block.width / 2, y + BORDER_MM + 5 + line * NOTE_PITCH_MM]);
  });
}
