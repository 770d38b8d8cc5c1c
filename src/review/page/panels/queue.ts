import { groupBy } from '../../../geometry/statistics.js';
import { counted } from '../../../model/counted.js';
import type { QueueRow } from '../../protocol.js';
import { address } from '../api.js';
import { button, byId, fill, h, select } from '../dom.js';
import { type Filter, QUEUE_STAGES } from '../filter.js';
import { listedRows, loadQueue, openSheet, setFilter } from '../session.js';
import { complain, state, watch } from '../state.js';
import { spoken } from '../words.js';

const ROW_PX = 66;
const SPARE_ROWS = 3;

const STANDINGS = {
  ok: '✓ ok',
  faithful: '✓ faithful',
  review: '? review',
  failed: '✕ failed',
  approved: '✓ approved',
  rejected: '✕ rejected',
};

export const standingOf = ({ status, faithful }: QueueRow): keyof typeof STANDINGS =>
  status === 'review' && faithful ? 'faithful' : status;

export const statusTag = (standing: keyof typeof STANDINGS): HTMLElement =>
  h('span', `tag ${standing}`, STANDINGS[standing]);

export const searchField = h('input', { type: 'search', placeholder: 'Search  /', ariaLabel: 'Search the queue' });

function rowButton(row: QueueRow): HTMLElement {
  const { name, status, verdict, title, reason, faults, doubts, ofOriginal, codes, gravest, stamp } = row;
  const src = address('thumbnail', name, { stamp });
  const thumbnail =
    status === 'failed' ? h('span', 'thumbnail none', '✕') : h('img', { src, alt: '', className: 'thumbnail' });
  const counts =
    status !== 'failed' &&
    (faults + doubts > 0 ? `${faults + doubts} to check` : ofOriginal > 0 && `${ofOriginal} on the original`);
  const words = [
    h('b', 'clipped', name),
    h('span', 'line', statusTag(verdict ?? standingOf(row)), h('span', 'quiet clipped', counts)),
    h('span', 'quiet clipped', reason ?? (codes.map(spoken).join(', ') || title)),
  ];
  const hint = [name, title, gravest].filter(Boolean).join('\n');
  return button([thumbnail, h('span', 'words', words)], () => openSheet(name), { className: 'row', title: hint });
}

/** Only the rows in sight exist, so the length of the queue costs nothing. */
function rowList(): { setRows(rows: QueueRow[]): void; reveal(): void } {
  const [frame, track] = [byId('rows'), h('div', 'track')];
  const made = new WeakMap<QueueRow, HTMLElement>();
  let rows: QueueRow[] = [];
  const render = (): void => {
    const first = Math.max(0, Math.floor(frame.scrollTop / ROW_PX) - SPARE_ROWS);
    const inSight = rows.slice(first, first + Math.ceil(frame.clientHeight / ROW_PX) + 2 * SPARE_ROWS);
    const elements = inSight.map((row, index) => {
      const element = made.get(row) ?? rowButton(row);
      made.set(row, element);
      element.ariaCurrent = String(row.name === state.name);
      Object.assign(element.style, { top: `${(first + index) * ROW_PX}px`, height: `${ROW_PX}px` });
      return element;
    });
    track.replaceChildren(...elements, rows.length ? '' : h('p', 'lead quiet', 'No sheet fits this filter.'));
  };
  frame.append(track);
  frame.onscroll = render;
  new ResizeObserver(render).observe(frame);
  return {
    setRows(listed: QueueRow[]): void {
      rows = listed;
      track.style.height = `${rows.length * ROW_PX}px`;
      render();
    },
    reveal(): void {
      const top = rows.findIndex(({ name }) => name === state.name) * ROW_PX;
      if (top >= 0) frame.scrollTop = Math.min(top, Math.max(frame.scrollTop, top + 2 * ROW_PX - frame.clientHeight));
      render();
    },
  };
}

function choices(): HTMLElement[] {
  const [{ rows }, { stage, code }] = [state.queue, state.filter];
  const stages = Object.entries(QUEUE_STAGES).map(([name, fits]): [string, string] => [
    name,
    `${name} (${rows.filter(fits).length})`,
  ]);
  const byCode = groupBy(
    rows.filter(QUEUE_STAGES[stage]).flatMap((row) => row.codes),
    (each) => each,
  );
  if (code && !byCode.has(code)) byCode.set(code, []);
  const codes = [...byCode].map(([each, { length }]): [string, string] => [each, `${spoken(each)} (${length})`]);
  return [
    select('Status', stages, stage, (chosen) => setFilter({ stage: chosen as Filter['stage'] })),
    select('Finding', [['', 'Any finding'], ...codes.sort()], code, (chosen) => setFilter({ code: chosen })),
  ];
}

function progress(): HTMLElement[] {
  const { rows } = state.queue;
  const left = rows.filter(QUEUE_STAGES['To do']).length;
  return [
    h('span', 'grow quiet', `${left.toLocaleString('en')} to do, of ${counted(rows.length, 'sheet')}`),
    button('Refresh', () => loadQueue().catch(complain), { title: 'Read the folder again' }),
  ];
}

export function showQueue(): void {
  const [list, menus] = [rowList(), h('div', 'line')];
  searchField.oninput = (): void => setFilter({ search: searchField.value });
  searchField.onkeydown = (event): void => {
    const first = event.key === 'Enter' && listedRows()[0];
    if (!first) return;
    searchField.blur();
    void openSheet(first.name);
  };
  const hide = h('input', { type: 'checkbox', onchange: () => setFilter({ hideFaithful: hide.checked }) });
  fill('filters', searchField, menus, h('label', 'line quiet', hide, 'Hide faithful sheets'));
  watch(['queue', 'filter'], () => {
    menus.replaceChildren(...choices());
    list.setRows(listedRows());
    fill('progress', progress());
  });
  watch(['name'], list.reveal);
}
