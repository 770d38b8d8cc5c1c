import { alongOf } from '../../../geometry/carrier.js';
import { cross, distance, lerp, type Point, perp, step } from '../../../geometry/point.js';
import { direction, distanceTo, ends, foot, type Line, lengthOf, line, pointAt } from '../../../geometry/shape.js';
import { minBy } from '../../../geometry/statistics.js';
import type { Callout } from '../../../model/callout.js';
import type { Lettering } from '../../../model/tracing.js';
import { isAxial, isLine, type LineMark, slant, touching } from '../marks.js';
import { type Candidate, headsCost } from './candidate.js';
import { leaderTo } from './leaders.js';
import { linearFigure } from './linear.js';
import type { Head, Scene } from './scene.js';

/** What a leader's note measures when it points at a straight edge: a chamfer's leg, or the width of a shaft. */
function edgeSpans(scene: Scene, head: Head, callout: Callout, length: number): Line[] {
  const { text } = scene.measures;
  const touched = touching(scene.marks, head.tip, 0.4 * text).filter(isLine);
  const edges = touched.filter((mark) => Math.abs(cross(direction(mark.shape), head.direction)) > 0.3);
  if (callout.chamferAngle) {
    // Its leader may also carry the chamfer on.
    const slopes = touched.filter((mark) => edges.includes(mark) || mark.verdict?.role === 'edge');
    return slopes.filter((mark) => !isAxial(mark.shape)).map(({ shape: { a, b } }) => line(a, { x: b.x, y: a.y }));
  }
  if (!callout.symbol || callout.symbol === 'radius' || callout.symbol === 'degree') return [];
  return edges.flatMap((edge) => {
    const from = foot(edge.shape, head.tip);
    const parallels = (p: Point, reach: number): LineMark[] =>
      touching(scene.marks, p, reach)
        .filter(isLine)
        .filter((mark) => slant(mark.shape, edge.shape) < 0.05);
    const axis = minBy(parallels(from, length), (mark) =>
      mark.pattern === 'chain' ? distanceTo(mark.shape, from) : Infinity,
    );
    const across = axis
      ? [lerp(from, foot(axis.shape, from), 2)]
      : [1, -1].map((side) => step(from, perp(direction(edge.shape)), side * length));
    return across
      .flatMap((p) => minBy(parallels(p, (axis ? 0.8 : 0.4) * text), (mark) => distanceTo(mark.shape, p)) ?? [])
      .filter((mark) => distanceTo(mark.shape, from) > 0.5 * length)
      .map((mark) => line(from, foot(mark.shape, from)));
  });
}

/** Share of its diameter by which the wall of a tapped hole may lie inside the size that its note gives. */
const THREAD_DEPTH = 0.12;

/** A hole note may point at the mouth of a hole that is seen from the side. It then measures its walls. */
function mouthSpans(
  { marks, measures: { text, slack } }: Scene,
  { tip }: Head,
  { symbol }: Callout,
  length: number,
): Line[] {
  if (symbol !== 'diameter' && symbol !== 'thread') return [];
  const near = touching(marks, tip, 1.5 * length + text).filter(isLine);
  const walls = near.filter(({ verdict }) => ['edge', 'hidden', 'thin'].includes(verdict?.role ?? ''));
  const hasAxis = ({ a, b }: Line): boolean =>
    near.some(({ pattern, shape }) => pattern === 'chain' && distanceTo(shape, lerp(a, b, 0.5)) < slack);
  const giveOf = (span: Line): number => slack + (symbol === 'thread' && hasAxis(span) ? THREAD_DEPTH * length : 0);
  const spans = walls.flatMap((first, i) =>
    walls.slice(i + 1).flatMap((second) => {
      const from = pointAt(first.shape, 0.5);
      const span = line(from, foot(second.shape, from));
      const areWalls = slant(first.shape, second.shape) < 0.05 && distanceTo(second.shape, span.b) < slack;
      const aside = Math.abs(alongOf(span, tip) - lengthOf(span) / 2);
      const isHole = areWalls && Math.abs(lengthOf(span) - length) < 2 * giveOf(span) && aside < length + slack;
      // The face that the arrow stands on is no wall.
      const isFace = [first, second].some(
        ({ shape }) =>
          ends(shape).every((end) => distance(end, tip) > length + slack) && distanceTo(shape, tip) < slack,
      );
      return isHole && !isFace ? [{ span, miss: aside + Math.abs(lengthOf(span) - length) }] : [];
    }),
  );
  const best = minBy(spans, ({ miss }) => miss);
  return best ? [best.span] : [];
}

/** Notes on a leader that points at a straight edge. */
export function edgeNoteCandidates(scene: Scene, lettering: Lettering, scales: number[]): Candidate[] {
  const leader = leaderTo(scene, lettering);
  if (!leader) return [];
  const { callout } = lettering.readings[0];
  return scales
    .flatMap((scale) => {
      const spans = edgeSpans(scene, leader.head, callout, callout.value * scale);
      return [...spans, ...mouthSpans(scene, leader.head, callout, callout.value * scale)];
    })
    .filter((span) => lengthOf(span) > 0)
    .map((span) => ({
      figure: linearFigure(span.a, span.b, direction(span)),
      heads: [leader.head],
      landings: [],
      marks: leader.marks,
      cost: headsCost([leader.head]) + 0.9,
      lines: [line(leader.head.tip, lettering.centre)],
      placement: (other) => ({ cost: other === lettering ? leader.cost : Infinity, bends: [] }),
    }));
}
