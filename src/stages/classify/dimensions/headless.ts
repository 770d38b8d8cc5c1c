import { boxAround, grow } from '../../../geometry/box.js';
import { alongOf, pointAlong, tangentAt } from '../../../geometry/carrier.js';
import { intersect } from '../../../geometry/intersect.js';
import { cross, distance, dot, lerp, type Point, polar, step, sub } from '../../../geometry/point.js';
import { direction, ends, foot, type Line, lengthOf, line, pointAt } from '../../../geometry/shape.js';
import { minBy } from '../../../geometry/statistics.js';
import type { Lettering } from '../../../model/tracing.js';
import { halfExtent, isAxial, isLine, type LineMark, type Mark, markLength } from '../marks.js';
import { type Candidate, headsCost } from './candidate.js';
import { spanCandidate } from './linear.js';
import { atEnd, onLine } from './placement.js';
import { type Head, runAlong, type Scene, SURE_HEAD } from './scene.js';

/** What it costs that an end shows no terminator; that the line runs on past it; that it is a plain corner. */
const MISSING_HEAD = 0.7;
const RUNS_ON = 0.6;
const CORNER = 0.7;
/** Text heights: the widest gap in a dashed dimension line. */
export const DASH_GAP = 1.4;
/** Crossings further from the text than this many are not considered. */
const MOST_STOPS = 8;

/** Where a mark crosses a dimension line at about a right angle. */
interface Stop {
  at: Point;
  mark: Mark;
  head?: Head;
  /** The mark ends here, and no arrowhead does. */
  corner: boolean;
  cost: number;
}

/** A length that some lettering may stand for. Its line work is worked out only if the scale bears it out. */
export interface Span {
  lettering: Lettering;
  length: number;
  cost: number;
  candidate(): Candidate;
}

function stopsOn(scene: Scene, extent: Line): Stop[] {
  const { text, slack } = scene.measures;
  const u = direction(extent);
  const reach = line(step(extent.a, u, -4 * text), step(extent.b, u, 4 * text));
  const stopAt = (at: Point, mark: Mark): Stop => {
    const head = minBy(scene.headIndex.near(at, 0.4 * text), (one) =>
      Math.abs(dot(one.direction, u)) > 0.95 ? -one.confidence : Infinity,
    );
    const last = Math.min(distance(at, extent.a), distance(at, extent.b)) < 0.6 * text;
    const corner = mark.pattern === 'solid' && ends(mark.shape).some((p) => distance(p, at) < slack);
    const bare = MISSING_HEAD + (last ? 0 : RUNS_ON) + (corner ? CORNER : 0);
    return {
      at,
      mark,
      head,
      corner: corner && !(head && head.confidence > 0.5),
      cost: head ? Math.max(0, 1 - 2 * head.confidence) * bare : bare,
    };
  };
  return scene.marks
    .within(grow(boxAround([reach.a, reach.b]), 3 * slack))
    .filter(({ shape }) => (shape.type === 'line' ? lengthOf(shape) : 0.5 * shape.radius) > 0.3 * text)
    .flatMap((mark) =>
      intersect(reach, mark.shape, 3 * slack)
        .filter((at) => Math.abs(cross(tangentAt(mark.shape, at), u)) > (markLength(mark) > text ? 0.985 : 0.95))
        .map((at) => stopAt(at, mark)),
    );
}

function spanBetween(scene: Scene, lettering: Lettering, from: Stop, to: Stop): Span {
  const span = line(from.at, to.at);
  const along = direction(span);
  const cost = from.cost + to.cost + (isAxial(span) ? 0.2 : 1);
  const heads = [from.head, to.head].filter((head) => head !== undefined);
  const open = from.head ? dot(from.head.direction, along) > 0 : !!to.head && dot(to.head.direction, along) < 0;
  const candidate = (): Candidate => {
    const drawn = spanCandidate(scene, span, { heads, landings: [from.mark, to.mark], along, open });
    return { ...drawn, cost: cost + drawn.cost - headsCost(heads), needsScale: true };
  };
  return { lettering, length: distance(from.at, to.at), cost, candidate };
}

/** A diameter with one arrow, whose line stops a little beyond the axis, as on a half section. */
function halfSpans(scene: Scene, lettering: Lettering, stops: Stop[]): Span[] {
  if (!lettering.readings.some(({ callout }) => callout.symbol === 'diameter' || callout.symbol === 'thread'))
    return [];
  const heads = stops.flatMap(({ head }) => (head && head.confidence > SURE_HEAD ? [head] : []));
  if (heads.some((p) => heads.some((q) => dot(p.direction, q.direction) < 0))) return [];
  return stops.flatMap((stop) =>
    stops
      .filter(({ at, mark }) => stop.head && mark.pattern === 'chain' && dot(sub(stop.at, at), stop.head.direction) > 0)
      .map((axis) => {
        const span = line(stop.at, lerp(stop.at, axis.at, 2));
        const ends = { heads: stop.head ? [stop.head] : [], landings: [stop.mark], along: direction(span), open: true };
        const cost = stop.cost + MISSING_HEAD;
        const candidate = (): Candidate => ({ ...spanCandidate(scene, span, ends), cost, needsScale: true });
        return { lettering, length: 2 * distance(stop.at, axis.at), cost, candidate };
      }),
  );
}

/** The lines that some lettering stands on, interrupts or follows, each as far as it runs. */
function linesAt(scene: Scene, lettering: Lettering): Line[] {
  const { measures } = scene;
  const carries = ({ shape }: LineMark): boolean =>
    Math.min(
      onLine(lettering, shape, measures),
      ...[shape, line(shape.b, shape.a)].map((l) => atEnd(lettering, l, measures)),
    ) < 0.85;
  const pieces = scene.marks
    .near(lettering.centre, Math.max(lettering.width, lettering.height) / 2 + 2 * measures.text)
    .filter(isLine)
    .filter((mark) => markLength(mark) > 0.15 * measures.text && carries(mark))
    .sort((p, q) => markLength(q) - markLength(p));
  const seen = new Set<Mark>();
  return pieces.flatMap((mark) => {
    if (seen.has(mark)) return [];
    // A dash is too short to give a direction, but dimension lines are mostly level or upright.
    const square = Math.round(
      Math.atan2(mark.shape.b.y - mark.shape.a.y, mark.shape.b.x - mark.shape.a.x) / (Math.PI / 2),
    );
    const middle = pointAt(mark.shape, 0.5);
    const short = markLength(mark) < 2 * measures.text && isAxial(mark.shape, measures.pen);
    const axis = short ? line(middle, step(middle, polar((square * Math.PI) / 2), 1)) : mark.shape;
    const half = halfExtent(lettering, direction(axis)) + 0.3 * measures.text;
    const places = [-half, half].map((k) => alongOf(axis, foot(axis, lettering.centre)) + k);
    places.push(...ends(mark.shape).map((p) => alongOf(axis, p)));
    const seed = line(pointAlong(axis, Math.min(...places)), pointAlong(axis, Math.max(...places)));
    const run = runAlong(scene, seed, DASH_GAP * measures.text);
    for (const piece of run.marks) seen.add(piece);
    return [run.extent];
  });
}

/**
 * Dimensions whose terminators were not all seen. The text says how long its line must be, so any two crossings on
 * that line are worth holding against the scale.
 */
export function spansAt(scene: Scene, lettering: Lettering): Span[] {
  return linesAt(scene, lettering).flatMap((extent) => {
    const middle = alongOf(extent, lettering.centre);
    const placed = stopsOn(scene, extent)
      .map((stop) => ({ stop, offset: alongOf(extent, stop.at) - middle }))
      .sort((p, q) => Math.abs(p.offset) - Math.abs(q.offset));
    const [before, after] = [-1, 1].map((side) =>
      placed
        .filter(({ offset }) => offset * side > 0)
        .filter(({ stop }, i) => i < MOST_STOPS || stop.cost <= MISSING_HEAD)
        .map(({ stop }) => stop),
    );
    const around = before.flatMap((from) => after.map((to) => [from, to]));
    // Text that stands outside its dimension has an arrow, at the least, to show for it.
    const beside = [before, after].flatMap((side) =>
      side
        .slice(0, 4)
        .flatMap((from, i) => side.slice(i + 1, 6).flatMap((to) => (from.head || to.head ? [[from, to]] : []))),
    );
    const pairs = [...around, ...beside].filter(
      // What runs from corner to corner is an edge.
      ([from, to]) => distance(from.at, to.at) > scene.measures.slack && !(from.corner && to.corner),
    );
    return [
      ...pairs.map(([from, to]) => spanBetween(scene, lettering, from, to)),
      ...halfSpans(scene, lettering, [...before, ...after]),
    ];
  });
}
