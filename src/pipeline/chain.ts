import { z } from 'zod';
import { UsageError } from '../model/errors.js';
import type { SheetKind } from '../model/sheet.js';
import type { Stage } from '../stages/stage.js';
import { BUILT_IN_STAGES } from './built-in.js';
import type { Config } from './config.js';
import { loadUserStage } from './user-stage.js';
import { suggest, validate } from './validate.js';

/** A stage in its place in a chain. */
export interface Link {
  /** The stage's name; `align-2` for the second use of `align`. */
  label: string;
  stage: Stage;
  options: unknown;
  /** The module that a user's stage came from. */
  file?: string;
}
export type Chain = Link[];

/** A chain may leave out a whole kind of input, such as scans. Anything else that a stage gives must be taken. */
const OPTIONAL_KINDS: SheetKind[] = ['scan', 'cad'];

const either = (kinds: Iterable<string>): string => [...kinds].map((kind) => `"${kind}"`).join(' or ');

function checkFit(chain: Chain, origin: string): void {
  const givers = new Map<SheetKind, string>([['source', 'the input']]);
  for (const [index, { label, stage }] of chain.entries()) {
    if (!stage.takes.some((kind) => givers.has(kind))) {
      throw new UsageError(
        `${origin}: "stages[${index}]" does not fit: ${label} takes ${either(stage.takes)}, ` +
          `but what reaches it is ${either(givers.keys())}.`,
      );
    }
    for (const kind of stage.takes) givers.delete(kind);
    for (const kind of stage.gives) givers.set(kind, label);
  }
  const last = chain[chain.length - 1].stage.gives;
  for (const [kind, giver] of givers) {
    if (last.includes(kind) || OPTIONAL_KINDS.includes(kind)) continue;
    throw new UsageError(`${origin}: "stages" do not fit: ${giver} gives "${kind}", which no later stage takes.`);
  }
}

/** Loads the stages, fills in their options, and refuses a chain that does not fit. */
export async function buildChain(config: Config): Promise<Chain> {
  const chain: Chain = [];
  for (const [index, { use, options }] of config.stages.entries()) {
    const { stage, file } = Object.hasOwn(BUILT_IN_STAGES, use)
      ? { stage: await BUILT_IN_STAGES[use](), file: undefined }
      : await loadUserStage(use, config);
    const earlier = chain.filter((link) => link.stage.name === stage.name).length;
    chain.push({
      label: earlier ? `${stage.name}-${earlier + 1}` : stage.name,
      stage,
      options: validate(stage.options ?? z.strictObject({}), options, config.origin, ['stages', index, 'options']),
      file,
    });
  }
  checkFit(chain, config.origin);
  return chain;
}

export function indexOfStage(chain: Chain, label: string): number {
  const labels = chain.map((link) => link.label);
  if (!labels.includes(label)) throw new UsageError(`The chain has no stage "${label}". ${suggest(label, labels)}`);
  return labels.indexOf(label);
}
