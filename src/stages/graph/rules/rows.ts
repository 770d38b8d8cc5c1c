/** How many items back along a row a neighbour is looked for. */
const LOOK_BACK = 8;

/** Splits items, by a sorted measure, wherever it jumps by more than `gap`. */
export function clusters<T>(items: readonly T[], measure: (item: T) => number, gap: number): T[][] {
  const groups: T[][] = [];
  let last = -Infinity;
  for (const { item, value } of items
    .map((item) => ({ item, value: measure(item) }))
    .sort((p, q) => p.value - q.value)) {
    if (value - last > gap) groups.push([]);
    groups[groups.length - 1].push(item);
    last = value;
  }
  return groups;
}

/** Items at one level, in order along it. */
export const rowsOf = <T>(
  items: readonly T[],
  level: (item: T) => number,
  along: (item: T) => number,
  gap: number,
): T[][] => clusters(items, level, gap).map((row) => row.sort((p, q) => along(p) - along(q)));

/** Pairs each item with the nearest ones before it that suit it. A second pair gives a doubtful first one a rival. */
export function neighbours<T>(row: readonly T[], suits: (before: T, item: T) => boolean, most = 2): [T, T][] {
  return row.flatMap((item, i) =>
    row
      .slice(Math.max(0, i - LOOK_BACK), i)
      .reverse()
      .filter((before) => suits(before, item))
      .slice(0, most)
      .map((before): [T, T] => [before, item]),
  );
}
