import { layOutDimension } from '../../../formats/layout/dimension.js';
import { noteBox, pictureBox } from '../../../formats/layout/extent.js';
import { sidesOf } from '../../../formats/layout/label.js';
import { LAYERS, type Linetype } from '../../../formats/layout/layers.js';
import { type Box, contains, corners, distanceToBox, unite } from '../../../geometry/box.js';
import type { Point } from '../../../geometry/point.js';
import { boxOf, distanceTo, type Shape } from '../../../geometry/shape.js';
import { type SpatialIndex, spatialIndex } from '../../../geometry/spatial-index.js';
import { minBy } from '../../../geometry/statistics.js';
import type { Dimension } from '../../../model/dimension.js';
import type { Drawing, Entity, Hatch, Layer, Note } from '../../../model/drawing.js';
import { rounded, viewName } from '../words.js';

export type Lettering = Pick<Note, 'text' | 'at' | 'height' | 'angle' | 'width'>;

/** Anything that can be selected, reduced to what is drawn for it. */
export interface Item {
  id: string;
  of: 'entity' | 'dimension' | 'note' | 'hatch';
  layer: Layer;
  linetype: Linetype;
  /** Loose geometry, and dimensions that are not applied, stand out. */
  flag?: 'loose' | 'doubtful';
  strokes: Shape[];
  solids: Shape[];
  texts: Lettering[];
  /** The sides of a dimension's text. */
  label?: Shape[];
  hatch?: Hatch;
  box: Box;
}

export interface Scene {
  byId: Map<string, Item>;
  /** The name of each view, and the box round its edges. */
  views: { name: string; box: Box }[];
  index: SpatialIndex<Item>;
}

const BARE = { linetype: 'continuous' as const, strokes: [], solids: [], texts: [] };

export const isDoubtful = ({ state }: Dimension): boolean =>
  state === 'unsure' || state === 'set-aside' || state === 'unattached';

const entityItem = ({ id, layer, shape, linetype, filled }: Entity): Item => ({
  ...BARE,
  id,
  of: 'entity',
  layer,
  linetype: linetype ?? LAYERS[layer].linetype,
  strokes: [shape],
  solids: filled ? [shape] : [],
  box: boxOf(shape),
});

export function dimensionItem(dimension: Dimension, textHeight: number): Item {
  const picture = layOutDimension(dimension, textHeight);
  const drawn = { strokes: picture.lines, solids: picture.arrows, texts: picture.texts, label: sidesOf(picture.label) };
  return { ...BARE, ...drawn, id: dimension.id, of: 'dimension', layer: 'DIMENSION', box: pictureBox(picture) };
}

function noteItem(note: Note): Item {
  return { ...BARE, id: note.id, of: 'note', layer: note.layer, texts: [note], box: noteBox(note) };
}

function hatchItem(hatch: Hatch): Item {
  return { ...BARE, id: hatch.id, of: 'hatch', layer: 'HATCH', hatch, box: unite(hatch.loops.flat().map(boxOf)) };
}

function namedViews(drawing: Drawing): Scene['views'] {
  const { views, entities } = drawing;
  return views.flatMap((view) => {
    const edges = entities.filter((entity) => entity.view === view.id && entity.layer === 'CONTOUR');
    const own = view.enlargement !== 1 && !view.label && `enlarged ${rounded(view.enlargement, 2)} times`;
    const name = [viewName(drawing, view), view.kind === 'pictorial' && view.kind, own].filter(Boolean).join(' · ');
    return edges.length ? [{ name, box: unite(edges.map(({ shape }) => boxOf(shape))) }] : [];
  });
}

const scenes = new WeakMap<Drawing, Scene>();

/** `judged` is the aligned drawing, which knows what is loose and what is in doubt. */
export function sceneOf(drawing: Drawing, judged: Drawing = drawing): Scene {
  const known = scenes.get(drawing);
  if (known) return known;
  const flags = new Map<string, Item['flag']>();
  for (const { id, loose } of judged.entities) if (loose) flags.set(id, 'loose');
  for (const dimension of judged.dimensions) if (isDoubtful(dimension)) flags.set(dimension.id, 'doubtful');
  const items = [
    ...drawing.hatches.map(hatchItem),
    ...drawing.notes.map(noteItem),
    ...drawing.entities.map(entityItem),
    ...drawing.dimensions.map((dimension) => dimensionItem(dimension, drawing.textHeight)),
  ].map((item) => ({ ...item, flag: flags.get(item.id) }));
  const scene = {
    views: namedViews(drawing),
    byId: new Map(items.map((item) => [item.id, item])),
    index: spatialIndex(items, ({ box }) => box),
  };
  scenes.set(drawing, scene);
  return scene;
}

/** An edge wins over the dimension or the centre line that lies on it, and anything over hatching. */
function missBy({ of, layer, strokes, label, box }: Item, p: Point, reach: number): number {
  if (of === 'hatch') return contains(box, p) ? 3 * reach : Infinity;
  const lettering = label ? unite(label.map(boxOf)) : of === 'note' && box;
  const away = Math.min(lettering ? distanceToBox(lettering, p) : Infinity, ...strokes.map((s) => distanceTo(s, p)));
  return away > reach ? Infinity : away + (layer === 'CONTOUR' ? 0 : reach / 3);
}

export function itemAt(scene: Scene, p: Point, reach: number, hidden: ReadonlySet<string>): Item | undefined {
  return minBy(scene.index.near(p, reach), (item) => (hidden.has(item.layer) ? Infinity : missBy(item, p, reach)));
}

export function itemsInside(scene: Scene, area: Box, hidden: ReadonlySet<string>): Item[] {
  const inside = ({ layer, box }: Item): boolean => !hidden.has(layer) && corners(box).every((p) => contains(area, p));
  return scene.index.within(area).filter(inside);
}
