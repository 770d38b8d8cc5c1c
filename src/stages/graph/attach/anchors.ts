import { boxAround, diagonal, grow } from '../../../geometry/box.js';
import { meetLines } from '../../../geometry/intersect.js';
import { cross, distance, dot, heading, lerp, type Point, perp, step, sub, times } from '../../../geometry/point.js';
import { direction, distanceTo, foot, type Line, lengthOf, pointAt, spans } from '../../../geometry/shape.js';
import { minBy } from '../../../geometry/statistics.js';
import type { PointIndex } from '../../../model/equation.js';
import { unknown } from '../../../model/equation.js';
import { type Curve, endsOf, isEdge, type LineCurve, type RoundCurve } from '../../../model/graph/graph.js';
import { isBore, isLine, type Sketch } from '../sketch.js';
import { type Anchor, blend, type Site, spotAt, stepped } from './site.js';

/** In tolerances: how far a definition point may miss, along the dimension and along its extension line. */
const MISS = 2;
/** In radians: an arc that ends this near its outermost point has one. */
const RIM_SLACK = 0.01;
const ASIDE = 4;
/** Missing sideways costs this share of missing along the dimension, since extension lines start after a gap. */
const ASIDE_COST = 0.1;
/** In tolerances: what is added to the miss of features that are seldom dimensioned to. */
const RELUCTANCE = {
  line: 0,
  centre: 0.1,
  rim: 0.2,
  corner: 0.3,
  fillet: 0.6,
  middle: 0.8,
  hidden: 0.3,
};
/** The sine of the least angle at which two lines make a corner that can be located. */
const BLUNTEST_CORNER = 0.05;

interface Candidate {
  anchor: Anchor;
  at: Point;
  reluctance: number;
}

/** The place on a line that is nearest to `p`. Within the tolerance of an end, it is that end. */
function placeOn(line: LineCurve, p: Point, sketch: Sketch): { t: number; at: Point } {
  const shape = sketch.shapeOf(line) as Line;
  const [along, length] = [dot(sub(p, shape.a), direction(shape)), lengthOf(shape)];
  const atEnd = Math.min(along, length - along) < MISS * sketch.tolerance;
  const t = atEnd ? Math.round(Math.min(1, Math.max(0, along / length))) : along / length;
  return { t, at: lerp(shape.a, shape.b, t) };
}

function onLine(line: LineCurve, p: Point, along: Point, sketch: Sketch): Candidate[] {
  const shape = sketch.shapeOf(line) as Line;
  const slope = Math.abs(dot(sub(shape.b, shape.a), along));
  const slanted = along.x !== 0 && along.y !== 0;
  if (slope >= sketch.allowedSlope(lengthOf(shape)) * (slanted && sketch.scanned ? 2 : 1)) {
    // CAD programs snap to the middle of an edge; on a scan, nothing would show that this is meant.
    const anchor = { curve: line, point: line.a, spot: blend(spotAt(line.a), spotAt(line.b), 0.5) };
    const middle = { anchor, at: lerp(shape.a, shape.b, 0.5), reluctance: RELUCTANCE.middle };
    return sketch.scanned || slanted || !isEdge(line) || distance(middle.at, p) > MISS * sketch.tolerance
      ? []
      : [middle];
  }
  const { t, at } = placeOn(line, p, sketch);
  const anchor = {
    curve: line,
    line,
    point: t < 0.5 ? line.a : line.b,
    spot: blend(spotAt(line.a), spotAt(line.b), t),
  };
  return [{ anchor, at, reluctance: RELUCTANCE.line }];
}

function onRound(round: RoundCurve, along: Point, sketch: Sketch): Candidate[] {
  const [centre, radius] = [sketch.at(round.centre), sketch.drawn[round.radius]];
  const anchor = { curve: round, point: round.centre, spot: spotAt(round.centre) };
  const shape = sketch.shapeOf(round);
  const rims = [-1, 1]
    .filter((side) => shape.type !== 'line' && spans(shape, heading(times(along, side)), RIM_SLACK))
    .map((side) => ({
      anchor: {
        ...anchor,
        rim: { round, side },
        spot: stepped(anchor.spot, times(along, side), unknown(round.radius)),
      },
      at: step(centre, along, side * radius),
      reluctance: RELUCTANCE.rim,
    }));
  return [{ anchor, at: centre, reluctance: isBore(round) ? RELUCTANCE.centre : RELUCTANCE.fillet }, ...rims];
}

function candidatesOn(curve: Curve, p: Point, along: Point, sketch: Sketch): Candidate[] {
  const isLevel = (other: Curve): boolean => sketch.levelAxis(other) === (along.y ? (along.x ? -1 : 1) : 0);
  // A corner on an edge that is square to the dimension adds nothing to that edge.
  const points = isEdge(curve) ? endsOf(curve).filter((end) => !sketch.meeting.get(end)?.some(isLevel)) : [];
  const corners = points.map((point) => ({
    anchor: { curve, point, spot: spotAt(point) },
    at: sketch.at(point),
    reluctance: RELUCTANCE.corner,
  }));
  return [...(curve.type === 'line' ? onLine(curve, p, along, sketch) : onRound(curve, along, sketch)), ...corners];
}

function bestOn(curves: Curve[], p: Point, along: Point, reach: number, sketch: Sketch): Anchor | undefined {
  const cost = ({ anchor, at, reluctance }: Candidate): number => {
    const [miss, aside] = [dot(sub(at, p), along), cross(sub(at, p), along)].map((d) => Math.abs(d) / sketch.tolerance);
    if (miss > MISS || aside > reach) return Infinity;

    const hidden = anchor.curve.layer === 'HIDDEN' ? RELUCTANCE.hidden : 0;
    return miss + ASIDE_COST * (aside < ASIDE ? aside : ASIDE * (1 + Math.log(aside / ASIDE))) + reluctance + hidden;
  };
  return minBy(
    curves.flatMap((curve) => candidatesOn(curve, p, along, sketch)),
    cost,
  )?.anchor;
}

/** The middle of an edge, or between two like edges or holes, which is dimensioned without a centre line. */
function middleOf(curves: Curve[], p: Point, along: Point, sketch: Sketch): Anchor | undefined {
  const edges = curves.filter(isEdge);
  const offsetOf = (point: PointIndex): number => dot(sub(sketch.at(point), p), along);
  const isLevel = (curve: LineCurve): boolean => Math.abs(offsetOf(curve.a) - offsetOf(curve.b)) < sketch.tolerance;
  const marks = edges.flatMap((curve) =>
    curve.type === 'round' ? { curve, point: curve.centre } : isLevel(curve) ? { curve, point: curve.a } : [],
  );
  const areAlike = ({ drawn: one }: Curve, { drawn: other }: Curve): boolean =>
    one.type === other.type &&
    Math.abs(lengthOf(one) - lengthOf(other)) < MISS * sketch.tolerance &&
    Math.abs(cross(sub(pointAt(one, 0.5), pointAt(other, 0.5)), along)) < MISS * sketch.tolerance;
  const pairs = [
    ...edges
      .filter(isLine)
      .filter((curve) => !isLevel(curve))
      .map((curve) => ({ curve, ends: [curve.a, curve.b] })),
    ...marks.flatMap(({ curve, point }) =>
      marks
        .filter(
          (other) =>
            offsetOf(point) < 0 &&
            Math.abs(offsetOf(point) + offsetOf(other.point)) < 2 * sketch.tolerance &&
            areAlike(curve, other.curve),
        )
        .map((other) => ({ curve, ends: [point, other.point] })),
    ),
  ];
  const best = minBy(pairs, ({ ends: [from, to] }) =>
    Math.abs(offsetOf(from) + offsetOf(to)) < 2 * sketch.tolerance
      ? distance(sketch.at(from), p) + distance(sketch.at(to), p)
      : Infinity,
  );
  return (
    best && { curve: best.curve, point: best.ends[0], spot: blend(spotAt(best.ends[0]), spotAt(best.ends[1]), 0.5) }
  );
}

function virtualCorner(curves: Curve[], p: Point, site: Site): Anchor | undefined {
  const shapeOf = (line: LineCurve): Line => site.sketch.shapeOf(line) as Line;
  const [first, ...others] = curves
    .filter(isLine)
    .filter((line) => distance(foot(shapeOf(line), p), p) < MISS * site.sketch.tolerance)
    .filter((line) => distanceTo(shapeOf(line), p) < 2 * lengthOf(shapeOf(line)))
    .sort((one, other) => distanceTo(shapeOf(one), p) - distanceTo(shapeOf(other), p));
  const second = others.find(
    (line) => Math.abs(cross(direction(shapeOf(first)), direction(shapeOf(line)))) > BLUNTEST_CORNER,
  );
  if (!second) return undefined;
  const point = site.sketch.addPoint(meetLines(shapeOf(first), shapeOf(second)) ?? p);
  site.corners.push({ point, lines: [first, second] });
  return { curve: first, point, spot: spotAt(point) };
}

/** What the definition point `p` of a dimension in the direction `along` lies on, or is level with. */
export function findAnchor(p: Point, along: Point, view: string | undefined, site: Site): Anchor | undefined {
  const { sketch } = site;
  const close = bestOn(site.near(p, ASIDE * sketch.tolerance), p, along, ASIDE, sketch);
  const home = close ? undefined : sketch.views.get(view ?? '');
  if (!home) return close;
  const size = diagonal(home.box);
  const ofView = (curves: Curve[]): Curve[] => curves.filter((curve) => curve.view === home.id);
  const extensionLine = grow(
    boxAround([step(p, perp(along), -size), step(p, perp(along), size)]),
    MISS * sketch.tolerance,
  );
  return (
    virtualCorner(ofView(site.near(p, size / 2)), p, site) ??
    bestOn(ofView(site.within(extensionLine)), p, along, Infinity, sketch) ??
    (sketch.scanned && !(along.x && along.y) ? middleOf(home.curves, p, along, sketch) : undefined)
  );
}
