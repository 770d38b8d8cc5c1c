/** The id of a rule, whatever the order of its entities. Corrections work it out again when entities get new ids. */
export const ruleId = (kind: string, entities: readonly string[]): string => `${kind}:${entities.toSorted().join(',')}`;
