import {
  add,
  arcPoints,
  between,
  cross,
  distance,
  dot,
  heading,
  leftOf,
  minus,
  type Point,
  polar,
  radians,
  step,
  sweep,
  tan,
  towards,
} from './plane.js';

export type Layer = 'CONTOUR' | 'HIDDEN' | 'CENTER';
export type Line = { type: 'line'; layer: Layer; a: Point; b: Point };
export type Circle = { type: 'circle'; layer: Layer; c: Point; r: number };
export type Arc = { type: 'arc'; layer: Layer; c: Point; r: number; a0: number; a1: number };
export type Curve = { type: 'curve'; layer: Layer; points: Point[] };
export type Shape = Line | Circle | Arc | Curve;
/** A corner of an outline, with the radius of its fillet. */
export type Corner = Point | [x: number, y: number, fillet: number];

const COINCIDENT = 1e-7;

export function pointsOf(shape: Shape): Point[] {
  if (shape.type === 'line') return [shape.a, shape.b];
  if (shape.type === 'curve') return shape.points;
  if (shape.type === 'circle') return arcPoints(shape.c, shape.r);
  return arcPoints(shape.c, shape.r, shape.a0, sweep(shape.a0, shape.a1));
}

/** Moves a shape by its defining points, so lines stay straight, arcs stay round and corners stay closed. */
export function moved<S extends Shape>(shape: S, place: (point: Point) => Point, enlargement: number): S {
  if (shape.type === 'line') return { ...shape, a: place(shape.a), b: place(shape.b) };
  if (shape.type === 'curve') return { ...shape, points: shape.points.map(place) };
  if (shape.type === 'circle') return { ...shape, c: place(shape.c), r: shape.r * enlargement };
  const [a, b] = [shape.a0, shape.a1].map((angle) => place(add(shape.c, polar(angle, shape.r))));
  const half = radians(sweep(shape.a0, shape.a1) / 2);
  const r = distance(a, b) / 2 / Math.sin(half);
  const c = step(between(a, b), leftOf(towards(a, b)), r * Math.cos(half));
  return { ...shape, c, r, a0: sweep(0, heading(c, a)), a1: sweep(0, heading(c, b)) };
}

/** One line for two that continue or overlap each other. */
export function joined(first: Line, second: Line): Line | undefined {
  const direction = towards(first.a, first.b);
  const offsets = [second.a, second.b].map((point) => minus(point, first.a));
  if (first.layer !== second.layer || offsets.some((offset) => Math.abs(cross(direction, offset)) > COINCIDENT)) return;
  const along = offsets.map((offset) => dot(offset, direction));
  const length = distance(first.a, first.b);
  if (Math.min(...along) > length + COINCIDENT || Math.max(...along) < -COINCIDENT) return;
  return {
    ...first,
    a: step(first.a, direction, Math.min(0, ...along)),
    b: step(first.a, direction, Math.max(length, ...along)),
  };
}

/** The arc that rounds a corner, and where it meets the edges before and after. */
export function fillet(before: Point, corner: Point, after: Point, r: number) {
  const turn = sweep(heading(before, corner), heading(corner, after));
  const anticlockwise = turn < 180;
  const reach = r * Math.abs(tan(turn / 2));
  const [start, end] = [before, after].map((point) => step(corner, towards(corner, point), reach));
  const c = step(start, leftOf(towards(before, corner)), anticlockwise ? r : -r);
  const [a0, a1] = (anticlockwise ? [start, end] : [end, start]).map((point) => heading(c, point));
  return { start, end, c, a0, a1 };
}
