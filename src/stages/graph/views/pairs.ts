import { type Box, boxCentre, diagonal, grow } from '../../../geometry/box.js';
import { spatialIndex } from '../../../geometry/spatial-index.js';
import { groupBy, maxBy, minBy } from '../../../geometry/statistics.js';
import type { Drawing } from '../../../model/drawing.js';
import { minus, unknown } from '../../../model/equation.js';
import type { ViewLink } from '../../../model/graph/graph.js';

import { clusters } from '../rules/rows.js';
import { AXES, type Axis, across, coordinate, extent, type Sketch, type SketchView } from '../sketch.js';
import { type Profile, profileOf } from './levels.js';
import { type Match, type Matching, matchProfiles } from './matching.js';

/** Views further apart than this many times the size of the first belong to different parts. */
const FURTHEST = 3;
/** Views of different size that have this many levels in common are not unrelated. */
const BEYOND_CHANCE = 3;
/** Neighbouring views overlap by at least this share of the smaller, seen along the projection. */
const ABREAST = 0.5;
/** The share of the edges that must have a counterpart, for two outlines to be views of one part. */
const AGREEMENT = { sameSize: 0.34, shifted: 0.6, otherSize: 0.5, beyondDoubt: 0.7 };
/** A view that differs from its neighbour by more than this share is a partial view, or shows another part. */
const SIMILAR_SIZE = 0.25;
/** In tolerances: how far the outermost edges of two views may be out of line. */
const OUT_OF_LINE = 3;

/** Two views that show one direction of the part: a level of `from` is `sense` times that of `to`, plus `shift`. */
export interface ViewPair extends Matching {
  from: Profile;
  to: Profile;
  sense: number;
  /** The index of its unknown. */
  shift: number;
  /** How far the second view is out of projection, and how much larger it is: 0 within the tolerance. */
  displacement: number;
  excess: number;
}

const sizeOf = ({ ends }: Profile): number => ends[1].value - ends[0].value;

function overlapOf(p: Box, q: Box, axis: Axis): number {
  const [[low, high], [from, to]] = [extent(p, axis), extent(q, axis)];
  return (Math.min(high, to) - Math.max(low, from)) / Math.min(high - low, to - from);
}

/** Copies of one part, side by side, agree as well as projections do. */
function areCopies(p: SketchView, q: SketchView, sketch: Sketch): boolean {
  const size = ({ box }: SketchView, axis: Axis): number => extent(box, axis)[1] - extent(box, axis)[0];
  const isSameSize = AXES.every((axis) => Math.abs(size(p, axis) - size(q, axis)) < sketch.tolerance);
  const holes = ({ curves }: SketchView): string =>
    curves
      .map((curve) => curve.layer + curve.drawn.type)
      .sort()
      .join();
  return isSameSize && holes(p) === holes(q) && p.curves.some((curve) => curve.type === 'round');
}

type Comparison = Omit<ViewPair, 'shift'>;

/** Matches two profiles: end to end when their sizes agree, else where they stand or from their better end. */
function compare(from: Profile, to: Profile, sense: number, sketch: Sketch): Comparison {
  const allowed = OUT_OF_LINE * sketch.toleranceOver(sizeOf(from) / 2);
  const [own, theirs] = [from.ends, sense > 0 ? to.ends : to.ends.toReversed()];
  const [isDirect, excess] = [from.axis === to.axis, sizeOf(to) - sizeOf(from)];
  const offsets = own.map((end, i) => theirs[i].value - sense * end.value);
  if (Math.abs(excess) >= allowed) {
    const tries = (isDirect ? [0] : offsets).map((offset) => matchProfiles(from, to, sense, offset, sketch));
    return { ...(maxBy(tries, ({ agreement }) => agreement) as Matching), from, to, sense, excess, displacement: 0 };
  }
  const slope = (theirs[1].value - theirs[0].value) / sizeOf(from);
  const matching = matchProfiles(from, to, slope, theirs[0].value - slope * own[0].value, sketch);
  matching.matches.unshift(...own.map((end, i): Match => ({ levels: [[end, theirs[i]]], misfit: 0, isSure: true })));
  const displacement = isDirect && Math.abs(offsets[0] + offsets[1]) / 2 > allowed ? offsets[0] : 0;
  return { ...matching, from, to, sense, excess: 0, displacement };
}

/** Each has holes, and the other shows none of them. */
const shareNoHole = ({ from, to, matches }: Comparison): boolean =>
  from.bores.length > 0 && to.bores.length > 0 && matches.every(({ levels }) => levels.length === 1);

function showOnePart(comparison: Comparison, sketch: Sketch): boolean {
  const { from, matches, agreement, excess, displacement } = comparison;
  if (!excess && !displacement) return agreement >= AGREEMENT.sameSize;
  if (shareNoHole(comparison)) return false;
  if (displacement) return agreement >= AGREEMENT.shifted;
  const mayBeChance = sketch.scanned || Math.abs(excess) > SIMILAR_SIZE * sizeOf(from);
  const shared = clusters(matches, ({ levels }) => levels[0][0].value, OUT_OF_LINE * sketch.tolerance).length;
  return agreement >= AGREEMENT.otherSize && shared >= (mayBeChance ? BEYOND_CHANCE : 1);
}

function pairUp(from: Profile, to: Profile, sense: number, sketch: Sketch): ViewPair | undefined {
  const comparison = compare(from, to, sense, sketch);
  if (!showOnePart(comparison, sketch)) return undefined;
  const { matches, orphans, excess, agreement } = comparison;
  // They may still be two parts that happen to be equally high.
  const areStrangers = shareNoHole(comparison);
  const isDoubtful = areStrangers || (!excess && agreement < AGREEMENT.beyondDoubt);
  const [p, q] = matches[0].levels[0];
  return {
    ...comparison,
    matches: isDoubtful ? matches.map((match) => ({ ...match, isSure: false })) : matches,
    orphans: areStrangers ? [] : orphans,
    shift: sketch.addUnknown(p.value - sense * q.value),
  };
}

/** Each view with the next one to its right, and with the next one above it. */
function neighbouringViews(drawing: Drawing, sketch: Sketch): [SketchView, SketchView, Axis][] {
  const facts = new Map(drawing.views.map((view) => [view.id, view]));
  const views = [...sketch.views.values()].filter(
    ({ id, box }) => facts.get(id)?.kind !== 'detail' && box.minX < box.maxX,
  );
  const index = spatialIndex(views, (view) => view.box);
  return views.flatMap((view) =>
    AXES.flatMap((shared): [SketchView, SketchView, Axis][] => {
      const next = minBy(index.within(grow(view.box, FURTHEST * diagonal(view.box))), (other) => {
        const gap = extent(other.box, across(shared))[0] - extent(view.box, across(shared))[1];
        const isAlike = facts.get(other.id)?.enlargement === facts.get(view.id)?.enlargement;
        return gap > 0 && isAlike && overlapOf(view.box, other.box, shared) > ABREAST ? gap : Infinity;
      });
      return next && !areCopies(view, next, sketch) ? [[view, next, shared]] : [];
    }),
  );
}

/**
 * The views above or below a view, and those beside it, both show the depth of the part.
 * In first and in third angle alike, the sides that face the middle view are the same side.
 */
function depthPairs(direct: ViewPair[], sketch: Sketch): ViewPair[] {
  const arms = direct.flatMap(({ from, to }) => [
    { middle: from.view, outer: to.view, axis: from.axis },
    { middle: to.view, outer: from.view, axis: from.axis },
  ]);
  return [...groupBy(arms, (arm) => arm.middle)].flatMap(([middle, around]) => {
    const [stacked, beside] = AXES.map((axis) => around.filter((arm) => arm.axis === axis).map((arm) => arm.outer));
    const side = (view: SketchView, axis: Axis): number =>
      Math.sign(coordinate(boxCentre(view.box), axis) - coordinate(boxCentre(middle.box), axis));
    return stacked.flatMap((plan) =>
      beside.flatMap((end) => {
        const [from, to] = [profileOf(plan, 1, sketch), profileOf(end, 0, sketch)];
        return (from && to && pairUp(from, to, side(plan, 1) * side(end, 0), sketch)) ?? [];
      }),
    );
  });
}

export function pairViews(drawing: Drawing, sketch: Sketch): ViewPair[] {
  const direct = neighbouringViews(drawing, sketch).flatMap(([first, second, shared]) => {
    const [from, to] = [profileOf(first, shared, sketch), profileOf(second, shared, sketch)];
    return (from && to && pairUp(from, to, 1, sketch)) ?? [];
  });
  return [...direct, ...depthPairs(direct, sketch)];
}

/** How neighbouring views stand to each other on the sheet. */
export function linksOf(pairs: ViewPair[], sketch: Sketch): ViewLink[] {
  return pairs
    .filter(({ from, to }) => from.axis === to.axis)
    .map(({ from, to, shift, displacement }) => {
      const [near, far] = [from, to].map(({ view, axis }) => profileOf(view, across(axis), sketch));
      return {
        ...(!displacement && { inLine: unknown(shift) }),
        ...(near && far && { gap: minus(far.ends[0].sum, near.ends[1].sum) }),
      };
    });
}
