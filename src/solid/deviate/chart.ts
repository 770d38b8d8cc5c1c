import { evaluate } from '../kernel/surface.js';
import { apart, between, cross3, dot3, forwards, length3, minus, unit3, type Vec3 } from '../vector.js';
import { type Frame, firstSquareTo, frameOf, type Spot, spotOf } from './frame.js';
import { borderRange, type Face, isPatch, type PatchFace } from './part.js';
import { columnRuler, middleOf, type Ruler, rowRuler } from './ruler.js';

/** Millimetres within which both ends of a profile are level, as those of a whole torus are. */
const LEVEL = 1e-6;

/** Leads from a face's parameters to the terms in which deviations are stated. */
export interface Chart {
  frame: Frame;
  spotAt(u: number, v: number): Spot;
}

const distanceOn = ({ length, shareAt }: Ruler, backwards: boolean, parameter: number): number =>
  length * (backwards ? 1 - shareAt(parameter) : shareAt(parameter));

/** Where the axis of a sphere or a torus passes the ring v. The ring 0 is the equator. */
export const ringCentre = ({ patch }: PatchFace, v: number): Vec3 =>
  between(patch(0, v).point, patch(Math.PI, v).point);

/** Whether the material lies outside the ball or the tube. */
export function isConcave(face: PatchFace): boolean {
  const v = middleOf(borderRange(face, 'y'));
  const { point, normal } = face.patch(0, v);
  return dot3(normal, minus(face.patch(0, v + Math.PI).point, point)) > 0;
}

/** u turns about the axis. Lengths run along the profile, from the end that comes first on the axis. */
function roundChart(face: PatchFace): Chart {
  const { patch } = face;
  const [low, high] = borderRange(face, 'y');
  const along = forwards(unit3(patch(0, 0).dv));
  const across = firstSquareTo(along);
  const backwards = dot3(minus(ringCentre(face, high), ringCentre(face, low)), along) < -LEVEL;
  const equators = [0, 1].map((next) => Math.PI * (Math.ceil(low / Math.PI) + next)).filter((v) => v < high);
  const width = Math.max(...[low, high, ...equators].map((v) => apart(patch(0, v).point, patch(Math.PI, v).point)));
  const profile = columnRuler(patch, 0, [low, high]);
  const origin = ringCentre(face, backwards ? high : low);
  const frame = { round: true, origin, along, across, third: cross3(along, across), length: profile.length, width };
  return {
    frame,
    spotAt(u, v) {
      const { point, normal } = patch(u, v);
      const radial = length3(cross3(normal, along));
      return { ...spotOf(frame, point, normal), along: distanceOn(profile, backwards, v), radial };
    },
  };
}

/** The face counts as a bent rectangle, with the lengths and directions of its two middle lines. */
function freeformChart(face: PatchFace): Chart {
  const { patch } = face;
  const ranges = [borderRange(face, 'x'), borderRange(face, 'y')];
  const [middleU, middleV] = ranges.map(middleOf);
  const middle = patch(middleU, middleV);
  const rulers = [rowRuler(patch, ranges[0], middleV), columnRuler(patch, middleU, ranges[1])];
  const tangents = [middle.du, middle.dv].map(unit3);
  const backwards = tangents.map((tangent) => dot3(tangent, forwards(tangent)) < 0);
  const [long, short] = rulers[1].length > rulers[0].length * 1.001 ? [1, 0] : [0, 1];
  const [length, width] = [rulers[long].length, rulers[short].length];
  const [startU, startV] = ranges.map((range, i) => range[backwards[i] ? 1 : 0]);
  return {
    frame: {
      round: false,
      origin: patch(startU, startV).point,
      along: forwards(tangents[long]),
      across: forwards(tangents[short]),
      third: middle.normal,
      length,
      width,
    },
    spotAt(u, v) {
      const { point, normal } = patch(u, v);
      const [along, across] = [long, short].map((i) => distanceOn(rulers[i], backwards[i], i ? v : u));
      return { along, across, angle: Math.atan2(across - width / 2, along - length / 2), radial: 1, point, normal };
    },
  };
}

export function chartOf(face: Face): Chart {
  if (isPatch(face)) return face.surface.type === 'freeform' ? freeformChart(face) : roundChart(face);
  const frame = frameOf(face);
  return { frame, spotAt: (u, v) => spotOf(frame, ...evaluate(face.surface, u, v)) };
}
