import { meetLines } from '../../../geometry/intersect.js';
import { add, cross, distance, dot, type Point, step, sub, unit } from '../../../geometry/point.js';
import { distanceTo, ends, isRound, line, nearest, pointAt } from '../../../geometry/shape.js';
import { minBy, sum } from '../../../geometry/statistics.js';
import type { Lettering } from '../../../model/tracing.js';
import { isLine, markLength, slant } from '../marks.js';
import { type Candidate, headsCost } from './candidate.js';
import { leadersFrom, leaderTo } from './leaders.js';
import { axisOf, type Head, type Scene } from './scene.js';

/** Text heights. The tracer finds any larger fillet for itself. */
const LARGEST_FILLET = 1.2;
/** What it costs that nothing but its own leader shows where a radius has its centre. */
const UNBACKED = 2.4;

/** The centres of the fillets that would round a corner at an arrowhead. */
function inCorners({ marks, measures: { text } }: Scene, { tip }: Head, radius: number): Point[] {
  const edges = marks
    .near(tip, radius + 0.6 * text)
    .filter(isLine)
    .filter((mark) => mark.verdict?.role === 'edge' && markLength(mark) > 0.6 * radius);
  return edges.flatMap((first, i) =>
    edges.slice(i + 1).flatMap((second) => {
      const corner = slant(first.shape, second.shape) > 0.3 && meetLines(first.shape, second.shape);
      const reach = radius + 0.4 * text;
      if (!corner || distance(corner, tip) > 0.6 * radius + 0.3 * text) return [];
      if ([first, second].some(({ shape }) => distance(nearest(ends(shape), corner), corner) > reach)) return [];
      const [u, v] = [first, second].map(({ shape }) => unit(sub(pointAt(shape, 0.5), corner)));
      const bisector = unit(add(u, v));
      return [step(corner, bisector, radius / Math.abs(cross(u, bisector)))];
    }),
  );
}

/** The centres of circles that lie on the line of a leader, a radius from its tip. */
function onCentres(scene: Scene, head: Head, radius: number): Point[] {
  const { a, b } = axisOf(scene, head);
  return [1, -1].flatMap((side) => {
    const expected = step(head.tip, unit(sub(b, a)), side * radius);
    const reach = scene.measures.slack + 0.02 * radius;
    const rounds = scene.marks.near(expected, reach).flatMap(({ shape }) => (isRound(shape) ? [shape] : []));
    return rounds
      .map(({ centre }) => centre)
      .filter((centre) => distanceTo(line(expected, expected), centre) < reach)
      .slice(0, 1);
  });
}

/** Failing all else, a radius lies along its leader: towards the side to which the edges at its tip bend. */
function alongLeader({ marks, measures: { text } }: Scene, head: Head, radius: number): Point {
  const edges = marks.near(head.tip, text).filter(({ verdict }) => verdict?.role === 'edge');
  const ahead = sum(edges.map(({ shape }) => dot(unit(sub(pointAt(shape, 0.5), head.tip)), head.direction)));
  return step(head.tip, head.direction, ahead < 0 ? -radius : radius);
}

/**
 * A radius whose arc is not on the tracing: a fillet that the pen has filled in, or the pitch circle of some holes of
 * which only a stub is drawn. `scales` are the drawn lengths of one unit that may hold here.
 */
export function unseenArcCandidates(scene: Scene, lettering: Lettering, scales: number[]): Candidate[] {
  const { callout } = lettering.readings[0];
  const leader =
    callout.symbol === 'radius'
      ? (leaderTo(scene, lettering) ??
        minBy(leadersFrom(scene, lettering), ({ cost, head }) => cost + headsCost([head])))
      : undefined;
  if (!leader) return [];
  const { head } = leader;
  return scales.flatMap((scale) => {
    const radius = callout.value * scale;
    const small = radius < LARGEST_FILLET * scene.measures.text;
    const backed = (small ? inCorners : onCentres)(scene, head, radius);
    return (backed.length ? backed : [alongLeader(scene, head, radius)]).map((centre): Candidate => {
      const tip = small && backed.length ? step(centre, unit(sub(head.tip, centre)), radius) : head.tip;
      return {
        figure: { kind: 'radius', centre, tip },
        heads: [head],
        landings: [],
        marks: leader.marks,
        cost:
          Math.min(0.4, headsCost([head])) +
          (backed.length ? 1.2 : UNBACKED) +
          distance(tip, head.tip) / scene.measures.text,
        needsScale: true,
        lines: [line(head.tip, lettering.centre)],
        placement: (other) => ({ cost: other === lettering ? leader.cost : Infinity, bends: [] }),
      };
    });
  });
}
