import { DisjointSets } from '../../geometry/disjoint-sets.js';
import { TURN } from '../../geometry/point.js';
import { isRoundSurface, type RoundSurface } from '../kernel/surface.js';
import { apart, dot3, forwards, length3, minus, moved, rangeOf, scaled, squareTo, type Vec3 } from '../vector.js';
import { areParallel, type Feature, reachAlong, type Skin, type SkinFace, type Template } from './skin.js';

/** Radians of a bore's wall that a keyway or a cross hole may take, and it still be a hole. */
const WIDEST_GAP = TURN / 4;

/** A hollow cylinder or cone. */
interface Wall {
  face: SkinFace;
  surface: RoundSurface;
  axis: Vec3;
  /** The point of the axis that is nearest to the origin. */
  foot: Vec3;
  from: number;
  to: number;
  radii: [least: number, greatest: number];
}

function wallOf(face: SkinFace): Wall[] {
  const { surface, points } = face;
  if (!isRoundSurface(surface) || !surface.hollow) return [];
  const axis = forwards(surface.axis);
  const foot = squareTo(surface.origin, axis);
  const [from, to] = reachAlong(points, axis);
  return [
    { face, surface, axis, foot, from, to, radii: rangeOf(points.map((p) => length3(minus(squareTo(p, axis), foot)))) },
  ];
}

function goesRound(walls: Wall[]): boolean {
  const { x, y } = walls[0].surface;
  const angles = walls
    .flatMap(({ face }) => face.normals.map((n) => Math.atan2(dot3(n, y), dot3(n, x))))
    .sort((a, b) => a - b);
  return angles.every((angle, i) => (angles[i + 1] ?? angles[0] + TURN) - angle < WIDEST_GAP);
}

/** Walls on one axis that follow each other, directly or by a turned fillet, in order along it. */
function stacksOf(walls: Wall[], step: number): Wall[][] {
  const sets = new DisjointSets(walls.length);
  for (const [i, a] of walls.entries()) {
    for (const [j, b] of walls.slice(0, i).entries()) {
      const coaxial = areParallel(a.axis, b.axis) && apart(a.foot, b.foot) < step;
      if (coaxial && a.from < b.to + step && b.from < a.to + step) sets.join(i, j);
    }
  }
  return sets.groups().map((group) => group.map((i) => walls[i]).sort((a, b) => a.from - b.from));
}

function describe(stack: Wall[], bores: Wall[], skin: Skin): Feature {
  const { axis, foot } = stack[0];
  const [from, to] = rangeOf(stack.flatMap((wall) => [wall.from, wall.to]));
  const [narrowest, widest] = rangeOf(bores.map(({ radii }) => radii[1]));
  const closed = [from - skin.step, to + skin.step].map((level) => skin.isMaterial(moved(foot, axis, level)));
  const ends = [stack[0], stack[stack.length - 1]];
  const entersAtTop = closed[0] || (!closed[1] && ends[1].radii[1] >= ends[0].radii[1] - 1e-6);
  const [mouth, level] = entersAtTop ? [ends[1], to] : [ends[0], from];
  const depthOf = (walls: Wall[]): number =>
    Math.max(...walls.map((wall) => (entersAtTop ? to - wall.from : wall.to - from)));
  const place = { at: moved(foot, axis, level), direction: scaled(axis, entersAtTop ? -1 : 1) };
  const sizes = { diameter: 2 * narrowest, depth: depthOf(closed.includes(true) ? bores : stack) };
  const first = entersAtTop ? bores[bores.length - 1] : bores[0];
  if (widest - narrowest > skin.step && first.radii[1] > narrowest + skin.step) {
    const counterbore = { counterboreDiameter: 2 * first.radii[1], counterboreDepth: depthOf([first]) };
    return { type: 'counterbored-hole', ...place, sizes: { ...sizes, ...counterbore } };
  }
  // A cone that widens the mouth by less than this is only a chamfer.
  if (mouth.surface.type === 'cone' && mouth.radii[1] > 1.4 * narrowest) {
    return { type: 'countersunk-hole', ...place, sizes: { ...sizes, countersinkDiameter: 2 * mouth.radii[1] } };
  }
  return { type: closed.includes(true) ? 'blind-hole' : 'through-hole', ...place, sizes };
}

export const holes: Template = (free, skin) =>
  stacksOf(free.flatMap(wallOf), skin.step).flatMap((stack) => {
    const cylinders = stack.filter(({ surface }) => surface.type === 'cylinder');
    const bores = cylinders.filter((wall) =>
      goesRound(cylinders.filter(({ radii }) => Math.abs(radii[1] - wall.radii[1]) < skin.step)),
    );
    if (!bores.length) return [];
    const feature = describe(stack, bores, skin);
    const isChamfer = ({ surface, face }: Wall): boolean =>
      surface.type === 'cone' &&
      feature.type !== 'countersunk-hole' &&
      face.joints.some(({ turn, face: other }) => turn === 'convex' && other.surface.type === 'plane');
    const walls = stack.filter((wall) => !isChamfer(wall)).map(({ face }) => face);
    const isFloor = ({ joints }: SkinFace): boolean =>
      joints.every(({ face }) => stack.some((wall) => wall.face === face));
    return { feature, faces: [...walls, ...free.filter(isFloor)] };
  });
