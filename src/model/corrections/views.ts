import type { Point } from '../../geometry/point.js';
import { distanceTo } from '../../geometry/shape.js';
import { minBy } from '../../geometry/statistics.js';
import type { Drawing } from '../drawing.js';
import { type EditOf, Misfit } from './edit.js';

/** The view of the nearest entity. */
export function viewAt({ entities }: Drawing, p: Point): string | undefined {
  return minBy(entities, ({ shape, view }) => (view === undefined ? Infinity : distanceTo(shape, p)))?.view;
}

/** Model length over true length at a place: 1, except in a view that has its own scale. */
export function enlargementAt(drawing: Drawing, p: Point): number {
  if (drawing.views.every(({ enlargement }) => enlargement === 1)) return 1;
  const view = viewAt(drawing, p);
  return drawing.views.find(({ id }) => id === view)?.enlargement ?? 1;
}

export function changeView(drawing: Drawing, { ids, kind, enlargement, label }: EditOf<'view'>): Drawing {
  const own = drawing.entities.find(({ id }) => id === ids[0])?.view;
  const view = drawing.views.find(({ id }) => id === own);
  if (!view) throw new Misfit(`${ids[0]} lies in no view.`);
  const changed = {
    ...view,
    kind: kind ?? view.kind,
    enlargement: enlargement ?? view.enlargement,
    label: label ?? view.label,
  };
  return { ...drawing, views: drawing.views.map((each) => (each === view ? changed : each)) };
}
