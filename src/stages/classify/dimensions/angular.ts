import { grow } from '../../../geometry/box.js';
import { offsetFrom } from '../../../geometry/fit.js';
import { meetLines } from '../../../geometry/intersect.js';
import { cross, distance, dot, heading, type Point, sub, TURN, unit, wrap } from '../../../geometry/point.js';
import {
  type Arc,
  boxOf,
  closestPoint,
  distanceTo,
  foot,
  lengthOf,
  line,
  pointAt,
  spans,
} from '../../../geometry/shape.js';
import { sum } from '../../../geometry/statistics.js';
import type { Lettering } from '../../../model/tracing.js';
import { distanceToText, isLine, type LineMark, type Mark, markLength, slant, touching } from '../marks.js';
import { type Candidate, headsCost } from './candidate.js';
import type { Head, Scene } from './scene.js';

/** Text heights: how far from its text the arrowheads of an angle are looked for. */
const REACH = 14;

/** Text heights. Lines that meet further off than this are parallel lines, a little out of true. */
const LONGEST_RADIUS = 45;

/** One leg of an angle, and the point where the dimension arc meets it. */
interface Leg {
  mark: LineMark;
  at: Point;
  head?: Head;
}

/** The marks that lie on the dimension arc or carry on from it. */
function marksOnArc({ marks, measures }: Scene, arc: Arc): Mark[] {
  const overrun = (3 * measures.text) / arc.radius;
  const onCircle = (p: Point): boolean => Math.abs(offsetFrom(arc, p)) < 1.5 * measures.slack + 0.015 * arc.radius;
  return marks
    .within(grow(boxOf(arc), 3 * measures.text))
    .filter((mark) => [0, 0.5, 1].every((t) => onCircle(pointAt(mark.shape, t))))
    .filter((mark) => [0, 0.5, 1].some((t) => spans(arc, heading(sub(pointAt(mark.shape, t), arc.centre)), overrun)));
}

function candidatesBetween(scene: Scene, first: Leg, second: Leg): Candidate[] {
  const { text } = scene.measures;
  const vertex = meetLines(first.mark.shape, second.mark.shape);
  if (!vertex || slant(first.mark.shape, second.mark.shape) < 0.03) return [];
  const radii = [first, second].map((leg) => distance(leg.at, vertex));
  const radius = (radii[0] + radii[1]) / 2;
  if (radius < text || radius > LONGEST_RADIUS * text || Math.abs(radii[0] - radii[1]) > 0.3 * text + 0.04 * radius)
    return [];
  const heads = [first.head, second.head].filter((head) => head !== undefined);
  if (heads.some((head) => Math.abs(dot(head.direction, unit(sub(head.tip, vertex)))) > 0.5)) return [];
  const [from, to] = cross(sub(first.at, vertex), sub(second.at, vertex)) > 0 ? [first, second] : [second, first];
  return [
    [from, to],
    [to, from],
  ].map(([start, end]): Candidate => {
    const begin = heading(sub(start.at, vertex));
    const sweep = wrap(heading(sub(end.at, vertex)) - begin);
    const arc: Arc = { type: 'arc', centre: vertex, radius, start: begin, sweep };
    const marks = marksOnArc(scene, arc).filter((mark) => mark !== start.mark && mark !== end.mark);
    // Arrows that stand outside leave a narrow angle blank, but never a wide one.
    const blank = Math.max(0, lengthOf(arc) - sum(marks.map(markLength)) - 5 * text) / lengthOf(arc);
    return {
      figure: { kind: 'angle', vertex, a: start.at, b: end.at, lineAt: pointAt(arc, 0.5) },
      heads,
      landings: [start.mark, end.mark],
      marks,
      cost:
        headsCost(heads) +
        (heads.length < 2 ? 6 : 1) * blank +
        (heads.length < 2 ? 1 : 0) +
        (sweep > TURN / 2 ? 0.5 : 0),
      needsScale: heads.length < 2 || sweep > TURN / 2,
      lines: [line(start.at, pointAt(arc, 0.5)), line(pointAt(arc, 0.5), end.at)],
      placement(lettering) {
        const gap = distanceToText(lettering, closestPoint(arc, lettering.centre)) / text;
        return { cost: gap > 4 ? Infinity : 0.35 * gap, bends: [] };
      },
    };
  });
}

/** Where the arc that carries an arrowhead ends on another line, though no arrowhead was seen there. */
function bareLegs({ marks, measures }: Scene, leg: Leg): Leg[] {
  return marks
    .near(leg.at, REACH * measures.text)
    .filter(isLine)
    .filter((mark) => mark !== leg.mark && markLength(mark) > 1.5 * measures.text)
    .flatMap((mark) => {
      const vertex = meetLines(mark.shape, leg.mark.shape);
      if (!vertex) return [];
      const radius = distance(vertex, leg.at);
      const far = [mark.shape.a, mark.shape.b].sort((p, q) => distance(q, vertex) - distance(p, vertex))[0];
      const way = unit(sub(far, vertex));
      const at = { x: vertex.x + way.x * radius, y: vertex.y + way.y * radius };
      const met = touching(marks, at, 2 * measures.slack).some((other) => other !== mark);
      return met && distanceTo(mark.shape, at) < measures.slack ? [{ mark, at }] : [];
    });
}

/** Arrowheads on two lines that meet, at one distance from their vertex, near lettering that gives degrees. */
export function angularCandidates(scene: Scene, letterings: Lettering[]): Candidate[] {
  const { text, slack } = scene.measures;
  const inDegrees = letterings.filter(({ readings }) => readings.some(({ callout }) => callout.symbol === 'degree'));
  const heads = new Set(inDegrees.flatMap(({ centre }) => scene.headIndex.near(centre, REACH * text)));
  const legs = [...heads].flatMap((head) =>
    touching(scene.marks, head.tip, Math.max(slack, head.landing ? 0 : 0.5 * head.length))
      .filter(isLine)
      .filter((mark) => markLength(mark) > 0.8 * text)
      .filter((mark) => Math.abs(dot(head.direction, unit(sub(mark.shape.b, mark.shape.a)))) < 0.5)
      .map((mark): Leg => ({ mark, at: foot(mark.shape, head.tip), head })),
  );
  return legs.flatMap((first, i) => {
    const others = [...legs.slice(i + 1), ...((first.head?.confidence ?? 0) > 0.5 ? bareLegs(scene, first) : [])];
    return others.flatMap((second) => (first.head === second.head ? [] : candidatesBetween(scene, first, second)));
  });
}
