import { type Mesh, VECTORS_PER_FACET } from './mesh.js';

/** Radians about the part's z axis from the front view, and above the horizon. At zoom 1 it fits however it is turned. */
export interface Pose {
  turn: number;
  rise: number;
  zoom: number;
}

interface Size {
  width: number;
  height: number;
}

/** For each pixel, where its facet starts in the projected mesh (or -1), and how near it is. */
interface Depths extends Size {
  facet: Int32Array;
  nearness: Float32Array;
}

const STEEL = [188, 202, 218];
const OUTLINE = [35, 40, 48];
const AMBIENT_LIGHT = 0.5;
/** Over the viewer's left shoulder. */
const LAMP = [-0.3, -0.46, 0.84];
/** Facets of one curved face differ by less than this. */
const CREASE_COSINE = Math.cos(0.45);
/** Pixels by which two facets miss each other when one stands before the other. */
const STEP = 2;

/** Corners become column, row and nearness in pixels. Normals turn with them. */
function projected(mesh: Mesh, { turn, rise, zoom }: Pose, { width, height }: Size): Float32Array {
  const [sinTurn, cosTurn, sinRise, cosRise] = [Math.sin(turn), Math.cos(turn), Math.sin(rise), Math.cos(rise)];
  const scale = (zoom * Math.min(width, height)) / 2;
  const seen = new Float32Array(mesh.length);
  for (let i = 0; i < mesh.length; i += 3) {
    const right = mesh[i] * cosTurn + mesh[i + 1] * sinTurn;
    const forward = mesh[i] * sinTurn - mesh[i + 1] * cosTurn;
    const isNormal = i % (3 * VECTORS_PER_FACET) === 0;
    const k = isNormal ? 1 : scale;
    seen[i] = k * right + (isNormal ? 0 : width / 2);
    seen[i + 1] = k * (forward * sinRise - mesh[i + 2] * cosRise) + (isNormal ? 0 : height / 2);
    seen[i + 2] = k * (forward * cosRise + mesh[i + 2] * sinRise);
  }
  return seen;
}

function fillFacet({ width, height, facet, nearness }: Depths, seen: Float32Array, start: number): void {
  const [ax, ay, az, bx, by, bz, cx, cy, cz] = seen.subarray(start + 3, start + 12);
  const area = (bx - ax) * (cy - ay) - (cx - ax) * (by - ay);
  if (seen[start + 2] <= 0 || !area) return;
  const [left, right] = [Math.max(0, Math.ceil(Math.min(ax, bx, cx))), Math.min(width - 1, Math.max(ax, bx, cx))];
  const [top, bottom] = [Math.max(0, Math.ceil(Math.min(ay, by, cy))), Math.min(height - 1, Math.max(ay, by, cy))];
  for (let y = top; y <= bottom; y++) {
    for (let x = left; x <= right; x++) {
      const b = ((x - ax) * (cy - ay) - (cx - ax) * (y - ay)) / area;
      const c = ((bx - ax) * (y - ay) - (x - ax) * (by - ay)) / area;
      if (b < -1e-9 || c < -1e-9 || b + c > 1 + 1e-9) continue;
      const near = az + b * (bz - az) + c * (cz - az);
      if (near <= nearness[y * width + x]) continue;
      nearness[y * width + x] = near;
      facet[y * width + x] = start;
    }
  }
}

/** Whether an edge of the part runs between a pixel and the one before it: to its left for axis 0, above it for 1. */
function isEdge({ width, facet, nearness }: Depths, seen: Float32Array, pixel: number, axis: 0 | 1): boolean {
  const before = pixel - (axis ? width : 1);
  const [a, b] = [facet[pixel], facet[before]];
  if (a === b) return false;
  if (a < 0 || b < 0) return true;
  if (seen[a] * seen[b] + seen[a + 1] * seen[b + 1] + seen[a + 2] * seen[b + 2] < CREASE_COSINE) return true;
  const gain = nearness[pixel] - nearness[before];
  const [missA, missB] = [a, b].map((start) => gain + seen[start + axis] / seen[start + 2]);
  return Math.min(missA, missB) > STEP || Math.max(missA, missB) < -STEP;
}

/** RGBA bytes, clear around the part. It needs no WebGL, which remote desktops often lack. */
export function renderMesh(mesh: Mesh, pose: Pose, size: Size): Uint8ClampedArray {
  const { width, height } = size;
  const seen = projected(mesh, pose, size);
  const count = width * height;
  const depths = {
    width,
    height,
    facet: new Int32Array(count).fill(-1),
    nearness: new Float32Array(count).fill(-Infinity),
  };
  for (let start = 0; start < seen.length; start += 3 * VECTORS_PER_FACET) fillFacet(depths, seen, start);
  const bytes = new Uint8ClampedArray(4 * count);
  for (let pixel = 0; pixel < count; pixel++) {
    const start = depths.facet[pixel];
    const edge =
      (pixel % width > 0 && isEdge(depths, seen, pixel, 0)) || (pixel >= width && isEdge(depths, seen, pixel, 1));
    if (!edge && start < 0) continue;
    const lit = edge ? 1 : Math.max(0, seen[start] * LAMP[0] + seen[start + 1] * LAMP[1] + seen[start + 2] * LAMP[2]);
    const light = AMBIENT_LIGHT + (1 - AMBIENT_LIGHT) * lit;
    for (let channel = 0; channel < 3; channel++)
      bytes[4 * pixel + channel] = light * (edge ? OUTLINE : STEEL)[channel];
    bytes[4 * pixel + 3] = 255;
  }
  return bytes;
}
