import { contains, grow } from '../../geometry/box.js';
import { distance, type Point, perp, step, sub, unit } from '../../geometry/point.js';
import { boxOf, distanceTo, lengthOf, pointAt, type Shape } from '../../geometry/shape.js';
import { spatialIndex } from '../../geometry/spatial-index.js';
import { dot3, minus, moved, scaled, unit3 } from '../vector.js';
import { hatchTest } from '../views/hatching.js';
import { isCutAt, type Cut as Section } from '../views/sections.js';
import { coordinate, lift, type View } from '../views/view.js';
import { type Core, type Crossing, combined, flatCrossing } from './forms.js';
import { isInside, type Profile } from './profile.js';

/** A view, and how it is looked at. */
export interface Look {
  view: View;
  /** 1 when the viewer stands on the positive side of the view's depth, else -1. */
  side: number;
  section?: Section;
  /** Lines nearer to each other than this are one. */
  tolerance: number;
  /** It has hidden lines, and so must have them all. */
  showsHidden: boolean;
  /** It has none, but its fellows have. So it is likely to need none. */
  mayShowHidden?: boolean;
  /** Nothing of the part lies outside it. */
  outline?: Profile;
  /** Radians. Faces that meet more flatly need no line, and may have one. */
  flattestEdge: number;
}

/** A place where a view says something of the part: by a line, by the lack of one, or by hatching. */
export interface Probe {
  look: Look;
  at: Point;
  says: 'visible' | 'hidden' | 'blank' | 'hatched' | 'bare' | 'air' | 'nothing';
  /** Its lines of sight: one on each side of a line, or one for hatching. */
  sights: Point[];
  /** The line that it lies on, whether drawn or not. */
  on?: Shape;
  entity?: string;
}

/** So many probes stand on a line as long as the part, and at most on a line that is not drawn. */
const [PROBES, MOST_BLANKS, HATCH_GRID] = [24, 8, 20];
/** What it counts, beside a line that is no edge at all. */
const MISFIT = { wrongPen: 0.5, hiddenLine: 0.7, hiddenEdge: 0.5, hatching: 0.7 };

/** What it counts that an edge is hidden in a view that has no hidden lines. This guides the search, and is no fault. */
export const UNLIKELY = 0.1;

function probesOn(look: Look, shape: Shape, says: Probe['says'], count: number, entity?: string): Probe[] {
  const { view, section, tolerance } = look;
  const isOnDivider = (p: Point): boolean =>
    !!section?.half && Math.abs(coordinate(view, p, section.half.axis) - section.half.middle) < 2 * tolerance;
  return Array.from({ length: count }, (_, i): Probe => {
    // Off the middle, where symmetry makes coincidences.
    const t = (i + 0.43) / count;
    const at = pointAt(shape, t);
    const across = perp(unit(sub(pointAt(shape, t + 1e-4), at)));
    return { look, at, says, sights: [1, -1].map((side) => step(at, across, side * tolerance)), on: shape, entity };
  }).filter(({ at }) => !isOnDivider(at));
}

const countFor = (shape: Shape, size: number): number =>
  shape.type === 'circle' ? PROBES / 2 : Math.max(2, Math.min(PROBES, Math.round((PROBES * lengthOf(shape)) / size)));

function clearOf(shapes: Shape[], reach: number): (p: Point) => boolean {
  const index = spatialIndex(shapes, boxOf);
  return (p) => index.near(p, reach).every((shape) => distanceTo(shape, p) > reach);
}

/** The probes of all that a view shows. */
export function drawnProbes(look: Look, size: number): Probe[] {
  const { view, section, tolerance, outline } = look;
  const isOpen = clearOf(
    view.strokes.flatMap(({ shape, hidden }) => (hidden ? [] : shape)),
    tolerance,
  );
  const lines = view.strokes
    .filter(({ shape, optional }) => !optional && lengthOf(shape) > 2 * tolerance)
    .flatMap(({ shape, hidden, entity }) =>
      probesOn(look, shape, hidden ? 'hidden' : 'visible', countFor(shape, size), entity),
    )
    // Some programs draw a hidden edge under a visible one.
    .filter(({ says, at }) => says === 'visible' || isOpen(at));
  const { minX, minY, maxX, maxY } = view.box;
  const grid = Array.from({ length: HATCH_GRID ** 2 }, (_, i) => ({
    x: minX + ((maxX - minX) * ((i % HATCH_GRID) + 0.43)) / HATCH_GRID,
    y: minY + ((maxY - minY) * (Math.floor(i / HATCH_GRID) + 0.43)) / HATCH_GRID,
  }));
  // These ask nothing, but show that a cut takes something away.
  const mute = grid.filter((_, i) => i % 11 === 0).map((at): Probe => ({ look, at, says: 'nothing', sights: [at] }));
  const isClear = clearOf(view.shapes, 3 * tolerance);
  const air = grid
    .filter((at, i) => i % 3 === 0 && outline && !isInside(outline, at) && isClear(at))
    .map((at): Probe => ({ look, at, says: 'air', sights: [at] }));
  if (!section) return [...lines, ...mute, ...air];
  const isHatched = hatchTest(view, 2 * tolerance);
  const beside = lines.flatMap(({ at, sights }, i) => step(at, sub(sights[i % 2], at), 3));
  const areas = [...grid, ...beside].flatMap((at): Probe[] => {
    const hatched = isCutAt(view, section, at) ? isHatched(at) : undefined;
    if (hatched === undefined || (!hatched && section.isLocal)) return [];
    return [{ look, at, says: hatched ? 'hatched' : 'bare', sights: [at] }];
  });
  return [...lines, ...areas];
}

/** Gives the probes for lines on which edges may lie, as far as the view has no line there. */
export function blankProbes(look: Look, size: number): (shapes: Shape[]) => Probe[] {
  const { view, tolerance } = look;
  const isClear = clearOf([...view.strokes.map(({ shape }) => shape), ...view.thinLines], 2 * tolerance);
  const paper = grow(view.box, 0.05 * size);
  return (shapes) =>
    shapes
      .filter((shape) => lengthOf(shape) > 2 * tolerance)
      .flatMap((shape) => probesOn(look, shape, 'blank', Math.min(MOST_BLANKS, countFor(shape, size))))
      .filter(({ at }) => contains(paper, at) && isClear(at));
}

/** How two faces meet between the two sights of a probe. */
const [SAME, SMOOTH, SHARP] = [0, 1, 2];

function meeting({ look, sights }: Probe, p: Crossing | undefined, q: Crossing | undefined): number {
  if (!p || !q) return p || q ? SHARP : SAME;
  if (p.face === q.face) return SAME;
  const { depth } = look.view;
  const cosine = dot3(p.normal, q.normal);
  const between = minus(lift(depth, sights[0], p.level), lift(depth, sights[1], q.level));
  const run = Math.min(Math.sqrt(dot3(between, between)), 5 * distance(sights[0], sights[1]));
  const turn = Math.acos(Math.min(1, Math.abs(cosine)));
  if (turn > look.flattestEdge + run * Math.max(p.bend, q.bend)) return SHARP;
  const normal = unit3(moved(scaled(p.normal, Math.sign(cosine)), q.normal, 1));
  if (Math.abs(dot3(between, normal)) > 0.6 * look.tolerance + 0.3 * turn * run) return SHARP;
  const isAlike = Math.abs(p.bend - q.bend) <= 0.05 * p.bend && (p.bend > 0 || turn < 1e-3);
  return isAlike ? SAME : SMOOTH;
}

function lineMisfit(probe: Probe, [one, other]: Core[]): number {
  const { says, look } = probe;
  const nearest = (core: Core): Crossing | undefined => core[look.side > 0 ? core.length - 1 : 0];
  const seen = meeting(probe, nearest(one), nearest(other));
  if (says === 'visible' && seen) return 0;
  if (seen === SHARP) return says === 'blank' ? 1 : MISFIT.wrongPen;
  if (says === 'blank' && !look.showsHidden && !look.mayShowHidden) return 0;
  const unseen =
    one.length === other.length ? Math.max(SAME, ...one.map((p, i) => meeting(probe, p, other[i]))) : SHARP;
  if (says === 'blank') return unseen !== SHARP ? 0 : look.showsHidden ? MISFIT.hiddenEdge : UNLIKELY;
  if (says === 'hidden') return unseen ? 0 : MISFIT.hiddenLine;
  return unseen === SHARP ? MISFIT.wrongPen + 0.3 : 1;
}

/** How badly the material on the sights of a probe fits what the view says there: from 0 to 1. */
export function misfitOf(probe: Probe, cores: Core[]): number {
  const { view, section, side, tolerance } = probe.look;
  if (probe.says === 'nothing') return 0;
  if (probe.says === 'air') return Math.min(1, cores[0].length);
  if (!section || !isCutAt(view, section, probe.at)) return lineMisfit(probe, cores);
  const plane = flatCrossing(view.depth, section.level - (side * tolerance) / 7, section);
  if (probe.says === 'hatched' || probe.says === 'bare') {
    const isCut = cores[0].filter(({ level }) => level < plane.level).length % 2 === 1;
    return isCut === (probe.says === 'hatched') ? 0 : MISFIT.hatching;
  }
  const far = flatCrossing(view.depth, side * Infinity, section);
  const front = side > 0 ? [plane, far] : [far, plane];
  const slice = [-1, 1].map((way) =>
    flatCrossing(view.depth, plane.level + way * tolerance, way * side > 0 ? section : view),
  );
  if (view.isRemoved)
    return lineMisfit(
      probe,
      cores.map((core) => combined(core, slice, true)),
    );
  const cut = lineMisfit(
    probe,
    cores.map((core) => combined(core, front, false)),
  );
  return section.isLocal ? Math.min(cut, lineMisfit(probe, cores)) : cut;
}
