import { distance } from '../../geometry/point.js';
import { lengthOf } from '../../geometry/shape.js';
import { sum } from '../../geometry/statistics.js';
import type { Drawing } from '../../model/drawing.js';
import type { Angle } from '../cells/puzzle.js';
import type { Plan } from '../plan.js';
import { spanOf } from '../vector.js';
import { layoutOf } from '../views/layout.js';
import { reconciled } from '../views/reconcile.js';
import { removedLevels } from '../views/removed.js';
import { halvesOf, likelyLevels, type Cut as Section } from '../views/sections.js';
import { mmPerUnit, statesDiameter, turningAxis } from '../views/single.js';
import { isSection, type Layout, type View } from '../views/view.js';
import { withoutConventions } from './conventions.js';
import type { Operation } from './cuts.js';
import { type Guesses, takeBackGuesses } from './depths.js';
import { extentsOf } from './forms.js';
import { bores } from './operations/bores.js';
import { holeNotes } from './operations/hole-notes.js';
import { type Hub, hubsOf, middleHub } from './operations/hubs.js';
import { inclinedBores } from './operations/inclined.js';
import { bosses, edgeBreaks, silhouettes } from './operations/outlines.js';
import { pockets } from './operations/pockets.js';
import { type Figured, turning } from './operations/turning.js';
import type { Look } from './probes.js';
import { regionsOf, silhouetteOf } from './regions.js';
import { machine } from './search.js';
import { Workpiece } from './workpiece.js';

/** A workpiece as one reading of the sheet has it. */
export interface Machined {
  plan: Plan;
  angle: Angle;
  piece: Workpiece;
  guesses: Guesses;
}

/** Share of the part's size that is the least tolerance, and the drawing's own tolerances that make one. */
const [FINEST, OF_DRAWING] = [2e-4, 1.2];
/** For one reading, and for all. A million is about a third of a second. */
const EFFORT = { each: 5e6, all: 16e6 };
/** What it costs to read a section as a local one, which asks less of the part. */
const LOCAL = 4;

/** Radians. Faces that meet more flatly need no line, and may have one. */
const FLATTEST_EDGE = { exact: 0.14, scanned: 0.45 };
/** Share of the part's size. A scanned view with no more hidden line than this has none: those dashes are something else. */
const STRAY_DASHES = 0.2;

/** What more it costs to mill an area of a scan, where a line or two may be the tracer's. */
const TRACED_AREA = 2;

/** What it would cost to mill the whole block away. A large cut must explain more than a line or two. */
const WHOLE_BLOCK = 8;

/** The share of the block that the box of an operation's first cut takes up. */
function shareOf({ cuts: [{ within, sparing }] }: Operation, { ranges }: Layout): number {
  const boxes = [ranges, ...within.map(extentsOf)];
  const common = (axis: number): number =>
    Math.min(...boxes.map((box) => box[axis][1])) - Math.max(...boxes.map((box) => box[axis][0]));
  return ranges.reduce((share, range, axis) => (share * Math.max(0, common(axis))) / spanOf(range), sparing ? 0 : 1);
}

/** A hexagon is this much wider across its corners than across its flats, and a little more. */
const HEXAGON = 1.17;

const hiddenLength = ({ strokes }: View): number =>
  sum(strokes.map(({ shape, hidden }) => (hidden ? lengthOf(shape) : 0)));

/** The hub that the whole part is turned about: that of round stock, or one that has a Ø across it. */
function spindleOf(
  drawing: Drawing,
  { turning: single }: Plan,
  layout: Layout,
  hubs: Hub[],
  tolerance: number,
): Hub | undefined {
  const middle = hubs.filter(
    (hub) => distance(hub.centre, middleHub(layout, hub.axis).centre) < 0.1 * hub.radii[hub.radii.length - 1],
  );
  // Of a hexagon or a gear, only the tips and chamfers are round.
  const round = middle.find(
    ({ axis, rings }) =>
      layout.ranges.some(
        (range, other) => other !== axis && rings.some(({ shape }) => spanOf(range) < 2 * shape.radius + 3 * tolerance),
      ) &&
      layout.ranges.every(
        (range, other) => other === axis || rings.some(({ shape }) => spanOf(range) < 2 * HEXAGON * shape.radius),
      ),
  );
  const sideViews = layout.views.filter(({ depth }) => middle.every(({ axis }) => axis !== depth));
  const marked = sideViews
    .flatMap((view) => turningAxis(drawing, view) ?? [])
    .find(({ across }) => across.some(statesDiameter));
  const axis = (single ?? marked)?.axis;
  if (axis === undefined || (round && !single)) return round;
  return middle.find((hub) => hub.axis === axis) ?? { ...middleHub(layout, axis), radii: [], rings: [] };
}

function sectionsOf(layout: Layout, view: View, tolerance: number): Section[] {
  if (view.isRemoved)
    return [...new Set(removedLevels(layout, view, tolerance)), spanOf(layout.ranges[view.depth]) / 2].map((level) => ({
      level,
      detours: [],
    }));
  const halves = halvesOf(view);
  return likelyLevels(layout, view, tolerance).flatMap((level) => [
    ...[...halves, undefined].map((half) => ({ level, half, detours: [] })),
    { level, isLocal: true, detours: [] },
  ]);
}

/** The readings of one plan, each ready to be worked. */
function machinist(
  drawing: Drawing,
  plan: Plan,
): { choices: Section[][]; work(angle: Angle, sections: Section[], effort: number): Machined } {
  const tolerance = Math.max(FINEST * plan.layout.size, OF_DRAWING * drawing.tolerance * mmPerUnit(drawing));
  const views = reconciled(plan.layout.views, tolerance);
  const layout = withoutConventions(
    drawing,
    { ...layoutOf(views, plan.layout.ranges[views[0].depth]), views },
    tolerance,
  );
  const figures = layout.views.map((view) => ({
    silhouette: silhouetteOf(view, tolerance),
    regions: regionsOf(
      view.strokes.flatMap(({ shape, hidden }) => (hidden ? [] : shape)),
      tolerance,
    ),
  }));
  const circled = hubsOf(layout, tolerance);
  const spindle = spindleOf(drawing, plan, layout, circled, tolerance);
  const hubs = spindle && !circled.includes(spindle) ? [...circled, spindle] : circled;
  const isScanned = drawing.source.type === 'scan';
  const cutViews = layout.views.filter(isSection);
  const work = (angle: Angle, sections: Section[], effort: number): Machined => {
    const looks = layout.views.map(
      (view, i): Look => ({
        view,
        side: angle === 'third' ? view.side : -view.side,
        section: sections[cutViews.indexOf(view)],
        tolerance,
        showsHidden: hiddenLength(view) > (isScanned ? STRAY_DASHES * layout.size : 0) && !isSection(view),
        mayShowHidden: !isScanned && !isSection(view) && layout.views.some(hiddenLength),
        outline: isScanned || view.isRemoved ? undefined : figures[i].silhouette,
        flattestEdge: FLATTEST_EDGE[isScanned ? 'scanned' : 'exact'],
      }),
    );
    const figured = looks.map((look, i): Figured => ({ look, ...figures[i] }));
    const outlines = silhouettes(figured, layout);
    const piece = new Workpiece(layout, looks);
    const turned = hubs.flatMap((hub) => turning(hub, hub === spindle, layout, figured));
    // The steps of a shaft fit only all together, so they are turned first, and those that do harm are taken back.
    for (const operation of [...outlines, ...turned.filter(({ cost }) => cost < 0)]) piece.perform(operation);
    const round = [...outlines, ...turned, ...edgeBreaks(figured, layout), ...bores(hubs, layout, looks)];
    const priced = (one: Operation): Operation => ({
      ...one,
      cost: one.cost + (isScanned ? TRACED_AREA : 0) + WHOLE_BLOCK * shareOf(one, layout),
    });
    // The notch in a removed section is as likely the pocket that another view shows.
    const [slices, whole] = [true, false].map((is) => figured.filter(({ look }) => !!look.view.isRemoved === is));
    const hubbed = [...round, ...[...bosses(whole, figured, layout), ...inclinedBores(layout, looks)].map(priced)];
    const milled = [...pockets(figured, layout), ...bosses(slices, figured, layout)].map(priced);
    const isPlain = ({ cuts }: Operation): boolean =>
      cuts.every(({ within }) => within.length === 1 && within[0].profile.loops.length === 1);
    // Plain work comes first: an area with islands explains many lines at once, and would forestall it.
    for (const drawn of [round, hubbed, [...hubbed, ...milled.filter(isPlain)], [...hubbed, ...milled]])
      if (drawn === round || piece.readings.some(({ misfit }) => misfit))
        machine(piece, () => [...drawn, ...holeNotes(drawing, circled, piece)], effort);
    return { plan, angle, piece, guesses: takeBackGuesses(piece, plan.method === 'flat', spindle?.axis) };
  };
  return { choices: cutViews.map((view) => sectionsOf(layout, view, tolerance)), work };
}

export const misfitOf = ({ piece }: Machined): number => sum(piece.readings.map(({ misfit }) => misfit));

export const scoreOf = ({ piece }: Machined): number =>
  piece.score + LOCAL * piece.looks.filter(({ section }) => section?.isLocal).length;

/**
 * Starts from the outlines, and does the turning, drilling and milling that the views suggest and bear out.
 * Gives the best workpiece for each angle of projection, the best first.
 */
export function machinedParts(drawing: Drawing, plan: Plan): Machined[] {
  const { choices, work } = machinist(drawing, plan);
  let left = EFFORT.all;
  const tried = (angle: Angle, sections: Section[]): { made: Machined; sections: Section[] } => {
    const made = work(angle, sections, Math.min(left, EFFORT.each));
    left -= made.piece.effort;
    return { made, sections };
  };
  const found = plan.angles.map((angle) =>
    tried(
      angle,
      choices.map(([first]) => first),
    ),
  );
  for (const [i, own] of choices.entries()) {
    for (const section of own.slice(1)) {
      const [best] = found.toSorted((p, q) => scoreOf(p.made) - scoreOf(q.made));
      if (!misfitOf(best.made) || left < 0) break;
      const other = tried(best.made.angle, best.sections.with(i, section));
      if (scoreOf(other.made) >= scoreOf(best.made)) continue;
      found.splice(
        0,
        found.length,
        ...plan.angles.map((angle) => (angle === other.made.angle ? other : tried(angle, other.sections))),
      );
    }
  }
  return found.map(({ made }) => made).sort((p, q) => Math.round(100 * (scoreOf(p) - scoreOf(q))));
}
