import { corners, overlaps } from '../../geometry/box.js';
import { fitLine, rmsOffset } from '../../geometry/fit.js';
import type { Point } from '../../geometry/point.js';
import { distanceTo } from '../../geometry/shape.js';
import { median, quantile, sum } from '../../geometry/statistics.js';
import type { Addition, Raster } from '../../model/image.js';
import type { Sample } from '../../raster/lengthwise.js';
import {
  type Component,
  type Labelling,
  labelRuns,
  paintComponent,
  pixelsOf,
  type Runs,
  runsOf,
  silhouette,
} from '../../raster/runs.js';
import { clustersOf, cutOut } from './additions.js';
import { peakAround, type Tones } from './contrast.js';
import { edgesOf, slopeAt } from './show-through.js';

/** A page without its paper. `runs` and `samples` are taken from the grain up. */
export interface Flattened {
  darkness: Raster;
  runs: Runs;
  samples: Sample[];
  tones: Tones;
  folds: Point[][];
}

/** A faint mark is at least this share of the page across, and this share of the usual ink and of the grain deep. */
const [SMALLEST_MARK, FAINTEST_MARK, ABOVE_GRAIN] = [0.006, 0.1, 1.4];
/** Its edges fall by this share of the ink's slope, for its depth. */
const SHARP = 0.75;

const smallestOn = ({ width, height }: Raster): number => Math.max(10, SMALLEST_MARK * Math.max(width, height));

/** The marks that lie clear of wherever `ink` reaches `least`. */
function clearOf(ink: Raster, least: number, { darkness, runs, tones }: Flattened): Labelling {
  const { width, height, data } = darkness;
  const level = Math.max(tones.grain, 0.6 * FAINTEST_MARK * tones.ink);
  const [inked, pixels] = [ink.data, [] as number[]];
  for (let run = 0; run < runs.count; run++) {
    const y = runs.row[run];
    if (y < 2 || y >= height - 2) continue;
    for (let x = runs.start[run], i = y * width + x; x < runs.end[run]; x++, i++) {
      if (inked[i] >= least || data[i] < level || inked[i + 2] >= least || inked[i - 2] >= least) continue;
      if (inked[i + 2 * width] >= least || inked[i - 2 * width] >= least) continue;
      if (peakAround(ink, x, y, 4) < least) pixels.push(i);
    }
  }
  return labelRuns(runsOf(pixels, width));
}

/** The marks that a pen or a pencil has made. Folds and stains are soft. */
function sharpMarks(labelling: Labelling, { darkness, samples, tones, folds }: Flattened): Component[] {
  const smallest = smallestOn(darkness);
  const large = labelling.components.filter(
    (mark) => Math.max(mark.maxX - mark.minX, mark.maxY - mark.minY) > smallest,
  );
  if (large.length === 0) return [];
  const inked = edgesOf(darkness, samples).filter(({ peak }) => peak > tones.ink / 2);
  const sharp = SHARP * median(inked.map(({ sharpness }) => sharpness));
  return large.filter((mark) => {
    const isIn = (points: Point[]): boolean =>
      corners(mark).every((p) => distanceTo({ type: 'polyline', points }, p) < smallest);
    if (folds.some(isIn)) return false;
    const pixels = pixelsOf(labelling, mark, darkness.width);
    const depth = quantile(
      pixels.map((i) => darkness.data[i]),
      0.85,
    );
    const slope = quantile(
      pixels.map((i) => slopeAt(darkness, i)),
      0.85,
    );
    return depth > Math.max(FAINTEST_MARK * tones.ink, ABOVE_GRAIN * tones.grain) && slope > sharp * depth;
  });
}

/** All but this share of the strokes are in the drawing's own pens, and pencil is paler than this share of the palest. */
const [ADDED_SHARE, PENCIL] = [0.06, 0.75];
/** A figure in pencil is this share of the page wide and high. Such figures hold this share of all that is so pale. */
const [SMALLEST_FIGURE, MOSTLY] = [0.012, 0.8];

/** Figures in a pencil that is dark enough to pass for ink, on a sheet where nothing else is as pale. */
function pencilFigures(page: Flattened): { labelling: Labelling; clusters: Component[][] } | undefined {
  const { darkness, samples, tones } = page;
  const peaks = samples.flatMap(({ cuts }) => cuts.map(({ peak }) => peak)).filter((peak) => peak > 2 * tones.grain);
  const least = PENCIL * quantile(peaks, ADDED_SHARE);
  if (!(least > tones.ink / 2)) return undefined;
  const labelling = clearOf(darkness, least, page);
  const smallest = SMALLEST_FIGURE * Math.max(darkness.width, darkness.height);
  // A slanted hairline is paler than a level one of the same pen, and is no figure.
  const isStraight = (rim: Point[]): boolean => rmsOffset(fitLine(rim), rim) < smallest / 6;
  const isFigure = (mark: Component): boolean =>
    Math.min(mark.maxX - mark.minX, mark.maxY - mark.minY) > smallest && !isStraight(silhouette(labelling, mark, 3));
  if (!labelling.components.some(isFigure)) return undefined;
  const marks = sharpMarks(labelling, page);
  const clusters = clustersOf(marks, darkness).filter((cluster) => cluster.some(isFigure));
  const areaOf = (some: Component[]): number => sum(some.map(({ area }) => area));
  return areaOf(clusters.flat()) > MOSTLY * areaOf(marks) ? { labelling, clusters } : undefined;
}

/** Takes pencil out of `cover`, in place, and gives it with the strokes that were too faint to count as ink at all. */
export function liftPaleMarks(cover: Raster, page: Flattened): Addition[] {
  const [pencil, faint] = [pencilFigures(page), clearOf(cover, 1, page)];
  const additions: Addition[] = [];
  if (pencil) {
    for (const mark of pencil.clusters.flat()) paintComponent(cover, pencil.labelling, mark, 0);
    additions.push(...pencil.clusters.map((cluster) => cutOut('faint', page.darkness, pencil.labelling, cluster)));
  }
  const taken = pencil?.clusters.flat() ?? [];
  const marks = sharpMarks(faint, page).filter((mark) => !taken.some((other) => overlaps(mark, other)));
  return [...additions, ...clustersOf(marks, cover).map((cluster) => cutOut('faint', page.darkness, faint, cluster))];
}
