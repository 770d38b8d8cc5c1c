import { cross } from '../../../geometry/point.js';
import { direction } from '../../../geometry/shape.js';
import { mean, minus, offsetFrom, plus, scaled } from '../../../model/equation.js';
import { projected, spotAt } from '../attach/site.js';
import type { Proposal, Scene } from './rule.js';

/** A diameter, a thread or a square across a side view lies half on each side of its axis. */
export function* centred({ axes }: Scene): Iterable<Proposal> {
  for (const [{ dimension, span, curves }, axis] of axes) {
    if (!span) continue;
    const { anchors, direction: along } = span;
    const isSlanted = along.x !== 0 && along.y !== 0;
    const side = Math.sign(cross(direction(axis.drawn), along));
    const equation = isSlanted
      ? scaled(plus(...anchors.map(({ point }) => offsetFrom(axis, point))), side / 2)
      : minus(mean(...anchors.map(({ spot }) => projected(spot, along))), projected(spotAt(axis.a), along));
    yield {
      kind: 'centred',
      standing: 'convention',
      curves: [...curves, axis],
      dimension: dimension.id,
      equations: [equation],
      misfit: 0,
    };
  }
}
