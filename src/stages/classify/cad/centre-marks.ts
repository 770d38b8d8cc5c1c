import { boxAround, grow } from '../../../geometry/box.js';
import { offsetFrom } from '../../../geometry/fit.js';
import { boxOf, distanceTo, ends, isRound, type Line } from '../../../geometry/shape.js';
import { spatialIndex } from '../../../geometry/spatial-index.js';
import type { Drawing, Entity } from '../../../model/drawing.js';
import { indexOf, touching } from '../marks.js';

/**
 * CAD programs draw the centre mark of a hole as short continuous lines. Unlike an edge, such a line ends on nothing,
 * and it points at the centre of a circle.
 */
export function findCentreMarks(drawing: Drawing): Drawing {
  const { tolerance, textHeight } = drawing;
  const edges = drawing.entities.filter(({ layer }) => layer === 'CONTOUR' || layer === 'HIDDEN');
  const index = indexOf(edges);
  const rounds = spatialIndex(edges.map(({ shape }) => shape).filter(isRound), (round) =>
    boxOf({ ...round, type: 'circle' }),
  );
  const isRadial = (stroke: Line): boolean =>
    rounds
      .within(grow(boxAround(ends(stroke)), tolerance))
      .some(
        (round) =>
          Math.abs(offsetFrom(stroke, round.centre)) <= tolerance && distanceTo(stroke, round.centre) < round.radius,
      );
  const isFree = (entity: Entity): boolean =>
    ends(entity.shape).every((end) => touching(index, end, Math.max(tolerance, textHeight / 100)).length === 1);
  const isMark = (entity: Entity): boolean =>
    entity.layer === 'CONTOUR' && entity.shape.type === 'line' && isFree(entity) && isRadial(entity.shape);
  const entities = drawing.entities.map(
    (entity): Entity => (isMark(entity) ? { ...entity, layer: 'CENTER', linetype: 'continuous' } : entity),
  );
  return { ...drawing, entities };
}
