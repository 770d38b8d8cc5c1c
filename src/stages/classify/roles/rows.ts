import { alongOf, type Carrier } from '../../../geometry/carrier.js';
import { arcThrough, fitCircle, fitLine, offsetsFrom } from '../../../geometry/fit.js';
import { distance, type Point } from '../../../geometry/point.js';
import { distanceTo, lengthOf, pointAt } from '../../../geometry/shape.js';
import type { SpatialIndex } from '../../../geometry/spatial-index.js';
import { isSlot } from '../edges/slot-gap.js';
import { type Mark, type Measures, markLength } from '../marks.js';

/** Text heights: the widest gap of a broken line. */
export const WIDEST_GAP = 0.75;

/** So many dashes that turn by fewer radians are a straight row, which is not worth following as a circle. */
const STRAIGHT = { dashes: 5, sweep: 0.04 };

/** Strokes in a row along one line or circle. */
export interface Row {
  carrier: Carrier;
  members: Mark[];
}

/** A stroke that ends near the end of a row. Its points lead away from there. */
interface Sequel {
  mark: Mark;
  gap: number;
  points: Point[];
}

function fitRow(points: Point[], round: boolean, measures: Measures): Carrier | undefined {
  const circle = round ? fitCircle(points) : undefined;
  const carrier = round ? circle && arcThrough(circle, points) : fitLine(points);
  if (!carrier) return undefined;
  const length = lengthOf(carrier);
  const warp = carrier.type === 'line' ? 0.002 * length : 0.012 * Math.min(carrier.radius, length / 3);
  const most = 0.5 * measures.slack + warp;
  return offsetsFrom(carrier, points).every((offset) => Math.abs(offset) <= most) ? carrier : undefined;
}

/** Finds rows among strokes. Each stroke is tried many times, so what is learnt about it is kept. */
export class RowFinder {
  /** Strokes that are no longer to be had. */
  readonly used = new Set<Mark>();
  private readonly points = new Map<Mark, Point[]>();
  private readonly sequels = new Map<Point, Sequel[]>();
  private readonly straightRows = new Map<Mark, Row>();
  private readonly roundRows = new Map<Mark, Row>();

  constructor(
    private readonly index: SpatialIndex<Mark>,
    private readonly measures: Measures,
  ) {}

  /** Adds strokes at both ends of a seed for as long as one line, or one circle, passes through them all. */
  rowOf(seed: Mark, round: boolean): Row {
    const rows = round ? this.roundRows : this.straightRows;
    const known = rows.get(seed);
    if (known && !known.members.some((mark) => this.used.has(mark))) return known;
    const row: Row = { carrier: seed.shape, members: [seed] };
    const points = this.pointsOf(seed).slice();
    for (let side = 0; side < 2 && row.carrier.type !== 'circle'; side++) {
      while (this.extend(row, points, round));
      points.reverse();
    }
    rows.set(seed, row);
    return row;
  }

  private pointsOf(mark: Mark): Point[] {
    const known = this.points.get(mark);
    if (known) return known;
    const steps = Math.min(24, Math.max(2, Math.ceil((2 * markLength(mark)) / this.measures.text)));
    const points: Point[] = [];
    for (let i = 0; i <= steps; i++) points.push(pointAt(mark.shape, i / steps));
    this.points.set(mark, points);
    return points;
  }

  private reach(gaps: number): number {
    return gaps * WIDEST_GAP * this.measures.text + this.measures.pen;
  }

  /** Nearest first. */
  private sequelsAt(end: Point): Sequel[] {
    const known = this.sequels.get(end);
    if (known) return known;
    const sequels = this.index.near(end, this.reach(2)).map((mark): Sequel => {
      const points = this.pointsOf(mark);
      const toFirst = distance(points[0], end);
      const toLast = distance(points[points.length - 1], end);
      return { mark, gap: Math.min(toFirst, toLast), points: toFirst > toLast ? points.toReversed() : points };
    });
    this.sequels.set(end, sequels);
    return sequels.sort((p, q) => p.gap - q.gap);
  }

  /** Adds a stroke to the row, and its points to the row's. False once the row can grow no further. */
  private extend(row: Row, points: Point[], round: boolean): boolean {
    const { measures } = this;
    const end = points[points.length - 1];
    // Round a bolt circle, whole dashes get lost in the holes.
    const reach = this.reach(round && row.members.length > 2 ? 2 : 1);
    for (const { mark, gap, points: own } of this.sequelsAt(end)) {
      if (gap > reach) break;
      if (this.used.has(mark) || row.members.includes(mark)) continue;
      const carrier = fitRow(points.concat(own), round, measures);
      if (!carrier) continue;
      const before = Math.abs(alongOf(carrier, end) - alongOf(carrier, points[0]));
      if (lengthOf(carrier) < before + 0.5 * markLength(mark) || this.crossesSlot(row, end, mark)) continue;
      row.carrier = carrier;
      row.members.push(mark);
      points.push(...own);
      return carrier.type === 'arc'
        ? row.members.length < STRAIGHT.dashes || carrier.sweep > STRAIGHT.sweep
        : carrier.type === 'line';
    }
    return false;
  }

  private crossesSlot({ members }: Row, end: Point, next: Mark): boolean {
    const { index, measures } = this;
    return members.some((last) => distanceTo(last.shape, end) < measures.pen && isSlot(last, next, index, measures));
  }
}
