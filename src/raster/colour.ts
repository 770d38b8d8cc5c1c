import { median, quantile } from '../geometry/statistics.js';
import type { ColourRaster, Raster, Scan } from '../model/image.js';
import { blankRaster } from './raster.js';

/** Interleaved pixels: grey, or three colours. With two or four channels, the last is opacity. */
export interface Pixels {
  width: number;
  height: number;
  channels: number;
  /** Bytes from one row to the next, if rows are padded. */
  stride?: number;
  blueFirst?: boolean;
  data: Uint8Array;
}

/** Grey levels by which one colour alone may stand out before it counts. JPEG blurs colour, and stains are coloured. */
const COLOUR_SLACK = 40;
const SAMPLE_ROWS = 50;

/** Where some evenly spread pixels begin. */
function someOffsets({ width, height, channels, stride = width * channels }: Pixels): number[] {
  const offsets: number[] = [];
  for (let y = 0; y < height; y += Math.ceil(height / SAMPLE_ROWS)) {
    for (let x = (y % 7) % width; x < width; x += 7) offsets.push(y * stride + x * channels);
  }
  return offsets;
}

/** Lays the picture on white, or on black if it is light lines on nothing. In place. */
function layOnGround(pixels: Pixels): void {
  const { width, height, channels, stride = width * channels, data } = pixels;
  const alpha = channels - 1;
  const offsets = someOffsets(pixels);
  const opaque = offsets.filter((i) => data[i + alpha] > 127);
  const isLight = opaque.length > 0 && opaque.every((i) => data[i] > 200 && data[i + alpha - 1] > 200);
  const ground = isLight && opaque.length < offsets.length / 4 ? 0 : 255;
  for (let y = 0; y < height; y++) {
    for (let i = y * stride, last = i + width * channels; i < last; i += channels) {
      const opacity = data[i + alpha];
      if (opacity === 255) continue;
      for (let at = i; at < i + alpha; at++) data[at] = ground + ((data[at] - ground) * opacity) / 255;
    }
  }
}

function firstChannel({ width, height, channels, stride = width * channels, data }: Pixels): Raster {
  const grey = blankRaster(width, height);
  for (let y = 0; y < height; y++) {
    if (channels === 1) grey.data.set(data.subarray(y * stride, y * stride + width), y * width);
    else for (let x = 0; x < width; x++) grey.data[y * width + x] = data[y * stride + x * channels];
  }
  return grey;
}

/**
 * Brightness, except that a line which differs from the paper in one colour only, as yellow does from white or blue
 * from black, stands out as much as it does in that colour. Opacity is applied in place.
 */
export function toGrey(pixels: Pixels): Raster {
  const { width, height, channels, stride = width * channels, data } = pixels;
  if (channels % 2 === 0) layOnGround(pixels);
  if (channels < 3) return firstChannel(pixels);
  const offsets = someOffsets(pixels);
  const paper = [0, 1, 2].map((channel) => median(offsets.map((i) => data[i + channel])));
  const [first, last] = pixels.blueFirst ? [29, 77] : [77, 29];
  const level = (first * paper[0] + 150 * paper[1] + last * paper[2]) >> 8;
  // On dark paper, work on the negative.
  const flip = level < 128 ? 255 : 0;
  const [liftA, liftB, liftC] = paper.map((colour) => Math.max(0, (level ^ flip) - (colour ^ flip) + COLOUR_SLACK));
  const grey = blankRaster(width, height);
  const out = grey.data;
  for (let y = 0, at = 0; y < height; y++) {
    for (let i = y * stride, end = at + width; at < end; i += channels, at++) {
      const a = data[i] ^ flip;
      const b = data[i + 1] ^ flip;
      const c = data[i + 2] ^ flip;
      out[at] = Math.min((first * a + 150 * b + last * c) >> 8, a + liftA, b + liftB, c + liftC) ^ flip;
    }
  }
  return grey;
}

/** Every third pixel of every third row is looked at, and this many must differ in colour by so many levels. */
const [COLOUR_STEP, FEWEST_COLOURED, LEAST_CHROMA] = [3, 8, 30];

/** False for grey in three channels, for grey ink on tinted paper, and for light lines on a dark ground. */
function hasColour(pixels: Pixels): boolean {
  const { width, height, channels, stride = width * channels, data } = pixels;
  if (channels < 3) return false;
  const offsets = someOffsets(pixels);
  const paper = [0, 1, 2].map((channel) =>
    quantile(
      offsets.map((i) => data[i + channel]),
      0.75,
    ),
  );
  if (Math.min(...paper) < 110) return false;
  const [first, last] = [paper[1] / paper[0], paper[1] / paper[2]];
  for (let y = 0, found = 0; y < height; y += COLOUR_STEP) {
    for (
      let i = y * stride + (y % 2) * channels, end = y * stride + width * channels;
      i < end;
      i += COLOUR_STEP * channels
    ) {
      const a = first * data[i];
      const c = last * data[i + 2];
      const chroma = Math.max(a, data[i + 1], c) - Math.min(a, data[i + 1], c);
      if (chroma > LEAST_CHROMA && ++found >= FEWEST_COLOURED) return true;
    }
  }
  return false;
}

function toColour({ width, height, channels, stride = width * channels, blueFirst, data }: Pixels): ColourRaster {
  if (channels === 3 && stride === 3 * width && !blueFirst) return { width, height, rgb: data };
  const rgb = new Uint8Array(3 * width * height);
  const red = blueFirst ? 2 : 0;
  for (let y = 0, to = 0; y < height; y++) {
    for (let i = y * stride, end = i + width * channels; i < end; i += channels) {
      rgb[to++] = data[i + red];
      rgb[to++] = data[i + 1];
      rgb[to++] = data[i + 2 - red];
    }
  }
  return { width, height, rgb };
}

type Page = Pick<Scan, 'grey' | 'colour'>;

/** The picture in grey, and in colour too if it has any. */
export function pageOf(pixels: Pixels): Page {
  const grey = toGrey(pixels);
  return hasColour(pixels) ? { grey, colour: toColour(pixels) } : { grey };
}

/** The same for colour numbers, which it may overwrite. The palette has red, green and blue of each. */
export function pageOfPalette(numbers: Raster, palette: Uint8Array): Page {
  const { width, height, data } = numbers;
  const used = new Uint8Array(256);
  for (let i = 0; i < data.length; i++) used[data[i]] = 1;
  const isGrey = (n: number): boolean => palette[3 * n] === palette[3 * n + 1] && palette[3 * n] === palette[3 * n + 2];
  if (used.every((isUsed, number) => !isUsed || isGrey(number))) {
    for (let i = 0; i < data.length; i++) data[i] = palette[3 * data[i]];
    return { grey: numbers };
  }
  const rgb = new Uint8Array(3 * data.length);
  for (let i = 0; i < data.length; i++) for (let k = 0; k < 3; k++) rgb[3 * i + k] = palette[3 * data[i] + k];
  return pageOf({ width, height, channels: 3, data: rgb });
}
