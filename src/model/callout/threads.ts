import type { Callout } from '../callout.js';

/** The two diameters that a thread is drawn with, in the unit of its standard. */
export interface Thread {
  unit: 'mm' | 'in';
  major: number;
  minor: number;
}

/** ISO 261: the coarse pitch of each nominal diameter, in millimetres. */
// biome-ignore format: a table
const COARSE_PITCHES = new Map([
  [1, 0.25], [1.2, 0.25], [1.4, 0.3], [1.6, 0.35], [1.8, 0.35], [2, 0.4], [2.2, 0.45], [2.5, 0.45], [3, 0.5], [3.5, 0.6],
  [4, 0.7], [4.5, 0.75], [5, 0.8], [6, 1], [7, 1], [8, 1.25], [9, 1.25], [10, 1.5], [11, 1.5], [12, 1.75], [14, 2], [16, 2],
  [18, 2.5], [20, 2.5], [22, 2.5], [24, 3], [27, 3], [30, 3.5], [33, 3.5], [36, 4], [39, 4], [42, 4.5], [45, 4.5], [48, 5],
  [52, 5], [56, 5.5], [60, 5.5], [64, 6], [68, 6],
]);

/** ISO 228: the major diameter in millimetres, and the threads to an inch, of each size of pipe. */
// biome-ignore format: a table
const PIPE_THREADS = new Map([
  [1 / 16, [7.723, 28]], [1 / 8, [9.728, 28]], [1 / 4, [13.157, 19]], [3 / 8, [16.662, 19]], [1 / 2, [20.955, 14]],
  [5 / 8, [22.911, 14]], [3 / 4, [26.441, 14]], [7 / 8, [30.201, 14]], [1, [33.249, 11]], [1.125, [37.897, 11]],
  [1.25, [41.91, 11]], [1.5, [47.803, 11]], [1.75, [53.746, 11]], [2, [59.614, 11]], [2.25, [65.71, 11]],
  [2.5, [75.184, 11]], [2.75, [81.534, 11]], [3, [87.884, 11]], [3.5, [100.33, 11]], [4, [113.03, 11]],
]);

/** In pitches: what the basic minor diameter lacks of the major one, for flanks at 60° and for Whitworth's 55°. */
const [DEPTH_AT_60, DEPTH_AT_55] = [1.082532, 1.280654];

export const isMetricSize = (diameter: number): boolean => COARSE_PITCHES.has(diameter);

/** `G1/2` is `size` 0.5. */
export function pipeThread(size: number): Thread | undefined {
  const [major, perInch] = PIPE_THREADS.get(size) ?? [];
  return major ? { unit: 'mm', major, minor: Number((major - (DEPTH_AT_55 * 25.4) / perInch).toFixed(3)) } : undefined;
}

/** The thread that a callout names, if it is ISO metric, unified, Whitworth or G. */
export function threadOf({ symbol, value: major, prefix, suffix }: Callout): Thread | undefined {
  if (symbol !== 'thread') return undefined;
  if (/G ?$/.test(prefix)) return [...PIPE_THREADS.keys()].map(pipeThread).find((thread) => thread?.major === major);
  if (/[MМ] ?$/.test(prefix)) {
    const fine = Number(/^ ?[xX×хХ] ?(\d(?:[.,]\d+)?)(?![\d°])/.exec(suffix)?.[1].replace(',', '.'));
    // `M4x8` gives a length: no pitch is coarser than a quarter of the diameter.
    const pitch = fine <= Math.min(major / 4, COARSE_PITCHES.get(major) ?? 6) ? fine : COARSE_PITCHES.get(major);
    return pitch ? { unit: 'mm', major, minor: Number((major - DEPTH_AT_60 * pitch).toFixed(3)) } : undefined;
  }
  const [, perInch, series] = /- ?(\d+) ?(UN|N[CF]|BS)/i.exec(suffix) ?? [];
  if (!Number(perInch)) return undefined;
  const depth = /BS/i.test(series) ? DEPTH_AT_55 : DEPTH_AT_60;
  return { unit: 'in', major, minor: Number((major - depth / Number(perInch)).toFixed(4)) };
}
