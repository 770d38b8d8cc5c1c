import { counted } from '../../../model/counted.js';
import { api } from '../api.js';
import { fill, h } from '../dom.js';
import { loadScan } from '../session.js';
import { complain, state, tell, watch } from '../state.js';

async function relink(name: string, place: string): Promise<void> {
  const count = await api.relink(name, place);
  await loadScan(name);
  tell(`Relinked ${counted(count, 'sheet')}.`);
}

function form(name: string, why: string): HTMLElement {
  const placeholder = 'The file or its folder, on the machine of the server';
  const input = h('input', { className: 'grow', required: true, placeholder, ariaLabel: 'New place of the scan' });
  const onsubmit = (event: Event): void => {
    event.preventDefault();
    relink(name, input.value).catch(complain);
  };
  return h('form', { onsubmit, className: 'line wrap' }, h('b', {}, why), input, h('button', 'primary', 'Relink'));
}

/** A scan that has moved is asked for, above the result. */
export function showRelink(): void {
  watch(['scanGone'], () => fill('relink', state.name && state.scanGone && form(state.name, state.scanGone)));
}
