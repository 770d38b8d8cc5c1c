import type { Box } from '../../geometry/box.js';
import type { Point } from '../../geometry/point.js';
import type { Drawing } from '../../model/drawing.js';
import { messageOf } from '../../model/errors.js';
import type { DragPreview, Queue, SheetView, StagePicture } from '../protocol.js';
import type { ScanTiles } from './canvas/scan-tiles.js';
import type { Snap } from './editor/snap.js';
import type { Tool } from './editor/tools.js';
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
  notice?: { text: string; tone: 'plain' | 'waiting' | 'bad' };
  tab: 'Findings' | 'Values' | 'Sheet' | 'History';
  /** The index of the finding in hand. */
  finding: number;
  selection: string[];
  /** What the row under the pointer is about. */
  pointedAt: string[];
  /** Layers, and `scan`. */
  hidden: ReadonlySet<string>;
  /** Shows the geometry as traced instead of as aligned. */
  traced: boolean;
  /** While a key is held, only the scan shows. */
  peeking: boolean;
  pictures?: StagePicture[];
  picture?: StagePicture & { image: ImageBitmap };
  tool?: Tool;
  /** The points that the tool has been given. */
  picks: Point[];
  /** The dimension that the tool re-attaches. */
  attaching?: string;
  cursor?: Snap;
  band?: Box;
  dragged?: DragPreview;
}

export const state: State = {
  queue: { folder: '', rows: [] },
  filter: { stage: 'To do', code: '', search: '' },
  saving: 0,
  tab: 'Findings',
  finding: 0,
  selection: [],
  pointedAt: [],
  hidden: new Set(),
  traced: false,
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
export const showsTraced = (): boolean => state.traced || state.tool !== undefined;
export const shownDrawing = (): Drawing | undefined => (showsTraced() ? state.sheet?.traced : state.sheet?.result);
