import { readFile } from 'node:fs/promises';
import { basename } from 'node:path';
import type { Drawing } from '../model/drawing.js';
import { unreadable } from '../model/errors.js';
import type { Report } from '../model/report.js';
import type { OutputFile, Sheet } from '../model/sheet.js';
import { buildChain } from './chain.js';
import { type ConfigFile, parseConfig, readConfig } from './config.js';
import { processSheet } from './result.js';
import type { Progress } from './run.js';

/** A file's path or its content: a scan, DXF, DWG, IGES, a saved drawing or a checkpoint. */
export type Input = string | Uint8Array;

export interface Options {
  /** A config, or the path of one. Without it the defaults hold. */
  config?: ConfigFile | string;
  /** What to call a buffer in messages and in the report. */
  name?: string;
  /** From 1. The first page, unless told. */
  page?: number;
  /** Heeded between stages. The call then rejects with the signal's reason. */
  signal?: AbortSignal;
  onProgress?(progress: Progress): void;
}

/** Numbers, or formulas over other dimensions, by dimension id. */
export type Values = Record<string, number | string>;

export interface ConvertOptions extends Options {
  values?: Values;
  /** The name of the last stage to run. The `.checkpoint` among the files is an input from which the chain goes on. */
  stopAfter?: string;
}

export interface Result {
  report: Report;
  /** Missing only when the chain stopped while the sheet was still a picture. */
  drawing?: Drawing;
  /** What the command would write, by suffix. */
  files: OutputFile[];
}

async function sheetOf(input: Input, { name, page }: Options): Promise<Sheet> {
  if (typeof input !== 'string') return { kind: 'source', data: { name: name ?? 'input', bytes: input, page } };
  const bytes = await readFile(input).catch((cause: unknown) => Promise.reject(unreadable(input, cause)));
  return { kind: 'source', data: { name: name ?? basename(input), bytes, page } };
}

async function run(task: 'convert' | 'check', input: Input | Drawing, options: ConvertOptions): Promise<Result> {
  const { config = {}, values, stopAfter, signal, onProgress } = options;
  signal?.throwIfAborted();
  const chain = await buildChain(typeof config === 'string' ? await readConfig(config) : parseConfig(config));
  const isFile = typeof input === 'string' || input instanceof Uint8Array;
  const sheet: Sheet = isFile ? await sheetOf(input, options) : { kind: 'drawing', data: structuredClone(input) };
  const formulas = values && Object.fromEntries(Object.entries(values).map(([id, value]) => [id, String(value)]));
  const { report, drawing, files } = await processSheet(chain, sheet, {
    task,
    values: formulas,
    stopAfter,
    signal,
    onProgress,
  });
  return { report, drawing, files };
}

/** Runs the pipeline on one sheet, in this process. Writes nothing. */
export const convert = (input: Input, options: ConvertOptions = {}): Promise<Result> => run('convert', input, options);

/** Judges the dimensioning, and changes no geometry. */
export const check = (input: Input | Drawing, options: Options = {}): Promise<Result> => run('check', input, options);

/** Rebuilds a drawing with new values. The given drawing stays as it is. */
export const align = (drawing: Drawing, values: Values, options: Options = {}): Promise<Result> =>
  run('convert', drawing, { ...options, values });
