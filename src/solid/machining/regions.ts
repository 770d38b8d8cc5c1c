import { boxAround, diagonal } from '../../geometry/box.js';
import { type Carrier, isCarrier } from '../../geometry/carrier.js';
import { facesOf, type Loop, rimsOf } from '../../geometry/faces.js';
import { freeEnds } from '../../geometry/free-ends.js';
import { cross, distance, dot, midpoint, type Point, sub, unit } from '../../geometry/point.js';
import {
  closestPoint,
  distanceTo,
  ends,
  flatten,
  isRound,
  lengthOf,
  line,
  pointAt,
  type Shape,
} from '../../geometry/shape.js';
import { maxBy, minBy, sum } from '../../geometry/statistics.js';
import { joinShapes } from '../views/join.js';
import type { View } from '../views/view.js';
import { isInside, type Profile, profileOf, type Side, shapeOfSide } from './profile.js';

/** An outline is the whole view's if it is this share of its size. */
const WHOLE = 0.97;
/** Share of a view's size: the widest gap that is closed in its outline. */
const WIDEST_GAP = 0.08;
/** Share of a view's size: so much line may lie outside its outline. */
const ASTRAY = 0.25;
/** In tolerances. */
const LONGEST_SPUR = 20;

const chordsOf = (shape: Shape): Carrier[] =>
  isCarrier(shape) ? [shape] : flatten(shape).flatMap((p, i, points) => (i ? line(points[i - 1], p) : []));

/** One side for two that lie on one line or one circle, unless that would close the circle. */
function merged(first: Side, second: Side, tolerance: number): Side | undefined {
  const [p, q] = [shapeOfSide(first), shapeOfSide(second)];
  if (first.isChord || second.isChord) return undefined;
  if (!isRound(p) && !isRound(q)) {
    const [u, v] = [unit(sub(first.b, first.a)), unit(sub(second.b, second.a))];
    return dot(u, v) > 0 && Math.abs(cross(u, v)) < 1e-6 ? { a: first.a, b: second.b } : undefined;
  }
  const isOne =
    isRound(p) && isRound(q) && distance(p.centre, q.centre) + Math.abs(p.radius - q.radius) < 0.1 * tolerance;
  return isOne && lengthOf(p) + lengthOf(q) < 5.5 * p.radius ? { a: first.a, b: second.b, via: first.b } : undefined;
}

/** A loop that comes back to a corner has a spur there, which no face can have. */
function dropSpurs(sides: Side[], tolerance: number): void {
  for (let i = 0; i < sides.length; i++) {
    const again = sides.findLastIndex(
      ({ a }, k) => k > i && 2 * (k - i) < sides.length && distance(a, sides[i].a) < tolerance,
    );
    if (again < 0 || sides.slice(i, again).some(({ b }) => distance(b, sides[i].a) > LONGEST_SPUR * tolerance))
      continue;
    sides.splice(i, again - i + 1, { ...sides[again], a: sides[i].a });
  }
}

/** The edges of a loop, turned to follow each other. A corner lies at the end of a line, so that flat faces stay true. */
function sidesOf({ edges, polygon }: Loop, curves: Shape[], tolerance: number): Side[] {
  let last = polygon[0];
  const directed = edges.map((edge) => {
    const [a, b] = ends(edge).sort((p, q) => distance(p, last) - distance(q, last));
    last = b;
    return { a, b, edge };
  });
  const isSquare = ({ a, b }: { a: Point; b: Point }): boolean =>
    Math.min(Math.abs(a.x - b.x), Math.abs(a.y - b.y)) < 1e-9;
  const corners = directed.map((own, i): Point => {
    const before = directed[(i || directed.length) - 1];
    const [corner, lines] = [{ ...own.a }, [before, own].filter(({ edge }) => edge.type === 'line')];
    if (lines[0] === before) Object.assign(corner, before.b);
    for (const { a, b } of lines.filter(isSquare))
      Object.assign(corner, Math.abs(a.x - b.x) < 1e-9 ? { x: a.x } : { y: a.y });
    return corner;
  });
  const sides: Side[] = [];
  for (const [i, { edge }] of directed.entries()) {
    const [a, b] = [corners[i], corners[(i + 1) % corners.length]];
    const isChord = edge.type === 'line' && curves.some((curve) => distanceTo(curve, pointAt(edge, 0.5)) < 1e-6);
    const isArc =
      isRound(edge) && distance(pointAt(edge, 0.5), midpoint(...(ends(edge) as [Point, Point]))) > 0.02 * tolerance;
    const side: Side = isArc ? { a, b, via: pointAt(edge, 0.5) } : { a, b, ...(isChord && { isChord }) };
    if (distance(a, b) < 1e-9) continue;
    const both = sides.length ? merged(sides[sides.length - 1], side, tolerance) : undefined;
    if (both) sides[sides.length - 1] = both;
    else sides.push(side);
  }
  dropSpurs(sides, tolerance);
  const wrapped = sides.length > 2 ? merged(sides[sides.length - 1], sides[0], tolerance) : undefined;
  return wrapped ? [wrapped, ...sides.slice(1, -1)] : sides;
}

const carriersOf = (shapes: Shape[], tolerance: number): Carrier[] =>
  joinShapes(shapes, 0.1 * tolerance).flatMap(chordsOf);

/** The areas into which some lines divide a view. */
export function regionsOf(shapes: Shape[], tolerance: number): Profile[] {
  const curves = shapes.filter((shape) => !isCarrier(shape));
  return facesOf(carriersOf(shapes, tolerance), tolerance)
    .filter(({ outer }) => outer.area > (2 * tolerance) ** 2)
    .map(({ outer, holes }) =>
      profileOf([outer, ...holes].map((loop) => sidesOf(loop, curves, tolerance)).filter(({ length }) => length > 1)),
    )
    .filter(({ loops }) => loops.length);
}

/** The line round each group of lines that hang together. */
export function rimsAmong(shapes: Shape[], tolerance: number): Profile[] {
  const curves = shapes.filter((shape) => !isCarrier(shape));
  return rimsOf(carriersOf(shapes, tolerance), tolerance)
    .filter(({ area, edges }) => -area > (4 * tolerance) ** 2 && edges.length > 2)
    .map((rim) => profileOf([sidesOf(rim, curves, tolerance)]));
}

/** Lines from each end that stops in the open to the nearest other, or failing that to the nearest line. */
function bridgesOf(shapes: Shape[], tolerance: number, widest: number): Shape[] {
  const items = shapes.map((shape) => ({ shape }));
  const loose = freeEnds(items, items, tolerance);
  return loose.flatMap(({ item, at }) => {
    const gapTo = (p: Point): number => (distance(p, at) < widest ? distance(p, at) : Infinity);
    const others = items.filter((other) => other !== item).map(({ shape }) => closestPoint(shape, at));
    const to =
      minBy(
        loose.filter((other) => other.at !== at).map((other) => other.at),
        gapTo,
      ) ?? minBy(others, gapTo);
    return to ? line(at, to) : [];
  });
}

/** The line round all of a view, closed where it has small gaps. */
export function silhouetteOf({ strokes, box }: View, tolerance: number): Profile | undefined {
  const shapes = strokes.filter(({ hidden }) => !hidden).map(({ shape }) => shape);
  const bridges = bridgesOf(shapes, tolerance, WIDEST_GAP * diagonal(box));
  const [plain, bridged] = [shapes, [...shapes, ...bridges]].map((own) =>
    maxBy(rimsOf(carriersOf(own, tolerance), tolerance), ({ area }) => -area),
  );
  const rim = plain && bridged && plain.area < WHOLE * bridged.area ? plain : bridged;
  if (!rim || diagonal(boxAround(rim.polygon)) < WHOLE * diagonal(box)) return undefined;
  const curves = shapes.filter((shape) => !isCarrier(shape));
  const outline = profileOf([sidesOf(rim, curves, tolerance)]);
  // Where lines meet at a tangent, the way round can go astray.
  const sides = outline.loops[0].map(shapeOfSide);
  const isOutside = (p: Point): boolean =>
    !isInside(outline, p) && sides.every((side) => distanceTo(side, p) > 3 * tolerance);
  const places = [0.1, 0.3, 0.5, 0.7, 0.9];
  const astray = shapes.map(
    (shape) => (lengthOf(shape) * places.filter((t) => isOutside(pointAt(shape, t))).length) / places.length,
  );
  return sum(astray) > ASTRAY * diagonal(box) ? undefined : outline;
}
