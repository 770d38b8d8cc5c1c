import { type Box, boxAround, corners } from '../../geometry/box.js';
import { isCarrier } from '../../geometry/carrier.js';
import { add, distance, heading, type Point, polar, sub, times } from '../../geometry/point.js';
import { closestPoint, distanceTo, ends, isRound, pointAt, type Shape } from '../../geometry/shape.js';
import { minBy } from '../../geometry/statistics.js';
import { apply, chain, type Matrix, rotation, transformShape, translation } from '../../geometry/transform.js';
import type { Dimension, Figure } from '../dimension.js';
import { mapFigure } from '../dimension.js';
import type { Drawing, Hatch, Note } from '../drawing.js';
import { sightOf } from '../graph/accuracy.js';
import { counterpart } from '../graph/follow.js';

/** What a shift, a turn and a uniform scaling do to lengths and to directions. */
export function gaugeOf(m: Matrix): { factor: number; turn: number } {
  const [origin, along] = [apply(m, { x: 0, y: 0 }), apply(m, { x: 1, y: 0 })];
  return { factor: distance(origin, along), turn: heading(sub(along, origin)) };
}

/** Turns by `angle` about `about`, then shifts by `by`. */
export const motionOf = ({ by, angle, about }: { by: Point; angle: number; about: Point }): Matrix =>
  chain(translation(times(about, -1)), rotation(angle), translation(add(about, by)));

export const transformBox = (m: Matrix, box: Box): Box => boxAround(corners(box).map((p) => apply(m, p)));

export const transformFigure = (m: Matrix, figure: Figure): Figure =>
  mapFigure(figure, (p) => apply(m, p), gaugeOf(m).turn);

export const transformDimension = (m: Matrix, dimension: Dimension): Dimension => ({
  ...dimension,
  figure: dimension.figure && transformFigure(m, dimension.figure),
  ...(dimension.otherFigures && {
    otherFigures: dimension.otherFigures.map((other) => ({ ...other, figure: transformFigure(m, other.figure) })),
  }),
  textAt: apply(m, dimension.textAt),
  textAngle: dimension.textAngle + gaugeOf(m).turn,
});

export function transformNote<T extends Pick<Note, 'at' | 'height' | 'width' | 'angle'>>(m: Matrix, note: T): T {
  const { factor, turn } = gaugeOf(m);
  const width = note.width && note.width * factor;
  return { ...note, at: apply(m, note.at), height: note.height * factor, width, angle: note.angle + turn };
}

export function transformHatch<T extends Pick<Hatch, 'loops' | 'angles' | 'spacing'>>(m: Matrix, hatch: T): T {
  const turned = (angle: number): number => heading(sub(apply(m, polar(angle)), apply(m, { x: 0, y: 0 })));
  const loops = hatch.loops.map((loop) => loop.map((edge) => transformShape(m, edge)));
  return { ...hatch, loops, angles: hatch.angles.map(turned), spacing: hatch.spacing * gaugeOf(m).factor };
}

export interface Change {
  from: Shape;
  to: Shape;
}

/** Where a point on the old shape, or at its centre, lies on the new one. */
function carried({ from, to }: Change, p: Point): Point {
  if (isRound(from) && isRound(to) && distance(from.centre, p) < distanceTo(from, p)) {
    return add(p, sub(to.centre, from.centre));
  }
  const on = closestPoint(from, p);
  if (isCarrier(from) && isCarrier(to)) return add(p, sub(counterpart({ from, to }, on), on));
  return add(p, sub(pointAt(to, 0), pointAt(from, 0)));
}

/** Moves the points that lie on a changed shape, within `reach`, and leaves the others. */
function carrier(changes: Change[], reach: number): (p: Point) => Point {
  return (p: Point): Point => {
    const change = minBy(changes, ({ from }) => {
      const away = Math.min(distanceTo(from, p), isRound(from) ? distance(from.centre, p) : Infinity);
      return away <= reach ? away : Infinity;
    });
    return change ? carried(change, p) : p;
  };
}

function carryEdge(edge: Shape, carry: (p: Point) => Point): Shape {
  if (edge.type === 'line') return { ...edge, a: carry(edge.a), b: carry(edge.b) };
  if ('points' in edge) return { ...edge, points: edge.points.map(carry) };
  const centre = carry(edge.centre);
  if (edge.type === 'ellipse') return { ...edge, centre };
  const first = carry(ends(edge)[0] ?? pointAt(edge, 0));
  const resized = { ...edge, centre, radius: distance(centre, first) };
  return resized.type === 'arc' ? { ...resized, start: heading(sub(first, centre)) } : resized;
}

function carryDimension(dimension: Dimension, carry: (p: Point) => Point): Dimension {
  const { figure, textAt } = dimension;
  if (!figure) return dimension;
  if (!('tip' in figure))
    return { ...dimension, figure: { ...mapFigure(figure, carry), lineAt: figure.lineAt } as Figure };
  const tip = carry(figure.tip);
  const centre = tip === figure.tip ? figure.centre : carry(figure.centre);
  return { ...dimension, figure: { ...figure, centre, tip }, textAt: add(textAt, sub(tip, figure.tip)) };
}

/** Dimensions and hatching keep hold of entities that change their shape. Those in `except` are left alone. */
export function carryAlong(drawing: Drawing, changes: Change[], except: ReadonlySet<string>): Drawing {
  const carry = carrier(changes, sightOf(drawing));
  const carryHatch = (hatch: Hatch): Hatch => ({
    ...hatch,
    loops: hatch.loops.map((loop) => loop.map((edge) => carryEdge(edge, carry))),
  });
  return {
    ...drawing,
    dimensions: drawing.dimensions.map((item) => (except.has(item.id) ? item : carryDimension(item, carry))),
    hatches: drawing.hatches.map((item) => (except.has(item.id) ? item : carryHatch(item))),
  };
}
