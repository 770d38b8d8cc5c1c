import { maxBy } from '../../geometry/statistics.js';
import {
  AXES,
  apart,
  cross3,
  dot3,
  forwards,
  mainAxis,
  minus,
  moved,
  scaled,
  squareTo,
  unit3,
  type Vec3,
} from '../vector.js';
import { areParallel, extentAlong, middleOf, normalOf, type SkinFace, type Template } from './skin.js';

const neighbours = (face: SkinFace): SkinFace[] => [...new Set(face.joints.map((joint) => joint.face))];
const pointsOf = (faces: SkinFace[]): Vec3[] => faces.flatMap(({ points }) => points);

function faceEachOther(a: SkinFace, b: SkinFace): boolean {
  const [first, second] = [normalOf(a), normalOf(b)];
  return Boolean(
    first &&
      second &&
      dot3(first, second) < 0 &&
      areParallel(first, second) &&
      dot3(minus(b.points[0], a.points[0]), first) > 0,
  );
}

/** The two flat sides that a hollow half cylinder joins. */
function sidesOf({ surface, joints }: SkinFace): SkinFace[] {
  if (surface.type !== 'cylinder' || !surface.hollow) return [];
  const sides = [...new Set(joints.filter(({ turn }) => turn === 'smooth').map(({ face }) => face))];
  return sides.length === 2 && faceEachOther(sides[0], sides[1]) ? sides : [];
}

/** Slots with one or two round ends, through or blind. */
export const roundSlots: Template = (free, skin) =>
  free.flatMap((end) => {
    const sides = sidesOf(end);
    const ends = free.filter((face) => sides.length && sides.every((side) => sidesOf(face).includes(side)));
    const [across, { surface }] = [sides[0] && normalOf(sides[0]), end];
    if (!across || ends[0] !== end || surface.type !== 'cylinder') return [];
    const [points, axis] = [pointsOf([...ends, ...sides]), forwards(surface.axis)];
    const [at, depth] = [middleOf(points), extentAlong(points, axis)];
    const direction = scaled(axis, skin.isMaterial(moved(at, axis, depth / 2 + skin.step)) ? 1 : -1);
    const length = extentAlong(pointsOf(sides), cross3(axis, across)) + ends.length * surface.radius;
    const floors = end.joints.filter(({ turn }) => turn === 'concave').map(({ face }) => face);
    return {
      feature: { type: 'slot', at, direction, sizes: { width: 2 * surface.radius, length, depth } },
      faces: [...ends, ...sides, ...floors],
    };
  });

/** The faces that rise from a floor, straight or from a fillet. */
function wallsOf(floor: SkinFace, up: Vec3): SkinFace[] {
  const rises = ({ points }: SkinFace): boolean => points.some((p) => dot3(minus(p, floor.points[0]), up) > 1e-4);
  const beyondFillet = (fillet: SkinFace): SkinFace[] =>
    fillet.joints.filter(({ turn, face }) => turn === 'smooth' && face !== floor).map(({ face }) => face);
  const walls = floor.joints.flatMap(({ face, turn }) => {
    if (turn === 'convex' || !rises(face)) return [];
    return turn === 'smooth' ? beyondFillet(face) : face;
  });
  return [...new Set(walls)];
}

/** A floor with walls all round is a pocket. One that runs out between two facing walls is a slot. */
export const recesses: Template = (free) => {
  const found = free.flatMap((floor) => {
    const up = normalOf(floor);
    const walls = up ? wallsOf(floor, up) : [];
    if (!up || !walls.length) return [];
    const longest = maxBy(floor.joints, ({ points }) =>
      points.length === 2 ? apart(points[0], points[1]) : 0,
    )?.points;
    const along = unit3(
      longest?.length === 2 ? minus(longest[1], longest[0]) : squareTo(AXES[(mainAxis(up) + 1) % 3], up),
    );
    const rim = pointsOf([floor, ...walls]);
    const place = { at: middleOf(floor.points), direction: scaled(up, -1) };
    const depth = Math.min(...walls.map((wall) => extentAlong(pointsOf([floor, wall]), up)));
    const ways = [along, cross3(up, along)];
    const isWalled = (way: Vec3): boolean => {
      const furthest = Math.max(...floor.points.map((p) => dot3(p, way)));
      return floor.joints.every(
        ({ turn, points }) => turn !== 'convex' || points.every((p) => dot3(p, way) < furthest - 1e-4),
      );
    };
    if (ways.every((way) => isWalled(way) && isWalled(scaled(way, -1)))) {
      const [length, width] = ways.map((way) => extentAlong(rim, way)).sort((a, b) => b - a);
      return { feature: { type: 'pocket', ...place, sizes: { length, width, depth } }, faces: [floor], walls };
    }
    const side = walls.find((wall) => walls.some((other) => faceEachOther(wall, other)));
    const across = side && normalOf(side);
    if (!across) return [];
    const sizes = {
      width: extentAlong(pointsOf(walls.filter((wall) => wall === side || faceEachOther(side, wall))), across),
      length: extentAlong(floor.points, cross3(up, across)),
      depth,
    };
    return { feature: { type: 'slot', ...place, sizes }, faces: [floor], walls };
  });
  // Each wall of a recess looks like the floor of another. The one with most walls is meant.
  const taken = new Set<SkinFace>();
  return found
    .sort((a, b) => b.walls.length - a.walls.length || neighbours(b.faces[0]).length - neighbours(a.faces[0]).length)
    .filter(({ faces: [floor], walls }) => {
      if (taken.has(floor)) return false;
      for (const wall of walls) taken.add(wall);
      return true;
    });
};
