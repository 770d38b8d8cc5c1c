import { grow } from '../../../geometry/box.js';
import { alongOf, pointAlong } from '../../../geometry/carrier.js';
import { offsetFrom } from '../../../geometry/fit.js';
import { intersect } from '../../../geometry/intersect.js';
import { distance, type Point } from '../../../geometry/point.js';
import { boxOf, distanceTo, ends } from '../../../geometry/shape.js';
import { groupBy, maxBy, minBy } from '../../../geometry/statistics.js';
import {
  indexOf,
  isLine,
  type LineMark,
  liesAlong,
  type Mark,
  type Measures,
  markLength,
  partOf,
  touching,
} from '../marks.js';
import type { Pens } from '../pens.js';
import type { Candidate } from './candidate.js';
import { ARROW_OVERSHOOT, jointsOn, type Workings } from './joints.js';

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
const WIDEST_BREAK = 1.5;

interface Parted {
  extension: Mark[];
  edge: Mark[];
}

function cut(mark: LineMark, from: number, to: number): Parted {
  const whole = markLength(mark);
  const extension = [...(from > 0 ? [partOf(mark, 0, from)] : []), ...(to < whole ? [partOf(mark, to, whole)] : [])];
  return { extension, edge: [partOf(mark, from, to)] };
}

/**
 * An extension line starts at a feature. One that seems to start in the middle of a straight edge is an edge itself,
 * as far back as the outline that it comes in through.
 */
function edgeBehindTee(mark: LineMark, joint: number, { index, tips, measures }: Workings): Parted | undefined {
  const { text, slack } = measures;
  const at = pointAlong(mark.shape, joint);
  const met = touching(index, at, 3 * slack).filter((other) => other !== mark);
  if (!met.every((other) => isLine(other) && ends(other.shape).every((p) => distance(p, at) > 0.6 * text)))
    return undefined;
  const crossings = index
    .within(boxOf(mark.shape))
    .filter((other) => other !== mark && other.pattern === 'solid' && !tips.has(other))
    .flatMap((other) => intersect(mark.shape, other.shape))
    .map((p) => alongOf(mark.shape, p));
  const entry = maxBy(crossings, (place) => Math.abs(place - joint));
  if (entry === undefined || Math.abs(entry - joint) < 0.5 * text) return undefined;
  return cut(mark, Math.min(entry, joint), Math.max(entry, joint));
}

/** Parts a line into the extension line that reaches the given tips, and the edge that it may continue. */
function splitOff(mark: LineMark, tips: Point[], workings: Workings): Parted {
  const { pens, measures } = workings;
  const joints = jointsOn(mark, workings);
  const [first, last, whole] = [Math.min(...joints), Math.max(...joints), markLength(mark)];
  const places = tips.map((tip) => alongOf(mark.shape, tip));
  const margin = 2.5 * measures.slack;
  const [before, after] = [places.some((at) => at < first - margin), places.some((at) => at > last + margin)];
  const overshoots = places.some((at) => Math.min(at, whole - at) < ARROW_OVERSHOOT * measures.text);
  const [allEdge, allExtension] = [
    { extension: [], edge: [mark] },
    { extension: [mark], edge: [] },
  ];
  if (pens.isThin(mark) && mark.pattern === 'solid') {
    return first < margin && last > whole - margin && !overshoots ? allEdge : allExtension;
  }
  // Even a thick line is no edge if it stops in mid-air just past an arrow.
  if ((!before && !after) || (pens.isThick(mark) && !overshoots)) return allEdge;
  if (!(last - first > margin)) return (joints.length > 0 && edgeBehindTee(mark, first, workings)) || allExtension;
  // On the far side too, what hangs in mid-air leads on to some feature.
  const hangs = (overhang: number, hasTip: boolean): boolean => overhang > margin && (hasTip || !pens.isThick(mark));
  return cut(mark, hangs(first, before) ? first : 0, hangs(whole - last, after) ? last : whole);
}

/**
 * A hidden edge that an extension line continues. Where it turns a corner with another and shows no more gaps, the
 * rest of it is that extension line. Gives nothing for what is only a faded extension line.
 */
function splitHidden(mark: LineMark, tip: Point, { index, measures }: Workings): Parted | undefined {
  const { text, slack } = measures;
  const others = index
    .within(grow(boxOf(mark.shape), 2 * text))
    .filter((other) => other !== mark && other.pattern === 'dashed');
  if (mark.gaps.length < 4 && !others.length) return undefined;
  const corners = others
    .flatMap((other) =>
      intersect(mark.shape, other.shape, 0.6 * text).filter((at) =>
        ends(other.shape).some((p) => distance(p, at) < 0.6 * text),
      ),
    )
    .map((at) => alongOf(mark.shape, at));
  const gaps = mark.gaps.map((gap) => alongOf(mark.shape, gap));
  const whole = markLength(mark);
  if (alongOf(mark.shape, tip) < whole / 2) {
    const first = Math.min(...corners);
    return cut(
      mark,
      first < Infinity && first > slack && gaps.every((at) => at > first - 3 * slack) ? first : 0,
      whole,
    );
  }
  const last = Math.max(...corners);
  return cut(mark, 0, last > 0 && last < whole - slack && gaps.every((at) => at < last + 3 * slack) ? last : whole);
}

/** The pieces of an extension line that lie beyond a break. */
function piecesBeyond(mark: LineMark, { index, pens, measures }: Workings): LineMark[] {
  return ends(mark.shape).flatMap((end) =>
    touching(index, end, WIDEST_BREAK * measures.text)
      .filter(isLine)
      .filter((other) => other !== mark && other.pattern !== 'chain' && !pens.isThick(other))
      .filter((other) => liesAlong(mark.shape, other.shape, measures.slack))
      .filter((other) => Math.abs(offsetFrom(other.shape, end)) < 2 * measures.slack),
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
  const workings = { index: indexOf(marks), hatching: indexOf(hatchLines), tips, joints: new Map(), pens, measures };
  const pending = new Map(
    marks
      .filter(isLine)
      .filter((mark) => tips.has(mark) && mark.pattern !== 'chain')
      .map((mark) => [mark, tips.get(mark) ?? []]),
  );
  const replaced = new Map<Mark, Mark[]>();
  const extensionLines: Mark[] = [];
  for (const [mark, own] of pending) {
    const hidden = mark.pattern === 'dashed' && !tips.has(mark) ? splitHidden(mark, own[0], workings) : undefined;
    const { extension, edge } = hidden ?? splitOff(mark, own, workings);
    extensionLines.push(...extension);
    replaced.set(mark, edge);
    for (const next of edge.length ? [] : piecesBeyond(mark, workings)) if (!pending.has(next)) pending.set(next, own);
  }
  return { extensionLines, rest: marks.flatMap((mark) => replaced.get(mark) ?? [mark]) };
}
