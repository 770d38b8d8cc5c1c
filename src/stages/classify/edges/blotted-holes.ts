import { distance, polar, step, TURN } from '../../../geometry/point.js';
import { isRound, pointAt } from '../../../geometry/shape.js';
import { maxBy } from '../../../geometry/statistics.js';
import { isLine, type Mark, markLength } from '../marks.js';
import type { LineWork } from '../roles/index.js';

/** Text heights: the largest radius of a hole that can vanish under the lines across it. */
const LARGEST = 0.4;
/** By this share the centre marks of like holes may differ. */
const UNLIKE = 0.15;
const RAYS = 24;

/**
 * A tiny hole under its centre mark and another line is only a blot. Where a like mark has a hole, and that hole
 * would lie wholly on ink here, it is here too.
 */
export function blottedHoles({ isInked, measures }: LineWork, edges: Mark[], centreLines: Mark[]): Mark[] {
  const { text, slack, pen, plotted } = measures;
  const rounds = edges.flatMap((mark) => (isRound(mark.shape) ? [{ mark, ...mark.shape }] : []));
  const marks = centreLines.filter(isLine).map((mark) => {
    const centre = pointAt(mark.shape, 0.5);
    return { centre, length: markLength(mark), hole: rounds.find((one) => distance(one.centre, centre) < 2 * slack) };
  });
  const found: Mark[] = [];
  for (const { centre, length, hole } of plotted ? [] : marks) {
    if (hole || found.some(({ shape }) => isRound(shape) && distance(shape.centre, centre) < 2 * slack)) continue;
    const isFilled = (radius: number): boolean =>
      Array.from({ length: RAYS }, (_, i) => step(centre, polar((i * TURN) / RAYS), radius)).every(isInked);
    const like = maxBy(marks, ({ hole: own, length: other }) =>
      own?.type === 'circle' &&
      own.radius > pen &&
      own.radius < LARGEST * text &&
      Math.abs(other / length - 1) < UNLIKE &&
      isFilled(own.radius)
        ? own.radius
        : -Infinity,
    )?.hole;
    if (like) found.push({ ...like.mark, shape: { type: 'circle', centre, radius: like.radius } });
  }
  return found;
}
