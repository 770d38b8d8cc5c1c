import type { Edit, Verdict } from '../../model/corrections/edit.js';
import type { Action, QueueRow, SheetView } from '../protocol.js';
import { api, Failure } from './api.js';
import { ScanTiles } from './canvas/scan-tiles.js';
import { type Filter, filtered } from './filter.js';
import { complain, state, tell, update } from './state.js';

/** A sheet that is only passed on the way to another is not worth preparing its neighbour for. */
const PREPARE_AFTER_MS = 600;

const touched = new Set<string>();
let lastChange: Promise<SheetView | undefined> | undefined;

export const listedRows = (): QueueRow[] => filtered(state.queue.rows, state.filter, touched);

export function setFilter(patch: Partial<Filter>): void {
  touched.clear();
  update({ filter: { ...state.filter, ...patch } });
}

export async function loadQueue(): Promise<void> {
  const queue = await api.queue();
  touched.clear();
  update({ queue });
}

function show(sheet: SheetView): void {
  const { row, traced, findings } = sheet;
  const rows = state.queue.rows.map((other) => (other.name === row.name ? row : other));
  update({ queue: { ...state.queue, rows } });
  if (row.name !== state.name) return;
  const items = traced ? [...traced.entities, ...traced.dimensions, ...traced.notes, ...traced.hatches] : [];
  const present = new Set(items.map(({ id }) => id));
  const selection = state.selection.filter((id) => present.has(id));
  const finding = Math.max(0, Math.min(state.finding, findings.length - 1));
  update({ sheet, selection, finding, pointedAt: [], dragged: undefined, pictures: undefined, picture: undefined });
}

const hasScan = ({ traced }: SheetView): boolean => !traced || traced.toScan !== undefined;

function neighbour(by: number, suits: (row: QueueRow) => boolean = () => true): QueueRow | undefined {
  const rows = by > 0 ? listedRows() : listedRows().reverse();
  return rows.slice(rows.findIndex(({ name }) => name === state.name) + 1).find(suits);
}

/** Has the server decode the next sheet while this one is being looked at. Its errors can wait until it is opened. */
async function prepareNext(current: string): Promise<void> {
  const next = state.name === current && neighbour(1);
  const sheet = next && (await api.sheet(next.name).catch(() => undefined));
  if (sheet && hasScan(sheet)) await api.scan(sheet.row.name).catch(() => undefined);
}

export async function openSheet(name: string): Promise<void> {
  if (state.notice?.tone === 'bad') update({ notice: undefined });
  const blank = { sheet: undefined, scan: undefined, pictures: undefined, picture: undefined, dragged: undefined };
  update({ ...blank, name, finding: 0, selection: [], tool: undefined, picks: [], attaching: undefined });
  history.replaceState(null, '', `#${new URLSearchParams({ sheet: name })}`);
  try {
    const sheet = await api.sheet(name);
    show(sheet);
    const info = state.name === name && hasScan(sheet) && (await api.scan(name));
    if (info && state.name === name) update({ scan: new ScanTiles(name, info) });
  } catch (error) {
    // A failed sheet's finding says why it cannot be shown.
    if (state.name === name && state.sheet?.row.status !== 'failed') complain(error);
  }
  setTimeout(() => prepareNext(name), PREPARE_AFTER_MS);
}

export function stepSheet(by: 1 | -1): void {
  const row = neighbour(by);
  if (row) void openSheet(row.name);
  else tell(`This is the ${by > 0 ? 'last' : 'first'} sheet of the list.`);
}

async function send(name: string, revision: string, action: Action): Promise<SheetView | undefined> {
  try {
    const sheet = await api.change(name, revision, action);
    touched.add(name);
    if (state.notice?.tone === 'bad') update({ notice: undefined });
    show(sheet);
    return sheet;
  } catch (error) {
    if (error instanceof Failure && error.status === 409) await api.sheet(name).then(show, complain);
    update({ dragged: undefined });
    complain(error);
    return undefined;
  } finally {
    update({ saving: state.saving - 1 });
  }
}

/** Saves a change, and resolves to whether it was made. One made in haste builds on the one before it. */
export async function change(action: Action): Promise<boolean> {
  if (!state.sheet) return false;
  const { row, revision } = state.sheet;
  const before = state.saving ? lastChange : undefined;
  update({ saving: state.saving + 1 });
  const sent = Promise.resolve(before).then((earlier) =>
    send(row.name, earlier?.row.name === row.name ? earlier.revision : revision, action),
  );
  lastChange = sent;
  return (await sent) !== undefined;
}

export const edit = (made: Edit): Promise<boolean> => change({ do: 'edit', edit: made });

/** A verdict is on what is shown, so it is not taken while a change is still on its way. */
export async function judge(verdict: Verdict): Promise<void> {
  const { name, saving } = state;
  if (saving) return tell('The last change is still being saved.');
  if (!(await edit({ type: 'verdict', ids: [], verdict })) || state.name !== name) return;
  const next = neighbour(1, (row) => !row.verdict) ?? listedRows().find((row) => !row.verdict);
  const said = `${name} is ${verdict}.`;
  tell(next ? said : `${said} Every sheet of this list has a verdict.`);
  if (next) await openSheet(next.name);
}

/** Notices what another tab or a new conversion did while this tab was in the background. */
export async function catchUp(): Promise<void> {
  const { sheet } = state;
  if (!sheet || state.saving) return;
  const revision = await api.revision(sheet.row.name);
  if (revision === sheet.revision || state.sheet !== sheet || state.saving) return;
  await openSheet(sheet.row.name);
  tell('This sheet was changed elsewhere, and is shown as it is now.');
}
