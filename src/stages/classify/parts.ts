import { perp, step } from '../../geometry/point.js';
import type { Shape } from '../../geometry/shape.js';
import type { Entity } from '../../model/drawing.js';
import type { Terminator } from '../../model/tracing.js';
import type { Mark } from './marks.js';

/** An entity that has no id yet, in the sheet's pixels. */
export type Part = Omit<Entity, 'id'>;

export const on = (layer: Part['layer'], marks: { shape: Shape }[]): Part[] =>
  marks.map(({ shape }) => ({ layer, shape }));

export const annotation = (marks: Mark[]): Part[] =>
  [...new Set(marks)].map(({ shape, pattern }) => ({
    layer: 'ANNOTATION',
    shape,
    ...(pattern !== 'solid' && { linetype: pattern }),
  }));

export function arrowheadPart({ style, tip, direction, length }: Terminator): Part {
  const barbs = [1, -1].map((side) => step(step(tip, direction, -length), perp(direction), (side * length) / 6));
  const shape: Shape =
    style === 'dot'
      ? { type: 'circle', centre: tip, radius: length / 2 }
      : { type: 'polyline', points: [tip, ...barbs, tip] };
  return { layer: 'ANNOTATION', shape, filled: true };
}
