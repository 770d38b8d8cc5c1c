import { median, quantile } from '../../geometry/statistics.js';
import type { Raster } from '../../model/image.js';
import type { Sample } from '../../raster/lengthwise.js';
import { blankRaster, fillBox } from '../../raster/raster.js';
import { findRuns } from '../../raster/runs.js';
import { peakAround, type Tones } from './contrast.js';

/** How fast the darkness changes at a pixel, in levels for each pixel. */
export function slopeAt({ width, data }: Raster, i: number): number {
  const across = data[i + 1] - data[i - 1];
  const down = data[i + width] - data[i - width];
  return Math.sqrt(across * across + down * down) / 2 || 0;
}

/** For each crossing, its peak and the steepest slope of its edges as a share of that. */
export function edgesOf(darkness: Raster, samples: Sample[]): { peak: number; sharpness: number }[] {
  return samples.flatMap(({ view, cuts }) =>
    cuts.map(({ index, width, peak }) => {
      let steepest = 0;
      for (let reach = Math.ceil(width / 2) + 1, k = -reach; k <= reach; k++) {
        steepest = Math.max(steepest, slopeAt(darkness, index + k * view.acrossStep));
      }
      return { peak, sharpness: steepest / peak };
    }),
  );
}

/** What shows through is paler than this share of the ink, and its edges have less than this share of the ink's slope. */
const [DARKEST_GHOST, SOFTEST_INK] = [0.6, 0.7];
/** It is at least this share of the strokes, and this many of those sampled. */
const [LEAST_GHOST_SHARE, FEWEST_GHOSTS] = [0.08, 40];
/** A row or column with no more soft strokes than this may merely cross folds. */
const MOST_FOLDS_IN_LINE = 2;
/** Pixels from a sharp edge to the middle of its stroke, at most. */
const EDGE_REACH = 3;

/** Sets to 0 the pale and blurred strokes that lie on the back of the sheet, and tells whether there were any. */
export function liftShowThrough(darkness: Raster, samples: Sample[], { grain }: Tones): boolean {
  const strokes = edgesOf(darkness, samples).filter(({ peak }) => peak > 1.5 * grain);
  const darkest =
    DARKEST_GHOST *
    quantile(
      strokes.map(({ peak }) => peak),
      0.9,
    );
  const soft = SOFTEST_INK * median(strokes.filter(({ peak }) => peak > darkest).map(({ sharpness }) => sharpness));
  const ghosts = samples.flatMap((sample) => {
    const pale = edgesOf(darkness, [sample]).filter(({ peak }) => peak > 1.5 * grain && peak < darkest);
    const blurred = pale.filter(({ sharpness }) => sharpness < soft).map(({ peak }) => peak);
    return blurred.length > MOST_FOLDS_IN_LINE ? blurred : [];
  });
  if (ghosts.length < Math.max(FEWEST_GHOSTS, LEAST_GHOST_SHARE * strokes.length)) return false;

  const { width, height, data } = darkness;
  const [usual, top] = [quantile(ghosts, 0.75), Math.min(darkest, 1.4 * quantile(ghosts, 0.95))];
  const kept = blankRaster(width, height);
  const { count, row, start, end } = findRuns(darkness, grain);
  for (let run = 0; run < count; run++) {
    for (let x = start[run], y = row[run], i = y * width + x; x < end[run]; x++, i++) {
      const slope = slopeAt(darkness, i);
      const peak = data[i] < top && slope > soft * usual ? peakAround(darkness, x, y, 2) : top;
      const reach = data[i] >= top ? 1 : peak < top && slope > 1.15 * soft * Math.max(peak, usual) ? EDGE_REACH : 0;
      if (reach) fillBox(kept, { minX: x - reach, minY: y - reach, maxX: x + reach + 1, maxY: y + reach + 1 }, 1);
    }
  }
  for (let i = 0; i < data.length; i++) if (!kept.data[i]) data[i] = 0;
  return true;
}
