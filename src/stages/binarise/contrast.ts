import { quantile } from '../../geometry/statistics.js';
import type { Raster } from '../../model/image.js';
import { blankRaster } from '../../raster/raster.js';
import { type Labelling, paintComponent, type Runs } from '../../raster/runs.js';

/** Levels of darkness on a flattened page, from 0 to 255. */
export interface Tones {
  /** Bare paper stays below this. */
  grain: number;
  /** The middle of a usual stroke. Zero when there is no stroke at all. */
  ink: number;
}

/** Tones are judged from about this many pixels. */
const SAMPLES = 150_000;
/** JPEG leaves ripples as deep as this even on perfectly white paper. */
const LEAST_GRAIN = 16;

/** `cleared` is the share of the picture that is no paper, and has been set to 0. */
export function measureTones({ width, height, data }: Raster, cleared = 0): Tones {
  const step = Math.floor(data.length / SAMPLES) | 1;
  const counts = new Int32Array(256);
  for (let i = 0; i < data.length; i += step) counts[data[i]]++;
  const levelAt = (share: number): number => {
    let [left, level] = [((cleared + share * (1 - cleared)) * data.length) / step, 0];
    while (level < 255 && left > counts[level]) left -= counts[level++];
    return level + left / Math.max(1, counts[level]);
  };
  // These quantiles are 0.385 standard deviations apart, and lie on paper even in a dense drawing: this is four.
  const grain = Math.round(Math.max(LEAST_GRAIN, levelAt(0.5) + 10.4 * (levelAt(0.65) - levelAt(0.5))));
  const reach = Math.max(5, Math.round(Math.max(width, height) / 250));
  const strokes: number[] = [];
  for (let i = reach * width; i < data.length - reach * width; i += step) {
    if (data[i] < 1.5 * grain) continue;
    const sides = Math.min(
      Math.max(data[i - reach], data[i + reach]),
      Math.max(data[i - reach * width], data[i + reach * width]),
    );
    if (2 * sides < data[i]) strokes.push(data[i]);
  }
  return { grain, ink: quantile(strokes, 0.75) || 0 };
}

/** As shares of the usual ink: the faintest stretch of a stroke, and what every mark must reach somewhere. */
const FAINTEST_STROKE = 0.2;
const FAINTEST_MARK = 0.33;
/** This share at either end of the way from paper to ink is grain. Equal shares leave widths as they are. */
const GRAIN_SHARE = 0.1;

/** The darkest pixel of a square. */
export function peakAround({ width, height, data }: Raster, x: number, y: number, reach: number): number {
  const step = reach > 2 ? reach >> 1 : 1;
  const [left, right] = [Math.max(0, x - reach), Math.min(width - 1, x + reach)];
  let peak = data[y * width + x];
  for (let row = Math.max(0, y - reach), last = Math.min(height - 1, y + reach); row <= last; row += step) {
    for (let i = row * width + left, end = row * width + right; i <= end; i += step) {
      const less = peak - data[i];
      peak -= less & (less >> 31);
    }
  }
  return peak;
}

/** The peak of a ridge at most two pixels wide that lies on pixel `i`, seen `across` it; 0 if there is none. */
function ridgePeak(data: Uint8Array, i: number, across: number): number {
  if (i < 2 * across || i + 2 * across >= data.length) return 0;
  const peak = Math.max(data[i - across], data[i], data[i + across]);
  return 4 * Math.max(data[i - 2 * across], data[i + 2 * across]) < peak ? peak : 0;
}

/** The peak of such a ridge if it runs on evenly, as a hairline does and a ragged edge does not; otherwise 255. */
function hairlinePeak(data: Uint8Array, i: number, across: number, along: number): number {
  const peak = ridgePeak(data, i, across);
  if (!peak) return 255;
  const before = Math.abs(ridgePeak(data, i - 2 * along, across) - peak);
  const after = Math.abs(ridgePeak(data, i + 2 * along, across) - peak);
  return 4 * Math.min(before, after) < peak ? peak : 255;
}

/**
 * Writes `peakAround` into `peaks` for the pixels of a run, for a reach of 1 or 2. Neighbours share most of their
 * square, so each column of it is looked at once.
 */
function peaksAlong(
  { width, height, data }: Raster,
  y: number,
  start: number,
  end: number,
  reach: number,
  peaks: Uint8Array,
): void {
  const [top, foot] = [Math.max(0, y - reach) * width, Math.min(height - 1, y + reach) * width];
  let [a, b, c, d] = [0, 0, 0, 0];
  for (let x = start - reach; x < end + reach; x++) {
    let column = 0;
    for (let i = top + x, last = x >= 0 && x < width ? foot + x : -width; i <= last; i += width)
      column = Math.max(column, data[i]);
    if (x >= start + reach) peaks[x - reach] = reach === 1 ? Math.max(c, d, column) : Math.max(a, b, c, d, column);
    a = b;
    b = c;
    c = d;
    d = column;
  }
}

function stretch(darkness: Raster, runs: Runs, tones: Tones, reach: number): Raster {
  const { width, height, data } = darkness;
  const cover = blankRaster(width, height);
  const faintest = Math.max(FAINTEST_STROKE * tones.ink, 1.3 * tones.grain);
  const gain = 255 / (1 - 2 * GRAIN_SHARE);
  const peaks = new Uint8Array(width);
  for (let run = 0; run < runs.count; run++) {
    const y = runs.row[run];
    if (reach <= 2) peaksAlong(darkness, y, runs.start[run], runs.end[run], reach, peaks);
    for (let x = runs.start[run], i = y * width + x; x < runs.end[run]; x++, i++) {
      if (data[i] >= 240) {
        cover.data[i] = 255;
        continue;
      }
      let peak = reach <= 2 ? peaks[x] : peakAround(darkness, x, y, reach);
      if (reach === 1 && data[i] > faintest) {
        // A pale hairline keeps its own peak right up to the heavy line that it meets.
        peak = Math.min(peak, hairlinePeak(data, i, 1, width), hairlinePeak(data, i, width, 1));
      }
      if (peak < faintest) continue;
      const share = data[i] / Math.max(peak, 2 * faintest);
      cover.data[i] = Math.max(0, Math.min(255, (share - GRAIN_SHARE) * gain));
    }
  }
  return cover;
}

function reaches({ width, data }: Raster, { runs, next }: Labelling, firstRun: number, level: number): boolean {
  for (let run = firstRun; run >= 0; run = next[run]) {
    const first = runs.row[run] * width;
    for (let i = first + runs.start[run]; i < first + runs.end[run]; i++) if (data[i] >= level) return true;
  }
  return false;
}

/**
 * How much of each pixel is covered by ink, from 0 to 255. Each pixel is set against the darkest one near it, so an
 * edge lies at half the depth of its own stroke, however faded that is. Marks that are faint all over are dropped.
 * `marks` are the pixels from the grain up.
 */
export function evenContrast(darkness: Raster, marks: Labelling, tones: Tones, thinPen: number): Raster {
  const reach = thinPen < 2.2 ? 1 : thinPen < 6 ? 2 : 4;
  const cover = stretch(darkness, marks.runs, tones, reach);
  const least = Math.max(FAINTEST_MARK * tones.ink, 1.5 * tones.grain);
  for (const mark of marks.components) {
    if (!reaches(darkness, marks, mark.firstRun, least)) paintComponent(cover, marks, mark, 0);
  }
  return cover;
}

/** Takes the steps out of bilevel edges with a 3 x 3 binomial filter, in place. `runs` are those of the ink. */
export function softenEdges({ width, height, data }: Raster, runs: Runs): void {
  for (let run = 0; run < runs.count; run++) {
    data.fill(0, runs.row[run] * width + runs.start[run], runs.row[run] * width + runs.end[run]);
  }
  const sums = new Uint8ClampedArray(data.buffer, data.byteOffset, data.length);
  for (let run = 0; run < runs.count; run++) {
    const [start, end] = [runs.start[run], runs.end[run]];
    const y = runs.row[run];
    for (let x = Math.max(0, start - 1); x < Math.min(width, end + 1); x++) {
      const left = x > start ? 16 : 0;
      const right = x < end - 1 ? 16 : 0;
      const part = left + right + (x >= start && x < end ? 32 : 0);
      const i = y * width + x;
      sums[i] += 2 * part;
      if (y > 0) sums[i - width] += part;
      if (y < height - 1) sums[i + width] += part;
    }
  }
}
