import { cross, distance, dot, heading, midpoint, type Point, polar, sub, wrap } from '../../../geometry/point.js';
import { direction, foot, lengthOf, pointAt } from '../../../geometry/shape.js';
import { maxBy, minBy } from '../../../geometry/statistics.js';
import { offsetFrom, type PointIndex, same } from '../../../model/equation.js';
import { isEdge, type LineCurve, type Standing } from '../../../model/graph/graph.js';
import { AXES, across, coordinate, isLine, type Sketch } from '../sketch.js';
import { clusters, neighbours, rowsOf } from './rows.js';
import type { Proposal, Scene } from './rule.js';

/** In radians: slanted lines that differ by more are not compared. */
const SAME_SLANT = { scan: 0.03, cad: 1e-4 };
/** Pieces of one centre line are apart by less than this share of the shorter. */
const CENTRE_LINE_GAP = 0.25;
/** A gap below this share of the shorter edge only interrupts it, whatever lies between. */
const NARROW = 0.6;

const middleOf = ({ drawn }: LineCurve): Point => midpoint(drawn.a, drawn.b);

/** Slanted lines of one view, grouped by direction. */
export function slantedFamilies(lines: LineCurve[], sketch: Sketch): LineCurve[][] {
  const slanted = lines.filter((line) => sketch.levelAxis(line) === undefined);
  const slant = (line: LineCurve): number => wrap(heading(direction(line.drawn)), Math.PI);
  return clusters(slanted, slant, sketch.scanned ? SAME_SLANT.scan : SAME_SLANT.cad);
}

/** To which side of `line` the outline turns at its end: 0 where it goes both ways or neither. */
function turnAt(end: PointIndex, line: LineCurve, along: Point, sketch: Sketch): number {
  const others = (sketch.meeting.get(end) ?? []).filter((curve) => curve !== line);
  return others.length === 1 ? Math.sign(cross(along, sub(pointAt(others[0].drawn, 0.5), sketch.at(end)))) : 0;
}

/** Two edges are one face when a notch or a boss interrupts it, or when one carries on where the other stops. */
function standingOf(p: LineCurve, q: LineCurve, isTurned: boolean, sketch: Sketch): Standing {
  const facing = (line: LineCurve, other: LineCurve): PointIndex =>
    minBy([line.a, line.b], (end) => distance(sketch.at(end), middleOf(other))) as PointIndex;
  const [from, to, along] = [facing(p, q), facing(q, p), direction(p.drawn)];
  const lengths = [lengthOf(p.drawn), lengthOf(q.drawn)];
  const gap = distance(middleOf(p), middleOf(q)) - (lengths[0] + lengths[1]) / 2;
  if (gap < 2 * sketch.tolerance) return 'assumption';
  if (p.layer !== q.layer) return 'coincidence';
  // Centre marks of unlike holes say nothing about each other; like holes have their own rule.
  if (!isEdge(p)) return gap < CENTRE_LINE_GAP * Math.min(...lengths) ? 'assumption' : 'coincidence';
  const turns = turnAt(from, p, along, sketch) * turnAt(to, q, along, sketch);
  // On a turned part, equal diameters on both sides of a collar are two steps, each with its own dimension.
  const isGroove = gap < (turns > 0 ? Math.max(...lengths) : NARROW * Math.min(...lengths));
  return turns < 0 || (isTurned && !isGroove) ? 'coincidence' : 'assumption';
}

/** Lines that look as if they lay on one line do. */
export function* collinear({ sketch, axes }: Scene): Iterable<Proposal> {
  const turned = new Set([...axes.values()].map((axis) => `${axis.view} ${sketch.levelAxis(axis)}`));
  for (const view of sketch.views.values()) {
    const lines = view.curves.filter(isLine);
    for (const axis of AXES) {
      const level = (line: LineCurve): number => coordinate(middleOf(line), axis);
      const upright = lines.filter((line) => sketch.levelAxis(line) === axis);
      for (const row of rowsOf(upright, level, (line) => coordinate(middleOf(line), across(axis)), sketch.tolerance)) {
        for (const [p, q] of neighbours(
          row,
          (before, line) => Math.abs(level(before) - level(line)) < sketch.tolerance,
        )) {
          const standing = standingOf(p, q, turned.has(`${view.id} ${axis}`), sketch);
          const misfit = Math.abs(level(p) - level(q)) / sketch.tolerance;
          yield { kind: 'collinear', standing, curves: [p, q], equations: [same(p.a + axis, q.a + axis)], misfit };
        }
      }
    }
    for (const family of slantedFamilies(lines, sketch)) {
      const along = polar(heading(direction((maxBy(family, (line) => lengthOf(line.drawn)) as LineCurve).drawn)));
      const rows = rowsOf(
        family,
        (line) => cross(along, middleOf(line)),
        (line) => dot(along, middleOf(line)),
        2 * sketch.tolerance,
      );
      for (const pair of rows.flatMap((row) => neighbours(row, () => true, 1))) {
        const [long, short] = pair.sort((p, q) => lengthOf(q.drawn) - lengthOf(p.drawn));
        const misfit = distance(foot(long.drawn, middleOf(short)), middleOf(short)) / sketch.tolerance;
        const equations = [offsetFrom(long, short.a), offsetFrom(long, short.b)];
        yield { kind: 'collinear', standing: standingOf(long, short, false, sketch), curves: pair, equations, misfit };
      }
    }
  }
}
