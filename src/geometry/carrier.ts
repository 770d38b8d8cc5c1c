import { add, dot, heading, type Point, polar, signedAngle, step, sub, TURN, wrap } from './point.js';
import { direction, isRound, type Line, line, type Round, type Shape } from './shape.js';

/** Lines and arcs, measured along their length from their start. The measure goes on past both ends. */
export type Carrier = Line | Round;

export const isCarrier = (shape: Shape): shape is Carrier => shape.type === 'line' || isRound(shape);

const startOf = (round: Round): number => (round.type === 'arc' ? round.start : 0);

export function pointAlong(carrier: Carrier, along: number): Point {
  if (carrier.type === 'line') return step(carrier.a, direction(carrier), along);
  return add(carrier.centre, polar(startOf(carrier) + along / carrier.radius, carrier.radius));
}

export function tangentAlong(carrier: Carrier, along: number): Point {
  if (carrier.type === 'line') return direction(carrier);
  return polar(startOf(carrier) + along / carrier.radius + Math.PI / 2);
}

/** How far along the carrier `p` lies. Round an arc, that is the way which stays nearest to the arc. */
export function alongOf(carrier: Carrier, p: Point): number {
  if (carrier.type === 'line') return dot(sub(p, carrier.a), direction(carrier));
  const half = carrier.type === 'arc' ? carrier.sweep / 2 : Math.PI;
  return (signedAngle(heading(sub(p, carrier.centre)) - startOf(carrier) - half) + half) * carrier.radius;
}

/** `alongOf` for many points. */
export function alongsOf(carrier: Carrier, points: readonly Point[]): number[] {
  if (carrier.type !== 'line') return points.map((p) => alongOf(carrier, p));
  const { a } = carrier;
  const u = direction(carrier);
  return points.map((p) => (p.x - a.x) * u.x + (p.y - a.y) * u.y);
}

export const tangentAt = (carrier: Carrier, p: Point): Point => tangentAlong(carrier, alongOf(carrier, p));

/** The stretch between two measures, `from` below `to`. */
export function stretch(carrier: Carrier, from: number, to: number): Carrier {
  if (carrier.type === 'line') return line(pointAlong(carrier, from), pointAlong(carrier, to));
  const { centre, radius } = carrier;
  const sweep = (to - from) / radius;
  if (sweep >= TURN - 1e-9) return { type: 'circle', centre, radius };
  return { type: 'arc', centre, radius, start: wrap(startOf(carrier) + from / radius), sweep };
}
