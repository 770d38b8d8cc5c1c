import { meetLines } from '../../geometry/intersect.js';
import {
  add,
  distance,
  dot,
  heading,
  type Point,
  perp,
  polar,
  radians,
  signedAngle,
  step,
  sub,
  unit,
} from '../../geometry/point.js';
import { line } from '../../geometry/shape.js';
import type { Dimension, Figure } from '../../model/dimension.js';
import { mapFigure, measure, SURE_READING } from '../../model/dimension.js';
import type { Follow } from '../../model/graph/follow.js';
import { type Attachment, type GraphedDrawing, pointIn, type Spot } from '../../model/graph/graph.js';
import { evaluate } from '../../solver/evaluate.js';

/** In tolerances: a definition point further than this from its spot was meant to be there, and keeps its distance. */
const ON_THE_SPOT = 4;
/** In radians: directions that differ by less were meant to be the same. */
const SAME_DIRECTION = 0.03;

type Moved = Pick<Dimension, 'figure' | 'textAt' | 'textAngle'>;

interface Change {
  attachment: Attachment;
  before: ArrayLike<number>;
  after: ArrayLike<number>;
  follow: Follow;
  tolerance: number;
}

const spotIn = (position: ArrayLike<number>, { x, y }: Spot): Point => ({
  x: evaluate(x, position),
  y: evaluate(y, position),
});

function directionAfter(direction: number, { attachment: { guide }, before, after }: Change): number {
  if (!guide) {
    const error = signedAngle(direction, Math.PI / 2);
    return Math.abs(error) < SAME_DIRECTION ? direction - error : direction;
  }
  const [was, is] = [before, after].map((position) =>
    heading(sub(pointIn(position, guide[1]), pointIn(position, guide[0]))),
  );
  return direction - signedAngle(direction - was, Math.PI / 2) + signedAngle(is - was);
}

/** A place between the extension lines keeps its share of the length; one outside keeps its distance from the nearer. */
function carriedAlong(at: number, [from, to]: number[], [newFrom, newTo]: number[]): number {
  const share = to === from ? 0 : Math.min(1, Math.max(0, (at - from) / (to - from)));
  return at + (1 - share) * (newFrom - from) + share * (newTo - to);
}

function moveLinear(dimension: Dimension, figure: Extract<Figure, { direction: number }>, change: Change): Moved {
  const { attachment, before, after, follow, tolerance } = change;
  const direction = directionAfter(figure.direction, change);
  const [was, along] = [polar(figure.direction), polar(direction)];
  const [a, near] = [figure.a, figure.b].map((p, i) => {
    const aside = dot(sub(p, spotIn(before, attachment.spots[i])), perp(was));
    return step(spotIn(after, attachment.spots[i]), perp(along), Math.abs(aside) > ON_THE_SPOT * tolerance ? aside : 0);
  });
  const span = dot(sub(near, a), along);
  const b = step(near, along, Math.sign(span) * Math.abs(evaluate(attachment.measure, after)) - span);
  const standOff = attachment.guide
    ? dot(sub(figure.lineAt, figure.a), perp(was))
    : dot(sub(follow(figure.lineAt), a), perp(along));
  const carry = (p: Point): Point => {
    const ahead = carriedAlong(
      dot(sub(p, figure.a), was),
      [0, dot(sub(figure.b, figure.a), was)],
      [0, dot(sub(b, a), along)],
    );
    return step(step(a, along, ahead), perp(along), standOff + dot(sub(p, figure.lineAt), perp(was)));
  };
  const turn = attachment.guide ? direction - figure.direction : 0;
  const isAligned = Math.abs(signedAngle(dimension.textAngle - figure.direction, Math.PI)) < SAME_DIRECTION;
  return {
    figure: { ...figure, a, b, direction, lineAt: carry(figure.lineAt) },
    textAt: carry(dimension.textAt),
    textAngle: dimension.textAngle + (isAligned ? turn : 0),
  };
}

function moveRound(
  { textAt, textAngle }: Dimension,
  figure: Extract<Figure, { tip: Point }>,
  { attachment, before, after }: Change,
): Moved {
  const [was, centre] = [before, after].map((position) => spotIn(position, attachment.spots[0]));
  const radius = Math.abs(evaluate(attachment.measure, after)) / (figure.kind === 'diameter' ? 2 : 1);
  const outwards = unit(sub(figure.tip, was));
  const tip = step(centre, outwards, radius);
  const reach = Math.max(-1, Math.min(1, dot(sub(textAt, was), outwards) / (distance(figure.tip, was) || 1)));
  const moved = step(add(textAt, sub(centre, was)), outwards, reach * (radius - distance(figure.tip, was)));
  return { figure: { ...figure, centre, tip }, textAt: moved, textAngle };
}

function moveAngle(
  { textAt, textAngle }: Dimension,
  figure: Extract<Figure, { kind: 'angle' }>,
  { attachment, before, after }: Change,
): Moved {
  const [p, q, r, s] = attachment.spots.map((spot) => spotIn(after, spot));
  const vertex = meetLines(line(p, q), line(r, s)) ?? p;
  const growth = (i: number): number => {
    const [was, is] = [before, after].map((at) =>
      distance(spotIn(at, attachment.spots[i]), spotIn(at, attachment.spots[i + 1])),
    );
    return was ? is / was : 1;
  };
  const a = step(vertex, unit(sub(q, p)), growth(0) * distance(figure.a, figure.vertex));
  const b = step(vertex, unit(sub(s, r)), growth(2) * distance(figure.b, figure.vertex));
  const turnOf = (from: Point, to: Point): number =>
    signedAngle(heading(sub(to, vertex)) - heading(sub(from, figure.vertex)));
  const turn = (turnOf(figure.a, a) + turnOf(figure.b, b)) / 2;
  const carry = (at: Point): Point =>
    add(vertex, polar(heading(sub(at, figure.vertex)) + turn, distance(at, figure.vertex)));
  return { figure: { kind: 'angle', vertex, a, b, lineAt: carry(figure.lineAt) }, textAt: carry(textAt), textAngle };
}

/** On a scan, definition points that hang in the air are where the value says, if the picture bears that out. */
function atValue(figure: Figure, { callout, view, confidence }: Dimension, drawing: GraphedDrawing): Figure {
  if (drawing.source.type !== 'scan' || confidence < SURE_READING) return figure;
  const enlargement = drawing.views.find(({ id }) => id === view)?.enlargement ?? 1;
  const reach = ON_THE_SPOT * drawing.tolerance;
  if (figure.kind === 'angle') {
    const { vertex, b } = figure;
    const [turn, leg] = [radians(callout.value - measure(figure)), distance(b, vertex)];
    return Math.abs(turn) * leg > reach
      ? figure
      : { ...figure, b: add(vertex, polar(heading(sub(b, vertex)) + turn, leg)) };
  }
  const lack = callout.value * enlargement - measure(figure);
  if (Math.abs(lack) > reach) return figure;
  if ('tip' in figure) {
    const outwards = unit(sub(figure.tip, figure.centre));
    return { ...figure, tip: step(figure.tip, outwards, figure.kind === 'radius' ? lack : lack / 2) };
  }
  const along = polar(figure.direction);
  return { ...figure, b: step(figure.b, along, Math.sign(dot(sub(figure.b, figure.a), along)) * lack) };
}

/** Puts the definition points on the moved geometry. A dimension that is attached to nothing is carried along whole. */
export function moveDimension(
  dimension: Dimension,
  attachment: Attachment | undefined,
  after: Float64Array,
  follow: Follow,
  drawing: GraphedDrawing,
): Moved {
  const { graph, tolerance } = drawing;
  const { figure, textAt, textAngle } = dimension;
  if (!figure || !attachment) {
    const moved = follow(textAt);
    return {
      ...(figure && { figure: mapFigure(atValue(figure, dimension, drawing), (p) => add(p, sub(moved, textAt))) }),
      textAt: moved,
      textAngle,
    };
  }
  const change = { attachment, before: graph.drawn, after, follow, tolerance };
  if (figure.kind === 'angle') return moveAngle(dimension, figure, change);
  return 'tip' in figure ? moveRound(dimension, figure, change) : moveLinear(dimension, figure, change);
}
