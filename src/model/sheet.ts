import type { Drawing } from './drawing.js';
import type { GraphedDrawing } from './graph/graph.js';
import type { Bitmap, Scan } from './image.js';
import type { Tracing } from './tracing.js';

/** One page of an input file, not yet decoded. */
export interface Source {
  /** The file name without its folder. It serves messages only. */
  name: string;
  bytes: Uint8Array;
  /** From 1; given only when the file has several. */
  page?: number;
}

/** A file to be written beside the others, named `<name><suffix>`. */
export interface OutputFile {
  suffix: string;
  content: string | Uint8Array;
}

/** What stages hand to each other, by kind. */
export interface SheetData {
  source: Source;
  scan: Scan;
  bitmap: Bitmap;
  tracing: Tracing;
  /** Read from a CAD file: not yet sorted into layers and views. */
  cad: Drawing;
  /** Classified, with its geometry as drawn; or saved by an earlier run. */
  drawing: Drawing;
  graph: GraphedDrawing;
  aligned: Drawing;
  exported: { drawing: Drawing; files: OutputFile[] };
}

export const SHEET_KINDS = [
  'source',
  'scan',
  'bitmap',
  'tracing',
  'cad',
  'drawing',
  'graph',
  'aligned',
  'exported',
] as const;

export type SheetKind = (typeof SHEET_KINDS)[number];
export type Sheet<K extends SheetKind = SheetKind> = { [P in K]: { kind: P; data: SheetData[P] } }[K];
