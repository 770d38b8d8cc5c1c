import { heading, sub, TURN } from '../../../geometry/point.js';
import { constant, headingOf, minus, type Sum, scaled } from '../../../model/equation.js';
import { isEdge, type RoundCurve } from '../../../model/graph/graph.js';
import { ringsOn } from '../rings.js';
import { isRoundCurve } from '../sketch.js';
import type { Proposal, Scene } from './rule.js';

/** In tolerances: how unequal two equal pitches may be drawn. */
const PITCH_ERROR = 2;

/** Holes that look evenly spread round a bolt circle, or along a part of it, are so. */
export function* boltCircle({ sketch }: Scene): Iterable<Proposal> {
  for (const circle of sketch.curves.filter(isRoundCurve).filter((curve) => !isEdge(curve))) {
    const { centre, radius } = circle.drawn;
    const allowed = PITCH_ERROR * sketch.toleranceOver(radius / 2);
    for (const ring of ringsOn(circle, sketch).filter((holes) => holes.length > 1)) {
      const holeAt = (i: number): RoundCurve => ring[i % ring.length];
      const turnAt = (i: number): number =>
        heading(sub(holeAt(i).drawn.centre, centre)) + TURN * Math.floor(i / ring.length);
      const bearing = (i: number): Sum => headingOf(circle.centre, holeAt(i).centre, turnAt(i));
      const pitch = (i: number): Sum => scaled(minus(bearing(i + 1), bearing(i)), radius);
      const drawnPitch = (i: number): number => (turnAt(i + 1) - turnAt(i)) * radius;
      const even = (TURN * radius) / ring.length;
      const isWhole = ring.every((_, i) => Math.abs(drawnPitch(i) - even) < allowed);
      for (const i of ring.keys()) {
        const curves = [holeAt(i), holeAt(i + 1), circle];
        const equations = [minus(pitch(i), isWhole ? constant(even) : pitch(i + 1))];
        const misfit = Math.abs(drawnPitch(i) - (isWhole ? even : drawnPitch(i + 1))) / allowed;
        yield { kind: 'equal-pitch', standing: 'assumption', curves, equations, misfit };
      }
    }
  }
}
