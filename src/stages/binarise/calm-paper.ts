import type { Box } from '../../geometry/box.js';
import { median, quantile } from '../../geometry/statistics.js';
import type { Raster } from '../../model/image.js';
import { dilate } from '../../raster/morphology.js';
import { blankRaster, fillBox } from '../../raster/raster.js';
import { labelComponents } from '../../raster/runs.js';

/** Cells along the page, and samples along a cell. */
const [CELLS, SAMPLES] = [60, 10];
/** On paper, even under hatching, the brighter samples of a cell differ by less than this share. */
const CALM = 0.15;
/** On paper, at least this share of the samples is as bright as that. */
const BARE = 0.6;
/** Shares of the page: the least paper that is worth reading, and the smallest patch of texture. */
const [LEAST_PAPER, SMALLEST_PATCH] = [0.12, 0.01];

/**
 * The page with its wide patches of texture painted over in the shade of the paper: a halftone, a patterned cloth.
 * Undefined if it has none, or hardly anything else.
 */
export function calmPaper(grey: Raster): { grey: Raster; patches: Box[] } | undefined {
  const { width, height, data } = grey;
  const cell = Math.max(2 * SAMPLES, Math.ceil(Math.max(width, height) / CELLS));
  const busy = blankRaster(Math.ceil(width / cell), Math.ceil(height / cell));
  const boxOf = (i: number): Box => {
    const [minX, minY] = [(i % busy.width) * cell, Math.floor(i / busy.width) * cell];
    return { minX, minY, maxX: Math.min(width, minX + cell), maxY: Math.min(height, minY + cell) };
  };
  const papers: number[] = [];
  for (let i = 0; i < busy.data.length; i++) {
    const { minX, minY, maxX, maxY } = boxOf(i);
    // The golden ratio keeps the samples out of step with any screen.
    const some = Array.from({ length: SAMPLES ** 2 }, (_, k) => {
      const [x, y] = [minX + ((k * 0.618) % 1) * (maxX - minX), minY + (k / SAMPLES ** 2) * (maxY - minY)];
      return data[Math.floor(y) * width + Math.floor(x)];
    });
    const paper = quantile(some, 0.9);
    if (quantile(some, 1 - BARE) > (1 - CALM) * paper) papers.push(paper);
    else busy.data[i] = 1;
  }
  const { components, runs, label } = labelComponents(dilate(busy, 1));
  const isWide = components.map(({ area }) => area > SMALLEST_PATCH * busy.data.length);
  const [calm, shade] = [{ ...grey, data: new Uint8Array(data) }, median(papers)];
  let wiped = 0;
  for (let run = 0; run < runs.count; run++) {
    if (!isWide[label[run]]) continue;
    for (let x = runs.start[run]; x < runs.end[run]; x++, wiped++)
      fillBox(calm, boxOf(runs.row[run] * busy.width + x), shade);
  }
  if (wiped === 0 || wiped > (1 - LEAST_PAPER) * busy.data.length) return undefined;
  const patches = components
    .filter((_, i) => isWide[i])
    .map(({ minX, minY, maxX, maxY }) => ({
      minX: minX * cell,
      minY: minY * cell,
      maxX: maxX * cell,
      maxY: maxY * cell,
    }));
  return { grey: calm, patches };
}
