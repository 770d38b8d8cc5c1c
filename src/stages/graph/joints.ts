import { boxAround } from '../../geometry/box.js';
import { tangentAt } from '../../geometry/carrier.js';
import { meetCarriers } from '../../geometry/intersect.js';
import { cross, distance, dot, type Point, times } from '../../geometry/point.js';
import { direction, distanceTo, ends, foot, type Line, lengthOf, type Round } from '../../geometry/shape.js';
import { spatialIndex } from '../../geometry/spatial-index.js';
import { minBy } from '../../geometry/statistics.js';
import { reachOf, type Sketch } from './sketch.js';
import { touchOf } from './tangency.js';

/** In tolerances: ends this close are one point, and an end this close to a curve lies on it. */
const MEETING = 1.5;
/** An edge is short when it is less than this many times as long as the gap at its end. */
const STUB = 4;
/** In tolerances: how far an end that met nothing may fall short or overshoot. Dashes stop shorter still. */
const SHORTFALL = { CONTOUR: 3, THIN: 3, HIDDEN: 5 };
/** In tolerances: how far apart the two ends at a tangent point may be. */
const TANGENT_GAP = 12;
/** In tolerances: parallel lines further out of line than this are two edges, and share no end. */
const STEP = 0.6;
/** The sine of the angle below which two lines count as parallel here. */
const PARALLEL = 0.1;

/** An edge, before it has unknowns. */
export interface Stroke {
  layer: 'CONTOUR' | 'HIDDEN' | 'THIN';
  drawn: Line | Round;
}

export interface End<S> {
  stroke: S;
  /** 0 for the start, 1 for the end. */
  side: number;
  at: Point;
  joint: Joint<S>;
}

/** Ends that are one point, and the curves that pass through it. */
export interface Joint<S> {
  ends: End<S>[];
  hosts: S[];
  /** Where the curves touch, when they run into each other smoothly. */
  tangentPoint?: Point;
}

const isLonely = <S>({ joint }: End<S>): boolean => joint.ends.length === 1 && !joint.hosts.length;
const outwards = ({ stroke, at, side }: End<Stroke>): Point => times(tangentAt(stroke.drawn, at), side ? 1 : -1);

const areParallel = (p: Line | Round, q: Line | Round): boolean =>
  p.type === 'line' && q.type === 'line' && Math.abs(cross(direction(p), direction(q))) < PARALLEL;

function mayShare(p: End<Stroke>, q: End<Stroke>, tolerance: number): boolean {
  if (p.stroke === q.stroke || p.stroke.layer !== q.stroke.layer) return false;
  const [first, second] = [p.stroke.drawn, q.stroke.drawn];
  return first.type !== 'line' || !areParallel(first, second) || distance(foot(first, q.at), q.at) < STEP * tolerance;
}

function join<S extends Stroke>(p: End<S>, q: End<S>, tolerance: number): void {
  const [kept, merged] = [p.joint, q.joint];
  if (kept === merged || !kept.ends.every((a) => merged.ends.every((b) => mayShare(a, b, tolerance)))) return;
  for (const end of merged.ends) end.joint = kept;
  kept.ends.push(...merged.ends);
}

/** Joins the pairs of ends within `reach` that pass the test, the closest first. */
function joinPairs<S extends Stroke>(
  candidates: End<S>[],
  reach: number,
  tolerance: number,
  accepts: (p: End<S>, q: End<S>) => boolean,
): void {
  const index = spatialIndex([...candidates.keys()], (i) => boxAround([candidates[i].at]));
  const pairs = candidates.flatMap((p, i) =>
    index
      .near(p.at, reach)
      .flatMap((j) => (j > i ? [{ p, q: candidates[j], gap: distance(p.at, candidates[j].at) }] : [])),
  );
  for (const { p, q, gap } of pairs.sort((first, second) => first.gap - second.gap)) {
    if (gap <= reach && accepts(p, q)) join(p, q, tolerance);
  }
}

function smoothMeeting(p: End<Stroke>, q: End<Stroke>, sketch: Sketch): Point | undefined {
  const touch = touchOf(p.stroke.drawn, q.stroke.drawn, sketch);
  const isNear = touch && [p, q].every((end) => distance(end.at, touch.at) <= touch.slide);
  return isNear && dot(outwards(p), outwards(q)) < 0 ? touch.at : undefined;
}

/** Two arcs of nearly one circle, or two lines, that stop short of their common corner or run past it. */
function missesCorner(p: End<Stroke>, q: End<Stroke>, tolerance: number): boolean {
  const reach = SHORTFALL[p.stroke.layer] * tolerance;
  if (dot(outwards(p), outwards(q)) < PARALLEL - 1) return distance(p.at, q.at) <= reach;
  const corners = meetCarriers(p.stroke.drawn, q.stroke.drawn);
  return corners.some((corner) => distance(corner, p.at) <= reach && distance(corner, q.at) <= reach);
}

/** The curves that an end lies on, the nearest first. */
function hostsOf<S extends Stroke>(end: End<S>, nearby: S[], reach: number): S[] {
  const own = end.joint.ends.map(({ stroke }) => stroke);
  const carries = ({ drawn }: S): boolean =>
    distanceTo(drawn, end.at) <= reach && !own.every((stroke) => areParallel(stroke.drawn, drawn));
  return nearby
    .filter((stroke) => !own.includes(stroke) && carries(stroke))
    .sort((p, q) => distanceTo(p.drawn, end.at) - distanceTo(q.drawn, end.at));
}

/** A short edge must not land on the curve at its other end. */
function isBehind(end: End<Stroke>, host: Stroke): boolean {
  const other = ends(end.stroke.drawn)[1 - end.side];
  return (
    distanceTo(host.drawn, other) < distanceTo(host.drawn, end.at) &&
    lengthOf(end.stroke.drawn) < STUB * distanceTo(host.drawn, end.at)
  );
}

/** Works out which ends are one point, and which lie on other edges. */
export function findJoints<S extends Stroke>(strokes: S[], sketch: Sketch): Joint<S>[] {
  const { tolerance } = sketch;
  const all = strokes.flatMap((stroke) =>
    ends(stroke.drawn).map((at, side) => {
      const end: End<S> = { stroke, side, at, joint: { ends: [], hosts: [] } };
      end.joint.ends.push(end);
      return end;
    }),
  );
  const index = spatialIndex(strokes, (stroke) => reachOf(stroke.drawn));
  const land = (end: End<S>, reach: number): S[] =>
    hostsOf(end, index.near(end.at, reach), reach).filter((host) => !isBehind(end, host));
  const bothLonely = (p: End<S>, q: End<S>): boolean => isLonely(p) && isLonely(q);

  joinPairs(all, MEETING * tolerance, tolerance, () => true);
  joinPairs(
    all.filter(isLonely),
    TANGENT_GAP * tolerance,
    tolerance,
    (p, q) => bothLonely(p, q) && !!smoothMeeting(p, q, sketch),
  );
  for (const end of all) {
    if (end === end.joint.ends[0]) end.joint.hosts = land(end, (isLonely(end) ? MEETING : STEP) * tolerance);
  }
  joinPairs(
    all.filter(isLonely),
    2 * SHORTFALL.HIDDEN * tolerance,
    tolerance,
    (p, q) => bothLonely(p, q) && missesCorner(p, q, tolerance),
  );
  for (const end of all.filter(isLonely)) {
    const ahead = land(end, SHORTFALL[end.stroke.layer] * tolerance);
    const best = minBy(ahead, (host) =>
      Math.min(...meetCarriers(host.drawn, end.stroke.drawn).map((at) => distance(at, end.at))),
    );
    end.joint.hosts = best ? [best] : [];
  }

  const joints = [...new Set(all.map((end) => end.joint))];
  for (const joint of joints) {
    if (joint.ends.length === 2) joint.tangentPoint = smoothMeeting(joint.ends[0], joint.ends[1], sketch);
  }
  return joints;
}
