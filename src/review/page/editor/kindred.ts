import { isCarrier } from '../../../geometry/carrier.js';
import { offsetFrom } from '../../../geometry/fit.js';
import { heading, signedAngle, sub } from '../../../geometry/point.js';
import { boxOf, distanceTo, ends, isRound, lengthOf, pointAt, type Shape } from '../../../geometry/shape.js';
import { spatialIndex } from '../../../geometry/spatial-index.js';
import type { Drawing, Entity } from '../../../model/drawing.js';
import { isEdge } from './ink.js';

const sizeOf = (shape: Shape): number => (isRound(shape) ? shape.radius : lengthOf(shape));
const slopeOf = (shape: Shape): number => (shape.type === 'line' ? heading(sub(shape.b, shape.a)) : 0);

/** The entities on the same layer, of the same kind, and of about the same size and slope. */
export function likeIt({ layer, shape: own }: Entity, { entities, tolerance }: Drawing): Entity[] {
  const isAlike = (shape: Shape): boolean =>
    shape.type === own.type &&
    Math.abs(sizeOf(shape) - sizeOf(own)) < tolerance &&
    Math.abs(signedAngle(slopeOf(shape) - slopeOf(own), Math.PI)) * sizeOf(shape) < 2 * tolerance;
  return entities.filter((other) => other.layer === layer && isAlike(other.shape));
}

/** The entities of its view, on any layer, that lie on its endless line or its whole circle. */
export function alongIt({ view, shape: own }: Entity, { entities, tolerance }: Drawing): Entity[] {
  if (!isCarrier(own)) return [];
  const isAlong = (shape: Shape): boolean =>
    [0, 0.25, 0.5, 1].every((t) => Math.abs(offsetFrom(own, pointAt(shape, t))) < tolerance);
  return entities.filter((other) => other.view === view && isAlong(other.shape));
}

/** If a line has an open end, all such lines on its layer, but for those that a dimension rests on. */
export function danglingLike(entity: Entity, { entities, tolerance }: Drawing, { dimensions }: Drawing): Entity[] {
  const measured = new Set(dimensions.flatMap((dimension) => dimension.entities ?? []));
  const index = spatialIndex(entities.filter(isEdge), ({ shape }) => boxOf(shape));
  const dangles = (one: Entity): boolean =>
    one.shape.type === 'line' &&
    !measured.has(one.id) &&
    ends(one.shape).some((end) =>
      index.near(end, tolerance).every((other) => other === one || distanceTo(other.shape, end) > tolerance),
    );
  return isEdge(entity) && dangles(entity) ? entities.filter((one) => one.layer === entity.layer && dangles(one)) : [];
}
