import type { z } from 'zod';
import type { Raster } from '../model/image.js';
import type { Sheet, SheetKind } from '../model/sheet.js';

/** What a stage shows for QA staff. The pipeline renders it, adds the legend and numbers the file. */
export interface DebugPicture {
  /** The grey image under the overlay, and the size of the picture. Without it, the loaded scan is used. */
  background?: { raster: Raster; toScan?: number[] };
  /** Only for a picture that has no scan behind it. */
  size?: { width: number; height: number };
  /** SVG elements, in the pixels of the background. */
  overlay: string;
  legend: { colour: string; label: string }[];
}

export interface StageContext {
  /** `check` judges the drawing and leaves its geometry alone. */
  task: 'convert' | 'check';
  /** New values by dimension id: numbers, or formulas over other dimensions. */
  values?: Record<string, string>;
  signal?: AbortSignal;
  /** Given when pictures are wanted: a stage of several steps may show each. */
  showStep?(step: string, picture: DebugPicture): void;
}

/** A step of the pipeline. A sheet of a kind that it does not take passes it by, as a CAD file passes binarise. */
export interface Stage<In extends SheetKind = SheetKind, Out extends SheetKind = SheetKind, Options = unknown> {
  name: string;
  takes: readonly In[];
  gives: readonly Out[];
  /** A strict object in which every option has a default and a description. */
  options: z.ZodType<Options>;
  run(input: Sheet<In>, options: Options, context: StageContext): Sheet<Out> | Promise<Sheet<Out>>;
  picture?(output: Sheet<Out>, input: Sheet<In>): DebugPicture | undefined;
}
