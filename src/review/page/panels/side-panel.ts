import { isOpen } from '../../../model/finding.js';
import type { SheetView } from '../../protocol.js';
import { canvas } from '../canvas/camera.js';
import { zoomToItems } from '../canvas/framing.js';
import { button, byId, type Child, fill, h } from '../dom.js';
import { edit } from '../session.js';
import { type State, state, update, watch } from '../state.js';
import { findingsPanel } from './findings.js';
import { sheetPanel } from './sheet-panel.js';
import { focusCard, valueCard } from './value-card.js';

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

/** One row for each action, and one for each step of an action that no longer fits. */
function historyPanel({ history }: SheetView): Child {
  const rows = history.map(
    ({ label, outcome, joined }, step) =>
      (!joined || outcome === 'stale') &&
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
    Findings: { content: findingsPanel, count: ({ findings }) => findings.filter(isOpen).length },
    Values: { content: valuesPanel, count: ({ result }) => result?.dimensions.length },
    Sheet: { content: sheetPanel, count: () => undefined },
    History: { content: historyPanel, count: ({ history }) => history.filter(({ joined }) => !joined).length },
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
  // The ink gives more offers. A field that is being typed into is left alone.
  watch(['strokes', 'scan'], () => {
    const typing = byId('panel').contains(document.activeElement);
    if (state.tab === 'Findings' && state.sheet && !typing) fill('panel', findingsPanel());
  });
  watch(
    ['scan', 'retouching', 'marking'],
    () => state.tab === 'Sheet' && state.sheet && fill('panel', sheetPanel(state.sheet)),
  );
}
