import { add, distance, type Point, signedAngle, sub } from '../geometry/point.js';
import { isRound, pointAt, type Shape } from '../geometry/shape.js';
import { transformShape, translation } from '../geometry/transform.js';
import { type Edit, Misfit } from '../model/corrections/edit.js';
import type { Drawing } from '../model/drawing.js';
import type { GraphedDrawing } from '../model/graph/graph.js';
import { dragEntity } from '../stages/align/index.js';
import type { Drag, DragPreview } from './protocol.js';

/** As a share of the text height: less than any screen shows. */
const UNMOVED = 1e-4;

/** The entities that a drag moves, with their new shapes. `aligned` is the result, with its graph. */
export function previewDrag(aligned: GraphedDrawing, drag: Drag): DragPreview {
  const before = new Map(aligned.entities.map(({ id, shape }) => [id, shape]));
  if (!before.has(drag.entity)) throw new Misfit(`This sheet has no entity ${drag.entity}.`);
  const moved = dragEntity(aligned, drag).entities.filter(({ id, shape }) => {
    const old = before.get(id) ?? shape;
    return [0, 0.5, 1].some((t) => distance(pointAt(old, t), pointAt(shape, t)) > UNMOVED * aligned.textHeight);
  });
  return Object.fromEntries(moved.map(({ id, shape }) => [id, shape]));
}

/** The traced shape, changed by as much as its aligned counterpart was. */
function changedAlike(traced: Shape, from: Shape, to: Shape): Shape {
  const shifted = (p: Point, old: Point, now: Point): Point => add(p, sub(now, old));
  if (traced.type === 'line' && from.type === 'line' && to.type === 'line') {
    return { ...traced, a: shifted(traced.a, from.a, to.a), b: shifted(traced.b, from.b, to.b) };
  }
  if (!isRound(traced) || !isRound(from) || !isRound(to)) {
    return transformShape(translation(sub(pointAt(to, 0), pointAt(from, 0))), traced);
  }
  const radius = Math.abs(traced.radius + to.radius - from.radius);
  const round = { ...traced, centre: shifted(traced.centre, from.centre, to.centre), radius };
  if (round.type !== 'arc' || from.type !== 'arc' || to.type !== 'arc') return round;
  const sweep = Math.abs(round.sweep + to.sweep - from.sweep);
  return { ...round, start: round.start + signedAngle(to.start - from.start), sweep };
}

/** Loose geometry stays where it is drawn, so a drag is kept by drawing it elsewhere. */
export function editOfDrag(traced: Drawing, aligned: GraphedDrawing, drag: Drag): Edit {
  const after = new Map(Object.entries(previewDrag(aligned, drag)));
  const before = new Map(aligned.entities.map(({ id, shape }) => [id, shape]));
  const changes = traced.entities.flatMap(({ id, shape }) => {
    const [from, to] = [before.get(id), after.get(id)];
    return from && to ? [{ id, shape: changedAlike(shape, from, to) }] : [];
  });
  if (!changes.length) throw new Misfit('Its dimensions and rules do not let it move that way.');
  return { type: 'reshape', ids: changes.map(({ id }) => id), shapes: changes.map(({ shape }) => shape) };
}
