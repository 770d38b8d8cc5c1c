import { h } from '../dom.js';
import { keepTyped } from '../unentered.js';

/** A field that is saved with Enter, and whose text is kept until then. The label tells it from all others. */
export function textField(label: string, value: string, save: (text: string) => Promise<boolean>): HTMLInputElement {
  const input = h('input', { value, ariaLabel: label, spellcheck: false });
  const enter = keepTyped(input, label, save);
  input.onkeydown = ({ key, repeat }): void => {
    if (key === 'Enter' && !repeat) void enter(input.value);
  };
  return input;
}
