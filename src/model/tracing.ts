import type { Point } from '../geometry/point.js';
import type { Shape } from '../geometry/shape.js';
import type { Reading } from './callout.js';
import type { Bitmap } from './image.js';

/** The centre line of one unbroken pen stroke. */
export interface Stroke {
  shape: Shape;
  width: number;
  /** Only for a stroke of a vector page, which is exact. Strokes of one pen share its number. */
  plotted?: { pen: number; dashed: boolean };
  /** It was traced from a character of a vector page's text layer. */
  lettered?: boolean;
}

/** The end mark of a dimension line or a leader. */
export interface Terminator {
  style: 'filled' | 'open' | 'tick' | 'dot';
  tip: Point;
  /** A unit vector along the shaft, pointing to the tip. */
  direction: Point;
  length: number;
  confidence: number;
  /** It is an arrowhead of a vector page, and exact. */
  plotted?: boolean;
}

/** All the ink of a bitmap as strokes, lettering included, in the bitmap's pixels. */
export interface Tracing {
  bitmap: Bitmap;
  strokes: Stroke[];
  /** Candidates: lettering and crossings can look like arrowheads too. */
  terminators: Terminator[];
  /** The ellipses and splines of a vector page. Among the strokes, each is a chain of arcs. */
  curves?: Shape[];
}

/** A rectangle around lettering. `angle` is the direction of reading, in the coordinates of `centre`. */
export interface TextBox {
  centre: Point;
  angle: number;
  width: number;
  height: number;
}

/** Lettering that is read as one: a line of a note, or a dimension's text with its stacked and following lines. */
export interface Lettering extends TextBox {
  text: string;
  confidence: number;
  /** The chance that `text` is right in its letters and digits. `confidence` is that of its being lettering at all. */
  certainty?: number;
  /** It is lettering, but `text` is a mere guess, and is not to be written. */
  illegible?: boolean;
  /** It comes from the text layer of a vector page. */
  typeset?: boolean;
  /** The height of its capitals and digits. */
  letterHeight: number;
  /** Its readings as dimension text, best first. Empty when it is no such text. */
  readings: Reading[];
  /** Its readings if it is a dimension after all, where it looks like the value of a symbol or a balloon. */
  spareReadings?: Reading[];
  /** The chance that it is the text of a dimension, to judge by the line work round it. */
  asValue?: number;
}
