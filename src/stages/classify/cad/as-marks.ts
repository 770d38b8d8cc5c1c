import { noteBox } from '../../../formats/layout/extent.js';
import { LAYERS } from '../../../formats/layout/layers.js';
import { boxCentre } from '../../../geometry/box.js';
import type { Carrier } from '../../../geometry/carrier.js';
import { isCarrier } from '../../../geometry/carrier.js';
import { line, type Shape } from '../../../geometry/shape.js';
import type { Drawing, Entity, Note } from '../../../model/drawing.js';
import type { Mark, Measures } from '../marks.js';
import type { Caption } from '../sheet/title-block.js';

/** In text heights. Drawn by a program, line work meets far more closely than on any scan. */
const SLACK = 0.03;

/** The measures under which the code that classifies scans looks at a CAD drawing. */
export const measuresFor = ({ textHeight, tolerance }: Drawing): Measures => ({
  text: textHeight,
  pen: SLACK * textHeight,
  slack: Math.max(SLACK * textHeight, tolerance),
});

function carriersOf(shape: Shape): Carrier[] {
  if (shape.type === 'polyline') return shape.points.slice(1).map((p, i) => line(shape.points[i], p));
  return isCarrier(shape) ? [shape] : [];
}

/** Lines and arcs as that code takes them, each with the entity that it stands for. */
export function marksOf(entities: Entity[]): Map<Mark, Entity> {
  const marks = new Map<Mark, Entity>();
  for (const entity of entities) {
    const { shape, layer, linetype = LAYERS[layer].linetype } = entity;
    const pattern = linetype === 'continuous' ? 'solid' : linetype;
    for (const carrier of carriersOf(shape)) marks.set({ shape: carrier, width: 0, pattern, gaps: [] }, entity);
  }
  return marks;
}

export const captionOf = (note: Note): Caption => ({
  text: note.text,
  centre: boxCentre(noteBox(note)),
  letterHeight: note.height,
});
