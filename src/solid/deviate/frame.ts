import { evaluate, radiusAt } from '../kernel/surface.js';
import {
  AXES,
  cross3,
  dot3,
  forwards,
  mainAxis,
  minus,
  moved,
  rangeOf,
  spanOf,
  squareTo,
  unit3,
  type Vec3,
} from '../vector.js';
import { borderRange, type SimpleFace } from './part.js';

/**
 * Directions on a face that depend on its place in space only, not on how a CAD program happened to lay out its
 * parameters. So the two halves of one bore share their angles. Only a sphere's axis and the lines of a freeform face
 * are the file's own.
 */
export interface Frame {
  round: boolean;
  /** Where `along` starts: on the axis, or at a corner of the rectangle around a plane face. */
  origin: Vec3;
  /** The axis, or the longer side of a plane face. */
  along: Vec3;
  /** Angle 0 of a round face, or the shorter side of a plane face. */
  across: Vec3;
  /** Angle 90° of a round face, or the normal of a plane face. */
  third: Vec3;
  length: number;
  /** The greatest diameter, or the shorter side. */
  width: number;
}

/** A point of a face, in the terms in which deviations are stated. */
export interface Spot {
  /** Millimetres from the start of the face. */
  along: number;
  /** Millimetres across a plane face; arc length from angle 0 on a round one. */
  across: number;
  /** Radians about the axis, or about the middle of a plane face. */
  angle: number;
  /** How much shows here of an error of roundness. On a sphere or a torus it fades where the face turns square to the axis. */
  radial: number;
  point: Vec3;
  normal: Vec3;
}

export const firstSquareTo = (direction: Vec3): Vec3 =>
  unit3(squareTo(AXES[mainAxis(direction) === 0 ? 1 : 0], direction));

export function frameOf(face: SimpleFace): Frame {
  const { surface } = face;
  const offsets = face.border.flat().map(({ x, y }) => minus(evaluate(surface, x, y)[0], surface.origin));
  const reach = (direction: Vec3): [number, number] => rangeOf(offsets.map((p) => dot3(p, direction)));
  if (surface.type !== 'plane') {
    const along = forwards(surface.axis);
    const across = firstSquareTo(along);
    const width = 2 * Math.max(...borderRange(face, 'y').map((v) => Math.abs(radiusAt(surface, v))));
    const origin = moved(surface.origin, along, reach(along)[0]);
    return { round: true, origin, along, across, third: cross3(along, across), length: spanOf(reach(along)), width };
  }
  const first = firstSquareTo(surface.normal);
  const second = forwards(cross3(surface.normal, first));
  const secondIsLonger = spanOf(reach(second)) > spanOf(reach(first)) * 1.001;
  const [along, across] = secondIsLonger ? [second, first] : [first, second];
  const origin = moved(moved(surface.origin, along, reach(along)[0]), across, reach(across)[0]);
  const [length, width] = [spanOf(reach(along)), spanOf(reach(across))];
  return { round: false, origin, along, across, third: surface.normal, length, width };
}

export function spotOf(frame: Frame, point: Vec3, normal: Vec3): Spot {
  const offset = minus(point, frame.origin);
  const [along, across] = [dot3(offset, frame.along), dot3(offset, frame.across)];
  if (!frame.round) {
    const angle = Math.atan2(across - frame.width / 2, along - frame.length / 2);
    return { along, across, angle, radial: 1, point, normal };
  }
  const signed = Math.atan2(dot3(offset, frame.third), across);
  const angle = signed < 0 ? signed + 2 * Math.PI : signed;
  return { along, across: (angle * frame.width) / 2, angle, radial: 1, point, normal };
}
