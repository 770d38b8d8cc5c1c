import { distance, lerp, type Point, perp, step, sub, unit } from '../../geometry/point.js';
import { sum } from '../../geometry/statistics.js';
import { type Body, CHORD_ERROR } from '../kernel/body.js';
import type { Logic } from '../logic/logic.js';
import type { Literal } from '../logic/sat.js';
import { type Cut, isCutAt } from '../views/sections.js';
import { lift, project, type View } from '../views/view.js';
import type { Rays } from './rays.js';
import type { Segment } from './traces.js';

/** Shares of the part's size. Sight is tested this far to each side of an edge, clear of the mesh's error. */
const BESIDE = 2.5 * CHORD_ERROR;
/** A projected edge and a drawn line within this distance are the same line. */
export const REACH = 4 * CHORD_ERROR;
/** Lines are compared at points this far apart, and at two at least. */
const PROBE_SPACING = 1 / 40;
/** The cutting plane is taken this far back, so that it holds no edge or face. */
const BEHIND_CUT = 2e-5;

/** A view, read in one way, looking at a body. */
export interface Sight {
  body: Body;
  rays: Rays;
  logic: Logic;
  view: View;
  /** 1 when the viewer stands on the positive side of the view's depth, else -1. */
  side: number;
  cut?: Cut;
}

/** A point of a line in a view. */
export interface Probe {
  at: Point;
  tangent: Point;
  level: number;
}

export const cutLevel = ({ body, side }: Sight, cut: Cut): number => cut.level - side * BEHIND_CUT * body.size;

/** How near to the viewer the part may come at a point of the view. */
function nearLimit(sight: Sight, at: Point): number {
  const { view, cut, side } = sight;
  return cut && isCutAt(view, cut, at) ? side * cutLevel(sight, cut) : Infinity;
}

export const isCutAway = (sight: Sight, { at, level }: Probe): boolean =>
  sight.side * level > nearLimit(sight, at) + (BEHIND_CUT / 4) * sight.body.size;

/** Points spread along segments as the view shows them. They avoid the middle, where symmetry puts crossings. */
export function probesAlong(segments: Segment[], depth: number, size: number): Probe[] {
  const flat = segments.map((segment) => segment.map((p) => project(depth, p)));
  const lengths = flat.map(([a, b]) => distance(a, b));
  const total = sum(lengths);
  if (total < REACH * size) return [];
  const count = Math.max(2, Math.ceil(total / (PROBE_SPACING * size)));
  let [i, passed] = [0, 0];
  return Array.from({ length: count }, (_, k) => {
    const wanted = ((k + 0.43) / count) * total;
    while (passed + lengths[i] < wanted) passed += lengths[i++];
    const t = (wanted - passed) / lengths[i];
    const [[a, b], [from, to]] = [flat[i], segments[i]];
    return { at: lerp(a, b, t), tangent: unit(sub(b, a)), level: from[depth] + t * (to[depth] - from[depth]) };
  });
}

function isClear(sight: Sight, at: Point, level: number): Literal {
  const { body, rays, logic, view, side } = sight;
  const [own, limit] = [side * level, nearLimit(sight, at)];
  const blockers: number[] = [];
  let grazesOwnFace = false;
  for (const hit of rays.hits(view.depth, at)) {
    // The ray runs beside the edge, so it meets the edge's own faces a little nearer, the more so the steeper they are.
    const margin = body.size * (CHORD_ERROR + 3 * BESIDE * hit.slope);
    const nearness = side * hit.level;
    if (nearness > own + margin && nearness < limit) blockers.push(hit.below, hit.above);
    else if (nearness >= limit && nearness <= own + margin) grazesOwnFace = true;
  }
  if (Number.isFinite(limit) && limit > own + REACH * body.size && !grazesOwnFace) {
    blockers.push(rays.cellAt(lift(view.depth, at, side * limit), view.depth));
  }
  return -logic.any(blockers.map((cell) => logic.input(cell)));
}

/** An edge is visible when nothing stands before it on one side or the other. */
export function isVisible(sight: Sight, { at, tangent, level }: Probe): Literal {
  const beside = [1, -1].map((sign) => step(at, perp(tangent), sign * BESIDE * sight.body.size));
  return sight.logic.any(beside.map((p) => isClear(sight, p, level)));
}
