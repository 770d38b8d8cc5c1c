import { z } from 'zod';
import { InputError, messageOf } from '../errors.js';
import { matrixSchema } from '../shapes.js';
import { editSchema, verdictSchema } from './edit.js';
import { placeSchema } from './place.js';

const CORRECTIONS_VERSION = 1;

/** An edit, with what is needed to make it again on another conversion of the same sheet. */
const stepSchema = z
  .object({
    edit: editSchema,
    /** One for each of the edit's ids. */
    places: z.array(placeSchema),
    /** Led from the coordinates of the edit and its places to the scan. */
    toScan: matrixSchema.optional(),
  })
  .refine(({ edit, places }) => edit.ids.length === places.length, 'Every id needs a place');
export type Step = z.infer<typeof stepSchema>;

/** The content of `<name>.corrections.json`. */
const correctionsSchema = z.object({
  format: z.literal('truedraft-corrections'),
  version: z.literal(CORRECTIONS_VERSION),
  /** Repeats the last step, where that is a verdict: any later edit asks for a new one. */
  verdict: verdictSchema.optional(),
  judged: z.string().optional(),
  steps: z.array(stepSchema),
  /** What redo brings back, the next one last. */
  undone: z.array(stepSchema).default([]),
});
export type Corrections = z.infer<typeof correctionsSchema>;

export function correctionsFrom(steps: Step[], undone: Step[] = []): Corrections {
  const last = steps.at(-1)?.edit;
  const { verdict, judged } = last?.type === 'verdict' ? last : { verdict: undefined, judged: undefined };
  return { format: 'truedraft-corrections', version: CORRECTIONS_VERSION, verdict, judged, steps, undone };
}

export const undo = ({ steps, undone }: Corrections): Corrections =>
  correctionsFrom(steps.slice(0, -1), [...undone, ...steps.slice(-1)]);

export const redo = ({ steps, undone }: Corrections): Corrections =>
  correctionsFrom([...steps, ...undone.slice(-1)], undone.slice(0, -1));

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
