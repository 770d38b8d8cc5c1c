import { line } from '../../src/geometry/shape.js';
import type { Drawing } from '../../src/model/drawing.js';
import { draw } from '../solid/draughtsman.js';
import { box } from '../solid/parts.js';

export const STRAY_LINE = 'e900';

/** Three views of a block of 40 x 20 x 30 whose right half is 15 high. The front view has a line that is no edge. */
export function stepBlock(): Drawing {
  const drawing: Drawing = draw(box([0, 0, 0], [40, 20, 30]).cut(box([20, 0, 15], [40, 20, 30])));
  const front = drawing.entities.filter(({ view }) => view === 'front');
  const ends = front.flatMap(({ shape }) => (shape.type === 'line' ? [shape.a, shape.b] : []));
  const [x, y] = [Math.min(...ends.map((p) => p.x)) + 8, Math.min(...ends.map((p) => p.y))];
  const stray = { ...front[0], id: STRAY_LINE, shape: line({ x, y }, { x, y: y + 30 }) };
  return { ...drawing, entities: [...drawing.entities, stray] };
}
