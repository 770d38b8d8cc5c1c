import type { Point } from '../../geometry/point.js';
import type { Bitmap } from '../../model/image.js';

/** The ink met on a cut across a stroke, as signed distances along the cut. */
export interface Section {
  low: number;
  high: number;
}

const EDGE = 127.5;
/** Pixels between samples on a cut: small enough not to step over a one-pixel gap. */
const SAMPLE_STEP = 0.7;

/** Grey gives the edge its sub-pixel place, but never overrules the decision between ink and paper. */
function pixel(ink: Uint8Array, grey: Uint8Array, at: number): number {
  const dark = 255 - grey[at];
  return ink[at] ? Math.max(dark, 150) : Math.min(dark, 110);
}

function darkness({ ink, grey }: Bitmap, px: number, py: number): number {
  const x = px - 0.5;
  const y = py - 0.5;
  if (!(x >= 0 && y >= 0 && x < ink.width - 1 && y < ink.height - 1)) return 0;
  const i = x | 0;
  const j = y | 0;
  const fx = x - i;
  const at = j * ink.width + i;
  const below = at + ink.width;
  const upper = pixel(ink.data, grey.data, at) * (1 - fx) + pixel(ink.data, grey.data, at + 1) * fx;
  const lower = pixel(ink.data, grey.data, below) * (1 - fx) + pixel(ink.data, grey.data, below + 1) * fx;
  return upper + (lower - upper) * (y - j);
}

export const isInk = (bitmap: Bitmap, p: Point): boolean => darkness(bitmap, p.x, p.y) > EDGE;

function edge(bitmap: Bitmap, p: Point, normal: Point, from: number, stride: number, reach: number): number {
  let before = darkness(bitmap, p.x + normal.x * from, p.y + normal.y * from);
  for (let t = from + stride; Math.abs(t) < reach; t += stride) {
    const now = darkness(bitmap, p.x + normal.x * t, p.y + normal.y * t);
    if (now <= EDGE) return t - (stride * (EDGE - now)) / (before - now);
    before = now;
  }
  return Math.sign(stride) * reach;
}

/** The run of ink along `normal` that lies at `p` or within `search` of it, followed to `reach` on each side. */
export function crossSection(
  bitmap: Bitmap,
  p: Point,
  normal: Point,
  search: number,
  reach: number,
): Section | undefined {
  for (let t = 0; Math.abs(t) <= search; t = t > 0 ? -t : SAMPLE_STEP - t) {
    if (darkness(bitmap, p.x + normal.x * t, p.y + normal.y * t) <= EDGE) continue;
    return {
      low: edge(bitmap, p, normal, t, -SAMPLE_STEP, reach),
      high: edge(bitmap, p, normal, t, SAMPLE_STEP, reach),
    };
  }
  return undefined;
}
