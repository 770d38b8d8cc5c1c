import type { Patch } from '../kernel/patch.js';
import { length3, spanOf } from '../vector.js';

export type Stretch = [from: number, to: number];

/** The pace of a parameter is taken as even within each of so many steps. On a sphere or a torus that is exact. */
const STEPS = 64;

/** Millimetres along a line of a surface, whose parameter may run at any pace. */
export interface Ruler {
  length: number;
  /** From 0 at the start to 1 at the end. */
  shareAt(parameter: number): number;
  parameterAt(share: number): number;
}

/** The middles of `count` equal parts of the range. */
export const middles = ([low, high]: Stretch, count: number): number[] =>
  Array.from({ length: count }, (_, i) => low + ((i + 0.5) / count) * (high - low));

export const middleOf = ([low, high]: Stretch): number => (low + high) / 2;

function rulerOf(range: Stretch, pace: (parameter: number) => number): Ruler {
  const step = spanOf(range) / STEPS;
  const marks = [0];
  for (const [i, parameter] of middles(range, STEPS).entries()) marks.push(marks[i] + pace(parameter) * step);
  const length = marks[STEPS];
  return {
    length,
    shareAt(parameter) {
      const steps = (parameter - range[0]) / step;
      const i = Math.max(0, Math.min(STEPS - 1, Math.floor(steps)));
      return (marks[i] + (steps - i) * (marks[i + 1] - marks[i])) / length;
    },
    parameterAt(share) {
      let i = 0;
      while (i < STEPS - 1 && marks[i + 1] < share * length) i++;
      return range[0] + step * (i + (share * length - marks[i]) / (marks[i + 1] - marks[i] || 1));
    },
  };
}

export const rowRuler = (patch: Patch, us: Stretch, v: number): Ruler => rulerOf(us, (u) => length3(patch(u, v).du));

export const columnRuler = (patch: Patch, u: number, vs: Stretch): Ruler => rulerOf(vs, (v) => length3(patch(u, v).dv));
