import { grow } from '../../../geometry/box.js';
import { offsetFrom } from '../../../geometry/fit.js';
import { meetLines } from '../../../geometry/intersect.js';
import type { Point } from '../../../geometry/point.js';
import { cross, distance, dot, perp, polar, signedAngle, step, sub } from '../../../geometry/point.js';
import {
  boxOf,
  closestPoint,
  direction,
  distanceTo,
  ends,
  foot,
  type Line,
  lengthOf,
  line,
} from '../../../geometry/shape.js';
import { minBy } from '../../../geometry/statistics.js';
import type { Lettering } from '../../../model/tracing.js';
import {
  distanceToText,
  isAxial,
  isLine,
  type LineMark,
  liesAlong,
  type Mark,
  markLength,
  slant,
  touching,
} from '../marks.js';
import { type Candidate, headsCost, type Match } from './candidate.js';
import { linearFigure } from './linear.js';
import { atEnd, nearLine, onLine } from './placement.js';
import { axisOf, type Head, mayBeShaft, runAlong, type Scene } from './scene.js';

/** Text heights: the longest stretch of an extension line after its jog. */
const LONGEST_SHOULDER = 12;

/** Text heights: how far apart the lines may end at the bends of a jog. */
const JOG_REACH = 0.35;

/** Where values crowd, an extension line steps aside on its way out. This is the stretch before the step. */
function jogBehind(scene: Scene, outwards: Line): { mark: LineMark; slope: LineMark; outwards: Line } | undefined {
  const { text } = scene.measures;
  const inwards = direction(line(outwards.b, outwards.a));
  const leaving = (from: Point, reach: number): { mark: LineMark; leg: Line }[] =>
    touching(scene.marks, from, reach)
      .filter(isLine)
      .map((mark) => {
        const [near, far] = ends(mark.shape).sort((p, q) => dot(sub(p, q), inwards));
        return { mark, leg: line(near, far) };
      })
      // At a flat bend each line is traced some way along the other.
      .filter(({ leg }) => distance(leg.a, from) < 3 * reach && dot(sub(leg.b, from), inwards) > 0.3 * text);
  const slopes = lengthOf(outwards) < LONGEST_SHOULDER * text ? leaving(outwards.a, JOG_REACH * text) : [];
  const jogs = slopes
    .filter(({ leg }) => slant(leg, outwards) > 0.03 && slant(leg, outwards) < 0.995)
    .flatMap((slope) =>
      leaving(slope.leg.b, JOG_REACH * text)
        .filter(({ leg }) => slant(leg, outwards) < 0.03)
        .map((before) => ({
          slope,
          before,
          gap: distanceTo(slope.leg, outwards.a) + distanceTo(before.leg, slope.leg.b),
        })),
    );
  const { slope, before } = minBy(jogs, ({ gap }) => gap) ?? {};
  return slope && before && { mark: before.mark, slope: slope.mark, outwards: line(before.leg.b, before.leg.a) };
}

/** Running dimensions: single arrows along one line, each measured from the origin at the line's start. */
function runningCandidate(scene: Scene, head: Head, zeros: Lettering[]): Candidate[] {
  const { measures } = scene;
  const extension = head.landing;
  if (!extension || !isLine(extension)) return [];
  const axis = axisOf(scene, head);
  const run = runAlong(scene, axis, 0.6 * measures.text);
  const origin = minBy(
    touching(scene.marks, run.extent.a, 0.7 * measures.text)
      .filter(isLine)
      .filter((mark) => mark !== extension && slant(mark.shape, axis) > 0.99),
    (mark) => -markLength(mark),
  );
  const start = origin && meetLines(axis, origin.shape);
  if (!start || distance(start, head.tip) < head.length) return [];
  const answered = scene.headIndex
    .near(start, 0.5 * measures.text)
    .some((other) => other.confidence > 0.5 && other.style !== 'dot' && dot(other.direction, head.direction) < -0.9);
  const followsSuit = (other: Head): boolean =>
    other !== head &&
    other.confidence > 0.5 &&
    dot(other.direction, head.direction) > 0.98 &&
    distanceTo(run.extent, other.tip) < 2 * measures.slack &&
    distance(other.tip, head.tip) > head.length;
  const isRing = ({ shape }: Mark): boolean =>
    shape.type !== 'line' && distance(shape.centre, start) + shape.radius < 0.6 * measures.text;
  const hasOrigin =
    scene.marks.near(start, 0).some(isRing) || zeros.some((zero) => distanceToText(zero, start) < 3 * measures.text);
  if (answered || !(hasOrigin || scene.heads.some(followsSuit))) return [];
  const [outer, inner] = ends(extension.shape).sort((p, q) => distance(p, head.tip) - distance(q, head.tip));
  const outwards = line(inner, outer);
  const jog = jogBehind(scene, outwards);
  const level = (jog && meetLines(axis, jog.outwards)) ?? head.tip;
  const lastStretch = line(
    step(head.tip, direction(axis), -4 * measures.text),
    step(head.tip, direction(axis), measures.text),
  );
  return [
    {
      figure: linearFigure(start, level, direction(axis), 'ordinate'),
      heads: [head],
      landings: [origin, jog?.mark ?? extension],
      marks: [...run.marks, ...(jog ? [extension, jog.slope] : [])],
      cost: headsCost([head]) + (hasOrigin ? 0.5 : 1.5),
      needsScale: true,
      lines: [lastStretch, line(head.tip, step(outer, direction(outwards), measures.text))],
      placement(lettering) {
        const places = [atEnd(lettering, outwards, measures), onLine(lettering, lastStretch, measures) + 0.4];
        return { cost: Math.min(...places, nearLine(lettering, lastStretch, measures)), bends: [] };
      },
    },
  ];
}

interface Pointer {
  mark: LineMark;
  outwards: Line;
  jog: LineMark[];
  cost: number;
}

/** The horizontal or vertical lines that end at some lettering, each followed back through a jog. */
function pointersTo(scene: Scene, lettering: Lettering): Pointer[] {
  const { measures } = scene;
  const pointers = scene.marks
    .near(lettering.centre, lettering.width / 2 + 2 * measures.text)
    .filter(isLine)
    .filter((mark) => mayBeShaft(mark) && isAxial(mark.shape, measures.pen) && markLength(mark) > 0.4 * measures.text)
    .map((mark) => {
      const [near, far] = ends(mark.shape).sort(
        (p, q) => distance(lettering.centre, p) - distance(lettering.centre, q),
      );
      return { mark, outwards: line(far, near) };
    });
  const standing = (l: Line): number =>
    distanceToText(lettering, l.b) < 1.5 * measures.text ? onLine(lettering, l, measures) + 0.3 : Infinity;
  return pointers.flatMap((last) => {
    const cost = Math.min(atEnd(lettering, last.outwards, measures), standing(last.outwards));
    const jog = cost < Infinity && jogBehind(scene, last.outwards);
    if (jog) return [{ mark: jog.mark, outwards: jog.outwards, jog: [last.mark, jog.slope], cost }];
    return cost < Infinity ? [{ ...last, jog: [], cost }] : [];
  });
}

/** The line of a running dimension, which ties the outer ends of two extension lines. */
function railAcross({ marks, measures }: Scene, first: Line, second: Line): LineMark[] {
  const reach = 1.5 * measures.text;
  const ties = (mark: LineMark): boolean =>
    slant(mark.shape, first) > 0.99 && [first, second].every(({ b }) => Math.abs(offsetFrom(mark.shape, b)) < reach);
  return touching(marks, second.b, reach).filter(isLine).filter(ties);
}

export const isZero = (lettering: Lettering): boolean => /^[0Oo]([.,]0+)?$|^\.0+$/.test(lettering.text.trim());

/** Ordinates without a dimension line: values at the ends of parallel extension lines, one of them zero. */
function bareOrdinates(scene: Scene, letterings: Lettering[]): Candidate[] {
  const origins = letterings.filter(isZero).flatMap((zero) => {
    const pointer = minBy(pointersTo(scene, zero), ({ cost }) => cost);
    return pointer ? [{ ...pointer, zero }] : [];
  });
  if (!origins.length) return [];
  const pointed = letterings
    .filter((own) => own.readings.length && !isZero(own))
    .flatMap((own) => pointersTo(scene, own).map((pointer) => ({ own, pointer })));
  return pointed.flatMap(({ own, pointer }) => {
    return origins
      .filter((origin) => slant(origin.outwards, pointer.outwards) < 0.05)
      .map((origin): Candidate => {
        const tip = pointer.outwards.b;
        const stagger =
          Math.abs(dot(sub(own.centre, origin.zero.centre), direction(origin.outwards))) / scene.measures.text;
        const start = foot(origin.outwards, tip);
        const along = perp(direction(pointer.outwards));
        return {
          figure: linearFigure(step(tip, along, dot(sub(start, tip), along)), tip, along, 'ordinate'),
          heads: [],
          landings: [origin.mark, pointer.mark],
          marks: [...pointer.jog, ...origin.jog, ...railAcross(scene, origin.outwards, pointer.outwards)],
          cost: 0.8 + 0.5 * pointer.cost + Math.min(1.2, 0.1 * stagger),
          needsScale: true,
          lines: [line(tip, own.centre)],
          placement: (lettering) => ({ cost: lettering === own ? 0.2 : Infinity, bends: [] }),
        };
      });
  });
}

/** Text heights: how far along and out of its row an ordinate may stand from another, and from its line. */
const ROW = { along: 25, across: 2.5, toLine: 40 };

/**
 * Jogs that crowd are not followed with certainty. But a value in a row of ordinates counts from their origin,
 * and is believed if a line lies just that far from it. `scales` are the drawn lengths of one unit.
 */
export function ordinatesInRow(scene: Scene, lettering: Lettering, settled: Match[], scales: number[]): Candidate[] {
  const { text, slack } = scene.measures;
  const { callout } = lettering.readings[0];
  const neighbour = minBy(settled, ({ candidate: { figure }, lettering: other }) => {
    if (figure.kind !== 'ordinate' || callout.symbol || other === lettering) return Infinity;
    const [apart, along] = [sub(other.centre, lettering.centre), polar(figure.direction)];
    const isInRow = Math.abs(cross(apart, along)) < ROW.across * text && Math.abs(dot(apart, along)) < ROW.along * text;
    return isInRow && Math.abs(signedAngle(other.angle - lettering.angle)) < 0.2
      ? distance(other.centre, lettering.centre)
      : Infinity;
  })?.candidate.figure;
  if (neighbour?.kind !== 'ordinate') return [];
  const along = polar(neighbour.direction, Math.sign(dot(sub(neighbour.b, neighbour.a), polar(neighbour.direction))));
  return scales.flatMap((scale): Candidate[] => {
    const expected = step(neighbour.a, along, callout.value * scale);
    const level = line(step(expected, perp(along), -ROW.toLine * text), step(expected, perp(along), ROW.toLine * text));
    const lines = scene.marks
      .within(grow(boxOf(level), slack))
      .filter(isLine)
      .filter(({ shape }) => liesAlong(level, shape, slack));
    const mark = minBy(lines, ({ shape }) => distanceTo(shape, expected));
    if (!mark) return [];
    const tip = closestPoint(mark.shape, expected);
    return [
      {
        figure: linearFigure(neighbour.a, tip, along, 'ordinate'),
        heads: [],
        landings: [undefined, mark],
        marks: [],
        cost: 2,
        needsScale: true,
        lines: [line(tip, lettering.centre)],
        placement: (other) => ({ cost: other === lettering ? 0 : Infinity, bends: [] }),
      },
    ];
  });
}

export const ordinateCandidates = (scene: Scene, letterings: Lettering[]): Candidate[] => [
  ...scene.heads
    .filter((head) => head.confidence > 0.3)
    .flatMap((head) => runningCandidate(scene, head, letterings.filter(isZero))),
  ...bareOrdinates(scene, letterings),
];
