import { MM_PER_UNIT } from '../../../model/corrections/scale.js';
import type { Drawing } from '../../../model/drawing.js';
import type { SheetView } from '../../protocol.js';
import { canvas } from '../canvas/camera.js';
import { zoomToItems } from '../canvas/framing.js';
import { button, byId, type Child, fill, h } from '../dom.js';
import { takeTool } from '../editor/drafting.js';
import { TOOLS } from '../editor/tools.js';
import { edit } from '../session.js';
import { complain, type State, state, update, watch } from '../state.js';
import { ratioOf, ratioText, spoken } from '../words.js';
import { findingsPanel } from './findings.js';
import { focusCard, valueCard } from './value-card.js';

const SCALE_SOURCES: Record<Drawing['scale']['from'], string> = {
  dimensions: 'Found from the dimensions.',
  'title-block': 'Read from the title block.',
  dpi: 'Taken from the resolution of the scan, as if drawn full size.',
  assumed: 'Assumed: nothing on the sheet gives it.',
  cad: 'As in the CAD file.',
  reviewer: 'Set by a reviewer.',
};

/** Every value beside its crop, in a fixed order, for proof-reading from top to bottom. */
function valuesPanel({ result }: SheetView): Child {
  const goTo = (index: number): unknown => focusCard(byId('panel').children[index]) || canvas.focus();
  const cards = result?.dimensions.map((dimension, index) => {
    const stayed = (): boolean => state.sheet?.result?.dimensions[index]?.id === dimension.id;
    const card = valueCard(dimension, 'small', () => goTo(stayed() ? index + 1 : index));
    card.querySelector('input')?.addEventListener('focus', () => zoomToItems([dimension.id]));
    return card;
  });
  return cards?.length ? cards : h('p', 'lead quiet', 'This sheet has no dimensions.');
}

function scaleField({ scale, units }: Drawing): HTMLElement {
  const ratio = scale.paperMmPerUnit / MM_PER_UNIT[units];
  const input = h('input', { value: ratioText(ratio), size: 7, ariaLabel: 'Scale on paper' });
  const onsubmit = (event: Event): void => {
    event.preventDefault();
    const wanted = input.value === ratioText(ratio) ? ratio : ratioOf(input.value);
    if (wanted) void edit({ type: 'scale', ids: [], factor: ratio / wanted });
    else complain('Write the scale like 1:2 or 5:1.');
  };
  const measuring = button('From a known length…', () => takeTool(TOOLS.scale));
  return h('form', { onsubmit, className: 'line wrap' }, input, h('button', {}, 'Set'), measuring);
}

function sheetPanel({ traced }: SheetView): Child {
  if (!traced) return h('p', 'lead quiet', 'This sheet has no drawing.');
  const unitButton = (units: Drawing['units'], label: string): HTMLElement =>
    button(label, () => edit({ type: 'units', ids: [], units }), { ariaPressed: String(traced.units === units) });
  const fields = Object.entries({ file: traced.source.name, ...traced.titleBlock });
  return h(
    'div',
    'stack',
    h('h2', {}, 'Units'),
    h('div', 'joined', unitButton('mm', 'Millimetres'), unitButton('in', 'Inches')),
    h('h2', {}, 'Scale on paper'),
    scaleField(traced),
    h('div', 'quiet', SCALE_SOURCES[traced.scale.from]),
    h('h2', {}, 'Title block'),
    h(
      'dl',
      {},
      fields.map(([field, value]) => [h('dt', 'quiet', spoken(field)), h('dd', {}, value)]),
    ),
  );
}

function historyPanel({ history }: SheetView): Child {
  const rows = history.map(({ label, outcome }, step) =>
    h(
      'li',
      `line step ${outcome}`,
      h('span', 'quiet', `${step + 1}`),
      h('span', 'grow', label),
      outcome === 'stale' && button('No longer fits: withdraw', () => edit({ type: 'withdraw', ids: [], step })),
    ),
  );
  return rows.length ? h('ol', {}, rows.reverse()) : h('p', 'lead quiet', 'Nothing has been corrected yet.');
}

const PANELS: Record<State['tab'], { content(sheet: SheetView): Child; count(sheet: SheetView): number | undefined }> =
  {
    Findings: { content: findingsPanel, count: ({ findings }) => findings.length },
    Values: { content: valuesPanel, count: ({ result }) => result?.dimensions.length },
    Sheet: { content: sheetPanel, count: () => undefined },
    History: { content: historyPanel, count: ({ history }) => history.length },
  };

export function showSidePanel(): void {
  watch(['sheet', 'tab', 'finding'], () => {
    const { sheet } = state;
    const tabs = (Object.keys(PANELS) as State['tab'][]).map((tab) => {
      const count = sheet && PANELS[tab].count(sheet);
      const label = [tab, count ? h('span', 'quiet', ` ${count}`) : undefined];
      return button(label, () => update({ tab }), { ariaPressed: String(tab === state.tab) });
    });
    fill('tabs', tabs);
    fill('panel', sheet && PANELS[state.tab].content(sheet));
  });
}
