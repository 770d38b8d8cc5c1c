import type { Point } from '../../geometry/point.js';
import { median } from '../../geometry/statistics.js';
import type { Raster } from '../../model/image.js';
import { dilate, erode } from '../../raster/morphology.js';
import { blankRaster } from '../../raster/raster.js';

/** The brightness of the page in square cells, as it would be without its strokes. */
export interface PaperMap {
  /** The side of a cell, in pixels. */
  cell: number;
  levels: Raster;
}

/** Polarity is put to the vote at about this many places. */
const POLARITY_PLACES = 60_000;
/** Grey levels by which a stroke must stand out from both its sides to have a vote. */
const POLARITY_CONTRAST = 24;
/** With no clearer majority than this, the ground is whichever of light and dark there is more of. */
const FEWEST_VOTES = 20;

/** How many places lie on a light or a dark stroke, and how many more are bright than not. */
export function polarityVotes(
  { width, height, data }: Raster,
  hasVote?: (p: Point) => boolean,
): Record<'light' | 'dark' | 'bright', number> {
  const step = Math.max(1, Math.round(Math.sqrt((width * height) / POLARITY_PLACES)));
  const reach = Math.max(5, Math.round(Math.max(width, height) / 250));
  let light = 0;
  let dark = 0;
  let bright = 0;
  for (let y = reach; y < height - reach; y += step) {
    for (let x = reach + (y % step); x < width - reach; x += step) {
      if (hasVote && !hasVote({ x, y })) continue;
      const i = y * width + x;
      bright += data[i] < 128 ? -1 : 1;
      for (let away = reach, turn = 0; turn < 2; away *= width, turn++) {
        const before = data[i] - data[i - away];
        const after = data[i] - data[i + away];
        if (Math.min(before, after) > POLARITY_CONTRAST) light++;
        if (Math.max(before, after) < -POLARITY_CONTRAST) dark++;
      }
    }
  }
  return { light, dark, bright };
}

/**
 * True for light lines on a dark ground. The ground is what most of the page is, and strokes differ from it in one
 * direction only, so a wide dark border or a plain table under the sheet does not sway the answer.
 */
export function isNegative(grey: Raster): boolean {
  const { light, dark, bright } = polarityVotes(grey);
  const isClear = Math.abs(light - dark) > FEWEST_VOTES + 0.2 * (light + dark);
  return isClear ? light > dark : bright < 0;
}

/** A cell is about 0.7 mm on A4, within these bounds in pixels. */
const CELLS_ALONG_PAGE = 440;
const [SMALLEST_CELL, LARGEST_CELL] = [4, 16];
/** Marks up to twice this many cells wide are ink. Wider ones are stains or shade. */
const INK_REACH = 2;

/** Each cell takes the mean of the brighter ones among nine samples. */
export function mapPaper({ width, height, data }: Raster): PaperMap {
  const fitting = Math.round(Math.max(width, height) / CELLS_ALONG_PAGE);
  const cell = Math.min(LARGEST_CELL, Math.max(SMALLEST_CELL, fitting));
  const levels = blankRaster(Math.ceil(width / cell), Math.ceil(height / cell));
  const places = (count: number, size: number): Int32Array =>
    Int32Array.from({ length: 3 * count }, (_, i) => Math.min(size - 1, ((i + 0.5) * cell) / 3));
  const [xs, ys] = [places(levels.width, width), places(levels.height, height)];
  const samples = new Int32Array(9);
  for (let row = 0, at = 0; row < levels.height; row++) {
    for (let column = 0; column < levels.width; column++) {
      for (let j = 0; j < 3; j++) {
        const first = ys[3 * row + j] * width;
        for (let i = 0; i < 3; i++) samples[3 * j + i] = data[first + xs[3 * column + i]];
      }
      levels.data[at++] = brightMean(samples);
    }
  }
  return { cell, levels: erode(dilate(levels, INK_REACH), INK_REACH) };
}

/** The mean of the samples within an eighth of the brightest. */
function brightMean(samples: Int32Array): number {
  let most = 0;
  for (let i = 0; i < samples.length; i++) {
    const less = most - samples[i];
    most -= less & (less >> 31);
  }
  let total = 0;
  let count = 0;
  for (let i = 0; i < samples.length; i++) {
    if (samples[i] < most - (most >> 3)) continue;
    total += samples[i];
    count++;
  }
  return total / count;
}

/** Below this share of the usual paper level, a wide mark is solid ink or a border, and no stain. */
const DARKEST_STAIN = 0.36;

/** The paper as it would be without solid ink either. Stains are drawn a cell too large, so that their rims leave no line. */
function barePaper(levels: Raster): Raster {
  const paper = erode(levels, 1);
  const usual = Math.max(1, median(paper.data.filter((level, i) => i % 37 === 0 && level > 40)) || 255);
  const solid = dilate({ ...paper, data: paper.data.map((level) => (level <= DARKEST_STAIN * usual ? 1 : 0)) }, 1);
  for (let i = 0; i < paper.data.length; i++) if (solid.data[i]) paper.data[i] = usual;
  return paper;
}

/** Fixed-point gains have this many bits after the point. */
const GAIN_BITS = 14;

/** How much of the light each pixel takes away from the paper around it: 0 for none and 255 for all. */
export function flatten(grey: Raster, { cell, levels }: PaperMap): Raster {
  const { width, height, data } = grey;
  const paper = barePaper(levels);
  const gainOf = Int32Array.from({ length: 256 }, (_, level) => Math.ceil((255 << GAIN_BITS) / Math.max(1, level)));
  const darkness = blankRaster(width, height);
  const out = darkness.data;
  const gains = new Int32Array(width);
  for (let y = 0; y < height; y++) {
    // Shade changes too slowly for a fresh row of gains to matter more often than this.
    if (y % 4 === 0) gainsAlong(paper, cell, y + 2, gainOf, gains);
    darkenRow(data.subarray(y * width, (y + 1) * width), gains, out.subarray(y * width, (y + 1) * width));
  }
  return darkness;
}

/** A function of its own, which is compiled well after a few rows. */
function darkenRow(grey: Uint8Array, gains: Int32Array, darkness: Uint8Array): void {
  for (let x = 0; x < grey.length; x++) {
    const taken = 255 - (Math.imul(grey[x], gains[x]) >> GAIN_BITS);
    darkness[x] = taken & ~(taken >> 31);
  }
}

function gainsAlong(paper: Raster, cell: number, y: number, gainOf: Int32Array, gains: Int32Array): void {
  const v = Math.min(paper.height - 1, Math.max(0, y / cell - 0.5));
  const above = Math.floor(v) * paper.width;
  const below = Math.ceil(v) * paper.width;
  const share = v - Math.floor(v);
  let gain = 0;
  for (let column = 0, x = 0; column <= paper.width; column++) {
    const i = Math.min(column, paper.width - 1);
    const next = gainOf[(paper.data[above + i] * (1 - share) + paper.data[below + i] * share + 0.5) | 0];
    if (column === 0) gain = next;
    const slope = ((next - gain) / cell) | 0;
    for (const last = Math.min(gains.length, column * cell + (cell >> 1)); x < last; x++, gain += slope)
      gains[x] = gain;
    gain = next;
  }
}
