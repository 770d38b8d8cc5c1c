import { add, sub } from '../../geometry/point.js';
import { ends, pointAt, type Shape } from '../../geometry/shape.js';
import type { Entity } from '../../model/drawing.js';
import { type Follow, followShape } from '../../model/graph/follow.js';
import type { GraphedDrawing } from '../../model/graph/graph.js';
import { type Motion, motionOf } from './motion.js';
import { moveDimension } from './move-dimension.js';
import { moveHatches } from './move-hatch.js';

/** In tolerances: a smaller change is rounding, and is not made. */
const NO_CHANGE = 1e-6;

/** Whether every number in `q` is within the margin of its counterpart in `p`, and all else is equal. */
export function isSame(p: unknown, q: unknown, margin: number): boolean {
  if (typeof p === 'number' && typeof q === 'number') return Math.abs(p - q) <= margin;
  if (!p || !q || typeof p !== 'object' || typeof q !== 'object') return p === q;
  const [own, theirs] = [p as Record<string, unknown>, q as Record<string, unknown>];
  return Object.keys(theirs).every((key) => isSame(own[key], theirs[key], margin));
}

/** An arrowhead or a symbol keeps its form, and goes with its first point. */
function carried({ shape, filled }: Entity, follow: Follow): Shape {
  const [first] = ends(shape);
  if (!filled || !first) return followShape(shape, follow);
  const shift = sub(follow(first), first);
  return followShape(shape, (p) => add(p, shift));
}

/** Where the ends of a short arc pass each other, what joins them is nearly a whole circle. */
export const hasWrapped = (before: Shape, after: Shape): boolean =>
  before.type === 'arc' &&
  before.sweep < Math.PI / 2 &&
  (after.type === 'circle' || (after.type === 'arc' && after.sweep > 1.5 * Math.PI));

function moveEntity(entity: Entity, motion: Motion): Shape {
  if (entity.layer === 'FRAME') return entity.shape;
  const solved = motion.moves.get(entity.id)?.to;
  return solved && !hasWrapped(entity.shape, solved)
    ? solved
    : carried(entity, motion.followFor(entity.view, pointAt(entity.shape, 0.5)));
}

/** The drawing with its geometry at `position`, and its dimensions, hatching and annotation moved along. */
export function rebuild(drawing: GraphedDrawing, position: Float64Array): GraphedDrawing {
  const motion = motionOf(drawing, position);
  const changed = <T>(old: T, moved: T): T => (isSame(old, moved, NO_CHANGE * drawing.tolerance) ? old : moved);
  const attachments = new Map(drawing.graph.attachments.map((attachment) => [attachment.dimension, attachment]));
  return {
    ...drawing,
    entities: drawing.entities.map((entity) => {
      const shape = changed(entity.shape, moveEntity(entity, motion));
      return { ...entity, shape };
    }),
    dimensions: drawing.dimensions.map((dimension) => {
      const attachment = attachments.get(dimension.id);
      const view = motion.moves.get(attachment?.curves[0] ?? '')?.curve.view ?? dimension.view;
      const moved = moveDimension(
        dimension,
        attachment,
        motion.position,
        motion.followFor(view, dimension.textAt),
        drawing,
      );
      return changed(dimension, { ...dimension, ...moved });
    }),
    notes: drawing.notes.map((note) =>
      note.layer === 'FRAME' ? note : changed(note, { ...note, at: motion.followFor(note.view, note.at)(note.at) }),
    ),
    hatches: changed(drawing.hatches, moveHatches(drawing.hatches, motion, drawing.tolerance)),
  };
}
