import type { Callout } from '../../../model/callout.js';
import { type Dimension, measure } from '../../../model/dimension.js';
import { isDoubtful } from '../canvas/scene.js';
import { button, h } from '../dom.js';
import { reattach } from '../editor/drafting.js';
import { edit } from '../session.js';
import { state, update } from '../state.js';
import { rounded, withSigns } from '../words.js';
import { cropOf } from './crop.js';

const MOST_READINGS = 4;

const STATE_WORDS: Record<NonNullable<Dimension['state']>, string> = {
  applied: 'applied',
  reference: 'reference',
  redundant: 'redundant',
  unsure: '? unsure, not applied',
  'set-aside': '? set aside',
  unattached: '? attached to nothing',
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
function drawnSize(id: string): string | undefined {
  const traced = state.sheet?.traced;
  const { figure, view } = traced?.dimensions.find((each) => each.id === id) ?? {};
  if (!figure) return undefined;
  const enlargement = figure.kind === 'angle' ? 1 : (traced?.views.find((each) => each.id === view)?.enlargement ?? 1);
  return `drawn ${Number((measure(figure) / enlargement).toPrecision(traced?.toScan ? 3 : 6))}`;
}

function facts({ id, state: standing, confidence, confirmed }: Dimension): string {
  const reading = confirmed ? 'confirmed' : confidence < 1 && `${rounded(confidence * 100, 0)}% sure`;
  return [id, standing && STATE_WORDS[standing], reading, drawnSize(id)].filter(Boolean).join(' · ');
}

/** A value beside its crop from the scan. Enter saves it, and the arrow keys go through the other readings. */
export function valueCard(dimension: Dimension, onSaved: () => void = () => undefined): HTMLElement {
  const { id, callout, alternatives = [] } = dimension;
  const others = alternatives.map((reading) => reading.callout).filter(({ text }) => text !== callout.text);
  const readings = [callout, ...others.slice(0, MOST_READINGS)];
  const oneLine = ({ text }: Callout): string => text.replaceAll('\n', ' ');
  const input = h('input', {
    value: oneLine(callout),
    className: 'value',
    spellcheck: false,
    ariaLabel: `Value of ${id}`,
  });
  const save = async (typed: string): Promise<void> => {
    const text = readings.find((reading) => oneLine(reading) === typed)?.text ?? withSigns(typed);
    if (text && !state.saving && (await edit({ type: 'text', ids: [id], text }))) onSaved();
  };
  let shown = 0;
  input.onkeydown = (event): void => {
    const by = { ArrowDown: 1, ArrowUp: readings.length - 1 }[event.key];
    if (event.key === 'Enter' && !event.repeat) void save(input.value);
    if (by === undefined) return;
    event.preventDefault();
    shown = (shown + by) % readings.length;
    input.value = oneLine(readings[shown]);
    focusNumber(input, readings[shown]);
  };
  const choice = (reading: Callout): HTMLElement =>
    button(reading.text, () => save(oneLine(reading)), { className: 'reading', title: 'Take this reading' });
  const card = h(
    'div',
    {
      className: isDoubtful(dimension) ? 'card doubtful' : 'card',
      onpointerenter: () => update({ pointedAt: [id] }),
      onpointerleave: () => update({ pointedAt: [] }),
    },
    h('div', 'line', cropOf(id), input),
    readings.length > 1 && h('div', 'line wrap', h('span', 'quiet', 'Or'), readings.slice(1).map(choice)),
    h('div', 'quiet', facts(dimension)),
    h(
      'div',
      'line actions',
      button('Confirm', () => save(input.value), { title: 'Enter' }),
      button('Re-attach', () => reattach(dimension)),
      button('Delete', () => edit({ type: 'delete', ids: [id] })),
    ),
  );
  card.dataset.id = id;
  focusers.set(card, () => focusNumber(input, readings[shown]));
  return card;
}
