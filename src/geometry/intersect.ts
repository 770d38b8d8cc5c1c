import { cross, distance, type Point, perp, step, sub, unit } from './point.js';
import { direction, distanceTo, foot, type Line, type Round } from './shape.js';

/** Where two endless lines meet, unless they are parallel. */
export function meetLines(p: Line, q: Line): Point | undefined {
  const u = direction(p);
  const v = direction(q);
  const sine = cross(u, v);
  return Math.abs(sine) < 1e-12 ? undefined : step(p.a, u, cross(sub(q.a, p.a), v) / sine);
}

function meetLineAndCircle(l: Line, round: Round): Point[] {
  const middle = foot(l, round.centre);
  const half = Math.sqrt(round.radius ** 2 - distance(middle, round.centre) ** 2);
  return Number.isNaN(half) ? [] : [step(middle, direction(l), -half), step(middle, direction(l), half)];
}

function meetCircles(p: Round, q: Round): Point[] {
  const apart = distance(p.centre, q.centre);
  const along = (apart ** 2 + p.radius ** 2 - q.radius ** 2) / (2 * apart);
  const half = Math.sqrt(p.radius ** 2 - along ** 2);
  if (!Number.isFinite(half)) return [];
  const u = unit(sub(q.centre, p.centre));
  const middle = step(p.centre, u, along);
  return [step(middle, perp(u), -half), step(middle, perp(u), half)];
}

/** Where the carriers of two shapes meet: lines count as endless, arcs as whole circles. */
export function meetCarriers(p: Line | Round, q: Line | Round): Point[] {
  if (p.type !== 'line') return q.type === 'line' ? meetLineAndCircle(q, p) : meetCircles(p, q);
  if (q.type !== 'line') return meetLineAndCircle(p, q);
  const at = meetLines(p, q);
  return at ? [at] : [];
}

/** Where two shapes cross, or would if each were `slack` longer. */
export const intersect = (p: Line | Round, q: Line | Round, slack = 1e-9): Point[] =>
  meetCarriers(p, q).filter((at) => distanceTo(p, at) <= slack && distanceTo(q, at) <= slack);
