import { distance, norm, perp, radians, TURN, times, unit, wrap } from '../../../geometry/point.js';
import { type Arc, line, pointAt, type Shape } from '../../../geometry/shape.js';
import { splineThrough } from '../../../geometry/spline.js';
import { bulged } from '../../cad/bulge.js';
import { splineShape } from '../../cad/nurbs.js';
import { conic, projectShape } from '../../cad/project.js';
import { SPLINE } from '../spline-flags.js';
import type { Item } from './item.js';

const POLYLINE = { closed: 1, spatial: 8, meshes: 16 | 64 };
const SPLINE_FRAME_VERTEX = 16;
/** Radians. An angle written with five decimals closes a turn only this well. */
const CLOSED_WITHIN = 1e-5;

/** From `start` to `end`, turning positively. Equal angles make a whole turn. */
export function sweepBetween(start: number, end: number): number {
  const sweep = wrap(end - start);
  const closes = sweep > TURN - CLOSED_WITHIN || !sweep || (sweep < CLOSED_WITHIN && Math.abs(end - start) > Math.PI);
  return closes ? TURN : sweep;
}

/** Model units. Arcs whose centres and radii agree this well were drawn as one. */
const SAME_CIRCLE = 1e-6;

/** A polyline needs two or more arcs for a circle, and often splits others. Gives the one arc that two make up. */
function continued(first: Shape, second: Shape): Shape | undefined {
  if (first.type !== 'arc' || second.type !== 'arc') return undefined;
  const { centre, radius } = first;
  if (distance(centre, second.centre) + Math.abs(radius - second.radius) > SAME_CIRCLE) return undefined;
  const follows = (a: Arc, b: Arc): boolean => distance(pointAt(a, 1), pointAt(b, 0)) < SAME_CIRCLE;
  if (follows(first, second) && follows(second, first)) return { type: 'circle', centre, radius };
  const leading = follows(first, second) ? first : follows(second, first) ? second : undefined;
  return leading && { ...leading, sweep: first.sweep + second.sweep };
}

export function segments(vertices: Item[], closed: boolean): Shape[] {
  const edges: Shape[] = [];
  for (const [i, vertex] of vertices.slice(0, closed ? undefined : -1).entries()) {
    const [a, b] = [vertex.point(10), vertices[(i + 1) % vertices.length].point(10)];
    if (!distance(a, b)) continue;
    const edge = bulged(a, b, vertex.number(42));
    const joined = edges.length ? continued(edges[edges.length - 1], edge) : undefined;
    if (joined) edges.pop();
    edges.push(joined ?? edge);
  }
  return edges;
}

export function splineOf(item: Item, degreeCode: number, weightCode: number): Shape[] {
  const [controls, fit, flags] = [item.points(10), item.points(11), item.number(70)];
  const closed = Boolean(flags & SPLINE.closed);
  const given = { ...(fit.length > 1 && { fit }), ...(closed && { closed }) };
  if (controls.length) {
    const curve = {
      degree: item.number(degreeCode, 3),
      controls,
      knots: item.numbers(40),
      weights: item.numbers(weightCode),
    };
    return splineShape({ ...curve, ...given, ...(flags & SPLINE.periodic && { periodic: true }) });
  }
  const tangents = [12, 13].map((code) => (norm(item.point(code)) ? unit(item.point(code)) : undefined));
  return fit.length > 1 ? splineShape({ ...splineThrough(fit, closed, tangents), ...given }) : [];
}

export function roundOf(item: Item, start: number, sweep: number): Shape {
  const round = { centre: item.point(10), radius: Math.abs(item.number(40)) };
  return sweep === TURN ? { type: 'circle', ...round } : { type: 'arc', ...round, start: wrap(start), sweep };
}

export const ellipseOf = (item: Item, start: number, sweep: number, side = 1): Shape =>
  conic(item.point(10), item.point(11), times(perp(item.point(11)), side * item.number(40, 1)), start, sweep);

const inPlane = (item: Item, shapes: Shape[]): Shape[] =>
  item.has(230) ? shapes.map((shape) => projectShape(item.plane(), shape)) : shapes;

function polyline(item: Item): Shape[] {
  const flags = item.number(70);
  if (flags & POLYLINE.meshes) return [];
  const vertices = item.children.filter((vertex) => !(vertex.number(70) & SPLINE_FRAME_VERTEX));
  const shapes = segments(vertices, Boolean(flags & POLYLINE.closed));
  return flags & POLYLINE.spatial ? shapes : inPlane(item, shapes);
}

function arc(item: Item): Shape[] {
  const [start, end] = [radians(item.number(50)), radians(item.number(51))];
  return inPlane(item, [roundOf(item, start, sweepBetween(start, end))]);
}

function ellipse(item: Item): Shape[] {
  const sweep = sweepBetween(item.number(41), item.number(42));
  return [ellipseOf(item, item.number(41), sweep, item.number(230, 1))];
}

/** The third and fourth corner are stored crosswise. */
function solid(item: Item): Shape[] {
  const corners = [10, 11, item.has(13) ? 13 : 12, 12, 10].map((code) => item.point(code));
  const points = corners.filter((p, i) => !i || distance(p, corners[i - 1]));
  return points.length > 2 ? inPlane(item, [{ type: 'polyline', points }]) : [];
}

/** By entity type: its shapes in world coordinates. None means that it could not be understood. */
export const CURVES: Record<string, (item: Item) => Shape[]> = {
  LINE: (item) => [line(item.point(10), item.point(11))],
  CIRCLE: (item) => inPlane(item, [roundOf(item, 0, TURN)]),
  ARC: arc,
  ELLIPSE: ellipse,
  SPLINE: (item) => splineOf(item, 71, 41),
  LWPOLYLINE: (item) => inPlane(item, segments(item.runs(10), Boolean(item.number(70) & POLYLINE.closed))),
  POLYLINE: polyline,
  SOLID: solid,
  TRACE: solid,
};
