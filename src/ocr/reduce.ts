import type { Box } from '../geometry/box.js';
import type { Raster } from '../model/image.js';
import { wordsOf } from '../raster/raster.js';
import type { Crop } from './crop.js';

/** Adds the ink of the pixels from `first` on to `columns`. Bare paper is crossed four pixels at a time. */
function addRow(data: Uint8Array, words: Int32Array, first: number, weight: number, columns: Float32Array): void {
  for (let at = first, end = first + columns.length; at < end; at++) {
    if ((at & 3) === 0) while (at + 4 < end && words[at >> 2] === -1) at += 4;
    columns[at - first] += (255 - data[at]) * weight;
  }
}

/** Shares out the columns among cells that are each `pitch` columns wide. */
function gather(columns: Float32Array, pitch: number, cells: Float32Array): void {
  for (let x = 0; x < columns.length; x++) {
    if (columns[x] === 0) continue;
    for (let cell = Math.floor(x / pitch); cell * pitch < x + 1; cell++) {
      cells[cell] += columns[x] * (Math.min(x + 1, (cell + 1) * pitch) - Math.max(x, cell * pitch));
    }
  }
}

/** The ink of a region, averaged over cells of `pitch` pixels. Paper is added to make both sizes multiples of `unit`. */
export function reduce({ data, width: stride }: Raster, region: Box, pitch: number, unit: number): Crop {
  const [columns, rows] = [new Float32Array(region.maxX - region.minX), region.maxY - region.minY];
  const [width, height] = [columns.length, rows].map((size) => unit * Math.ceil(size / pitch / unit));
  const ink = new Float32Array(width * height);
  const words = wordsOf(data) ?? new Int32Array(0);
  for (let row = 0; row < height; row++) {
    const [top, bottom] = [row * pitch, Math.min(rows, (row + 1) * pitch)];
    columns.fill(0);
    for (let y = Math.floor(top); y < bottom; y++) {
      const weight = Math.max(0, Math.min(y + 1, bottom) - Math.max(y, top)) / (255 * pitch * pitch);
      addRow(data, words, (region.minY + y) * stride + region.minX, weight, columns);
    }
    gather(columns, pitch, ink.subarray(row * width, (row + 1) * width));
  }
  return { width, height, ink };
}
