import { z } from 'zod';
import { unitsSchema } from '../drawing.js';
import { boxSchema } from '../shapes.js';

/** How a reviewer wants one scan converted. Boxes are in the pixels of the scan as it was loaded. */
export const settingsSchema = z.object({
  crop: boxSchema.optional(),
  erase: z.array(boxSchema).optional(),
  /** Left and right change places, before the page is turned. */
  mirror: z.boolean().optional(),
  /** Clockwise quarter turns that set the page upright. Without it, the lettering decides. */
  turns: z.number().int().min(0).max(3).optional(),
  /** The grey level that parts ink from paper. Without it, it is found for each part of the page. */
  threshold: z.number().int().min(1).max(254).optional(),
  units: unitsSchema.optional(),
  language: z.enum(['english', 'german', 'russian']).optional(),
});
export type Settings = z.infer<typeof settingsSchema>;
