export const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);

/** Hoare's selection: the value that sorting would put at index `k`. The values are shuffled. */
function select(values: Float64Array, count: number, k: number): number {
  for (let left = 0, right = count - 1; left < right; ) {
    const pivot = values[(left + right) >> 1];
    let i = left;
    let j = right;
    while (i <= j) {
      while (values[i] < pivot) i++;
      while (values[j] > pivot) j--;
      if (i > j) break;
      const swapped = values[i];
      values[i++] = values[j];
      values[j--] = swapped;
    }
    if (j < k) left = i;
    if (k < i) right = j;
  }
  return values[k];
}

/** Room for the values of most calls: making a typed array costs more than selecting from a short one. */
const scratch = new Float64Array(4096);

/** The value below which the share `q` of the values lies; NaN for no values. NaN counts as the greatest. */
export function quantile(values: ArrayLike<number>, q: number): number {
  const numbers = values.length > scratch.length ? new Float64Array(values.length) : scratch;
  numbers.set(values);
  let count = 0;
  for (let i = 0; i < values.length; i++) if (!Number.isNaN(numbers[i])) numbers[count++] = numbers[i];
  const k = Math.min(values.length - 1, Math.floor(q * values.length));
  return k >= 0 && k < count ? select(numbers, count, k) : Number.NaN;
}

export const median = (values: ArrayLike<number>): number => quantile(values, 0.5);

/** The value below which the share `q` of the total weight lies; NaN for no values. */
export function weightedQuantile(pairs: readonly (readonly [value: number, weight: number])[], q: number): number {
  const sorted = pairs.toSorted((a, b) => a[0] - b[0]);
  let left = q * pairs.reduce((total, pair) => total + pair[1], 0);
  for (let i = 0; i < sorted.length; i++) {
    left -= sorted[i][1];
    if (left <= 0) return sorted[i][0];
  }
  return Number.NaN;
}

/** The item of least cost. Items of infinite cost never win. */
export function minBy<T>(items: Iterable<T>, cost: (item: T) => number): T | undefined {
  let best: T | undefined;
  let least = Infinity;
  for (const item of items) {
    const value = cost(item);
    if (!(value < least)) continue;
    best = item;
    least = value;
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
