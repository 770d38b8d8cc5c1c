import { grow } from '../../../geometry/box.js';
import { distance, type Point, step } from '../../../geometry/point.js';
import { boxOf, distanceTo, ends, foot } from '../../../geometry/shape.js';
import {
  mean,
  minus,
  offsetFrom,
  type PointIndex,
  plus,
  type Sum,
  same,
  scaled,
  unknown,
} from '../../../model/equation.js';
import { isEdge, type LineCurve } from '../../../model/graph/graph.js';
import { evaluate } from '../../../solver/evaluate.js';
import { isHole, isLine, type Sketch } from '../sketch.js';
import type { Proposal, Scene } from './rule.js';

/** Four equal sides may be a rectangle that happens to be square, and many are a curve. */
const SIDES = { least: 5, most: 12 };
/** In radii: a flat runs on at least this far on both sides of the circle that touches it. */
const CLEAR_OF_END = 0.2;
/** A circle that touches this many edges is inscribed in them. */
const INSCRIBED = 3;
/** In tolerances: how far a corner may be from where its neighbours put it. */
const CORNER_ERROR = 2;

interface Loop {
  sides: LineCurve[];
  corners: PointIndex[];
}

/** The closed run of lines that starts with `first`, where only two meet at each corner. */
function loopFrom(first: LineCurve, sketch: Sketch): Loop | undefined {
  const loop: Loop = { sides: [first], corners: [first.a] };
  for (let corner = first.b; corner !== first.a; ) {
    const [next, ...others] = (sketch.meeting.get(corner) ?? []).filter((curve) => curve !== loop.sides.at(-1));
    // Every loop is found once, from the side with the lowest id.
    if (!next || others.length || !isLine(next) || next.id < first.id || loop.sides.length === SIDES.most)
      return undefined;
    loop.sides.push(next);
    loop.corners.push(corner);
    corner = next.a === corner ? next.b : next.a;
  }
  return loop.sides.length >= SIDES.least ? loop : undefined;
}

/** Each side is the one before it, turned by the same angle. */
function regularity({ corners }: Loop, sense: number): Sum[] {
  const turn = (sense * 2 * Math.PI) / corners.length;
  const side = (i: number, axis: number): Sum => same(corners[i + 1] + axis, corners[i] + axis);
  return corners
    .slice(2)
    .flatMap((_, i) => [
      minus(side(i + 1, 0), minus(scaled(side(i, 0), Math.cos(turn)), scaled(side(i, 1), Math.sin(turn)))),
      minus(side(i + 1, 1), plus(scaled(side(i, 0), Math.sin(turn)), scaled(side(i, 1), Math.cos(turn)))),
    ]);
}

function* regular(loop: Loop, sketch: Sketch): Iterable<Proposal> {
  const { sides, corners } = loop;
  const equations = regularity(
    loop,
    Math.sign(evaluate(offsetFrom({ a: corners[0], b: corners[1] }, corners[2]), sketch.drawn)),
  );
  const misfit =
    Math.max(...equations.map((equation) => Math.abs(evaluate(equation, sketch.drawn)))) /
    (CORNER_ERROR * sketch.tolerance);
  if (misfit >= 1) return;
  yield { kind: 'regular-polygon', standing: 'assumption', curves: sides, equations, misfit };
  const middle = corners.reduce((sum: Point, corner) => step(sum, sketch.at(corner), 1 / corners.length), {
    x: 0,
    y: 0,
  });
  for (const circle of sketch.index.near(middle, sketch.tolerance).filter(isHole)) {
    const centred = [0, 1].map((axis) =>
      minus(unknown(circle.centre + axis), mean(...corners.map((corner) => unknown(corner + axis)))),
    );
    yield { kind: 'concentric', standing: 'assumption', curves: [...sides, circle], equations: centred };
  }
}

/** The chamfer of a hexagon head shows as a circle that touches every flat. */
function* inscribed(sketch: Sketch): Iterable<Proposal> {
  for (const circle of sketch.curves.filter(isHole)) {
    const { centre, radius } = circle.drawn;
    const touches = ({ drawn }: LineCurve): boolean =>
      Math.abs(distanceTo(drawn, centre) - radius) < sketch.tolerance &&
      ends(drawn).every((end) => distance(end, foot(drawn, centre)) > CLEAR_OF_END * radius);
    const flats = sketch.index
      .within(grow(boxOf(circle.drawn), sketch.tolerance))
      .filter(isLine)
      .filter(isEdge)
      .filter(touches);
    for (const flat of flats.length >= INSCRIBED ? flats : []) {
      const offset = offsetFrom(flat, circle.centre);
      const equations = [minus(scaled(offset, Math.sign(evaluate(offset, sketch.drawn))), unknown(circle.radius))];
      yield { kind: 'tangent', standing: 'assumption', curves: [flat, circle], equations };
    }
  }
}

/** A polygon that looks regular is so, and needs one dimension only. */
export function* polygon({ sketch }: Scene): Iterable<Proposal> {
  for (const line of sketch.curves.filter(isLine).filter(isEdge)) {
    const loop = loopFrom(line, sketch);
    if (loop) yield* regular(loop, sketch);
  }
  yield* inscribed(sketch);
}
