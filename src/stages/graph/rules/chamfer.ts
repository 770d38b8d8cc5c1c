import {
  cross,
  distance,
  dot,
  heading,
  midpoint,
  type Point,
  radians,
  signedAngle,
  sub,
} from '../../../geometry/point.js';
import { direction, distanceTo, foot, type Line, lengthOf, pointAt } from '../../../geometry/shape.js';
import { minBy } from '../../../geometry/statistics.js';
import { constant, headingOf, minus, type Sum, scaled } from '../../../model/equation.js';
import type { Curve } from '../../../model/graph/graph.js';
import { isEdge, type LineCurve } from '../../../model/graph/graph.js';
import { evaluate } from '../../../solver/evaluate.js';
import { projected, spotAt } from '../attach/site.js';
import { isLine, type Sketch } from '../sketch.js';
import type { Proposal, Scene } from './rule.js';

/** In tolerances: how far the ends of a chamfer may be from the extension lines of its dimension. */
const MISS = 2;

/** Says that a line is at `angle` to the direction `along`, on the side where it was drawn. */
function slopesAt(line: LineCurve, along: Point, angle: number): Sum {
  const drawn = heading(sub(line.drawn.b, line.drawn.a));
  const turn = signedAngle(drawn - heading(along), Math.PI);
  // The angle of a chamfer is given from the axis, and its length may be given either way.
  const meant =
    Math.abs(Math.abs(turn) - angle) <= Math.abs(Math.abs(turn) - (Math.PI / 2 - angle)) ? angle : Math.PI / 2 - angle;
  return scaled(
    minus(headingOf(line.a, line.b, drawn), constant(drawn - turn + Math.sign(turn) * meant)),
    lengthOf(line.drawn),
  );
}

function widthOf(line: LineCurve, along: Point): Sum {
  const width = minus(projected(spotAt(line.b), along), projected(spotAt(line.a), along));
  return scaled(width, Math.sign(dot(sub(line.drawn.b, line.drawn.a), along)));
}

const slantedEdges = (view: string, sketch: Sketch): LineCurve[] =>
  (sketch.views.get(view)?.curves ?? [])
    .filter(isLine)
    .filter((line) => isEdge(line) && sketch.levelAxis(line) === undefined);

/** On a turned part one chamfer shows twice, at the same place along the axis, sloping opposite ways. */
function areAbreast(p: LineCurve, q: LineCurve, sketch: Sketch): boolean {
  const [slope, other] = [p, q].map(({ drawn: { a, b } }) => (b.x - a.x) * (b.y - a.y));
  const middle = midpoint(pointAt(p.drawn, 0.5), pointAt(q.drawn, 0.5));
  const apart = sub(pointAt(q.drawn, 0.5), pointAt(p.drawn, 0.5));
  const isAxis = (curve: Curve): boolean =>
    isLine(curve) &&
    !isEdge(curve) &&
    distance(foot(curve.drawn, middle), middle) < MISS * sketch.tolerance &&
    Math.abs(dot(apart, direction(curve.drawn))) < MISS * sketch.tolerance;
  return slope * other < 0 && !!sketch.views.get(p.view)?.curves.some(isAxis);
}

/** `2x45°` gives the angle of the edge between its extension lines, and of others like it when it has a count or TYP. */
export function* chamfer({ sketch, attached }: Scene): Iterable<Proposal> {
  for (const { dimension, span, curves } of attached) {
    const { chamferAngle, count, typical } = dimension.callout;
    if (chamferAngle === undefined || !span) continue;
    const { anchors, direction: along } = span;
    const ends = anchors.map(({ spot }) => ({
      x: evaluate(spot.x, sketch.drawn),
      y: evaluate(spot.y, sketch.drawn),
    }));
    const slanted = slantedEdges(curves[0].view, sketch);
    const edge = minBy(slanted, (line) => {
      const shape = sketch.shapeOf(line) as Line;
      const miss = Math.max(
        ...ends.map((end) => Math.min(...[shape.a, shape.b].map((p) => Math.abs(dot(sub(p, end), along))))),
      );
      const isAcross = Math.abs(cross(sub(shape.b, shape.a), along)) > sketch.tolerance / 2;
      return isAcross && miss < MISS * sketch.tolerance
        ? miss + Math.min(...ends.map((end) => distanceTo(shape, end)))
        : Infinity;
    });
    if (!edge) continue;
    const angle = radians(chamferAngle);
    yield {
      kind: 'chamfer',
      standing: 'convention',
      curves: [edge],
      dimension: dimension.id,
      equations: [slopesAt(edge, along, angle)],
      misfit: 0,
    };
    for (const other of slanted.filter((line) => line !== edge)) {
      const misfit =
        Math.abs(distance(other.drawn.a, other.drawn.b) - lengthOf(edge.drawn)) / (MISS * sketch.tolerance);
      const equations = [slopesAt(other, along, angle), minus(widthOf(other, along), widthOf(edge, along))];
      if (misfit < 1)
        yield {
          kind: 'same-chamfer',
          standing: count || typical || areAbreast(edge, other, sketch) ? 'assumption' : 'coincidence',
          curves: [edge, other],
          dimension: dimension.id,
          equations,
        };
    }
  }
}
