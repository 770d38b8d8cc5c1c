import { type Carrier, tangentAt } from '../../geometry/carrier.js';
import { meetCarriers } from '../../geometry/intersect.js';
import { distance, lerp, type Point, perp, step, sub, times, unit } from '../../geometry/point.js';
import { closestPoint, line, nearest, pointAt } from '../../geometry/shape.js';
import { minBy } from '../../geometry/statistics.js';
import { isInside, type Profile, profileOf, type Side, shapeOfSide } from './profile.js';

/** A chamfer or a fillet all round the face at one end of a prism: 1 is its high end. */
export interface Bevel {
  end: 0 | 1;
  size: number;
  isRound: boolean;
}

/** How far a bevel reaches in from the wall at some distance below the face, or down from the face at some distance in. */
export function reachOf({ size, isRound }: Bevel, away: number): number {
  if (away >= size) return 0;
  return isRound ? size - Math.sqrt(size ** 2 - (size - away) ** 2) : size - away;
}

/** The share of a bevel's normal that lies along the prism, where it reaches so far down from the face. */
export const riseOf = ({ size, isRound }: Bevel, down: number): number => (isRound ? 1 - down / size : Math.SQRT1_2);

const outlines = new WeakMap<Profile, { shapes: Carrier[]; insets: Map<number, Profile> }>();

function outlineOf(profile: Profile): { shapes: Carrier[]; insets: Map<number, Profile> } {
  const known = outlines.get(profile) ?? { shapes: profile.loops[0].map(shapeOfSide), insets: new Map() };
  outlines.set(profile, known);
  return known;
}

/** The side of a profile that is nearest to a point, and the way out through it. */
export function nearestWall(profile: Profile, p: Point): { side: Side; away: number; out: Point } {
  const feet = outlineOf(profile).shapes.map((shape) => closestPoint(shape, p));
  const i = minBy(feet.keys(), (k) => distance(feet[k], p)) ?? 0;
  return { side: profile.loops[0][i], away: distance(feet[i], p), out: unit(sub(feet[i], p)) };
}

/** The profile with each side moved inwards. Its sides follow those of the original one for one. */
export function inset(profile: Profile, by: number): Profile {
  const { shapes, insets } = outlineOf(profile);
  const known = insets.get(by);
  if (known) return known;
  const moved = shapes.map((shape): Carrier => {
    const middle = pointAt(shape, 0.5);
    const left = perp(tangentAt(shape, middle));
    const inwards = times(left, isInside(profile, step(middle, left, 1e-4)) ? 1 : -1);
    if (shape.type === 'line') return line(step(shape.a, inwards, by), step(shape.b, inwards, by));
    return {
      ...shape,
      radius: Math.max(1e-6, distance(step(middle, inwards, Math.min(by, shape.radius)), shape.centre)),
    };
  });
  const corners = profile.loops[0].map(({ a }, i) => {
    const [before, own] = [moved[(i || moved.length) - 1], moved[i]];
    const [p, q] = [before, own].map((shape) => closestPoint(shape, a));
    const crossings = distance(p, q) > 0.05 * by ? meetCarriers(before, own) : [];
    return crossings.length ? nearest(crossings, a) : lerp(p, q, 0.5);
  });
  const made = profileOf([
    corners.map((a, i) => ({
      a,
      b: corners[(i + 1) % corners.length],
      via: moved[i].type === 'line' ? undefined : pointAt(moved[i], 0.5),
    })),
  ]);
  insets.set(by, made);
  return made;
}
