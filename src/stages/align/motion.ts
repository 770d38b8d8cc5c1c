import { contains, grow, unite } from '../../geometry/box.js';
import { intersect } from '../../geometry/intersect.js';
import { add, distance, type Point, sub, times, unit } from '../../geometry/point.js';
import { boxOf, foot, type Line, lengthOf, pointAt, type Round } from '../../geometry/shape.js';
import { spatialIndex } from '../../geometry/spatial-index.js';
import { groupBy } from '../../geometry/statistics.js';
import { type Follow, following, type Move } from '../../model/graph/follow.js';
import {
  type Curve,
  endsOf,
  type GraphedDrawing,
  isEdge,
  pictorialViews,
  pointIn,
  shapeIn,
} from '../../model/graph/graph.js';
import { hasFlipped } from './inside-out.js';

/** In text heights: what names no view, and lies further than this from all of them, stays where it is. */
const VIEW_MARGIN = 6;

export type CurveMove = Move & { curve: Curve };

/** How the geometry moves, and everything else with it. */
export interface Motion {
  /** The solved unknowns, with the open ends put in their places. */
  position: Float64Array;
  moves: Map<string, CurveMove>;
  /** For something in the given view or, naming none, at the given place. */
  followFor(view: string | undefined, at: Point): Follow;
}

const ontoCarrier = (shape: Line | Round, p: Point): Point =>
  shape.type === 'line' ? foot(shape, p) : add(shape.centre, times(unit(sub(p, shape.centre)), shape.radius));

/** The circles whose centre an arm of a centre mark points at. */
const markedBy = (arm: Line | Round, nearby: CurveMove[], tolerance: number): CurveMove[] =>
  nearby.filter(({ from }) => from.type !== 'line' && distance(ontoCarrier(arm, from.centre), from.centre) < tolerance);

/** A centre line overshoots the edges that it crosses by as much as before. Other open ends go with their surroundings. */
function placeOpenEnds(
  moves: CurveMove[],
  open: Set<number>,
  { graph, tolerance }: GraphedDrawing,
  position: Float64Array,
): void {
  const isOpen = ({ curve }: CurveMove): boolean => endsOf(curve).some((end) => open.has(end));
  const firm = moves.filter((move) => isEdge(move.curve) && !isOpen(move));
  const index = spatialIndex(firm, ({ from }) => boxOf(from));
  const surroundings = following(firm);
  for (const { curve, from, to } of firm.length ? moves.filter(isOpen) : []) {
    const crossed = isEdge(curve)
      ? []
      : index.within(boxOf(from)).filter((edge) => intersect(edge.from, from, tolerance).length);
    const guides =
      crossed.length || isEdge(curve)
        ? crossed
        : markedBy(from, index.near(pointAt(from, 0.5), 2 * lengthOf(from)), tolerance);
    const follow = guides.length ? following(guides) : surroundings;
    for (const end of endsOf(curve).filter((point) => open.has(point))) {
      const { x, y } = ontoCarrier(to, follow(pointIn(graph.drawn, end)));
      position.set([x, y], end);
    }
  }
}

export function motionOf(drawing: GraphedDrawing, solved: Float64Array): Motion {
  const position = solved.slice();
  const shapes = new Map(drawing.entities.map((entity) => [entity.id, entity.shape as Line | Round]));
  const open = new Set(drawing.graph.openEnds);
  const movesOf = (curves: Curve[]): CurveMove[] =>
    curves.map((curve) => ({ curve, from: shapes.get(curve.id) as Line | Round, to: shapeIn(position, curve) }));
  // An arc whose ends have passed each other would go the long way round. It goes with its surroundings instead.
  const real = drawing.graph.curves.filter(
    (curve) => shapes.has(curve.id) && !hasFlipped(curve.drawn, shapeIn(position, curve)),
  );
  const views = [...groupBy(real, (curve) => curve.view)].map(([id, curves]) => {
    placeOpenEnds(movesOf(curves), open, drawing, position);
    const moves = movesOf(curves);
    const box = grow(unite(moves.map(({ from }) => boxOf(from))), VIEW_MARGIN * drawing.textHeight);
    return { id, moves, box, follow: following(moves.filter(({ curve }) => isEdge(curve))) };
  });
  const [byId, byPlace] = [new Map(views.map((view) => [view.id, view])), spatialIndex(views, (view) => view.box)];
  const pictorial = pictorialViews(drawing);
  return {
    position,
    moves: new Map(views.flatMap((view) => view.moves.map((move) => [move.curve.id, move]))),
    followFor(view, at) {
      const home = byId.get(view ?? '') ?? byPlace.near(at, 0).find(({ box }) => contains(box, at));
      return home && !pictorial.has(view) ? home.follow : (p) => p;
    },
  };
}
