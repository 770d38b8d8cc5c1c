import { boxCentre, corners } from '../../geometry/box.js';
import type { Point } from '../../geometry/point.js';
import type { Quadrilateral } from '../../geometry/quadrilateral.js';
import { apply, chain, IDENTITY, type Matrix, scaling } from '../../geometry/transform.js';
import { InputError } from '../../model/errors.js';
import type { Bitmap, Blemish, Raster, Scan } from '../../model/image.js';
import { blankRaster, isBilevel, negate } from '../../raster/raster.js';
import { resize, warp } from '../../raster/resample.js';
import {
  type Component,
  findRuns,
  type Labelling,
  labelComponents,
  paintComponent,
  paintRuns,
} from '../../raster/runs.js';
import { edgeShadows, removeSolidBorders } from './borders.js';
import { evenContrast, measureTones, softenEdges } from './contrast.js';
import { removeCreases } from './creases.js';
import { removeFolds } from './folds.js';
import { measurePens, measureTextHeight, type Pens } from './measure.js';
import { flatten, isNegative, mapPaper } from './paper.js';
import { clearTable, findRectification, findSheet } from './perspective.js';
import { fillPinholes, removeSpecks } from './specks.js';
import { isTexture } from './texture.js';

export interface BinariseOptions {
  polarity: 'auto' | 'dark-on-light' | 'light-on-dark';
  removeFolds: boolean;
  removeBorders: boolean;
  removeSpecks: boolean;
  rectify: boolean;
}

/** The page on its way to a bitmap. */
interface Page {
  /** How much of each pixel is covered by ink, from 0 to 255. */
  cover: Raster;
  /** True while every pixel is 0 or 255. */
  bilevel: boolean;
  toScan: Matrix;
  /** In the pixels of the scan. */
  blemishes: Blemish[];
  /** The edges of a photographed sheet. */
  sheet?: Quadrilateral;
}

interface Survey {
  marks: Labelling;
  pens: Pens;
  textHeight: number;
}

/** A little under half, so that a hairline which passes between pixel centres stays whole. */
const INK_LEVEL = 116;
/** No drawing has more edges than this for each pixel. Noise and halftones do. */
const MOST_EDGES = 0.2;
/** Grey levels: a page whose paper varies by more than this has no paper. */
const MOST_GRAIN = 128;
/** No drawing covers more of its page than this. */
const MOST_INK = 0.4;

const titleOf = ({ name, page }: Scan): string => (page ? `Page ${page} of ${name}` : name);
const blank = (scan: Scan): InputError => new InputError('blank', `${titleOf(scan)} is blank.`);
const noDrawing = (scan: Scan): InputError =>
  new InputError('no-drawing', `${titleOf(scan)} is no line drawing: it looks like a photograph or noise.`);

/** The shares of pixels that are ink and that are an edge of it, from a few rows. */
function busyness({ width, height, data }: Raster, level: number): { ink: number; edges: number } {
  let [ink, edges, seen] = [0, 0, 0];
  for (let y = 0; y < height; y += Math.ceil(height / 60), seen += width) {
    for (let i = y * width + 1; i < (y + 1) * width; i++) {
      if (data[i] >= level) ink++;
      if (data[i] >= level !== data[i - 1] >= level) edges++;
    }
  }
  return { ink: ink / seen, edges: edges / seen };
}

function liftInk(scan: Scan, options: BinariseOptions): Page {
  const negative = options.polarity === 'auto' ? isNegative(scan.grey) : options.polarity === 'light-on-dark';
  if (isBilevel(scan.grey)) {
    const cover = negative ? { ...scan.grey, data: new Uint8Array(scan.grey.data) } : negate(scan.grey);
    if (busyness(cover, INK_LEVEL).edges > MOST_EDGES) throw noDrawing(scan);
    return { cover, bilevel: true, toScan: IDENTITY, blemishes: [] };
  }
  const grey = negative ? negate(scan.grey) : scan.grey;
  const paper = mapPaper(grey);
  const darkness = flatten(grey, paper);
  const sheet = options.rectify ? findSheet(paper) : undefined;
  if (sheet) clearTable(darkness, sheet, 2 * paper.cell);
  const tones = measureTones(darkness);
  if (tones.grain > MOST_GRAIN || busyness(darkness, tones.grain).edges > MOST_EDGES) throw noDrawing(scan);
  if (!tones.ink) throw blank(scan);
  const half = Math.ceil(tones.ink / 2);
  const { thin } = measurePens(darkness, findRuns(darkness, half), half);
  const folds = options.removeFolds ? removeFolds(darkness, tones, thin, sheet) : [];
  const cover = evenContrast(darkness, tones, thin);
  return {
    cover,
    sheet,
    bilevel: false,
    toScan: IDENTITY,
    blemishes: folds.map((points) => ({ kind: 'fold', points })),
  };
}

function survey(cover: Raster): Survey {
  const marks = labelComponents(cover, INK_LEVEL);
  const pens = measurePens(cover, marks.runs, INK_LEVEL);
  return { marks, pens, textHeight: measureTextHeight(cover, marks.components, pens) };
}

/** In pixels: a page is enlarged if its thin pen or its lettering is below the first, and then up to the second. */
const [THINNEST_PEN, WORKING_PEN] = [2.4, 3];
const [SMALLEST_TEXT, WORKING_TEXT] = [20, 26];
/** A page is reduced if it can lose this share of its width and keep this pen and lettering. */
const [WORTH_REDUCING, AMPLE_PEN, AMPLE_TEXT] = [0.35, 3.5, 36];
const MOST_RESCALING = 4;
/** Enlargement stops at this many pixels, but never before the thin pen is this wide or at the hard limit. */
const [EASY_PIXELS, BAREST_PEN, MOST_PIXELS] = [25e6, 2, 150e6];

function workingScale({ data }: Raster, { pens: { thin }, textHeight }: Survey): number {
  const ample = Math.max(AMPLE_PEN / thin, AMPLE_TEXT / textHeight);
  if (ample < 1 - WORTH_REDUCING) return Math.max(ample, 1 / MOST_RESCALING);
  if (thin >= THINNEST_PEN && textHeight >= SMALLEST_TEXT) return 1;
  const wanted = Math.max(WORKING_PEN / thin, WORKING_TEXT / textHeight);
  const affordable = Math.max(Math.sqrt(EASY_PIXELS / data.length), BAREST_PEN / thin);
  const scale = Math.min(wanted, affordable, MOST_RESCALING, Math.sqrt(MOST_PIXELS / data.length));
  return scale > 1.15 ? scale : 1;
}

/** The page square-on and at its working resolution; the same page if it is so already. */
async function resample(page: Page, seen: Survey, rectify: boolean): Promise<Page> {
  const view = rectify ? findRectification(page.cover, seen.marks, page.sheet) : undefined;
  const scale = workingScale(page.cover, seen);
  if (!view && scale === 1) return page;
  const source = view ? warp(page.cover, view.toPicture, view.width, view.height) : page.cover;
  const [width, height] = [source.width, source.height].map((side) => Math.max(1, Math.round(side * scale)));
  const toScan = chain(scaling(source.width / width, source.height / height), view?.toPicture ?? IDENTITY);
  return { ...page, cover: await resize(source, width, height), bilevel: false, toScan };
}

/** Wipes marks that are gone from the ink off the cover too, with their pale rims. */
function wipe(cover: Raster, ink: Raster, { runs, next }: Labelling, gone: Component[]): void {
  for (const mark of gone) {
    for (let run = mark.firstRun; run >= 0; run = next[run]) {
      for (let y = Math.max(0, runs.row[run] - 2); y < Math.min(cover.height, runs.row[run] + 3); y++) {
        for (let x = Math.max(0, runs.start[run] - 2); x < Math.min(cover.width, runs.end[run] + 2); x++) {
          if (!ink.data[y * cover.width + x]) cover.data[y * cover.width + x] = 0;
        }
      }
    }
  }
}

function clean(page: Page, { marks, pens, textHeight }: Survey, options: BinariseOptions): Raster {
  const { cover } = page;
  const ink = paintRuns(blankRaster(cover.width, cover.height), marks.runs, 1);
  const gauge = { thin: pens.thin, textHeight };
  const shadows = options.removeBorders ? edgeShadows(cover, marks, textHeight) : [];
  const specks = options.removeSpecks ? removeSpecks(ink, marks, gauge) : [];
  for (const shadow of shadows) paintComponent(ink, marks, shadow, 0);
  if (page.bilevel) softenEdges(cover, marks.runs);
  wipe(cover, ink, marks, [...shadows, ...specks]);
  const pinholes = options.removeSpecks ? fillPinholes(ink, cover, marks, gauge) : [];
  const note = (kind: Blemish['kind'], place: Point): void => {
    page.blemishes.push({ kind, points: [apply(page.toScan, place)] });
  };
  for (const shadow of shadows) note('speck', boxCentre(shadow));
  for (const speck of specks) note('speck', boxCentre(speck));
  for (const pinhole of pinholes) note('pinhole', pinhole);
  return ink;
}

/** A page whose largest mark is smaller than this share of its side, or this many pixels, has only dust on it. */
const [DUST_SHARE, DUST_PIXELS] = [0.01, 8];

function isBlank(ink: Raster, { runs, components }: Labelling): boolean {
  const dust = Math.max(DUST_PIXELS, DUST_SHARE * Math.min(ink.width, ink.height));
  return !components.some(
    ({ minX, minY, maxX, maxY, firstRun }) =>
      Math.max(maxX - minX, maxY - minY) > dust && ink.data[minY * ink.width + runs.start[firstRun]],
  );
}

export async function binarise(scan: Scan, options: BinariseOptions): Promise<Bitmap> {
  const lifted = liftInk(scan, options);
  let seen = survey(lifted.cover);
  const borders = options.removeBorders ? removeSolidBorders(lifted.cover, INK_LEVEL, seen.pens.thick) : [];
  for (const box of borders) lifted.blemishes.push({ kind: 'border', points: corners(box) });
  const creases = options.removeFolds ? removeCreases(lifted.cover) : [];
  for (const points of creases) lifted.blemishes.push({ kind: 'fold', points });
  if (borders.length || creases.length) seen = survey(lifted.cover);
  if (busyness(lifted.cover, INK_LEVEL).ink > MOST_INK) throw noDrawing(scan);
  if (isTexture(lifted.cover, INK_LEVEL, seen.marks, seen.pens.thin)) throw noDrawing(scan);
  const page = await resample(lifted, seen, options.rectify);
  if (page !== lifted) seen = survey(page.cover);
  const ink = clean(page, seen, options);
  if (isBlank(ink, seen.marks)) throw blank(scan);
  const { cover, toScan, blemishes } = page;
  // A photograph has no one resolution.
  const dpi = scan.dpi && !toScan[6] && !toScan[7] ? scan.dpi / toScan[0] : undefined;
  const { pens, textHeight } = seen;
  return {
    name: scan.name,
    page: scan.page,
    grey: negate(cover, cover),
    ink,
    toScan,
    dpi,
    pens,
    textHeight,
    blemishes,
  };
}
