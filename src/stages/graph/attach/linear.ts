import { boxAround, grow } from '../../../geometry/box.js';
import { cross, distance, dot, type Point, polar, signedAngle, step, sub, times } from '../../../geometry/point.js';
import { direction, distanceTo, type Line, lengthOf } from '../../../geometry/shape.js';
import { minBy } from '../../../geometry/statistics.js';
import type { Dimension, Figure } from '../../../model/dimension.js';
import {
  advanceAlong,
  distanceBetween,
  minus,
  offsetFrom,
  plus,
  type Sum,
  scaled,
  unknown,
} from '../../../model/equation.js';
import { evaluate } from '../../../solver/evaluate.js';
import { isLine, type Sketch } from '../sketch.js';
import { findAnchor } from './anchors.js';
import { type Anchor, type Attached, blend, projected, type Site } from './site.js';

export type LinearFigure = Extract<Figure, { kind: 'linear' | 'ordinate' }>;

/** In radians: a dimension line this close to an axis is horizontal or vertical. */
const UPRIGHT = { scan: 0.025, cad: 1e-5 };
/** A diameter whose definition points measure half its value, within this share, is drawn to the axis only. */
const HALF_VIEW = 0.08;

function directionOf(figure: LinearFigure, { scanned }: Sketch): Point {
  const raw = polar(figure.direction);
  const isUpright = Math.abs(signedAngle(figure.direction, Math.PI / 2)) < (scanned ? UPRIGHT.scan : UPRIGHT.cad);
  const along = isUpright ? { x: Math.round(raw.x), y: Math.round(raw.y) } : raw;
  return dot(sub(figure.b, figure.a), along) < 0 ? times(along, -1) : along;
}

/** A slanted dimension turns with the geometry: with an edge that it starts from, its own two points, or an edge beside it. */
function slantedMeasure(
  [a, b]: [Anchor, Anchor],
  along: Point,
  site: Site,
): Pick<Attached, 'measure' | 'guide'> | undefined {
  const { sketch } = site;
  const rim = (anchor: Anchor): Sum[] =>
    anchor.rim ? [scaled(unknown(anchor.rim.round.radius), anchor.rim.side)] : [];
  const rims = minus(plus(...rim(b)), plus(...rim(a)));
  const [from, to] = [sketch.at(a.point), sketch.at(b.point)];
  const signed = (sum: Sum): Sum =>
    plus(scaled(sum, evaluate(sum, sketch.drawn) * dot(sub(to, from), along) < 0 ? -1 : 1), rims);
  // Two arcs of one circle have centres of their own, which tell no direction.
  if (a.point === b.point || (a.rim && b.rim && distance(from, to) < 2 * sketch.tolerance)) return { measure: rims };
  const base = a.line ?? b.line;
  if (base) return { measure: signed(offsetFrom(base, a.line ? b.point : a.point)), guide: [base.a, base.b] };
  if (Math.abs(cross(sub(to, from), along)) < 2 * sketch.toleranceOver(distance(from, to))) {
    return { measure: signed(distanceBetween(a.point, b.point)), guide: [a.point, b.point] };
  }
  const beside = minBy(site.within(grow(boxAround([from, to]), 2 * sketch.tolerance)).filter(isLine), (line) => {
    const shape = sketch.shapeOf(line) as Line;
    const isParallel =
      Math.abs(cross(direction(shape), along)) * lengthOf(shape) < sketch.allowedSlope(lengthOf(shape));
    return isParallel ? Math.min(distanceTo(shape, from), distanceTo(shape, to)) : Infinity;
  });
  return beside && { measure: signed(advanceAlong(beside, a.point, b.point)), guide: [beside.a, beside.b] };
}

/** The far end of a diameter of which only one half is drawn: the mirror image of the near end in the axis. */
function mirrorAnchor(near: Anchor, at: Point, towards: Point, diameter: number, site: Site): Anchor | undefined {
  const middle = step(at, towards, diameter / 2);
  const axis = site
    .near(middle, HALF_VIEW * diameter)
    .filter(isLine)
    .find((line) => line.layer === 'CENTER' && site.sketch.levelAxis(line) === (towards.x ? 0 : 1));
  if (!axis) return undefined;
  const mirrored = blend(near.spot, { x: unknown(axis.a), y: unknown(axis.a + 1) }, 2);
  const spot = towards.x ? { x: mirrored.x, y: near.spot.y } : { x: near.spot.x, y: mirrored.y };
  return { curve: axis, point: axis.a, spot };
}

function anchorsOf(
  dimension: Dimension,
  figure: LinearFigure,
  along: Point,
  length: number,
  site: Site,
): (Anchor | undefined)[] {
  const { view } = dimension;
  const first = findAnchor(figure.a, along, view, site);
  const b = findAnchor(figure.b, along, first?.curve.view ?? view, site);
  const a = first ?? (b && findAnchor(figure.a, along, b.curve.view, site));
  if (dimension.callout.symbol !== 'diameter' || (along.x && along.y)) return [a, b];
  const isHalf = Math.abs((2 * dot(sub(figure.b, figure.a), along)) / length - 1) < HALF_VIEW;
  const isMissing = (end: Anchor | undefined): boolean => !end || (isHalf && end.curve.layer === 'CENTER');
  if (a && isMissing(b)) return [a, mirrorAnchor(a, figure.a, along, length, site) ?? b];
  if (b && isMissing(a)) return [mirrorAnchor(b, figure.b, times(along, -1), length, site) ?? a, b];
  return [a, b];
}

/** `length` is the printed value in model units. */
export function attachLinear(
  dimension: Dimension,
  figure: LinearFigure,
  length: number,
  site: Site,
): Attached | undefined {
  const along = directionOf(figure, site.sketch);
  const [a, b] = anchorsOf(dimension, figure, along, length, site);
  const origin = a ?? (b && figure.kind === 'ordinate' ? site.originAt(figure.a, b) : undefined);
  if (!origin || !b) return undefined;
  const anchors: [Anchor, Anchor] = [origin, b];
  const fixed = { measure: minus(projected(b.spot, along), projected(origin.spot, along)) };
  return {
    dimension,
    ...((along.x && along.y ? slantedMeasure(anchors, along, site) : undefined) ?? fixed),
    lever: 1,
    vagueness: 1,
    curves: [...new Set([origin.curve, b.curve])],
    spots: [origin.spot, b.spot],
    span: { anchors, direction: along },
  };
}
