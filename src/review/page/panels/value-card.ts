import type { Callout } from '../../../model/callout.js';
import { type Dimension, measure } from '../../../model/dimension.js';
import { canvas } from '../canvas/camera.js';
import { isDoubtful } from '../canvas/scene.js';
import { button, h } from '../dom.js';
import { reattach } from '../editor/drafting.js';
import { edit } from '../session.js';
import { complain, pointingAt, state } from '../state.js';
import { discardTyped, keepTyped } from '../unentered.js';
import { rounded, withSigns } from '../words.js';
import { type CropSize, cropOf } from './crop.js';

const MOST_READINGS = 4;
/** As a share of the drawn size: more than stretch and drafting error explain. */
const FAR_OFF = 0.1;

const STATE_WORDS: Record<NonNullable<Dimension['state']>, string> = {
  applied: 'applied',
  reference: 'reference',
  redundant: 'redundant',
  unsure: '? not applied',
  'set-aside': '? set aside',
  unattached: '? unattached',
};

/** Selects the number alone, so that typing keeps the Ø, the count and the tolerance. */
export function focusNumber(input: HTMLInputElement, callout?: Callout): void {
  const { value } = input;
  const known = callout?.text.replaceAll('\n', ' ') === value ? callout : undefined;
  const [prefix, suffix] = known
    ? [known.prefix, known.suffix]
    : [/^[ØR]?/, /°?$/].map((sign) => sign.exec(value)?.[0] ?? '');
  input.focus({ preventScroll: true });
  input.setSelectionRange(prefix.length, value.length - suffix.length);
}

const focusers = new WeakMap<Element, () => void>();

/** Puts the keyboard into a card's field. */
export function focusCard(card: Element | null | undefined): boolean {
  const focus = card && focusers.get(card);
  focus?.();
  card?.scrollIntoView({ block: 'nearest' });
  return Boolean(focus);
}

/** What the picture says: the quickest way to tell 12.5 from 125. */
function drawnSize(id: string): number | undefined {
  const traced = state.sheet?.traced;
  const { figure, view } = traced?.dimensions.find((each) => each.id === id) ?? {};
  if (!figure) return undefined;
  const enlargement = figure.kind === 'angle' ? 1 : (traced?.views.find((each) => each.id === view)?.enlargement ?? 1);
  return Number((measure(figure) / enlargement).toPrecision(traced?.toScan ? 3 : 6));
}

/** A typed value is followed without a finding, so a slip of the finger must be caught now. */
function warnIfFarOff(id: string): void {
  const [drawn, callout] = [drawnSize(id), state.sheet?.traced?.dimensions.find((each) => each.id === id)?.callout];
  if (!drawn || !callout || Math.abs(callout.value / drawn - 1) < FAR_OFF) return;
  complain(`${callout.text} is saved, but it is drawn ${drawn}. If that was a slip, Ctrl+Z takes it back.`);
}

function facts({ id, state: standing, confidence, confirmed }: Dimension): string {
  const reading = confirmed ? 'confirmed' : confidence < 1 && `${rounded(confidence * 100, 0)}% sure`;
  const drawn = drawnSize(id);
  return [standing && STATE_WORDS[standing], reading, drawn && `drawn ${drawn}`].filter(Boolean).join(' · ');
}

const oneLine = ({ text }: Callout): string => text.replaceAll('\n', ' ');

/** Enter saves, and the arrow keys go through the readings. */
function valueField(id: string, readings: Callout[], save: (typed: string) => void): HTMLInputElement {
  const input = h('input', {
    value: oneLine(readings[0]),
    className: 'value',
    spellcheck: false,
    ariaLabel: `Value of ${id}`,
  });
  let shown = 0;
  input.onkeydown = (event): void => {
    const by = { ArrowDown: 1, ArrowUp: readings.length - 1 }[event.key];
    if (event.key === 'Enter' && !event.repeat) save(input.value);
    if (by === undefined) return;
    event.preventDefault();
    shown = (shown + by) % readings.length;
    input.value = oneLine(readings[shown]);
    input.dispatchEvent(new Event('input'));
    focusNumber(input, readings[shown]);
  };
  return input;
}

/** A value with its crop from the scan. `onDone` goes on to the next, unless it was picked on the canvas.
 * A small card shows the rest only while it has the keyboard. */
export function valueCard(dimension: Dimension, size: CropSize, onDone: () => void): HTMLElement {
  const { id, callout, alternatives = [] } = dimension;
  const others = alternatives.map((reading) => reading.callout).filter(({ text }) => text !== callout.text);
  const readings = [callout, ...others.slice(0, MOST_READINGS)];
  const done = (): void => (state.selection.includes(id) ? canvas.focus() : onDone());
  const store = async (typed: string): Promise<boolean> => {
    const text = readings.find((reading) => oneLine(reading) === typed)?.text ?? withSigns(typed);
    if (!text) complain('Type the value, or delete the dimension.');
    const saved = text !== '' && (await edit({ type: 'text', ids: [id], text }));
    if (saved) warnIfFarOff(id);
    return saved;
  };
  const save = async (typed: string): Promise<void> => {
    if (input.readOnly) return;
    input.readOnly = true;
    if (await enter(typed)) done();
    input.readOnly = false;
  };
  const remove = async (): Promise<void> => {
    discardTyped(id);
    const picked = state.selection.includes(id);
    if (!state.saving && (await edit({ type: 'delete', ids: [id] })) && !picked) onDone();
  };
  const input = valueField(id, readings, save);
  const enter = keepTyped(input, id, store);
  const choice = (reading: Callout): HTMLElement =>
    button(reading.text, () => save(oneLine(reading)), { className: 'reading', title: 'Take this reading (↓)' });
  const card = h(
    'div',
    { className: `card ${size} ${isDoubtful(dimension) ? 'doubtful' : ''}`, tabIndex: -1, ...pointingAt([id]) },
    h('div', 'line pair', cropOf(id, size), input),
    readings.length > 1 && h('div', 'line wrap more', h('span', 'quiet', 'Or'), readings.slice(1).map(choice)),
    h('div', 'quiet', facts(dimension)),
    h(
      'div',
      'line actions more',
      button('Confirm', () => save(input.value), { title: 'Enter' }),
      button('Re-attach', () => reattach(dimension)),
      button('Delete', remove),
    ),
  );
  focusers.set(card, () => focusNumber(input, callout));
  return card;
}
