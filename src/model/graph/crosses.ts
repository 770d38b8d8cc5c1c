import { boxAbout } from '../../geometry/box.js';
import { isCarrier, tangentAt } from '../../geometry/carrier.js';
import { intersect } from '../../geometry/intersect.js';
import { distance, dot, type Point } from '../../geometry/point.js';
import { boxOf, isRound, lengthOf, pointAt } from '../../geometry/shape.js';
import { spatialIndex } from '../../geometry/spatial-index.js';
import type { Drawing } from '../drawing.js';
import { sightOf } from './accuracy.js';

/** In diameters of the hole: a longer centre line is an axis, and no arm of a cross. */
const LONGEST_ARM = 4;
/** The share of its length by which the crossing may miss the middle of an arm. */
const OFF_MIDDLE = 0.2;

/** The places in a view where a short centre line crosses another, as for a hole of this radius, and no hole is drawn. */
export function bareCrosses(drawing: Drawing, view: string | undefined, radius: number): Point[] {
  const sight = sightOf(drawing);
  const own = drawing.entities.filter((entity) => entity.view === view);
  const lines = own.flatMap(({ layer, shape }) => (layer === 'CENTER' && isCarrier(shape) ? [shape] : []));
  const centres = own.flatMap(({ layer, shape }) => (layer === 'CONTOUR' && isRound(shape) ? [shape.centre] : []));
  const [index, taken] = [spatialIndex(lines, boxOf), spatialIndex(centres, (p) => boxAbout(p, 0))];
  const longest = Math.max(2 * LONGEST_ARM * radius, 2 * drawing.textHeight);
  const crosses = lines
    .filter((arm) => arm.type === 'line' && lengthOf(arm) < longest)
    .flatMap((arm) =>
      index
        .within(boxOf(arm))
        .flatMap((other) =>
          intersect(arm, other).filter((p) => Math.abs(dot(tangentAt(arm, p), tangentAt(other, p))) < 0.1),
        )
        .filter((p) => distance(p, pointAt(arm, 0.5)) < OFF_MIDDLE * lengthOf(arm) && !taken.near(p, sight).length),
    );
  return crosses.filter((p, i) => crosses.findIndex((q) => distance(p, q) < sight) === i);
}
