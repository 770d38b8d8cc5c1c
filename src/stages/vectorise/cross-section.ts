import type { Carrier } from '../../geometry/carrier.js';
import type { Point } from '../../geometry/point.js';
import { direction } from '../../geometry/shape.js';
import type { Bitmap } from '../../model/image.js';
import type { Gauge } from './gauge.js';

/** Cuts are where the vectoriser spends its time, so they count in whole numbers: 4096 to a pixel. */
const FRACTION_BITS = 12;
const UNIT = 1 << FRACTION_BITS;
/** Half of full darkness, which is 255 units. */
const EDGE = 255 << (FRACTION_BITS - 1);
/** Pixels between samples on a cut: small enough not to step over a one-pixel gap. */
const SAMPLE_STEP = 0.7;

/** By ink and grey value. Grey gives the edge its sub-pixel place, but never overrules the decision for ink or paper. */
const DARKNESS = Uint8Array.from({ length: 512 }, (_, i) =>
  i > 255 ? Math.max(511 - i, 150) : Math.min(255 - i, 110),
);

/** A coordinate in units, counted from the centre of the first pixel. */
const fixed = (coordinate: number): number => ((coordinate - 0.5) * UNIT) | 0;

function darkness(bitmap: Bitmap, x: number, y: number): number {
  const { width, height, data: ink } = bitmap.ink;
  const grey = bitmap.grey.data;
  const column = x >> FRACTION_BITS;
  const row = y >> FRACTION_BITS;
  if (column < 0 || row < 0 || column >= width - 1 || row >= height - 1) return 0;
  const above = row * width + column;
  const below = above + width;
  const a = DARKNESS[(ink[above] << 8) | grey[above]];
  const b = DARKNESS[(ink[above + 1] << 8) | grey[above + 1]];
  const c = DARKNESS[(ink[below] << 8) | grey[below]];
  const d = DARKNESS[(ink[below + 1] << 8) | grey[below + 1]];
  const upper = (a << FRACTION_BITS) + Math.imul(b - a, x & (UNIT - 1));
  const lower = (c << FRACTION_BITS) + Math.imul(d - c, x & (UNIT - 1));
  return upper + (Math.imul((lower - upper) >> 4, y & (UNIT - 1)) >> (FRACTION_BITS - 4));
}

export const isInk = (bitmap: Bitmap, p: Point): boolean => darkness(bitmap, fixed(p.x), fixed(p.y)) > EDGE;

/** Rides along a carrier and cuts across the ink on it. It holds the latest cut, to spare an object for each. */
export class Probe {
  /** Where the cut was made, and its direction: the carrier's, turned left. */
  private x = Number.NaN;
  private y = Number.NaN;
  private normalX = Number.NaN;
  private normalY = Number.NaN;
  /** The edges of the ink, as signed distances along the cut. */
  low = Number.NaN;
  high = Number.NaN;
  /** The start of a line, or the centre of an arc with its radius and start. A line has no radius. */
  private originX = Number.NaN;
  private originY = Number.NaN;
  private radius = Number.NaN;
  private start = Number.NaN;
  private readonly bitmap: Bitmap;
  private readonly gauge: Gauge;

  constructor(bitmap: Bitmap, gauge: Gauge, carrier: Carrier) {
    this.bitmap = bitmap;
    this.gauge = gauge;
    this.ride(carrier);
  }

  ride(carrier: Carrier): void {
    const origin = carrier.type === 'line' ? carrier.a : carrier.centre;
    this.originX = origin.x;
    this.originY = origin.y;
    this.radius = carrier.type === 'line' ? 0 : carrier.radius;
    this.start = carrier.type === 'arc' ? carrier.start : 0;
    if (carrier.type !== 'line') return;
    const { x, y } = direction(carrier);
    this.normalX = -y;
    this.normalY = x;
  }

  /** Looks for ink at a point along the carrier and `aside` of it, or within the gauge's stray. False if there is none. */
  cut(along: number, aside: number): boolean {
    if (this.radius) {
      this.normalX = -Math.cos(this.start + along / this.radius);
      this.normalY = -Math.sin(this.start + along / this.radius);
    }
    const ahead = this.radius ? 0 : along;
    this.x = this.originX + this.normalY * ahead + this.normalX * (aside - this.radius);
    this.y = this.originY - this.normalX * ahead + this.normalY * (aside - this.radius);
    return this.findEdges();
  }

  /** The middle of the ink on the latest cut. */
  sample(): Point & { width: number } {
    const off = (this.low + this.high) / 2;
    return { x: this.x + this.normalX * off, y: this.y + this.normalY * off, width: this.high - this.low };
  }

  private findEdges(): boolean {
    const x = fixed(this.x);
    const y = fixed(this.y);
    const dx = Math.round(this.normalX * SAMPLE_STEP * UNIT) | 0;
    const dy = Math.round(this.normalY * SAMPLE_STEP * UNIT) | 0;
    for (let k = 0; Math.abs(k) * SAMPLE_STEP <= this.gauge.stray; k = k > 0 ? -k : 1 - k) {
      const inside = darkness(this.bitmap, x + Math.imul(k, dx), y + Math.imul(k, dy));
      if (inside <= EDGE) continue;
      this.low = -this.edge(x, y, -dx | 0, -dy | 0, -k | 0, inside) / UNIT;
      this.high = this.edge(x, y, dx, dy, k, inside) / UNIT;
      return true;
    }
    return false;
  }

  /** How many units from (x, y) the ink ends, going on in steps of (dx, dy) from step `from`, up to the gauge's reach. */
  private edge(x: number, y: number, dx: number, dy: number, from: number, inside: number): number {
    const last = Math.ceil(this.gauge.reach / SAMPLE_STEP) | 0;
    for (let k = from + 1, before = inside; k < last; k++) {
      const now = darkness(this.bitmap, x + Math.imul(k, dx), y + Math.imul(k, dy));
      if (now <= EDGE) return ((k - (EDGE - now) / (before - now)) * SAMPLE_STEP * UNIT) | 0;
      before = now;
    }
    return Math.ceil(this.gauge.reach * UNIT) | 0;
  }
}
