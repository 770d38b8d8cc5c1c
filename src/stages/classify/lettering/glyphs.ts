import { type Box, boxAround } from '../../../geometry/box.js';
import { distance, dot, lerp, type Point, perp, polar } from '../../../geometry/point.js';
import { distanceTo, type Line, lengthOf } from '../../../geometry/shape.js';
import type { Raster } from '../../../model/image.js';
import type { Tracing } from '../../../model/tracing.js';
import { labelComponents } from '../../../raster/runs.js';
import { indexOf } from '../marks.js';

/** Text heights: no letter is taller than this, and no blot of letters that touch is longer. */
const [TALLEST, LONGEST] = [5.5, 12];
/** In pixels: what the tracer may have missed of a line's width, on each side. */
const FRINGE = 1.5;

/** Lines that are too long to be part of a letter, and the walls between two such lines. */
function rulesOf({ strokes }: Tracing, textHeight: number): { shape: Line; width: number }[] {
  const lines = strokes.flatMap(({ shape, width }) => (shape.type === 'line' ? [{ shape, width }] : []));
  const long = lines.filter(({ shape }) => lengthOf(shape) > TALLEST * textHeight);
  const index = indexOf(long);
  const isOnRule = (end: Point): boolean =>
    index.near(end, textHeight / 4).some(({ shape, width }) => distanceTo(shape, end) < width + FRINGE);
  return lines.filter(
    ({ shape }) =>
      lengthOf(shape) > TALLEST * textHeight ||
      (lengthOf(shape) > textHeight && isOnRule(shape.a) && isOnRule(shape.b)),
  );
}

function erase({ width, height, data }: Raster, { a, b }: Line, reach: number): void {
  const steps = Math.ceil(distance(a, b) / reach);
  for (let i = 0; i <= steps; i++) {
    const { x, y } = lerp(a, b, i / steps);
    const [left, right] = [Math.max(0, Math.round(x - reach)), Math.min(width, Math.round(x + reach))];
    for (let row = Math.max(0, Math.round(y - reach)); row < Math.min(height, Math.round(y + reach)); row++)
      data.fill(0, row * width + left, row * width + right);
  }
}

/** The blots of ink that are small enough to be letters, as boxes in a frame whose x runs along `angle`. */
export function glyphsOf(tracing: Tracing, angle: number, textHeight: number): Box[] {
  const ink = { ...tracing.bitmap.ink, data: tracing.bitmap.ink.data.slice() };
  for (const { shape, width } of rulesOf(tracing, textHeight)) erase(ink, shape, width / 2 + FRINGE);
  const { components, runs, next } = labelComponents(ink);
  const [along, down] = [polar(angle), perp(polar(angle))];
  return components
    .filter(({ minX, maxX, minY, maxY, area }) => area > 4 && Math.max(maxX - minX, maxY - minY) < LONGEST * textHeight)
    .map(({ firstRun }) => {
      const ends: Point[] = [];
      for (let run = firstRun; run >= 0; run = next[run])
        ends.push({ x: runs.start[run], y: runs.row[run] }, { x: runs.end[run], y: runs.row[run] + 1 });
      return boxAround(ends.map((p) => ({ x: dot(p, along), y: dot(p, down) })));
    })
    .filter(({ minY, maxY }) => maxY - minY < TALLEST * textHeight);
}
