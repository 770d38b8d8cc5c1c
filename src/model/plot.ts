import type { Box } from '../geometry/box.js';
import type { Region } from '../geometry/clip.js';
import type { Point } from '../geometry/point.js';

/** What a line is drawn with. A CAD program gives each kind of line its own. */
export interface PlotPen {
  width: number;
  /** As 0xRRGGBB. */
  colour: number;
  /** The lengths of dashes and gaps in turn, and how far into them a line starts. */
  dashes?: { pattern: number[]; phase: number };
}

/** One run of a path. Curves are given by points on them. */
export interface PlotPath {
  points: Point[];
  /** Missing where it is only filled. */
  pen?: PlotPen;
  /** The colour that it is filled with, if that is darker than paper. */
  fill?: number;
  /** It shows only where it is within all of these. */
  clips: Region[];
}

/** A character of the text layer, which may differ from what is shown. */
export interface Glyph {
  sign: string;
  font: string;
  /** The number of the piece of text that it was set in. */
  run: number;
  /** The left end of its baseline. */
  origin: Point;
  angle: number;
  /** The size of its font. */
  size: number;
  /** Round its ink. */
  box: Box;
}

/** The vector content of a page, in the pixels of its picture. It includes what is covered or switched off. */
export interface Plot {
  paths: PlotPath[];
  glyphs: Glyph[];
  /** Where images lie. */
  images: Box[];
  /** The page is mostly an image, and needs cleaning like any scan. */
  scanned: boolean;
}
