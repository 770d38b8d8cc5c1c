import type { Point } from '../geometry/point.js';
import type { Shape } from '../geometry/shape.js';
import type { Matrix } from '../geometry/transform.js';
import type { Edit, Verdict } from '../model/corrections/edit.js';
import type { Replay } from '../model/corrections/index.js';
import type { Settings } from '../model/corrections/settings.js';
import type { Drawing } from '../model/drawing.js';
import type { Finding } from '../model/finding.js';
import type { Report } from '../model/report.js';

/** What the page and the server say to each other. They ship together, so none of this is public. */

/** The side of a tile of the scan, in pixels. Each level halves the one before; level 0 is the scan itself. */
export const TILE_PX = 1024;

/** The status of an answer that says that a sheet's input has moved or changed. */
export const SCAN_IS_GONE = 410;

export interface QueueRow {
  name: string;
  status: Report['status'];
  faithful: boolean;
  verdict?: Verdict;
  reason?: string;
  /** Number and title, from the title block. */
  title: string;
  /** Both count findings about the conversion. */
  faults: number;
  doubts: number;
  /** Findings about the original that are still open. */
  ofOriginal: number;
  codes: string[];
  /** The message of the gravest finding. */
  gravest: string;
  /** Changes whenever the sheet does, and so keeps a browser from showing an old thumbnail. */
  stamp: string;
}

export interface Queue {
  folder: string;
  /** Worst first: failed, then not faithful, then faithful. */
  rows: QueueRow[];
}

/** The part that was built from the sheet as it now is. */
export interface SolidInfo {
  verified: boolean;
  /** In the drawing's unit. */
  volume: number;
  faces: number;
  /** A digest of the STL. */
  mesh: string;
}

export interface SheetView {
  row: QueueRow;
  /** A change is accepted only together with the revision that it was made on. */
  revision: string;
  findings: Finding[];
  /** Both are missing for a sheet that failed. `traced` is corrected but not aligned, so it lies on the scan's ink. */
  traced?: Drawing;
  result?: Drawing;
  solid?: SolidInfo;
  groups: Replay['groups'];
  settings: Settings;
  /** One entry for each step. */
  history: { label: string; joined?: boolean; outcome: Replay['outcomes'][number] }[];
  /** What redo would do. */
  redo?: string;
}

export interface ScanInfo {
  width: number;
  height: number;
  /** A digest of the input. */
  content: string;
}

/** The centre lines of all the ink. */
export interface Strokes {
  shapes: Shape[];
  /** One for each shape. */
  widths: number[];
  toScan: Matrix;
}

export interface StagePicture {
  file: string;
  stage: string;
  width: number;
  height: number;
  toScan?: Matrix;
  legend: { colour: string; label: string }[];
}

/** In the coordinates of the result. */
export interface Drag {
  entity: string;
  from: Point;
  to: Point;
}

export type Action =
  | { do: 'edit'; edit: Edit }
  /** All worked out on the sheet as it is, and undone as one. */
  | { do: 'edits'; edits: Edit[]; label: string }
  | { do: 'drag'; drag: Drag }
  | { do: 'undo' }
  | { do: 'redo' };

/** The shapes that a drag would change, by entity. */
export type DragPreview = Record<string, Shape>;
