import type { Box } from '../../../geometry/box.js';
import type { Settings } from '../../../model/corrections/settings.js';
import { outline } from './paint-items.js';
import type { Pen } from './pen.js';

const VEIL = '#c8cedae0';

/** Shows the scan about as a threshold leaves it: that grey is moved to the middle, and the contrast raised. */
export const thresholdFilter = (threshold: number | undefined): string =>
  threshold ? `brightness(${128 / threshold}) contrast(${Math.max(2, threshold / 24)})` : 'none';

/** Veils what is cropped off or erased. The pen draws in the pixels of the scan. */
export function paintLeftOut(pen: Pen, { crop, erase = [] }: Settings, page: Box): void {
  const around = crop
    ? [
        { ...page, maxX: crop.minX },
        { ...page, minX: crop.maxX },
        { ...page, maxY: crop.minY },
        { ...page, minY: crop.maxY },
      ]
    : [];
  const boxes = [...around, ...erase].filter(({ minX, maxX, minY, maxY }) => maxX > minX && maxY > minY);
  if (boxes.length) pen.fill(boxes.map(outline), VEIL);
}
