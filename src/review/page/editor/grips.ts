import { distance, type Point } from '../../../geometry/point.js';
import { minBy } from '../../../geometry/statistics.js';
import type { Entity } from '../../../model/drawing.js';
import { gripsOf, pulled } from './modify.js';
import type { Plan } from './tool.js';

/** With more selected than this, grips would bury the geometry. */
export const MOST_GRIPPED = 30;

export function gripAt(selected: Entity[], p: Point, reach: number): Point | undefined {
  const grips = selected.flatMap(({ shape }) => gripsOf(shape));
  return minBy(grips, (grip) => (distance(grip, p) <= reach ? distance(grip, p) : Infinity));
}

/** Every selected entity that has a grip at `from` follows, so that a corner stays a corner. */
export function pulling(selected: Entity[], from: Point, to: Point, tolerance: number): Plan | undefined {
  const changes = selected.flatMap(({ id, shape }) => {
    const away = gripsOf(shape).map((grip) => distance(grip, from));
    const least = Math.min(...away);
    const moved = least < tolerance && pulled(shape, away.indexOf(least), to);
    return moved ? [{ id, shape: moved }] : [];
  });
  const shapes = changes.map(({ shape }) => shape);
  return changes.length
    ? { edits: [{ type: 'reshape', ids: changes.map(({ id }) => id), shapes }], drawn: shapes }
    : undefined;
}
