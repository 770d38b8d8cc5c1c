import { z } from 'zod';

/** A relation between entities, as people see it. The equations behind it are not stored. */
export const ruleSchema = z.object({
  /** Made from the kind and the entities, so that it is the same in every run. */
  id: z.string(),
  kind: z.string(),
  group: z.enum(['topological', 'explicit', 'implicit', 'across-views']),
  probability: z.number().min(0).max(1),
  entities: z.array(z.string()),
  dimension: z.string().optional(),
  /** Set by align. */
  state: z.enum(['held', 'dropped', 'off']).optional(),
});
export type Rule = z.infer<typeof ruleSchema>;
