import { pointAlong, tangentAlong } from '../../geometry/carrier.js';
import type { Point } from '../../geometry/point.js';
import { lengthOf } from '../../geometry/shape.js';
import type { Track } from './follow.js';

/** Pixels between the marks that paint a track: close enough to leave no holes at any slope. */
const PAINT_STEP = 0.7;

/** Counts, for each pixel, the tracks whose ink lies on it. */
export class Coverage {
  private readonly counts: Uint8Array;

  constructor(
    private readonly width: number,
    height: number,
  ) {
    this.counts = new Uint8Array(width * height);
  }

  has(p: Point): boolean {
    return this.counts[Math.floor(p.y) * this.width + Math.floor(p.x)] > 0;
  }

  add(track: Track): void {
    this.paint(track, 1);
  }

  remove(track: Track): void {
    this.paint(track, -1);
  }

  /** The stretches of a path that no track covers. */
  uncovered(path: Point[]): Point[][] {
    const runs: Point[][] = [[]];
    for (const p of path) {
      if (!this.has(p)) runs[runs.length - 1].push(p);
      else if (runs[runs.length - 1].length) runs.push([]);
    }
    return runs.filter((run) => run.length);
  }

  private paint({ shape, width, error }: Track, change: number): void {
    const half = width / 2 + error;
    for (let along = -half, end = lengthOf(shape) + half; along <= end; along += PAINT_STEP) {
      const p = pointAlong(shape, along);
      const u = tangentAlong(shape, along);
      for (let across = -half; across <= half; across += PAINT_STEP) {
        this.counts[Math.floor(p.y + u.x * across) * this.width + Math.floor(p.x - u.y * across)] += change;
      }
    }
  }
}
