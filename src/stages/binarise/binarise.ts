import { boxCentre, corners } from '../../geometry/box.js';
import type { Point } from '../../geometry/point.js';
import { apply, chain, IDENTITY, scaling } from '../../geometry/transform.js';
import { InputError } from '../../model/errors.js';
import type { Bitmap, Blemish, Raster, Scan } from '../../model/image.js';
import { blankRaster, negate } from '../../raster/raster.js';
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
import { calmPaper } from './calm-paper.js';
import { softenEdges } from './contrast.js';
import { removeCreases } from './creases.js';
import { type BinariseOptions, blank, busyness, INK_LEVEL, liftInk, noDrawing, type Page } from './lift-ink.js';
import { measurePens, measureTextHeight, type Pens } from './measure.js';
import { findRectification } from './perspective.js';
import { closeSeams } from './seams.js';
import { fillPinholes, removeSpecks } from './specks.js';
import { isTexture, shareInLines } from './texture.js';

interface Survey {
  marks: Labelling;
  pens: Pens;
  textHeight: number;
}

/** No drawing covers more of its page than this. */
const MOST_INK = 0.4;
/** What is left of noise or of a screen of dots is a drawing if this share of it makes straight lines. */
const SMOOTHED_LINES = 0.05;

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
  const view = rectify && page.toScan === IDENTITY ? findRectification(page.cover, seen.marks, page.sheet) : undefined;
  const scale = workingScale(page.cover, seen);
  if (!view && scale === 1) return page;
  const source = view ? warp(page.cover, view.toPicture, view.width, view.height) : page.cover;
  const [width, height] = [source.width, source.height].map((side) => Math.max(1, Math.round(side * scale)));
  const toScan = chain(scaling(source.width / width, source.height / height), view?.toPicture ?? page.toScan);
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

async function bitmapOf(scan: Scan, options: BinariseOptions): Promise<Bitmap> {
  const lifted = await liftInk(scan, options);
  const note = (kind: Blemish['kind'], points: Point[]): void => {
    lifted.blemishes.push({ kind, points: points.map((p) => apply(lifted.toScan, p)) });
  };
  const seams = lifted.toScan === IDENTITY ? closeSeams(lifted.cover) : undefined;
  for (const course of seams?.courses ?? []) note('seam', course);
  let seen = survey(lifted.cover);
  const borders = options.removeBorders ? removeSolidBorders(lifted.cover, INK_LEVEL, seen.pens.thick) : [];
  for (const box of borders) note('border', corners(box));
  const creases = options.removeFolds ? removeCreases(lifted.cover) : [];
  for (const points of creases) note('fold', points);
  if (borders.length || creases.length) seen = survey(lifted.cover);
  if (busyness(lifted.cover, INK_LEVEL).ink > MOST_INK) throw noDrawing(scan);
  if (isTexture(lifted.cover, INK_LEVEL, seen.marks, seen.pens.thin)) throw noDrawing(scan);
  const inLines = (): number => shareInLines(lifted.cover, INK_LEVEL, seen.marks.runs, seen.pens.thin);
  if (lifted.smoothed && !(inLines() > SMOOTHED_LINES)) throw noDrawing(scan);
  const page = await resample(lifted, seen, options.rectify);
  if (page !== lifted) seen = survey(page.cover);
  const ink = clean(page, seen, options);
  if (isBlank(ink, seen.marks)) throw (page.smoothed ? noDrawing : blank)(scan);
  const bend = seams?.bend ?? page.bend;
  const { cover, toScan, blemishes, additions, shaded = [] } = page;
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
    ...(additions.length > 0 && { additions }),
    ...(shaded.length > 0 && { shaded }),
    ...(bend && { bend }),
  };
}

/** Beside texture, a drawing has this share of its ink in straight lines. */
const DRAWN_LINES = 0.25;

/** The part of a page that is no texture, if a drawing is on it. */
async function besideTexture(scan: Scan, options: BinariseOptions): Promise<Bitmap | undefined> {
  const calm = calmPaper(scan.grey);
  if (!calm) return undefined;
  const bitmap = await bitmapOf({ ...scan, grey: calm.grey, colour: undefined }, options).catch((error: unknown) => {
    if (!(error instanceof InputError)) throw error;
  });
  if (!bitmap || !(shareInLines(bitmap.ink, 1, findRuns(bitmap.ink), bitmap.pens.thin) > DRAWN_LINES)) return undefined;
  const wiped = calm.patches.map((patch): Blemish => ({ kind: 'texture', points: corners(patch) }));
  return { ...bitmap, blemishes: [...wiped, ...(bitmap.blemishes ?? [])] };
}

export async function binarise(scan: Scan, options: BinariseOptions): Promise<Bitmap> {
  try {
    return await bitmapOf(scan, options);
  } catch (error) {
    const rest = error instanceof InputError && error.code === 'no-drawing' && (await besideTexture(scan, options));
    if (!rest) throw error;
    return rest;
  }
}
