import type { Raster } from '../model/image.js';
import type { TextBox } from '../model/tracing.js';

export interface LineText {
  text: string;
  /** The mean over its characters, from 0 to 1. */
  confidence: number;
}

/** Reads one line of prose. `line` runs from its first letter to its last, and is as high as its capitals. */
export interface Engine {
  /** With `chinese`, the line is expected to hold Chinese characters. */
  read(grey: Raster, line: TextBox, chinese?: boolean): Promise<LineText>;
  close(): Promise<void>;
}

export interface EngineSettings {
  engine: 'ppocr' | 'tesseract';
  languages: string[];
  langPath?: string;
}
