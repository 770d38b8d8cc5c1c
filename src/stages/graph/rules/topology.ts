import { distanceBetween, minus, offsetFrom, type PointIndex, type Sum, unknown } from '../../../model/equation.js';
import type { Curve } from '../../../model/graph/graph.js';
import { isRoundCurve } from '../sketch.js';
import type { Proposal, Scene } from './rule.js';

export const liesOn = (curve: Curve, point: PointIndex): Sum =>
  curve.type === 'line' ? offsetFrom(curve, point) : minus(distanceBetween(curve.centre, point), unknown(curve.radius));

/** What holds the picture together: shared ends, ends on other curves, and the ends of an arc on its own circle. */
export function* topology({ sketch, corners }: Scene): Iterable<Proposal> {
  for (const curves of sketch.meeting.values()) {
    if (curves.length > 1) yield { kind: 'joined', standing: 'certain', curves, equations: [] };
  }
  for (const arc of sketch.curves.filter(isRoundCurve)) {
    const equations = arc.ends.map((end) => liesOn(arc, end));
    if (equations.length) yield { kind: 'arc', standing: 'certain', curves: [arc], equations };
  }
  const landed = new Set<PointIndex>();
  for (const { point, curve, host } of sketch.landings) {
    // An end has to stop somewhere, but that a second curve passes there, or any curve passes a corner, may be chance.
    const isNeeded = !landed.has(point) && sketch.meeting.get(point)?.length === 1;
    const aspect = point === (curve.type === 'line' ? curve.a : curve.ends[0]) ? 'start' : 'end';
    landed.add(point);
    yield {
      kind: 'on-curve',
      standing: isNeeded ? 'certain' : 'assumption',
      curves: [curve, host],
      aspect,
      equations: [liesOn(host, point)],
    };
  }
  for (const [i, { point, lines }] of corners.entries()) {
    yield {
      kind: 'corner',
      standing: 'certain',
      curves: lines,
      aspect: String(i),
      equations: lines.map((line) => liesOn(line, point)),
    };
  }
}
