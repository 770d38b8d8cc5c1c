import { type Box, boxAround, unite } from '../../geometry/box.js';
import type { Point } from '../../geometry/point.js';
import { boxOf, type Line, lengthOf, type Round } from '../../geometry/shape.js';
import { type SpatialIndex, spatialIndex } from '../../geometry/spatial-index.js';
import { groupBy } from '../../geometry/statistics.js';
import type { PointIndex } from '../../model/equation.js';
import { type Curve, isEdge, type LineCurve, pointIn, type RoundCurve, shapeIn } from '../../model/graph/graph.js';

/** How unevenly paper stretches within one view, as a share of the length. */
const PAPER_STRETCH = 0.01;
const LEAST_WARP = 0.1;
/** Even the flattest arc tells its centre to within this many tolerances. */
const VAGUEST = 8;
/** In radians: the least sweep of a slot's end or a link's eye, which are nearly half circles. */
const BORE_SWEEP = 0.85 * Math.PI;
/** The share of its length by which a scanned horizontal may still slope after deskewing. */
const RESIDUAL_SKEW = 0.004;
/** However short a line is, it is not horizontal when it rises by more than this share of its length. */
const STEEPEST = 0.25;

/** How far off the centre of a scanned arc may be: a share of its radius, up to a number of tolerances. */
const ARC_FIT = { share: 0.04, tolerances: 3 };

/** 0 stands for x and 1 for y, so that `point + axis` is that coordinate's unknown. */
export type Axis = 0 | 1;
export const AXES: readonly Axis[] = [0, 1];
export const across = (axis: Axis): Axis => (axis ? 0 : 1);
export const coordinate = (p: Point, axis: Axis): number => (axis ? p.y : p.x);
export const extent = (box: Box, axis: Axis): [number, number] => (axis ? [box.minY, box.maxY] : [box.minX, box.maxX]);

export const isLine = (curve: Curve): curve is LineCurve => curve.type === 'line';
export const isRoundCurve = (curve: Curve): curve is RoundCurve => curve.type === 'round';
export const sweepOf = ({ drawn }: RoundCurve): number => (drawn.type === 'arc' ? drawn.sweep : 2 * Math.PI);

/** A circle, or an arc long enough to be a feature of its own rather than a rounded corner. */
export const isBore = (curve: Curve): curve is RoundCurve => isRoundCurve(curve) && sweepOf(curve) > BORE_SWEEP;
export const isHole = (curve: Curve): curve is RoundCurve => isEdge(curve) && curve.drawn.type === 'circle';

/** How many times less sure than a point on it the centre and radius of a scanned arc are. */
export const vaguenessOf = (curve: RoundCurve): number =>
  Math.min(VAGUEST, 1 / (1 - Math.cos(Math.min(sweepOf(curve), Math.PI) / 2)));

/** A round shape is found by its centre too. */
export const reachOf = (shape: Line | Round): Box =>
  shape.type === 'line' ? boxOf(shape) : unite([boxOf(shape), boxAround([shape.centre])]);

/** An end that lies on another curve, between that curve's ends. */
export interface Landing {
  point: PointIndex;
  curve: Curve;
  host: Curve;
}

export interface SketchView {
  id: string;
  curves: Curve[];
  /** Around its edges. */
  box: Box;
}

/** The geometry of a drawing as curves over numbered unknowns. */
export class Sketch {
  readonly drawn: number[] = [];

  readonly curves: Curve[] = [];
  /** The curves that end at each point. */
  readonly meeting = new Map<PointIndex, Curve[]>();
  readonly landings: Landing[] = [];
  readonly openEnds = new Set<PointIndex>();
  readonly stretch: number;
  private found?: { count: number; index: SpatialIndex<Curve>; views: Map<string, SketchView> };

  constructor(
    readonly tolerance: number,
    readonly scanned: boolean,
    /** 0 for a plot, up to 1 for a sheet drawn by hand. */
    readonly roughness: number,
  ) {
    this.stretch = scanned ? PAPER_STRETCH * this.warp : 0;
  }

  /** The share of the paper's distortion that is left when the dimensions have had their say. */
  private get warp(): number {
    return LEAST_WARP + (1 - LEAST_WARP) * this.roughness;
  }

  addUnknown(value: number): number {
    return this.drawn.push(value) - 1;
  }

  addPoint({ x, y }: Point): PointIndex {
    return this.drawn.push(x, y) - 2;
  }

  at(point: PointIndex): Point {
    return pointIn(this.drawn, point);
  }

  /** Unlike `curve.drawn`, it ends at its joints. */
  shapeOf(curve: Curve): Line | Round {
    return shapeIn(this.drawn, curve);
  }

  /** The tolerance for something that depends on paper of the given length. */
  toleranceOver(length: number): number {
    return this.tolerance + this.stretch * length;
  }

  /** An arc that runs into other edges is fitted to ink that is partly theirs: this is what that adds to its errors. */
  slackOfArc(shape: Line | Round): number {
    return this.scanned && shape.type === 'arc'
      ? Math.min(ARC_FIT.share * shape.radius, ARC_FIT.tolerances * this.tolerance)
      : 0;
  }

  /** How far one end of a horizontal or vertical line may be drawn out of line with the other. */
  allowedSlope(length: number): number {
    return Math.min(STEEPEST * length, this.tolerance + (this.scanned ? RESIDUAL_SKEW * this.warp * length : 0));
  }

  /** The coordinate that stays the same along a curve: x for a vertical line, y for a horizontal one. */
  levelAxis({ drawn }: Curve): Axis | undefined {
    if (drawn.type !== 'line') return undefined;
    const allowed = this.allowedSlope(lengthOf(drawn));
    return AXES.find((axis) => Math.abs(coordinate(drawn.a, axis) - coordinate(drawn.b, axis)) < allowed);
  }

  /** The curves, by where they were drawn. */
  get index(): SpatialIndex<Curve> {
    return this.lookups().index;
  }

  get views(): Map<string, SketchView> {
    return this.lookups().views;
  }

  private lookups(): NonNullable<Sketch['found']> {
    if (this.found?.count === this.curves.length) return this.found;
    const views = new Map<string, SketchView>();
    for (const [id, curves] of groupBy(this.curves, (curve) => curve.view)) {
      views.set(id, { id, curves, box: unite(curves.filter(isEdge).map((curve) => boxOf(curve.drawn))) });
    }
    const index = spatialIndex(this.curves, (curve) => reachOf(curve.drawn));
    this.found = { count: this.curves.length, index, views };
    return this.found;
  }
}
