import type { TopoDS_Edge, TopoDS_Face, TopoDS_Shape } from 'replicad-opencascadejs';
import { unit3, type Vec3 } from '../vector.js';
import { type Kernel, partsOf, shapeNumbering, takeVec } from './kernel.js';
import { meshOf, type Triangle } from './mesh.js';
import { type Surface, surfaceOf } from './surface.js';

/** The cell beyond the outermost faces, which is always empty. */
export const OUTSIDE = -1;
/** Share of the body's size by which its mesh and the chords of its edges may stray. */
export const CHORD_ERROR = 2e-4;
/** Where along an edge its faces are compared: off the middle, where symmetry makes coincidences. */
const SAMPLE_AT = 0.37;

export interface BodyFace {
  /** Oriented so that its normal leads from the cell `inner` to the cell `outer`. */
  shape: TopoDS_Face;
  inner: number;
  outer: number;
  surface: Surface;
}

export interface BodyEdge {
  points: Vec3[];
  /** A point on it, and there the normal of each face that it bounds. */
  sample: Vec3;
  faces: { face: number; normal: Vec3 }[];
}

/** Solids that share faces, as plain data. A finished part is a body of one cell. */
export interface Body {
  cells: number;
  faces: BodyFace[];
  edges: BodyEdge[];
  mesh: Triangle[];
  size: number;
}

function facesOf(kernel: Kernel, solids: TopoDS_Shape[]): BodyFace[] {
  const { oc, keep } = kernel;
  const numberOf = shapeNumbering(kernel);
  const faces: BodyFace[] = [];
  for (const [cell, solid] of solids.entries()) {
    for (const part of partsOf(kernel, solid, 'FACE')) {
      // A tool that ends inside a cell leaves a face that parts nothing.
      if (part.Orientation() === oc.TopAbs_Orientation.TopAbs_INTERNAL) continue;
      const known = faces[numberOf(part)];
      if (known) known.outer = cell;
      else {
        const shape = keep(oc.TopoDS.Face(part));
        faces.push({ shape, inner: cell, outer: OUTSIDE, surface: surfaceOf(kernel, shape) });
      }
    }
  }
  return faces;
}

function followEdge({ oc, keep }: Kernel, edge: TopoDS_Edge, tolerance: number): BodyEdge {
  const curve = keep(new oc.BRepAdaptor_Curve(edge));
  const [first, last] = [curve.FirstParameter(), curve.LastParameter()];
  const sample = takeVec(curve.Value(first + SAMPLE_AT * (last - first)));
  if (curve.GetType() === oc.GeomAbs_CurveType.GeomAbs_Line) {
    return { points: [takeVec(curve.Value(first)), takeVec(curve.Value(last))], sample, faces: [] };
  }
  const chords = keep(new oc.GCPnts_TangentialDeflection(curve, first, last, 0.2, tolerance, 4, 1e-9, 1e-7));
  return {
    points: Array.from({ length: chords.NbPoints() }, (_, i) => takeVec(chords.Value(i + 1))),
    sample,
    faces: [],
  };
}

function normalAtSample({ oc, keep }: Kernel, { shape, surface }: BodyFace, edge: TopoDS_Edge): Vec3 {
  if (surface.type === 'plane') return surface.normal;
  const curve = keep(new oc.BRepAdaptor_Curve2d(edge, shape));
  const uv = keep(curve.Value(curve.FirstParameter() + SAMPLE_AT * (curve.LastParameter() - curve.FirstParameter())));
  const normal = new oc.gp_Vec();
  keep(new oc.BRepGProp_Face(shape, false)).Normal(uv.X(), uv.Y(), keep(new oc.gp_Pnt()), normal);
  return unit3(takeVec(normal));
}

function edgesOf(kernel: Kernel, faces: BodyFace[], tolerance: number): BodyEdge[] {
  const { oc, keep } = kernel;
  const numberOf = shapeNumbering(kernel);
  const edges: BodyEdge[] = [];
  for (const [index, face] of faces.entries()) {
    for (const part of partsOf(kernel, face.shape, 'EDGE')) {
      const edge = keep(oc.TopoDS.Edge(part));
      if (oc.BRep_Tool.Degenerated(edge)) continue;
      const number = numberOf(edge);
      edges[number] ??= followEdge(kernel, edge, tolerance);
      // A face has its seam twice.
      if (edges[number].faces.at(-1)?.face !== index)
        edges[number].faces.push({ face: index, normal: normalAtSample(kernel, face, edge) });
    }
  }
  return edges;
}

export function bodyOf(kernel: Kernel, solids: TopoDS_Shape[], size: number): Body {
  const faces = facesOf(kernel, solids);
  const mesh = meshOf(
    kernel,
    faces.map(({ shape }) => shape),
    CHORD_ERROR * size,
  );
  return { cells: solids.length, faces, edges: edgesOf(kernel, faces, CHORD_ERROR * size), mesh, size };
}
