import { boxAround, grow } from '../../../geometry/box.js';
import { alongOf } from '../../../geometry/carrier.js';
import { offsetFrom } from '../../../geometry/fit.js';
import { intersect } from '../../../geometry/intersect.js';
import { cross, distance, dot, type Point, polar, step, sub } from '../../../geometry/point.js';
import { distanceTo, ends, line, pointAt, type Shape } from '../../../geometry/shape.js';
import type { SpatialIndex } from '../../../geometry/spatial-index.js';
import { groupBy, minBy } from '../../../geometry/statistics.js';
import type { Terminator } from '../../../model/tracing.js';
import {
  indexOf,
  isLine,
  type LineMark,
  liesAlong,
  type Mark,
  type Measures,
  markLength,
  partOf,
  slant,
  touching,
} from '../marks.js';
import type { Pens } from '../pens.js';
import type { Candidate } from './candidate.js';

/** Whether a shape is part of a terminator's own ink: a barb, a tick, a spur of the skeleton. */
export function withinTerminator(shape: Shape, head: Terminator, { pen, text }: Measures): boolean {
  return [0, 0.5, 1].every((t) => {
    const offset = sub(head.tip, pointAt(shape, t));
    if (head.style === 'tick' || head.style === 'dot') return Math.hypot(offset.x, offset.y) < head.length + 2 * pen;
    const [behind, aside] = [dot(offset, head.direction), Math.abs(cross(head.direction, offset))];
    const flare = head.style === 'open' ? 1.25 : 0.4;
    const longest = Math.max(1.3 * head.length, 1.1 * text) + pen;
    return (
      behind > -2.5 * pen && behind < longest && aside < Math.min(flare * Math.max(0, behind), 0.6 * text) + 1.3 * pen
    );
  });
}

export function terminatorInk(heads: Terminator[], index: SpatialIndex<Mark>, measures: Measures): Mark[] {
  return heads.flatMap((head) =>
    index.near(head.tip, 1.5 * head.length).filter((mark) => withinTerminator(mark.shape, head, measures)),
  );
}

/** Short slanting strokes at the ends of a dimension line: barbs, ticks and origin rings that were not recognised as such. */
export function endStrokes({ figure }: Candidate, index: SpatialIndex<Mark>, { pen, text }: Measures): Mark[] {
  if (!('direction' in figure)) return [];
  const axis = line(figure.a, step(figure.a, polar(figure.direction), 1));
  return [figure.a, figure.b].flatMap((tip) =>
    index.near(tip, 2.5 * pen).filter((mark) => {
      if (mark.shape.type !== 'line' && mark.shape.radius < 0.45 * text)
        return distance(mark.shape.centre, tip) < 0.3 * text;
      const points = ends(mark.shape);
      const tilt = points.length ? slant(line(points[0], points[1]), axis) : 0;
      const close = points.every((p) => distance(p, tip) < 1.5 * text && Math.abs(offsetFrom(axis, p)) < 0.65 * text);
      return (
        distanceTo(mark.shape, tip) < 2.5 * pen &&
        tilt > 0.08 &&
        tilt < 0.87 &&
        close &&
        points.some((p) => touching(index, p, 1.2 * pen).length === 1)
      );
    }),
  );
}

/** For each line that dimensions end on, the places where they do. */
export function tipsByLanding(candidates: Candidate[]): Map<Mark, Point[]> {
  const tips = candidates.flatMap(({ figure, landings }) =>
    'a' in figure ? [figure.a, figure.b].map((tip) => ({ tip, landings })) : [],
  );
  const landed = tips.flatMap(({ tip, landings }) => {
    const own = minBy(landings, (mark) => (mark ? distanceTo(mark.shape, tip) : Infinity));
    return own && isLine(own) && distanceTo(own.shape, tip) < 3 * markLength(own) ? [{ mark: own, tip }] : [];
  });
  return new Map(
    [...groupBy(landed, ({ mark }) => mark as Mark)].map(([mark, own]) => [mark, own.map(({ tip }) => tip)]),
  );
}

/** Text heights: the widest break in an extension line, as left where it passes another. */
const WIDEST_BREAK = 1.1;

interface Workings {
  index: SpatialIndex<Mark>;
  hatching: SpatialIndex<Mark>;
  tips: Map<Mark, Point[]>;
  pens: Pens;
  measures: Measures;
}

/** Where edges end on a line, or it ends on one. An extension line has such a joint at one end at most. */
function jointsOn(mark: LineMark, { index, hatching, tips, pens, measures }: Workings): number[] {
  const reach = 1.8 * measures.slack;
  const isEdge = (other: Mark): boolean =>
    other !== mark &&
    other.pattern !== 'chain' &&
    markLength(other) > 0.3 * measures.text &&
    !liesAlong(mark.shape, other.shape, reach) &&
    !(pens.isThin(other) && other.pattern === 'solid');
  const neighbours = index.within(grow(boxAround(ends(mark.shape)), reach)).filter(isEdge);
  const endsOnIt = neighbours.flatMap((other) =>
    ends(other.shape)
      .filter((p) => distanceTo(mark.shape, p) < reach)
      .filter((p) => !tips.get(other)?.some((tip) => distance(tip, p) < 0.8 * measures.text)),
  );
  const ownEnds = ends(mark.shape).filter((p) =>
    neighbours.some((o) => !tips.has(o) && distanceTo(o.shape, p) < reach),
  );
  // An extension line that starts a little clear of its corner shows where that corner is, though the gap was closed.
  const pastGaps = neighbours
    .flatMap((other) =>
      intersect(mark.shape, other.shape, reach).map((at) => ({ at, gaps: [...mark.gaps, ...other.gaps] })),
    )
    .filter(({ at, gaps }) => mark.pattern === 'solid' && gaps.some((gap) => distance(gap, at) < 0.4 * measures.text))
    .map(({ at }) => at);
  const hatchEnds = hatching
    .within(grow(boxAround(ends(mark.shape)), reach))
    .flatMap((other) => ends(other.shape).filter((p) => distanceTo(mark.shape, p) < measures.slack));
  return [...endsOnIt, ...ownEnds, ...pastGaps, ...(hatchEnds.length > 2 && !pens.isThin(mark) ? hatchEnds : [])].map(
    (p) => alongOf(mark.shape, p),
  );
}

/** Parts a line into the extension line that reaches the given tips, and the edge that it may continue. */
function splitOff(mark: LineMark, tips: Point[], workings: Workings): { extension: Mark[]; edge: Mark[] } {
  const { pens, measures } = workings;
  const joints = jointsOn(mark, workings);
  const [first, last] = [Math.min(...joints), Math.max(...joints)];
  const places = tips.map((tip) => alongOf(mark.shape, tip));
  const margin = 2.5 * measures.slack;
  const [before, after] = [places.some((at) => at < first - margin), places.some((at) => at > last + margin)];
  const whole = markLength(mark);
  if (pens.isThin(mark) && mark.pattern === 'solid') {
    const closed =
      first < margin && last > whole - margin && places.every((at) => Math.min(at, whole - at) > measures.text);
    return closed ? { extension: [], edge: [mark] } : { extension: [mark], edge: [] };
  }
  // Even a thick line is no edge if it stops in mid-air just past an arrow.
  const overshoots = places.some((at) => Math.min(at, whole - at) < 1.5 * measures.text);
  if ((!before && !after) || (pens.isThick(mark) && !overshoots)) return { extension: [], edge: [mark] };
  if (!(last - first > margin)) return { extension: [mark], edge: [] };
  // On the far side too, what hangs in mid-air leads on to some feature.
  const [from, to] = [
    first > margin && (before || !pens.isThick(mark)) ? first : 0,
    last < whole - margin && (after || !pens.isThick(mark)) ? last : whole,
  ];
  const outer = [...(from ? [partOf(mark, 0, from)] : []), ...(to < whole ? [partOf(mark, to, whole)] : [])];
  return { extension: outer, edge: [partOf(mark, from, to)] };
}

/** The pieces of an extension line that lie beyond a break. */
function piecesBeyond(mark: LineMark, tips: Point[], { index, pens, measures }: Workings): [LineMark, Point][] {
  return ends(mark.shape).flatMap((inner) =>
    touching(index, inner, WIDEST_BREAK * measures.text)
      .filter(isLine)
      .filter((other) => other !== mark && other.pattern !== 'chain' && !pens.isThick(other))
      .filter((other) => liesAlong(mark.shape, other.shape, measures.slack))
      .filter((other) => Math.abs(offsetFrom(other.shape, inner)) < 2 * measures.slack)
      .map((other): [LineMark, Point] => [other, tips[0]]),
  );
}

/** Takes the extension lines out of the marks. One that continues an edge is cut from it at the corner. */
export function claimExtensionLines(
  marks: Mark[],
  hatchLines: Mark[],
  tips: Map<Mark, Point[]>,
  pens: Pens,
  measures: Measures,
): { extensionLines: Mark[]; rest: Mark[] } {
  const workings = { index: indexOf(marks), hatching: indexOf(hatchLines), tips, pens, measures };
  const pending = marks.filter(isLine).filter((mark) => tips.has(mark) && mark.pattern !== 'chain');
  // A faded extension line looks dashed too, but has few breaks, and meets no other hidden edge.
  const isHidden = (mark: LineMark): boolean =>
    mark.gaps.length > 3 || neighbours(mark).some((other) => other !== mark && other.pattern === 'dashed');
  const neighbours = (mark: LineMark): Mark[] =>
    ends(mark.shape).flatMap((p) => touching(workings.index, p, 2 * measures.text));
  const tipsOf = new Map(tips);
  const replaced = new Map<Mark, Mark[]>();
  const extensionLines: Mark[] = [];
  for (const mark of pending) {
    const own = tipsOf.get(mark) ?? [];
    const { extension, edge } = splitOff(mark, own, workings);
    extensionLines.push(...extension);
    replaced.set(mark, edge);
    for (const [next, tip] of edge.length ? [] : piecesBeyond(mark, own, workings)) {
      if (tipsOf.has(next) || (next.pattern === 'dashed' && isHidden(next))) continue;
      tipsOf.set(next, [tip]);
      pending.push(next);
    }
  }
  return { extensionLines, rest: marks.flatMap((mark) => replaced.get(mark) ?? [mark]) };
}
