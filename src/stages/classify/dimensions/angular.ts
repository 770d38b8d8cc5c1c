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
import { type Head, mayBeShaft, type Scene } from './scene.js';

/** Text heights: how far from its text a leg without an arrowhead is looked for. */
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
    .filter(mayBeShaft)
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
        (heads.length < 2 ? 6 : 3) * blank +
        (heads.length < 2 ? 1 : 0) +
        (sweep > TURN / 2 ? 0.5 : 0),
      needsScale: heads.length < 2 || sweep > TURN / 2,
      lines: [0, 0.25, 0.5, 0.75].map((t) => line(pointAt(arc, t), pointAt(arc, t + 0.25))),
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

/** The angle between two arrowheads on one drawn arc, about its centre. It needs no straight legs. */
function alongArcs(scene: Scene, near: Point[]): Candidate[] {
  const { text, slack } = scene.measures;
  const arcs = new Set(near.flatMap((p) => scene.marks.near(p, 4 * text)));
  return [...arcs].flatMap(({ shape, verdict }) => {
    if (shape.type !== 'arc' || !verdict || !['dimension', 'leader'].includes(verdict.role) || shape.sweep < 0.3)
      return [];
    const legs = scene.headIndex
      .near(shape.centre, shape.radius + text)
      .filter(({ tip }) => Math.abs(offsetFrom(shape, tip)) < 2 * slack + 0.03 * shape.radius)
      .map(
        (head): Leg => ({
          head,
          at: head.tip,
          mark: { shape: line(shape.centre, head.tip), width: 0, pattern: 'solid', gaps: [] },
        }),
      );
    const candidates = legs.flatMap((first, i) =>
      legs.slice(i + 1).flatMap((second) => candidatesBetween(scene, first, second)),
    );
    return candidates.map((one) => ({
      ...one,
      cost: one.cost + 0.4,
      landings: one.heads.map(({ landing }) => landing),
    }));
  });
}

/** Arrowheads on two lines that meet, at one distance from their vertex, on a sheet whose lettering gives degrees. */
export function angularCandidates(scene: Scene, letterings: Lettering[]): Candidate[] {
  const { text, slack } = scene.measures;
  const places = letterings
    .filter(({ readings }) => readings.some(({ callout }) => callout.symbol === 'degree'))
    .map(({ centre }) => centre);
  const heads = new Set(places.flatMap((centre) => scene.headIndex.near(centre, LONGEST_RADIUS * text)));
  const legs = [...heads].flatMap((head) =>
    touching(scene.marks, head.tip, Math.max(slack, head.landing ? 0 : 0.5 * head.length))
      .filter(isLine)
      .filter((mark) => markLength(mark) > 0.8 * text)
      .filter((mark) => Math.abs(dot(head.direction, unit(sub(mark.shape.b, mark.shape.a)))) < 0.5)
      .map((mark): Leg => ({ mark, at: foot(mark.shape, head.tip), head })),
  );
  const between = legs.flatMap((first, i) => {
    const isNearText = (first.head?.confidence ?? 0) > 0.5 && places.some((p) => distance(p, first.at) < REACH * text);
    const others = [...legs.slice(i + 1), ...(isNearText ? bareLegs(scene, first) : [])];
    return others.flatMap((second) => (first.head === second.head ? [] : candidatesBetween(scene, first, second)));
  });
  return [...between, ...alongArcs(scene, places)];
}
