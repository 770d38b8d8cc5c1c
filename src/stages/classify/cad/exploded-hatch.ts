import { distance, heading, signedAngle } from '../../../geometry/point.js';
import { direction, ends } from '../../../geometry/shape.js';
import type { Drawing } from '../../../model/drawing.js';
import { hatchAreas } from '../edges/hatch-areas.js';
import { claimHatchLines } from '../edges/hatch-lines.js';
import { indexOf, isAxial, isLine, type LineMark, type Mark, touching, without } from '../marks.js';
import { ONE_PEN } from '../pens.js';
import { marksOf, measuresFor } from './as-marks.js';

/** Radians within which a line has the direction of a hatch. */
const SAME_DIRECTION = 0.01;

/** R12 and IGES files hold hatching as separate lines. Where they fill a closed outline, they become a hatch. */
export function recogniseHatching(drawing: Drawing): Drawing {
  const measures = measuresFor(drawing);
  const marks = marksOf(
    drawing.entities.filter(
      ({ layer, shape }) => shape.type !== 'polyline' && ['CONTOUR', 'HATCH', 'CENTER'].includes(layer),
    ),
  );
  const solid = [...marks.keys()].filter((mark) => marks.get(mark)?.layer !== 'CENTER');
  const index = indexOf(solid);
  // An edge runs from corner to corner, and a hatch line stops anywhere along one.
  const joinsCorners = (mark: Mark): boolean =>
    ends(mark.shape).every((end) =>
      touching(index, end, drawing.tolerance).some(
        (other) => other !== mark && ends(other.shape).some((p) => distance(p, end) <= drawing.tolerance),
      ),
    );
  const slanting = solid.filter(isLine).filter((mark) => !isAxial(mark.shape) && !joinsCorners(mark));
  const { families } = claimHatchLines(slanting, ONE_PEN, measures, without(solid, slanting));
  const isRuledLike = (line: LineMark): boolean =>
    families.some(
      ({ angle }) => Math.abs(signedAngle(heading(direction(line.shape)) - angle, Math.PI)) < SAME_DIRECTION,
    );
  const ruled = slanting.filter(isRuledLike);
  if (!ruled.length) return drawing;
  const { hatches, covers } = hatchAreas(families, without(solid, ruled), without([...marks.keys()], solid), measures);
  const taken = new Set(ruled.filter(({ shape }) => covers(shape)).map((mark) => marks.get(mark)));
  return {
    ...drawing,
    entities: drawing.entities.filter((entity) => !taken.has(entity)),
    hatches: [...drawing.hatches, ...hatches.map((hatch, i) => ({ id: `h${i + 1}`, ...hatch }))],
  };
}
