import { z } from 'zod';
import { boxSchema } from './shapes.js';

export const findingSchema = z.object({
  code: z.string(),
  /** A fault is wrong in the drawing and a doubt needs a look; either keeps a sheet from `ok`. A note does not. */
  severity: z.enum(['fault', 'doubt', 'note']),
  /** `drawing` only if it would stand after a perfect conversion. Missing means `conversion`. */
  about: z.enum(['conversion', 'drawing']).optional(),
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
