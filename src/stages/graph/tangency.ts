import { distance, type Point, step, sub, unit } from '../../geometry/point.js';
import { foot, type Line, type Round } from '../../geometry/shape.js';
import type { Sketch } from './sketch.js';

export interface Touch {
  at: Point;
  /** By how much the carriers miss or cut each other, as a share of what could pass. */
  misfit: number;
  /** How far from `at` the one curve may seem to turn into the other. */
  slide: number;
}

/** In a CAD file a tangent point is off by rounding only: this many tolerances. */
const CAD_SLIDE = 10;
/** In tolerances: two curves look like one until they are this far apart. */
const UNSEEN = 1.5;
/** A wrong centre comes with a wrong radius, and only this share of the error shows as a gap. */
const GAP_SHARE = 1 / 3;
/** Curves that meet further round the arc than this, in radians, have a visible kink. */
const WIDEST_KINK = 0.45;

function closestApproach(p: Line | Round, q: Round): { at: Point; gap: number; bend: number } | undefined {
  if (p.type === 'line') {
    const at = foot(p, q.centre);
    return { at, gap: Math.abs(distance(at, q.centre) - q.radius), bend: q.radius };
  }
  const [big, small] = p.radius > q.radius ? [p, q] : [q, p];
  const apart = distance(p.centre, q.centre);
  const [outside, inside] = [big.radius + small.radius, big.radius - small.radius];
  const between = Math.abs(apart - outside) < Math.abs(apart - inside) ? outside : inside;
  if (between === 0) return undefined;
  const at = step(big.centre, unit(sub(small.centre, big.centre)), big.radius);
  return { at, gap: Math.abs(apart - between), bend: (big.radius * small.radius) / between };
}

/** Where the carriers of two shapes touch, if they do within the tolerance. */
export function touchOf(p: Line | Round, q: Line | Round, sketch: Sketch): Touch | undefined {
  const { tolerance, scanned } = sketch;
  if (p.type !== 'line' && q.type !== 'line' && distance(p.centre, q.centre) < 2 * tolerance) return undefined;
  const approach = q.type !== 'line' ? closestApproach(p, q) : p.type !== 'line' ? closestApproach(q, p) : undefined;
  const allowed = tolerance + (sketch.slackOfArc(p) + sketch.slackOfArc(q)) * GAP_SHARE;
  if (!approach || approach.gap >= allowed) return undefined;
  const unseen = Math.min(Math.sqrt(2 * approach.bend * UNSEEN * tolerance), WIDEST_KINK * approach.bend);
  return {
    at: approach.at,
    misfit: approach.gap / allowed,
    slide: scanned ? unseen + tolerance : CAD_SLIDE * tolerance,
  };
}
