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

export const addedRuleKindSchema = z.enum(['equal', 'symmetric', 'concentric', 'same-in-views']);

/** A rule that a reviewer has added. For `symmetric`, the last entity is the axis. */
export const addedRuleSchema = z.object({ kind: addedRuleKindSchema, entities: z.array(z.string()).min(2) });
export type AddedRule = z.infer<typeof addedRuleSchema>;
