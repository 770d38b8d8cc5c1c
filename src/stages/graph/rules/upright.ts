import { lengthOf } from '../../../geometry/shape.js';
import { same } from '../../../model/equation.js';
import { coordinate, isLine } from '../sketch.js';
import type { Proposal, Scene } from './rule.js';

/** A line that looks horizontal or vertical is so. */
export function* upright({ sketch }: Scene): Iterable<Proposal> {
  for (const line of sketch.curves.filter(isLine)) {
    const axis = sketch.levelAxis(line);
    if (axis === undefined) continue;
    const slope = Math.abs(coordinate(line.drawn.a, axis) - coordinate(line.drawn.b, axis));
    yield {
      kind: axis ? 'horizontal' : 'vertical',
      standing: 'convention',
      curves: [line],
      equations: [same(line.a + axis, line.b + axis)],
      misfit: slope / sketch.allowedSlope(lengthOf(line.drawn)),
    };
  }
}
