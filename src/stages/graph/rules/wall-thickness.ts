import { midpoint } from '../../../geometry/point.js';
import { boxOf, lengthOf } from '../../../geometry/shape.js';
import { minus, type Sum, same } from '../../../model/equation.js';
import { isEdge, type LineCurve } from '../../../model/graph/graph.js';
import { AXES, type Axis, across, coordinate, extent, isLine, type Sketch, type SketchView } from '../sketch.js';
import { clusters, neighbours } from './rows.js';
import type { Proposal, Scene } from './rule.js';

/** A wall is at least this many times as long as it is thick. */
const SLENDERNESS = 2;
/** This many walls of one thickness, running both ways, are a channel or a box and no accident. */
const SHELL = 3;
/** How many further levels are searched for the other side. */
const LOOK_AHEAD = 40;

/** Two horizontal or vertical edges that face each other with none between: a wall, a slot, the side view of a hole. */
export interface Strip {
  sides: [LineCurve, LineCurve];
  axis: Axis;
  width: Sum;
  drawnWidth: number;
  /** How far the two run side by side. */
  length: number;
}

export function stripsOf(view: SketchView, sketch: Sketch): Strip[] {
  return AXES.flatMap((axis) => {
    const edges = view.curves
      .filter(isLine)
      .filter((line) => isEdge(line) && sketch.levelAxis(line) === axis)
      .map((line) => ({
        line,
        level: coordinate(midpoint(line.drawn.a, line.drawn.b), axis),
        span: extent(boxOf(line.drawn), across(axis)),
      }))
      .sort((p, q) => p.level - q.level);
    return edges.flatMap(({ line, level, span }, i): Strip[] => {
      for (const other of edges.slice(i + 1, i + LOOK_AHEAD)) {
        const length = Math.min(span[1], other.span[1]) - Math.max(span[0], other.span[0]);
        const faces = length > Math.min(lengthOf(line.drawn), lengthOf(other.line.drawn)) / 2;
        if (faces && other.level - level > sketch.tolerance && other.line.layer === line.layer) {
          return [
            {
              sides: [line, other.line],
              axis,
              width: same(other.line.a + axis, line.a + axis),
              drawnWidth: other.level - level,
              length,
            },
          ];
        }
      }
      return [];
    });
  });
}

/** Walls that look equally thick stay so. Only in a shell does that stand in for a dimension. */
export function* wallThickness({ sketch, axes }: Scene): Iterable<Proposal> {
  const turned = new Set([...axes.values()].map((axis) => axis.view));
  for (const view of sketch.views.values()) {
    const walls = stripsOf(view, sketch).filter(
      (strip) => strip.sides[0].layer === 'CONTOUR' && strip.length > SLENDERNESS * strip.drawnWidth,
    );
    for (const alike of clusters(walls, (wall) => wall.drawnWidth, sketch.tolerance / 2)) {
      const isShell =
        alike.length >= SHELL && !turned.has(view.id) && AXES.every((axis) => alike.some((wall) => wall.axis === axis));
      for (const [p, q] of neighbours(alike, () => true, 1)) {
        const standing = isShell ? 'assumption' : 'coincidence';
        yield {
          kind: 'wall-thickness',
          standing,
          curves: [...p.sides, ...q.sides],
          equations: [minus(p.width, q.width)],
        };
      }
    }
  }
}
