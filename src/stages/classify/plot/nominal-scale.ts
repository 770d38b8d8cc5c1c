import { minBy } from '../../../geometry/statistics.js';

/** The larger side of the scales in use, as in 2.5:1 and 1:2.5. */
const RATIOS = [1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10, 12, 15, 16, 20, 25, 40, 50, 100];
/** A standard scale is taken if it moves the longest dimension by no more than these pixels, and this share. */
const WITHIN = { pixels: 1.5, share: 0.006 };

/**
 * A vector page is true to its paper, while the values that its scale was found from are rounded. So a scale, in
 * pixels for one unit, that is all but a standard one is taken to be that.
 */
export function nominalScale(found: number, dpi: number, longest: number): number {
  const standard = [dpi, dpi / 25.4].flatMap((unit) => RATIOS.flatMap((ratio) => [unit * ratio, unit / ratio]));
  const missOf = (scale: number): number => Math.abs(scale / found - 1);
  const nearest = minBy(standard, missOf) ?? found;
  return missOf(nearest) <= Math.min(WITHIN.share, WITHIN.pixels / longest) ? nearest : found;
}
