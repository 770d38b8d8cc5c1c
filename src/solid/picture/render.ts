import type { Triangle } from '../kernel/mesh.js';
import { dot3, moved, scaled, unit3, type Vec3 } from '../vector.js';
import { type Camera, cameraFor, PANEL } from './camera.js';

export type Colour = [red: number, green: number, blue: number];

/** One view of a mesh, pixel by pixel. */
export interface Rendering {
  camera: Camera;
  /** The face that is seen, or -1. */
  face: Int32Array;
  nearness: Float32Array;
  /** From 0 to 1. */
  light: Float32Array;
}

export const STEEL: Colour = [188, 202, 218];
const AMBIENT_LIGHT = 0.52;
const OUTLINE: Colour = [35, 40, 48];
const PAPER = 255;
/** Pixels of depth between neighbours that mean one part of a face stands before another. */
const DEPTH_JUMP = 30;

function fill(view: Rendering, { corners, normals, face }: Triangle, lamp: Vec3): void {
  const [a, b, c] = corners.map(view.camera.project);
  const area = (b[0] - a[0]) * (c[1] - a[1]) - (c[0] - a[0]) * (b[1] - a[1]);
  if (Math.abs(area) < 1e-9) return;
  const lit = normals.map((normal) => AMBIENT_LIGHT + (1 - AMBIENT_LIGHT) * Math.abs(dot3(normal, lamp)));
  const [left, right] = [Math.ceil(Math.min(a[0], b[0], c[0])), Math.max(a[0], b[0], c[0])];
  const bottom = Math.max(a[1], b[1], c[1]);
  for (let y = Math.ceil(Math.min(a[1], b[1], c[1])); y <= bottom; y++) {
    for (let x = left; x <= right; x++) {
      const towardsB = ((x - a[0]) * (c[1] - a[1]) - (c[0] - a[0]) * (y - a[1])) / area;
      const towardsC = ((b[0] - a[0]) * (y - a[1]) - (x - a[0]) * (b[1] - a[1])) / area;
      const rest = 1 - towardsB - towardsC;
      if (towardsB < -1e-9 || towardsC < -1e-9 || rest < -1e-9) continue;
      const nearness = rest * a[2] + towardsB * b[2] + towardsC * c[2];
      const pixel = y * PANEL + x;
      if (nearness <= view.nearness[pixel]) continue;
      view.nearness[pixel] = nearness;
      view.face[pixel] = face;
      view.light[pixel] = rest * lit[0] + towardsB * lit[1] + towardsC * lit[2];
    }
  }
}

export function render(mesh: Triangle[], viewpoint: Vec3): Rendering {
  const camera = cameraFor(mesh, viewpoint);
  const view: Rendering = {
    camera,
    face: new Int32Array(PANEL * PANEL).fill(-1),
    nearness: new Float32Array(PANEL * PANEL).fill(-Infinity),
    light: new Float32Array(PANEL * PANEL),
  };
  const lamp = unit3(moved(moved(scaled(camera.up, 0.55), camera.right, -0.35), camera.eye, 1));
  for (const triangle of mesh) fill(view, triangle, lamp);
  return view;
}

const differs = ({ face, nearness }: Rendering, pixel: number, other: number): boolean =>
  other >= 0 && (face[other] !== face[pixel] || Math.abs(nearness[other] - nearness[pixel]) > DEPTH_JUMP);

const isOutline = (view: Rendering, pixel: number): boolean =>
  differs(view, pixel, pixel - 1) || differs(view, pixel, pixel - PANEL);

/** RGB bytes, with a dark line around every face. */
export function paint(view: Rendering, colourAt: (pixel: number) => Colour): Uint8Array {
  const bytes = new Uint8Array(PANEL * PANEL * 3).fill(PAPER);
  for (let pixel = 0; pixel < view.face.length; pixel++) {
    const outlined = isOutline(view, pixel);
    if (!outlined && view.face[pixel] < 0) continue;
    const colour = outlined ? OUTLINE : colourAt(pixel);
    for (let channel = 0; channel < 3; channel++) bytes[3 * pixel + channel] = colour[channel];
  }
  return bytes;
}

export const shade = (colour: Colour, light: number): Colour => scaled(colour, light);
