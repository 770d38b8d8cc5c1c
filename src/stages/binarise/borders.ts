import type { Box } from '../../geometry/box.js';
import type { Raster } from '../../model/image.js';
import { dilate } from '../../raster/morphology.js';
import { blankRaster, fillBox } from '../../raster/raster.js';
import { type Component, findRuns, type Labelling, labelComponents, paintComponent } from '../../raster/runs.js';

/** A border runs along at least this share of a side of the page. An arrowhead at the edge of a cutting does not. */
const SHORTEST_BORDER = 0.12;
/** The rim of the page, as a share of its shorter side. */
const RIM = 0.02;

/** 1 for the cells that are inked at all four corners and in the middle. */
function solidCells({ width, height, data }: Raster, cell: number, level: number): Raster {
  const cells = blankRaster(Math.ceil(width / cell), Math.ceil(height / cell));
  for (let row = 0; row < cells.height; row++) {
    const top = row * cell;
    const foot = Math.min(height, top + cell) - 1;
    for (let column = 0; column < cells.width; column++) {
      const left = column * cell;
      const right = Math.min(width, left + cell) - 1;
      if (data[((top + foot) >> 1) * width + ((left + right) >> 1)] < level) continue;
      const upper = Math.min(data[top * width + left], data[top * width + right]);
      const lower = Math.min(data[foot * width + left], data[foot * width + right]);
      if (Math.min(upper, lower) >= level) cells.data[row * cells.width + column] = 1;
    }
  }
  return cells;
}

const gapToEdge = (box: Box, { width, height }: Raster): number =>
  Math.min(box.minX, box.minY, width - box.maxX, height - box.maxY);

const isLong = (box: Box, { width, height }: Raster): boolean =>
  box.maxX - box.minX > SHORTEST_BORDER * width || box.maxY - box.minY > SHORTEST_BORDER * height;

/** Wipes solid black that reaches in from the edge, and no more of a line that runs into it. Gives the patches. */
export function removeSolidBorders(cover: Raster, level: number, thickPen: number): Box[] {
  const cell = Math.max(6, Math.ceil(2 * thickPen));
  const cells = solidCells(cover, cell, level);
  const patches = labelComponents(cells);
  const rim = RIM * Math.min(cells.width, cells.height);
  const borders = patches.components.filter((patch) => gapToEdge(patch, cells) <= rim && isLong(patch, cells));
  if (!borders.length) return [];
  const wiped = blankRaster(cells.width, cells.height);
  for (const border of borders) paintComponent(wiped, patches, border, 1);
  const { row, start, end } = findRuns(dilate(wiped, 1));
  const boxes = [...row].map((y, run) => ({
    minX: start[run] * cell,
    minY: y * cell,
    maxX: end[run] * cell,
    maxY: (y + 1) * cell,
  }));
  for (const box of boxes) fillBox(cover, box, 0);
  return boxes;
}

/** A page of fewer text heights than this is a cutting, whose drawing may run right up to the edge. */
const SMALLEST_SHEET = 45;
/** The share of a shadow's ink that lies in the rim. */
const SHADOW_IN_RIM = 0.9;

/** The marks that the edge of the sheet or of the film left: they touch the edge of the page and stay in its rim. */
export function edgeShadows(page: Raster, marks: Labelling, textHeight: number): Component[] {
  const { width, height } = page;
  if (Math.max(width, height) < SMALLEST_SHEET * textHeight) return [];
  const rim = RIM * Math.min(width, height);
  const { runs, next } = marks;
  const innerArea = (mark: Component): number => {
    let area = 0;
    for (let run = mark.firstRun; run >= 0; run = next[run]) {
      if (runs.row[run] < rim || runs.row[run] >= height - rim) continue;
      area += Math.max(0, Math.min(runs.end[run], width - rim) - Math.max(runs.start[run], rim));
    }
    return area;
  };
  return marks.components.filter(
    (mark) => gapToEdge(mark, page) <= rim / 8 && innerArea(mark) <= (1 - SHADOW_IN_RIM) * mark.area,
  );
}
