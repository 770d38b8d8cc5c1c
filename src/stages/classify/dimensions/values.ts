import { median, sum } from '../../../geometry/statistics.js';
import type { Reading } from '../../../model/callout.js';
import { type Figure, measure } from '../../../model/dimension.js';
import type { Measures } from '../marks.js';
import { symbolCost } from './candidate.js';
import { ANGLE_ERROR, agrees, allowance } from './scale.js';

/** A dimension as drawn, with the drawn length of one unit in its view. */
export interface Drawn {
  figure: Figure;
  readings: Reading[];
  scale: number;
}

/** The odds of a value that is right although the picture disagrees: a dimension not to scale. */
const NOT_TO_SCALE = 0.004;
/** The odds that a misreading which is not among the readings still agrees with the picture. */
const CHANCE_AGREEMENT = 0.03;

/** How well the sheet is drawn: the typical miss of its lengths, as a share of what is allowed. */
export function scatterOf(dimensions: Drawn[], measures: Measures): number {
  const misses = dimensions.flatMap(({ figure, readings, scale }) => {
    const [drawn, wanted] = [measure(figure), (readings[0]?.callout.value ?? 0) * scale];
    const counts = figure.kind !== 'angle' && agrees(drawn, wanted, measures);
    return counts ? [Math.abs(drawn - wanted) / allowance(drawn, measures)] : [];
  });
  return misses.length < 4 ? 0.5 : Math.max(0.25, 2 * median(misses));
}

/**
 * Weighs the readings of a dimension by how well each agrees with the picture, best first. The picture only ever
 * chooses among readings, and confirms one no further than it can tell it from its neighbours.
 */
export function weighReadings({ figure, readings, scale }: Drawn, scatter: number, measures: Measures): Reading[] {
  // A value that is declared not to scale has no witness in the picture.
  if (readings[0].callout.notToScale) return readings;
  const drawn = measure(figure);
  // The radius of a short arc is the least certain length on a sheet.
  const give = figure.kind === 'radius' ? 0.08 * drawn : 0;
  // On a plot, a value that agrees does so to a fraction of a pen's width, which chance seldom does.
  const [wide, narrow] = [
    scatter * allowance(drawn, measures),
    0.6 * (measures.accuracy ?? Infinity) + 0.001 * drawn + give,
  ];
  const closeFit = (value: number): number =>
    Math.max(0, (2 * wide) / narrow - 2) * Math.exp(-0.5 * ((drawn - value * scale) / narrow) ** 2);
  const likelihood = ({ callout }: Reading): number => {
    const miss =
      figure.kind === 'angle'
        ? (drawn - callout.value) / (0.4 * ANGLE_ERROR)
        : (drawn - callout.value * scale) / (scatter * Math.min(allowance(drawn, measures), 0.45 * drawn) + give);
    const fit = NOT_TO_SCALE + Math.exp(-0.5 * miss ** 2) + (figure.kind === 'angle' ? 0 : closeFit(callout.value));
    return fit * Math.max(0.01, Math.exp(-2 * symbolCost(callout, figure.kind)));
  };
  const weights = readings.map((reading) => reading.confidence * likelihood(reading));
  const unlisted = Math.max(0, 1 - sum(readings.map((reading) => reading.confidence)));
  const total = sum(weights) + CHANCE_AGREEMENT * unlisted;
  // Readings that differ only in their symbol or tolerance back the same value.
  const backing = (value: number): number => sum(weights.filter((_, i) => readings[i].callout.value === value));
  return readings
    .map((reading, i) => ({ reading, weight: weights[i] }))
    .sort((p, q) => backing(q.reading.callout.value) - backing(p.reading.callout.value) || q.weight - p.weight)
    .map(({ reading }) => ({ ...reading, confidence: Math.min(1, backing(reading.callout.value) / total || 0) }));
}
