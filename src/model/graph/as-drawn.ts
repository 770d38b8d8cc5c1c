import { isCarrier } from '../../geometry/carrier.js';
import type { Dimension } from '../dimension.js';
import { mapFigure } from '../dimension.js';
import type { Drawing, Entity } from '../drawing.js';
import { type Follow, following, followShape } from './follow.js';

/** Leads from the aligned geometry back to where it was drawn. */
function wayBack(entities: Entity[]): Follow {
  return following(
    entities.flatMap(({ layer, shape: from, drawn: to }) =>
      layer === 'CONTOUR' && to?.type === from.type && isCarrier(from) && isCarrier(to) ? [{ from, to }] : [],
    ),
  );
}

function dimensionAsDrawn({ drawn, state: _, ...dimension }: Dimension, back: Follow): Dimension {
  const { figure, textAt } = dimension;
  return { ...dimension, ...(drawn ?? { figure: figure && mapFigure(figure, back), textAt: back(textAt) }) };
}

/**
 * A scan's drawing as it was before it was aligned. The ink is the evidence, so every alignment starts from here,
 * and gives the same result again. What has been added or edited since is carried back with its surroundings.
 * A CAD drawing is its own evidence, and is returned as it is.
 */
export function asDrawn<D extends Drawing>(drawing: D): D {
  if (drawing.source.type !== 'scan' || !drawing.entities.some((entity) => entity.drawn)) return drawing;
  const back = wayBack(drawing.entities);
  return {
    ...drawing,
    entities: drawing.entities.map(({ drawn, ...entity }) => ({
      ...entity,
      shape: drawn ?? (entity.layer === 'FRAME' ? entity.shape : followShape(entity.shape, back)),
    })),
    dimensions: drawing.dimensions.map((dimension) => dimensionAsDrawn(dimension, back)),
    notes: drawing.notes.map(({ drawn, ...note }) => ({
      ...note,
      at: drawn ?? (note.layer === 'FRAME' ? note.at : back(note.at)),
    })),
    hatches: drawing.hatches.map(({ drawn, ...hatch }) => ({
      ...hatch,
      loops: drawn ?? hatch.loops.map((loop) => loop.map((edge) => followShape(edge, back))),
    })),
  };
}

/** `moved`, with everything in it remembering its place in `original`, which has the same things in the same order. */
export function remembering<D extends Drawing>(original: Drawing, moved: D): D {
  const scanned = original.source.type === 'scan';
  const entities = moved.entities.map((entity, i) => {
    const { shape, drawn } = original.entities[i];
    return (scanned ? entity.layer !== 'FRAME' : entity.shape !== shape)
      ? { ...entity, drawn: drawn ?? shape }
      : entity;
  });
  if (!scanned) return { ...moved, entities };
  return {
    ...moved,
    entities,
    dimensions: moved.dimensions.map((dimension, i) => {
      const { figure, textAt, textAngle } = original.dimensions[i];
      return { ...dimension, drawn: { figure, textAt, textAngle } };
    }),
    notes: moved.notes.map((note, i) => (note.layer === 'FRAME' ? note : { ...note, drawn: original.notes[i].at })),
    hatches: moved.hatches.map((hatch, i) => ({ ...hatch, drawn: original.hatches[i].loops })),
  };
}
