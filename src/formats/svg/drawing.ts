import { boxCentre, diagonal, unite } from '../../geometry/box.js';
import { degrees, distance, perp, polar, step } from '../../geometry/point.js';
import { boxOf, line, type Shape } from '../../geometry/shape.js';
import { groupBy } from '../../geometry/statistics.js';
import type { Dimension } from '../../model/dimension.js';
import { type Drawing, type Entity, type Hatch, type Layer, layerSchema, type Note } from '../../model/drawing.js';
import { layOutDimension } from '../layout/dimension.js';
import { dashesOf, LAYERS, type Linetype } from '../layout/layers.js';
import { widthFactor } from '../layout/lettering.js';
import { outlineOf } from '../layout/outline.js';
import { type Attributes, element, escapeXml, pair, pathData, short } from './markup.js';

/** Font size over the height of capitals. */
const EM_PER_CAPITAL = 1.39;
/** Renderers round very small font sizes, so text is set at this size and scaled. */
const SET_SIZE = 100;
/** Pens are sized for lettering of this height, in mm on paper. */
const USUAL_LETTERING = 3.5;
export const FONTS = 'Arial, Helvetica, Liberation Sans, sans-serif';

const SOLID: Attributes = { fill: 'currentColor', stroke: 'none' };

/** The width of a layer's pen in model units. */
const penWidth = (layer: Layer, { textHeight, scale }: Drawing): number =>
  LAYERS[layer].weight * Math.min(1 / scale.paperMmPerUnit, (2 * textHeight) / USUAL_LETTERING);

const path = (shape: Shape, attributes: Attributes = {}): string =>
  element('path', { d: pathData(shape), ...attributes });

/** Upright in model space, where y runs up. */
export function textSvg(note: Pick<Note, 'text' | 'at' | 'height' | 'angle' | 'width'>): string {
  const size = (note.height * EM_PER_CAPITAL) / SET_SIZE;
  const scale = [size * widthFactor(note), -size].map((factor) => Number(factor.toPrecision(5))).join(' ');
  const transform = `translate(${pair(note.at)}) rotate(${short(degrees(note.angle))}) scale(${scale})`;
  return element('text', { transform, 'font-size': SET_SIZE, ...SOLID }, escapeXml(note.text));
}

const dashArray = (linetype: Linetype, drawing: Drawing): string =>
  dashesOf(linetype, drawing).map(short).join(' ') || 'none';

function entitySvg({ id, shape, linetype, filled }: Entity, drawing: Drawing): string {
  return path(shape, {
    'data-id': id,
    'stroke-dasharray': linetype && dashArray(linetype, drawing),
    ...(filled && SOLID),
  });
}

function dimensionSvg(dimension: Dimension, textHeight: number): string {
  const { lines, arrows, texts } = layOutDimension(dimension, textHeight);
  const parts = [
    ...lines.map((shape) => path(shape)),
    ...arrows.map((shape) => path(shape, SOLID)),
    ...texts.map(textSvg),
  ];
  return element('g', { 'data-id': dimension.id }, parts.join(''));
}

export function loopData(loop: Shape[]): string {
  const corners = outlineOf(loop);
  const edges = corners.map(({ at, bulge }, i) => {
    const to = corners[(i + 1) % corners.length].at;
    const radius = short((distance(at, to) * (1 + bulge ** 2)) / (4 * Math.abs(bulge)));
    return bulge ? `A${radius} ${radius} 0 0 ${Number(bulge > 0)} ${pair(to)}` : `L${pair(to)}`;
  });
  return corners.length ? `M${pair(corners[0].at)}${edges.join('')}Z` : '';
}

/** Past this many lines in one direction a hatch would look solid, and is drawn so. */
const MOST_HATCH_LINES = 5000;

function hatchSvg({ id, loops, angles, spacing }: Hatch, index: number): string {
  const d = loops.map(loopData).join('');
  const box = unite(loops.flat().map(boxOf));
  const [centre, reach] = [boxCentre(box), diagonal(box) / 2];
  const count = Math.ceil(reach / spacing);
  if (!angles.length || !(2 * count < MOST_HATCH_LINES))
    return element('path', { 'data-id': id, d, 'fill-rule': 'evenodd', ...SOLID });
  const lines = angles.flatMap((angle) =>
    Array.from({ length: 2 * count + 1 }, (_, i) => {
      const middle = step(centre, perp(polar(angle)), (i - count) * spacing);
      return pathData(line(step(middle, polar(angle), -reach), step(middle, polar(angle), reach)));
    }),
  );
  const clip = element('clipPath', { id: `hatch-${index}` }, element('path', { d, 'clip-rule': 'evenodd' }));
  return clip + element('path', { 'data-id': id, d: lines.join(''), 'clip-path': `url(#hatch-${index})` });
}

/** A group for each layer, in model coordinates. Each entity, hatch and dimension carries its id as `data-id`. */
export function drawingSvg(drawing: Drawing): string {
  const entities = groupBy(drawing.entities, ({ layer }) => layer);
  const notes = groupBy(drawing.notes, ({ layer }) => layer);
  const groups = layerSchema.options.toReversed().map((layer) => {
    const content = [
      ...(layer === 'HATCH' ? drawing.hatches.map(hatchSvg) : []),
      ...(entities.get(layer) ?? []).map((entity) => entitySvg(entity, drawing)),
      ...(layer === 'DIMENSION'
        ? drawing.dimensions.map((dimension) => dimensionSvg(dimension, drawing.textHeight))
        : []),
      ...(notes.get(layer) ?? []).map(textSvg),
    ];
    const { colour, linetype } = LAYERS[layer];
    const pen = {
      color: colour,
      stroke: colour,
      'stroke-width': penWidth(layer, drawing),
      'stroke-dasharray': dashArray(linetype, drawing),
    };
    return content.length ? `${element('g', { 'data-layer': layer, ...pen }, `\n${content.join('\n')}\n`)}\n` : '';
  });
  return element('g', { fill: 'none', 'stroke-linecap': 'round', 'font-family': FONTS }, `\n${groups.join('')}`);
}
