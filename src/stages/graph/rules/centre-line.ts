import { grow } from '../../../geometry/box.js';
import { distance, type Point } from '../../../geometry/point.js';
import { boxOf, distanceTo, foot, lengthOf } from '../../../geometry/shape.js';
import { type Curve, endsOf, isEdge, type LineCurve, type RoundCurve } from '../../../model/graph/graph.js';
import { isBore, isLine, isRoundCurve, type Sketch } from '../sketch.js';
import { centreTolerance } from './concentric.js';
import type { Proposal, Scene } from './rule.js';
import { liesOn } from './topology.js';

const offCarrier = ({ drawn }: Curve, p: Point): number =>
  drawn.type === 'line' ? distance(foot(drawn, p), p) : Math.abs(distance(drawn.centre, p) - drawn.radius);

function centredOn(round: RoundCurve, centreLine: Curve, sketch: Sketch): Proposal[] {
  const { centre, radius } = round.drawn;
  const stretch = centreLine.type === 'round' ? (sketch.stretch * centreLine.drawn.radius) / 2 : 0;
  const reach = centreTolerance(round, sketch) + stretch;
  // The arms of a centre mark may stop short of the centre, but not outside the circle.
  if (round === centreLine || distanceTo(centreLine.drawn, centre) > reach + (isEdge(round) ? radius : 0)) return [];
  const misfit = offCarrier(centreLine, centre) / reach;
  const standing = isBore(round) && misfit * reach < sketch.tolerance + stretch ? 'convention' : 'assumption';
  return [
    {
      kind: 'on-centre-line',
      standing,
      curves: [round, centreLine],
      equations: [liesOn(centreLine, round.centre)],
      misfit,
    },
  ];
}

/** A short centre line across a bolt circle points at its centre. */
function radial(line: LineCurve, circle: RoundCurve, sketch: Sketch): Proposal[] {
  const { centre, radius } = circle.drawn;
  const [near, far] = [line.drawn.a, line.drawn.b].map((end) => distance(end, centre)).sort((p, q) => p - q);
  if (near > radius || far < radius || distanceTo(line.drawn, centre) < sketch.tolerance) return [];
  const misfit = offCarrier(line, centre) / (sketch.tolerance * (1 + (2 * radius) / lengthOf(line.drawn)));
  return [
    {
      kind: 'radial',
      standing: 'convention',
      curves: [line, circle],
      equations: [liesOn(line, circle.centre)],
      misfit,
    },
  ];
}

/** The tip of a cone lies on the axis. */
function* endingOn(edge: Curve, axis: Curve, sketch: Sketch): Iterable<Proposal> {
  for (const [side, end] of endsOf(edge).entries()) {
    const isTip = (sketch.meeting.get(end) ?? []).every(
      (curve) => isLine(curve) && sketch.levelAxis(curve) === undefined,
    );
    if (distanceTo(axis.drawn, sketch.at(end)) < sketch.tolerance && isTip && !sketch.openEnds.has(end)) {
      yield {
        kind: 'ends-on-axis',
        standing: 'assumption',
        curves: [edge, axis],
        aspect: String(side),
        equations: [liesOn(axis, end)],
      };
    }
  }
}

/** What is drawn on a centre line or a bolt circle lies on it. */
export function* centreLine({ sketch }: Scene): Iterable<Proposal> {
  for (const axis of sketch.curves.filter((curve) => !isEdge(curve))) {
    for (const curve of sketch.index.within(grow(boxOf(axis.drawn), sketch.tolerance))) {
      if (curve.view !== axis.view) continue;
      if (isRoundCurve(curve)) yield* centredOn(curve, axis, sketch);
      if (isEdge(curve)) yield* endingOn(curve, axis, sketch);
      else if (isLine(curve) && isRoundCurve(axis)) yield* radial(curve, axis, sketch);
    }
  }
}
