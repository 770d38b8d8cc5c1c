import { type Box, grow } from '../../geometry/box.js';
import { quantile } from '../../geometry/statistics.js';
import type { Raster } from '../../model/image.js';
import { erode } from '../../raster/morphology.js';
import { blankRaster } from '../../raster/raster.js';
import { labelComponents } from '../../raster/runs.js';

/** Cells along the page: one is about 2 mm wide on A4, and a patch is three or more each way. */
const CELLS = 150;
/** Shading is darker than this share of the paper, and stains are not. */
const SHADED = 0.7;

/** The wide patches of grey or black that lie clear of the edges of a page, as the faces of a rendered picture do. */
export function shadedPatches({ width, height, data }: Raster): Box[] {
  const cell = Math.max(6, Math.ceil(Math.max(width, height) / CELLS));
  const [columns, rows, aside] = [Math.floor(width / cell), Math.floor(height / cell), Math.floor(cell / 3)];
  if (Math.min(columns, rows) < 5) return [];
  const middleOf = (i: number): number =>
    (Math.floor(i / columns) * cell + (cell >> 1)) * width + (i % columns) * cell + (cell >> 1);
  const some = Array.from({ length: Math.ceil((columns * rows) / 17) }, (_, i) => data[middleOf(17 * i)]);
  const level = SHADED * quantile(some, 0.6);
  const offsets = [0, -aside, aside].flatMap((down) => [0, -aside, aside].map((across) => down * width + across));
  const dark = blankRaster(columns, rows);
  for (let i = 0; i < dark.data.length; i++) {
    const middle = middleOf(i);
    if (data[middle] < level && offsets.every((offset) => data[middle + offset] < level)) dark.data[i] = 1;
  }
  return labelComponents(erode(dark, 1))
    .components.map((core) => grow(core, 1))
    .filter(({ minX, minY, maxX, maxY }) => minX > 0 && minY > 0 && maxX < columns && maxY < rows)
    .map(({ minX, minY, maxX, maxY }) => ({
      minX: minX * cell,
      minY: minY * cell,
      maxX: maxX * cell,
      maxY: maxY * cell,
    }));
}
