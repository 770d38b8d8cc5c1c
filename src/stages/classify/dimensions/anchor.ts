import { boxAround, grow } from '../../../geometry/box.js';
import { alongOf, tangentAt } from '../../../geometry/carrier.js';
import { offsetFrom } from '../../../geometry/fit.js';
import { meetLines } from '../../../geometry/intersect.js';
import {
  cross,
  distance,
  dot,
  heading,
  midpoint,
  type Point,
  perp,
  polar,
  step,
  sub,
  unit,
} from '../../../geometry/point.js';
import {
  closestPoint,
  direction,
  distanceTo,
  ends,
  foot,
  type Line,
  lengthOf,
  line,
  nearest,
  pointAt,
  spans,
} from '../../../geometry/shape.js';
import type { SpatialIndex } from '../../../geometry/spatial-index.js';
import { minBy } from '../../../geometry/statistics.js';
import type { Figure } from '../../../model/dimension.js';
import {
  isAxial,
  isLine,
  type LineMark,
  liesAlong,
  type Mark,
  type Measures,
  markLength,
  SQUARE_SINE,
  touching,
} from '../marks.js';

/** What the definition points of dimensions are moved onto. */
export interface Features {
  /** Visible and hidden edges, and centre lines. */
  geometry: SpatialIndex<Mark>;
  /** Extension lines, and all the line work of the centre lines. */
  guides: SpatialIndex<Mark>;
  measures: Measures;
}

/** Text heights: the widest gap between an extension line and its feature, and beside it. */
const WIDEST_GAP = 3;
const WIDEST_MISS = 0.4;

/** What it costs that an extension line leads to no feature that was found. */
const IN_THE_AIR = 6;

/** How far beside a line lies what was meant to be on it. On a vector page, lines a hair apart are two. */
const leeway = ({ plotted, accuracy, slack }: Measures): number => (plotted && accuracy) || slack;

interface Feature {
  at: Point;
  /** Text heights by which it is less likely to be meant than a corner is. */
  handicap: number;
}

function featuresOf({ shape, pattern }: Mark, ray: Line, slack: number): Feature[] {
  if (shape.type === 'line') {
    if (pattern !== 'chain') return ends(shape).map((at) => ({ at, handicap: pattern === 'solid' ? 0 : 0.3 }));
    if (lengthOf(shape) < 25 * slack) return [{ at: pointAt(shape, 0.5), handicap: 0.8 }];
    return liesAlong(ray, shape, 2 * slack) ? [{ at: closestPoint(shape, ray.b), handicap: 2.5 }] : [];
  }
  const across = perp(direction(ray));
  const flanks = [1, -1]
    .map((side) => step(shape.centre, across, side * shape.radius))
    .filter((p) => spans(shape, heading(sub(p, shape.centre))));
  return [
    { at: shape.centre, handicap: lengthOf(shape) > 2.4 * shape.radius ? 0 : 1 },
    ...flanks.map((at) => ({ at, handicap: 0.3 })),
    ...ends(shape).map((at) => ({ at, handicap: 0.5 })),
  ];
}

/** The extension line through a tip, from the tip to its inner end, across any breaks. */
function raysFrom(tip: Point, across: Point, { guides, measures }: Features): Line[] {
  const straight = line(tip, step(tip, across, 1));
  const own = touching(guides, tip, 2 * leeway(measures))
    .filter(isLine)
    .filter((mark) => Math.abs(cross(direction(mark.shape), across)) < 0.55);
  const first = minBy(
    own,
    (mark) =>
      distanceTo(mark.shape, tip) -
      0.01 * markLength(mark) +
      3 * measures.text * Math.abs(cross(direction(mark.shape), across)),
  );
  const axis = first && markLength(first) > 1.5 * measures.text ? first.shape : straight;
  const pieces = new Set<LineMark>(first ? [first] : []);
  for (const piece of pieces) {
    for (const next of ends(piece.shape).flatMap((p) => touching(guides, p, 1.5 * measures.text))) {
      if (isLine(next) && liesAlong(axis, next.shape, 2 * leeway(measures))) pieces.add(next);
    }
  }
  const start = foot(axis, tip);
  const points = [...pieces].flatMap((piece) => ends(piece.shape));
  return [1, -1].map((side) => {
    const far = minBy(points, (p) => -side * dot(sub(p, start), direction(axis)));
    const reaches = far && side * dot(sub(far, start), direction(axis)) > measures.text;
    return line(start, reaches ? far : step(start, direction(axis), side * measures.slack));
  });
}

interface Option {
  at: Point;
  cost: number;
}

/** The points of the geometry that an end of a linear dimension may stand for. */
function optionsFor(tip: Point, along: Point, features: Features): Option[] {
  const { geometry, measures } = features;
  const { text, slack, accuracy = 1.5 * slack } = measures;
  const edges = touching(geometry, tip, Math.min(1.5 * slack, 2 * accuracy)).filter(
    ({ shape, pattern }) =>
      (pattern !== 'chain' || shape.type !== 'line') && Math.abs(dot(tangentAt(shape, tip), along)) < 0.15,
  );
  if (edges.length)
    return edges.map(({ shape }) => ({
      at:
        shape.type === 'line'
          ? closestPoint(shape, tip)
          : step(shape.centre, along, Math.sign(dot(sub(tip, shape.centre), along)) * shape.radius),
      cost: distanceTo(shape, tip) / accuracy,
    }));
  const rays = raysFrom(tip, perp(along), features);
  const options = rays.flatMap((ray) => {
    const length = lengthOf(ray);
    const reach = boxAround([ray.a, step(ray.b, direction(ray), WIDEST_GAP * text)]);
    // The centre of an arc may lie well outside the arc's own box.
    return geometry
      .within(grow(reach, 4 * text))
      .flatMap((mark) => featuresOf(mark, ray, slack))
      .map(({ at, handicap }) => {
        const [aside, beyond] = [Math.abs(offsetFrom(ray, at)), alongOf(ray, at) - length];
        const fits =
          aside < WIDEST_MISS * text + 0.004 * length &&
          beyond > -length - slack &&
          beyond < (length < text ? WIDEST_GAP : 12) * text;
        const gap = beyond > 0 ? 0.5 * beyond : Math.min(-0.3 * beyond, 1.5 * text - 0.02 * beyond);
        return {
          at,
          cost: fits
            ? aside / accuracy + (gap + 0.04 * distance(at, tip)) / text + handicap + (length < text ? 1 : 0)
            : Infinity,
        };
      });
  });
  const longer = minBy(rays, (ray) => -lengthOf(ray)) ?? rays[0];
  const best = options.filter(({ cost }) => cost < Infinity).sort((p, q) => p.cost - q.cost);
  return [...best.slice(0, 8), { at: lengthOf(longer) > text ? longer.b : tip, cost: best.length ? IN_THE_AIR : 0 }];
}

/** Of an edge that lies along its extension line, a dimension takes the end that faces it. */
function nearEnd(at: Point, tip: Point, along: Point, { geometry, measures }: Features): Point {
  const inLine = touching(geometry, at, leeway(measures))
    .filter(isLine)
    .filter(({ shape, pattern }) => pattern === 'solid' && Math.abs(dot(direction(shape), along)) < SQUARE_SINE)
    .filter(({ shape }) => distanceTo(shape, tip) > 2 * measures.slack);
  return nearest([at, ...inLine.flatMap(({ shape }) => ends(shape))], tip);
}

/** Two views may share an extension line, so the ends are chosen together: both lie on one side of the dimension. */
function anchorsOf(a: Point, b: Point, along: Point, features: Features, wanted?: number): { a: Point; b: Point } {
  const side = (option: Option): number => cross(along, sub(option.at, a)) / features.measures.text;
  const others = optionsFor(b, along, features);
  const pairs = optionsFor(a, along, features).flatMap((p) => others.map((q) => [p, q]));
  const { slack, accuracy = 3 * slack } = features.measures;
  // Extension lines that lie close run together, and then the value tells their edges apart better than its arrows do.
  const drawn = Math.abs(dot(sub(b, a), along));
  const length = wanted && Math.abs(wanted - drawn) < 3 * slack ? wanted : drawn;
  const shift = (p: Option, q: Option): number => (Math.abs(dot(sub(q.at, p.at), along)) - length) / (1.2 * accuracy);
  const [p, q] =
    minBy(pairs, ([p, q]) => p.cost + q.cost + shift(p, q) ** 2 + (side(p) * side(q) < -1 ? 2 : 0)) ?? pairs[0];
  return { a: nearEnd(p.at, a, along, features), b: nearEnd(q.at, b, along, features) };
}

/** The edge that a leg of an angle lies along, if there is one. */
function legOf(vertex: Point, tip: Point, { geometry, measures }: Features): { leg: Line; at: Point } {
  const ray = line(vertex, tip);
  const along = geometry
    .within(grow(boxAround([vertex, tip]), measures.text))
    .filter(isLine)
    .filter(({ shape }) => liesAlong(ray, shape, 2 * measures.slack) && markLength({ shape }) > 2 * measures.slack);
  const onRay = along.filter(({ shape }) => ends(shape).some((p) => alongOf(ray, p) > 3 * measures.slack));
  const edge = minBy(onRay, ({ shape }) => distanceTo(shape, tip));
  return edge ? { leg: edge.shape, at: closestPoint(edge.shape, tip) } : { leg: ray, at: tip };
}

/** A dimension line that runs through a circle's centre from rim to rim is its diameter. */
function acrossCircle(a: Point, b: Point, { geometry, measures: { slack } }: Features): Figure | undefined {
  const [middle, isSloping] = [midpoint(a, b), !isAxial(line(a, b))];
  const circle = touching(geometry, a, 1.5 * slack)
    .flatMap(({ shape }) => (shape.type === 'circle' || (shape.type === 'arc' && isSloping) ? shape : []))
    .find((shape) => Math.abs(offsetFrom(shape, b)) < 1.5 * slack && distance(shape.centre, middle) < 2 * slack);
  return circle && { kind: 'diameter', centre: circle.centre, tip: closestPoint(circle, a) };
}

/** Moves a figure's points from the tips of its terminators onto the geometry that it measures, whose length is `wanted`. */
export function anchor(figure: Figure, features: Features, wanted?: number): Figure {
  const { geometry, measures } = features;
  if (figure.kind === 'angle') {
    const [first, second] = [figure.a, figure.b].map((tip) => legOf(figure.vertex, tip, features));
    const vertex = meetLines(first.leg, second.leg) ?? figure.vertex;
    return { ...figure, vertex, a: first.at, b: second.at };
  }
  if ('a' in figure) {
    const diameter = figure.kind === 'linear' ? acrossCircle(figure.a, figure.b, features) : undefined;
    if (diameter) return diameter;
    const along = polar(figure.direction);
    return { ...figure, ...anchorsOf(figure.a, figure.b, along, features, wanted) };
  }
  const radius = distance(figure.centre, figure.tip);
  const rounds = touching(geometry, figure.tip, 2 * measures.slack).flatMap(({ shape }) =>
    shape.type === 'line' ? [] : [shape],
  );
  const round = minBy(rounds, (shape) => distance(shape.centre, figure.centre) + Math.abs(shape.radius - radius));
  if (!round) return figure;
  return {
    ...figure,
    centre: round.centre,
    tip: step(round.centre, unit(sub(figure.tip, round.centre)), round.radius),
  };
}
