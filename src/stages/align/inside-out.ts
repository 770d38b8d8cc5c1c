import { contains, grow, unite } from '../../geometry/box.js';
import { intersect } from '../../geometry/intersect.js';
import { distance, dot, type Point, sub } from '../../geometry/point.js';
import { boxOf, distanceTo, ends, type Line, lengthOf, line, type Round } from '../../geometry/shape.js';
import { spatialIndex } from '../../geometry/spatial-index.js';
import { groupBy } from '../../geometry/statistics.js';
import { type Curve, endsOf, type GraphedDrawing, isEdge, shapeIn } from '../../model/graph/graph.js';

/** In tolerances: an edge that was shorter than this has no direction to speak of. */
const SHORTEST = 2;
/** In tolerances: two crossings this close together are one touch. */
const TOUCH = 10;

/** In tolerances: a length that has vanished. */
const NOTHING = 1e-3;

/** In text heights: less than a pen is wide. Exact files are full of such slivers, and what they do matters to nobody. */
const UNSEEN = 0.02;

interface Change {
  curve: Curve;
  before: Line | Round;
  after: Line | Round;
}

/** Whether the ends of an arc have passed each other. */
export const hasFlipped = (before: Line | Round, after: Line | Round): boolean =>
  before.type === 'arc' && after.type === 'arc' && Math.abs(after.sweep - before.sweep) > Math.PI;

function isReversed({ before, after }: Change, tolerance: number): boolean {
  if (before.type === 'line' && after.type === 'line') {
    const [was, is] = [sub(before.b, before.a), sub(after.b, after.a)];
    return lengthOf(before) > SHORTEST * tolerance && dot(was, is) < lengthOf(before) * tolerance * NOTHING;
  }
  return after.type !== before.type || hasFlipped(before, after) || (after as Round).radius < tolerance * NOTHING;
}

/** Whether two edges cut through each other, rather than meet or touch. */
function cut(p: Line | Round, q: Line | Round, tolerance: number): boolean {
  const crossings = intersect(p, q, tolerance * NOTHING);
  const isTouch = crossings.length === 2 && distance(crossings[0], crossings[1]) < TOUCH * tolerance;
  return !isTouch && crossings.some((at) => [...ends(p), ...ends(q)].every((end) => distance(end, at) > 2 * tolerance));
}

const nests = (p: Line | Round, q: Line | Round): boolean =>
  p.type === 'circle' && q.type === 'circle' && distance(p.centre, q.centre) + p.radius < q.radius;

/** Whether an edge lies on every side of a point. */
function isEnclosed(p: Point, others: (Line | Round)[]): boolean {
  const box = unite(others.map(boxOf));
  const exits = [
    { x: box.minX - 1, y: p.y },
    { x: box.maxX + 1, y: p.y },
    { x: p.x, y: box.minY - 1 },
    { x: p.x, y: box.maxY + 1 },
  ];
  return contains(box, p) && exits.every((exit) => others.some((other) => intersect(line(p, exit), other).length));
}

function collisions(changes: Change[], tolerance: number): Curve[] {
  const index = spatialIndex(changes, ({ after }) => boxOf(after));
  const outline = changes.filter(({ before }) => before.type !== 'circle');
  return changes.flatMap((change) => {
    const { curve, before, after } = change;
    const clashes = index
      .within(grow(boxOf(after), tolerance))
      .filter((other) => other !== change)
      .some(
        (other) =>
          (cut(after, other.after, tolerance) && !intersect(before, other.before, tolerance).length) ||
          (nests(before, other.before) && !nests(after, other.after)),
      );
    if (clashes || before.type !== 'circle' || after.type !== 'circle') return clashes ? [curve] : [];
    const walls = [...outline, ...changes.filter((other) => nests(before, other.before))];
    const hasLeft =
      !isEnclosed(
        after.centre,
        walls.map((wall) => wall.after),
      ) &&
      isEnclosed(
        before.centre,
        walls.map((wall) => wall.before),
      );
    return hasLeft ? [curve] : [];
  });
}

/** The edges that a move has reversed, pushed through each other or out of the part. */
export function turnedInsideOut(drawing: GraphedDrawing, position: Float64Array): Curve[] {
  const { graph } = drawing;
  const tolerance = Math.max(drawing.tolerance, UNSEEN * drawing.textHeight);
  const open = new Set(graph.openEnds);
  const changes = graph.curves
    .filter((curve) => isEdge(curve) && !endsOf(curve).some((end) => open.has(end)))
    .map((curve) => ({ curve, before: shapeIn(graph.drawn, curve), after: shapeIn(position, curve) }));
  const reversed = changes.filter((change) => isReversed(change, tolerance)).map(({ curve }) => curve);
  if (reversed.length) return reversed;
  const byId = new Map(changes.map((change) => [change.curve.id, change]));
  const parted = graph.constraints
    .filter(({ kind, standing }) => kind === 'on-curve' && standing === 'certain')
    .map(({ entities }) => entities.flatMap((id) => byId.get(id) ?? []))
    .filter(([p, q]) => q && meetAtEnd(p.before, q.before, tolerance) && !meetAtEnd(p.after, q.after, tolerance));
  const visible = changes.filter(({ curve }) => curve.layer === 'CONTOUR');
  const views = [...groupBy(visible, ({ curve }) => curve.view).values()];
  return [
    ...new Set([...parted.flat().map(({ curve }) => curve), ...views.flatMap((view) => collisions(view, tolerance))]),
  ];
}

const meetAtEnd = (p: Line | Round, q: Line | Round, tolerance: number): boolean =>
  ends(p).some((end) => distanceTo(q, end) < tolerance) || ends(q).some((end) => distanceTo(p, end) < tolerance);
