import { perp, step } from '../../../geometry/point.js';
import type { Shape } from '../../../geometry/shape.js';
import type { Entity } from '../../../model/drawing.js';
import type { Terminator } from '../../../model/tracing.js';
import type { Verdict } from '../roles/role.js';

/** An entity that has no id yet, in the sheet's pixels. */
export type Part = Omit<Entity, 'id'>;

export const partOf = (layer: Part['layer'], { shape }: { shape: Shape; verdict?: Verdict }): Part => ({
  layer,
  shape,
});

export const on = (layer: Part['layer'], marks: { shape: Shape; verdict?: Verdict }[]): Part[] =>
  marks.map((mark) => partOf(layer, mark));

export function arrowheadPart({ style, tip, direction, length }: Terminator): Part {
  const barbs = [1, -1].map((side) => step(step(tip, direction, -length), perp(direction), (side * length) / 6));
  const shape: Shape =
    style === 'dot'
      ? { type: 'circle', centre: tip, radius: length / 2 }
      : { type: 'polyline', points: [tip, ...barbs, tip] };
  return { layer: 'ANNOTATION', shape, filled: true };
}
