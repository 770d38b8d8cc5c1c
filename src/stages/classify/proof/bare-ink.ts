import { type Box, boxAround, corners, grow, overlaps } from '../../../geometry/box.js';
import { distance, lerp, type Point } from '../../../geometry/point.js';
import { boxOf, flatten, type Shape } from '../../../geometry/shape.js';
import { apply, invert, type Matrix } from '../../../geometry/transform.js';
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
  const knots = flatten(shape);
  const points = [knots[0]];
  for (const [i, to] of knots.slice(1).entries()) {
    const steps = Math.ceil(distance(knots[i], to) / pitch);
    for (let k = 1; k <= steps; k++) points.push(lerp(knots[i], to, k / steps));
  }
  return points;
}

/** The ink within some boxes of the sheet, on an otherwise blank page. */
function inkWithin({ width, height, data }: Raster, boxes: Box[], toBitmap: Matrix): Raster {
  const kept = new Uint8Array(data.length);
  for (const box of boxes) {
    const { minX, minY, maxX, maxY } = boxAround(corners(box).map((p) => apply(toBitmap, p)));
    const [from, to] = [Math.max(0, Math.ceil(minX)), Math.min(width, Math.floor(maxX))];
    for (let row = Math.max(0, Math.ceil(minY)); row < Math.min(height, maxY) && from < to; row++)
      kept.set(data.subarray(row * width + from, row * width + to), row * width + from);
  }
  return { width, height, data: kept };
}

/** Wipes from the ink in some boxes whatever is drawn over it, and gives the patches that remain and are this long. */
export function bareInk(ink: Raster, boxes: Box[], toBitmap: Matrix, drawn: Overdraw[], shortest: number): Patch[] {
  const left = inkWithin(ink, boxes, toBitmap);
  // A box lies askew on the page, and so takes in more of it.
  const toSheet = invert(toBitmap);
  const around = (box: Box, m: Matrix): Box => boxAround(corners(box).map((p) => apply(m, p)));
  const taken = boxes.map((box) => around(around(box, toBitmap), toSheet));
  for (const { shape, reach } of drawn) {
    const own = grow(boxOf(shape), reach);
    if (!taken.some((box) => overlaps(box, own))) continue;
    for (const p of pointsAlong(shape, 0.7 * reach)) wipeDisc(left, apply(toBitmap, p), reach);
  }
  const labelling = labelComponents(left);
  return labelling.components.flatMap((patch) => {
    const length = Math.hypot(patch.maxX - patch.minX, patch.maxY - patch.minY);
    if (length < shortest) return [];
    return [{ rim: silhouette(labelling, patch, Math.ceil(length / 40)), length, area: patch.area }];
  });
}
