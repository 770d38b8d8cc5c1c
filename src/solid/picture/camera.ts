import type { Triangle } from '../kernel/mesh.js';
import { cross3, dot3, rangeOf, spanOf, unit3, type Vec3 } from '../vector.js';

/** Pixels along each side of one view of the part. */
export const PANEL = 700;
/** Share of a panel that the part may fill. */
const FILL = 0.86;

/** Four corners of a tetrahedron, a little off true so that no face is seen edge-on: every direction faces one. */
export const VIEWPOINTS: { eye: Vec3; caption: string }[] = [
  { eye: [0.8, -1, 0.7], caption: 'from +X −Y +Z' },
  { eye: [-0.8, 1, 0.7], caption: 'from −X +Y +Z' },
  { eye: [-0.8, -1, -0.7], caption: 'from −X −Y −Z' },
  { eye: [0.8, 1, -0.7], caption: 'from +X +Y −Z' },
];

export interface Camera {
  /** The unit vector towards the viewer. */
  eye: Vec3;
  right: Vec3;
  up: Vec3;
  pixelsPerMm: number;
  /** Column, row and nearness, all in pixels. */
  project(p: Vec3): Vec3;
}

/** A parallel projection, with z up, that fits the mesh into a panel. */
export function cameraFor(mesh: Triangle[], viewpoint: Vec3): Camera {
  const eye = unit3(viewpoint);
  const right = unit3(cross3([0, 0, 1], eye));
  const up = cross3(eye, right);
  const points = mesh.flatMap(({ corners }) => corners);
  const [across, high] = [right, up].map((axis) => rangeOf(points.map((p) => dot3(p, axis))));
  const pixelsPerMm = (FILL * PANEL) / Math.max(spanOf(across), spanOf(high));
  const project = (p: Vec3): Vec3 => [
    PANEL / 2 + (dot3(p, right) - (across[0] + across[1]) / 2) * pixelsPerMm,
    PANEL / 2 - (dot3(p, up) - (high[0] + high[1]) / 2) * pixelsPerMm,
    dot3(p, eye) * pixelsPerMm,
  ];
  return { eye, right, up, pixelsPerMm, project };
}
