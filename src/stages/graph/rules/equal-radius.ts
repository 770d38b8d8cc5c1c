import { distance } from '../../../geometry/point.js';
import { groupBy } from '../../../geometry/statistics.js';
import { same } from '../../../model/equation.js';
import { isEdge, type RoundCurve } from '../../../model/graph/graph.js';
import type { Attached } from '../attach/site.js';
import { isBore, isRoundCurve, type Sketch, vaguenessOf } from '../sketch.js';
import { clusters, neighbours } from './rows.js';
import type { Proposal, Scene } from './rule.js';

/** A note such as ALL FILLETS R3, which dimensions the arcs that have no dimension of their own. */
const GENERAL_RADIUS = /\b(ALL|UN(MARKED|SPECIFIED|DIMENSIONED)|ALLE|UNBEMA\S+)\b.*\b(RADI|FILLET|ROUND)/i;

/** This many like holes, of which just one is dimensioned, are a set even without a count. One R covers all equal fillets. */
const SET = 3;
/** A count speaks for equal sizes, so a misfit weighs this many times less against it. */
const COUNTED = 4;

const radiusMisfit = (p: RoundCurve, q: RoundCurve, sketch: Sketch): number =>
  Math.abs(p.drawn.radius - q.drawn.radius) / (sketch.tolerance * (sketch.scanned ? vaguenessOf(p) : 1));

export const roundOf = ({ span, curves: [curve], dimension }: Attached): RoundCurve | undefined =>
  !span && dimension.kind !== 'angle' && isRoundCurve(curve) ? curve : undefined;

/** The other round edges of a view that look like the dimensioned one, the most alike first. */
export function lookalikes(round: RoundCurve, sketch: Sketch): RoundCurve[] {
  return (sketch.views.get(round.view)?.curves ?? [])
    .filter(isRoundCurve)
    .filter(
      (other) =>
        other !== round && isEdge(other) && isBore(other) === isBore(round) && radiusMisfit(round, other, sketch) < 1,
    )
    .filter((other) => distance(other.drawn.centre, round.drawn.centre) > sketch.tolerance)
    .sort((p, q) => radiusMisfit(round, p, sketch) - radiusMisfit(round, q, sketch));
}

/** `4xØ9` and `R5 TYP` give other radii too. Two radii that merely look equal stay so, but lack a dimension. */
export function* equalRadius({ sketch, attached, drawing }: Scene): Iterable<Proposal> {
  const dimensioned = new Set(attached.map(roundOf));
  for (const attachment of attached) {
    const [round, { id, callout }] = [roundOf(attachment), attachment.dimension];
    if (!round || !(callout.count || callout.typical)) continue;
    const others = lookalikes(round, sketch).filter((other) => !dimensioned.has(other));
    for (const other of others.slice(0, (callout.count ?? Infinity) - 1)) {
      const [equations, misfit] = [[same(round.radius, other.radius)], radiusMisfit(round, other, sketch) / COUNTED];
      yield { kind: 'same-size', standing: 'assumption', curves: [round, other], dimension: id, equations, misfit };
    }
  }
  const hasNote = drawing.notes.some((note) => GENERAL_RADIUS.test(note.text));
  for (const view of sketch.views.values()) {
    const rounds = view.curves.filter(isRoundCurve).filter(isEdge);
    for (const kind of groupBy(rounds, (round) => `${round.drawn.type} ${isBore(round)}`).values()) {
      for (const group of clusters(kind, (round) => round.drawn.radius, sketch.tolerance / 2)) {
        const isSet =
          group.length >= (isBore(group[0]) ? SET : 2) && group.filter((round) => dimensioned.has(round)).length === 1;
        const standing = isSet || (hasNote && !isBore(group[0])) ? 'assumption' : 'coincidence';
        for (const [p, q] of neighbours(group, () => true, 1)) {
          yield { kind: 'equal-radius', standing, curves: [p, q], equations: [same(p.radius, q.radius)] };
        }
      }
    }
  }
}
