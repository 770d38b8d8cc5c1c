import type { Point } from '../../src/geometry/point.js';
import type { Shape } from '../../src/geometry/shape.js';
import type { Vec3 } from '../../src/solid/vector.js';

/** A hole or a spigot: what a draughtsman gives a centre line, and perhaps a thread and a note. */
export interface Bore {
  from: Vec3;
  direction: Vec3;
  length: number;
  diameter: number;
  /** The diameter that is drawn as a thin line, and how far it runs from `from`. */
  thread?: { diameter: number; length: number };
  blind?: boolean;
  counterbore?: { diameter: number; depth: number };
  countersink?: number;
  /** The axis of a turned body, about which its view is dimensioned by diameters. */
  main?: boolean;
  /** The middle of the bolt circle that it stands on. */
  around?: Vec3;
}

export type ViewName = 'front' | 'top' | 'side' | 'auxiliary' | 'pictorial';

/** One true projection, in the part's millimetres, with y up. */
export interface Projection {
  name: ViewName;
  /** The sheet's right and up, in the part's space. */
  right: Vec3;
  up: Vec3;
  /** `at` is the place of the cutting plane, towards the viewer. */
  section?: { kind: 'full' | 'half' | 'local'; at: number };
  visible: Shape[];
  hidden: Shape[];
  /** Visible edges between faces that run smoothly into each other. */
  tangent: Shape[];
  /** The boundaries of what is cut, to be filled even-odd. */
  cut: Shape[];
  /** Triangles from the back to the front, with their darkness. */
  shading?: { corners: Point[]; tone: number }[];
}

export type Family = 'plate' | 'block' | 'turned' | 'bent' | 'cast';

/** A random solid with all the views that a sheet may choose from. Plain JSON, since it is slow to make. */
export interface ProjectedPart {
  seed: number;
  family: Family;
  volume: number;
  bores: Bore[];
  projections: Projection[];
}
