import { isRoundSurface } from '../kernel/surface.js';
import { cross3, dot3, unit3 } from '../vector.js';
import { areParallel, extentAlong, middleOf, normalOf, type SkinFace, type Template } from './skin.js';

/** A slope that takes more than this share of the part's extent beside it is a face of the part, not a chamfer. */
const LARGEST_CHAMFER = 0.35;

const convexNeighbours = ({ joints }: SkinFace): SkinFace[] =>
  joints.filter(({ turn }) => turn === 'convex').map(({ face }) => face);

function turnedChamfer(face: SkinFace): number | undefined {
  const { surface, points } = face;
  if (surface.type !== 'cone') return undefined;
  const beside = convexNeighbours(face).map((other) => other.surface);
  const length = extentAlong(points, surface.axis);
  const steep = Math.abs(surface.halfAngle) > Math.PI / 15;
  return steep && beside.some(({ type }) => type === 'plane') && beside.some(({ type }) => type === 'cylinder')
    ? length
    : undefined;
}

/** A narrow plane that takes the place of the corner between two square ones. */
function flatChamfer(face: SkinFace): number | undefined {
  const own = normalOf(face);
  const beside = convexNeighbours(face);
  for (const [i, first] of beside.entries()) {
    for (const second of beside.slice(0, i)) {
      const [a, b] = [normalOf(first), normalOf(second)];
      if (!own || !a || !b || Math.abs(dot3(a, b)) > 1e-3 || Math.min(dot3(a, own), dot3(b, own)) < 0.2) continue;
      if (!areParallel(unit3(cross3(a, own)), unit3(cross3(b, own)))) continue;
      const legs = [a, b].map((way) => extentAlong(face.points, way));
      const wholes = [a, b].map((way) => extentAlong([...first.points, ...second.points], way));
      if (legs.every((leg, k) => leg < LARGEST_CHAMFER * wholes[k])) return Math.max(...legs);
    }
  }
  return undefined;
}

export const chamfers: Template = (free) =>
  free.flatMap((face) => {
    const length = turnedChamfer(face) ?? flatChamfer(face);
    return length ? { feature: { type: 'chamfer', at: middleOf(face.points), sizes: { length } }, faces: [face] } : [];
  });

/** A blend runs smoothly into two faces, and turns by less than the round end of a link does. */
export const fillets: Template = (free) =>
  free.flatMap((face) => {
    const { surface, joints, normals } = face;
    if (surface.type !== 'cylinder' && surface.type !== 'torus') return [];
    const blended = new Set(joints.filter(({ turn }) => turn === 'smooth').map((joint) => joint.face));
    const turnsBack = isRoundSurface(surface) && normals.some((a) => normals.some((b) => dot3(a, b) < -0.9));
    if (blended.size < 2 || turnsBack || !surface.radius) return [];
    return { feature: { type: 'fillet', at: middleOf(face.points), sizes: { radius: surface.radius } }, faces: [face] };
  });
