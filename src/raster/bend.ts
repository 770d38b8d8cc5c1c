import type { Point } from '../geometry/point.js';
import type { Bend, Raster } from '../model/image.js';
import { blankRaster, sampleBilinear } from './raster.js';

/** The knot before a value, and how far it is from there to the next, from 0 to 1. */
function placeAmong(knots: number[], value: number): [number, number] {
  let i = 0;
  while (i < knots.length - 2 && knots[i + 1] <= value) i++;
  return [i, Math.min(1, Math.max(0, (value - knots[i]) / (knots[i + 1] - knots[i])))];
}

/** The four knots around a point, each with its weight. */
export function knotsAround({ xs, ys }: Pick<Bend, 'xs' | 'ys'>, { x, y }: Point): [knot: number, weight: number][] {
  const [[column, u], [row, v]] = [placeAmong(xs, x), placeAmong(ys, y)];
  const first = row * xs.length + column;
  return [
    [first, (1 - u) * (1 - v)],
    [first + 1, u * (1 - v)],
    [first + xs.length, (1 - u) * v],
    [first + xs.length + 1, u * v],
  ];
}

export function shiftAt(bend: Bend, p: Point): Point {
  const shift = { x: 0, y: 0 };
  for (const [knot, weight] of knotsAround(bend, p)) {
    shift.x += weight * bend.shifts[knot].x;
    shift.y += weight * bend.shifts[knot].y;
  }
  return shift;
}

/** A new raster whose points lead smoothly to the old one. `toSource` is asked every `step` pixels. */
export function remap(
  source: Raster,
  { width, height }: Pick<Raster, 'width' | 'height'>,
  toSource: (p: Point) => Point,
  { step = 16, outside = 0 } = {},
): Raster {
  const target = blankRaster(width, height, outside);
  const rowAt = (y: number): Point[] =>
    Array.from({ length: Math.ceil(width / step) + 1 }, (_, i) => toSource({ x: i * step + 0.5, y: y + 0.5 }));
  for (let top = 0, above = rowAt(0); top < height; top += step) {
    const below = rowAt(top + step);
    for (let y = top; y < Math.min(height, top + step); y++) {
      const t = (y - top) / step;
      for (let i = 0, x = 0; x < width; i++) {
        let u = above[i].x + t * (below[i].x - above[i].x);
        let v = above[i].y + t * (below[i].y - above[i].y);
        const du = (above[i + 1].x + t * (below[i + 1].x - above[i + 1].x) - u) / step;
        const dv = (above[i + 1].y + t * (below[i + 1].y - above[i + 1].y) - v) / step;
        for (const end = Math.min(width, x + step); x < end; x++, u += du, v += dv) {
          if (u >= 0 && v >= 0 && u < source.width && v < source.height)
            target.data[y * width + x] = sampleBilinear(source, u, v) + 0.5;
        }
      }
    }
    above = below;
  }
  return target;
}
