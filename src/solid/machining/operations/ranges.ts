import { corners } from '../../../geometry/box.js';
import type { Layout, Range } from '../../views/view.js';
import { boxIn, type Prism } from '../forms.js';
import { profileOf } from '../profile.js';

/** What speaks against an operation. Where the views cannot choose, a hole goes through, and like holes are alike. */
export const COST = {
  outline: 0.02,
  turned: -0.03,
  lettered: -0.3,
  through: 0.5,
  blind: 0.8,
  sloped: 6,
  hidden: 1,
  exception: 0.7,
};

/** Share of the part's size by which a tool starts outside the block. */
const OVERHANG = 0.03;
/** With more levels than this, only cuts from outside are tried, and those between neighbours. */
const MOST_PAIRED = 7;

/** The range of an axis from outside the block on one side to outside it on the other. */
export function beyond({ ranges, size }: Layout, axis: number): Range {
  return [ranges[axis][0] - OVERHANG * size, ranges[axis][1] + OVERHANG * size];
}

/** All of the block between two levels of an axis. */
export function slab(layout: Layout, depth: number, range: Range): Prism {
  const outline = corners(
    boxIn(
      depth,
      layout.ranges.map((_, axis) => beyond(layout, axis)),
    ),
  );
  return { type: 'prism', depth, range, profile: profileOf([outline.map((a, i) => ({ a, b: outline[(i + 1) % 4] }))]) };
}

/** The levels that lie within the block, each once and in order. */
export function innerLevels(levels: number[], { ranges }: Layout, axis: number, tolerance: number): number[] {
  const [low, high] = ranges[axis];
  return levels
    .filter((level) => level > low + tolerance && level < high - tolerance)
    .sort((p, q) => p - q)
    .filter((level, i, all) => !i || level - all[i - 1] > 0.5 * tolerance);
}

/** From outside to each level, and from one level to another. */
export function spansBetween(levels: number[], layout: Layout, axis: number, tolerance: number): Range[] {
  const inner = innerLevels(levels, layout, axis, tolerance);
  const [low, high] = beyond(layout, axis);
  return inner.flatMap((level, i): Range[] => [
    [low, level],
    [level, high],
    ...inner.slice(i + 1, inner.length > MOST_PAIRED ? i + 2 : undefined).map((other): Range => [level, other]),
  ]);
}
