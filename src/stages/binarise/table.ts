import { grow } from '../../geometry/box.js';
import type { Point } from '../../geometry/point.js';
import { maxBy, quantile, sum } from '../../geometry/statistics.js';
import type { Raster } from '../../model/image.js';
import { dilate, erode } from '../../raster/morphology.js';
import { blankRaster, fillBox } from '../../raster/raster.js';
import { type Component, findRuns, type Labelling, labelComponents, paintComponent } from '../../raster/runs.js';
import type { PaperMap } from './paper.js';

/** Within a sheet the light changes by less than this from cell to cell, except at a fold or the edge of a shadow. */
const NO_STEP = 0.85;
/** Shares of the picture: the largest piece of the sheet, and the smallest that counts. */
const [MAIN_PIECE, SMALL_PIECE] = [0.06, 0.004];
/** A piece is paper if it has this share of the main one's brightness; or the second, if it is drawn on. */
const [BRIGHT, SHADED] = [0.75, 0.35];
/** Between pieces of paper, the table is darker than this share of the main one, and may be this many cells narrow. */
const [DARK_BAY, SLIVER] = [0.6, 3];
/** A drawing has strokes on this share of its paper. The grain of wood or cloth marks more than the second share. */
const [LEAST_STROKES, MOST_MARKS] = [0.002, 0.12];
/** Shares of the picture: between these two, a dark rim may be a scan's border or a table. */
export const WIDEST_BORDER = 0.12;
const NARROWEST_TABLE = 0.03;
/** The dim parts of a scan have more than this share of its light. */
const EVEN_LIGHT = 0.86;

/** Where the sheet lies in a photograph: 1 for its cells in `levels`. */
export interface SheetMap extends PaperMap {
  /** The share of the picture that is not the sheet. */
  table: number;
}

export const isOnSheet = ({ cell, levels }: PaperMap, { x, y }: Point): boolean =>
  x >= 0 && x < cell * levels.width && levels.data[Math.floor(y / cell) * levels.width + Math.floor(x / cell)] > 0;

/** Fills each row from its first cell to its last, and then each column. */
function fillBetween({ width, height, data }: Raster): void {
  for (const [lines, cells, lineStep, cellStep] of [
    [height, width, width, 1],
    [width, height, 1, width],
  ]) {
    for (let line = 0; line < lines; line++) {
      let [first, last] = [line * lineStep, line * lineStep + (cells - 1) * cellStep];
      while (first < last && !data[first]) first += cellStep;
      while (first < last && !data[last]) last -= cellStep;
      for (let i = first; i < last; i += cellStep) data[i] = 1;
    }
  }
}

/** Takes off the sheet the dark cells that reach in from outside it, as the table does where an edge is folded inwards. */
function clearBays(sheet: Raster, isDark: (cell: number) => boolean): void {
  const isOff = blankRaster(sheet.width, sheet.height);
  for (let i = 0; i < sheet.data.length; i++) if (!sheet.data[i] || isDark(i)) isOff.data[i] = 1;
  const off = labelComponents(isOff);
  for (const bay of off.components) {
    const isOpen = bay.minX === 0 || bay.minY === 0 || bay.maxX === sheet.width || bay.maxY === sheet.height;
    if (isOpen) paintComponent(sheet, off, bay, 0);
  }
}

/** The mean brightness of a piece of the map, and whether it bears strokes but no grain. */
function lookOf(
  { width, height, data }: Raster,
  { cell, levels }: PaperMap,
  { runs, next }: Labelling,
  piece: Component,
): { brightness: number; isDrawnOn: boolean } {
  let [light, strokes, marks] = [0, 0, 0];
  for (let run = piece.firstRun; run >= 0; run = next[run]) {
    const row = runs.row[run];
    for (let column = runs.start[run], i = row * levels.width + column; column < runs.end[run]; column++, i++) {
      const x = Math.min(width - 1, column * cell + (i % cell));
      const y = Math.min(height - 1, row * cell + ((i >> 2) % cell));
      const shade = data[y * width + x] / levels.data[i];
      light += levels.data[i];
      if (shade < 0.6) strokes++;
      if (shade < 0.8) marks++;
    }
  }
  const { area } = piece;
  return { brightness: light / area, isDrawnOn: strokes / area > LEAST_STROKES && marks / area < MOST_MARKS };
}

/**
 * The sheet in a photograph, whatever its outline and however much of it is in view. Undefined for a scan, which is
 * evenly lit and fills its picture.
 */
export function mapSheet(grey: Raster, { cell, levels }: PaperMap): SheetMap | undefined {
  const some = Uint8Array.from({ length: Math.ceil(levels.data.length / 37) }, (_, i) => levels.data[37 * i]);
  if (quantile(some, NARROWEST_TABLE) > EVEN_LIGHT * quantile(some, 0.9)) return undefined;
  const [most, least] = [dilate(levels, 1).data, erode(levels, 1).data];
  const isEven = blankRaster(levels.width, levels.height);
  for (let i = 0; i < least.length; i++) if (least[i] > NO_STEP * most[i]) isEven.data[i] = 1;
  const even = labelComponents(isEven);
  const pieces = even.components
    .filter(({ area }) => area > SMALL_PIECE * levels.data.length)
    .map((piece) => ({ piece, ...lookOf(grey, { cell, levels }, even, piece) }));
  const main = maxBy(
    pieces.filter(({ piece }) => piece.area > MAIN_PIECE * levels.data.length),
    ({ brightness }) => brightness,
  );
  if (!main) return undefined;
  const paper = pieces.filter(
    ({ brightness, isDrawnOn }) => brightness > (isDrawnOn ? SHADED : BRIGHT) * main.brightness,
  );
  const sheet = blankRaster(levels.width, levels.height);
  for (const { piece } of paper) paintComponent(sheet, even, piece, 1);
  const lit: number[] = [];
  for (let i = 0; i < sheet.data.length; i += 7) if (sheet.data[i]) lit.push(levels.data[i]);
  const drawnOn = sheet.data.slice();
  fillBetween(sheet);
  clearBays(sheet, (i) => !drawnOn[i] && levels.data[i] < DARK_BAY * main.brightness);
  const table = 1 - sum(labelComponents(sheet).components.map(({ area }) => area)) / sheet.data.length;
  if (table < NARROWEST_TABLE && quantile(lit, 0.08) > EVEN_LIGHT * quantile(lit, 0.9)) return undefined;
  // A sliver of table along the edge of the picture is as narrow as a stroke, and cannot be told from one.
  const inner = blankRaster(sheet.width, sheet.height);
  fillBox(inner, grow({ minX: 0, minY: 0, maxX: sheet.width, maxY: sheet.height }, -SLIVER), 1);
  return { cell, levels: { ...inner, data: erode(sheet, 2).data.map((on, i) => on & inner.data[i]) }, table };
}

/** Sets to 0 whatever lies off the sheet. */
export function clearAround({ width, height, data }: Raster, { cell, levels }: PaperMap): void {
  const { count, row, start, end } = findRuns({ ...levels, data: levels.data.map((on) => 1 - on) });
  for (let run = 0; run < count; run++) {
    for (let y = row[run] * cell; y < Math.min(height, (row[run] + 1) * cell); y++) {
      data.fill(0, y * width + start[run] * cell, y * width + Math.min(width, end[run] * cell));
    }
  }
}

/** Points on the edge of the sheet. */
export function outlineOf({ cell, levels }: PaperMap): Point[] {
  const { row, start, end } = findRuns(levels);
  return [...row].flatMap((y, run) => [start[run], end[run]].map((x) => ({ x: x * cell, y: (y + 0.5) * cell })));
}
