import { type Box, boxCentre, diagonal, unite } from '../../geometry/box.js';
import { boxOf, type Line, lengthOf } from '../../geometry/shape.js';
import { groupBy } from '../../geometry/statistics.js';
import type { Dimension } from '../dimension.js';
import type { Drawing, Entity, Layer } from '../drawing.js';
import { listed, rounded } from './remarks.js';

/** What a draughtsman would call the things on a sheet. Every name starts with "the". */
export interface Names {
  view(id: string | undefined): string;
  /** Without its view. */
  entity(id: string | undefined): string;
  /** The first few, a count of the rest, and the view if the sheet has several. */
  entities(ids: readonly string[]): string;
}

/** A message names this many entities. */
const MOST_NAMED = 2;
/** A view is off the middle of the sheet from this share of the sheet's size. */
const OFF_CENTRE = 0.12;
/** A line that rises by less than this share of its length is level. */
const LEVEL = 0.02;

const LINES: Partial<Record<Layer, string>> = { CONTOUR: 'edge', HIDDEN: 'hidden edge', CENTER: 'centre line' };
const FACES = [
  ['left', 'right'],
  ['bottom', 'top'],
];

/** A dimension, by what it says. */
export const quoted = ({ callout }: Dimension): string => `"${callout.text.replace(/\s+/g, ' ')}"`;

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

function placeOn(sheet: Box, view: Box): string {
  const [middle, { x, y }] = [boxCentre(sheet), boxCentre(view)];
  const side = (off: number, size: number, [low, high]: string[]): string[] =>
    Math.abs(off) < OFF_CENTRE * size ? [] : [off < 0 ? low : high];
  const words = [
    ...side(y - middle.y, sheet.maxY - sheet.minY, FACES[1]),
    ...side(x - middle.x, sheet.maxX - sheet.minX, FACES[0]),
  ];
  return words.join(' ') || 'middle';
}

export function namesIn(drawing: Drawing): Names {
  const byId = new Map(drawing.entities.map((entity) => [entity.id, entity]));
  const outlines = groupBy(
    drawing.entities.filter(({ layer }) => layer === 'CONTOUR'),
    ({ view }) => view,
  );
  const boxes = new Map([...outlines].map(([id, own]) => [id, unite(own.map(({ shape }) => boxOf(shape)))]));
  const sheet = unite([...boxes.values()]);
  const factsOf = (id?: string): Drawing['views'][number] | undefined => drawing.views.find((one) => one.id === id);

  const view = (id: string | undefined): string => {
    const [label, box] = [factsOf(id)?.label, boxes.get(id)];
    if (label) return `the view "${label.replace(/\s+/g, ' ')}"`;
    return box && boxes.size > 1 ? `the ${placeOn(sheet, box)} view` : 'the view';
  };
  const lineName = ({ layer, view: home }: Entity, shape: Line, length: string): string => {
    const { a, b } = shape;
    const axis = [a.x - b.x, a.y - b.y].findIndex((rise) => Math.abs(rise) < LEVEL * lengthOf(shape));
    const box = boxes.get(home);
    if (box && axis >= 0 && layer === 'CONTOUR') {
      const gaps = axis ? [a.y - box.minY, box.maxY - a.y] : [a.x - box.minX, box.maxX - a.x];
      const side = gaps.findIndex((gap) => gap < Math.max(drawing.tolerance, (LEVEL / 4) * diagonal(box)));
      if (side >= 0) return `the ${FACES[axis][side]} face`;
    }
    return `the ${length} long ${['vertical', 'horizontal'][axis] ?? 'slanted'} ${LINES[layer] ?? 'line'}`;
  };
  const entity = (id: string | undefined): string => {
    const found = byId.get(id ?? '');
    if (!found) return 'the axis';
    const { shape, layer } = found;
    const size = (length: number): string => rounded(length / (factsOf(found.view)?.enlargement ?? 1), drawing);
    const hidden = layer === 'HIDDEN' ? 'hidden ' : '';
    if (shape.type === 'line') return lineName(found, shape, size(lengthOf(shape)));
    if (shape.type === 'circle') return `the ${hidden}Ø${size(2 * shape.radius)} circle`;
    if (shape.type === 'arc') return `the ${hidden}R${size(shape.radius)} arc`;
    return `the ${hidden}${shape.type === 'ellipse' ? 'ellipse' : 'curve'}`;
  };
  return {
    view,
    entity,
    entities(ids) {
      const alike = [...groupBy(ids, entity)];
      const named = alike
        .slice(0, MOST_NAMED)
        .map(([name, own]) => (own.length > 1 ? `${name} (${own.length} of them)` : name));
      const rest = alike.slice(MOST_NAMED).flatMap(([, own]) => own).length;
      const views = new Set(ids.map((id) => byId.get(id)?.view));
      const where = views.size === 1 && boxes.size > 1 ? ` in ${view([...views][0])}` : '';
      return listed([...named, ...(rest ? [`${rest} other ${rest > 1 ? 'lines' : 'line'}`] : [])]) + where;
    },
  };
}
