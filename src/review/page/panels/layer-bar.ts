import type { Layer } from '../../../model/drawing.js';
import { INKS } from '../canvas/paint-items.js';
import { PROOF_MARKS } from '../canvas/paint-proof.js';
import { type Child, fill, h } from '../dom.js';
import { state, update, watch } from '../state.js';

export const LAYER_NAMES: Record<Layer, string> = {
  CONTOUR: 'Contour',
  HIDDEN: 'Hidden',
  CENTER: 'Centre',
  DIMENSION: 'Dimensions',
  HATCH: 'Hatch',
  TEXT: 'Text',
  FRAME: 'Frame',
  ANNOTATION: 'Annotation',
  UNRESOLVED: 'Unresolved',
  THIN: 'Thin',
};

function coloured(sign: string, colour: string): HTMLElement {
  const element = h('b', {}, sign);
  element.style.color = colour;
  return element;
}

export const signs = (): Child => [
  h('span', { title: 'No dimension fixes it' }, coloured('◇', INKS.loose.colour), ' loose'),
  h('span', { title: 'The value is not applied' }, coloured('?', INKS.doubtful.colour), ' in doubt'),
];

export function toggleLayer(layer: string): void {
  const hidden = new Set(state.hidden);
  if (!hidden.delete(layer)) hidden.add(layer);
  update({ hidden });
}

function toggle(layer: string, name: string, colour: string): HTMLElement {
  const box = h('input', { type: 'checkbox', checked: !state.hidden.has(layer), onchange: () => toggleLayer(layer) });
  box.style.accentColor = colour;
  return h('label', {}, box, name);
}

function toggles(): Child {
  return [
    toggle('scan', 'Scan', '#555'),
    Object.entries(LAYER_NAMES).map(([layer, name]) => toggle(layer, name, INKS[layer as Layer].colour)),
  ];
}

/** Under a stage's picture or the proof, its legend takes the place of the layers. */
export function showLayers(): void {
  watch(['hidden', 'picture', 'showing'], () => {
    const entries = state.picture?.legend ?? (state.showing === 'proof' ? Object.values(PROOF_MARKS) : undefined);
    const legend = entries?.map(({ colour, label }) => h('span', {}, coloured('■ ', colour), label));
    fill('layers', legend ?? toggles());
  });
}
