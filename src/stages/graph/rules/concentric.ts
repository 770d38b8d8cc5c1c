import { distance, heading, sub } from '../../../geometry/point.js';
import { pointAt, spans } from '../../../geometry/shape.js';
import { same } from '../../../model/equation.js';
import type { RoundCurve } from '../../../model/graph/graph.js';
import { isBore, isRoundCurve, type Sketch, vaguenessOf } from '../sketch.js';
import type { Proposal, Scene } from './rule.js';

/** Each round curve is tied to this many others, which is enough to tie them all. */
const PARTNERS = 3;

/** How far the centre of a round curve may be drawn from where it was meant. */
export const centreTolerance = (round: RoundCurve, sketch: Sketch): number =>
  sketch.tolerance * (sketch.scanned ? Math.sqrt(vaguenessOf(round)) : 1) + sketch.slackOfArc(round.drawn);

/** Arcs that run side by side are two edges, however close. */
function areOneCircle(p: RoundCurve, q: RoundCurve): boolean {
  const covers = ({ drawn }: RoundCurve, other: RoundCurve): boolean =>
    spans(drawn, heading(sub(pointAt(other.drawn, 0.5), drawn.centre)));
  return p.layer !== q.layer || (!covers(p, q) && !covers(q, p));
}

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
      const apart = distance(other.drawn.centre, round.drawn.centre);
      const standing = curves.every(isBore) && apart < sketch.tolerance ? 'convention' : 'assumption';
      const equations = [same(round.centre, other.centre), same(round.centre + 1, other.centre + 1)];
      yield {
        kind: 'concentric',
        standing,
        curves,
        equations,
        misfit: apart / reach,
      };
      const misfit =
        Math.abs(round.drawn.radius - other.drawn.radius) / Math.min(reach, centreTolerance(other, sketch));
      if (areOneCircle(round, other))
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
