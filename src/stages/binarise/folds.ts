import type { Point } from '../../geometry/point.js';
import { median } from '../../geometry/statistics.js';
import type { Raster } from '../../model/image.js';
import { bothWays, type Lengthwise } from '../../raster/lengthwise.js';
import type { Tones } from './contrast.js';
import { STEEPEST } from './creases.js';

interface View extends Lengthwise {
  /** Half the width of the widest fold, in pixels. */
  reach: number;
  /** Anything darker is ink. */
  darkest: number;
  thinPen: number;
  /** Whether a point lies that far inside the paper, if its edges are not those of the picture. */
  isOnPaper?(p: Point, depth: number): boolean;
}

/** The page is cut across the fold into this many bands, so that the outer ones lie in the margins. */
const BANDS = 48;
const LINES_IN_BAND = 6;
/** Grey levels by which a fold must stand out from the paper beside it. */
const LEAST_DEPTH = 4;
/** What a band adds to a course where the fold is in sight, and where ink would hide it. */
const [IN_SIGHT, UNDER_INK] = [0.7, 0.15];
/** The shares of the bands in which a fold must be in sight, and in sight or under ink. */
const [LEAST_SEEN, LEAST_TRACED] = [0.3, 0.75];
/** A fold is paler than this share of the usual ink. */
const DARKEST_FOLD = 0.55;
/** Pixels: on a smaller picture a fine drawn line is as pale as a fold, and there may be no margin. */
const SMALLEST_PAGE = 900;
const MOST_FOLDS = 16;

/** For each place across a band, how clearly a soft, pale ridge runs there: from 0 to 1. */
function ridgesInBand(view: View, band: number): Float32Array {
  const { data, breadth, acrossStep, reach, darkest } = view;
  const profile = new Float32Array(breadth);
  const inked = new Uint8Array(breadth);
  for (let line = 0; line < LINES_IN_BAND; line++) {
    const along = Math.floor(((band + 0.25 + (0.5 * line) / LINES_IN_BAND) * view.length) / BANDS);
    for (let at = 0, i = along * view.alongStep; at < breadth; at++, i += acrossStep) {
      if (data[i] > darkest) inked[at]++;
      else profile[at] += data[i] / LINES_IN_BAND;
    }
  }
  const ridges = new Float32Array(breadth);
  for (let at = reach; at < breadth - reach; at++) {
    const middle = (profile[at - 1] + profile[at] + profile[at + 1]) / 3;
    const depth = middle - (profile[at - reach] + profile[at + reach]) / 2;
    if (depth < LEAST_DEPTH && !inked[at]) continue;
    // The pale flank of a stroke is no fold, but a fold may lie hidden under the stroke.
    let ink = 0;
    for (let near = at - 3; near <= at + 3; near++) ink += inked[near];
    if (ink >= LINES_IN_BAND) ridges[at] = UNDER_INK;
    else if (depth >= LEAST_DEPTH) ridges[at] = IN_SIGHT + (0.3 * depth) / (depth + 20);
  }
  return ridges;
}

/** The smooth way through all the bands that gathers most ridges, by dynamic programming. */
function bestCourse(view: View, ridges: Float32Array[]): number[] {
  const sway = Math.ceil((STEEPEST * view.length) / BANDS);
  const totals = [Float32Array.from(ridges[0])];
  const cost = 0.5 / (sway * sway);
  const bestBefore = (before: Float32Array, at: number): number => {
    let best = at;
    let most = before[at];
    for (let from = Math.max(0, at - sway); from <= Math.min(view.breadth - 1, at + sway); from++) {
      const total = before[from] - cost * (from - at) * (from - at);
      if (total > most) {
        most = total;
        best = from;
      }
    }
    return best;
  };
  for (let band = 1; band < BANDS; band++) {
    const before = totals[band - 1];
    const total = before.slice();
    for (let at = 0; at < view.breadth; at++) {
      if (!ridges[band][at]) continue;
      const from = bestBefore(before, at);
      total[at] = before[from] - cost * (from - at) ** 2 + ridges[band][at];
    }
    totals.push(total);
  }
  const last = totals[BANDS - 1];
  const course = [last.indexOf(last.reduce((most, total) => Math.max(most, total)))];
  for (let band = BANDS - 1; band > 0; band--) {
    course.unshift(ridges[band][course[0]] ? bestBefore(totals[band - 1], course[0]) : course[0]);
  }
  return course;
}

/** The course through each band by a robust line through the sightings around it, so that it passes under ink. */
function smoothCourse(course: number[], seen: number[]): number[] {
  return course.map((_, band) => {
    const near = seen.toSorted((a, b) => Math.abs(a - band) - Math.abs(b - band)).slice(0, 9);
    const slopes = near.flatMap((a) => near.filter((b) => b > a).map((b) => (course[b] - course[a]) / (b - a)));
    const slope = median(slopes);
    return median(near.map((other) => course[other] + slope * (band - other)));
  });
}

/** Lines of pixels that share one estimate of the fold's depth. */
const STRETCH = 48;
/** A fold may in places be this many times as deep as it usually is. */
const DEEPEST = 1.7;

/** A stretch is still the fold's up to this share of the usual ink, if no slope in it is steeper than this: in depths
 * for each thin pen. The edge of a stroke is twice as steep. */
const [SOFT_FOLD, SOFT_SLOPE] = [0.8, 1.15];

/** The median darkness across one stretch, which strokes that cross it do not sway. */
function profileAlong(data: Uint8Array, middles: Int32Array, offsets: number[]): number[] {
  const samples = new Uint8Array(STRETCH / 3);
  return offsets.map((offset) => {
    for (let i = 0; i < samples.length; i++) samples[i] = data[middles[3 * i] + offset];
    return samples.sort()[samples.length >> 1];
  });
}

/** The part of a profile that is the fold's: what is no deeper than a fold may be, or is both pale and broad. */
function shadeOf(profile: number[], usual: number[], { darkest, thinPen }: View): number[] {
  const half = Math.floor(thinPen / 2) + 1;
  const around = (values: number[], at: number): number[] => values.slice(Math.max(0, at - half), at + half + 1);
  const deepest = Math.max(...profile);
  const steepest = Math.max(...profile.slice(1).map((depth, at) => Math.abs(depth - profile[at])));
  const isSoft =
    deepest < (SOFT_FOLD / DARKEST_FOLD) * darkest && steepest < (SOFT_SLOPE / Math.max(4, thinPen)) * deepest;
  const floor = profile.map((_, at) => Math.min(...around(profile, at)));
  return profile.map((depth, at) => {
    const peak = Math.max(...around(profile, at));
    if (peak > darkest && !isSoft) return Math.min(depth, usual[at]);
    return Math.max(Math.min(depth, DEEPEST * usual[at]), ...around(floor, at));
  });
}

/** Divides the fold's own shade out of the page, which leaves the strokes that cross it as they were drawn. */
function lift(view: View, course: number[]): void {
  const { data, length, reach } = view;
  const middles = Int32Array.from({ length }, (_, along) => {
    const place = (along * BANDS) / length - 0.5;
    const band = Math.min(BANDS - 2, Math.max(0, Math.floor(place)));
    const across = Math.round(course[band] + (course[band + 1] - course[band]) * (place - band));
    return along * view.alongStep + Math.min(view.breadth - reach - 1, Math.max(reach, across)) * view.acrossStep;
  });
  const offsets = Array.from({ length: 2 * reach + 1 }, (_, i) => (i - reach) * view.acrossStep);
  const profiles = Array.from({ length: Math.ceil(length / STRETCH) }, (_, stretch) =>
    profileAlong(data, middles.subarray(Math.min(stretch * STRETCH, length - STRETCH)), offsets),
  );
  const bare = profiles.filter((profile) => Math.max(...profile) <= view.darkest);
  if (!bare.length) return;
  const usual = offsets.map((_, at) => median(bare.map((profile) => profile[at])));
  for (const [stretch, profile] of profiles.entries()) {
    const shades = shadeOf(profile, usual, view);
    for (const middle of middles.subarray(stretch * STRETCH, (stretch + 1) * STRETCH)) {
      for (let at = 0; at < offsets.length; at++) {
        const i = middle + offsets[at];
        data[i] = Math.max(0, (255 * (data[i] - shades[at])) / (256 - shades[at]));
      }
    }
  }
}

function liftFolds(view: View): Point[][] {
  const ridges = Array.from({ length: BANDS }, (_, band) => ridgesInBand(view, band));
  const folds: Point[][] = [];
  for (let attempt = 0; attempt < MOST_FOLDS; attempt++) {
    const course = bestCourse(view, ridges);
    const seen = [...course.keys()].filter((band) => ridges[band][course[band]] > IN_SIGHT);
    if (seen.length < LEAST_SEEN * BANDS) break;
    const traced = course.filter((at, band) => ridges[band][at] > 0).length;
    const smooth = smoothCourse(course, seen);
    for (const [band, at] of course.entries()) ridges[band].fill(0, Math.max(0, at - view.reach), at + view.reach);
    const points = smooth.map((across, band) => view.pointAt(((band + 0.5) * view.length) / BANDS, across));
    const onPaper = [...points.keys()].filter((band) => view.isOnPaper?.(points[band], view.reach) ?? true);
    // Drawn lines keep out of the margins.
    const shortOfEdges = onPaper.filter((band) => band < seen[0] || band > seen[seen.length - 1]).length;
    if (shortOfEdges > 1 || traced < LEAST_TRACED * onPaper.length) continue;
    lift(view, smooth);
    folds.push(points);
  }
  return folds;
}

/** Takes out the soft, pale lines that run from edge to edge of the page, in place. Gives their courses. */
export function removeFolds(darkness: Raster, tones: Tones, thinPen: number, isOnPaper?: View['isOnPaper']): Point[][] {
  const { width, height } = darkness;
  if (Math.min(width, height) < SMALLEST_PAGE) return [];
  const reach = Math.min(24, Math.max(6, Math.round(Math.max(width, height) / 290)));
  return bothWays(darkness).flatMap((way) =>
    liftFolds({ ...way, reach, thinPen, isOnPaper, darkest: DARKEST_FOLD * tones.ink }),
  );
}
