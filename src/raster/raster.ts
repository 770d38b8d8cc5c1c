import type { Raster } from '../model/image.js';

export function blankRaster(width: number, height: number, fill = 0): Raster {
  const data = new Uint8Array(width * height);
  return { width, height, data: fill ? data.fill(fill) : data };
}

/** The value at a point, interpolated between the four nearest pixel centres. The edge pixels continue outwards. */
export function sampleBilinear({ width, height, data }: Raster, x: number, y: number): number {
  const u = Math.min(Math.max(x - 0.5, 0), width - 1);
  const v = Math.min(Math.max(y - 0.5, 0), height - 1);
  const column = u | 0;
  const row = v | 0;
  const above = row * width + column;
  const below = row < height - 1 ? above + width : above;
  const right = column < width - 1 ? 1 : 0;
  const top = data[above] + (data[above + right] - data[above]) * (u - column);
  const bottom = data[below] + (data[below + right] - data[below]) * (u - column);
  return top + (bottom - top) * (v - row);
}

/** 1 where the grey value is below the level. */
export function threshold({ width, height, data }: Raster, level: number): Raster {
  const ink = new Uint8Array(data.length);
  for (let i = 0; i < data.length; i++) ink[i] = (data[i] - level) >>> 31;
  return { width, height, data: ink };
}
