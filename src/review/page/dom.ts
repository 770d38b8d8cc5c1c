export type Child = Node | string | false | undefined | Child[];

type Properties<K extends keyof HTMLElementTagNameMap> = Partial<
  Omit<HTMLElementTagNameMap[K], 'innerHTML' | 'outerHTML'>
>;

const nodesOf = (child: Child): (Node | string)[] =>
  Array.isArray(child) ? child.flatMap(nodesOf) : child ? [child] : [];

/** Builds an element. Strings become text nodes, so nothing that a drawing says is ever markup. */
export function h<K extends keyof HTMLElementTagNameMap>(
  tag: K,
  properties: Properties<K> | string = {},
  ...children: Child[]
): HTMLElementTagNameMap[K] {
  const element = document.createElement(tag);
  Object.assign(element, typeof properties === 'string' ? { className: properties } : properties);
  element.append(...nodesOf(children));
  return element;
}

export function byId(id: string): HTMLElement {
  const element = document.getElementById(id);
  if (!element) throw new Error(`The page has no #${id}.`);
  return element;
}

export const fill = (id: string, ...children: Child[]): void => byId(id).replaceChildren(...nodesOf(children));

export const button = (label: Child, onclick: () => void, properties: Properties<'button'> = {}): HTMLButtonElement =>
  h('button', { type: 'button', onclick, ...properties }, label);

/** Lets go of the keyboard after a choice, so that the next key is a command again. */
export function select(
  label: string,
  options: [value: string, text: string][],
  chosen: string,
  onChoice: (value: string) => void,
): HTMLSelectElement {
  const entries = options.map(([value, text]) => h('option', { value, selected: value === chosen }, text));
  const element = h('select', { ariaLabel: label }, entries);
  element.onchange = (): void => {
    element.blur();
    onChoice(element.value);
  };
  return element;
}

export function showDialog(title: string, ...content: Child[]): HTMLDialogElement {
  const dialog = byId('dialog') as HTMLDialogElement;
  fill(
    'dialog',
    h(
      'header',
      'line',
      h('h2', 'grow', title),
      button('Close', () => dialog.close()),
    ),
    content,
  );
  dialog.showModal();
  return dialog;
}
