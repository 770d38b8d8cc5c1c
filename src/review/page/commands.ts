import { canvas, pan, zoomBy } from './canvas/camera.js';
import { zoomTo } from './canvas/framing.js';
import { byId, h, showDialog } from './dom.js';
import { restart, takesLength, takeTool } from './editor/drafting.js';
import { TOOLS } from './editor/tools.js';
import { deleteDirt, isAboutReading, stepFinding } from './panels/findings.js';
import { editSelection } from './panels/inspector.js';
import { toggleLayer } from './panels/layer-bar.js';
import { takeOffer } from './panels/offer-list.js';
import { offerPrint } from './panels/print.js';
import { searchField } from './panels/queue.js';
import { stepStage } from './panels/stage-bar.js';
import { askLength } from './panels/tool-bar.js';
import { focusCard } from './panels/value-card.js';
import { cancelSettings } from './retouch.js';
import { change, stepSheet } from './session.js';
import { complain, state, update } from './state.js';
import { discardTyped } from './unentered.js';
import { approve, reject } from './verdict.js';

const ZOOM_STEP = 1.4;
const PAN_STEP_PX = 80;
const PANS: Record<string, [number, number]> = {
  ArrowLeft: [1, 0],
  ArrowRight: [-1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};

interface Command {
  keys: string[];
  does: string;
  /** Takes the place of the key in `keys`. */
  run(index: number): unknown;
  /** A held key repeats it. */
  repeats?: boolean;
}

const way = (index: number): 1 | -1 => (index === 0 ? 1 : -1);
const cardInHand = (): Element | null =>
  byId('inspector').querySelector('.card') ?? byId('panel').querySelector('.card');

const toggleShowing = (showing: 'traced' | 'proof'): void =>
  update({ showing: state.showing === showing ? 'result' : showing, picture: undefined });

function goBack(): void {
  if (state.tool && state.picks.length) restart();
  else if (state.tool) takeTool(undefined);
  else if (state.unentered) discardTyped();
  else if (state.retouching) cancelSettings();
  else update({ selection: [], picture: undefined, notice: undefined });
}

const COMMANDS: Record<string, Command[]> = {
  Queue: [
    { keys: ['A', 'X'], does: 'Approve or reject, and go on', run: (i) => (i ? reject() : approve()) },
    { keys: ['J', 'K'], does: 'Next or previous sheet', run: (i) => stepSheet(way(i)) },
    { keys: ['/'], does: 'Search', run: () => searchField.focus() },
    { keys: ['Q'], does: 'Hide or show the queue', run: () => document.body.classList.toggle('no-queue') },
  ],
  Look: [
    { keys: ['N', 'P'], does: 'Next or previous finding', run: (i) => stepFinding(way(i)) },
    { keys: ['PageDown', 'PageUp'], does: 'The same, from within a field', run: (i) => stepFinding(way(i)) },
    { keys: [']', '['], does: "Next or previous stage's picture", run: (i) => stepStage(way(i)) },
    { keys: ['T'], does: 'Result, or as traced', run: () => toggleShowing('traced') },
    { keys: ['V'], does: 'Result, or its proof against the scan', run: () => toggleShowing('proof') },
    { keys: ['S'], does: 'Hide or show the scan', run: () => toggleLayer('scan') },
    { keys: ['Space'], does: 'Hold for the bare scan', run: () => update({ peeking: true }), repeats: true },
    { keys: ['F'], does: 'The whole sheet', run: () => zoomTo() },
    { keys: ['+', '-'], does: 'Zoom', run: (i) => zoomBy(ZOOM_STEP ** way(i)), repeats: true },
    { keys: ['Ctrl+P'], does: 'Print to scale', run: offerPrint },
  ],
  Correct: [
    {
      keys: ['Enter'],
      does: 'Edit the value in hand; then save it',
      run: () => (state.selection.length ? focusCard(cardInHand()) : stepFinding(1)),
    },
    {
      keys: ['Delete', 'Backspace'],
      does: 'Delete the selection, or the ink in hand',
      run: () => (state.selection.length ? editSelection('delete') : deleteDirt()),
    },
    { keys: ['G', 'Shift+G'], does: 'Group or ungroup', run: (i) => editSelection(i ? 'ungroup' : 'group') },
    { keys: ['Ctrl+Z'], does: 'Undo', run: () => state.sheet?.history.length && change({ do: 'undo' }) },
    { keys: ['Ctrl+Y', 'Ctrl+Shift+Z'], does: 'Redo', run: () => state.sheet?.redo && change({ do: 'redo' }) },
    { keys: ['Escape'], does: 'Leave the field; then drop the tool, what was typed, or the selection', run: goBack },
    { keys: ['?'], does: 'This list', run: showKeys },
  ],
  Tools: Object.values(TOOLS).map((tool) => ({
    keys: [tool.key],
    does: tool.name,
    run: () => takeTool(tool),
  })),
};

const TIPS = [
  'Drag to pan, and turn the wheel to zoom. Shift+click adds to the selection, and Shift+drag selects a box.',
  'A selected loose entity (◇) can be dragged, as far as its rules allow.',
  '1 to 9 take an offered repair and 0 closes the finding; with Shift, for all like it. Hold Alt as well while a value is in hand.',
  'Drag a grip of a selected entity to move its end. While drawing, type a length in place of the next click.',
  'In a value, ↓ and ↑ go through the other readings. Type d12 for Ø12, +- for ±, and 45deg for 45°.',
];

export function showKeys(): void {
  const row = ({ keys, does }: Command): HTMLElement[] => [
    h(
      'dt',
      {},
      keys.map((key) => h('kbd', {}, key)),
    ),
    h('dd', {}, does),
  ];
  const sections = Object.entries(COMMANDS).map(([title, commands]) =>
    h('section', {}, h('h2', {}, title), h('dl', {}, commands.map(row))),
  );
  showDialog(
    'Keys',
    h('div', 'columns', sections),
    TIPS.map((tip) => h('p', 'quiet', tip)),
  );
}

function nameOf(event: KeyboardEvent): string {
  const { key, shiftKey, metaKey, ctrlKey } = event;
  const letter = /^[a-z]$/i.test(key);
  const name = letter ? key.toUpperCase() : ({ ' ': 'Space', '=': '+' }[key] ?? key);
  // AltGr, which many keyboards need for brackets, arrives as Ctrl and Alt.
  const held = (ctrlKey || metaKey) && !event.getModifierState('AltGraph') ? 'Ctrl+' : '';
  return `${letter && event.altKey ? 'Alt+' : ''}${held}${letter && shiftKey ? 'Shift+' : ''}${name}`;
}

/** A field keeps its keys, except that undo reaches the sheet while nothing has been typed. */
function isForField(name: string, { target }: KeyboardEvent): boolean {
  if (target instanceof HTMLSelectElement) return true;
  if (!(target instanceof HTMLInputElement) || target.type === 'checkbox') {
    return (
      ['Enter', 'Space'].includes(name) &&
      target instanceof Element &&
      target.matches(':is(button, a, input):focus-visible')
    );
  }
  if (name === 'Escape') canvas.focus();
  if (name === 'Escape') return !state.tool;
  const untouched = !target.dataset.typed && ['Ctrl+Z', 'Ctrl+Y', 'Ctrl+Shift+Z'].includes(name);
  return !untouched && !name.startsWith('Page');
}

/** A digit takes an offer, unless a value is in hand: then it takes Alt. With Shift, it takes it for all alike. */
function choosesOffer({ code, key, altKey, shiftKey, ctrlKey, metaKey, repeat, target }: KeyboardEvent): boolean {
  const digit = /^(?:Digit|Numpad)(\d)$/.exec(code)?.[1];
  if (!digit || state.tool || ctrlKey || metaKey) return false;
  const valueInHand = state.selection.length ? byId('inspector').querySelector('.card') : isAboutReading();
  if (!altKey && (valueInHand || target instanceof HTMLInputElement)) return false;
  // Some keyboards need Shift for the digit itself.
  return repeat || takeOffer(digit, shiftKey && key !== digit);
}

function onKey(event: KeyboardEvent): void {
  const name = nameOf(event);
  if ((byId('dialog') as HTMLDialogElement).open) return;
  if (choosesOffer(event)) event.preventDefault();
  if (event.defaultPrevented || isForField(name, event)) return;
  // Any other digit starts the value in hand, and lands in its field.
  if (/^[\d.]$/.test(name) && !state.tool) focusCard(cardInHand());
  if (/^[\d.,-]$/.test(name) && takesLength() && !event.ctrlKey) {
    askLength();
    return;
  }
  if (name in PANS) pan({ x: PANS[name][0] * PAN_STEP_PX, y: PANS[name][1] * PAN_STEP_PX });
  const command = Object.values(COMMANDS)
    .flat()
    .find(({ keys }) => keys.includes(name));
  if (!command) return;
  event.preventDefault();
  if (!event.repeat || command.repeats) Promise.resolve(command.run(command.keys.indexOf(name))).catch(complain);
}

export function followKeys(): void {
  document.addEventListener('keydown', onKey);
  document.addEventListener('keyup', ({ key }) => key === ' ' && update({ peeking: false }));
  window.addEventListener('blur', () => update({ peeking: false }));
  document.addEventListener('input', ({ target }) => {
    if (target instanceof HTMLElement) target.dataset.typed = 'yes';
  });
  // A button that was clicked must not keep Space and Enter for itself.
  document.addEventListener('click', ({ detail }) => {
    const { activeElement } = document;
    if (detail && activeElement instanceof HTMLElement && activeElement.matches('button, a, [type=checkbox]'))
      activeElement.blur();
  });
}
