import { boxAround } from '../../geometry/box.js';
import { isCarrier } from '../../geometry/carrier.js';
import { cross, distance, type Point, perp, step, sub, unit } from '../../geometry/point.js';
import { boxOf, closestPoint, distanceTo, flatten, line, type Shape } from '../../geometry/shape.js';
import { spatialIndex } from '../../geometry/spatial-index.js';
import type { Literal } from '../logic/sat.js';
import { hatchTest } from '../views/hatching.js';
import { type Cut, detourAt, isCutAt } from '../views/sections.js';
import { coordinate, lift, project, type Stroke, showsHidden, type View } from '../views/view.js';
import type { Segment, Trace } from './traces.js';
import { cutLevel, isCutAway, isVisible, type Probe, probesAlong, REACH, type Sight } from './visibility.js';

/** Something that is true of a solid which the view shows. */
export interface Condition {
  /**
   * line: a drawn line is an edge. edge: a visible edge is drawn solid. hidden-edge: a hidden one is drawn, in a
   * view that has hidden lines. omitted-edge: the same in a view that has none. hatch: hatching marks what is cut.
   */
  kind: 'line' | 'edge' | 'hidden-edge' | 'omitted-edge' | 'hatch';
  view: View;
  entity?: string;
  /** It holds when all of these do. */
  checks: { at: Point; holds: Literal }[];
}

/** The sine of the angle within which an edge runs along a drawn line, rather than across it. */
const ALONG = 0.3;
/** Share of the part's size by which a freehand curve may miss the edge that it stands for. */
const FREEHAND = 4e-3;
/** Share of the part's size by which the border of a hatched area may miss the outline. */
const HATCH_SLACK = 3e-3;
/** Hatching is also compared on a grid of this many lines each way. */
const HATCH_GRID = 48;

const reachOf = (shape: Shape, size: number): number => size * (isCarrier(shape) ? REACH : FREEHAND);

/** Lines are not compared along the middle of a half section, nor where the cutting plane makes a detour. */
function isExempt(sight: Sight, at: Point): boolean {
  const { view, cut, body } = sight;
  const slack = 2 * REACH * body.size;
  return isOnDivider(sight, at, slack) || Boolean(cut && isCutAt(view, cut, at) && detourAt(view, cut, at, slack));
}

/** A section takes some edges away, and makes others, but only where it is cut. */
function isThere(sight: Sight, { sliced }: Trace, probe: Probe): boolean {
  return sliced && sight.cut ? isCutAt(sight.view, sight.cut, probe.at) : !isCutAway(sight, probe);
}

function chordsOf(shape: Shape, depth: number): Segment[] {
  const points = flatten(shape).map((p) => lift(depth, p, 0));
  return points.slice(1).map((p, i) => [points[i], p]);
}

function lineConditions(sight: Sight, traces: Trace[]): Condition[] {
  const { view, body, logic } = sight;
  const pieces = traces.flatMap((trace) =>
    trace.segments
      .map((segment) => ({
        trace,
        segment,
        flat: line(project(view.depth, segment[0]), project(view.depth, segment[1])),
      }))
      .filter(({ flat }) => distance(flat.a, flat.b) > 1e-6 * body.size),
  );
  const index = spatialIndex(pieces, ({ flat }) => boxAround([flat.a, flat.b]));
  const check = ({ shape, hidden }: Stroke, { at: onChord, tangent }: Probe): Condition['checks'][number] => {
    const [at, reach] = [closestPoint(shape, onChord), reachOf(shape, body.size)];
    const explanations = index.near(at, reach).flatMap(({ trace, segment: [from, to], flat }) => {
      const [nearest, along] = [closestPoint(flat, at), unit(sub(flat.b, flat.a))];
      if (distance(nearest, at) > reach || Math.abs(cross(along, tangent)) > ALONG) return [];
      const t = distance(nearest, flat.a) / distance(flat.a, flat.b);
      const probe = { at: nearest, tangent: along, level: from[view.depth] + t * (to[view.depth] - from[view.depth]) };
      if (!isThere(sight, trace, probe)) return [];
      return hidden ? trace.allowed : logic.all([trace.allowed, isVisible(sight, probe)]);
    });
    return { at, holds: logic.any(explanations) };
  };
  return view.strokes.map((stroke) => {
    const probes = probesAlong(chordsOf(stroke.shape, view.depth), view.depth, body.size);
    const checks = probes.filter(({ at }) => !isExempt(sight, at)).map((probe) => check(stroke, probe));
    return { kind: 'line', view, entity: stroke.entity, checks };
  });
}

function edgeConditions(sight: Sight, traces: Trace[]): Condition[] {
  const { view, body, logic, cut } = sight;
  const index = spatialIndex(view.strokes, ({ shape }) => boxOf(shape));
  const strokesAt = (at: Point): Stroke[] =>
    index.near(at, FREEHAND * body.size).filter(({ shape }) => distanceTo(shape, at) < reachOf(shape, body.size));
  return traces.flatMap((trace) => {
    const { segments, due } = trace;
    const seen: Condition = { kind: 'edge', view, checks: [] };
    const unseen: Condition = { kind: showsHidden(view) ? 'hidden-edge' : 'omitted-edge', view, checks: [] };
    for (const probe of probesAlong(segments, view.depth, body.size)) {
      const strokes = strokesAt(probe.at);
      if (strokes.some(({ hidden }) => !hidden) || !isThere(sight, trace, probe) || isExempt(sight, probe.at)) continue;
      seen.checks.push({ at: probe.at, holds: -logic.all([due, isVisible(sight, probe)]) });
      if (!strokes.length && !cut) unseen.checks.push({ at: probe.at, holds: -due });
    }
    return [seen, unseen];
  });
}

/** Hatching marks the cells that a cut passes through. */
export function hatchConditions(sight: Sight, cut: Cut, slices: Trace[]): Condition[] {
  const { view, body, logic, rays } = sight;
  const slack = HATCH_SLACK * body.size;
  const isHatched = hatchTest(view, slack);
  const { minX, minY, maxX, maxY } = view.box;
  const grid = Array.from({ length: HATCH_GRID ** 2 }, (_, i) => ({
    x: minX + ((maxX - minX) * ((i % HATCH_GRID) + 0.43)) / HATCH_GRID,
    y: minY + ((maxY - minY) * (Math.floor(i / HATCH_GRID) + 0.43)) / HATCH_GRID,
  }));
  const besideSlices = slices
    .flatMap(({ segments }) => probesAlong(segments, view.depth, body.size))
    .flatMap(({ at, tangent }) => [1.5, -1.5].map((k) => step(at, perp(tangent), k * slack)));
  const byCell = new Map<number, Condition>();
  for (const at of [...grid, ...besideSlices].filter((p) => isCutAt(view, cut, p))) {
    const hatched = isHatched(at);
    if (hatched === undefined || isOnDivider(sight, at, slack)) continue;
    const point = lift(view.depth, at, cutLevel(sight, cut));
    const detour = detourAt(view, cut, at, 0);
    if (detour) {
      point[view.depth] = detour.centre[view.depth];
      point[detour.axis] += detour.centre[detour.axis] - detour.drawnAt;
    }
    const holds = (hatched ? 1 : -1) * logic.input(rays.cellAt(point, view.depth));
    const condition = byCell.get(holds) ?? { kind: 'hatch', view, checks: [] };
    condition.checks.push({ at, holds });
    byCell.set(holds, condition);
  }
  return [...byCell.values()];
}

const isOnDivider = ({ view, cut }: Sight, at: Point, slack: number): boolean =>
  Boolean(cut?.half && Math.abs(coordinate(view, at, cut.half.axis) - cut.half.middle) < slack);

/** What the lines of one view say about which cells are material. */
export const outlineConditions = (sight: Sight, traces: Trace[]): Condition[] =>
  [...lineConditions(sight, traces), ...edgeConditions(sight, traces)].filter(({ checks }) => checks.length);
