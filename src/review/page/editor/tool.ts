import type { Point } from '../../../geometry/point.js';
import type { Shape } from '../../../geometry/shape.js';
import type { Edit } from '../../../model/corrections/edit.js';
import type { Dimension, Figure } from '../../../model/dimension.js';
import type { Drawing, Entity, Layer } from '../../../model/drawing.js';

/** What some edits would draw, and what they would take away. */
export interface Preview {
  drawn?: Shape[];
  gone?: Shape[];
  dimension?: Dimension;
}

/** Edits that are made as one action. */
export interface Plan extends Preview {
  edits: Edit[];
}

/** What the points given to a tool amount to. */
export type Draft =
  { shape: Shape } | { figure: Figure } | { motion: { by: Point; angle: number; about: Point } } | Plan;

export interface Surroundings {
  drawing: Drawing;
  /** The entities in sight that lie near the points. */
  near: Entity[];
  /** The layers that are not in sight. */
  hidden: ReadonlySet<string>;
  /** How near a pick must be to a shape. */
  reach: number;
  selection: string[];
  /** The centre lines of the scan's ink. Empty until they have arrived. */
  ink: Shape[];
  /** What new geometry goes on. */
  layer: Layer;
  /** The answer to what the tool asks. */
  typed: string;
}

export interface Step {
  prompt: string;
  /** The pick must land on such a shape. */
  on?: (shapes: Shape[]) => Shape[];
  /** It snaps to nothing, as the place of lettering does. */
  free?: boolean;
  /** Being straight across from the point before means nothing to it. */
  unguided?: boolean;
  /** A length from the point before can be typed in its place. */
  typable?: boolean;
}

export interface Tool {
  name: string;
  key: string;
  /** The path of a 20 x 20 icon. */
  icon: string;
  makes: 'shape' | 'figure' | 'motion' | 'yardstick' | 'edits';
  steps: Step[];
  /** What it wants typed once it has its points. The last answer is offered again if it has an `initial` one. */
  asks?: { label: string; initial?: string };
  /** Said when its points make nothing. */
  failure?: string;
  needsSelection?: boolean;
  needsInk?: boolean;
  /** It draws on the chosen layer. */
  draws?: boolean;
  /** How many of its points it keeps for the next time, as an ordinate keeps its origin. */
  keeps?: number;
  /** Takes one point for each step. Gives nothing where the points make no sense. */
  draft(points: Point[], around: Surroundings): Draft | undefined;
  /** What dragging along this path does. Without it, dragging pans. */
  sweep?(path: Point[], around: Surroundings): Plan;
}
