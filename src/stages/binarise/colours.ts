import { type Box, boxCentre, contains, diagonal, unite } from '../../geometry/box.js';
import { maxBy, median, quantile, sum } from '../../geometry/statistics.js';
import type { Addition, ColourRaster, Raster, Scan } from '../../model/image.js';
import { sampleCuts } from '../../raster/lengthwise.js';
import { blankRaster } from '../../raster/raster.js';
import { type Component, findRuns, labelComponents, paintComponent, pixelsOf } from '../../raster/runs.js';
import { clustersOf, cutOut } from './additions.js';
import { peakAround } from './contrast.js';
import { liftGrid } from './graph-paper.js';
import { Absorption, sortByHue } from './hues.js';
import { measurePens } from './measure.js';
import { shareInLines } from './texture.js';

/** A custom stage may have turned or cropped the grey picture, and left the colour as it was. */
function matches(grey: Raster, { width, height, rgb }: ColourRaster): boolean {
  if (grey.width !== width || grey.height !== height) return false;
  let [dark, agreeing] = [0, 0];
  for (let i = 0; i < grey.data.length; i += 53) {
    if (grey.data[i] > 150) continue;
    dark++;
    if (Math.min(rgb[3 * i], rgb[3 * i + 1], rgb[3 * i + 2]) <= 150) agreeing++;
  }
  return agreeing >= 0.8 * dark;
}

/** Shares of the page's longer side: the sizes of a letter, the narrowest highlighter, and the largest stamp. */
const [SMALLEST_LETTER, LARGEST_LETTER, HIGHLIGHTER, LARGEST_STAMP] = [0.004, 0.035, 0.006, 0.4];
/** Pixels: a narrower mark is a stray fringe. */
const BAREST_PEN = 2;
/** With less black ink than this share of the page, the drawing itself is in colour. */
const LEAST_BLACK = 0.0005;
/** A colour is part of the drawing if it has this share of the black's area, */
const MUCH_INK = 0.6;
/** or if it spreads over this share of the page, and has this share of its ink in straight lines or of the lettering. */
const [WIDE_SPREAD, MOSTLY] = [0.25, 0.5];

const sizeOf = (box: Box): number => Math.max(box.maxX - box.minX, box.maxY - box.minY);
const areaOf = (marks: Component[]): number => sum(marks.map(({ area }) => area));
const lettersIn = (marks: Component[], box: Box, side: number): Component[] =>
  marks.filter(
    (mark) =>
      sizeOf(mark) > SMALLEST_LETTER * side && sizeOf(mark) < LARGEST_LETTER * side && contains(box, boxCentre(mark)),
  );

/** A border with lettering close inside it. */
function isStamp(cluster: Component[], side: number): boolean {
  const [border, all] = [maxBy(cluster, diagonal), unite(cluster)];
  if (!border || diagonal(border) < 0.9 * diagonal(all) || sizeOf(all) > LARGEST_STAMP * side) return false;
  return cluster.length > 4 && areaOf(cluster) > 1.4 * border.area;
}

/** Whether a colour is a layer of a colour plot, such as its dimensions or its centre lines. */
function isLayer(clusters: Component[][], ink: Raster, black: Component[]): boolean {
  const [marks, side] = [clusters.flat(), Math.max(ink.width, ink.height)];
  const box = unite(marks);
  if (areaOf(marks) > MUCH_INK * areaOf(black)) return true;
  if (marks.length === 0 || diagonal(box) < WIDE_SPREAD * side) return false;
  if (clusters.length > 2 && lettersIn(marks, box, side).length > MOSTLY * lettersIn(black, box, side).length)
    return true;
  const runs = findRuns(ink);
  return shareInLines(ink, 1, runs, measurePens(ink, runs, 1).thin) > MOSTLY;
}

/** Pixels around a coloured mark that its colour has bled into. */
const BLEED = 2;

/** Leaves only the black that lies under and beside the pixels, which takes away light of every colour. */
function dropOut({ width, data }: Raster, pixels: number[], absorption: Absorption): void {
  const some = pixels.filter((_, i) => i % Math.ceil(pixels.length / 2000) === 0);
  const strong = quantile(
    some.map((i) => absorption.read(i).most),
    0.6,
  );
  const own =
    0.04 +
    Math.max(0, median(some.filter((i) => absorption.read(i).most >= strong).map((i) => absorption.read(i).least)));
  const done = new Uint8Array(data.length);
  for (const middle of pixels) {
    for (let first = middle - BLEED * width; first <= middle + BLEED * width; first += width) {
      for (let i = Math.max(0, first - BLEED); i <= Math.min(data.length - 1, first + BLEED); i++) {
        if (done[i]) continue;
        done[i] = 1;
        const { least, paper } = absorption.read(i);
        data[i] = Math.max(data[i], Math.min(paper, (paper * (1 - least)) / (1 - own)));
      }
    }
  }
}

/** A ruled line is longer than this share of the page, and the stroke of a letter is not. */
const RULED = 0.018;

/** An opaque mark hides the lines under it. One that is ruled on both sides of it is drawn through. */
function mendLines(
  { width, height, data }: Raster,
  scanned: Raster,
  black: Raster,
  pixels: number[],
  pen: number,
): void {
  const [reach, ruled] = [Math.ceil(2 * pen) + BLEED, Math.ceil(RULED * Math.max(width, height))];
  const lineFrom = (i: number, step: number): number => {
    let k = 1;
    while (k <= reach && !black.data[i + k * step]) k++;
    let inked = 0;
    for (let at = i + k * step, more = 0; k <= reach && more < ruled; more++, at += step) {
      // Further strokes of the mark may cross the line, but bare paper ends it.
      if (!(scanned.data[at] < 160)) return -1;
      inked += black.data[at];
    }
    if (inked < ruled / 2) return -1;
    return i + (k + BLEED) * step;
  };
  for (const i of pixels) {
    for (const step of [1, width]) {
      const [before, after] = [lineFrom(i, -step), lineFrom(i, step)];
      if (before < 0 || after < 0) continue;
      for (let at = before; at < after; at += step) data[at] = Math.min(data[at], Math.max(data[before], data[after]));
    }
  }
}

/** Pixels from the rim of a mark to where its colour has ended, if a pen made it. */
const BEYOND = 6;

/** The tint of a shadow or of a lamp goes on beyond any rim that it seems to have. */
function isTint({ width, data }: Raster, pixels: number[], absorption: Absorption): boolean {
  const chromaAt = (i: number, near = i): number => absorption.read(i, near).most - absorption.least;
  const [inside, outside]: number[][] = [[], []];
  for (let k = 0, every = Math.ceil(pixels.length / 2000); k < pixels.length; k += every) {
    inside.push(chromaAt(pixels[k]));
    for (const step of [-1, 1, -width, width]) {
      const beyond = pixels[k] + BEYOND * step;
      if (data[pixels[k] + step] === 0 && data[beyond] === 0) outside.push(chromaAt(beyond, pixels[k]));
    }
  }
  return median(outside) > 0.5 * median(inside);
}

/** The page without graph paper, stamps, highlighter and revisions in colour; and those but for the first. */
export function separateColours({ grey, colour }: Scan): { grey: Raster; additions: Addition[] } {
  const additions: Addition[] = [];
  if (!colour || !matches(grey, colour)) return { grey, additions };
  const { width, height } = grey;
  const [absorption, side] = [new Absorption(colour, grey), Math.max(width, height)];
  const { black, pens } = sortByHue(grey, absorption);
  const blackMarks = pens.length ? labelComponents(black).components : [];
  if (areaOf(blackMarks) < LEAST_BLACK * width * height) return { grey, additions };
  const rest = { width, height, data: new Uint8Array(grey.data) };
  for (const pixels of pens) {
    const strength = blankRaster(width, height);
    for (const i of pixels) strength.data[i] = Math.max(1, 255 * absorption.read(i).most);
    const isGrid = liftGrid(strength, sampleCuts(strength, 1), 1, 255);
    if (isGrid) dropOut(rest, pixels, absorption);
    const labelling = labelComponents(strength);
    const marks = labelling.components.filter((mark) => {
      // A scanner leaves coloured fringes on black lines, and a table reaches in from the edge.
      if (mark.minX === 0 || mark.minY === 0 || mark.maxX === width || mark.maxY === height) return false;
      // Short pieces of a grid are left where the drawing hides their continuation.
      if (isGrid && Math.min(mark.maxX - mark.minX, mark.maxY - mark.minY) < SMALLEST_LETTER * side) return false;
      const own = pixelsOf(labelling, mark, width);
      const free = own.filter((i) => !peakAround(black, i % width, Math.floor(i / width), BLEED));
      return free.length > (isGrid ? 0.5 : 0.25) * own.length && !isTint(strength, own, absorption);
    });
    const clusters = clustersOf(marks, grey).filter((cluster) =>
      cluster.some((mark) => Math.min(sizeOf(mark), mark.area / BAREST_PEN) > SMALLEST_LETTER * side),
    );
    const cut = clusters.map((cluster) => ({ cluster, addition: cutOut('coloured', strength, labelling, cluster) }));
    const isPlainlyAdded = ({ cluster, addition }: (typeof cut)[number]): boolean =>
      addition.pen > HIGHLIGHTER * side || isStamp(cluster, side);
    const others = cut.filter((one) => !isPlainlyAdded(one)).map(({ cluster }) => cluster);
    const ink = blankRaster(width, height);
    for (const mark of others.flat()) paintComponent(ink, labelling, mark, 1);
    for (const { cluster, addition } of isLayer(others, ink, blackMarks) ? cut.filter(isPlainlyAdded) : cut) {
      const covered = cluster.flatMap((mark) => pixelsOf(labelling, mark, width));
      dropOut(rest, covered, absorption);
      if (addition.pen <= HIGHLIGHTER * side) mendLines(rest, grey, black, covered, addition.pen);
      additions.push(addition);
    }
  }
  return { grey: rest, additions };
}
