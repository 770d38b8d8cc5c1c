import sharp, { type Sharp } from 'sharp';
import type { Matrix } from '../geometry/transform.js';
import type { ColourRaster, Raster } from '../model/image.js';
import { blankRaster, sampleBilinear } from './raster.js';
import { findRuns } from './runs.js';

// Sheets run side by side in worker processes, and no image is opened twice.
sharp.concurrency(1);
sharp.cache(false);

export { sharp };

/** The result of a sharp pipeline, in one channel. */
export async function toRaster(image: Sharp): Promise<Raster> {
  const { data, info } = await image.toColourspace('b-w').raw().toBuffer({ resolveWithObject: true });
  return { width: info.width, height: info.height, data: new Uint8Array(data.buffer, data.byteOffset, data.length) };
}

/** The same picture, edge to edge, in another number of pixels. */
export async function resize(raster: Raster, width: number, height: number): Promise<Raster> {
  if (width === raster.width && height === raster.height) return raster;
  if (width >= raster.width && height >= raster.height) return enlarge(raster, width, height);
  const raw = { width: raster.width, height: raster.height, channels: 1 as const };
  const image = sharp(raster.data, { raw, limitInputPixels: false });
  return toRaster(image.resize(width, height, { fit: 'fill', kernel: 'cubic' }));
}

export async function resizeColour(colour: ColourRaster, width: number, height: number): Promise<ColourRaster> {
  const raw = { width: colour.width, height: colour.height, channels: 3 as const };
  const image = sharp(colour.rgb, { raw, limitInputPixels: false }).resize(width, height, { fit: 'fill' });
  return { width, height, rgb: await image.raw().toBuffer() };
}

/** A Gaussian blur, with `sigma` in pixels. */
export function blur({ width, height, data }: Raster, sigma: number): Promise<Raster> {
  const image = sharp(data, { raw: { width, height, channels: 1 }, limitInputPixels: false });
  return toRaster(image.blur({ sigma, minAmplitude: 0.05 }));
}

const WEIGHT_BITS = 10;

/** For each new pixel, the four old ones around its centre and their Catmull-Rom weights. */
function cubicTaps(from: number, to: number): { at: Int32Array; weight: Int32Array } {
  const [at, weight] = [new Int32Array(4 * to), new Int32Array(4 * to)];
  for (let i = 0; i < to; i++) {
    const centre = ((i + 0.5) * from) / to - 0.5;
    for (let tap = 0; tap < 4; tap++) {
      const old = Math.floor(centre) - 1 + tap;
      const d = Math.abs(centre - old);
      const share = d < 1 ? 1 + d * d * (1.5 * d - 2.5) : 2 + d * (d * (2.5 - 0.5 * d) - 4);
      at[4 * i + tap] = Math.min(from - 1, Math.max(0, old));
      weight[4 * i + tap] = Math.round(share * 2 ** WEIGHT_BITS);
    }
  }
  return { at, weight };
}

const HALF_WEIGHT = 1 << (WEIGHT_BITS - 1);

function blend(a: number, b: number, c: number, d: number, weight: Int32Array, tap: number): number {
  const total = a * weight[tap] + b * weight[tap + 1] + c * weight[tap + 2] + d * weight[tap + 3];
  return Math.min(255, Math.max(0, (total + HALF_WEIGHT) >> WEIGHT_BITS));
}

/** Stretches the rows, and pads them to whole words. */
function widen(raster: Raster, width: number): Raster {
  const { at, weight } = cubicTaps(raster.width, width);
  const wide = blankRaster(4 * Math.ceil(width / 4), raster.height);
  const { data } = raster;
  // A new pixel between two old ones that are 0 is 0, so only those around a run need working out.
  const firstReaching = new Int32Array(raster.width + 2).fill(width);
  for (let x = width - 1; x >= 0; x--) firstReaching[at[4 * x + 2]] = x;
  const { count, row, start, end } = findRuns(raster);
  for (let run = 0; run < count; run++) {
    const first = row[run] * raster.width;
    const last = firstReaching[end[run] + 1];
    for (let x = start[run] > 1 ? firstReaching[start[run]] : 0; x < last; x++) {
      const tap = 4 * x;
      const b = data[first + at[tap + 1]];
      const c = data[first + at[tap + 2]];
      wide.data[row[run] * wide.width + x] =
        b === c && (b === 0 || b === 255)
          ? b
          : blend(data[first + at[tap]], b, c, data[first + at[tap + 3]], weight, tap);
    }
  }
  return wide;
}

/** Cubic enlargement that keeps pixel centres in place and hurries over bare paper. */
function enlarge(raster: Raster, width: number, height: number): Raster {
  const { data, width: stride } = widen(raster, width);
  const words = new Int32Array(data.buffer);
  const { at, weight } = cubicTaps(raster.height, height);
  const target = blankRaster(width, height);
  const line = new Uint8Array(stride);
  for (let y = 0; y < height; y++) {
    const a = at[4 * y] * stride;
    const b = at[4 * y + 1] * stride;
    const c = at[4 * y + 2] * stride;
    const d = at[4 * y + 3] * stride;
    line.set(data.subarray(b, b + stride));
    for (let w = b >> 2, v = c >> 2, end = (b + stride) >> 2; w < end; w++, v++) {
      const word = words[w];
      if (word === words[v] && (word === 0 || word === -1)) continue;
      const from = 4 * w - b;
      for (let x = from; x < from + 4; x++)
        line[x] = blend(data[a + x], data[b + x], data[c + x], data[d + x], weight, 4 * y);
    }
    target.data.set(line.subarray(0, width), y * width);
  }
  return target;
}

/** A new raster whose points lead through `toSource` to the old one. What lies outside the old one is 0. */
export function warp(source: Raster, toSource: Matrix, width: number, height: number): Raster {
  const target = blankRaster(width, height);
  const [a, b, c, d, e, f, g, h, i] = toSource;
  for (let y = 0.5, at = 0; y < height; y++) {
    for (let x = 0.5; x < width; x++, at++) {
      const w = 1 / (g * x + h * y + i);
      const u = (a * x + b * y + c) * w;
      const v = (d * x + e * y + f) * w;
      if (u >= 0 && v >= 0 && u < source.width && v < source.height)
        target.data[at] = sampleBilinear(source, u, v) + 0.5;
    }
  }
  return target;
}
