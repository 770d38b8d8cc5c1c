import { cross, polar, radians, TURN, wrap } from '../../../geometry/point.js';
import { line, type Shape } from '../../../geometry/shape.js';
import { groupBy } from '../../../geometry/statistics.js';
import { type Piece, projectPiece } from '../../cad/pieces.js';
import { ANSI31_SPACING } from '../hatch-pattern.js';
import { ellipseOf, roundOf, segments, splineOf, sweepBetween } from './curves.js';
import type { Item } from './item.js';

const POLYLINE_LOOP = 2;

/** The start and end of an edge, turning positively. A clockwise edge stores its angles negated. */
function anglesOf(edge: Item): [number, number] {
  const [start, end] = [radians(edge.number(50)), radians(edge.number(51))];
  return edge.number(73, 1) ? [start, end] : [-end, -start];
}

function arcEdge(edge: Item): Shape[] {
  const [start, end] = anglesOf(edge);
  return [roundOf(edge, start, sweepBetween(start, end))];
}

/** Unlike an ELLIPSE, an edge holds true angles and no parameters. */
function ellipseEdge(edge: Item): Shape[] {
  const angles = anglesOf(edge);
  const [start, end] = angles.map((angle) => Math.atan2(Math.sin(angle) / edge.number(40, 1), Math.cos(angle)));
  return [ellipseOf(edge, start, sweepBetween(...angles) === TURN ? TURN : sweepBetween(start, end))];
}

const EDGES: Record<number, (edge: Item) => Shape[]> = {
  1: (edge) => [line(edge.point(10), edge.point(11))],
  2: arcEdge,
  3: ellipseEdge,
  4: (edge) => splineOf(edge, 94, 42),
};

function loopOf(loop: Item): Shape[] {
  if (loop.number(92) & POLYLINE_LOOP) return segments(loop.runs(10), true);
  return loop.runs(72).flatMap((edge) => EDGES[edge.number(72)]?.(edge) ?? []);
}

/** Of a pattern, the model keeps the directions of its lines and the spacing of the first family. */
function patternOf(item: Item): { angles: number[]; spacing: number } {
  const named = ANSI31_SPACING.mm * Math.abs(item.number(41, 1));
  if (item.number(70)) return { angles: [], spacing: named };
  const families = item.runs(53);
  if (!families.length) return { angles: [radians(45 + item.number(52))], spacing: named };
  const angles = [...groupBy(families, (family) => wrap(family.number(53), 180)).keys()].map(radians);
  const [first] = families;
  const spacing = Math.abs(cross(polar(angles[0]), { x: first.number(45), y: first.number(46) }));
  return { angles, spacing: spacing || named };
}

export function readHatch(item: Item, id: string): Piece[] {
  const loops = item
    .before(75, 98)
    .runs(92)
    .map(loopOf)
    .filter((loop) => loop.length);
  return loops.length ? [projectPiece(item.plane(), { hatch: { id, loops, ...patternOf(item) } })] : [];
}
