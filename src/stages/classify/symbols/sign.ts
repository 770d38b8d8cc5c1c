import { distance, type Point } from '../../../geometry/point.js';
import { ends } from '../../../geometry/shape.js';
import type { SpatialIndex } from '../../../geometry/spatial-index.js';
import type { Lettering, Terminator } from '../../../model/tracing.js';
import type { Mark, Measures } from '../marks.js';

/** A drafting symbol: line work that is no edge, and the lettering in it that is no dimension. */
export interface Sign {
  marks: Mark[];
  mute: Lettering[];
  /** Its lettering as it is to be written, where the symbol's own strokes were read into it. */
  written?: Lettering[];
  /** The terminator of its leader. */
  heads?: Terminator[];
  /** What the tracing of a solid terminator or triangle left behind. */
  spurs?: Mark[];
  /** The edge that a solid triangle cut in two, made whole. Its pieces are among the spurs. */
  face?: Mark;
  /** The corners of a triangle that is inked solid. */
  triangle?: Point[];
}

/** What symbols are looked for in. */
export interface Field {
  marks: Mark[];
  index: SpatialIndex<Mark>;
  letterings: Lettering[];
  heads: Terminator[];
  measures: Measures;
}

/** The ends of a line or arc, the one nearer to `p` first. */
export const endsFrom = (mark: Mark, p: Point): Point[] =>
  ends(mark.shape).sort((a, b) => distance(a, p) - distance(b, p));

export const endsNear = (mark: Mark, p: Point, reach: number): boolean =>
  ends(mark.shape).some((end) => distance(end, p) < reach);
