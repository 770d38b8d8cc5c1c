import { distance, type Point } from '../../../geometry/point.js';
import { boxOf, distanceTo, isRound } from '../../../geometry/shape.js';
import { spatialIndex } from '../../../geometry/spatial-index.js';
import type { Figure } from '../../../model/dimension.js';
import type { Drawing, Entity } from '../../../model/drawing.js';

export const definitionPoints = (figure: Figure): Point[] => ('tip' in figure ? [figure.tip] : [figure.a, figure.b]);

/** For each definition point of each dimension, the entities that it lies on or is the centre of. */
export function measuredEntities({ entities, dimensions, tolerance }: Drawing): Entity[][] {
  const index = spatialIndex(entities, ({ shape }) => boxOf(shape));
  const touches = ({ shape }: Entity, p: Point): boolean =>
    distanceTo(shape, p) <= tolerance || (isRound(shape) && distance(shape.centre, p) <= tolerance);
  return dimensions
    .flatMap(({ figure }) => (figure ? definitionPoints(figure) : []))
    .map((p) => index.near(p, tolerance).filter((entity) => touches(entity, p)));
}
