import type { Point } from '../../geometry/point.js';
import { median, quantile } from '../../geometry/statistics.js';
import type { Raster } from '../../model/image.js';
import { bothWays, cutsAcross, type Lengthwise } from '../../raster/lengthwise.js';
import { negate } from '../../raster/raster.js';

/** The page is cut in this many places each way, and needs this many ruled lines among the cuts. */
const [CUTS, FEWEST_LINES] = [150, 30];
/** Pens cannot tell pixels that are more nearly square than this, nor anything if the widest is below so many pixels. */
const [LEAST_STRETCH, NARROWEST_PEN] = [1.3, 2.5];
/** A ruled line runs on for this many of its widths. */
const RULED = 5;

/** The thin and the thick pen of the lines that run one way, in pixels. */
function pensOf(view: Lengthwise, level: number): number[] {
  const { data, length, alongStep, acrossStep } = view;
  const widths: number[] = [];
  for (let along = 0; along < length; along += Math.ceil(length / CUTS)) {
    for (const { middle, width } of cutsAcross(view, along, level, 40)) {
      const i = along * alongStep + Math.floor(middle) * acrossStep;
      const reach = Math.ceil((RULED * Math.max(2, width)) / 2);
      const runsOn = [-1, -0.5, 0.5, 1].every((share) => data[i + Math.round(share * reach) * alongStep] >= level);
      if (runsOn) widths.push(width);
    }
  }
  return widths.length < FEWEST_LINES ? [] : [0.15, 0.9].map((share) => quantile(widths, share));
}

/**
 * True where the stated resolutions differ, and the drawing shows that they cannot: a pen is as wide one way as the
 * other, so on pixels that are not square it covers fewer of them one way.
 */
export function hasSquarePixels(grey: Raster, dpi: Point): boolean {
  const stated = Math.log(dpi.x / dpi.y);
  if (Math.abs(stated) < Math.log(LEAST_STRETCH)) return false;
  const step = Math.floor(grey.data.length / 50_000) | 1;
  const some = Uint8Array.from({ length: grey.data.length / step }, (_, i) => grey.data[i * step]);
  const isDark = median(some) < 128;
  const [ground, ink] = [0.5, 0.997].map((share) => quantile(isDark ? some : some.map((v) => 255 - v), share));
  const [upright, level] = bothWays(isDark ? grey : negate(grey)).map((view) => pensOf(view, (ground + ink) / 2));
  if (!(Math.min(upright[1], level[1]) >= NARROWEST_PEN)) return false;
  const [thin, thick] = upright.map((pen, i) => Math.log(pen / level[i]) / stated);
  return thick < 0.35 && thin < 0.5;
}
