import type { Point } from '../geometry/point.js';
import type { Raster } from '../model/image.js';

/** The page as seen by lines of one direction: a pixel is at `along * alongStep + across * acrossStep`. */
export interface Lengthwise {
  data: Uint8Array;
  length: number;
  breadth: number;
  alongStep: number;
  acrossStep: number;
  pointAt(along: number, across: number): Point;
}

/** For upright lines, and for level ones. */
export const bothWays = ({ width, height, data }: Raster): Lengthwise[] => [
  { data, length: height, breadth: width, alongStep: width, acrossStep: 1, pointAt: (y, x) => ({ x, y }) },
  { data, length: width, breadth: height, alongStep: 1, acrossStep: width, pointAt: (x, y) => ({ x, y }) },
];

/** Where a row or a column of pixels crosses a stroke. */
export interface Crossing {
  middle: number;
  width: number;
  peak: number;
}

/** The stretches from `level` up that are at most `widest` long, in order across the page. */
export function cutsAcross(view: Lengthwise, along: number, level: number, widest: number): Crossing[] {
  const { data, breadth, acrossStep } = view;
  const crossings: Crossing[] = [];
  for (let at = 0, i = along * view.alongStep; at < breadth; at++, i += acrossStep) {
    if (data[i] < level) continue;
    const from = at;
    let total = 0;
    let moment = 0;
    let peak = 0;
    for (; at < breadth && data[i] >= level; at++, i += acrossStep) {
      total += data[i];
      moment += data[i] * (at + 0.5);
      if (data[i] > peak) peak = data[i];
    }
    if (at - from <= widest) crossings.push({ middle: moment / total, width: total / peak, peak });
  }
  return crossings;
}

/** The crossings of one row or column, each with the index of its middle pixel. */
export interface Sample {
  view: Lengthwise;
  cuts: (Crossing & { index: number })[];
}

const SAMPLED_LINES = 40;
/** Pixels: a longer crossing runs along its stroke. */
const WIDEST_SAMPLE = 32;

/** The strokes from `level` up, as some evenly spread rows and then columns cross them. */
export const sampleCuts = (raster: Raster, level: number): Sample[] =>
  bothWays(raster).flatMap((view) =>
    Array.from({ length: SAMPLED_LINES }, (_, i) => {
      const along = Math.floor(((i + 0.5) * view.length) / SAMPLED_LINES);
      const cuts = cutsAcross(view, along, level, WIDEST_SAMPLE).map(({ middle, width, peak }) => {
        return { middle, width, peak, index: along * view.alongStep + Math.floor(middle) * view.acrossStep };
      });
      return { view, cuts };
    }),
  );
