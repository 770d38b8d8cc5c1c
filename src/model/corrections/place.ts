import { z } from 'zod';
import { type Box, boxAround, boxCentre, grow, unite } from '../../geometry/box.js';
import { distance, type Point } from '../../geometry/point.js';
import { boxOf, distanceTo, pointAt, type Shape } from '../../geometry/shape.js';
import { minBy } from '../../geometry/statistics.js';
import { apply, type Matrix, transformShape } from '../../geometry/transform.js';
import type { Drawing, Hatch } from '../drawing.js';
import { pointSchema, shapeSchema } from '../shapes.js';
import { Misfit } from './edit.js';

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
const STATIONS = [0, 0.25, 0.5, 0.75, 1];

const hatchCentre = ({ loops }: Hatch): Point => boxCentre(unite(loops.flat().map(boxOf)));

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
  const reach = SAME_STROKE * drawing.tolerance;
  if (distanceTo(wanted.shape, pointAt(found.shape, 0)) > reach) return Infinity;
  return Math.max(strays(wanted.shape, found.shape), strays(found.shape, wanted.shape)) / reach;
}

/** The present ids of what lies at the places. An id that still lies exactly at its place is kept. */
export function findAgain(drawing: Drawing, ids: string[], places: Place[]): string[] {
  if (!places.length) return [];
  const present = placesOf(drawing);
  return places.map((place, index) => {
    const namesake = present.get(ids[index]);
    const unmoved = namesake && gap(drawing, place, namesake) < 1e-6;
    const cost = ([, found]: [string, Place]): number => {
      const share = gap(drawing, place, found);
      return share <= 1 ? share : Infinity;
    };
    const id = unmoved ? ids[index] : minBy(present, cost)?.[0];
    if (id === undefined) throw new Misfit(`the ${place.of} is no longer where it was.`);
    present.delete(id);
    return id;
  });
}
