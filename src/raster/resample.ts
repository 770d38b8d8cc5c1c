import sharp, { type Sharp } from 'sharp';
import type { Matrix } from '../geometry/transform.js';
import type { Raster } from '../model/image.js';
import { blankRaster, sampleBilinear } from './raster.js';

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

/** Cubic enlargement. sharp's own shifts the picture by a part of a pixel, and spends as long on zeros as on ink. */
function enlarge(raster: Raster, width: number, height: number): Raster {
  const [across, down] = [cubicTaps(raster.width, width), cubicTaps(raster.height, height)];
  const target = new Uint8ClampedArray(width * height);
  const line = new Int32Array(raster.width);
  const { data } = raster;
  for (let y = 0; y < height; y++) {
    const [a, b, c, d] = down.at.subarray(4 * y, 4 * y + 4).map((row) => row * raster.width);
    const [wa, wb, wc, wd] = down.weight.subarray(4 * y, 4 * y + 4);
    for (let x = 0; x < line.length; x++) {
      line[x] = wa * data[a + x] + wb * data[b + x] + wc * data[c + x] + wd * data[d + x];
    }
    const { at, weight } = across;
    for (let x = 0, tap = 0; x < width; x++, tap += 4) {
      const inner = weight[tap + 1] * line[at[tap + 1]] + weight[tap + 2] * line[at[tap + 2]];
      if (inner <= 0) continue;
      const outer = weight[tap] * line[at[tap]] + weight[tap + 3] * line[at[tap + 3]];
      target[y * width + x] = (inner + outer) / 2 ** (2 * WEIGHT_BITS);
    }
  }
  return { width, height, data: new Uint8Array(target.buffer) };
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
