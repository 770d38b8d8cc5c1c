import { groupBy, maxBy } from '../geometry/statistics.js';
import type { Dimension } from './dimension.js';
import type { Drawing } from './drawing.js';

const MM_PER_INCH = 25.4;

/** A diameter across a side view. In a half view it is measured from the axis and printed doubled. */
export const isCrossDiameter = ({ kind, callout }: Dimension): boolean =>
  kind !== 'diameter' && (callout.symbol === 'diameter' || callout.symbol === 'thread');

/** The enlargement that most lengths of a CAD file state. A doubled radius says nothing about the scale. */
export function commonEnlargement<D extends Dimension>(dimensions: D[], stated: (dimension: D) => number): number {
  const lengths = dimensions.filter(({ kind }) => kind !== 'angle');
  const plain = lengths.filter((one) => !isCrossDiameter(one));
  const groups = groupBy(plain.length ? plain : lengths.filter((one) => stated(one) !== 0.5), stated);
  return maxBy(groups, ([enlargement, group]) => group.length + (enlargement === 1 ? 0.5 : 0))?.[0] ?? 1;
}

/** Model length over a callout's value, for a length in a view with this enlargement. */
export function modelPerPrinted(
  { callout, multiplier = 1 }: Dimension,
  units: Drawing['units'],
  enlargement = 1,
): number {
  const conversion = callout.unit && callout.unit !== units ? MM_PER_INCH ** (callout.unit === 'in' ? 1 : -1) : 1;
  return (conversion * enlargement) / multiplier;
}
