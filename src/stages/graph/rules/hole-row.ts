import { minus, same } from '../../../model/equation.js';
import { isEdge, type RoundCurve } from '../../../model/graph/graph.js';
import { AXES, type Axis, across, coordinate, isBore, isHole, type Sketch } from '../sketch.js';
import { clusters, neighbours, rowsOf } from './rows.js';
import type { Proposal, Scene } from './rule.js';

/** From this many holes on, a row or equal gaps are a pattern even when no dimension says so. */
const PLAIN_PATTERN = 4;

/** Whether a dimension along the row speaks of a pitch: `3x 20`, `20 TYP`, `4 EQUAL SPACES`. */
function pitchedViews({ attached }: Scene, axis: Axis): Set<string> {
  const pitched = attached.filter(({ span, dimension: { callout } }) => {
    const repeats = callout.spaces || ((callout.count || callout.typical) && !callout.symbol);
    return repeats && span && Math.abs(coordinate(span.direction, axis)) > Math.SQRT1_2;
  });
  return new Set(pitched.map(({ curves }) => curves[0].view));
}

/** Unlike holes that look level are kept so. That locates them only when they are too many for chance. */
function* mixedRows(holes: RoundCurve[], axis: Axis, { tolerance }: Sketch): Iterable<Proposal> {
  const level = (hole: RoundCurve): number => coordinate(hole.drawn.centre, axis);
  const place = (hole: RoundCurve): number => coordinate(hole.drawn.centre, across(axis));
  for (const row of rowsOf(holes, level, place, tolerance / 2)) {
    const places = clusters(row, place, tolerance).map(([hole]) => hole);
    const sizes = clusters(places, (hole) => hole.drawn.radius, tolerance / 2).length;
    const standing = places.length >= PLAIN_PATTERN || sizes >= PLAIN_PATTERN - 1 ? 'assumption' : 'coincidence';
    for (const [p, q] of neighbours(places, () => true, 1)) {
      yield {
        kind: 'in-line',
        standing,
        curves: [p, q],
        aspect: axis ? 'y' : 'x',
        equations: [same(p.centre + axis, q.centre + axis)],
      };
    }
  }
}

/** Like holes that look level with each other are so, and gaps between them that look equal are equal. */
export function* holeRow(scene: Scene): Iterable<Proposal> {
  const { sketch } = scene;
  for (const axis of AXES) {
    const [along, pitched] = [across(axis), pitchedViews(scene, across(axis))];
    const level = (hole: RoundCurve): number => coordinate(hole.drawn.centre, axis);
    const place = (hole: RoundCurve): number => coordinate(hole.drawn.centre, along);
    for (const view of sketch.views.values()) {
      const sizes = clusters(
        view.curves.filter(isBore).filter(isEdge),
        (hole) => hole.drawn.radius,
        sketch.tolerance / 2,
      );
      for (const row of sizes.flatMap((holes) => rowsOf(holes, level, place, sketch.tolerance))) {
        for (const [p, q] of neighbours(
          row,
          (before, hole) => Math.abs(level(before) - level(hole)) < sketch.tolerance,
        )) {
          const equations = [same(p.centre + axis, q.centre + axis)];
          yield { kind: 'in-line', standing: 'assumption', curves: [p, q], aspect: axis ? 'y' : 'x', equations };
        }
        const standing = row.length >= PLAIN_PATTERN || pitched.has(view.id) ? 'assumption' : 'coincidence';
        for (let i = 2; i < row.length; i++) {
          const [p, q, r] = row.slice(i - 2, i + 1).map((hole) => hole.centre + along);
          yield {
            kind: 'equal-pitch',
            standing,
            curves: row.slice(i - 2, i + 1),
            equations: [minus(same(r, q), same(q, p))],
          };
        }
      }
      yield* mixedRows(view.curves.filter(isHole), axis, sketch);
    }
  }
}
