import { z } from 'zod';
import { boxSchema } from './shapes.js';

export const findingSchema = z.object({
  code: z.string(),
  /** A fault is wrong in the drawing and a doubt needs a look; either keeps a sheet from `ok`. A note does not. */
  severity: z.enum(['fault', 'doubt', 'note']),
  /** `drawing` only if it would stand after a perfect conversion. Missing means `conversion`. */
  about: z.enum(['conversion', 'drawing']).optional(),
  /** A reviewer has seen that the original is like this. It still keeps the sheet from `ok`. */
  accepted: z.boolean().optional(),
  message: z.string(),
  dimensions: z.array(z.string()),
  entities: z.array(z.string()),
  /** Where to look, in model units. */
  at: boxSchema.optional(),
  /** The stage that raised it. A stage that runs again replaces its own findings. */
  stage: z.string(),
});
export type Finding = z.infer<typeof findingSchema>;

/** A fault or a doubt about the conversion. A sheet without one is faithful. */
export const questionsConversion = ({ severity, about }: Pick<Finding, 'severity' | 'about'>): boolean =>
  severity !== 'note' && about !== 'drawing';

/** A fault or a doubt that no reviewer has closed. */
export const isOpen = ({ severity, accepted }: Pick<Finding, 'severity' | 'accepted'>): boolean =>
  severity !== 'note' && !accepted;

/** A finding that a reviewer has closed, by what it was like then. */
export const dismissalSchema = z.object({
  code: z.string(),
  at: boxSchema.optional(),
  /** How many dimensions and entities it named. */
  named: z.number().int().nonnegative(),
});
export type Dismissal = z.infer<typeof dismissalSchema>;
