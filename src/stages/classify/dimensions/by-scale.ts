import { boxAround, grow } from '../../../geometry/box.js';
import { alongOf, pointAlong, tangentAt } from '../../../geometry/carrier.js';
import { intersect } from '../../../geometry/intersect.js';
import { cross, distance, dot, lerp, type Point, perp, step, sub } from '../../../geometry/point.js';
import { direction, distanceTo, foot, type Line, lengthOf, line } from '../../../geometry/shape.js';
import { minBy } from '../../../geometry/statistics.js';
import type { Callout } from '../../../model/callout.js';
import type { Lettering } from '../../../model/tracing.js';
import { halfExtent, isAxial, isLine, type LineMark, type Mark, markLength, slant, touching } from '../marks.js';
import { type Candidate, headsCost } from './candidate.js';
import { leaderTo } from './leaders.js';
import { linearFigure, spanCandidate } from './linear.js';
import { atEnd, onLine } from './placement.js';
import { agrees } from './scale.js';
import { type Head, runAlong, type Scene } from './scene.js';

/** What it costs that one end of a dimension shows no terminator, and more if its line runs on past that end. */
const MISSING_HEAD = 0.8;
const RUNS_ON = 0.6;

interface Stop {
  at: Point;
  mark: Mark;
  head?: Head;
  /** The dimension line ends here. */
  last: boolean;
}

/** Where other marks cross a dimension line at about a right angle. */
function stopsOn(scene: Scene, extent: Line, reach: Line): Stop[] {
  const { text, slack } = scene.measures;
  const u = direction(extent);
  return scene.marks
    .within(grow(boxAround([reach.a, reach.b]), slack))
    .filter((mark) => markLength(mark) > 0.5 * text)
    .flatMap((mark) =>
      intersect(reach, mark.shape, 2 * slack)
        .filter((at) => Math.abs(cross(tangentAt(mark.shape, at), u)) > 0.985)
        .map((at) => ({
          at,
          mark,
          head: minBy(scene.headIndex.near(at, 0.4 * text), (head) =>
            Math.abs(dot(head.direction, u)) > 0.95 ? -head.confidence : Infinity,
          ),
          last: Math.min(distance(at, extent.a), distance(at, extent.b)) < 0.6 * text,
        })),
    )
    .sort((p, q) => alongOf(extent, p.at) - alongOf(extent, q.at));
}

function spansOn(scene: Scene, lettering: Lettering, mark: LineMark, wanted: number[]): Candidate[] {
  const { measures } = scene;
  const u = direction(mark.shape);
  const middle = alongOf(mark.shape, lettering.centre);
  const half = halfExtent(lettering, u) + 0.6 * measures.text;
  const seed = line(
    pointAlong(mark.shape, Math.min(0, middle - half)),
    pointAlong(mark.shape, Math.max(markLength(mark), middle + half)),
  );
  const { extent } = runAlong(scene, seed, 0.8 * measures.text);
  const margin = Math.min(Math.max(...wanted), 4 * measures.text);
  const stops = stopsOn(scene, extent, line(step(extent.a, u, -margin), step(extent.b, u, margin)));
  const endCost = (stop: Stop): number => (stop.head ? 0 : MISSING_HEAD + (stop.last ? 0 : RUNS_ON));
  const spans = stops.flatMap((from, i) =>
    stops
      .slice(i + 1)
      .filter((to) => wanted.some((length) => agrees(distance(from.at, to.at), length, measures)))
      .map((to) => {
        const heads = [from.head, to.head].filter((head) => head !== undefined);
        const open = from.head ? dot(from.head.direction, u) > 0 : !!to.head && dot(to.head.direction, u) < 0;
        const ends = { heads, landings: [from.mark, to.mark], along: u, open };
        const candidate = spanCandidate(scene, line(from.at, to.at), ends);
        const miss = Math.min(...wanted.map((length) => Math.abs(distance(from.at, to.at) - length))) / measures.text;
        return { ...candidate, cost: candidate.cost + endCost(from) + endCost(to) + miss + 0.2, needsScale: true };
      }),
  );
  return [...spans, ...halfSpans(scene, lettering, stops, wanted)];
}

/** A diameter with one arrow, whose line stops a little beyond the axis, as on a half section. */
function halfSpans(scene: Scene, lettering: Lettering, stops: Stop[], wanted: number[]): Candidate[] {
  if (!lettering.readings.some(({ callout }) => callout.symbol === 'diameter' || callout.symbol === 'thread'))
    return [];
  return stops.flatMap(({ at, head, mark }) =>
    stops
      .filter((axis) => head && axis.mark.pattern === 'chain' && dot(sub(at, axis.at), head.direction) > 0)
      .filter((axis) => wanted.some((length) => agrees(2 * distance(at, axis.at), length, scene.measures)))
      .map((axis) => {
        const ends = { heads: head ? [head] : [], landings: [mark], along: direction(line(at, axis.at)), open: true };
        const candidate = spanCandidate(scene, line(at, lerp(at, axis.at, 2)), ends);
        return { ...candidate, cost: candidate.cost + MISSING_HEAD, needsScale: true };
      }),
  );
}

/** What a leader's note measures when it points at a straight edge: a chamfer's leg, or the width of a shaft. */
function edgeSpans(scene: Scene, head: Head, callout: Callout, length: number): Line[] {
  const { text } = scene.measures;
  const edges = touching(scene.marks, head.tip, 0.4 * text)
    .filter(isLine)
    .filter((mark) => Math.abs(cross(direction(mark.shape), head.direction)) > 0.3);
  if (callout.chamferAngle) {
    return edges.filter((mark) => !isAxial(mark.shape)).map(({ shape: { a, b } }) => line(a, { x: b.x, y: a.y }));
  }
  if (!callout.symbol || callout.symbol === 'radius' || callout.symbol === 'degree') return [];
  return edges.flatMap((edge) => {
    const from = foot(edge.shape, head.tip);
    return [1, -1]
      .flatMap((side) => touching(scene.marks, step(from, perp(direction(edge.shape)), side * length), 0.4 * text))
      .filter(isLine)
      .filter((mark) => slant(mark.shape, edge.shape) < 0.05 && distanceTo(mark.shape, from) > 0.5 * length)
      .map((mark) => line(from, foot(mark.shape, from)));
  });
}

function leaderSpans(scene: Scene, lettering: Lettering, scales: number[]): Candidate[] {
  const leader = leaderTo(scene, lettering);
  if (!leader) return [];
  const { callout } = lettering.readings[0];
  return scales
    .flatMap((scale) => edgeSpans(scene, leader.head, callout, callout.value * scale))
    .filter((span) => lengthOf(span) > 0)
    .map((span) => ({
      figure: linearFigure(span.a, span.b, direction(span)),
      heads: [leader.head],
      landings: [],
      marks: leader.marks,
      cost: headsCost([leader.head]) + 1.2,
      needsScale: true,
      lines: [line(leader.head.tip, lettering.centre)],
      placement: (other) => ({ cost: other === lettering ? leader.cost : Infinity, bends: [] }),
    }));
}

/**
 * Dimensions whose terminators were not all seen. Once the scale is known, the text says how long its line must be,
 * and two crossings that far apart are its ends.
 */
export function candidatesByScale(scene: Scene, lettering: Lettering, scales: number[]): Candidate[] {
  const { measures } = scene;
  const wanted = lettering.readings
    .filter(({ callout, confidence }) => callout.symbol !== 'degree' && confidence > 0.05)
    .flatMap(({ callout }) => scales.map((scale) => callout.value * scale));
  if (!wanted.length) return [];
  const carries = ({ shape }: LineMark): boolean =>
    Math.min(
      ...[shape, line(shape.b, shape.a)].map((l) => atEnd(lettering, l, measures)),
      onLine(lettering, shape, measures),
    ) < 1;
  const lines = scene.marks
    .near(lettering.centre, Math.max(lettering.width, lettering.height) / 2 + 2 * measures.text)
    .filter(isLine)
    .filter((mark) => markLength(mark) > 0.4 * measures.text && carries(mark));
  return [
    ...lines.flatMap((mark) => spansOn(scene, lettering, mark, wanted)),
    ...leaderSpans(scene, lettering, scales),
  ];
}
