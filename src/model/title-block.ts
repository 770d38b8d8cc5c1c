import { z } from 'zod';

export const titleBlockSchema = z
  .object({ number: z.string(), title: z.string(), material: z.string(), scale: z.string(), units: z.string() })
  .partial();
export type TitleBlock = z.infer<typeof titleBlockSchema>;
