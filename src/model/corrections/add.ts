import { lengthOf, pointAt, type Shape } from '../../geometry/shape.js';
import { apply, transformShape } from '../../geometry/transform.js';
import type { Drawing, Entity } from '../drawing.js';
import { transformHatch } from './carry.js';
import { type EditOf, Misfit, MOST_COPIES } from './edit.js';
import { viewAt } from './views.js';

/** The edits that add to a drawing. What they add is named `id`, or `id_1`, `id_2` and so on. */

function sized(shape: Shape): Shape {
  if (!(lengthOf(shape) > 0)) throw new Misfit(`The ${shape.type} has no size.`);
  return shape;
}

function namer(id: string): () => string {
  let count = 0;
  return () => `${id}_${++count}`;
}

export function addEntity(drawing: Drawing, { layer, shape }: EditOf<'add-entity'>, id: string): Drawing {
  const entity = { id, layer, shape: sized(shape), view: viewAt(drawing, pointAt(shape, 0)) };
  return { ...drawing, entities: [...drawing.entities, entity] };
}

export function addNote(drawing: Drawing, { text, at, height, angle }: EditOf<'add-note'>, id: string): Drawing {
  return { ...drawing, notes: [...drawing.notes, { id, layer: 'TEXT', text, at, height, angle }] };
}

export function addHatch(drawing: Drawing, { loops, angles, spacing }: EditOf<'add-hatch'>, id: string): Drawing {
  const view = viewAt(drawing, pointAt(loops[0][0], 0));
  return { ...drawing, hatches: [...drawing.hatches, { id, loops, angles, spacing, view }] };
}

/** An entity's first piece keeps its id, and so its rules. */
export function redraw(drawing: Drawing, { ids, pieces }: EditOf<'redraw'>, id: string): Drawing {
  if (ids.length !== pieces.length) throw new Misfit('Every entity needs its pieces.');
  const next = namer(id);
  const entities = drawing.entities.flatMap((entity): Entity[] => {
    const shapes = pieces[ids.indexOf(entity.id)];
    if (!shapes) return [entity];
    return shapes.map((shape, i) => ({ ...entity, id: i ? next() : entity.id, shape: sized(shape), drawn: undefined }));
  });
  return { ...drawing, entities };
}

/** Dimensions are not copied, since the original does not have them twice. Text stays readable. */
export function copy(drawing: Drawing, { ids, to }: EditOf<'copy'>, id: string): Drawing {
  const [next, chosen] = [namer(id), new Set(ids)];
  if (ids.length * to.length > MOST_COPIES) throw new Misfit(`One step can make ${MOST_COPIES} copies at most.`);
  const sources = <T extends { id: string }>(items: T[]): T[] => items.filter((item) => chosen.has(item.id));
  const [entities, notes, hatches] = [sources(drawing.entities), sources(drawing.notes), sources(drawing.hatches)];
  if (!entities.length && !notes.length && !hatches.length) throw new Misfit('Dimensions are not copied.');
  const made = {
    ...drawing,
    entities: [...drawing.entities],
    notes: [...drawing.notes],
    hatches: [...drawing.hatches],
  };
  for (const m of to) {
    const shapes = entities.map(({ shape }) => transformShape(m, shape));
    const view = shapes.length ? viewAt(drawing, pointAt(shapes[0], 0)) : undefined;
    for (const [i, { layer, linetype, filled }] of entities.entries()) {
      made.entities.push({
        id: next(),
        layer,
        linetype,
        filled,
        shape: shapes[i],
        view: layer === 'FRAME' ? undefined : view,
      });
    }
    for (const note of notes) made.notes.push({ ...note, id: next(), at: apply(m, note.at), drawn: undefined });
    for (const hatch of hatches) made.hatches.push({ ...transformHatch(m, hatch), id: next(), drawn: undefined });
  }
  return made;
}
