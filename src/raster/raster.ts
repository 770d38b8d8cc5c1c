import type { Box } from '../geometry/box.js';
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

/** The pixels four at a time, without the last few that fill no word. Undefined where the data is not aligned. */
export const wordsOf = (data: Uint8Array): Int32Array | undefined =>
  data.byteOffset % 4 ? undefined : new Int32Array(data.buffer, data.byteOffset, data.length >> 2);

/** Black for white. The target may be the source itself. */
export function negate(source: Raster, target: Raster = blankRaster(source.width, source.height)): Raster {
  const [from, to] = [wordsOf(source.data), wordsOf(target.data)];
  const done = from && to ? from.length : 0;
  if (from && to) for (let i = 0; i < done; i++) to[i] = ~from[i];
  for (let i = 4 * done; i < source.data.length; i++) target.data[i] = ~source.data[i];
  return target;
}

/** True when every pixel is black or white. */
export function isBilevel({ data }: Raster): boolean {
  const words = wordsOf(data) ?? new Int32Array(0);
  for (let i = 0; i < words.length; i++) {
    if (words[i] !== -1 && words[i] !== Math.imul(words[i] & 0x01010101, 255)) return false;
  }
  return data.subarray(4 * words.length).every((value) => value === 0 || value === 255);
}

/** Sets the pixels of a box, as far as it lies on the raster. */
export function fillBox({ width, height, data }: Raster, box: Box, value: number): void {
  const left = Math.min(width, Math.max(0, box.minX));
  const right = Math.max(left, Math.min(width, box.maxX));
  for (let y = Math.max(0, box.minY); y < Math.min(height, box.maxY); y++) {
    data.fill(value, y * width + left, y * width + right);
  }
}
