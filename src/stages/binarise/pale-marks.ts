import { corners } from '../../geometry/box.js';
import type { Point } from '../../geometry/point.js';
import { distanceTo } from '../../geometry/shape.js';
import { median, quantile } from '../../geometry/statistics.js';
import type { Raster } from '../../model/image.js';
import type { Sample } from '../../raster/lengthwise.js';
import { blankRaster, fillBox } from '../../raster/raster.js';
import { type Component, findRuns, type Labelling, labelComponents, pixelsOf, type Runs } from '../../raster/runs.js';
import { peakAround, type Tones } from './contrast.js';

/** How fast the darkness changes at a pixel, in levels for each pixel. */
function slopeAt({ width, data }: Raster, i: number): number {
  const across = data[i + 1] - data[i - 1];
  const down = data[i + width] - data[i - width];
  return Math.sqrt(across * across + down * down) / 2 || 0;
}

/** For each crossing, its peak and the steepest slope of its edges as a share of that. */
function edgesOf(darkness: Raster, samples: Sample[]): { peak: number; sharpness: number }[] {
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

/** A faint mark is at least this share of the page across, and this share of the usual ink and of the grain deep. */
const [SMALLEST_MARK, FAINTEST_MARK, ABOVE_GRAIN] = [0.006, 0.1, 1.4];
/** Its edges fall by this share of its depth in a pixel, if the ink's fall as they do on a sharp scan. */
const SHARP = 0.75;

/**
 * The sharp strokes that were too faint to count as ink, with their darkness. Folds and stains are soft. `runs` are
 * those of the page from the grain up, and `cover` is its ink.
 */
export function faintMarks(
  darkness: Raster,
  runs: Runs,
  cover: Raster,
  { samples, tones, folds }: { samples: Sample[]; tones: Tones; folds: Point[][] },
): { strength: Raster; labelling: Labelling; marks: Component[] } | undefined {
  const { width, height, data } = darkness;
  const smallest = Math.max(10, SMALLEST_MARK * Math.max(width, height));
  const level = Math.max(tones.grain, 0.6 * FAINTEST_MARK * tones.ink);
  const [ink, strength] = [cover.data, blankRaster(width, height)];
  let area = 0;
  for (let run = 0; run < runs.count; run++) {
    for (let x = runs.start[run], y = runs.row[run], i = y * width + x; x < runs.end[run]; x++, i++) {
      if (ink[i] || data[i] < level || ink[i + 2] || ink[i - 2]) continue;
      if (ink[Math.min(ink.length - 1, i + 2 * width)] || ink[Math.max(0, i - 2 * width)]) continue;
      if (peakAround(cover, x, y, 4)) continue;
      strength.data[i] = data[i];
      area++;
    }
  }
  if (area < smallest) return undefined;
  const labelling = labelComponents(strength);
  const large = labelling.components.filter(
    (mark) => Math.max(mark.maxX - mark.minX, mark.maxY - mark.minY) > smallest,
  );
  if (large.length === 0) return undefined;
  const inked = edgesOf(darkness, samples).filter(({ peak }) => peak > tones.ink / 2);
  const sharp = SHARP * median(inked.map(({ sharpness }) => sharpness));
  const marks = large.filter((mark) => {
    const isIn = (points: Point[]): boolean =>
      corners(mark).every((p) => distanceTo({ type: 'polyline', points }, p) < smallest);
    if (folds.some(isIn)) return false;
    const pixels = pixelsOf(labelling, mark, width);
    const depth = quantile(
      pixels.map((i) => data[i]),
      0.85,
    );
    const isDeep = depth > Math.max(FAINTEST_MARK * tones.ink, ABOVE_GRAIN * tones.grain);
    return (
      isDeep &&
      quantile(
        pixels.map((i) => slopeAt(darkness, i)),
        0.85,
      ) >
        sharp * depth
    );
  });
  return { strength, labelling, marks };
}
