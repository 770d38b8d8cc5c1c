import type { Box } from '../../../geometry/box.js';
import { add, distance, type Point, sub } from '../../../geometry/point.js';
import { type SpatialIndex, spatialIndex } from '../../../geometry/spatial-index.js';
import type { Dimension } from '../../../model/dimension.js';
import { constant, type PointIndex, plus, type Sum, scaled, unknown } from '../../../model/equation.js';
import type { Attachment, Curve, LineCurve, RoundCurve, Spot } from '../../../model/graph/graph.js';
import { reachOf, type Sketch } from '../sketch.js';

/** What a definition point lies on. */
export interface Anchor {
  curve: Curve;
  spot: Spot;
  /** The nearest point of the sketch that is level with it, but for `rim`. */
  point: PointIndex;
  /** Set when it is an edge or a centre line at right angles to the dimension. */
  line?: LineCurve;
  /** Set when it is the outermost point of a round curve: `side` radii from the centre, along the dimension. */
  rim?: { round: RoundCurve; side: number };
}

/** An attachment, with what the rules need to know about it. */
export interface Attached extends Omit<Attachment, 'dimension' | 'curves' | 'unit'> {
  dimension: Dimension;
  curves: Curve[];
  /** For a linear dimension: its two ends, and its direction from the first to the second. */
  span?: { anchors: [Anchor, Anchor]; direction: Point };
}

/** A sharp corner that a fillet or a chamfer has cut off. */
export interface VirtualCorner {
  point: PointIndex;
  lines: LineCurve[];
}

export const spotAt = (point: PointIndex): Spot => ({ x: unknown(point), y: unknown(point + 1) });

export const blend = (p: Spot, q: Spot, t: number): Spot => ({
  x: plus(scaled(p.x, 1 - t), scaled(q.x, t)),
  y: plus(scaled(p.y, 1 - t), scaled(q.y, t)),
});

export const stepped = ({ x, y }: Spot, direction: Point, length: Sum = constant(1)): Spot => ({
  x: plus(x, scaled(length, direction.x)),
  y: plus(y, scaled(length, direction.y)),
});

export const projected = ({ x, y }: Spot, direction: Point): Sum =>
  plus(scaled(x, direction.x), scaled(y, direction.y));

/** The sketch as dimensions see it. They have moved with the geometry, so they look at where it is now. */
export class Site {
  readonly corners: VirtualCorner[] = [];
  /** Curves that dimensions imply. They join the sketch when all are attached. */
  readonly implied: Curve[] = [];
  private readonly origins: PointIndex[] = [];
  private readonly index: SpatialIndex<Curve>;

  constructor(readonly sketch: Sketch) {
    this.index = spatialIndex(sketch.curves, (curve) => reachOf(sketch.shapeNow(curve)));
  }

  near(p: Point, reach: number): Curve[] {
    return this.index.near(p, reach);
  }

  within(box: Box): Curve[] {
    return this.index.within(box);
  }

  /** A new point at `now`, which was drawn as far from there as `neighbour` was. */
  addPoint(now: Point, neighbour: PointIndex): PointIndex {
    return this.sketch.addPoint(add(now, sub(this.sketch.at(neighbour), this.sketch.now(neighbour))), now);
  }

  /** The zero of ordinate dimensions, where it lies off the part. All that start there share it. */
  originAt(now: Point, feature: Anchor): Anchor {
    const known = this.origins.find((origin) => distance(this.sketch.now(origin), now) < 2 * this.sketch.tolerance);
    const point = known ?? this.addPoint(now, feature.point);
    if (known === undefined) this.origins.push(point);
    return { curve: feature.curve, point, spot: spotAt(point) };
  }
}
