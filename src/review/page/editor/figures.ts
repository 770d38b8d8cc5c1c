import { fitCircle } from '../../../geometry/fit.js';
import { meetLines } from '../../../geometry/intersect.js';
import {
  add,
  cross,
  distance,
  dot,
  heading,
  type Point,
  polar,
  radians,
  step,
  sub,
  wrap,
} from '../../../geometry/point.js';
import { closestPoint, distanceTo, isRound, type Line, type Round, type Shape } from '../../../geometry/shape.js';
import { maxBy, minBy } from '../../../geometry/statistics.js';
import type { Figure } from '../../../model/dimension.js';
import { numbersIn } from '../words.js';

/** Radians. A traced line within this of an axis was meant to lie along it. */
const NEAR_AXIS = 0.035;

export function arcBetween(start: Point, end: Point, through: Point): Round | undefined {
  const circle = fitCircle([start, through, end]);
  const bulge = cross(sub(end, start), sub(through, start));
  if (!circle || Math.abs(bulge) < 1e-6 * distance(start, end) ** 2) return undefined;
  const [first, last] = (bulge < 0 ? [start, end] : [end, start]).map((p) => heading(sub(p, circle.centre)));
  return { ...circle, type: 'arc', start: wrap(first), sweep: wrap(last - first) };
}

/** Above or below the two points, it is horizontal; beside them, vertical; elsewhere, along them. */
export function linearFigure(a: Point, b: Point, lineAt: Point): Figure {
  const between = (axis: 'x' | 'y'): boolean => (lineAt[axis] - a[axis]) * (lineAt[axis] - b[axis]) < 0;
  const along = wrap(heading(sub(b, a)), Math.PI);
  const axis = [0, Math.PI / 2].find((angle) => Math.abs(Math.sin(along - angle)) < NEAR_AXIS);
  const chosen = between('x') === between('y') ? along : between('x') ? 0 : Math.PI / 2;
  return { kind: 'linear', a, b, direction: axis ?? chosen, lineAt };
}

/** A leader that runs up or down gives the distance across, and the other way round. */
export function ordinateFigure(a: Point, b: Point, lineAt: Point): Figure {
  const upright = Math.abs(lineAt.y - b.y) >= Math.abs(lineAt.x - b.x);
  return { kind: 'ordinate', a, b, direction: upright ? 0 : Math.PI / 2, lineAt };
}

/** The shape that a pick landed on. */
export function pickedShape<T extends Shape>(shapes: T[], p: Point, reach: number): T | undefined {
  return minBy(shapes, (shape) => (distanceTo(shape, p) <= reach ? distanceTo(shape, p) : Infinity));
}

export const linesOf = (shapes: Shape[]): Line[] => shapes.filter((shape) => shape.type === 'line');
export const roundsOf = (shapes: Shape[]): Round[] => shapes.filter(isRound);

export function roundFigure(round: Round, towards: Point): Figure {
  const tip = closestPoint(round, add(round.centre, polar(heading(sub(towards, round.centre)), round.radius)));
  return { kind: round.type === 'circle' ? 'diameter' : 'radius', centre: round.centre, tip };
}

/** The angle between two lines, on the sides of their crossing where they were picked. */
export function angleFigure(legs: { line: Line; picked: Point }[], lineAt: Point): Figure | undefined {
  const vertex = meetLines(legs[0].line, legs[1].line);
  if (!vertex) return undefined;
  const [a, b] = legs.map(
    (leg) => maxBy([leg.line.a, leg.line.b], (end) => dot(sub(end, vertex), sub(leg.picked, vertex))) ?? leg.picked,
  );
  const turnsLeft = cross(sub(a, vertex), sub(b, vertex)) > 0;
  return { kind: 'angle', vertex, a: turnsLeft ? a : b, b: turnsLeft ? b : a, lineAt };
}

/** The point that a typed `25` (towards the pointer), `25<30` (at 30°) or `20;15` (across and up) stands for. */
export function typedPoint(typed: string, from: Point, towards: Point, enlargement: number): Point | undefined {
  const [first, second, ...rest] = numbersIn(typed);
  if (first === undefined || rest.length) return undefined;
  if (second !== undefined && !typed.includes('<')) return step(from, { x: first, y: second }, enlargement);
  return step(from, polar(second === undefined ? heading(sub(towards, from)) : radians(second)), first * enlargement);
}
