import { cross, dot, heading, midpoint, signedAngle, sub } from '../../../geometry/point.js';
import { direction, lengthOf } from '../../../geometry/shape.js';
import { constant, headingOf, minus, scaled } from '../../../model/equation.js';
import type { LineCurve, Standing } from '../../../model/graph/graph.js';
import { isLine, type Sketch } from '../sketch.js';
import { slantedFamilies } from './collinear.js';
import { neighbours } from './rows.js';
import type { Proposal, Scene } from './rule.js';

/** In radians: however short two lines are, they are not square or parallel when they are further off. */
const WIDEST_ERROR = 0.05;
/** Lines face each other until one is shifted by this share of the way to losing sight of the other. */
const FACING = 0.9;

/** Says that the angle between two lines is the whole number of right angles that it is nearest to. */
function squared(kind: string, standing: Standing, p: LineCurve, q: LineCurve, sketch: Sketch): Proposal {
  const [first, second] = [p, q].map((line) => heading(direction(line.drawn)));
  const error = signedAngle(second - first, Math.PI / 2);
  const lever = Math.min(lengthOf(p.drawn), lengthOf(q.drawn));
  const turn = minus(headingOf(q.a, q.b, second), headingOf(p.a, p.b, first));
  const equations = [scaled(minus(turn, constant(second - first - error)), lever)];
  const misfit = Math.abs(error) / Math.min(WIDEST_ERROR, sketch.allowedSlope(lever) / lever);
  return { kind, standing, curves: [p, q], equations, misfit };
}

/** Whether two parallel lines lie side by side, as the flanks of a slot or a rib do. */
export function faceEachOther({ drawn: p }: LineCurve, { drawn: q }: LineCurve): boolean {
  const shift = dot(sub(midpoint(q.a, q.b), midpoint(p.a, p.b)), direction(p));
  return Math.abs(shift) < (FACING * (lengthOf(p) + lengthOf(q))) / 2;
}

/** Slanted lines that look parallel, or meet at what looks like a right angle, do so. */
export function* parallel({ sketch }: Scene): Iterable<Proposal> {
  for (const view of sketch.views.values()) {
    for (const family of slantedFamilies(view.curves.filter(isLine), sketch)) {
      const along = direction(family[0].drawn);
      family.sort((p, q) => cross(along, p.drawn.a) - cross(along, q.drawn.a));
      for (const [p, q] of neighbours(family, faceEachOther)) yield squared('parallel', 'assumption', p, q, sketch);
    }
  }
  const isSlanted = (line: LineCurve): boolean => sketch.levelAxis(line) === undefined;
  const touching = [...sketch.meeting.values(), ...sketch.landings.map(({ curve, host }) => [curve, host])];
  for (const curves of touching) {
    for (const [p, q] of neighbours(curves.filter(isLine).filter(isSlanted), () => true)) {
      const isSquare = Math.abs(dot(direction(p.drawn), direction(q.drawn))) < Math.SQRT1_2;
      yield squared(isSquare ? 'perpendicular' : 'parallel', 'assumption', p, q, sketch);
    }
  }
}
