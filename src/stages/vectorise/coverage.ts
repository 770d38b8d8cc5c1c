import { grow } from '../../geometry/box.js';
import { pointAlong } from '../../geometry/carrier.js';
import { type Point, polar, TURN } from '../../geometry/point.js';
import { boxOf, direction, type Line, lengthOf, type Round } from '../../geometry/shape.js';
import type { Track } from './follow.js';

/** Pixels: how far past the edge of a stroke the centre of a pixel may lie that the stroke touches. */
const TOUCH = 0.35;
/** Pixels: half a diagonal, so that even a hairline covers each pixel that it passes through. */
const LEAST_REACH = 0.71;

/** Counts, for each pixel, the tracks whose ink lies on it. */
export class Coverage {
  private readonly counts: Uint8Array;

  constructor(
    private readonly width: number,
    private readonly height: number,
  ) {
    this.counts = new Uint8Array(width * height);
  }

  add(track: Track): void {
    this.paint(track, 1);
  }

  remove(track: Track): void {
    this.paint(track, -1);
  }

  /** The points that no track covers. */
  bare<T extends Point>(points: T[]): T[] {
    return points.filter((p) => !this.countAt(p));
  }

  /** Whether this many pixels along a track that was added are covered by no other. */
  owns({ shape }: Track, pixels: number): boolean {
    let own = 0;
    for (let along = 0, length = lengthOf(shape); along <= length && own < pixels; along++) {
      if (this.countAt(pointAlong(shape, along)) < 2) own++;
    }
    return own >= pixels;
  }

  /** The stretches of a path that no track covers. */
  uncovered(path: Point[]): Point[][] {
    const runs: Point[][] = [];
    for (let from = 0, to = 0; to <= path.length; to++) {
      if (to < path.length && !this.countAt(path[to])) continue;
      if (to > from) runs.push(path.slice(from, to));
      from = to + 1;
    }
    return runs;
  }

  private countAt({ x, y }: Point): number {
    return x >= 0 && y >= 0 && x < this.width && y < this.height ? this.counts[(y | 0) * this.width + (x | 0)] : 0;
  }

  private paint({ shape, width, error }: Track, change: number): void {
    const reach = Math.max(LEAST_REACH, width / 2 + error + TOUCH);
    const { minY, maxY } = grow(boxOf(shape), 2 * reach);
    const top = Math.max(0, Math.floor(minY));
    const bottom = Math.min(this.height, Math.ceil(maxY));
    if (shape.type === 'line') this.paintLine(shape, reach, top, bottom, change);
    else this.paintRound(shape, reach, top, bottom, change);
  }

  /** Each row meets the band along the line and the band between its ends. What lies in both is painted. */
  private paintLine(line: Line, reach: number, top: number, bottom: number, change: number): void {
    const u = direction(line);
    // A line along the grid is taken to lean a little, which spares the cases of a band that runs with the rows.
    const ux = u.x || 1e-9;
    const uy = u.y || 1e-9;
    const middleX = (line.a.x + line.b.x) / 2;
    const middleY = (line.a.y + line.b.y) / 2;
    const beside = reach / Math.abs(uy);
    const between = (lengthOf(line) / 2 + reach) / Math.abs(ux);
    for (let row = top; row < bottom; row++) {
      const onLine = middleX + ((row + 0.5 - middleY) * ux) / uy;
      const onBisector = middleX - ((row + 0.5 - middleY) * uy) / ux;
      const last = this.columnAt(Math.min(onLine + beside, onBisector + between));
      for (let column = this.columnAt(Math.max(onLine - beside, onBisector - between)); column < last; column++) {
        this.counts[row * this.width + column] += change;
      }
    }
  }

  /** Each row meets the ring on both sides of the centre. What lies within the sweep is painted. */
  private paintRound(round: Round, reach: number, top: number, bottom: number, change: number): void {
    const { centre, radius } = round;
    const middle = polar(round.type === 'arc' ? round.start + round.sweep / 2 : 0);
    const half = (round.type === 'arc' ? round.sweep : TURN) / 2 + reach / radius;
    const leastCosine = half < Math.PI ? Math.cos(half) : -2;
    for (let row = top; row < bottom; row++) {
      const y = row + 0.5 - centre.y;
      const outer = Math.sqrt(Math.max(0, (radius + reach) ** 2 - y * y));
      const inner = Math.sqrt(Math.max(0, Math.max(0, radius - reach) ** 2 - y * y));
      for (let side = 0; side < 2; side++) {
        const last = this.columnAt(centre.x + (side ? outer : -inner));
        for (let column = this.columnAt(centre.x + (side ? inner : -outer)); column < last; column++) {
          const x = column + 0.5 - centre.x;
          const inSweep = x * middle.x + y * middle.y >= leastCosine * Math.sqrt(x * x + y * y);
          if (inSweep) this.counts[row * this.width + column] += change;
        }
      }
    }
  }

  /** The first column whose centre is past `x`, or the nearer edge of the sheet. */
  private columnAt(x: number): number {
    return Math.max(0, Math.min(this.width, x + 0.5)) | 0;
  }
}
