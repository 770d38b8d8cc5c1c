import { grow, unite } from '../../geometry/box.js';
import { boxOf } from '../../geometry/shape.js';
import { chain, type Matrix, scaling, translation } from '../../geometry/transform.js';
import type { Drawing } from '../drawing.js';

/** In pixels: the longer side of the picture of a drawing that has no scan. */
const CANVAS = 1800;
/** In text heights: the room round the geometry, which is where the dimensions are. */
const MARGIN = 10;

export interface Canvas {
  toPixels: Matrix;
  /** The height of the lettering, in pixels. */
  em: number;
  /** Missing when the picture lies over the scan. */
  size?: { width: number; height: number };
}

/** Where to paint a debug picture of a drawing. */
export function canvasFor({ toScan, entities, textHeight }: Drawing): Canvas {
  if (toScan) return { toPixels: toScan, em: textHeight * Math.hypot(toScan[0], toScan[3]) };
  const shapes = entities.filter((entity) => entity.layer !== 'FRAME').map((entity) => boxOf(entity.shape));
  const box = grow(shapes.length ? unite(shapes) : { minX: 0, minY: 0, maxX: 0, maxY: 0 }, MARGIN * textHeight);
  const zoom = CANVAS / Math.max(box.maxX - box.minX, box.maxY - box.minY);
  return {
    toPixels: chain(translation({ x: -box.minX, y: -box.maxY }), scaling(zoom, -zoom)),
    em: Math.min(Math.max(textHeight * zoom, CANVAS / 150), CANVAS / 60),
    size: { width: Math.ceil((box.maxX - box.minX) * zoom), height: Math.ceil((box.maxY - box.minY) * zoom) },
  };
}
