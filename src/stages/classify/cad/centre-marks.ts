import { boxAround, grow } from '../../../geometry/box.js';
import { offsetFrom } from '../../../geometry/fit.js';
import { boxOf, distanceTo, ends, isRound, type Line } from '../../../geometry/shape.js';
import { spatialIndex } from '../../../geometry/spatial-index.js';
import type { Drawing, Entity } from '../../../model/drawing.js';
import { indexOf, touching } from '../marks.js';

/**
 * CAD programs draw the centre mark of a hole as short continuous lines. Unlike an edge, such a line points at the
 * centre of a circle and ends on nothing, or on another of its kind.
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
      .within(grow(boxAround(ends(stroke)), textHeight))
      .some(
        (round) =>
          Math.abs(offsetFrom(stroke, round.centre)) <= tolerance &&
          distanceTo(stroke, round.centre) < round.radius + textHeight,
      );
  const radial = new Set(
    edges.filter(({ layer, shape }) => layer === 'CONTOUR' && shape.type === 'line' && isRadial(shape)),
  );
  const marks = new Set<Entity>();
  const isMark = (entity: Entity): boolean => {
    const met = ends(entity.shape).map((end) =>
      touching(index, end, textHeight / 100).filter((other) => other !== entity && !marks.has(other)),
    );
    return met.some((others) => !others.length) && met.flat().every((other) => radial.has(other));
  };
  for (let before = -1; before < marks.size; ) {
    before = marks.size;
    for (const entity of radial) if (!marks.has(entity) && isMark(entity)) marks.add(entity);
  }
  const entities = drawing.entities.map(
    (entity): Entity => (marks.has(entity) ? { ...entity, layer: 'CENTER', linetype: 'continuous' } : entity),
  );
  return { ...drawing, entities };
}
