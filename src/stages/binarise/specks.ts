import { type Box, boxCentre, grow } from '../../geometry/box.js';
import { distance, midpoint, type Point } from '../../geometry/point.js';
import { spatialIndex } from '../../geometry/spatial-index.js';
import type { Raster } from '../../model/image.js';
import { type Component, type Labelling, paintComponent } from '../../raster/runs.js';

/** The sizes by which blemishes are judged, in pixels. */
export interface Gauge {
  thin: number;
  textHeight: number;
}

/** A mark no larger than this many thin pens, or text heights, is a dot. */
const [DOT_PENS, DOT_TEXT] = [2.5, 0.3];
/** A blot is up to this many text heights across, and fills this share of its square. */
const [BLOT_TEXT, BLOT_FILL] = [0.4, 0.55];
/** A decimal point covers more than this share of the square on the thin pen. */
const SMALLEST_POINT = 0.3;
/** Text heights from a point to the nearest letter, at most. */
const POINT_REACH = 0.7;
/** Above this many loose dots the sheet is speckled, and rows of them arise by chance. */
const MOST_LOOSE_DOTS = 5000;

const sizeOf = (box: Box): number => Math.max(box.maxX - box.minX, box.maxY - box.minY);

function holdsInk({ width, height, data }: Raster, box: Box): boolean {
  const [left, right] = [Math.max(0, box.minX), Math.min(width, box.maxX)];
  for (let y = Math.max(0, box.minY); y < Math.min(height, box.maxY); y++) {
    for (let i = y * width + left; i < y * width + right; i++) if (data[i]) return true;
  }
  return false;
}

/** The dots that stand in evenly spaced rows of three or more, as those of a dotted line do. */
function dotsInRows(dots: Component[], reach: number): Set<Component> {
  const index = spatialIndex(dots, (dot) => dot);
  const inRows = new Set<Component>();
  for (const dot of dots) {
    const near = index.within(grow(dot, reach)).filter((other) => other !== dot);
    if (near.length > 6) continue;
    for (const [i, a] of near.entries()) {
      for (const b of near.slice(0, i)) {
        const offset = distance(midpoint(boxCentre(a), boxCentre(b)), boxCentre(dot));
        if (offset < sizeOf(dot) / 2) inRows.add(a).add(dot).add(b);
      }
    }
  }
  return inRows;
}

/** Takes off the ink the dots that are too small for a point, or belong to no lettering or line. Gives them. */
export function removeSpecks(ink: Raster, marks: Labelling, { thin, textHeight }: Gauge): Component[] {
  const largest = Math.min(DOT_PENS * thin, DOT_TEXT * textHeight);
  const reach = Math.round(POINT_REACH * textHeight);
  const dots = marks.components.filter((mark) => sizeOf(mark) <= largest);
  for (const dot of dots) paintComponent(ink, marks, dot, 0);
  const blots = marks.components.filter((mark) => {
    const size = sizeOf(mark);
    if (size <= largest || size > BLOT_TEXT * textHeight || mark.area < BLOT_FILL * size ** 2) return false;
    // The letters of small print look like blots, but have each other for company.
    paintComponent(ink, marks, mark, 0);
    const isAlone = !holdsInk(ink, grow(mark, reach));
    if (!isAlone) paintComponent(ink, marks, mark, 1);
    return isAlone;
  });
  const points = dots.filter((dot) => dot.area > SMALLEST_POINT * Math.min(thin, textHeight / 8) ** 2);
  const attached = new Set(points.filter((dot) => holdsInk(ink, grow(dot, reach))));
  const inRows = dotsInRows(points.length > MOST_LOOSE_DOTS ? [] : points, reach);
  const isKept = (dot: Component): boolean => attached.has(dot) || inRows.has(dot);
  for (const dot of dots.filter(isKept)) paintComponent(ink, marks, dot, 1);
  return [...blots, ...dots.filter((dot) => !isKept(dot))];
}

/** The pixels of the patch of paper around `seed`, unless there are more than `most`. */
function enclosedPaper({ width, data }: Raster, seed: number, most: number): number[] | undefined {
  const patch = [seed];
  for (const i of patch) {
    for (const next of [i + width, i + 1, i - 1, i - width]) {
      if (next < 0 || next >= data.length) return undefined;
      if (!data[next] && !patch.includes(next) && patch.push(next) > most) return undefined;
    }
  }
  return patch;
}

/** In a mark of the size of a letter, a hole of more than this share of the largest pinhole may be the eye of the letter. */
const PINHOLE_IN_LETTER = 0.25;

/** Fills small holes in strokes, in `ink` and in `cover`. Gives their places. */
export function fillPinholes(ink: Raster, cover: Raster, marks: Labelling, { thin, textHeight }: Gauge): Point[] {
  const { runs, components, label } = marks;
  // A pinhole is no wider than the thin pen, nor than half the eye of an 8.
  const widest = Math.min(thin + 0.5, Math.max(1, (textHeight - 3 * thin) / 4));
  const places: Point[] = [];
  for (let run = 1; run < runs.count; run++) {
    const y = runs.row[run];
    const x = runs.end[run - 1];
    if (runs.row[run - 1] !== y || label[run - 1] !== label[run] || runs.start[run] - x > widest + 1) continue;
    const seed = y * ink.width + x;
    if (ink.data[seed] || !ink.data[seed - ink.width]) continue;
    const share = sizeOf(components[label[run]]) < 2 * textHeight ? PINHOLE_IN_LETTER : 1;
    const hole = enclosedPaper(ink, seed, share * widest * widest);
    if (!hole) continue;
    for (const i of hole) {
      ink.data[i] = 1;
      for (const near of [i, i - 1, i + 1, i - ink.width, i + ink.width]) cover.data[near] = 255;
    }
    places.push({ x, y });
  }
  return places;
}
