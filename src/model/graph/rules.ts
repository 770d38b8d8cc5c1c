import { groupBy } from '../../geometry/statistics.js';
import type { Rule } from '../rule.js';
import { ruleId } from '../rule-id.js';
import type { Constraint, Graph } from './graph.js';

/** The graph as people see it: constraints of one kind between the same entities are one rule. */
export function rulesOf(graph: Graph, stateOf: (parts: Constraint[]) => Rule['state']): Rule[] {
  const rules = [...groupBy(graph.constraints, ({ id }) => id).values()].map((parts): Rule => {
    const { standing: _standing, equations: _equations, ...rule } = parts[0];
    const state = stateOf(parts);
    return { ...rule, probability: Number(rule.probability.toFixed(3)), ...(state && { state }) };
  });
  const dimensions = graph.attachments.map(({ dimension, curves }): Rule => {
    const kind = 'dimension';
    return { id: ruleId(kind, [dimension]), kind, group: 'explicit', probability: 1, entities: curves, dimension };
  });
  return [...rules, ...dimensions];
}
