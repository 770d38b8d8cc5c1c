import { z } from 'zod';
import { InputError, messageOf } from '../errors.js';
import { matrixSchema } from '../shapes.js';
import { type EditOf, editSchema, verdictSchema } from './edit.js';
import { placeSchema } from './place.js';
import { settingsSchema } from './settings.js';

const CORRECTIONS_VERSION = 1;

/** An edit, with what is needed to make it again on another conversion of the same sheet. */
const stepSchema = z
  .object({
    edit: editSchema,
    /** One for each of the edit's ids. */
    places: z.array(placeSchema),
    /** Led from the coordinates of the edit and its places to the scan. */
    toScan: matrixSchema.optional(),
    /** Made in one action with the step before, and undone with it. */
    joined: z.boolean().optional(),
    /** What it adds had no twin. If a new conversion has found one, the reviewer's takes its place. */
    alone: z.boolean().optional(),
    /** What the reviewer did, where the edit does not say. */
    label: z.string().optional(),
  })
  .refine(({ edit, places }) => edit.ids.length === places.length, 'Every id needs a place');
export type Step = z.infer<typeof stepSchema>;

/** The content of `<name>.corrections.json`. */
const correctionsSchema = z.object({
  format: z.literal('truedraft-corrections'),
  version: z.literal(CORRECTIONS_VERSION),
  /** Repeats the last step, where that is a verdict: any later edit asks for a new one. */
  verdict: verdictSchema.optional(),
  reason: z.string().optional(),
  judged: z.string().optional(),
  /** Repeats the last step that has settings. */
  settings: settingsSchema.optional(),
  steps: z.array(stepSchema),
  /** What redo brings back, the next one last. */
  undone: z.array(stepSchema).default([]),
});
export type Corrections = z.infer<typeof correctionsSchema>;

export const withdrawnOf = (steps: Step[]): Set<number> =>
  new Set(steps.flatMap(({ edit }) => (edit.type === 'withdraw' ? [edit.step] : [])));

export function correctionsFrom(steps: Step[], undone: Step[] = []): Corrections {
  const [last, withdrawn] = [steps.at(-1)?.edit, withdrawnOf(steps)];
  const { verdict, reason, judged }: Partial<EditOf<'verdict'>> = last?.type === 'verdict' ? last : {};
  const settings = steps
    .flatMap(({ edit }, i) => (edit.type === 'settings' && !withdrawn.has(i) ? edit.settings : []))
    .at(-1);
  return {
    format: 'truedraft-corrections',
    version: CORRECTIONS_VERSION,
    verdict,
    reason,
    judged,
    settings,
    steps,
    undone,
  };
}

export function undo({ steps, undone }: Corrections): Corrections {
  const first = Math.max(
    0,
    steps.findLastIndex(({ joined }) => !joined),
  );
  return correctionsFrom(steps.slice(0, first), [...undone, ...steps.slice(first).reverse()]);
}

export function redo({ steps, undone }: Corrections): Corrections {
  const rest = undone.slice(0, -1).findLastIndex(({ joined }) => !joined) + 1;
  return correctionsFrom([...steps, ...undone.slice(rest).reverse()], undone.slice(0, rest));
}

export const writeCorrections = (corrections: Corrections): string => `${JSON.stringify(corrections, null, 1)}\n`;

/** `name` is the file's, for messages. */
export function readCorrections(bytes: Uint8Array, name: string): Corrections {
  try {
    const stored = JSON.parse(new TextDecoder().decode(bytes));
    if (stored?.version > CORRECTIONS_VERSION) throw new Error('a newer truedraft wrote it');
    return correctionsSchema.parse(stored);
  } catch (cause) {
    const why = cause instanceof z.ZodError ? z.prettifyError(cause).replace(/\s+/g, ' ') : messageOf(cause);
    throw new InputError('bad-corrections', `Cannot use the corrections in ${name}: ${why}`, { cause });
  }
}
