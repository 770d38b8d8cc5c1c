import { alongOf, type Carrier, pointAlong, stretch, tangentAt } from '../../../geometry/carrier.js';
import { offsetFrom } from '../../../geometry/fit.js';
import { meetCarriers, meetLines } from '../../../geometry/intersect.js';
import { add, cross, distance, dot, lerp, type Point, step, sub, unit } from '../../../geometry/point.js';
import {
  type Arc,
  closestPoint,
  distanceTo,
  ends,
  foot,
  type Line,
  lengthOf,
  line,
  pointAt,
  type Round,
} from '../../../geometry/shape.js';
import { indexOf, type Mark, type Measures } from '../marks.js';

/** Text heights by which an edge may overshoot its corner or stop short of it; a hidden edge may end in a gap. */
const MISS = 0.42;
const HIDDEN_MISS = 0.75;

/** Where two carriers touch without crossing, give or take `slack`. */
function touchingPoint(p: Carrier, q: Carrier, slack: number): Point | undefined {
  if (p.type === 'line') return q.type === 'line' ? undefined : touchingPoint(q, p, slack);
  const give = slack + 0.02 * p.radius;
  if (q.type === 'line')
    return Math.abs(Math.abs(offsetFrom(q, p.centre)) - p.radius) < give ? foot(q, p.centre) : undefined;
  const [small, large] = p.radius < q.radius ? [p, q] : [q, p];
  const apart = distance(p.centre, q.centre);
  const miss = Math.min(Math.abs(apart - p.radius - q.radius), Math.abs(apart - large.radius + small.radius));
  return miss < slack + 0.03 * small.radius && apart > 2 * slack
    ? step(large.centre, unit(sub(small.centre, large.centre)), large.radius)
    : undefined;
}

/** How far past their touching point two carriers run within `slack` of each other. */
function overlapReach(p: Carrier, q: Carrier, slack: number): number {
  const radii = [p, q].flatMap((shape) => (shape.type === 'line' ? [] : [shape.radius]));
  return Math.sqrt(2 * Math.min(...radii) * slack) * 1.6;
}

interface Joint {
  at: Point;
  other: Mark;
  tangent: boolean;
  cost: number;
}

/** What lies under the edges: lines that an edge may have been taken for, and any ink at all. */
export interface Underlay {
  hasGuide(p: Point): boolean;
  hasInk(p: Point): boolean;
}

/** In accuracies: how far a visible edge may be drawn out over bare paper. */
const OVER_PAPER = 4;

/** Whether a visible edge would run over bare paper on its way to a joint, by more than the sheet's lines miss. */
function leavesInk(
  { shape, pattern, width }: Mark,
  end: Point,
  at: Point,
  underlay: Underlay,
  measures: Measures,
): boolean {
  const [from, to] = [alongOf(shape, end), alongOf(shape, at)];
  if (pattern !== 'solid' || (to >= 0 && to <= lengthOf(shape))) return false;
  const bare = [0.1, 0.3, 0.5, 0.7, 0.9].filter((t) => !underlay.hasInk(pointAlong(shape, from + t * (to - from))));
  return 0.2 * bare.length * Math.abs(to - from) > Math.max(width, OVER_PAPER * (measures.accuracy ?? Infinity));
}

/** Where two edges merge like a Y, the stem belongs to one of them. Cutting both back to where they touch would lose it. */
function losesInk(p: Carrier, q: Carrier, end: Point, touch: Point, slack: number): boolean {
  const [own, other, last] = [alongOf(p, touch), alongOf(q, touch), alongOf(q, end)];
  const isCut = own > 0 && own < lengthOf(p);
  return isCut && (last < Math.min(0, other) - 2 * slack || last > Math.max(lengthOf(q), other) + 2 * slack);
}

function jointsWith(mark: Mark, end: Point, other: Mark, { hasGuide }: Underlay, { text, slack }: Measures): Joint[] {
  const [p, q] = [mark.shape, other.shape];
  const miss = (one: Mark): number => (one.pattern === 'dashed' ? HIDDEN_MISS : MISS) * text;
  const touch = touchingPoint(p, q, slack);
  if (touch) {
    const reach = overlapReach(p, q, slack) + miss(mark);
    const cost = distance(end, touch) / reach;
    const handsOver = ends(q).some((otherEnd) => distance(otherEnd, touch) < reach);
    if (cost < 1 && distanceTo(q, touch) < reach && !losesInk(p, q, end, touch, slack))
      return [{ at: touch, other, tangent: true, cost: handsOver ? 0.3 * cost - 0.3 : cost }];
  }
  return meetCarriers(p, q).flatMap((at) => {
    const sine = Math.abs(cross(tangentAt(p, at), tangentAt(q, at)));
    // At a flat corner each line was followed some way along the other.
    const overrun = Math.min(slack / Math.max(sine, 0.01), 0.4 * lengthOf(p));
    const [own, others] = [distance(end, at), distanceTo(q, at)];
    // The last of an edge may have gone with the extension line that continues it.
    const reach = (one: Mark): number =>
      hasGuide(lerp(at, closestPoint(one.shape, at), 0.5)) && distanceTo(one.shape, at) > slack
        ? (one.pattern === 'dashed' ? 2.4 : 1) * text
        : miss(one);
    const mutual = ends(q).some((otherEnd) => distance(otherEnd, at) < Math.max(1.6 * miss(other), overrun));
    const allowed = (one: Mark): number => Math.max(reach(one), mutual ? 1.6 * miss(one) : 0);
    if (own > Math.max(allowed(mark), overrun) || others > allowed(other) || (sine < 0.02 && own > slack)) return [];
    const cost = (own * Math.max(sine, 0.3) + others) / miss(mark) + (mutual ? 0 : 0.15);
    return [
      { at, other, tangent: false, cost: cost + (other.pattern === 'dashed' && mark.pattern === 'solid' ? 0.5 : 0) },
    ];
  });
}

/** The arc that is tangent to both lines and passes through the middle of the traced one. */
function filletBetween(arc: Arc, first: Line, second: Line): Round | undefined {
  const corner = meetLines(first, second);
  if (!corner || arc.sweep > 2.6) return undefined;
  const [u, v] = [first, second].map((l) => unit(sub(foot(l, arc.centre), corner)));
  const bisector = unit(add(u, v));
  const sine = Math.abs(cross(u, bisector));
  const apex = step(arc.centre, unit(sub(corner, arc.centre)), arc.radius);
  const radius = (dot(sub(apex, corner), bisector) * sine) / (1 - sine);
  const plausible = sine < 0.93 && radius > 0.5 * arc.radius && radius < 1.5 * arc.radius;
  return plausible ? { ...arc, centre: step(corner, bisector, radius / sine), radius } : undefined;
}

function jointsOf(marks: Mark[], underlay: Underlay, measures: Measures): (Joint | undefined)[][] {
  const index = indexOf(marks);
  return marks.map((mark) => {
    const own = mark.exact && mark.pattern === 'solid' ? [] : ends(mark.shape);
    return own.map((end, i) => {
      const joints = index
        .near(end, 2.4 * measures.text)
        .flatMap((other) => (other === mark ? [] : jointsWith(mark, end, other, underlay, measures)))
        .filter(({ at }) => distance(at, end) < distance(at, own[1 - i]));
      const isOnInk = ({ at, other }: Joint): boolean =>
        !leavesInk(mark, end, at, underlay, measures) &&
        !leavesInk(other, closestPoint(other.shape, at), at, underlay, measures);
      return joints.sort((p, q) => p.cost - q.cost).find(isOnInk);
    });
  });
}

/** Text heights and radians: an arc this short and flat that rounds off no corner is a small chamfer. */
const [LONGEST_CHAMFER, FLATTEST_FILLET] = [1.5, 1.25];

/** The tracer may take a small chamfer for an arc, and run on with it along the next edge. */
function chamferOf(arc: Arc, joints: (Joint | undefined)[], marks: Mark[], { slack }: Measures): Line {
  const [a, b] = ends(arc).map((end, i) => {
    const next = joints[i]?.tangent ? joints[i].other : undefined;
    if (!next) return end;
    const others = marks.filter((mark) => mark !== next && mark.shape !== arc).flatMap((mark) => ends(mark.shape));
    const corners = others.filter((p) => distanceTo(arc, p) < slack && distanceTo(next.shape, p) < 2 * slack);
    const departure = Math.min(0.45, Math.sqrt(arc.radius * slack) / lengthOf(arc));
    return corners[0] ?? pointAt(arc, i ? 1 - departure : departure);
  });
  return line(a, b);
}

/** Ends each edge exactly where it meets the next: at the crossing of their carriers, or where they are tangent. */
export function closeCorners(traced: Mark[], underlay: Underlay, measures: Measures): Mark[] {
  const marks = jointsOf(traced, underlay, measures).map(([start, end], i) => {
    const mark = traced[i];
    const [first, second] = [start, end].map((joint) => (joint?.tangent ? joint.other.shape : undefined));
    const { shape } = mark;
    const slight =
      shape.type === 'arc' && shape.sweep < FLATTEST_FILLET && lengthOf(shape) < LONGEST_CHAMFER * measures.text;
    if (
      slight &&
      !(first && second) &&
      start &&
      end &&
      start.other.shape.type === 'line' &&
      end.other.shape.type === 'line'
    ) {
      const chamfer = chamferOf(shape, [start, end], traced, measures);
      if (underlay.hasInk(pointAt(chamfer, 0.5))) return { ...mark, shape: chamfer };
    }
    if (mark.shape.type !== 'arc' || first?.type !== 'line' || second?.type !== 'line') return mark;
    return { ...mark, shape: filletBetween(mark.shape, first, second) ?? mark.shape };
  });
  return jointsOf(marks, underlay, measures).map((joints, i) => {
    const { shape } = marks[i];
    if (!joints.length) return marks[i];
    const [from, to] = joints.map((joint, k) => alongOf(shape, joint?.at ?? pointAt(shape, k)));
    return to - from > measures.pen ? { ...marks[i], shape: stretch(shape, from, to) } : marks[i];
  });
}
