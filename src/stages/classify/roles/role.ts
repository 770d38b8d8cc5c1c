import type { Layer } from '../../../model/drawing.js';

/** What a stroke was drawn for. Where two were drawn on top of each other, the earlier in this list counts. */
export const ROLES = [
  'edge',
  'hidden',
  /** Thread roots, tangent edges and bend lines. */
  'thin',
  /** Where a view is broken off, or a local section ends. */
  'break',
  /** Borders, tables and logos. */
  'frame',
  'dimension',
  'centre',
  'leader',
  'extension',
  /** Cutting planes, rings round details, tolerance frames, datums, roughness marks and balloons. */
  'symbol',
  'hatch',
  'terminator',
  'lettering',
  /** Specks, folds and shading. */
  'noise',
] as const;
export type Role = (typeof ROLES)[number];

/** The part of the sheet that a stroke belongs to. `furniture` is the border with all that stands in or beyond it. */
export const ZONES = ['view', 'pictorial', 'furniture'] as const;
export type Zone = (typeof ZONES)[number];

/** The role that a stretch of ink was given, how likely that is, and the runner-up. */
export interface Verdict {
  role: Role;
  confidence: number;
  otherRole: Role;
  /** The chance that it is a visible edge, whatever role it was given. */
  edge: number;
  zone: Zone;
}

/** The layer that ink of each role ends up on, and what a message calls it. */
export const ROLE_NAMES: Record<Role, { layer: Layer; name: string }> = {
  edge: { layer: 'CONTOUR', name: 'a visible edge' },
  hidden: { layer: 'HIDDEN', name: 'a hidden edge' },
  thin: { layer: 'THIN', name: 'a thin line of the part' },
  break: { layer: 'ANNOTATION', name: 'a break line' },
  frame: { layer: 'FRAME', name: 'a line of the frame' },
  dimension: { layer: 'DIMENSION', name: 'a dimension line' },
  centre: { layer: 'CENTER', name: 'a centre line' },
  leader: { layer: 'ANNOTATION', name: 'a leader' },
  extension: { layer: 'DIMENSION', name: 'an extension line' },
  symbol: { layer: 'ANNOTATION', name: 'a symbol' },
  hatch: { layer: 'HATCH', name: 'hatching' },
  terminator: { layer: 'DIMENSION', name: 'an arrowhead' },
  lettering: { layer: 'TEXT', name: 'lettering' },
  noise: { layer: 'UNRESOLVED', name: 'dirt' },
};
