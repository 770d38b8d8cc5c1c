import { address } from '../api.js';
import { showKeys } from '../commands.js';
import { button, byId, type Child, fill, h } from '../dom.js';
import { change, judge } from '../session.js';
import { state, update, watch } from '../state.js';
import { offerPrint } from './print.js';
import { statusTag } from './queue.js';

const NOTICE_MS = 4000;

function downloads(name: string): Child {
  return ['dxf', 'svg'].map((format) =>
    h(
      'a',
      { href: address(format, name), download: '', className: 'button', title: 'Download' },
      `↓ ${format.toUpperCase()}`,
    ),
  );
}

function heading(): Child {
  const { name, sheet, saving } = state;
  const last = sheet?.history.at(-1)?.label;
  const progress = saving ? 'Saving…' : last && 'Saved';
  return [
    h('h1', { className: 'clipped', title: name ?? '' }, name ?? 'truedraft review'),
    sheet && [statusTag(sheet.row.status), sheet.row.verdict && statusTag(sheet.row.verdict)],
    h('span', 'grow quiet clipped', sheet?.row.title),
    h('span', { className: 'quiet', id: 'saving' }, progress),
    h(
      'div',
      'joined',
      button('Undo', () => change({ do: 'undo' }), { disabled: !last, title: `${last ?? ''} (Ctrl+Z)` }),
      button('Redo', () => change({ do: 'redo' }), { disabled: !sheet?.redo, title: `${sheet?.redo ?? ''} (Ctrl+Y)` }),
    ),
    sheet?.result && h('div', 'joined', downloads(sheet.row.name), button('Print…', offerPrint)),
    button(['Reject ', h('kbd', {}, 'X')], () => judge('rejected'), { disabled: !sheet }),
    button(['Approve ', h('kbd', {}, 'A')], () => judge('approved'), {
      disabled: !sheet?.traced,
      className: 'primary',
    }),
    button('Keys', showKeys, { title: '?' }),
  ];
}

export function showHeading(): void {
  watch(['name', 'sheet', 'saving'], () => {
    document.title = [state.name, 'truedraft review'].filter(Boolean).join(' · ');
    fill('heading', heading());
  });
  let timer = 0;
  watch(['notice'], () => {
    const { notice } = state;
    const dismiss = (): void => update({ notice: undefined });
    byId('notice').className = notice?.tone ?? '';
    fill('notice', notice && [notice.text, button('✕', dismiss, { className: 'bare', ariaLabel: 'Dismiss' })]);
    clearTimeout(timer);
    if (notice?.tone === 'plain') timer = setTimeout(dismiss, NOTICE_MS);
  });
}
