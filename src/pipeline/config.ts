import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { z } from 'zod';
import { UsageError } from '../model/errors.js';
import { DEFAULT_STAGES } from './built-in.js';
import { PRESETS } from './presets.js';
import { readTextFile } from './text-file.js';
import { suggest, validate } from './validate.js';

const CONFIG_FILE = 'pipeline.config.json';
export const CONFIG_VERSION = 1;

const stepSchema = z.strictObject({
  use: z.string().min(1).describe('A built-in stage, a module path that starts with ./ or /, or a package.'),
  options: z.record(z.string(), z.unknown()).default({}),
});

export const limitsSchema = z.strictObject({
  seconds: z.number().positive().max(86_400).default(300).describe('A sheet that takes longer fails.'),
  memoryMb: z.number().int().min(128).default(4096).describe('A sheet whose worker grows larger fails.'),
});
export type Limits = z.infer<typeof limitsSchema>;

export const configFileSchema = z.strictObject({
  $schema: z.string().optional(),
  version: z
    .literal(CONFIG_VERSION, `this truedraft reads version ${CONFIG_VERSION} only`)
    .optional()
    .describe('The version of the config format.'),
  preset: z.string().optional().describe('Options for a kind of archive. Those stated under "stages" win.'),
  stages: z
    .array(z.preprocess((step) => (typeof step === 'string' ? { use: step } : step), stepSchema))
    .min(1)
    .prefault(DEFAULT_STAGES)
    .describe('The stages in order, each a name or an object with its options.'),
  limits: limitsSchema.prefault({}).describe('What one sheet of a batch may take.'),
});

/** A config as it is written. */
export interface ConfigFile {
  version?: typeof CONFIG_VERSION;
  preset?: string;
  stages?: (string | { use: string; options?: Record<string, unknown> })[];
  limits?: Partial<Limits>;
}

/** A config with its preset worked in. It is plain JSON, so that workers and the output folder can keep it. */
export interface Config {
  /** Names it in messages. */
  origin: string;
  /** Where its module paths and packages are looked up. */
  folder: string;
  stages: z.infer<typeof stepSchema>[];
  limits: Limits;
}

export function parseConfig(json: unknown, origin = 'config', folder: string = process.cwd()): Config {
  const { preset, stages, limits } = validate(configFileSchema, json, origin);
  if (preset !== undefined && !Object.hasOwn(PRESETS, preset)) {
    throw new UsageError(`${origin}: unknown "preset" "${preset}". ${suggest(preset, Object.keys(PRESETS))}`);
  }
  const presetOptions = preset === undefined ? {} : PRESETS[preset].options;
  return {
    origin,
    folder,
    stages: stages.map(({ use, options }) => ({ use, options: { ...presetOptions[use], ...options } })),
    limits,
  };
}

export const defaultConfig = (): Config => parseConfig({});

export async function parseJsonWithComments(text: string, path: string): Promise<unknown> {
  const { parse, printParseErrorCode } = await import('jsonc-parser');
  const errors: Parameters<typeof parse>[1] = [];
  const json: unknown = parse(text, errors, { allowTrailingComma: true });
  if (errors.length === 0) return json;
  const line = text.slice(0, errors[0].offset).split(/\r\n|\r|\n/).length;
  const cause = printParseErrorCode(errors[0].error).replace(/\B[A-Z]/g, ' $&');
  throw new UsageError(`${path}, line ${line}: not valid JSON (${cause.toLowerCase()}).`);
}

export async function readConfig(path: string): Promise<Config> {
  const json = await parseJsonWithComments(await readTextFile(path, 'config'), path);
  return parseConfig(json, path, dirname(resolve(path)));
}

/** The named file, or else the one in the current folder, if there is one. */
export const configPath = (named?: string): string | undefined =>
  named ?? (existsSync(CONFIG_FILE) ? CONFIG_FILE : undefined);

/** Overrides options of a built-in stage, wherever the chain uses it. */
export function withOptions(config: Config, stage: string, options: Record<string, unknown>): Config {
  if (!config.stages.some(({ use }) => use === stage)) {
    throw new UsageError(`${config.origin} has no "${stage}" stage to take the option ${Object.keys(options)}.`);
  }
  return {
    ...config,
    stages: config.stages.map((step) =>
      step.use === stage ? { use: stage, options: { ...step.options, ...options } } : step,
    ),
  };
}
