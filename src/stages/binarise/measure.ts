import { boxCentre, grow } from '../../geometry/box.js';
import type { Point } from '../../geometry/point.js';
import { spatialIndex } from '../../geometry/spatial-index.js';
import { sum, weightedQuantile } from '../../geometry/statistics.js';
import type { Bitmap, Raster } from '../../model/image.js';
import { type Component, type Runs, spreadPixels } from '../../raster/runs.js';

export type Pens = Bitmap['pens'];
type Weighted = readonly [value: number, weight: number];

const PEN_SAMPLES = 5000;
/** Pixels: no pen is wider, and a stroke need not be followed further to know that it is long. */
const LONGEST_CHORD = 80;

/** The frame, the title block and the small print have pens and lettering of their own: the middle has more say. */
function sayAt({ x, y }: Point, { width, height }: Raster): number {
  const outwards = Math.max(Math.abs(x / width - 0.5), Math.abs(y / height - 0.5));
  return outwards > 0.41 ? 0.1 : outwards > 0.3 ? 0.3 : 1;
}

/** The length of ink through pixel `i`, along `step`. Pale pixels at the ends count in part. */
function chord(data: Uint8Array, i: number, step: number, level: number): number {
  let total = data[i];
  let peak = data[i];
  for (let way = step, side = 0; side < 2; way = -way, side++) {
    for (let at = i + way, n = 0; n < LONGEST_CHORD && at >= 0 && at < data.length; at += way, n++) {
      total += data[at];
      peak = Math.max(peak, data[at]);
      if (data[at] < level) break;
    }
  }
  return total / peak;
}

/** Stroke widths, each weighted by the length of stroke that it stands for. */
function strokeWidths(cover: Raster, runs: Runs, level: number): Weighted[] {
  const { width, data } = cover;
  const all: Weighted[] = [];
  const ruled: Weighted[] = [];
  for (const { x, y } of spreadPixels(runs, PEN_SAMPLES)) {
    const across = chord(data, y * width + x, 1, level);
    const down = chord(data, y * width + x, width, level);
    const isRuled = Math.max(across, down) > 6 * Math.min(across, down);
    const pen = isRuled ? Math.min(across, down) : (across * down) / Math.hypot(across, down);
    const sample = [pen, sayAt({ x, y }, cover) / pen] as const;
    all.push(sample);
    if (isRuled) ruled.push(sample);
  }
  return ruled.length > 0.25 * all.length ? ruled : all;
}

/** The thick pen is from this many to this many thin pens wide, and draws at least this share of the length. */
const [THICK_FROM, THICK_TO, THICK_SHARE] = [1.45, 6, 0.06];

/** `runs` are those of the pixels of `cover` from `level` up. */
export function measurePens(cover: Raster, runs: Runs, level: number): Pens {
  const widths = strokeWidths(cover, runs, level);
  const between = (from: number, to: number): Weighted[] => widths.filter(([pen]) => pen >= from && pen <= to);
  const lowestPeak = (samples: Weighted[], share: number): number => {
    const near = weightedQuantile(samples, share);
    return weightedQuantile(between(near / 1.35, near * 1.35), 0.5);
  };
  const weight = (samples: Weighted[]): number => sum(samples.map(([, length]) => length));
  const thin = lowestPeak(widths, 0.2) || 1;
  const wider = between(THICK_FROM * thin, THICK_TO * thin);
  return { thin, thick: weight(wider) > THICK_SHARE * weight(widths) ? lowestPeak(wider, 0.4) : thin };
}

/** The usual height of lettering in thin pens, for a sheet that has none. */
const USUAL_TEXT_PENS = 11;

/** The height of two marks that stand side by side as letters do, in a row or in a column; otherwise 0. */
function pairHeight(a: Component, b: Component): number {
  const rows = [a.minY, a.maxY, b.minY, b.maxY];
  const columns = [a.minX, a.maxX, b.minX, b.maxX];
  const asLetters = ([top, foot, otherTop, otherFoot]: number[], [left, right, otherLeft]: number[]): number => {
    const height = foot - top;
    const level = Math.abs(top - otherTop) < 0.2 * height && Math.abs(foot - otherFoot) < 0.2 * height;
    const upright = right - left < 1.1 * height && right - left > 0.35 * height;
    return level && upright && otherLeft > (left + right) / 2 && otherLeft - right < 0.6 * height ? height : 0;
  };
  return asLetters(rows, columns) || asLetters(columns, rows);
}

/** Lettering is rarely finer than this. Larger marks that stand in pairs are holes, or the lines of dimensions. */
const TALLEST_TEXT_PENS = 48;
const MOST_LETTERS = 20_000;

export function measureTextHeight(page: Raster, components: Component[], { thin }: Pens): number {
  const sizeOf = (mark: Component): number => Math.max(mark.maxX - mark.minX, mark.maxY - mark.minY);
  const letters = components
    .filter((mark) => sizeOf(mark) >= Math.max(5, 3.5 * thin) && sizeOf(mark) <= TALLEST_TEXT_PENS * thin)
    .slice(0, MOST_LETTERS);
  const index = spatialIndex(letters, (letter) => letter);
  const heights = letters.flatMap((letter): Weighted[] => {
    const height = Math.max(...index.within(grow(letter, sizeOf(letter))).map((next) => pairHeight(letter, next)));
    // Small print has many letters and little to say, so each letter counts by its size, up to the usual one.
    return height ? [[height, Math.min(height, USUAL_TEXT_PENS * thin) * sayAt(boxCentre(letter), page)]] : [];
  });
  return heights.length >= 2 ? weightedQuantile(heights, 0.6) : USUAL_TEXT_PENS * thin;
}
