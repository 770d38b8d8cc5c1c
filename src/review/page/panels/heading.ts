import { address } from '../api.js';
import { showKeys } from '../commands.js';
import { button, byId, type Child, fill, h } from '../dom.js';
import { change } from '../session.js';
import { complain, state, update, watch } from '../state.js';
import { approve, reject } from '../verdict.js';
import { offerPrint } from './print.js';
import { standingOf, statusTag } from './queue.js';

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

function progress(): Child {
  const { sheet, saving, offline, refused, unentered } = state;
  if (offline) return h('b', 'warning', saving ? 'Not stored: waiting for the server' : 'The server is gone');
  if (saving) return 'Saving…';
  if (unentered) return h('b', 'loose', 'Typed, not entered');
  if (refused) return h('b', 'warning', 'Last step not made');
  return Boolean(sheet?.history.length) && 'Saved';
}

function heading(): Child {
  const { name, sheet } = state;
  const last = sheet?.history.findLast(({ joined }) => !joined)?.label;
  return [
    h('h1', { className: 'clipped', title: name ?? '' }, name ?? 'truedraft review'),
    sheet && [statusTag(standingOf(sheet.row)), sheet.row.verdict && statusTag(sheet.row.verdict)],
    h('span', 'grow quiet clipped', sheet?.row.reason ?? sheet?.row.title),
    h('span', { className: 'quiet', id: 'saving', role: 'status' }, progress()),
    h(
      'div',
      'joined',
      button('Undo', () => change({ do: 'undo' }), { disabled: !last, title: `${last ?? ''} (Ctrl+Z)` }),
      button('Redo', () => change({ do: 'redo' }), { disabled: !sheet?.redo, title: `${sheet?.redo ?? ''} (Ctrl+Y)` }),
    ),
    sheet?.result && h('div', 'joined', downloads(sheet.row.name), button('Print…', offerPrint)),
    button(['Reject ', h('kbd', {}, 'X')], () => reject().catch(complain), { disabled: !sheet }),
    button(['Approve ', h('kbd', {}, 'A')], () => approve().catch(complain), {
      disabled: !sheet?.traced,
      className: 'primary',
    }),
    button('Keys', showKeys, { title: '?' }),
  ];
}

export function showHeading(): void {
  watch(['name', 'sheet'], () => {
    document.title = [state.name, 'truedraft review'].filter(Boolean).join(' · ');
    fill('heading', heading());
  });
  watch(['saving', 'offline', 'refused', 'unentered'], () => fill('saving', progress()));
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
