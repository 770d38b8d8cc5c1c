import type { Edit } from '../../model/corrections/edit.js';
import { type Action, type QueueRow, SCAN_IS_GONE, type SheetView } from '../protocol.js';
import { api, Failure } from './api.js';
import { ScanTiles } from './canvas/scan-tiles.js';
import { type Filter, filtered } from './filter.js';
import { stillInHand } from './in-hand.js';
import { complain, state, tell, update } from './state.js';
import { enterAll } from './unentered.js';

/** A sheet that is only passed on the way to another is not worth preparing its neighbour for. */
const PREPARE_AFTER_MS = 600;
const RETRY_MS = 1000;
const LONGEST_LABEL = 200;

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
  const finding = stillInHand(state.finding, state.sheet?.findings ?? [], findings);
  update({
    sheet,
    selection,
    finding,
    pointedAt: [],
    previewed: undefined,
    dragged: undefined,
    pictures: undefined,
    picture: undefined,
  });
}

const hasScan = ({ traced }: SheetView): boolean => !traced || traced.toScan !== undefined;

export function neighbour(by: number, suits: (row: QueueRow) => boolean = () => true): QueueRow | undefined {
  const rows = by > 0 ? listedRows() : listedRows().reverse();
  return rows.slice(rows.findIndex(({ name }) => name === state.name) + 1).find(suits);
}

/** Has the server decode the next sheet while this one is being looked at. Its errors can wait until it is opened. */
async function prepareNext(current: string): Promise<void> {
  const next = state.name === current && neighbour(1);
  const sheet = next && (await api.sheet(next.name).catch(() => undefined));
  if (sheet && hasScan(sheet)) await api.scan(sheet.row.name).catch(() => undefined);
}

export async function loadScan(name: string): Promise<void> {
  traceAsked = undefined;
  try {
    const info = await api.scan(name);
    if (state.name === name) update({ scan: new ScanTiles(name, info), scanGone: undefined });
  } catch (error) {
    if (state.name !== name) return;
    if (error instanceof Failure && error.status === SCAN_IS_GONE) update({ scanGone: error.message });
    // A failed sheet's finding says why it cannot be shown.
    else if (state.sheet?.row.status !== 'failed') complain(error);
  }
}

/** What has been typed on the sheet before is saved first. If it cannot be, that sheet stays. */
export async function openSheet(name: string): Promise<void> {
  if (state.unentered && !(await enterAll())) return;
  if (state.notice?.tone === 'bad') update({ notice: undefined });
  const blank = { sheet: undefined, scan: undefined, pictures: undefined, picture: undefined, dragged: undefined };
  const unasked = {
    scanGone: undefined,
    strokes: undefined,
    retouching: undefined,
    marking: undefined,
    refused: false,
  };
  traceAsked = undefined;
  update({ ...blank, ...unasked, name, finding: 0, selection: [], tool: undefined, picks: [], attaching: undefined });
  history.replaceState(null, '', `#${new URLSearchParams({ sheet: name })}`);
  try {
    const sheet = await api.sheet(name);
    show(sheet);
    if (state.name === name && hasScan(sheet)) await loadScan(name);
  } catch (error) {
    if (state.name === name) complain(error);
  }
  setTimeout(() => prepareNext(name), PREPARE_AFTER_MS);
}

export function stepSheet(by: 1 | -1): void {
  const row = neighbour(by);
  if (row) void openSheet(row.name);
  else tell(`This is the ${by > 0 ? 'last' : 'first'} sheet of the list.`);
}

/** A change waits here for a server that is gone. Its revision keeps it from being made twice. */
async function deliver(name: string, revision: string, action: Action): Promise<SheetView> {
  for (;;) {
    try {
      return await api.change(name, revision, action);
    } catch (error) {
      if (!(error instanceof Failure) || error.status !== 0) throw error;
      await new Promise((done) => setTimeout(done, RETRY_MS));
    }
  }
}

async function send(name: string, revision: string, action: Action): Promise<SheetView | undefined> {
  try {
    const sheet = await deliver(name, revision, action);
    touched.add(name);
    update({ refused: false });
    if (state.notice?.tone === 'bad') update({ notice: undefined });
    show(sheet);
    return sheet;
  } catch (error) {
    if (error instanceof Failure && error.status === 409) await api.sheet(name).then(show, complain);
    update({ dragged: undefined, refused: true });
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

/** Several edits as one action. They were worked out on what is shown, so they wait for no earlier change. */
export async function editAll(label: string, edits: Edit[]): Promise<boolean> {
  if (state.saving) tell('The last change is still being saved.');
  return !state.saving && edits.length > 0 && change({ do: 'edits', edits, label: label.slice(0, LONGEST_LABEL) });
}

/** Waits for the changes on their way, and resolves to whether the last of them was made. */
export const settled = async (): Promise<boolean> => !state.saving || (await lastChange) !== undefined;

let traceAsked: string | undefined;

/** Fetches the centre lines of the scan's ink. That takes seconds, so it is done only for a sheet that needs them. */
export function loadStrokes(): void {
  const { name, sheet } = state;
  const wanted = JSON.stringify([name, sheet?.settings]);
  if (!name || !sheet?.traced?.toScan || traceAsked === wanted) return;
  traceAsked = wanted;
  update({ strokes: undefined });
  api.strokes(name).then(
    (strokes) => traceAsked === wanted && update({ strokes }),
    (error: unknown) => traceAsked === wanted && state.tool?.needsInk && complain(error),
  );
}

/** Notices what another tab or a new conversion has done, and whether the server is still there. */
export async function catchUp(): Promise<void> {
  const { sheet } = state;
  if (!sheet || state.saving) return;
  const revision = await api.revision(sheet.row.name);
  if (revision === sheet.revision || state.sheet !== sheet || state.saving) return;
  // Ids may have changed, so what has been typed meets the old revision, and is refused with the reason.
  if (state.unentered || state.tool || state.retouching) return;
  await openSheet(sheet.row.name);
  tell('This sheet was changed elsewhere, and is shown as it is now.');
}
