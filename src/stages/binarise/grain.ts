import { median, quantile } from '../../geometry/statistics.js';
import type { Raster } from '../../model/image.js';
import type { Sample } from '../../raster/lengthwise.js';
import { blur } from '../../raster/resample.js';
import type { Tones } from './contrast.js';

/** Dither is looked for in this many patches each way, of this many pixels. */
const [PATCHES, PATCH] = [12, 24];
/** In this share of them, dots must begin at more than this share of the pixels. Dirt is far sparser. */
const [DITHERED_SHARE, LEAST_DOTS] = [0.4, 0.012];
/** Pixels: wider marks are strokes or letters. */
const WIDEST_DOT = 4;

/** The widths of the dots of a patch, where nearly all is black or white and no mark is more than a dot. */
function dotsIn({ width, data }: Raster, left: number, top: number): number[] {
  const dots: number[] = [];
  let [grey, strokes] = [0, 0];
  for (let y = top; y < top + PATCH; y++) {
    for (let i = y * width + left, end = i + PATCH, run = 0; i < end; i++) {
      if (data[i] > 64 && data[i] < 192) grey++;
      if (data[i] < 128) run++;
      else if (run) {
        const isTall = data[i - 1 - WIDEST_DOT * width] < 128 && data[i - 1 - width] < 128 && data[i - 1 + width] < 128;
        if (run > WIDEST_DOT || isTall) strokes++;
        else dots.push(run);
        run = 0;
      }
    }
  }
  return grey < PATCH ** 2 / 10 && dots.length > Math.max(3 * strokes, LEAST_DOTS * PATCH ** 2) ? dots : [];
}

/** For a page whose paper is rendered as a screen of dots, the blur in pixels that makes it grey again. Otherwise 0. */
export function screenBlur(grey: Raster): number {
  if (Math.min(grey.width, grey.height) < PATCHES * PATCH) return 0;
  const at = (i: number, side: number): number => Math.floor(((i + 0.5) * side) / PATCHES - PATCH / 2);
  const patches = Array.from({ length: PATCHES ** 2 }, (_, i) =>
    dotsIn(grey, at(i % PATCHES, grey.width), at(Math.floor(i / PATCHES), grey.height)),
  ).filter((dots) => dots.length > 0);
  return patches.length > DITHERED_SHARE * PATCHES ** 2 ? 0.7 + 0.6 * median(patches.flat()) : 0;
}

/** A stroke is followed for this many pixels each way. */
const STRETCH = 12;
/** Along a pen's line the darkness changes by less than this share within two pixels. Along a pencil's it does not. */
const SMOOTH = 0.14;

/** Whether the strokes are broken up by the tooth of the paper. */
export function isGrainy({ data }: Raster, samples: Sample[], { ink }: Tones): boolean {
  const roughness = samples.flatMap(({ cuts, view }) =>
    cuts.flatMap(({ index, peak }) => {
      if (peak < ink / 2) return [];
      let [before, after, change] = [0, 0, 0];
      for (let k = 1; k <= STRETCH; k++) {
        const i = index + k * view.alongStep;
        before += data[index - k * view.alongStep];
        after += data[i];
        change += Math.abs(data[i] - data[i - 2 * view.alongStep]);
      }
      return Math.min(before, after) > 0.55 * STRETCH * peak ? [change / after] : [];
    }),
  );
  return roughness.length >= 50 && median(roughness) > SMOOTH;
}

/** In pixels: about half a thin pen in a photograph of a whole sheet. */
const NOISE_BLUR = 1.2;
/** The level that the best lit paper is brought to. */
const WELL_LIT = 235;

/** A photograph that was taken in poor light, brightened and with less noise. */
export async function denoised(grey: Raster): Promise<Raster> {
  const step = Math.floor(grey.data.length / 20_000) | 1;
  const some = Uint8Array.from({ length: grey.data.length / step }, (_, i) => grey.data[i * step]);
  const gain = Math.max(1, WELL_LIT / Math.max(1, quantile(some, 0.99)));
  return blur({ ...grey, data: grey.data.map((value) => Math.min(255, gain * value)) }, NOISE_BLUR);
}
