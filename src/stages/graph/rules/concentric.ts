import { distance } from '../../../geometry/point.js';
import { same } from '../../../model/equation.js';
import type { RoundCurve } from '../../../model/graph/graph.js';
import { isBore, isRoundCurve, type Sketch, vaguenessOf } from '../sketch.js';
import type { Proposal, Scene } from './rule.js';

/** Each round curve is tied to this many others, which is enough to tie them all. */
const PARTNERS = 3;

/** How far the centre of a round curve may be drawn from where it was meant. */
export const centreTolerance = (round: RoundCurve, sketch: Sketch): number =>
  sketch.tolerance * (sketch.scanned ? Math.sqrt(vaguenessOf(round)) : 1);

/** Round curves about one centre are concentric, and arcs of one circle have one radius. */
export function* concentric({ sketch }: Scene): Iterable<Proposal> {
  for (const round of sketch.curves.filter(isRoundCurve)) {
    const reach = centreTolerance(round, sketch);
    const partners = sketch.index
      .near(round.drawn.centre, reach)
      .filter(isRoundCurve)
      .filter((other) => other.centre !== round.centre && other.view === round.view)
      .filter((other) => distance(other.drawn.centre, round.drawn.centre) < reach)
      .sort((p, q) => Math.abs(p.drawn.radius - round.drawn.radius) - Math.abs(q.drawn.radius - round.drawn.radius));
    for (const other of partners.slice(0, PARTNERS)) {
      const curves = [round, other];
      // A hole is often as far from two edges as their fillet is large, with both dimensioned.
      const standing = curves.every(isBore) ? 'convention' : 'assumption';
      const equations = [same(round.centre, other.centre), same(round.centre + 1, other.centre + 1)];
      yield {
        kind: 'concentric',
        standing,
        curves,
        equations,
        misfit: distance(other.drawn.centre, round.drawn.centre) / reach,
      };
      const misfit = Math.abs(round.drawn.radius - other.drawn.radius) / reach;
      yield {
        kind: 'same-circle',
        standing: 'assumption',
        curves,
        equations: [same(round.radius, other.radius)],
        misfit,
      };
    }
  }
}
