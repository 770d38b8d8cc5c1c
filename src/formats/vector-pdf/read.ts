import { chain, scaling } from '../../geometry/transform.js';
import type { Raster } from '../../model/image.js';
import type { Plot } from '../../model/plot.js';
import { boxOnPage, displayMatrix, type PageLayout } from '../scan/pdf-layout.js';
import type { Pdfium } from '../scan/pdfium.js';
import { readGlyphs } from './glyphs.js';
import { readPaths } from './paths.js';
import { Scratch } from './scratch.js';

/** The strokes, pens and text of a page, in the pixels of the picture that was drawn of it. */
export function readPlot(pdfium: Pdfium, page: number, layout: PageLayout, picture: Raster, scanned: boolean): Plot {
  const enlarged = scaling(picture.width / layout.width, picture.height / layout.height);
  const toPixels = chain(displayMatrix(pdfium, page), enlarged);
  const scratch = new Scratch(pdfium);
  try {
    return {
      paths: readPaths(scratch, page, toPixels),
      glyphs: readGlyphs(scratch, page, toPixels),
      images: layout.images.map((image) => boxOnPage({ ...image, toPage: chain(image.toPage, enlarged) })),
      scanned,
    };
  } finally {
    scratch.free();
  }
}
