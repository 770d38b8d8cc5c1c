import type { Point } from '../../geometry/point.js';
import { distanceTo, ends } from '../../geometry/shape.js';
import { minBy } from '../../geometry/statistics.js';
import type { Drawing, View } from '../drawing.js';
import { sightOf } from '../graph/accuracy.js';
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

/** A lost edge can part a view in two. They become one again when these entities join their outlines. */
export function withViewsJoined(drawing: Drawing, ids: string[]): Drawing {
  const edges = drawing.entities.filter(({ layer }) => layer === 'CONTOUR');
  const [reach, views] = [2 * sightOf(drawing), new Map(drawing.views.map((view) => [view.id, view]))];
  const into = new Map<string | undefined, string>();
  const home = (id: string | undefined): View | undefined => (into.has(id) ? home(into.get(id)) : views.get(id ?? ''));
  for (const { shape, view } of edges.filter(({ id }) => ids.includes(id))) {
    for (const other of edges.filter(
      (edge) => edge.view !== view && ends(shape).some((end) => distanceTo(edge.shape, end) < reach),
    )) {
      const [one, two] = [home(view), home(other.view)];
      if (!one || !two || one === two || one.kind !== two.kind || one.enlargement !== two.enlargement) continue;
      if (two.label) into.set(one.id, two.id);
      else into.set(two.id, one.id);
    }
  }
  if (!into.size) return drawing;
  const moved = <T extends { view?: string }>(items: T[]): T[] =>
    items.map((item) => (into.has(item.view) ? { ...item, view: home(item.view)?.id } : item));
  const { entities, dimensions, notes, hatches } = drawing;
  const parts = {
    entities: moved(entities),
    dimensions: moved(dimensions),
    notes: moved(notes),
    hatches: moved(hatches),
  };
  return { ...drawing, ...parts, views: drawing.views.filter(({ id }) => !into.has(id)) };
}
