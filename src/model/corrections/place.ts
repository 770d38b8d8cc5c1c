import { z } from 'zod';
import { type Box, boxAround, boxCentre, grow, unite } from '../../geometry/box.js';
import { distance, type Point } from '../../geometry/point.js';
import { boxOf, distanceTo, lengthOf, pointAt, type Shape } from '../../geometry/shape.js';
import { minBy, sum } from '../../geometry/statistics.js';
import { apply, type Matrix, transformShape } from '../../geometry/transform.js';
import type { Drawing, Hatch } from '../drawing.js';
import { sightOf } from '../graph/accuracy.js';
import { pointSchema, shapeSchema } from '../shapes.js';
import { type Edit, Misfit } from './edit.js';

/** Where the target of an edit lay. Ids change from one conversion to the next; the place on the scan does not. */
export const placeSchema = z.discriminatedUnion('of', [
  z.object({ of: z.literal('entity'), shape: shapeSchema }),
  z.object({ of: z.enum(['dimension', 'note', 'hatch']), at: pointSchema }),
]);
export type Place = z.infer<typeof placeSchema>;

/** In drawing tolerances. Two conversions trace one stroke this closely, and its neighbour lies further off. */
const SAME_STROKE = 1.5;
/** In text heights. Two pieces of lettering cannot lie closer without overlapping. */
const SAME_LETTERING = 0.9;
/** The share of each other by which two tracings of one stroke overlap, at least. */
const OVERLAP = 0.6;
const STATIONS = [0, 0.25, 0.5, 0.75, 1];

const hatchCentre = ({ loops }: Pick<Hatch, 'loops'>): Point => boxCentre(unite(loops.flat().map(boxOf)));

/** The place of everything in the drawing, by id. */
export function placesOf({ entities, dimensions, notes, hatches }: Drawing): Map<string, Place> {
  const places = new Map<string, Place>();
  for (const { id, shape } of entities) places.set(id, { of: 'entity', shape });
  for (const { id, textAt } of dimensions) places.set(id, { of: 'dimension', at: textAt });
  for (const { id, at } of notes) places.set(id, { of: 'note', at });
  for (const hatch of hatches) places.set(hatch.id, { of: 'hatch', at: hatchCentre(hatch) });
  return places;
}

export const transformPlace = (m: Matrix, place: Place): Place =>
  place.of === 'entity' ? { ...place, shape: transformShape(m, place.shape) } : { ...place, at: apply(m, place.at) };

export const boxOfPlace = (place: Place, margin: number): Box =>
  grow(place.of === 'entity' ? boxOf(place.shape) : boxAround([place.at]), margin);

const strays = (from: Shape, to: Shape): number => Math.max(...STATIONS.map((t) => distanceTo(to, pointAt(from, t))));

/** How far apart two places are, as a share of what is allowed. */
function gap(drawing: Drawing, wanted: Place, found: Place): number {
  if (wanted.of !== 'entity' && found.of === wanted.of) {
    return distance(wanted.at, found.at) / (SAME_LETTERING * drawing.textHeight);
  }
  if (wanted.of !== 'entity' || found.of !== 'entity') return Infinity;
  const reach = SAME_STROKE * sightOf(drawing);
  if (distanceTo(wanted.shape, pointAt(found.shape, 0)) > reach) return Infinity;
  return Math.max(strays(wanted.shape, found.shape), strays(found.shape, wanted.shape)) / reach;
}

/** The entities that a stroke is now traced as, if it has been cut differently: in pieces, or a little longer. */
function piecesAt(drawing: Drawing, place: Place, present: Map<string, Place>): string[] {
  if (place.of !== 'entity') return [];
  const isOn = (shape: Shape, t: number): boolean => distanceTo(place.shape, pointAt(shape, t)) < sightOf(drawing) / 2;
  const pieces = drawing.entities
    .filter(({ id }) => present.has(id))
    .map(({ id, shape }) => ({
      id,
      shape,
      share: STATIONS.filter((t) => isOn(shape, 0.1 + 0.8 * t)).length / STATIONS.length,
    }))
    .filter(({ share }) => share >= OVERLAP);
  const covered = sum(pieces.map(({ shape, share }) => share * lengthOf(shape)));
  return covered > OVERLAP * lengthOf(place.shape) ? pieces.map(({ id }) => id) : [];
}

/** The present ids of what lies at the places. An id that still lies exactly at its place is kept. */
export function findAgain(drawing: Drawing, { type, ids }: Edit, places: Place[]): string[] {
  if (!places.length) return [];
  const present = placesOf(drawing);
  const matches = places.map((place, index) => {
    const namesake = present.get(ids[index]);
    const unmoved = namesake && gap(drawing, place, namesake) < 1e-6;
    const cost = ([, found]: [string, Place]): number => {
      const share = gap(drawing, place, found);
      return share <= 1 ? share : Infinity;
    };
    const id = unmoved ? ids[index] : minBy(present, cost)?.[0];
    if (id !== undefined) present.delete(id);
    return id;
  });
  // These edits mean the same for each piece of a stroke as for the whole.
  const takesPieces = type === 'layer' || type === 'delete';
  const found = matches.flatMap((id, index) => {
    const pieces = id !== undefined ? [id] : takesPieces ? piecesAt(drawing, places[index], present) : [];
    if (!pieces.length) throw new Misfit(`the ${places[index].of} is no longer where it was.`);
    return pieces;
  });
  return [...new Set(found)];
}

/** What the drawing already has in the place of something that the edit adds. */
export function twinsOf(drawing: Drawing, edit: Edit): string[] {
  const at = (of: 'dimension' | 'note' | 'hatch', p: Point): string[] =>
    [...placesOf(drawing)].filter(([, place]) => gap(drawing, { of, at: p }, place) <= 1).map(([id]) => id);
  switch (edit.type) {
    case 'add-entity':
      return drawing.entities
        .filter(({ layer, shape }) => layer === edit.layer && strays(shape, edit.shape) < sightOf(drawing) / 2)
        .map(({ id }) => id);
    case 'add-dimension':
      return at('dimension', edit.textAt);
    case 'add-note':
      return at('note', edit.at);
    case 'add-hatch':
      return at('hatch', hatchCentre(edit));
    default:
      return [];
  }
}
