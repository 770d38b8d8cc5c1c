import type { Point } from '../../geometry/point.js';
import type { Raster } from '../../model/image.js';
import { type BitPlane, FIRST_ROW, inkedWords, thin } from './thinning.js';

const has = (words: Int32Array, at: number): number => (words[at >> 5] >>> at) & 1;

/** The places of the set bits, in order. */
function pixelsOf(plane: BitPlane): number[] {
  const pixels: number[] = [];
  for (const at of inkedWords(plane)) {
    for (let rest = plane.words[at]; rest; rest &= rest - 1) pixels.push(32 * at + 31 - Math.clz32(rest & -rest));
  }
  return pixels;
}

/** Thinned ink, which is taken apart into paths. A pixel is known by the place of its bit. */
class Skeleton {
  readonly paths: Point[][] = [];
  private readonly words: Int32Array;
  private readonly width: number;
  /** The steps to the eight neighbours, clockwise from north. */
  private readonly steps: number[];
  /** Pixels with two neighbours that are on no path yet. */
  private readonly plain: Int32Array;

  constructor({ words, stride }: BitPlane) {
    const width = 32 * stride;
    this.words = words;
    this.width = width;
    this.steps = [-width, 1 - width, 1, width + 1, width, width - 1, -1, -width - 1];
    this.plain = new Int32Array(words.length);
  }

  /** Whether a pixel is a junction or a free end. Any other is noted as plain. */
  isNode(at: number): boolean {
    let degree = 0;
    for (let i = 0; i < 8; i++) degree += has(this.words, at + this.steps[i]);
    if (degree === 2) this.plain[at >> 5] |= 1 << at;
    return degree !== 2;
  }

  /** Takes a plain pixel for a path. False if it is none, or is taken. */
  take(at: number): boolean {
    if (!has(this.plain, at)) return false;
    this.plain[at >> 5] &= ~(1 << at);
    return true;
  }

  walkFrom(node: number): void {
    for (let i = 0; i < 8; i++) if (has(this.plain, node + this.steps[i])) this.walk(node, node + this.steps[i]);
  }

  private walk(from: number, first: number): void {
    const path = [this.pointOf(from), this.pointOf(first)];
    for (let previous = from, at = first; this.take(at); ) {
      let i = 0;
      while (!has(this.words, at + this.steps[i]) || at + this.steps[i] === previous) i++;
      previous = at;
      at += this.steps[i];
      path.push(this.pointOf(at));
    }
    this.paths.push(path);
  }

  private pointOf(at: number): Point {
    return { x: (at % this.width) + 0.5, y: Math.floor(at / this.width) - FIRST_ROW + 0.5 };
  }
}

/** The centre lines of the ink as paths of pixel centres, each running from one junction or free end to the next. */
export function skeletonPaths(ink: Raster, widest: number): Point[][] {
  const plane = thin(ink, Math.ceil(widest / 2));
  const skeleton = new Skeleton(plane);
  const pixels = pixelsOf(plane);
  for (const node of pixels.filter((at) => skeleton.isNode(at))) skeleton.walkFrom(node);
  // A closed loop has no node to start from.
  pixels.forEach((at) => {
    if (skeleton.take(at)) skeleton.walkFrom(at);
  });
  return skeleton.paths;
}
