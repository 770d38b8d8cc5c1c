import type { Box } from '../geometry/box.js';
import type { Point } from '../geometry/point.js';
import type { Shape } from '../geometry/shape.js';
import type { Matrix } from '../geometry/transform.js';
import type { Plot } from './plot.js';

/** One byte for each pixel, row by row. The centre of pixel (i, j) is the point (i + 0.5, j + 0.5); y runs down. */
export interface Raster {
  width: number;
  height: number;
  data: Uint8Array;
}

/** Red, green and blue for each pixel, row by row. */
export interface ColourRaster {
  width: number;
  height: number;
  rgb: Uint8Array;
}

/** A page as the scanner saw it, in grey, with square pixels. */
export interface Scan {
  name: string;
  page?: number;
  grey: Raster;
  /** The same pixels, where some differ in colour from the paper. It is ignored once it no longer matches `grey`. */
  colour?: ColourRaster;
  /** Only what the file states. It may be false. */
  dpi?: number;
  /** The vectors that `grey` was drawn from. They are ignored once they no longer match it. */
  plot?: Plot;
}

/** What was taken off the page, in the pixels of the scan: the course of a fold or a seam, a patch of border or texture, or one spot. */
export interface Blemish {
  kind: 'fold' | 'seam' | 'border' | 'texture' | 'speck' | 'pinhole';
  points: Point[];
}

/** Marks that lie together and are not in the drawing's ink: a stamp, a highlight, a revision, a note in pencil. */
export interface Addition {
  kind: 'coloured' | 'faint';
  /** A cutting with these marks alone: 255 where they cover a pixel. */
  cover: Raster;
  toScan: Matrix;
  /** The width of their strokes, in the cutting's pixels. */
  pen: number;
  /** Set by vectorise, in the pixels of the scan. */
  shapes?: Shape[];
}

/** How far the scan has carried each point from where it would be on a flat sheet, scanned in one piece. */
export interface Bend {
  /** A grid over the scan. Between its knots the shift is interpolated. */
  xs: number[];
  ys: number[];
  /** Row by row. */
  shifts: Point[];
}

/** A page reduced to ink and paper, at a working resolution where thin lines are at least about 2.5 px wide. */
export interface Bitmap {
  name: string;
  page?: number;
  /** Flattened and with its contrast evened out: paper is 255 and solid ink is near 0, whatever the original. */
  grey: Raster;
  /** 1 for ink, 0 for paper. */
  ink: Raster;
  /** Leads from these pixels to those of the scan. */
  toScan: Matrix;
  /** The stated dpi, at this resolution. */
  dpi?: number;
  /** Typical widths of the thin and the thick pen, in pixels. They are alike where the sheet has one pen. */
  pens: { thin: number; thick: number };
  /** A first estimate of the height of the lettering, in pixels. */
  textHeight: number;
  blemishes?: Blemish[];
  /** A reviewer has said which way up the page is, and it now lies that way. */
  upright?: boolean;
  /** They are in neither `grey` nor `ink`. */
  additions?: Addition[];
  /** Wide patches of grey or black, in the pixels of the scan. */
  shaded?: Box[];
  /** For a stitched scan or a bent sheet: to be added to a point that `toScan` gives. */
  bend?: Bend;
  /** The vectors of a PDF page, in these pixels. */
  plot?: Plot;
}
