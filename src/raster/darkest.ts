import type { Box } from '../geometry/box.js';
import type { Raster } from '../model/image.js';

/** On a drawn page, even the palest hairline is darker than this. */
export const MARKED = 235;

/** The darkest pixel in a box. Beyond the page is paper. */
export function darkestIn({ width, height, data }: Raster, box: Box): number {
  let darkest = 255;
  const [left, right] = [Math.max(0, Math.floor(box.minX)), Math.min(width - 1, Math.floor(box.maxX))];
  for (let y = Math.max(0, Math.floor(box.minY)); y <= Math.min(height - 1, box.maxY); y++)
    for (let x = left; x <= right; x++) darkest = Math.min(darkest, data[y * width + x]);
  return darkest;
}
