import { type Box, boxAbout, boxAround } from './box.js';
import { add, distance, dot, heading, lerp, type Point, perp, polar, step, sub, TURN, unit, wrap } from './point.js';
import type { SplineDefinition } from './spline.js';

export interface Line {
  type: 'line';
  a: Point;
  b: Point;
}

export interface Circle {
  type: 'circle';
  centre: Point;
  radius: number;
}

/** Runs from `start` through a positive `sweep`. */
export interface Arc {
  type: 'arc';
  centre: Point;
  radius: number;
  start: number;
  sweep: number;
}

/** `major` leads from the centre to the end of the long axis; `start` and `sweep` are parameters, as in DXF. */
export interface Ellipse {
  type: 'ellipse';
  centre: Point;
  major: Point;
  ratio: number;
  start: number;
  sweep: number;
}

/** A spline is a smooth curve through its points. Either kind is closed when it ends on its first point. */
export interface Path {
  type: 'spline' | 'polyline';
  points: Point[];
  /** The exact curve, for a spline of a CAD file. `points` are then samples of it. */
  definition?: SplineDefinition;
}

export type Round = Circle | Arc;
export type Shape = Line | Round | Ellipse | Path;

/** Chords for a full turn of a flattened curve: they stray by under 0.1% of the radius. */
const CHORDS_PER_TURN = 72;

export const line = (a: Point, b: Point): Line => ({ type: 'line', a, b });
export const isRound = (shape: Shape): shape is Round => shape.type === 'circle' || shape.type === 'arc';
export const direction = (l: Line): Point => unit(sub(l.b, l.a));

/** The path with each of its points led somewhere else. */
export function mapPath({ type, points, definition }: Path, to: (p: Point) => Point): Path {
  if (!definition) return { type, points: points.map(to) };
  const { controls, fit } = definition;
  const moved = { ...definition, controls: controls.map(to), ...(fit && { fit: fit.map(to) }) };
  return { type, points: points.map(to), definition: moved };
}

/** The point at the fraction `t` of the way from the shape's start to its end. */
export function pointAt(shape: Shape, t: number): Point {
  switch (shape.type) {
    case 'line':
      return lerp(shape.a, shape.b, t);
    case 'circle':
      return add(shape.centre, polar(t * TURN, shape.radius));
    case 'arc':
      return add(shape.centre, polar(shape.start + t * shape.sweep, shape.radius));
    case 'ellipse': {
      const { x, y } = polar(shape.start + t * shape.sweep);
      return step(step(shape.centre, shape.major, x), perp(shape.major), y * shape.ratio);
    }
    default: {
      const last = shape.points.length - 1;
      const i = Math.max(0, Math.min(last - 1, Math.floor(t * last)));
      return lerp(shape.points[i], shape.points[Math.min(last, i + 1)], t * last - i);
    }
  }
}

/** Start and end. A circle has neither. */
export function ends(shape: Shape): Point[] {
  if (shape.type === 'line') return [shape.a, shape.b];
  return shape.type === 'circle' ? [] : [pointAt(shape, 0), pointAt(shape, 1)];
}

/** The corners of a polyline that follows the shape. */
export function flatten(shape: Shape): Point[] {
  if (shape.type === 'line') return [shape.a, shape.b];
  if ('points' in shape) return shape.points;
  const chords = Math.max(2, Math.ceil((shape.type === 'circle' ? 1 : shape.sweep / TURN) * CHORDS_PER_TURN));
  const points: Point[] = [];
  for (let i = 0; i <= chords; i++) points.push(pointAt(shape, i / chords));
  return points;
}

export function lengthOf(shape: Shape): number {
  if (shape.type === 'line') return distance(shape.a, shape.b);
  if (isRound(shape)) return shape.radius * (shape.type === 'arc' ? shape.sweep : TURN);
  return flatten(shape).reduce((sum, p, i, points) => (i ? sum + distance(points[i - 1], p) : 0), 0);
}

export function boxOf(shape: Shape): Box {
  if (shape.type === 'circle') return boxAbout(shape.centre, shape.radius);
  if (shape.type !== 'line') return boxAround(flatten(shape));
  const { a, b } = shape;
  return { minX: Math.min(a.x, b.x), minY: Math.min(a.y, b.y), maxX: Math.max(a.x, b.x), maxY: Math.max(a.y, b.y) };
}

/** Whether the arc passes the given angle, or ends within `slack` radians of it. */
export const spans = (round: Round, angle: number, slack = 0): boolean =>
  round.type === 'circle' || wrap(angle - round.start + slack) <= round.sweep + 2 * slack;

/** The foot of the perpendicular from `p` on the endless line. */
export function foot(l: Line, p: Point): Point {
  const u = direction(l);
  return step(l.a, u, dot(sub(p, l.a), u));
}

export function closestPoint(shape: Shape, p: Point): Point {
  if (shape.type === 'line') {
    const span = sub(shape.b, shape.a);
    const t = dot(sub(p, shape.a), span) / (dot(span, span) || 1);
    return step(shape.a, span, Math.max(0, Math.min(1, t)));
  }
  if (isRound(shape)) {
    const angle = heading(sub(p, shape.centre));
    return spans(shape, angle) ? add(shape.centre, polar(angle, shape.radius)) : nearest(ends(shape), p);
  }
  const onChords = flatten(shape).map((q, i, points) => (i ? closestPoint(line(points[i - 1], q), p) : q));
  return nearest(onChords, p);
}

export const distanceTo = (shape: Shape, p: Point): number => distance(closestPoint(shape, p), p);

export const nearest = (points: Point[], p: Point): Point =>
  points.reduce((best, q) => (distance(q, p) < distance(best, p) ? q : best));
