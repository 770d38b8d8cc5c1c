import { simplify } from '../../geometry/fit.js';
import type { Point } from '../../geometry/point.js';
import type { Raster } from '../../model/image.js';
import type { Gauge } from './gauge.js';

type Offset = [x: number, y: number];

/** The ink is looked at in cells of this share of the thin pen, and at least a pixel. */
const CELL = 0.7;
/** Cells. The outline follows an area into corners down to this radius. */
const BRUSH = 4;
/** Once round a cell, as steps between its corners. */
const SIDES: Offset[] = [
  [1, 0],
  [0, 1],
  [-1, 0],
  [0, -1],
];

function disc(radius: number, stride = 1): Offset[] {
  const offsets: Offset[] = [];
  const most = Math.floor(radius / stride) * stride;
  for (let y = -most; y <= most; y += stride) {
    for (let x = -most; x <= most; x += stride) if (Math.hypot(x, y) <= radius) offsets.push([x, y]);
  }
  return offsets;
}

/** The loops that part some cells from the rest, in cell corners. A cell is `y * columns + x`. */
function boundaries(cells: Set<number>, columns: number): Point[][] {
  const onward = new Map<number, number[]>();
  for (const cell of cells) {
    let corner = cell;
    for (const [dx, dy] of SIDES) {
      const next = corner + dy * columns + dx;
      if (!cells.has(cell - dx * columns + dy)) onward.set(corner, [...(onward.get(corner) ?? []), next]);
      corner = next;
    }
  }
  return [...onward.keys()].flatMap((start) => {
    const loop: Point[] = [];
    for (let at: number | undefined = start; at !== undefined; at = onward.get(at)?.pop()) {
      loop.push({ x: at % columns, y: Math.floor(at / columns) });
    }
    return loop.length > 4 * BRUSH ? [loop] : [];
  });
}

/** The outlines of ink too wide to have a centre line: a logo, a blackened section, a blot. */
export function solidAreas(ink: Raster, gauge: Gauge): Point[][] {
  const size = Math.max(1, Math.round(CELL * gauge.thin));
  // One spare column keeps the corners on the right apart from those on the left.
  const [columns, rows] = [Math.floor(ink.width / size) + 1, Math.floor(ink.height / size)];
  const isInk = (x: number, y: number): boolean =>
    x >= 0 && x < columns - 1 && y >= 0 && y < rows && ink.data[y * size * ink.width + x * size] > 0;
  const holds = (x: number, y: number, offsets: Offset[]): boolean =>
    offsets.every(([dx, dy]) => isInk(x + dx, y + dy));
  const radius = Math.max(BRUSH, (0.55 * gauge.reach) / size);
  const stride = Math.max(1, Math.floor(radius / 3));
  const [wide, narrow] = [disc(radius, stride), disc(Math.max(BRUSH, gauge.widestPen / size))];
  const [tried, solid] = [new Set<number>(), new Set<number>()];
  const spreadFrom = (seed: number): void => {
    const pending = [seed];
    tried.add(seed);
    for (let cell = pending.pop(); cell !== undefined; cell = pending.pop()) {
      const [x, y] = [cell % columns, Math.floor(cell / columns)];
      if (!holds(x, y, narrow)) continue;
      for (const [dx, dy] of narrow) solid.add(cell + dy * columns + dx);
      for (const [dx, dy] of SIDES) {
        const next = cell + 2 * (dy * columns + dx);
        if (!tried.has(next)) pending.push(next);
        tried.add(next);
      }
    }
  };
  for (let y = 0; y < rows; y += stride) {
    for (let x = 0; x < columns; x += stride) {
      if (isInk(x, y) && !solid.has(y * columns + x) && holds(x, y, wide)) spreadFrom(y * columns + x);
    }
  }
  return boundaries(solid, columns).map((loop) =>
    simplify(loop, 1.5).map((i) => ({ x: loop[i].x * size, y: loop[i].y * size })),
  );
}
