import type { Bitmap } from '../../model/image.js';

/** The vectoriser's thresholds in pixels, all derived from the sheet's own pens and lettering. */
export interface Gauge {
  thin: number;
  thick: number;
  textHeight: number;
  /** How far the middle of the ink may lie beside a line that explains it: edge roughness and pixel steps. */
  stray: number;
  /** Ink wider than this is a crossing, an arrowhead or a blot, and says nothing of where a pen went. */
  widestPen: number;
  /** How far a cut looks to each side: past the widest arrowhead. */
  reach: number;
  /** A break shorter than this is a flaw in the ink. Dash gaps are longer, and are left for classify. */
  flaw: number;
  /** How far a stroke may run on inside the stroke that it ends on. */
  junction: number;
}

/** Paper warp bends a ruled line by up to this share of its length. */
export const BOW = 0.004;

/** Uneven stretch takes a circle out of round by up to this share of its radius. */
export const OUT_OF_ROUND = 0.012;

export function gaugeOf({ pens: { thin, thick }, textHeight }: Bitmap): Gauge {
  return {
    thin,
    thick,
    textHeight,
    stray: Math.max(1, 0.28 * thin),
    widestPen: 1.5 * thick + 1,
    reach: Math.max(0.6 * textHeight, 2.5 * thick),
    flaw: 1.5,
    junction: 2 * thick,
  };
}
