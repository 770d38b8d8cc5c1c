import { dot, type Point, perp, polar } from '../geometry/point.js';
import { groupBy, minBy, sum } from '../geometry/statistics.js';

/** A cell of the detector's map, with the chance that it lies in the core of a line. */
export interface Cell extends Point {
  weight: number;
}

/** In letter heights: the thickness of a core, and the length of the slices in which it is followed. */
const CORE_HEIGHT = 0.5;
const SLICE = 0.4;
/** In letter heights. A core that shifts by more than this goes on as another line, as `DIA` does after limits. */
const STEP = 0.33;
/** Slices. A shorter piece is the bridge between two lines. */
const SHORTEST_LINE = 3;

interface Placed {
  cell: Cell;
  slice: number;
  level: number;
}

const levelOf = (cells: Placed[]): number =>
  sum(cells.map(({ cell, level }) => cell.weight * level)) / sum(cells.map(({ cell }) => cell.weight));

/** A slice as thick as several cores is cut evenly. Stacked lines are a little over one letter height apart. */
function rowsOf(slice: Placed[]): Placed[][] {
  const levels = slice.map(({ level }) => level);
  const [top, bottom] = [Math.min(...levels), Math.max(...levels)];
  const count = 1 + Math.floor((bottom - top - CORE_HEIGHT) / 1.3 + 0.55);
  if (count < 2) return [slice];
  return [
    ...groupBy(slice, ({ level }) =>
      Math.min(count - 1, Math.floor(((level - top) / (bottom - top)) * count)),
    ).values(),
  ];
}

/** Parts the cores of lines that run into each other, by following each along `angle`. */
export function partCores(cells: Cell[], angle: number, height: number): Cell[][] {
  const along = polar(angle);
  const placed = cells
    .map((cell) => ({
      cell,
      slice: Math.floor(dot(cell, along) / height / SLICE),
      level: dot(cell, perp(along)) / height,
    }))
    .sort((a, b) => a.slice - b.slice);
  const lines: Placed[][][] = [];
  for (const row of [...groupBy(placed, ({ slice }) => slice).values()].flatMap(rowsOf)) {
    const shift = (line: Placed[][]): number => Math.abs(levelOf(line.slice(-8).flat()) - levelOf(row));
    const open = lines.filter((line) => row[0].slice - line[line.length - 1][0].slice <= 2 && shift(line) < STEP);
    const line = minBy(open, shift);
    if (line) line.push(row);
    else lines.push([row]);
  }
  return lines.filter((line) => line.length >= SHORTEST_LINE).map((line) => line.flat().map(({ cell }) => cell));
}
