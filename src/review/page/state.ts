import type { Box } from '../../geometry/box.js';
import type { Point } from '../../geometry/point.js';
import type { Settings } from '../../model/corrections/settings.js';
import type { Drawing } from '../../model/drawing.js';
import { messageOf } from '../../model/errors.js';
import { sightOf } from '../../model/graph/accuracy.js';
import type { DragPreview, Queue, SheetView, StagePicture, Strokes } from '../protocol.js';
import type { ScanTiles } from './canvas/scan-tiles.js';
import type { Snap } from './editor/snap.js';
import type { Preview, Tool } from './editor/tool.js';
import type { Filter } from './filter.js';

export interface State {
  queue: Queue;
  filter: Filter;
  /** The sheet that was asked for last. `sheet` is missing until it has arrived. */
  name?: string;
  sheet?: SheetView;
  scan?: ScanTiles;
  /** How many changes are on their way to the server. */
  saving: number;
  /** The server did not answer when it was last asked. */
  offline: boolean;
  /** The last change was turned down. */
  refused: boolean;
  /** How many fields hold a text that has been typed but not entered. */
  unentered: number;
  /** Why the scan cannot be shown, when it has moved or changed. */
  scanGone?: string;
  /** The centre lines of the scan's ink, once they have been asked for. */
  strokes?: Strokes;
  /** Settings that are being chosen. Meanwhile only the scan shows, as they would have it. */
  retouching?: Settings;
  /** What a box that is dragged on the scan is for, while settings are being chosen. */
  marking?: 'crop' | 'erase';
  notice?: { text: string; tone: 'plain' | 'waiting' | 'bad' };
  tab: 'Findings' | 'Values' | 'Sheet' | 'History';
  /** The index of the finding in hand. */
  finding: number;
  selection: string[];
  /** What the row under the pointer is about. */
  pointedAt: string[];
  /** Layers, and `scan`. */
  hidden: ReadonlySet<string>;
  /** The aligned result, the geometry before alignment, or the result held against the scan. */
  showing: 'result' | 'traced' | 'proof';
  /** While a key is held, only the scan shows. */
  peeking: boolean;
  pictures?: StagePicture[];
  picture?: StagePicture & { image: ImageBitmap };
  tool?: Tool;
  /** The points that the tool has been given. */
  picks: Point[];
  /** The dimension that the tool re-attaches. */
  attaching?: string;
  /** What has been typed for the tool: its value, or a length in place of the next point. */
  typed?: string;
  /** What the offer under the pointer would draw and take away. */
  previewed?: Preview;
  cursor?: Snap;
  band?: Box;
  dragged?: DragPreview;
}

export const state: State = {
  queue: { folder: '', rows: [] },
  filter: { stage: 'To do', code: '', search: '', hideFaithful: false },
  saving: 0,
  offline: false,
  refused: false,
  unentered: 0,
  tab: 'Findings',
  finding: 0,
  selection: [],
  pointedAt: [],
  hidden: new Set(),
  showing: 'result',
  peeking: false,
  picks: [],
};

const watchers: { keys: (keyof State)[]; render: () => void }[] = [];

/** Renders now, and again whenever one of these parts of the state is replaced. */
export function watch(keys: (keyof State)[], render: () => void): void {
  watchers.push({ keys, render });
  render();
}

export function update(patch: Partial<State>): void {
  const changed = (Object.keys(patch) as (keyof State)[]).filter((key) => patch[key] !== state[key]);
  Object.assign(state, patch);
  for (const { keys, render } of watchers) if (keys.some((key) => changed.includes(key))) render();
}

export const tell = (text: string): void => update({ notice: { text, tone: 'plain' } });
export const complain = (error: unknown): void => update({ notice: { text: messageOf(error), tone: 'bad' } });

/** Lights up these items while the pointer is over an element. */
export const pointingAt = (ids: string[]): Pick<HTMLElement, 'onpointerenter' | 'onpointerleave'> => ({
  onpointerenter: () => update({ pointedAt: ids }),
  onpointerleave: () => update({ pointedAt: [] }),
});

/** Tools work on the geometry as traced, because that is what lies on the scan's ink. */
export const showsTraced = (): boolean => state.showing === 'traced' || state.tool !== undefined;

const editable = new WeakMap<Drawing, Drawing>();

/** The drawing that tools and offers work on. Their tolerance is what looks like one place, not the solver's. */
export function editedDrawing(): Drawing | undefined {
  const traced = state.sheet?.traced;
  if (traced && !editable.has(traced)) editable.set(traced, { ...traced, tolerance: sightOf(traced) });
  return traced && editable.get(traced);
}

export const shownDrawing = (): Drawing | undefined => (showsTraced() ? state.sheet?.traced : state.sheet?.result);
