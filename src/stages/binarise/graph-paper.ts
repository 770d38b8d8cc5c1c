import { radians } from '../../geometry/point.js';
import { maxBy, median, quantile } from '../../geometry/statistics.js';
import type { Raster } from '../../model/image.js';
import type { Sample } from '../../raster/lengthwise.js';
import { findRuns } from '../../raster/runs.js';
import { peakAround } from './contrast.js';

/** A row or column shows a grid if it crosses this many lines at one pitch, which fill this share of it. */
const [FEWEST_LINES, LEAST_FILLED] = [12, 0.35];
/** The share of the rows, and of the columns, that must show it. Hatching covers far less of a page. */
const LEAST_SHARE = 0.55;
const SKEWS = Array.from({ length: 101 }, (_, i) => Math.tan(radians((i - 50) / 5)));
/** A grid line is followed for this share of the page, at this many places. */
const [REACH, PLACES] = [0.02, 6];
/** Times the usual peak: the darkest that a grid line gets, and a crossing of two. */
const [DARKEST_LINE, DARKEST_CROSSING] = [1.25, 2];

/** The crossings that are one pitch from the one before, if they make a grid. */
function evenlySpaced({ view, cuts }: Sample, darkest: number): Sample {
  const pale = cuts.filter(({ peak }) => peak < darkest);
  const gaps = pale.slice(1).map(({ middle }, i) => middle - pale[i].middle);
  const pitch = median(gaps);
  const even = pale.slice(1).filter((_, i) => Math.abs(gaps[i] - pitch) < 1 + 0.06 * pitch);
  return { view, cuts: even.length >= FEWEST_LINES && even.length * pitch > LEAST_FILLED * view.breadth ? even : [] };
}

/** The offsets of pixels along a line of this skew, one way. */
const offsetsAlong = ({ alongStep, acrossStep }: Sample['view'], skew: number, reach: number): number[] =>
  Array.from({ length: PLACES }, (_, i) => {
    const along = Math.round(((i + 1) * reach) / PLACES);
    return along * alongStep + Math.round(along * skew) * acrossStep;
  });

function skewOf(samples: Sample[], reach: number): number {
  const { view } = samples[0];
  const starts = samples.flatMap(({ cuts }) => cuts.filter((_, i) => i % 8 === 0));
  const darknessAlong = (skew: number): number => {
    let total = 0;
    for (const offset of offsetsAlong(view, skew, reach))
      for (const { index } of starts) total += view.data[index + offset] ?? 0;
    return total;
  };
  return maxBy(SKEWS, darknessAlong) ?? 0;
}

/**
 * Sets the lines of graph paper to 0, and tells whether there were any. They are paler than `darkest`, and evenly
 * spaced both ways over most of the page. `samples` are the page's crossings from `level` up.
 */
export function liftGrid(darkness: Raster, samples: Sample[], level: number, darkest: number): boolean {
  const { width, height, data } = darkness;
  const ways = [samples.slice(0, samples.length / 2), samples.slice(samples.length / 2)].map((way) =>
    way.map((sample) => evenlySpaced(sample, darkest)).filter(({ cuts }) => cuts.length > 0),
  );
  if (ways.some((way) => way.length < (LEAST_SHARE * samples.length) / 2)) return false;
  const usual = quantile(
    ways.flat().flatMap(({ cuts }) => cuts.map(({ peak }) => peak)),
    0.93,
  );
  const reach = REACH * Math.max(width, height);
  const courses = ways.map((way) => ({
    offsets: offsetsAlong(way[0].view, skewOf(way, 2 * reach), reach),
    aside: way[0].view.acrossStep,
  }));
  const runsOn = (i: number, { offsets, aside }: (typeof courses)[number], way: number): boolean => {
    for (let k = 0; k < PLACES; k++) {
      const at = i + way * offsets[k];
      if (!(data[at] >= level || data[at - aside] >= level || data[at + aside] >= level)) return false;
    }
    return true;
  };
  const lifted = data.slice();
  const { count, row, start, end } = findRuns(darkness, level);
  for (let run = 0; run < count; run++) {
    for (let x = start[run], i = row[run] * width + x; x < end[run]; x++, i++) {
      const peak = peakAround(darkness, x, row[run], 1);
      let lines = 0;
      for (const course of courses) if (runsOn(i, course, 1) || runsOn(i, course, -1)) lines++;
      if (lines && peak <= Math.min(darkest, (lines > 1 ? DARKEST_CROSSING : DARKEST_LINE) * usual)) lifted[i] = 0;
    }
  }
  data.set(lifted);
  return true;
}
