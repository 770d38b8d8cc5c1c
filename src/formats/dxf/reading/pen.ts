import { type Entity, type Layer, layerSchema } from '../../../model/drawing.js';
import { LAYER_OF, LAYERS, type Linetype } from '../../layout/layers.js';
import type { DxfDocument } from './document.js';
import type { Item } from './item.js';

/** What an entity is drawn with, once BYLAYER and BYBLOCK are resolved. */
export interface Pen {
  cadLayer: string;
  linetype: Linetype;
  visible: boolean;
  /** Frozen or invisible. Unlike a layer that is only off, this hides all that an insert holds. */
  suppressed: boolean;
}

const FROZEN = 1;
/** In a chain line the long dash is at least this many times the short one. */
const CHAIN_CONTRAST = 1.5;

/** Judged by its dashes. The name counts only where the file does not define it. */
function linetypeOf(name: string, document: DxfDocument): Linetype {
  const pattern = document.tables.get(`LTYPE ${name}`)?.numbers(49) ?? [];
  if (!pattern.length) {
    if (/CENT|DASH.?DOT|PHANTOM|DIVIDE|BORDER|CHAIN/.test(name)) return 'chain';
    return /HID|DASH|DOT/.test(name) ? 'dashed' : 'continuous';
  }
  const dashes = pattern.filter((length) => length >= 0).sort((a, b) => a - b);
  if (dashes.length === pattern.length) return 'continuous';
  return dashes[dashes.length - 1] > CHAIN_CONTRAST * dashes[0] ? 'chain' : 'dashed';
}

/** `outer` is the pen of the insert that holds the entity. In a block, layer 0 stands for the insert's layer. */
export function penOf(item: Item, document: DxfDocument, outer?: Pen): Pen {
  const own = item.name(8, '0');
  const cadLayer = own === '0' && outer ? outer.cadLayer : own;
  const layer = document.tables.get(`LAYER ${cadLayer}`);
  const stated = item.name(6, 'BYLAYER');
  const name = stated === 'BYLAYER' ? (layer?.name(6) ?? '') : stated;
  const suppressed = Boolean(item.number(60) || (layer?.number(70) ?? 0) & FROZEN);
  const isOff = (layer?.number(62) ?? 0) < 0 || (cadLayer === 'DEFPOINTS' && item.type !== 'DIMENSION');
  return {
    cadLayer,
    linetype: name === 'BYBLOCK' ? (outer?.linetype ?? 'continuous') : linetypeOf(name, document),
    visible: !isOff && !suppressed,
    suppressed,
  };
}

/** Layer names are believed only in a file that has all of ours, which makes it our own output. */
export function ownLayer({ cadLayer }: Pen, document: DxfDocument): Layer | undefined {
  const layer = layerSchema.options.find((name) => name === cadLayer);
  return layerSchema.options.every((name) => document.tables.has(`LAYER ${name}`)) ? layer : undefined;
}

export function inked(pen: Pen, document: DxfDocument, filled: boolean): Omit<Entity, 'id' | 'shape'> {
  const { cadLayer, linetype } = pen;
  const own = ownLayer(pen, document);
  const layer = own && own !== 'CONTOUR' ? own : filled ? 'ANNOTATION' : LAYER_OF[linetype];
  return { layer, cadLayer, ...(linetype !== LAYERS[layer].linetype && { linetype }), ...(filled && { filled }) };
}
