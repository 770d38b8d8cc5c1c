import type { Point } from '../../geometry/point.js';
import { median } from '../../geometry/statistics.js';
import type { Raster } from '../../model/image.js';
import { bothWays, type Lengthwise } from '../../raster/lengthwise.js';

/** Pixels across for each pixel along: a fold may be askew by about five degrees, and may wander. */
export const STEEPEST = 0.09;
/** Shares of the page: the margin where only a crease has ink, the band that holds the frame, and a crease's width. */
const [MARGIN, FRAME_BAND, WIDEST] = [0.008, 0.15, 0.004];
/** A crease is inked along this share of the page. */
const LEAST_SHARE = 0.9;
/** More marks than this in a margin are dirt or a drawing that was cut off. */
const MOST_STUBS = 12;
const INK = 128;

/** A cut through ink, from its first pixel to one past its last. */
interface Cut {
  along: number;
  from: number;
  to: number;
}

const middleOf = ({ from, to }: Cut): number => (from + to) / 2;

/** The ink on or beside a place, followed no further than is needed to know that it is wide. */
function cutAt({ data, breadth, alongStep, acrossStep }: Lengthwise, along: number, across: number): Cut | undefined {
  const isInk = (at: number): boolean => at >= 0 && at < breadth && data[along * alongStep + at * acrossStep] >= INK;
  const seed = [0, -1, 1, -2, 2].map((offset) => Math.floor(across) + offset).find(isInk);
  if (seed === undefined) return undefined;
  let [from, to] = [seed, seed + 1];
  while (seed - from < 2 * WIDEST * breadth && isInk(from - 1)) from--;
  while (to - seed < 2 * WIDEST * breadth && isInk(to)) to++;
  return { along, from, to };
}

function stubsAt(view: Lengthwise, along: number): Cut[] {
  const stubs: Cut[] = [];
  for (let at = 0; at < view.breadth; at++) {
    const cut = view.data[along * view.alongStep + at * view.acrossStep] >= INK && cutAt(view, along, at);
    if (!cut) continue;
    const isBorder = cut.from === 0 || cut.to === view.breadth;
    if (!isBorder && cut.to - cut.from <= WIDEST * view.breadth) stubs.push(cut);
    at = cut.to;
  }
  return stubs.length > MOST_STUBS ? [] : stubs;
}

/** True when a frame lies across both ends of the page, so that a line which passes it is no part of the drawing. */
function isFramed({ data, length, breadth, alongStep, acrossStep }: Lengthwise): boolean {
  const meetsInk = (across: number, end: number, way: number): boolean => {
    for (let depth = Math.ceil(MARGIN * length); depth < FRAME_BAND * length; depth++) {
      if (data[(end + way * depth) * alongStep + across * acrossStep] >= INK) return true;
    }
    return false;
  };
  const stations = [0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8].map((share) => Math.floor(share * breadth));
  return stations.every((across) => meetsInk(across, 0, 1) && meetsInk(across, length - 1, -1));
}

/** The cuts through a line from one stub to the other, following it as it wanders. */
function follow(view: Lengthwise, first: Cut, last: Cut): Cut[] {
  const slope = (middleOf(last) - middleOf(first)) / (last.along - first.along);
  const widest = 2 + Math.max(first.to - first.from, last.to - last.from);
  const cuts: Cut[] = [];
  let across = middleOf(first) - slope * first.along;
  for (let along = 0; along < view.length && along - cuts.length < (1 - LEAST_SHARE) * view.length; along++) {
    const cut = cutAt(view, along, across);
    if (cut) cuts.push(cut);
    across += slope + (cut && cut.to - cut.from <= widest ? (middleOf(cut) - across) / 8 : 0);
  }
  return cuts;
}

function wipeCreases(view: Lengthwise): Point[][] {
  const margin = Math.ceil(MARGIN * view.length);
  const [starts, ends] = [stubsAt(view, margin), stubsAt(view, view.length - 1 - margin)];
  if (!starts.length || !ends.length || !isFramed(view)) return [];
  return starts.flatMap((first) =>
    ends.flatMap((last) => {
      if (Math.abs(middleOf(last) - middleOf(first)) > STEEPEST * view.length) return [];
      const cuts = follow(view, first, last);
      if (cuts.length < LEAST_SHARE * view.length) return [];
      // Where the cut is wider, a stroke crosses the crease or lies along it.
      const widest = 1 + 1.25 * median(cuts.map(({ from, to }) => to - from));
      for (const { along, from, to } of cuts.filter((cut) => cut.to - cut.from <= widest)) {
        for (let at = Math.max(0, from - 1); at < Math.min(view.breadth, to + 1); at++) {
          view.data[along * view.alongStep + at * view.acrossStep] = 0;
        }
      }
      return [[first, last].map((stub) => view.pointAt(stub.along, middleOf(stub)))];
    }),
  );
}

/** Wipes folds and scanner streaks that are as black as ink and cross a framed sheet from edge to edge, in place. */
export const removeCreases = (cover: Raster): Point[][] => bothWays(cover).flatMap(wipeCreases);
