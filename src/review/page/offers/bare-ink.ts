import { contains, grow, overlaps } from '../../../geometry/box.js';
import { boxOf, pointAt } from '../../../geometry/shape.js';
import type { Edit } from '../../../model/corrections/edit.js';
import type { Layer } from '../../../model/drawing.js';
import { drawnOn, merged, uncovered } from '../editor/ink.js';
import { idsOf, type Offer, offered, type Subject, shapesOf } from './offer.js';
import { roleWords } from './roles.js';

/** Repairs that compare the result with the strokes of the scan. */

const INK_ROLES: Layer[] = ['CONTOUR', 'HIDDEN', 'CENTER', 'THIN', 'ANNOTATION'];

/** The ink at the place that has nothing on it, in each role that it may have. */
export function inkedLines({ at, ink, drawing, entities }: Subject, roles: Layer[] = INK_ROLES): Offer[] {
  if (!at) return [];
  const { tolerance, textHeight } = drawing;
  const area = grow(at, tolerance);
  const present = shapesOf(drawing.entities.filter(({ layer }) => layer !== 'UNRESOLVED' && layer !== 'TEXT'));
  const patches = idsOf(entities.filter(({ layer }) => layer === 'UNRESOLVED'));
  const bare = ink
    .filter((stroke) => overlaps(boxOf(stroke), area))
    .flatMap((stroke) => uncovered(stroke, present, tolerance))
    .filter((piece) => [0.25, 0.5, 0.75].every((t) => contains(area, pointAt(piece, t))));
  return roles.flatMap((layer) => {
    const gap = layer === 'HIDDEN' || layer === 'CENTER' ? textHeight : 2 * tolerance;
    const shapes = merged(bare, gap, tolerance);
    const plan = drawnOn(shapes, layer, {
      ...drawing,
      entities: drawing.entities.filter(({ id }) => !patches.includes(id)),
    });
    if (shapes.length && patches.length) plan.edits.unshift({ type: 'delete', ids: patches });
    return offered(`ink ${layer}`, roleWords(layer, shapes.length), plan);
  });
}

/** For a doubt about ink that became no entity, as when it was taken for lettering or for part of a dimension. */
export const inkedEdges = (subject: Subject): Offer[] =>
  inkedLines({ ...subject, entities: [] }, ['CONTOUR']).map((offer) => ({
    ...offer,
    label: 'Draw the ink here as visible edges',
  }));

/** Takes away the stretches of the entities that have no ink under them. */
export function cutToInk({ entities, ink, drawing: { tolerance } }: Subject): Offer[] {
  const full = ink.length ? entities.filter(({ layer }) => layer !== 'HIDDEN' && layer !== 'CENTER') : [];
  const cuts = full
    .map((entity) => ({ entity, bare: uncovered(entity.shape, ink, tolerance) }))
    .filter(({ bare }) => bare.length);
  const pieces = cuts.map(({ entity, bare }) => uncovered(entity.shape, bare, tolerance));
  const edits: Edit[] = [{ type: 'redraw', ids: idsOf(cuts.map(({ entity }) => entity)), pieces }];
  return offered('cut', 'Cut it back to its ink', cuts.length > 0 && { edits, gone: cuts.flatMap(({ bare }) => bare) });
}
