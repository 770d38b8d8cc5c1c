import { distance, dot, type Point, perp, polar, step, sub } from '../../../geometry/point.js';
import { distanceTo, ends, type Line, line } from '../../../geometry/shape.js';
import type { Figure } from '../../../model/dimension.js';
import type { Drawing, Entity, Layer } from '../../../model/drawing.js';
import { liesOn } from './ink.js';

/** In text heights: how far an arrowhead stands off its line, and an extension line runs past that. */
const [ARROWHEAD, OVERSHOOT] = [0.45, 0.8];
/** Where recognition puts ink that it could not make part of a dimension. */
const SCRAPS: Layer[] = ['DIMENSION', 'ANNOTATION', 'TEXT', 'UNRESOLVED'];

/**
 * The entities that were made of a length's own lines and arrowheads, which the dimension draws once it is attached.
 * Old sheets dash these lines, so hidden edges count too: on the dimension line, or from the outline to it.
 */
export function leftoversOf(figure: Figure, { entities, textHeight, tolerance }: Drawing): Entity[] {
  if (figure.kind !== 'linear') return [];
  const across = perp(polar(figure.direction));
  const extensions = [figure.a, figure.b].map((p) => {
    const offset = dot(sub(figure.lineAt, p), across);
    const foot = step(p, across, offset);
    return { foot, shape: line(p, step(foot, across, Math.sign(offset || 1) * OVERSHOOT * textHeight)) };
  });
  const shaft: Line = line(extensions[0].foot, extensions[1].foot);
  const isAlongEdge = [figure.a, figure.b].every((p) => distanceTo(shaft, p) < tolerance);
  const isOnOutline = (p: Point): boolean =>
    entities.some(({ layer, shape }) => layer === 'CONTOUR' && distanceTo(shape, p) < tolerance);
  const stopsAt = (foot: Point, { shape }: Entity): boolean =>
    ends(shape).some((end) => distance(end, foot) < OVERSHOOT * textHeight);
  return entities.filter((entity) => {
    const { layer, shape, leader } = entity;
    const isScrap = SCRAPS.includes(layer) && !leader;
    if (!isScrap && (layer !== 'HIDDEN' || isAlongEdge)) return false;
    return (
      liesOn(shape, shaft, isScrap ? ARROWHEAD * textHeight : tolerance) ||
      extensions.some(
        (each) =>
          liesOn(shape, each.shape, tolerance) &&
          (isScrap || (isOnOutline(each.shape.a) && stopsAt(each.foot, entity))),
      )
    );
  });
}
