import { LAYERS } from '../../../formats/layout/layers.js';
import { isRound } from '../../../geometry/shape.js';
import type { Drawing, Entity } from '../../../model/drawing.js';
import type { Mark, Measures } from '../marks.js';

/** In text heights. Drawn by a program, line work meets far more closely than on any scan. */
const SLACK = 0.03;

/** The measures under which the code that classifies scans looks at a CAD drawing. */
export const measuresFor = ({ textHeight, tolerance }: Drawing): Measures => ({
  text: textHeight,
  pen: SLACK * textHeight,
  slack: Math.max(SLACK * textHeight, tolerance),
});

/** Lines and arcs as that code takes them, each with the entity that it stands for. */
export function marksOf(entities: Entity[]): Map<Mark, Entity> {
  const marks = new Map<Mark, Entity>();
  for (const entity of entities) {
    const { shape, layer, linetype = LAYERS[layer].linetype } = entity;
    const pattern = linetype === 'continuous' ? 'solid' : linetype;
    if (shape.type === 'line' || isRound(shape)) marks.set({ shape, width: 0, pattern, gaps: [] }, entity);
  }
  return marks;
}
