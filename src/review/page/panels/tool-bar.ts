import { lengthOf } from '../../../geometry/shape.js';
import type { Layer } from '../../../model/drawing.js';
import { button, type Child, fill, h, select } from '../dom.js';
import { awaitsText, draftDimension, draftOf, drawOn, enterText, takeTool } from '../editor/drafting.js';
import { TOOLS, type Tool } from '../editor/tools.js';
import { state, watch } from '../state.js';
import { rounded } from '../words.js';
import { LAYER_NAMES } from './layer-bar.js';
import { focusNumber } from './value-card.js';

const SVG = 'http://www.w3.org/2000/svg';
const POINTER_ICON = 'M5 3v13l3.5-3.5L11 18l2-1-2.5-5.5H15z';
const DRAWN_LAYERS: Layer[] = ['CONTOUR', 'HIDDEN', 'CENTER', 'ANNOTATION', 'FRAME'];

function icon(data: string): SVGElement {
  const [svg, path] = [document.createElementNS(SVG, 'svg'), document.createElementNS(SVG, 'path')];
  svg.setAttribute('viewBox', '0 0 20 20');
  path.setAttribute('d', data);
  svg.append(path);
  return svg;
}

function toolButton(tool: Tool | undefined): HTMLElement {
  const { name, key, icon: data } = tool ?? { name: 'Select', key: 'Esc', icon: POINTER_ICON };
  return button([icon(data), name], () => takeTool(tool), {
    title: `${tool?.makes === 'figure' ? 'Add a dimension: ' : ''}${name} (${key.toUpperCase()})`,
    ariaPressed: String(tool?.name === state.tool?.name),
    disabled: !state.sheet?.traced,
  });
}

function question(): HTMLElement {
  const draft = draftOf();
  const asksLength = draft && 'shape' in draft;
  const value = asksLength
    ? rounded(lengthOf(draft.shape), 2)
    : draft && 'figure' in draft
      ? draftDimension(draft.figure).callout.text
      : '';
  const input = h('input', { value, className: 'value', spellcheck: false });
  const onsubmit = (event: Event): void => {
    event.preventDefault();
    void enterText(input.value);
  };
  // The click that brought this here takes the focus once more.
  setTimeout(() => focusNumber(input));
  const label = asksLength ? `Its true length in ${state.sheet?.traced?.units}` : 'The value as the drawing states it';
  return h('form', { onsubmit, className: 'line' }, h('label', 'line', label, input), h('button', 'primary', 'Enter'));
}

function instruction(tool: Tool): Child {
  const { picks, attaching } = state;
  const layers = DRAWN_LAYERS.map((layer): [string, string] => [layer, LAYER_NAMES[layer]]);
  const choose = (layer: string): void => void Object.assign(drawOn, { layer });
  return [
    h('b', {}, attaching ? `Re-attach ${attaching}` : tool.name),
    tool.makes === 'shape' && select('Draw on', layers, drawOn.layer, choose),
    `${picks.length + 1} of ${tool.steps.length}: ${tool.steps[picks.length].prompt}`,
    h('span', 'quiet', 'Shift: no snapping · Esc: back'),
  ];
}

export function showTools(): void {
  watch(['tool', 'sheet'], () => fill('tools', [undefined, ...Object.values(TOOLS)].map(toolButton)));
  watch(['tool', 'picks', 'attaching'], () =>
    fill('prompt', state.tool && (awaitsText() ? question() : instruction(state.tool))),
  );
}
