import { existsSync } from 'node:fs';
import { isAbsolute, join, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { z } from 'zod';
import { messageOf, UsageError } from '../model/errors.js';
import { SHEET_KINDS } from '../model/sheet.js';
import type { Stage } from '../stages/stage.js';
import { BUILT_IN_STAGES } from './built-in.js';
import type { Config } from './config.js';
import { suggest, validate } from './validate.js';

const kinds = z.array(z.enum(SHEET_KINDS)).min(1);
const callable = z.custom((value) => typeof value === 'function', 'must be a function');

const stageSchema = z.object(
  {
    // The name becomes part of file names.
    name: z.string().regex(/^[\w-]+$/, 'may hold letters, digits, _ and - only'),
    takes: kinds,
    gives: kinds,
    options: z.custom<z.ZodType>((value) => 'safeParse' in Object(value), 'must be a zod schema').optional(),
    run: callable,
    picture: callable.optional(),
  },
  'the default export must be a stage',
);

/** The file behind a module path or a package name, as the config's own folder sees it. */
async function locate(use: string, { origin, folder }: Config): Promise<string> {
  if (use.startsWith('.') || isAbsolute(use) || /\.[cm]?js$/.test(use)) {
    const path = resolve(folder, use);
    if (existsSync(path)) return path;
    if (use.startsWith('.') || isAbsolute(use)) throw new UsageError(`${origin}: the stage ${path} does not exist.`);
  }
  const { moduleResolve } = await import('import-meta-resolve');
  try {
    return fileURLToPath(moduleResolve(use, pathToFileURL(join(folder, '/')), new Set(['node', 'import'])));
  } catch (cause) {
    const hint = suggest(use, Object.keys(BUILT_IN_STAGES));
    throw new UsageError(`${origin}: "${use}" is neither a stage nor an installed package. ${hint}`, { cause });
  }
}

export async function loadUserStage(use: string, config: Config): Promise<{ stage: Stage; file: string }> {
  const file = await locate(use, config);
  const module: { default: Stage } = await import(pathToFileURL(file).href).catch((cause: unknown) => {
    throw new UsageError(`${config.origin}: cannot load the stage ${use}: ${messageOf(cause)}`, { cause });
  });
  validate(stageSchema, module.default, file);
  return { stage: module.default, file };
}
