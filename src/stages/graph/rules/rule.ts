import type { Drawing } from '../../../model/drawing.js';
import type { Sum } from '../../../model/equation.js';
import type { Curve, Standing } from '../../../model/graph/graph.js';
import type { Names } from '../../../model/graph/names.js';
import type { Attachments } from '../attach/index.js';
import type { Sketch } from '../sketch.js';
import type { ViewPair } from '../views/pairs.js';

/** What a rule may look at. */
export interface Scene extends Attachments {
  drawing: Drawing;
  sketch: Sketch;
  pairs: ViewPair[];
  names: Names;
}

/** One place where a rule seems to hold. */
export interface Proposal {
  kind: string;
  standing: Standing;
  curves: Curve[];
  equations: Sum[];
  /** Tells apart proposals of one kind about the same curves. */
  aspect?: string;
  /** The dimension that says so. */
  dimension?: string;
  /**
   * How far the picture is from meeting it, as a share of what could pass: at 1 it is given up.
   * By default, the largest residual of its equations over the drawing's tolerance.
   */
  misfit?: number;
}

export type RuleFinder = (scene: Scene) => Iterable<Proposal>;
