import type { Box } from '../../../geometry/box.js';
import { distance, type Point } from '../../../geometry/point.js';
import type { Dimension } from '../../../model/dimension.js';
import { constant, type PointIndex, plus, type Sum, scaled, unknown } from '../../../model/equation.js';
import type { Attachment, Curve, LineCurve, RoundCurve, Spot } from '../../../model/graph/graph.js';
import type { Sketch } from '../sketch.js';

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

/** The sketch, and what attaching dimensions adds to it. */
export class Site {
  readonly corners: VirtualCorner[] = [];
  /** Curves that dimensions imply. They join the sketch when all are attached. */
  readonly implied: Curve[] = [];
  private readonly origins: PointIndex[] = [];

  constructor(readonly sketch: Sketch) {}

  near(p: Point, reach: number): Curve[] {
    return this.sketch.index.near(p, reach);
  }

  within(box: Box): Curve[] {
    return this.sketch.index.within(box);
  }

  /** The zero of ordinate dimensions, where it lies off the part. All that start there share it. */
  originAt(p: Point, feature: Anchor): Anchor {
    const known = this.origins.find((origin) => distance(this.sketch.at(origin), p) < 2 * this.sketch.tolerance);
    const point = known ?? this.sketch.addPoint(p);
    if (known === undefined) this.origins.push(point);
    return { curve: feature.curve, point, spot: spotAt(point) };
  }
}
