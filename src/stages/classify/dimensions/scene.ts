import { boxAround, grow } from '../../../geometry/box.js';
import { alongOf, pointAlong, tangentAt } from '../../../geometry/carrier.js';
import { meetCarriers } from '../../../geometry/intersect.js';
import { cross, distance, dot, type Point, step, sub, times } from '../../../geometry/point.js';
import { direction, distanceTo, ends, type Line, line, pointAt } from '../../../geometry/shape.js';
import { type SpatialIndex, spatialIndex } from '../../../geometry/spatial-index.js';
import { minBy } from '../../../geometry/statistics.js';
import type { Terminator } from '../../../model/tracing.js';
import {
  indexOf,
  intervalOn,
  isLine,
  type LineMark,
  liesAlong,
  type Mark,
  type Measures,
  markLength,
  slant,
  touching,
} from '../marks.js';
import type { Role } from '../roles/role.js';

/** A terminator, with its tip moved onto the mark that it points at. */
export interface Head extends Terminator {
  landing?: Mark;
}

/** What dimensions are looked for in. */
export interface Scene {
  measures: Measures;
  marks: SpatialIndex<Mark>;
  /** All line work that is no visible edge, whatever it was taken for. */
  scraps: SpatialIndex<Mark>;
  heads: Head[];
  headIndex: SpatialIndex<Head>;
}

/** A terminator that is less sure is not considered at all; one that is surer wants an explanation. */
const FAINT_HEAD = 0.12;
export const SURE_HEAD = 0.6;

export const shaftOf = (head: Terminator): Line => line(step(head.tip, head.direction, -head.length), head.tip);

function land(head: Terminator, marks: SpatialIndex<Mark>, measures: Measures): Head {
  const seen = Math.max(0.65 * head.length, (head.style === 'filled' ? 0.55 : 0.3) * measures.text);
  const reach = head.plotted ? measures.pen : seen;
  const crossings = marks.near(head.tip, reach + measures.slack).flatMap((mark) =>
    meetCarriers(shaftOf(head), mark.shape).flatMap((at) => {
      const squareness = Math.abs(cross(tangentAt(mark.shape, at), head.direction));
      const short = markLength(mark) < 0.6 * measures.text;
      const off = distance(at, head.tip);
      if (off > reach || squareness < (short ? 0.9 : 0.45)) return [];
      const shortfall = distanceTo(mark.shape, at) / (3 * measures.slack);
      if (shortfall > 1) return [];
      return [{ at, mark, cost: off / reach + shortfall + 2 * (1 - squareness) + (short ? 0.5 : 0) }];
    }),
  );
  const best = minBy(crossings, (crossing) => crossing.cost);
  if (!best && head.plotted) return head;
  if (!best) return { ...head, confidence: 0.6 * head.confidence };
  const length = Math.max(0.5 * head.length, head.length + dot(sub(best.at, head.tip), head.direction));
  return { ...head, tip: best.at, length, landing: best.mark };
}

export function sceneOf(marks: Mark[], terminators: Terminator[], measures: Measures, scraps: Mark[] = []): Scene {
  const index = indexOf(marks);
  const heads = terminators.filter((one) => one.confidence > FAINT_HEAD).map((one) => land(one, index, measures));
  return {
    measures,
    marks: index,
    scraps: indexOf(scraps),
    heads,
    headIndex: spatialIndex(heads, (head) => boxAround([head.tip])),
  };
}

const NO_SHAFT: (Role | undefined)[] = ['edge', 'hidden', 'thin', 'break', 'frame'];

/** Whether a mark may be part of a dimension line or a leader. */
export const mayBeShaft = ({ verdict }: Mark): boolean =>
  !NO_SHAFT.includes(verdict?.role) || (verdict?.confidence ?? 0) < 0.9;

/** Marks in a row along one line, and the stretch of that line which they and the span asked for take up. */
export interface Run {
  marks: LineMark[];
  extent: Line;
}

/** The lines that lie along a span, followed outwards past both its ends across gaps of up to `gap`. */
export function runAlong({ marks, measures }: Scene, span: Line, gap: number): Run {
  let [from, to] = [0, distance(span.a, span.b)];
  const found = new Set<LineMark>();
  for (let before = -1; before !== found.size; ) {
    before = found.size;
    const reach = boxAround([pointAlong(span, from - gap), pointAlong(span, to + gap)]);
    // A short span gives its direction poorly: the longest mark on it gives a better one.
    const longest = minBy(found, (mark) => -markLength(mark));
    const axis = longest && markLength(longest) > distance(span.a, span.b) ? longest.shape : span;
    for (const mark of marks
      .within(grow(reach, 2 * measures.slack))
      .filter(isLine)
      .filter(mayBeShaft)) {
      const [low, high] = intervalOn(span, mark);
      const across = Math.max(0, low - to, from - high);
      if (found.has(mark) || !liesAlong(axis, mark.shape, measures.slack + 0.05 * across + 0.002 * (to - from)))
        continue;
      if (high < from - gap || low > to + gap) continue;
      found.add(mark);
      [from, to] = [Math.min(from, low), Math.max(to, high)];
    }
  }
  return { marks: [...found], extent: line(pointAlong(span, from), pointAlong(span, to)) };
}

export interface Bend {
  mark: LineMark;
  /** The mark, and any that continue it where text has broken it. */
  pieces: LineMark[];
  leg: Line;
}

/** A leader bends at most twice: once at a jog, and once into its shoulder. */
const MOST_BENDS = 2;

/** The lines that carry on from the free end of a line round bends, each turned to run outwards. */
export function bendsFrom(scene: Scene, start: Line): Bend[] {
  const { marks, measures } = scene;
  const legs: Bend[] = [];
  const reach = Math.max(2.5 * measures.slack, 0.35 * measures.text);
  for (let last = start; legs.length < MOST_BENDS; ) {
    const onward = touching(marks, last.b, reach)
      .filter(isLine)
      .filter(mayBeShaft)
      .filter((mark) => markLength(mark) > 0.3 * measures.text && slant(mark.shape, last) > 0.08)
      .map((mark) => {
        const [near, far] = ends(mark.shape).sort((p, q) => distance(p, last.b) - distance(q, last.b));
        return { mark, leg: line(near, far), gap: distance(near, last.b) };
      })
      .filter(({ mark, gap }) => gap < reach && legs.every((other) => other.mark !== mark));
    const next = minBy(onward, ({ gap, leg }) => gap / reach - dot(direction(leg), direction(last)));
    if (!next) break;
    const run = runAlong(scene, next.leg, 3 * measures.pen);
    last = line(next.leg.a, run.extent.b);
    const pieces = run.marks.filter((piece) => alongOf(last, pointAt(piece.shape, 0.5)) > 0);
    legs.push({ mark: next.mark, pieces, leg: last });
  }
  return legs;
}

/** The shaft of a head as a line that is as long as the marks allow, pointing the way the head does. */
export function axisOf(scene: Scene, head: Head): Line {
  const shaft = shaftOf(head);
  const under = touching(scene.marks, step(head.tip, head.direction, -0.7 * head.length), scene.measures.slack)
    .filter(isLine)
    .filter((mark) => slant(mark.shape, shaft) < 0.1);
  const longest = minBy(under, (mark) => -markLength(mark));
  if (!longest) return shaft;
  const u = direction(longest.shape);
  const pointing: Point = times(u, Math.sign(dot(u, head.direction)));
  return line(step(head.tip, pointing, -head.length), head.tip);
}
