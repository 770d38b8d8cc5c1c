import { polar } from '../geometry/point.js';
import type { Raster } from '../model/image.js';
import type { TextBox } from '../model/tracing.js';
import { sampleBilinear } from '../raster/raster.js';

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

/** Cuts a box out of a grey image and turns it upright, at `width` by `height` pixels. */
export function cutOut(grey: Raster, box: TextBox, width: number, height: number): Crop {
  const samples = Math.min(MOST_SAMPLES, Math.max(1, Math.round(box.height / height / 1.15)));
  const [across, down] = [box.width / width / samples, box.height / height / samples];
  const { x: cos, y: sin } = polar(box.angle);
  const ink = new Float32Array(width * height);
  for (let row = 0; row < height * samples; row++) {
    const [u, v] = [(across - box.width) / 2, (row + 0.5) * down - box.height / 2];
    let [x, y] = [box.centre.x + u * cos - v * sin, box.centre.y + u * sin + v * cos];
    for (let at = Math.floor(row / samples) * width, end = at + width; at < end; at++) {
      for (let sample = 0; sample < samples; sample++, x += across * cos, y += across * sin) {
        if (x >= 0 && y >= 0 && x < grey.width && y < grey.height) ink[at] += 255 - sampleBilinear(grey, x, y);
      }
    }
  }
  let darkest = FAINTEST_INK * 255 * samples * samples;
  for (let at = (height >> 2) * width, end = ink.length - at; at < end; at++) darkest = Math.max(darkest, ink[at]);
  for (let at = 0; at < ink.length; at++) ink[at] = Math.min(1, ink[at] / darkest);
  return { width, height, ink };
}
