import { distance, lerp, type Point } from '../../../geometry/point.js';
import { flatten, type Shape } from '../../../geometry/shape.js';
import { apply, type Matrix } from '../../../geometry/transform.js';
import type { Raster } from '../../../model/image.js';
import { labelComponents, silhouette } from '../../../raster/runs.js';

/** A shape drawn back over the scan, with a pen that reaches this far to each side. */
export interface Overdraw {
  shape: Shape;
  reach: number;
}

/** Ink that touches, and has nothing on it. In the pixels of the bitmap. */
export interface Patch {
  /** Its outermost points. */
  rim: Point[];
  length: number;
  area: number;
}

function wipeDisc({ width, height, data }: Raster, { x, y }: Point, radius: number): void {
  for (let row = Math.max(0, Math.round(y - radius)); row < Math.min(height, Math.round(y + radius)); row++) {
    const half = Math.sqrt(Math.max(0, radius ** 2 - (row + 0.5 - y) ** 2));
    const last = row * width + Math.min(width, Math.round(x + half));
    for (let i = row * width + Math.max(0, Math.round(x - half)); i < last; i++) data[i] = 0;
  }
}

/** Points along a shape, no further apart than `pitch`. */
export function pointsAlong(shape: Shape, pitch: number): Point[] {
  const corners = flatten(shape);
  const points = [corners[0]];
  for (const [i, to] of corners.slice(1).entries()) {
    const steps = Math.ceil(distance(corners[i], to) / pitch);
    for (let k = 1; k <= steps; k++) points.push(lerp(corners[i], to, k / steps));
  }
  return points;
}

/** Wipes from the ink whatever is drawn over it, and gives the patches that remain and are at least this long. */
export function bareInk(ink: Raster, toBitmap: Matrix, drawn: Overdraw[], shortest: number): Patch[] {
  const left = { ...ink, data: ink.data.slice() };
  for (const { shape, reach } of drawn)
    for (const p of pointsAlong(shape, 0.6 * reach)) wipeDisc(left, apply(toBitmap, p), reach);
  const labelling = labelComponents(left);
  return labelling.components.flatMap((patch) => {
    const length = Math.hypot(patch.maxX - patch.minX, patch.maxY - patch.minY);
    if (length < shortest) return [];
    return [{ rim: silhouette(labelling, patch, Math.ceil(length / 40)), length, area: patch.area }];
  });
}
