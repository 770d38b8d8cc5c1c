import { offsetFrom } from '../../../geometry/fit.js';
import { cross, lerp, type Point, perp, step } from '../../../geometry/point.js';
import { direction, distanceTo, foot, type Line, lengthOf, line, pointAt } from '../../../geometry/shape.js';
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
  const edges = touching(scene.marks, head.tip, 0.4 * text)
    .filter(isLine)
    .filter((mark) => Math.abs(cross(direction(mark.shape), head.direction)) > 0.3);
  if (callout.chamferAngle) {
    return edges.filter((mark) => !isAxial(mark.shape)).map(({ shape: { a, b } }) => line(a, { x: b.x, y: a.y }));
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

/** A hole note may point at the mouth of a hole that is seen from the side. It then measures the walls about its axis. */
function mouthSpans(
  { marks, measures: { text, slack } }: Scene,
  { tip }: Head,
  { symbol }: Callout,
  length: number,
): Line[] {
  if (symbol !== 'diameter' && symbol !== 'thread') return [];
  const near = touching(marks, tip, 1.5 * length + text).filter(isLine);
  const axis = minBy(near, ({ pattern, shape }) =>
    pattern === 'chain' && distanceTo(shape, tip) < length + slack ? distanceTo(shape, tip) : Infinity,
  );
  if (!axis) return [];
  const [first, second] = [1, -1].map((side) =>
    minBy(near, ({ shape, verdict }) => {
      const miss = Math.abs(side * offsetFrom(axis.shape, pointAt(shape, 0.5)) - length / 2);
      const isWall = ['edge', 'hidden', 'thin'].includes(verdict?.role ?? '') && slant(shape, axis.shape) < 0.05;
      return isWall && miss < slack + (symbol === 'thread' ? THREAD_DEPTH * length : 0) ? miss : Infinity;
    }),
  );
  const from = first && pointAt(first.shape, 0.5);
  return from && second ? [line(from, foot(second.shape, from))] : [];
}

/** Notes on a leader that points at a straight edge. */
export function edgeNoteCandidates(scene: Scene, lettering: Lettering, scales: number[]): Candidate[] {
  const leader = leaderTo(scene, lettering);
  if (!leader) return [];
  const { callout } = lettering.readings[0];
  return scales
    .flatMap((scale) => {
      const spans = edgeSpans(scene, leader.head, callout, callout.value * scale);
      return spans.length ? spans : mouthSpans(scene, leader.head, callout, callout.value * scale);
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
