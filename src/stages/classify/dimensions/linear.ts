import { boxAround, grow } from '../../../geometry/box.js';
import { alongOf } from '../../../geometry/carrier.js';
import { offsetFrom } from '../../../geometry/fit.js';
import { cross, distance, dot, heading, midpoint, type Point, step, sub, unit, wrap } from '../../../geometry/point.js';
import { direction, type Line, lengthOf, line } from '../../../geometry/shape.js';
import type { Figure } from '../../../model/dimension.js';
import type { Lettering } from '../../../model/tracing.js';
import { halfExtent, intervalOn, isAxial, isLine, type Mark, markLength, SQUARE_SINE, slant } from '../marks.js';
import { type Candidate, headsCost } from './candidate.js';
import { nearLine, onLine, onTails, tailsOf } from './placement.js';
import { axisOf, type Head, type Run, runAlong, type Scene, SURE_HEAD } from './scene.js';

/** How many of the nearest facing terminators are tried as the other end. */
const PARTNERS = 3;
/** Text heights. Arrows stand outside only where there is little room between them. */
const WIDEST_OUTSIDE = 14;

/** What it costs that a dimension line is as wide as an edge. */
const DRAWN_THICK = 0.8;

/** A figure between two tips. A direction that is nearly horizontal or vertical is made so. */
export function linearFigure(a: Point, b: Point, along: Point, kind: 'linear' | 'ordinate' = 'linear'): Figure {
  const angle = wrap(heading(along), Math.PI);
  const square = Math.round(angle / (Math.PI / 2)) * (Math.PI / 2);
  const straightened = Math.abs(angle - square) < 1.5 * SQUARE_SINE ? wrap(square, Math.PI) : angle;
  return { kind, a, b, direction: straightened, lineAt: midpoint(a, b) };
}

/** The length of a span that the marks of a run cover, short gaps included. */
function coveredLength(span: Line, run: Run, gap: number): number {
  const length = lengthOf(span);
  let [covered, reached] = [0, 0];
  for (const [low, high] of run.marks.map((mark) => intervalOn(span, mark)).sort((p, q) => p[0] - q[0])) {
    const [from, to] = [low - reached < gap ? reached : low, Math.min(length, high)];
    covered += Math.max(0, to - from);
    reached = Math.max(reached, to);
  }
  return covered;
}

/** The dimension between two points on one line. `open` spans have their arrows outside, and may be left blank. */
export function spanCandidate(
  scene: Scene,
  span: Line,
  ends: { heads: Head[]; landings: (Mark | undefined)[]; along: Point; open: boolean },
): Candidate {
  const { measures } = scene;
  const { heads, landings, along, open } = ends;
  const run = runAlong(scene, span, 2 * measures.pen);
  const isEdge = (mark: Mark): boolean => mark.width > 1.7 * measures.pen && markLength(mark) > 1.5 * measures.text;
  const tails = tailsOf(scene, span, run, landings);
  const [length, covered] = [lengthOf(span), coveredLength(span, run, measures.text)];
  const blankCost = (lettering?: Lettering): number => {
    const room = lettering ? 2 * halfExtent(lettering, along) + 1.5 * measures.text : 0;
    const blank = Math.max(0, length - covered - room) / length;
    return open ? 0 : blank > 0.6 ? Infinity : 3 * blank;
  };
  const between = (lettering: Lettering): number =>
    Math.min(onLine(lettering, span, measures) + (open ? 0.2 : 0), nearLine(lettering, span, measures)) +
    blankCost(lettering);
  return {
    figure: linearFigure(span.a, span.b, along),
    heads,
    landings,
    marks: run.marks,
    cost: headsCost(heads) + (run.marks.some(isEdge) ? DRAWN_THICK : 0),
    lines: [span, ...tails.flatMap((tail) => tail.legs)],
    placement(lettering) {
      const outside = onTails(lettering, tails, measures);
      const [inner, outer] = [between(lettering), outside.cost + blankCost()];
      return inner <= outer ? { cost: inner, bends: [] } : { cost: outer, bends: outside.bends };
    },
  };
}

function facing(scene: Scene, head: Head): Head[] {
  const axis = axisOf(scene, head);
  const u = direction(axis);
  return scene.heads.filter((other) => {
    if (dot(other.direction, u) > -0.985) return false;
    const apart = sub(other.tip, head.tip);
    const along = Math.abs(dot(apart, u));
    return along > 0.12 * scene.measures.text && Math.abs(cross(u, apart)) < 1.5 * scene.measures.slack + 0.015 * along;
  });
}

/** Sure terminators between the ends of a span belong to other dimensions, which a dimension line never passes. */
function passedHeads(scene: Scene, span: Line): number {
  const { slack, text } = scene.measures;
  return scene.headIndex
    .within(grow(boxAround([span.a, span.b]), slack))
    .filter((head) => head.confidence >= 0.5 && head.landing && Math.abs(offsetFrom(span, head.tip)) < slack)
    .filter((head) => Math.abs(dot(head.direction, direction(span))) > 0.98)
    .filter((head) => Math.min(alongOf(span, head.tip), lengthOf(span) - alongOf(span, head.tip)) > 0.6 * text).length;
}

function pairCandidate(scene: Scene, first: Head, second: Head): Candidate {
  const span = line(first.tip, second.tip);
  const open = dot(direction(span), first.direction) > 0;
  const short = lengthOf(span) < 3 * scene.measures.text;
  const along = short ? unit(sub(direction(axisOf(scene, first)), direction(axisOf(scene, second)))) : direction(span);
  const landings = [first.landing, second.landing];
  const middle = midpoint(span.a, span.b);
  const half = dot(sub(span.b, span.a), along) / 2;
  const straight = line(step(middle, along, -half), step(middle, along, half));
  const candidate = spanCandidate(scene, straight, { heads: [first, second], landings, along, open });
  const [p, q] = landings;
  const long = (mark: Mark): boolean => markLength(mark) > scene.measures.text;
  const askew = p && q && isLine(p) && isLine(q) && long(p) && long(q) && slant(p.shape, q.shape) > 0.1;
  const acrossRound = p && p === q && !isLine(p);
  candidate.cost += 1.2 * passedHeads(scene, span) + (askew ? 1 : 0) + (acrossRound ? 1 : 0) + (open ? 0.1 : 0);
  const weakest = Math.min(first.confidence, second.confidence);
  if (!isAxial(straight, scene.measures.slack) && weakest < SURE_HEAD) candidate.cost += 0.8;
  candidate.needsScale = Math.max(first.confidence, second.confidence) < 0.7 * SURE_HEAD;
  return candidate;
}

/** Pairs of terminators on one line that point away from each other, or at each other from outside. */
export function linearCandidates(scene: Scene): Candidate[] {
  const order = new Map(scene.heads.map((head, i) => [head, i]));
  const pairs = new Map<string, [Head, Head]>();
  for (const head of scene.heads) {
    const others = facing(scene, head).sort((p, q) => distance(p.tip, head.tip) - distance(q.tip, head.tip));
    const isAhead = (other: Head): boolean => dot(sub(other.tip, head.tip), head.direction) > 0;
    const pointed = (one: Head): boolean => one.style === 'filled' || one.style === 'open';
    const inside = others.filter((other) => !isAhead(other));
    const outside = others.filter(
      (other) =>
        isAhead(other) &&
        (pointed(head) || pointed(other)) &&
        distance(other.tip, head.tip) < WIDEST_OUTSIDE * scene.measures.text,
    );
    for (const other of [...inside.slice(0, PARTNERS), ...outside.slice(0, PARTNERS)]) {
      const [i, j] = [order.get(head) ?? 0, order.get(other) ?? 0];
      pairs.set(i < j ? `${i} ${j}` : `${j} ${i}`, [head, other]);
    }
  }
  return [...pairs.values()].map(([first, second]) => pairCandidate(scene, first, second));
}
