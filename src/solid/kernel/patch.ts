import type { TopoDS_Face } from 'replicad-opencascadejs';
import { cross3, scaled, unit3, type Vec3 } from '../vector.js';
import type { Kernel } from './kernel.js';

export interface PatchPoint {
  point: Vec3;
  /** Out of the material. Zero where the surface has none, as at a pinched corner. */
  normal: Vec3;
  /** The derivatives of the point by u and by v. */
  du: Vec3;
  dv: Vec3;
}

/** The true surface of a face, of whatever kind, by its own parameters. */
export type Patch = (u: number, v: number) => PatchPoint;

const unused = new FinalizationRegistry<{ delete(): void }[]>((objects) => {
  for (const object of objects) object.delete();
});

const read = (p: { X(): number; Y(): number; Z(): number }): Vec3 => [p.X(), p.Y(), p.Z()];

/** Offset and swept surfaces have no exact form as plain data, so a patch outlives the kernel's job and asks it. */
export function patchOf({ oc }: Kernel, face: TopoDS_Face): Patch {
  const adaptor = new oc.BRepAdaptor_Surface(face, true);
  const [point, byU, byV] = [new oc.gp_Pnt(), new oc.gp_Vec(), new oc.gp_Vec()];
  const sense = face.Orientation() === oc.TopAbs_Orientation.TopAbs_REVERSED ? -1 : 1;
  const patch: Patch = (u, v) => {
    adaptor.D1(u, v, point, byU, byV);
    const [du, dv] = [read(byU), read(byV)];
    return { point: read(point), normal: scaled(unit3(cross3(du, dv)), sense), du, dv };
  };
  unused.register(patch, [adaptor, point, byU, byV]);
  return patch;
}
