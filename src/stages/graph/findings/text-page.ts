import { lengthOf } from '../../../geometry/shape.js';
import { sum } from '../../../geometry/statistics.js';
import type { Drawing } from '../../../model/drawing.js';
import type { Remark } from '../../../model/graph/remarks.js';

/** Text heights of outline for each letter. Underlines and bar codes give less, and even a small part gives more. */
const LEAST_OUTLINE = 0.25;

/** A letter or a specification among the scans. It needs no other finding. */
export function textPage({ source, dimensions, entities, notes, textHeight }: Drawing): Remark[] | undefined {
  if (source.type !== 'scan' || dimensions.some(({ figure }) => figure)) return undefined;
  const outline = sum(entities.map(({ layer, shape }) => (layer === 'CONTOUR' ? lengthOf(shape) : 0)));
  const letters = sum(notes.map(({ layer, text }) => (layer === 'TEXT' ? text.length : 0)));
  if (outline >= LEAST_OUTLINE * textHeight * letters) return undefined;
  const message = 'This page looks like text, not a drawing: it has no dimensions and next to no outline.';
  return [{ code: 'no-drawing', severity: 'fault', message }];
}
