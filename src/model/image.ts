import type { Point } from '../geometry/point.js';
import type { Matrix } from '../geometry/transform.js';

/** One byte for each pixel, row by row. The centre of pixel (i, j) is the point (i + 0.5, j + 0.5); y runs down. */
export interface Raster {
  width: number;
  height: number;
  data: Uint8Array;
}

/** A page as the scanner saw it, in grey, with square pixels. */
export interface Scan {
  name: string;
  page?: number;
  grey: Raster;
  /** Only what the file states. It may be false. */
  dpi?: number;
}

/** What was taken off the page, in the pixels of the scan: the course of a fold, a patch of border, or one spot. */
export interface Blemish {
  kind: 'fold' | 'border' | 'speck' | 'pinhole';
  points: Point[];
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
}
