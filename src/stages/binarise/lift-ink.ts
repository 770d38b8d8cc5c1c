import type { Box } from '../../geometry/box.js';
import type { Point } from '../../geometry/point.js';
import { depthInside, type Quadrilateral } from '../../geometry/quadrilateral.js';
import { quantile } from '../../geometry/statistics.js';
import { apply, chain, IDENTITY, type Matrix } from '../../geometry/transform.js';
import { InputError } from '../../model/errors.js';
import type { Addition, Bend, Blemish, Raster, Scan } from '../../model/image.js';
import { type Sample, sampleCuts } from '../../raster/lengthwise.js';
import { isBilevel, negate } from '../../raster/raster.js';
import { blur } from '../../raster/resample.js';
import { findRuns, labelComponents } from '../../raster/runs.js';
import { unbent } from './additions.js';
import { separateColours } from './colours.js';
import { evenContrast, measureTones, type Tones } from './contrast.js';
import { findFlatView, layFlat } from './curl.js';
import { removeFolds } from './folds.js';
import { denoised, isGrainy, screenBlur } from './grain.js';
import { liftGrid } from './graph-paper.js';
import { measurePens } from './measure.js';
import { liftPaleMarks } from './pale-marks.js';
import { flatten, isNegative, mapPaper, polarityVotes } from './paper.js';
import { clearTable, findSheet } from './perspective.js';
import { shadedPatches } from './shading.js';
import { liftShowThrough } from './show-through.js';
import { clearAround, isOnSheet, mapSheet, outlineOf, WIDEST_BORDER } from './table.js';

export interface BinariseOptions {
  polarity: 'auto' | 'dark-on-light' | 'light-on-dark';
  removeFolds: boolean;
  removeBorders: boolean;
  removeSpecks: boolean;
  rectify: boolean;
  separateColours: boolean;
}

/** Where the pixels of a page lie on its scan. */
interface Placement {
  toScan: Matrix;
  bend?: Bend;
  /** The edges of a photographed sheet that has yet to be squared. */
  sheet?: Quadrilateral;
}

/** The page on its way to a bitmap. */
export interface Page extends Placement {
  /** How much of each pixel is covered by ink, from 0 to 255. */
  cover: Raster;
  /** True while every pixel is 0 or 255. */
  bilevel: boolean;
  /** True if its paper was noise or a screen of dots, and has been blurred. */
  smoothed?: boolean;
  /** In the pixels of the scan. */
  blemishes: Blemish[];
  additions: Addition[];
  shaded?: Box[];
}

/** A grey page without its paper. */
interface Shading extends Placement {
  darkness: Raster;
  tones: Tones;
  /** Whether a point lies that far inside the sheet, if the sheet does not fill the picture. */
  isOnPaper?(p: Point, depth: number): boolean;
}

/** A little under half, so that a hairline which passes between pixel centres stays whole. */
export const INK_LEVEL = 116;
/** No drawing has more edges than this for each pixel. Noise and halftones do. */
const MOST_EDGES = 0.2;
/** Grey levels: a page whose paper varies by more than this has no paper. */
const MOST_GRAIN = 128;
/** Paper that varies by more than this, and by half the depth of the ink, was photographed in poor light. */
const NOISY_GRAIN = 72;
/** The lines of graph paper are paler than this share of the ink. */
const DARKEST_GRID = 0.65;
/** Grainy strokes are blurred by this share of the page: about a tenth of a millimetre. */
const GRAIN_BLUR = 0.00035;

const titleOf = ({ name, page }: Scan): string => (page ? `Page ${page} of ${name}` : name);
export const blank = (scan: Scan): InputError => new InputError('blank', `${titleOf(scan)} is blank.`);
export const noDrawing = (scan: Scan): InputError =>
  new InputError('no-drawing', `${titleOf(scan)} is no line drawing: it looks like a photograph or noise.`);

/** The shares of pixels that are ink and that are an edge of it, from a few rows. */
export function busyness({ width, height, data }: Raster, level: number): { ink: number; edges: number } {
  let [ink, edges, seen] = [0, 0, 0];
  for (let y = 0; y < height; y += Math.ceil(height / 60), seen += width) {
    for (let i = y * width + 1; i < (y + 1) * width; i++) {
      if (data[i] >= level) ink++;
      if (data[i] >= level !== data[i - 1] >= level) edges++;
    }
  }
  return { ink: ink / seen, edges: edges / seen };
}

/** The grain of a dark table may outvote the drawing, so a bright sheet with dark strokes has the last word. */
function hasLightLines(grey: Raster, { polarity }: BinariseOptions): boolean {
  if (polarity !== 'auto' || !isNegative(grey)) return polarity === 'light-on-dark';
  const sheet = mapSheet(grey, mapPaper(grey));
  if (!sheet || sheet.table < WIDEST_BORDER) return true;
  const { light, dark } = polarityVotes(grey, (p) => isOnSheet(sheet, p));
  return dark < 3 * light + 40;
}

/** Divides out the paper. In a photograph it also finds the sheet, and lays it flat where it is not. */
function shadingOf(grey: Raster, rectify: boolean): Shading {
  const paper = mapPaper(grey);
  const darkness = flatten(grey, paper);
  const [sheet, map] = rectify ? [findSheet(paper), mapSheet(grey, paper)] : [];
  if (sheet) clearTable(darkness, sheet, 2 * paper.cell);
  const asItLies = (): Shading => {
    const isOnPaper = sheet && ((p: Point, depth: number): boolean => depthInside(sheet, p) > depth);
    return { darkness, tones: measureTones(darkness), toScan: IDENTITY, sheet, isOnPaper };
  };
  if (!map) return asItLies();
  const cleared = { ...darkness, data: darkness.data.slice() };
  clearAround(cleared, map);
  const tones = measureTones(cleared, map.table);
  const view = tones.ink ? findFlatView(cleared, Math.max(tones.grain, 0.3 * tones.ink), outlineOf(map)) : undefined;
  const isOnTable = map.table >= WIDEST_BORDER;
  if (view && (view.isBent ? isOnTable || view.isKeystoned || view.isCurled : view.isKeystoned && !sheet)) {
    const { darkness: flat, toScan, toPicture } = layFlat(cleared, view, 0.6 * tones.ink);
    const isOnPaper = (p: Point): boolean => isOnSheet(map, toPicture(p));
    return { darkness: flat, tones, toScan, bend: view.isBent ? view.bend : undefined, isOnPaper };
  }
  if (sheet || !isOnTable) return asItLies();
  return { darkness: cleared, tones, toScan: IDENTITY, isOnPaper: (p) => isOnSheet(map, p) };
}

const darkestOf = (samples: Sample[]): number =>
  quantile(
    samples.flatMap(({ cuts }) => cuts.map(({ peak }) => peak)),
    0.99,
  );

function thinPenOf(darkness: Raster, { ink }: Tones): number {
  const half = Math.ceil(ink / 2);
  return measurePens(darkness, findRuns(darkness, half), half).thin;
}

async function liftGrey(scan: Scan, grey: Raster, options: BinariseOptions): Promise<Page> {
  const plain = shadingOf(grey, options.rectify);
  const noisy = plain.tones.grain > Math.max(NOISY_GRAIN, plain.tones.ink / 2) || plain.tones.grain > MOST_GRAIN;
  const { isOnPaper, toScan, bend, sheet, ...shading } = noisy
    ? shadingOf(await denoised(grey), options.rectify)
    : plain;
  let { darkness, tones } = shading;
  if (tones.grain > MOST_GRAIN || (noisy && !tones.ink)) throw noDrawing(scan);
  let samples = sampleCuts(darkness, tones.grain);
  const remeasure = (grain: number): void => {
    tones = { ink: measureTones(darkness).ink, grain };
    samples = sampleCuts(darkness, grain);
  };
  if (tones.ink && liftGrid(darkness, samples, tones.grain, DARKEST_GRID * darkestOf(samples))) remeasure(tones.grain);
  if (busyness(darkness, tones.grain).edges > MOST_EDGES) throw noDrawing(scan);
  if (!tones.ink) throw blank(scan);
  if (isGrainy(darkness, samples, tones)) {
    darkness = await blur(darkness, Math.min(1.6, Math.max(1, GRAIN_BLUR * Math.max(darkness.width, darkness.height))));
    remeasure(measureTones(darkness).grain);
  }
  let thin = thinPenOf(darkness, tones);
  const folds = options.removeFolds ? removeFolds(darkness, tones, thin, isOnPaper) : [];
  if (folds.length) samples = sampleCuts(darkness, tones.grain);
  if (liftShowThrough(darkness, samples, tones)) {
    remeasure(tones.grain);
    thin = thinPenOf(darkness, tones);
  }
  const marks = labelComponents(darkness, tones.grain);
  const cover = evenContrast(darkness, marks, tones, thin);
  const additions = liftPaleMarks(cover, { darkness, runs: marks.runs, samples, tones, folds });
  return {
    cover,
    bilevel: false,
    smoothed: noisy,
    toScan,
    bend,
    sheet,
    blemishes: folds.map((points) => ({ kind: 'fold', points: points.map((p) => apply(toScan, p)) })),
    additions: additions.map((addition) => ({ ...addition, toScan: chain(addition.toScan, toScan) })),
  };
}

/** Parts the ink of the drawing from the paper, and from whatever else is on it. */
export async function liftInk(scan: Scan, options: BinariseOptions): Promise<Page> {
  const { grey: plain, additions } = options.separateColours ? separateColours(scan) : { ...scan, additions: [] };
  const screen = screenBlur(plain);
  const grey = screen ? await blur(plain, screen) : plain;
  const negative = hasLightLines(grey, options);
  if (isBilevel(grey)) {
    const cover = negative ? { ...grey, data: new Uint8Array(grey.data) } : negate(grey);
    if (busyness(cover, INK_LEVEL).edges > MOST_EDGES) throw noDrawing(scan);
    return {
      cover,
      bilevel: true,
      toScan: IDENTITY,
      blemishes: [],
      additions,
      shaded: negative ? [] : shadedPatches(grey),
    };
  }
  const page = await liftGrey(scan, negative ? negate(grey) : grey, options).catch((error: unknown) => {
    throw screen && error instanceof InputError ? noDrawing(scan) : error;
  });
  return {
    ...page,
    smoothed: page.smoothed || screen > 0,
    // The shadows of a photograph are as dark as shading.
    shaded: negative || page.sheet || page.toScan !== IDENTITY ? [] : shadedPatches(grey),
    additions: [...additions.map((one) => unbent(one, page.bend)), ...page.additions],
  };
}
