import type { TopoDS_Edge, TopoDS_Face } from 'replicad-opencascadejs';
import { distance, midpoint, type Point } from '../../geometry/point.js';
import { areaOf, type Kernel, partsOf, withKernel } from '../kernel/kernel.js';
import { extentOf, meshOf, type Triangle } from '../kernel/mesh.js';
import { type Patch, patchOf } from '../kernel/patch.js';
import { readStep } from '../kernel/step.js';
import {
  isRoundSurface,
  type OtherSurface,
  type PlaneSurface,
  type RoundSurface,
  radiusAt,
  surfaceOf,
} from '../kernel/surface.js';
import { length3, rangeOf } from '../vector.js';
import { middles } from './ruler.js';

/** Millimetres by which a chord of a face's border may stray from the true edge. */
export const BORDER_TOLERANCE = 2e-4;
/** Share of the part's size by which the mesh of the pictures may stray: under a pixel. */
const PICTURE_TOLERANCE = 1e-3;
/** An edge is cut into at most 2 to this power chords. */
const MOST_HALVINGS = 14;
/** The pace of a surface's parameters is looked at on a grid of so many rows and columns. */
const PACE_SAMPLES = 7;

interface Bordered {
  /** `f1`, `f2` and so on, in the order of the file. */
  id: string;
  area: number;
  /** One chain of exact points for each edge, as (u, v) of the surface. Without any, it cannot be sampled. */
  border: Point[][];
}

/** A plane, a cylinder or a cone: v is in millimetres. */
export interface SimpleFace extends Bordered {
  surface: PlaneSurface | RoundSurface;
}

/** A sphere, a torus or a freeform face. */
export interface PatchFace extends Bordered {
  surface: OtherSurface;
  patch: Patch;
  /** The most millimetres for one unit of u, and of v. */
  pace: Point;
}

export type Face = SimpleFace | PatchFace;

export interface Part {
  faces: Face[];
  mesh: Triangle[];
  /** The diagonal of its box. */
  size: number;
}

export const canSample = (face: Face): boolean => face.border.length > 0;

export const isPatch = (face: Face): face is PatchFace => 'patch' in face;

export const borderRange = (face: Face, parameter: keyof Point): [number, number] =>
  rangeOf(face.border.flatMap((edge) => edge.map((p) => p[parameter])));

/** Millimetres for one unit of u: 1 on a plane, and otherwise the greatest radius. */
export function uScale(face: SimpleFace): number {
  const { surface } = face;
  return surface.type === 'plane' ? 1 : Math.max(...borderRange(face, 'y').map((v) => Math.abs(radiusAt(surface, v))));
}

function followEdge({ oc, keep }: Kernel, edge: TopoDS_Edge, face: TopoDS_Face, pace: Point): Point[] {
  const curve = keep(new oc.BRepAdaptor_Curve2d(edge, face));
  const at = (t: number): Point => {
    const point = curve.Value(t);
    const uv = { x: point.X(), y: point.Y() };
    point.delete();
    return uv;
  };
  const inMm = (p: Point): Point => ({ x: p.x * pace.x, y: p.y * pace.y });
  const straight = curve.GetType() === oc.GeomAbs_CurveType.GeomAbs_Line;
  const points = [at(curve.FirstParameter())];
  const follow = (from: number, to: number, end: Point, depth: number): void => {
    const half = (from + to) / 2;
    const middle = at(half);
    const strays = distance(inMm(middle), inMm(midpoint(points[points.length - 1], end))) > BORDER_TOLERANCE;
    // The first halvings are unconditional: the middle of an S-bend lies on its chord.
    if (straight || depth >= MOST_HALVINGS || (depth >= 3 && !strays)) {
      points.push(end);
      return;
    }
    follow(from, half, middle, depth + 1);
    follow(half, to, end, depth + 1);
  };
  follow(curve.FirstParameter(), curve.LastParameter(), at(curve.LastParameter()), 0);
  return points;
}

function describeFace(kernel: Kernel, face: TopoDS_Face, id: string): Face {
  const { oc, keep } = kernel;
  const surface = surfaceOf(kernel, face);
  const area = areaOf(kernel, face);
  const { UMin, UMax, VMin, VMax } = oc.BRepTools.UVBounds(face);
  const borderAt = (pace: Point): Point[][] =>
    partsOf(kernel, face, 'EDGE')
      .filter((edge) => edge.Orientation() !== oc.TopAbs_Orientation.TopAbs_INTERNAL)
      .map((edge) => followEdge(kernel, keep(oc.TopoDS.Edge(edge)), face, pace));
  if (surface.type === 'plane' || isRoundSurface(surface)) {
    const mmPerU = surface.type === 'plane' ? 1 : Math.max(...[VMin, VMax].map((v) => Math.abs(radiusAt(surface, v))));
    return { id, surface, area, border: borderAt({ x: mmPerU, y: 1 }) };
  }
  const patch = patchOf(kernel, face);
  const grid = middles([UMin, UMax], PACE_SAMPLES).flatMap((u) =>
    middles([VMin, VMax], PACE_SAMPLES).map((v) => patch(u, v)),
  );
  const pace = { x: Math.max(...grid.map(({ du }) => length3(du))), y: Math.max(...grid.map(({ dv }) => length3(dv))) };
  return { id, surface, area, border: borderAt(pace), patch, pace };
}

/** Reads a STEP file in millimetres. */
export const readPart = (bytes: Uint8Array, name: string): Promise<Part> =>
  withKernel((kernel) => {
    const shape = readStep(kernel, bytes, name);
    const faces = partsOf(kernel, shape, 'FACE').map((face) => kernel.keep(kernel.oc.TopoDS.Face(face)));
    const size = extentOf(kernel, shape);
    return {
      faces: faces.map((face, i) => describeFace(kernel, face, `f${i + 1}`)),
      mesh: meshOf(kernel, faces, PICTURE_TOLERANCE * size),
      size,
    };
  });
