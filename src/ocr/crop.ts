import { type Point, polar } from '../geometry/point.js';
import type { Raster } from '../model/image.js';
import type { TextBox } from '../model/tracing.js';

/** An upright picture in which paper is 0 and the darkest ink of the lettering is 1. */
export interface Crop {
  width: number;
  height: number;
  ink: Float32Array;
}

/** Ink fainter than this share of black is not darkened further, or bare paper would turn into noise. */
const FAINTEST_INK = 0.3;
/** Samples across one pixel of a crop. More than this adds nothing, since large letters have broad strokes. */
const MOST_SAMPLES = 3;

/** Adds `samples` interpolated samples of ink to each cell, along a ray in pixel indices. Off the sheet is paper. */
function addRay(grey: Raster, start: Point, stride: Point, samples: number, cells: Float32Array): void {
  const { width, height, data } = grey;
  for (let cell = 0, x = start.x, y = start.y; cell < cells.length; cell++) {
    let total = 0;
    for (let sample = 0; sample < samples; sample++, x += stride.x, y += stride.y) {
      if (!(x >= 0 && y >= 0 && x < width - 1 && y < height - 1)) continue;
      const at = (y | 0) * width + (x | 0);
      const top = data[at] + (data[at + 1] - data[at]) * (x - (x | 0));
      const bottom = data[at + width] + (data[at + width + 1] - data[at + width]) * (x - (x | 0));
      total += 255 - top - (bottom - top) * (y - (y | 0));
    }
    cells[cell] += total;
  }
}

/** Cuts a box out of a grey image and turns it upright, at `width` by `height` pixels. */
export function cutOut(grey: Raster, box: TextBox, width: number, height: number): Crop {
  const samples = Math.min(MOST_SAMPLES, Math.max(1, Math.round(box.height / height / 1.3)));
  const [across, down] = [box.width / width / samples, box.height / height / samples];
  const { x: cos, y: sin } = polar(box.angle);
  const ink = new Float32Array(width * height);
  for (let row = 0; row < height * samples; row++) {
    const [u, v] = [(across - box.width) / 2, (row + 0.5) * down - box.height / 2];
    const start = { x: box.centre.x + u * cos - v * sin - 0.5, y: box.centre.y + u * sin + v * cos - 0.5 };
    const first = Math.floor(row / samples) * width;
    addRay(grey, start, { x: across * cos, y: across * sin }, samples, ink.subarray(first, first + width));
  }
  let darkest = FAINTEST_INK * 255 * samples * samples;
  for (let at = (height >> 2) * width, end = ink.length - at; at < end; at++) darkest = Math.max(darkest, ink[at]);
  for (let at = 0; at < ink.length; at++) ink[at] = Math.min(1, ink[at] / darkest);
  return { width, height, ink };
}
