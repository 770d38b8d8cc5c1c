import { pointAlong, tangentAlong } from '../../../geometry/carrier.js';
import { add, type Point, perp, sub, times } from '../../../geometry/point.js';
import { sum } from '../../../geometry/statistics.js';
import { apply, type Matrix } from '../../../geometry/transform.js';
import type { Raster } from '../../../model/image.js';
import type { End } from './links.js';
import type { Piece } from './pieces.js';

/** Cells along and across an end, their size in text heights, and how many lie beyond the end. */
const NEAR = { along: 18, across: 9, cell: 0.09, beyond: 4 };
const FAR = { along: 7, across: 7, cell: 1.2, beyond: 3 };
/** Samples across a piece, their distance in thin pens, and the most cuts that are taken along it. */
const PROFILE = { across: 15, cell: 0.42, cuts: 7 };

/** Pixels between the samples across a piece, and of paper beside it; and the most cuts that measure its ink. */
const INK = { cell: 0.75, clear: 1.6, cuts: 40 };

export const PATCH_VALUES = NEAR.along * NEAR.across + FAR.along * FAR.across;
export const PROFILE_VALUES = PROFILE.across;

/** A grey image reduced by a whole factor. */
interface Level {
  grey: Raster;
  factor: number;
}

function reduced({ grey, factor }: Level, wanted: number): Level {
  const k = Math.max(1, Math.round(wanted / factor));
  if (k === 1) return { grey, factor };
  const [width, height] = [Math.floor(grey.width / k), Math.floor(grey.height / k)];
  const data = new Uint8Array(width * height);
  const sums = new Int32Array(width);
  for (let y = 0; y < height; y++) {
    sums.fill(0);
    for (let row = y * k; row < (y + 1) * k; row++) {
      for (let x = 0, at = row * grey.width; x < width; x++) {
        let sum = 0;
        for (let i = 0; i < k; i++) sum += grey.data[at++];
        sums[x] += sum;
      }
    }
    for (let x = 0; x < width; x++) data[y * width + x] = sums[x] / (k * k);
  }
  return { grey: { width, height, data }, factor: factor * k };
}

/** From 0 on paper, and beyond the sheet, to 1 in solid ink. */
function darkness({ grey: { width, height, data }, factor }: Level, x: number, y: number): number {
  const u = x / factor - 0.5;
  const v = y / factor - 0.5;
  if (!(u >= 0 && v >= 0 && u < width - 1 && v < height - 1)) return 0;
  const at = (v | 0) * width + (u | 0);
  const s = u - (u | 0);
  const upper = data[at] + (data[at + 1] - data[at]) * s;
  const lower = data[at + width] + (data[at + width + 1] - data[at + width]) * s;
  return 1 - (upper + (lower - upper) * (v - (v | 0))) / 255;
}

/** Looks at the bitmap round the pieces of the upright sheet, always along them, so that their direction is no matter. */
export class Lens {
  private readonly full: Level;
  private readonly near: Level;
  private readonly far: Level;

  constructor(
    grey: Raster,
    private readonly toBitmap: Matrix,
    private readonly text: number,
    private readonly pen: number,
  ) {
    this.full = { grey, factor: 1 };
    this.near = reduced(this.full, 0.8 * NEAR.cell * text);
    this.far = reduced(this.near, FAR.cell * text);
  }

  private turned(at: Point, way: Point, length: number): Point {
    return times(sub(apply(this.toBitmap, add(at, way)), apply(this.toBitmap, at)), length);
  }

  /** Writes a close picture of an end, which shows a terminator, and a coarse one of its surroundings. */
  patches({ at, way }: End, into: Float32Array, from: number): void {
    const origin = apply(this.toBitmap, at);
    let next = from;
    for (const [level, grid, gain] of [
      [this.near, NEAR, 1.5],
      [this.far, FAR, 4],
    ] as const) {
      const u = this.turned(at, way, grid.cell * this.text);
      const v = this.turned(at, perp(way), grid.cell * this.text);
      for (let i = grid.beyond; i > grid.beyond - grid.along; i--)
        for (let j = (1 - grid.across) / 2; j < grid.across / 2; j++)
          into[next++] = gain * darkness(level, origin.x + i * u.x + j * v.x, origin.y + i * u.y + j * v.y);
    }
  }

  /** The ink across a piece in pixels, from many cuts that meet no other line. Nothing if there are too few. */
  ink({ shape, stroke, from, to }: Piece): number | undefined {
    const [margin, reach] = [
      Math.min(stroke.width + 1, (to - from) / 4),
      Math.ceil((stroke.width / 2 + INK.clear) / INK.cell),
    ];
    const count = Math.min(INK.cuts, Math.floor(to - from - 2 * margin));
    const inks: number[] = [];
    for (let i = 0; i < count; i++) {
      const along = margin + ((to - from - 2 * margin) * (i + 0.5)) / count;
      const p = pointAlong(shape, along);
      const [at, aside] = [apply(this.toBitmap, p), this.turned(p, perp(tangentAlong(shape, along)), INK.cell)];
      const dark = (j: number): number => darkness(this.full, at.x + j * aside.x, at.y + j * aside.y);
      if (Math.max(dark(reach), dark(-reach)) > 0.2) continue;
      let ink = 0;
      for (let j = -reach; j <= reach; j++) ink += dark(j);
      inks.push(ink * INK.cell);
    }
    const trimmed = inks.sort((p, q) => p - q).slice(Math.floor(0.1 * inks.length), Math.ceil(0.8 * inks.length));
    return trimmed.length >= Math.max(4, 0.2 * count) ? sum(trimmed) / trimmed.length : undefined;
  }

  /** The median darkness across a piece, from its right to its left, and the ink of its own pen in pixels. */
  profile({ shape, from, to }: Piece): { values: number[]; ink: number } {
    const count = Math.max(1, Math.min(PROFILE.cuts, Math.floor((to - from) / (1.5 * this.pen))));
    const cuts: { at: Point; aside: Point }[] = [];
    for (let i = 1; i <= count; i++) {
      const along = ((to - from) * i) / (count + 1);
      const at = pointAlong(shape, along);
      cuts.push({
        at: apply(this.toBitmap, at),
        aside: this.turned(at, perp(tangentAlong(shape, along)), PROFILE.cell * this.pen),
      });
    }
    const middle = PROFILE.across >> 1;
    const seen = new Float32Array(count);
    const values: number[] = [];
    for (let j = -middle; j <= middle; j++) {
      for (let i = 0; i < count; i++) {
        const { at, aside } = cuts[i];
        const value = darkness(this.full, at.x + j * aside.x, at.y + j * aside.y);
        let k = i;
        for (; k > 0 && seen[k - 1] > value; k--) seen[k] = seen[k - 1];
        seen[k] = value;
      }
      values.push(seen[(count - 1) >> 1]);
    }
    let ink = values[middle];
    for (const way of [1, -1])
      for (let j = middle + way; values[j] > 0.02 && values[j] < values[j - way] + 0.15; j += way) ink += values[j];
    return { values, ink: Math.max(0.3, ink * PROFILE.cell * this.pen) };
  }
}
