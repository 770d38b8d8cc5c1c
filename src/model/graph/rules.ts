import { groupBy } from '../../geometry/statistics.js';
import type { Rule } from '../rule.js';
import { ruleId } from '../rule-id.js';
import type { Constraint, Graph } from './graph.js';

/** The graph as people see it: constraints of one kind between the same entities are one rule. */
export function rulesOf(graph: Graph, stateOf: (parts: Constraint[]) => Rule['state']): Rule[] {
  const rules = [...groupBy(graph.constraints, ({ id }) => id).values()].map((parts): Rule => {
    const { id, kind, group, probability, entities, dimension } = parts[0];
    return {
      id,
      kind,
      group,
      probability: Math.round(probability * 1000) / 1000,
      entities,
      dimension,
      state: stateOf(parts),
    };
  });
  const dimensions = graph.attachments.map(({ dimension, curves }): Rule => {
    const kind = 'dimension';
    return { id: ruleId(kind, [dimension]), kind, group: 'explicit', probability: 1, entities: curves, dimension };
  });
  return [...rules, ...dimensions];
}
