import type { Raster } from '../model/image.js';
import { blankRaster, negate } from './raster.js';

/** The greatest value within `reach` along each row, written transposed so that a second call does the columns. */
function spreadRows({ width, height, data }: Raster, reach: number): Raster {
  const turned = blankRaster(height, width);
  for (let y = 0; y < height; y++) {
    const first = y * width;
    for (let x = 0; x < width; x++) {
      let most = 0;
      for (let i = first + Math.max(0, x - reach), last = first + Math.min(width - 1, x + reach); i <= last; i++) {
        const less = most - data[i];
        most -= less & (less >> 31);
      }
      turned.data[x * height + y] = most;
    }
  }
  return turned;
}

/** Each pixel takes the greatest value of the square around it. The cost grows with `reach`: it is for coarse grids. */
export const dilate = (raster: Raster, reach: number): Raster => spreadRows(spreadRows(raster, reach), reach);

/** Each pixel takes the least value of the square around it. */
export const erode = (raster: Raster, reach: number): Raster => negate(dilate(negate(raster), reach));
