import { z } from 'zod';

export const titleBlockSchema = z
  .object({
    number: z.string(),
    title: z.string(),
    material: z.string(),
    scale: z.string(),
    units: z.string(),
    revision: z.string(),
    sheet: z.string(),
  })
  .partial();
export type TitleBlock = z.infer<typeof titleBlockSchema>;

/** For each field that was found, the chance that it is the right entry and read right. */
export const titleConfidenceSchema = z.partialRecord(titleBlockSchema.keyof(), z.number().min(0).max(1));
export type TitleConfidence = z.infer<typeof titleConfidenceSchema>;
