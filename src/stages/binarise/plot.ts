import { boxAbout } from '../../geometry/box.js';
import { midpoint } from '../../geometry/point.js';
import { IDENTITY, invert } from '../../geometry/transform.js';
import type { Bitmap, Raster, Scan } from '../../model/image.js';
import { movePlot } from '../../model/move-plot.js';
import type { Plot } from '../../model/plot.js';
import { darkestIn, MARKED } from '../../raster/darkest.js';
import { blankRaster, negate } from '../../raster/raster.js';
import { labelComponents, paintRuns } from '../../raster/runs.js';
import { INK_LEVEL } from './lift-ink.js';
import { measurePens, measureTextHeight } from './measure.js';

/** With a smaller share of its strokes on ink, a plot is not that of the picture: some stage has changed it. */
const LEAST_SHOWN = 0.4;
/** Pixels. A hairline is drawn thinner than the tracer and the role network expect of any pen. */
const THINNEST_PEN = 2;

/** The vector content of a scan, as long as it lies where the picture shows it. */
export function plotOf({ plot, grey }: Scan): Plot | undefined {
  const strokes = plot?.paths.filter(({ pen, clips }) => pen && !pen.dashes && !clips.length) ?? [];
  const shown = strokes.filter(({ points }) => darkestIn(grey, boxAbout(midpoint(points[0], points[1]), 1)) < MARKED);
  return shown.length >= LEAST_SHOWN * strokes.length ? plot : undefined;
}

/** Grey or coloured text is made as black as the reader and the tracer expect. */
function withBlackText(drawn: Raster, { glyphs }: Plot): Raster {
  const { width, height } = drawn;
  const data = drawn.data.slice();
  for (const { box } of glyphs) {
    const darkest = darkestIn(drawn, box);
    if (!darkest || darkest >= MARKED) continue;
    const [left, right] = [Math.max(0, Math.floor(box.minX)), Math.min(width - 1, box.maxX)];
    for (let y = Math.max(0, Math.floor(box.minY)); y <= Math.min(height - 1, box.maxY); y++)
      for (let x = left; x <= right; x++)
        data[y * width + x] = (255 * (drawn.data[y * width + x] - darkest)) / (255 - darkest);
  }
  return { width, height, data };
}

/** A page of vectors on white has nothing to be cleaned off it. Gives nothing for any other page. */
export function plainBitmap({ name, page, grey: drawn, dpi }: Scan, plot: Plot): Bitmap | undefined {
  if (plot.scanned || !plot.paths.some(({ pen }) => pen)) return undefined;
  const grey = withBlackText(drawn, plot);
  const cover = negate(grey);
  const { runs, components } = labelComponents(cover, INK_LEVEL);
  let inked = 0;
  for (let run = 0; run < runs.count; run++) inked += runs.end[run] - runs.start[run];
  if (!inked || inked > grey.data.length / 2) return undefined;
  const measured = measurePens(cover, runs, INK_LEVEL);
  const pens = { thin: Math.max(THINNEST_PEN, measured.thin), thick: Math.max(THINNEST_PEN, measured.thick) };
  const ink = paintRuns(blankRaster(grey.width, grey.height), runs, 1);
  const textHeight = measureTextHeight(cover, components, pens);
  return { name, page, grey, ink, toScan: IDENTITY, dpi, pens, textHeight, plot };
}

/** A cleaned page with the vectors that were drawn over it. Where it was unbent, they are left to the tracer. */
export const withPlot = (bitmap: Bitmap, plot: Plot | undefined): Bitmap =>
  plot && !bitmap.bend ? { ...bitmap, plot: movePlot(plot, invert(bitmap.toScan)) } : bitmap;
