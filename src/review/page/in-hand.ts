import type { Finding } from '../../model/finding.js';

const keyOf = ({ code, dimensions, entities, at }: Finding): string =>
  JSON.stringify([code, dimensions, entities, dimensions.length + entities.length ? undefined : at]);

/** The finding in hand stays so while an edit clears others. If it is gone, the one that took its place is. */
export function stillInHand(index: number, before: Finding[], after: Finding[]): number {
  const key = before[index] && keyOf(before[index]);
  const same = after.findIndex((finding) => !finding.accepted && keyOf(finding) === key);
  return same >= 0 ? same : Math.max(0, Math.min(index, after.length - 1));
}
