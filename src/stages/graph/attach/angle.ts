import { boxAround, grow } from '../../../geometry/box.js';
import {
  cross,
  distance,
  dot,
  heading,
  type Point,
  polar,
  signedAngle,
  step,
  sub,
  unit,
  wrap,
} from '../../../geometry/point.js';
import { direction, distanceTo, foot, type Line, lengthOf, pointAt } from '../../../geometry/shape.js';
import { minBy } from '../../../geometry/statistics.js';
import type { Dimension, Figure } from '../../../model/dimension.js';
import { constant, headingOf, minus, type PointIndex, type Sum } from '../../../model/equation.js';
import { type Curve, endsOf, isEdge, type Spot } from '../../../model/graph/graph.js';
import { isBore, isLine } from '../sketch.js';
import { type Attached, blend, type Site, spotAt, stepped } from './site.js';

type AngleFigure = Extract<Figure, { kind: 'angle' }>;

/** In radians: how far a leg may point away from what it stands for. */
const LEG_ERROR = { scan: 0.06, cad: 1e-4 };
/** Lying beyond the end of a line costs this share of lying beside it. */
const BEYOND_COST = 0.1;
/** In tolerances: how far a leg may pass beside it. */
const MISS = 3;

/** Leads from `from` to `to`, away from the vertex. */
interface Leg {
  from: PointIndex;
  to: PointIndex;
  curves: Curve[];
}

const legError = (site: Site): number => (site.sketch.scanned ? LEG_ERROR.scan : LEG_ERROR.cad);

function legAlongLine(nearby: Curve[], vertex: Point, through: Point, site: Site): Leg | undefined {
  const { sketch } = site;
  const outwards = unit(sub(through, vertex));
  const line = minBy(nearby.filter(isLine), (curve) => {
    const shape = sketch.shapeOf(curve) as Line;
    const turn = Math.abs(cross(direction(shape), outwards));
    const miss = Math.min(...[vertex, through].map((p) => distance(foot(shape, p), p)));
    if (turn > legError(site) + sketch.tolerance / lengthOf(shape) || miss > MISS * sketch.tolerance) return Infinity;
    return (
      miss +
      turn * distance(vertex, through) +
      BEYOND_COST * Math.min(distanceTo(shape, through), distanceTo(shape, vertex))
    );
  });
  if (!line) return undefined;
  const isForwards = dot(sub(sketch.at(line.b), sketch.at(line.a)), outwards) > 0;
  return { from: isForwards ? line.a : line.b, to: isForwards ? line.b : line.a, curves: [line] };
}

/** A leg that is drawn only as an extension line, from a centre or a corner through another. */
function legThroughPoints(nearby: Curve[], vertex: Point, through: Point, site: Site): Leg | undefined {
  const { sketch } = site;
  const outwards = unit(sub(through, vertex));
  const points = nearby.flatMap((curve) =>
    [...(curve.type === 'round' ? [curve.centre] : []), ...(isEdge(curve) ? endsOf(curve) : [])].map((point) => ({
      curve,
      point,
      offset: sub(sketch.at(point), vertex),
    })),
  );
  const reach = MISS * sketch.tolerance;
  const from = points.find(({ point }) => distance(sketch.at(point), vertex) < reach);
  const onLeg = points.filter(
    ({ offset }) => dot(offset, outwards) > 2 * reach && Math.abs(cross(offset, outwards)) < reach,
  );
  const to = minBy(onLeg, ({ point }) => distance(sketch.at(point), through));
  return from && to && { from: from.point, to: to.point, curves: [from.curve, to.curve] };
}

/** A leg from the centre of a circle through the middle of an edge, as of a tooth or a notch. */
function legThroughMiddle(nearby: Curve[], vertex: Point, through: Point, site: Site): Leg | undefined {
  const { sketch } = site;
  const [outwards, reach] = [unit(sub(through, vertex)), MISS * sketch.tolerance];
  const hub = nearby.filter(isBore).find(({ centre }) => distance(sketch.at(centre), vertex) < reach);
  const middleOf = ({ drawn }: Curve): Point => sub(pointAt(drawn, 0.5), vertex);
  const edge = minBy(
    nearby.filter((curve) => isEdge(curve) && endsOf(curve).length),
    (curve) =>
      Math.abs(cross(middleOf(curve), outwards)) < reach && dot(middleOf(curve), outwards) > 2 * reach
        ? -dot(middleOf(curve), outwards)
        : Infinity,
  );
  if (!hub || !edge || !sketch.scanned) return undefined;
  return {
    from: hub.centre,
    to: sketch.addPoint(step(vertex, outwards, dot(middleOf(edge), outwards))),
    curves: [hub],
  };
}

/** The place on a leg's line where the vertex is: an end of it, if the vertex is at one. */
function vertexOn({ from, to }: Leg, vertex: Point, site: Site): Spot {
  const { sketch } = site;
  const end = [from, to].find((point) => distance(sketch.at(point), vertex) < MISS * sketch.tolerance);
  const span = sub(sketch.at(to), sketch.at(from));
  return end === undefined
    ? blend(spotAt(from), spotAt(to), dot(sub(vertex, sketch.at(from)), span) / dot(span, span))
    : spotAt(end);
}

export function attachAngle(
  dimension: Dimension,
  { vertex, a, b, lineAt }: AngleFigure,
  site: Site,
): Attached | undefined {
  const size = Math.max(...[a, b, lineAt].map((p) => distance(p, vertex)));
  const nearby = site.within(grow(boxAround([vertex]), size + MISS * site.sketch.tolerance));
  const first = heading(sub(a, vertex));
  const headings = [first, first + wrap(heading(sub(b, vertex)) - first)];
  const isUpright = (angle: number): boolean => Math.abs(signedAngle(angle, Math.PI / 2)) < legError(site);
  const legs = [a, b].map(
    (through, i) =>
      legAlongLine(nearby, vertex, through, site) ??
      (isUpright(headings[i])
        ? undefined
        : (legThroughPoints(nearby, vertex, through, site) ?? legThroughMiddle(nearby, vertex, through, site))),
  );
  const found = legs.filter((leg) => leg !== undefined);
  if (!found.length || legs.some((leg, i) => !leg && !isUpright(headings[i]))) return undefined;
  const sides = legs.map((leg, i): { turn: Sum; spots: Spot[] } => {
    if (leg) return { turn: headingOf(leg.from, leg.to, headings[i]), spots: [spotAt(leg.from), spotAt(leg.to)] };
    const upright = headings[i] - signedAngle(headings[i], Math.PI / 2);
    const start = vertexOn(found[0], vertex, site);
    return { turn: constant(upright), spots: [start, stepped(start, polar(upright))] };
  });
  return {
    dimension,
    measure: minus(sides[1].turn, sides[0].turn),
    lever: Math.min(...found.map(({ from, to }) => distance(site.sketch.at(from), site.sketch.at(to)))),
    vagueness: 1,
    curves: [...new Set(found.flatMap((leg) => leg.curves))],
    spots: sides.flatMap((side) => side.spots),
  };
}
