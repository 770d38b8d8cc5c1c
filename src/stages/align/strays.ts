import { distance, type Point, sub } from '../../geometry/point.js';
import { boxOf, closestPoint, distanceTo, type Line, lengthOf, pointAt, type Round } from '../../geometry/shape.js';
import { type SpatialIndex, spatialIndex } from '../../geometry/spatial-index.js';
import { groupBy, sum, weightedQuantile } from '../../geometry/statistics.js';
import { transformShape, translation } from '../../geometry/transform.js';
import { limitFor } from '../../model/graph/accuracy.js';
import { type Curve, type GraphedDrawing, isEdge, shapeIn } from '../../model/graph/graph.js';
import type { Demand } from './demands.js';
import { hasFlipped } from './inside-out.js';

/** In tolerances: how far rules may move an edge off its ink, beyond what the dimensions account for. */
const ADRIFT = { plotted: 1.1, byHand: 8 };
/** A change of size may move a far corner by this many times as much, as a change of angle does. */
const LEVERAGE = { plotted: 0.6, byHand: 3 };
/** Along a chain of dimensions the stretch of the paper adds up: this share of all changes. */
const ADDING_UP = { plotted: 0, byHand: 1 };
/** In tolerances: what is shorter or closer than the first has vanished, if it was drawn at more than the second. */
const [NOTHING, SOMETHING] = [0.05, 1];
const SAMPLES = [0, 0.2, 0.4, 0.6, 0.8, 1];

/** An edge on its ink, and where it ends up when the move of its whole view is taken out. */
export interface Departure {
  curve: Curve;
  before: Line | Round;
  after: Line | Round;
}

function departuresIn(curves: Curve[], position: Float64Array): Departure[] {
  const moved = curves.map((curve) => ({ curve, before: curve.drawn, after: shapeIn(position, curve) }));
  const placeOf = (shape: Line | Round): Point => (shape.type === 'circle' ? shape.centre : pointAt(shape, 0.5));
  const shifts = moved.map(({ before, after }) => sub(placeOf(before), placeOf(after)));
  const usual = (axis: 'x' | 'y'): number =>
    weightedQuantile(
      shifts.map((shift, i) => [shift[axis], lengthOf(moved[i].before)]),
      0.5,
    );
  const back = translation({ x: usual('x'), y: usual('y') });
  return moved.map((one) => ({ ...one, after: transformShape(back, one.after) as Line | Round }));
}

export const departuresOf = ({ graph }: GraphedDrawing, position: Float64Array): Departure[][] =>
  [...groupBy(graph.curves.filter(isEdge), ({ view }) => view).values()].map((own) => departuresIn(own, position));

/** The edges of one view that lie further than `reach` from all its ink, or leave ink that far from all edges. */
export function offTheInk(view: Departure[], reach: number): Departure[] {
  const indices: Partial<Record<'before' | 'after', SpatialIndex<Departure>>> = {};
  // Where two edges are tangent, one may take over some ink from the other.
  const isBare = (p: Point, own: Departure, side: 'before' | 'after'): boolean => {
    if (distanceTo(own[side], p) <= reach) return false;
    indices[side] ??= spatialIndex(view, (one) => boxOf(one[side]));
    return !indices[side]
      .near(p, reach)
      .some((other) => other.curve.layer === own.curve.layer && distanceTo(other[side], p) <= reach);
  };
  return view.filter((one) =>
    SAMPLES.some((t) => isBare(pointAt(one.after, t), one, 'before') || isBare(pointAt(one.before, t), one, 'after')),
  );
}

/** The edges of one view that have shrunk to nothing, or lie on another that they were drawn clear of. */
export function collapsedIn(view: Departure[], tolerance: number): Departure[] {
  const index = spatialIndex(view, ({ after }) => boxOf(after));
  const liesOn = (one: Departure, other: Departure): boolean =>
    other !== one &&
    other.curve.layer === one.curve.layer &&
    [0.2, 0.5, 0.8].every((t) => {
      const p = pointAt(one.before, t);
      return (
        distanceTo(other.after, pointAt(one.after, t)) < NOTHING * tolerance &&
        distance(closestPoint(other.before, p), p) > SOMETHING * tolerance
      );
    });
  return view.filter(
    (one) =>
      (lengthOf(one.after) < NOTHING * tolerance && lengthOf(one.before) > 2 * NOTHING * tolerance) ||
      (one.after.type === 'circle' && one.before.type === 'arc' && one.before.sweep < Math.PI) ||
      index.near(pointAt(one.after, 0.5), tolerance).some((other) => liesOn(one, other)),
  );
}

const changesOf = (demands: Demand[]): number[] =>
  demands
    .filter(({ withheld }) => !withheld)
    .map(({ target, pictured, attachment }) => (target - pictured) * attachment.unit * attachment.lever);

export const largestChange = (demands: Demand[]): number =>
  changesOf(demands).reduce((most, change) => Math.max(most, Math.abs(change)), 0);

/** How far an edge of a scan may end up from its ink, given what these demands change. */
export function allowedDrift(drawing: GraphedDrawing, demands: Demand[]): number {
  return (
    limitFor(drawing, ADRIFT) * drawing.tolerance +
    limitFor(drawing, LEVERAGE) * largestChange(demands) +
    limitFor(drawing, ADDING_UP) * Math.abs(sum(changesOf(demands)))
  );
}

/** The edges of a scan that have left their ink by more than `reach`, or have collapsed. */
export function straysOf(drawing: GraphedDrawing, reach: number, position: Float64Array): Set<string> {
  const strays = departuresOf(drawing, position).flatMap((view) => [
    ...offTheInk(view, reach),
    ...collapsedIn(view, drawing.tolerance),
    ...view.filter(({ before, after }) => hasFlipped(before, after)),
  ]);
  return new Set(strays.map(({ curve }) => curve.id));
}
