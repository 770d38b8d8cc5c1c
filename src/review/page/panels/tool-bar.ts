import { lengthOf } from '../../../geometry/shape.js';
import type { Layer } from '../../../model/drawing.js';
import { button, type Child, fill, h, select } from '../dom.js';
import {
  awaitsText,
  draftDimension,
  draftOf,
  drawOn,
  enlargementNear,
  enterLength,
  enterText,
  TOOL_FIELD,
  takesLength,
  takeTool,
  usualAnswer,
} from '../editor/drafting.js';
import type { Tool } from '../editor/tool.js';
import { TOOLS } from '../editor/tools.js';
import { state, update, watch } from '../state.js';
import { keepTyped } from '../unentered.js';
import { rounded } from '../words.js';
import { LAYER_NAMES } from './layer-bar.js';
import { focusNumber } from './value-card.js';

const SVG = 'http://www.w3.org/2000/svg';
const POINTER_ICON = 'M5 3v13l3.5-3.5L11 18l2-1-2.5-5.5H15z';
const DRAWN_LAYERS: Layer[] = ['CONTOUR', 'HIDDEN', 'CENTER', 'THIN', 'ANNOTATION', 'FRAME'];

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
    title: `${tool?.makes === 'figure' ? 'Add a dimension: ' : ''}${name} (${key})`,
    ariaPressed: String(tool?.name === state.tool?.name),
    disabled: !state.sheet?.traced || state.retouching !== undefined,
  });
}

/** Keeps the preview in step with what is typed. */
function promptField(label: string, value: string, onEnter: (text: string) => void): [HTMLElement, HTMLInputElement] {
  const input = h('input', { value, className: 'value', spellcheck: false });
  input.addEventListener('input', () => update({ typed: input.value }));
  const onsubmit = (event: Event): void => {
    event.preventDefault();
    onEnter(input.value);
  };
  return [
    h('form', { onsubmit, className: 'line' }, h('label', 'line', label, input), h('button', 'primary', 'Enter')),
    input,
  ];
}

function asked(tool: Tool): { label: string; value: string } {
  if (tool.asks) return { label: tool.asks.label, value: usualAnswer(tool) };
  const draft = draftOf();
  if (draft && 'shape' in draft) {
    const length = lengthOf(draft.shape) / enlargementNear(state.picks[0]);
    return { label: `Its true length in ${state.sheet?.traced?.units}`, value: rounded(length, 2) };
  }
  const value = draft && 'figure' in draft ? draftDimension(draft.figure).callout.text : '';
  return { label: 'The value as the drawing states it', value };
}

function question(tool: Tool): HTMLElement {
  const { label, value } = asked(tool);
  const [form, input] = promptField(label, value, (text) => state.saving || void enter(text));
  const enter = keepTyped(input, TOOL_FIELD, enterText);
  // The click that brought this here takes the focus once more.
  setTimeout(() => focusNumber(input));
  return form;
}

/** Opens a field for the length of the tool's next step. The key that was pressed lands in it. */
export function askLength(): void {
  const [form, input] = promptField('Length', '', enterLength);
  fill('prompt', form, h('span', 'quiet', '25 towards the pointer · 25<30 at 30° · 20;15 across and up'));
  input.focus();
}

function instruction(tool: Tool): Child {
  const { picks, attaching } = state;
  const layers = DRAWN_LAYERS.map((layer): [string, string] => [layer, LAYER_NAMES[layer]]);
  const choose = (layer: string): void => void Object.assign(drawOn, { layer });
  return [
    h('b', {}, attaching ? `Re-attach ${attaching}` : tool.name),
    tool.draws && select('Draw on', layers, drawOn.layer, choose),
    `${picks.length + 1} of ${tool.steps.length}: ${tool.steps[picks.length].prompt}`,
    takesLength() && h('span', 'quiet', 'or type a length ·'),
    tool === TOOLS.trace && !state.strokes && h('span', 'loose', 'Reading the ink…'),
    h('span', 'quiet', 'Shift: no snapping · Esc: back'),
  ];
}

export function showTools(): void {
  watch(['tool', 'sheet', 'retouching'], () => fill('tools', [undefined, ...Object.values(TOOLS)].map(toolButton)));
  const prompt = (): void =>
    fill('prompt', state.tool && (awaitsText() ? question(state.tool) : instruction(state.tool)));
  watch(['tool', 'picks', 'attaching'], prompt);
  watch(['strokes'], () => state.tool === TOOLS.trace && prompt());
}
