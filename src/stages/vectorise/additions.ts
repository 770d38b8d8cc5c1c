import { transformShape } from '../../geometry/transform.js';
import type { Addition, Bitmap } from '../../model/image.js';
import { negate, threshold } from '../../raster/raster.js';
import { vectorise } from './vectorise.js';

function traced(addition: Addition, { name, textHeight }: Bitmap): Addition {
  const { cover, toScan, pen } = addition;
  const grey = negate(cover);
  const pens = { thin: Math.max(2, pen), thick: Math.max(2, pen) };
  const { strokes } = vectorise({
    name,
    grey,
    ink: threshold(grey, 140),
    toScan,
    pens,
    textHeight: Math.max(textHeight, 3 * pen),
  });
  return { ...addition, shapes: strokes.map(({ shape }) => transformShape(toScan, shape)) };
}

/** The bitmap with the strokes of its additions traced, each by its own pen. */
export const withTracedAdditions = (bitmap: Bitmap): Bitmap =>
  bitmap.additions ? { ...bitmap, additions: bitmap.additions.map((addition) => traced(addition, bitmap)) } : bitmap;
