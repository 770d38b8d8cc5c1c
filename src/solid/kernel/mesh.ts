import type { TopoDS_Shape } from 'replicad-opencascadejs';
import type { Vec3 } from '../vector.js';
import { compoundOf, type Kernel } from './kernel.js';

export interface Triangle {
  corners: [Vec3, Vec3, Vec3];
  /** Of the true surface at each corner, pointing out of the material. */
  normals: [Vec3, Vec3, Vec3];
  /** An index into the faces that were meshed. */
  face: number;
}

/** Radians between neighbouring triangles: a small hole still gets about 30 sides. */
const ANGULAR_TOLERANCE = 0.4;

/** Triangles that stray from the faces by at most `tolerance`. */
export function meshOf(kernel: Kernel, faces: TopoDS_Shape[], tolerance: number): Triangle[] {
  const { oc, keep, replicad } = kernel;
  const shape = keep(replicad.cast(compoundOf(kernel, faces)));
  const { vertices, normals, triangles, faceGroups } = shape.mesh({ tolerance, angularTolerance: ANGULAR_TOLERANCE });
  const vectors = (values: number[]): Vec3[] =>
    Array.from({ length: values.length / 3 }, (_, i) => [values[3 * i], values[3 * i + 1], values[3 * i + 2]]);
  const [points, directions] = [vectors(vertices), vectors(normals)];
  const hashes = faces.map((face) => oc.ReplicadShapeHasher.HashCode(face, replicad.HASH_CODE_MAX));
  const mesh: Triangle[] = [];
  let face = -1;
  for (const { start, count, faceId } of faceGroups) {
    // Groups keep the order of the faces, but a face that cannot be meshed has none.
    face = hashes.indexOf(faceId, face + 1);
    for (let i = start; i < start + count; i += 3) {
      const [a, b, c] = [triangles[i], triangles[i + 1], triangles[i + 2]];
      mesh.push({
        corners: [points[a], points[b], points[c]],
        normals: [directions[a], directions[b], directions[c]],
        face,
      });
    }
  }
  return mesh;
}

/** The diagonal of a box around the shape. */
export function extentOf({ oc, keep }: Kernel, shape: TopoDS_Shape): number {
  const box = keep(new oc.Bnd_Box());
  oc.BRepBndLib.Add(shape, box, false);
  return Math.sqrt(box.SquareExtent());
}
