import { lengthOf } from '../../../geometry/shape.js';
import { sum } from '../../../geometry/statistics.js';
import { IDENTITY } from '../../../geometry/transform.js';
import type { TrueSheet } from '../distortion/index.js';
import type { LineWork } from '../roles/index.js';

/** Pixels: what the rounding of a plot's coordinates may add up to. */
const ACCURACY = 0.8;
/** The share of the edges that must be vectors. */
const PLOTTED = 0.9;

/** A sheet whose edges are vectors has no distortion to take out. Gives nothing for any other. */
export function plottedSheet(work: LineWork): TrueSheet | undefined {
  const lengths = work.marks.edge.map(({ shape, exact }) => [lengthOf(shape), exact ? lengthOf(shape) : 0]);
  const [all, exact] = [0, 1].map((i) => sum(lengths.map((pair) => pair[i])));
  if (!(exact > PLOTTED * all)) return undefined;
  return { matrix: IDENTITY, work: { ...work, measures: { ...work.measures, accuracy: ACCURACY, plotted: true } } };
}
