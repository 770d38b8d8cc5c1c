import { isCarrier } from '../../../geometry/carrier.js';
import { offsetFrom } from '../../../geometry/fit.js';
import { meetLines } from '../../../geometry/intersect.js';
import { distance, dot, type Point, perp, step } from '../../../geometry/point.js';
import {
  closestPoint,
  direction,
  distanceTo,
  ends,
  type Line,
  lengthOf,
  line,
  pointAt,
  type Round,
  type Shape,
} from '../../../geometry/shape.js';
import { maxBy, minBy, weightedQuantile } from '../../../geometry/statistics.js';
import type { Edit } from '../../../model/corrections/edit.js';
import { type Dimension, type Figure, measure } from '../../../model/dimension.js';
import type { Entity } from '../../../model/drawing.js';
import { liesOn } from '../editor/ink.js';
import { join } from '../editor/modify.js';
import type { Plan } from '../editor/tool.js';
import { idsOf, type Offer, offered, type Subject } from './offer.js';

/** Two edges that lie closer than the pen is wide print as one wide line. These offers part them again. */

/** In pens: from this width on, a line may be two. */
const WIDE = 1.3;
/** In tolerances: values that differ by more do not measure the two sides of one line. */
const WIDEST_PAIR = 2;
/** The cosine below which a line meets another, and does not run along it. */
const MEETS = 0.9;

const isVisible = ({ layer }: Entity): boolean => layer === 'CONTOUR';

/** The width of the stroke that lies under most of a shape, or 0. */
function widthUnder(shape: Shape, { ink, widths = [], drawing }: Subject): number {
  const under = [0.3, 0.5, 0.7].map((t) => {
    const away = (i: number): number => distanceTo(ink[i], pointAt(shape, t));
    const nearest = minBy(widths.keys(), away);
    return nearest !== undefined && away(nearest) < drawing.tolerance ? widths[nearest] : 0;
  });
  return under.sort((a, b) => a - b)[1];
}

const pens = new WeakMap<Shape[], number>();

/** The usual width of a visible edge. */
function penOf(subject: Subject): number {
  const edges = subject.drawing.entities.filter(isVisible);
  const pen =
    pens.get(subject.ink) ??
    weightedQuantile(
      edges.map(({ shape }) => [widthUnder(shape, subject), lengthOf(shape)]),
      0.5,
    );
  pens.set(subject.ink, pen);
  return pen;
}

function beside(shape: Line | Round, by: number): Line | Round {
  if (shape.type !== 'line') return { ...shape, radius: shape.radius + by };
  const [a, b] = ends(shape).map((end) => step(end, perp(direction(shape)), by));
  return line(a, b);
}

/** An edge that ended on the wide line goes on to its far side at a corner, and stops at its near side elsewhere. */
function meeting(other: Line, wide: Line, sides: Line[], tolerance: number): Line | undefined {
  const end = (['a', 'b'] as const).find((key) => distanceTo(wide, other[key]) < tolerance);
  if (!end || Math.abs(dot(direction(other), direction(wide))) > MEETS) return undefined;
  const isCorner = ends(wide).some((p) => distance(p, other[end]) < tolerance);
  const meetings = sides.flatMap((side) => meetLines(other, side) ?? []);
  const to = (isCorner ? maxBy : minBy)(meetings, (p: Point) => distance(p, pointAt(other, 0.5)));
  return to && { ...other, [end]: to };
}

/** Each length that ends on the wide line goes to the side that suits its value. */
function reattached({ id, figure, callout, view }: Dimension, wide: Line, sides: Line[], subject: Subject): Edit[] {
  const { tolerance, views } = subject.drawing;
  if (figure?.kind !== 'linear' && figure?.kind !== 'ordinate') return [];
  const end = (['a', 'b'] as const).find((key) => distanceTo(wide, figure[key]) < tolerance);
  const along = { x: Math.cos(figure.direction), y: Math.sin(figure.direction) };
  if (!end || Math.abs(dot(along, direction(wide))) > 1 - MEETS) return [];
  const wanted = callout.value * (views.find((each) => each.id === view)?.enlargement ?? 1);
  const figures = sides.map((side): Figure => ({ ...figure, [end]: closestPoint(side, figure[end]) }));
  const best = minBy(figures, (each) => Math.abs(measure(each) - wanted));
  return best ? [{ type: 'attach', ids: [id], figure: best }] : [];
}

/** `pieces` are what was traced of the wide line. */
function parted(pieces: Entity[], wide: Line | Round, gap: number, subject: Subject): Plan {
  const { entities, dimensions, tolerance } = subject.drawing;
  const sides = [beside(wide, gap / 2), beside(wide, -gap / 2)];
  const edits: Edit[] = [{ type: 'redraw', ids: idsOf(pieces), pieces: pieces.map((_, i) => (i ? [] : sides)) }];
  if (wide.type !== 'line') return { edits, drawn: sides };
  for (const { id, shape } of entities.filter(isVisible)) {
    const met = shape.type === 'line' && meeting(shape, wide, sides as Line[], tolerance);
    if (met) edits.push({ type: 'redraw', ids: [id], pieces: [[met]] });
  }
  edits.push(...dimensions.flatMap((each) => reattached(each, wide, sides as Line[], subject)));
  return { edits, drawn: sides };
}

/** For a selected edge whose ink is wider than the pen. */
export function twoEdges(subject: Subject): Offer[] {
  const [entity] = subject.entities;
  if (subject.entities.length !== 1 || !isVisible(entity) || !isCarrier(entity.shape)) return [];
  const [width, pen] = [widthUnder(entity.shape, subject), penOf(subject)];
  const plan = pen > 0 && width > WIDE * pen && parted([entity], entity.shape, width - pen, subject);
  return offered('two', 'This is two edges that have run together', plan);
}

/** For two lengths that contradict each other by a hair, between the same two lines. The wider line is the pair. */
export function twoEdgesOfValues(subject: Subject): Offer[] {
  const { dimensions, drawing } = subject;
  const { tolerance } = drawing;
  const [one, other] = dimensions.map(({ figure }) => (figure?.kind === 'linear' ? figure : undefined));
  if (dimensions.length !== 2 || !one || !other || Math.abs(measure(one) - measure(other)) > tolerance) return [];
  const { callout, view } = dimensions[0];
  const enlargement = drawing.views.find(({ id }) => id === view)?.enlargement ?? 1;
  const gap = Math.abs(callout.value - dimensions[1].callout.value) * enlargement;
  const edges = drawing.entities.filter((entity) => entity.view === view && isVisible(entity));
  const across = perp({ x: Math.cos(one.direction), y: Math.sin(one.direction) });
  const faces = [one.a, one.b].flatMap((p) => {
    const level = line(p, step(p, across, 1));
    const pieces = edges.filter(
      ({ shape }) => shape.type === 'line' && ends(shape).every((end) => Math.abs(offsetFrom(level, end)) < tolerance),
    );
    const shapes = pieces.map(({ shape }) => shape);
    const whole = shapes.length > 0 && join(shapes, tolerance);
    return whole ? [{ pieces, whole, width: Math.max(...shapes.map((shape) => widthUnder(shape, subject))) }] : [];
  });
  const wide = maxBy(faces, ({ width }) => width);
  if (!wide?.width || !gap || gap > WIDEST_PAIR * tolerance) return [];
  const plan = parted(wide.pieces, wide.whole, gap, subject);
  const strays = drawing.entities.filter(
    ({ layer, shape }) => layer !== 'CONTOUR' && layer !== 'CENTER' && liesOn(shape, wide.whole, tolerance),
  );
  if (strays.length) plan.edits.push({ type: 'delete', ids: idsOf(strays) });
  return offered('two', 'They measure two edges that have run together', plan);
}
