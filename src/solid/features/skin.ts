import { groupBy } from '../../geometry/statistics.js';
import { raysThrough } from '../cells/rays.js';
import { SMOOTH } from '../cells/traces.js';
import { type Body, type BodyEdge, CHORD_ERROR, OUTSIDE } from '../kernel/body.js';
import type { Surface } from '../kernel/surface.js';
import { cross3, dot3, length3, minus, moved, rangeOf, spanOf, unit3, type Vec3 } from '../vector.js';

/** How two faces meet: in an outside corner, an inside corner, or without a corner. */
export type Turn = 'convex' | 'concave' | 'smooth';

export interface Joint {
  face: SkinFace;
  turn: Turn;
  points: Vec3[];
}

export interface SkinFace {
  surface: Surface;
  /** Exact points of its edges. */
  points: Vec3[];
  /** Spread over the face. */
  normals: Vec3[];
  joints: Joint[];
}

/** A finished part, as templates look at it. */
export interface Skin {
  faces: SkinFace[];
  isMaterial(point: Vec3): boolean;
  /** A short step that surely clears a face, in millimetres. */
  step: number;
}

export interface Feature {
  type: string;
  /** A point of it: the mouth of a hole, the middle of anything else. */
  at: Vec3;
  /** Into a hole, a slot or a pocket. */
  direction?: Vec3;
  /** Millimetres. */
  sizes: Record<string, number>;
}

/** Finds features among the faces that no earlier template has taken. */
export type Template = (free: SkinFace[], skin: Skin) => { feature: Feature; faces: SkinFace[] }[];

export const reachAlong = (points: Vec3[], direction: Vec3): [number, number] =>
  rangeOf(points.map((p) => dot3(p, direction)));
export const extentAlong = (points: Vec3[], direction: Vec3): number => spanOf(reachAlong(points, direction));
export const areParallel = (a: Vec3, b: Vec3): boolean => length3(cross3(a, b)) < SMOOTH;
export const normalOf = ({ surface }: SkinFace): Vec3 | undefined =>
  surface.type === 'plane' ? surface.normal : undefined;

export function middleOf(points: Vec3[]): Vec3 {
  return [0, 1, 2].map((axis) => rangeOf(points.map((p) => p[axis]))).map(([low, high]) => (low + high) / 2) as Vec3;
}

export function skinOfPart(body: Body): Skin {
  const rays = raysThrough(body);
  const isMaterial = (point: Vec3): boolean => rays.cellAt(point) !== OUTSIDE;
  const step = 10 * CHORD_ERROR * body.size;
  const triangles = groupBy(body.mesh, ({ face }) => face);
  const faces = body.faces.map(({ surface }, i): SkinFace => {
    const normals = (triangles.get(i) ?? []).flatMap((triangle) => triangle.normals);
    return { surface, points: [], normals, joints: [] };
  });
  const turnAt = ({ sample, faces: [first, second] }: BodyEdge): Turn => {
    if (areParallel(first.normal, second.normal)) return 'smooth';
    return isMaterial(moved(sample, unit3(minus(first.normal, second.normal)), step)) ? 'concave' : 'convex';
  };
  for (const edge of body.edges) {
    for (const { face } of edge.faces) faces[face].points.push(...edge.points);
    if (edge.faces.length !== 2) continue;
    const [turn, [a, b]] = [turnAt(edge), edge.faces.map(({ face }) => faces[face])];
    a.joints.push({ face: b, turn, points: edge.points });
    b.joints.push({ face: a, turn, points: edge.points });
  }
  return { faces, isMaterial, step };
}
