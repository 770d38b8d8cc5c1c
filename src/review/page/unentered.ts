import { state, update } from './state.js';

/** What has been typed into a field but not entered. It outlives the field, which is made anew with every change. */
const held = new Map<string, { text: string; save(text: string): Promise<boolean> }>();

const recount = (): void => update({ unentered: held.size });

/**
 * Keeps what is typed into the field until it is saved. Gives the function that enters a text. `save` resolves to
 * whether it was saved.
 */
export function keepTyped(
  input: HTMLInputElement,
  field: string,
  save: (text: string) => Promise<boolean>,
): (text: string) => Promise<boolean> {
  const key = JSON.stringify([state.name, field]);
  input.defaultValue = input.value;
  input.value = held.get(key)?.text ?? input.value;
  input.classList.toggle('unentered', held.has(key));
  input.addEventListener('input', () => {
    if (input.value === input.defaultValue) held.delete(key);
    else held.set(key, { text: input.value, save });
    input.classList.toggle('unentered', held.has(key));
    recount();
  });
  return (text) => enter(key, text, save);
}

async function enter(key: string, text: string, save: (text: string) => Promise<boolean>): Promise<boolean> {
  const wasHeld = held.delete(key);
  const saving = save(text);
  recount();
  const saved = await saving;
  if (!saved && wasHeld && !held.has(key)) held.set(key, { text, save });
  recount();
  return saved;
}

/** Resolves to whether all of it was saved. */
export async function enterAll(): Promise<boolean> {
  for (const [key, { text, save }] of [...held]) if (!(await enter(key, text, save))) return false;
  return true;
}

/** Without a field, it forgets all. */
export function discardTyped(field?: string): void {
  if (field) held.delete(JSON.stringify([state.name, field]));
  else {
    held.clear();
    for (const input of document.querySelectorAll<HTMLInputElement>('input.unentered')) {
      input.value = input.defaultValue;
      input.classList.remove('unentered');
    }
  }
  recount();
}
