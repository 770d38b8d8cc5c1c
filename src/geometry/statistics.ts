export const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);

/** The value below which the share `q` of the values lies; NaN for no values. */
export function quantile(values: ArrayLike<number>, q: number): number {
  const sorted = new Float64Array(values).sort();
  return sorted.length ? sorted[Math.min(sorted.length - 1, Math.floor(q * sorted.length))] : Number.NaN;
}

export const median = (values: ArrayLike<number>): number => quantile(values, 0.5);

/** The value below which the share `q` of the total weight lies; NaN for no values. */
export function weightedQuantile(pairs: readonly (readonly [value: number, weight: number])[], q: number): number {
  let left = q * sum(pairs.map(([, weight]) => weight));
  for (const [value, weight] of pairs.toSorted((a, b) => a[0] - b[0])) {
    left -= weight;
    if (left <= 0) return value;
  }
  return Number.NaN;
}

/** The item of least cost. Items of infinite cost never win. */
export function minBy<T>(items: Iterable<T>, cost: (item: T) => number): T | undefined {
  let best: T | undefined;
  let least = Infinity;
  for (const item of items) {
    const value = cost(item);
    if (value < least) [best, least] = [item, value];
  }
  return best;
}

export const maxBy = <T>(items: Iterable<T>, gain: (item: T) => number): T | undefined =>
  minBy(items, (item) => -gain(item));

export function groupBy<T, K>(items: Iterable<T>, keyOf: (item: T) => K): Map<K, T[]> {
  const groups = new Map<K, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}
