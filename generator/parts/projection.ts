import type { TopoDS_Shape } from 'replicad-opencascadejs';
import { arcThrough, fitCircle, fitLine, rmsOffset } from '../../src/geometry/fit.js';
import { distance, type Point } from '../../src/geometry/point.js';
import { line, type Shape } from '../../src/geometry/shape.js';
import { type Kernel, partsOf, takeVec } from '../../src/solid/kernel/kernel.js';
import { cross3, dot3, type Vec3 } from '../../src/solid/vector.js';
import { range } from '../dice.js';
import { withoutOverlaps } from './overlaps.js';
import type { Projection } from './part.js';
import type { Solid } from './workpiece.js';

export type Camera = Pick<Projection, 'name' | 'right' | 'up'>;

export const eyeOf = ({ right, up }: Camera): Vec3 => cross3(right, up);
export const seenBy = ({ right, up }: Camera, p: Vec3): Point => ({ x: dot3(p, right), y: dot3(p, up) });

const SAMPLES = 24;
/** Millimetres. Hidden-line removal gives some lines and circles as splines, a little off. */
const SPLINE_ERROR = 2e-3;

function shapeOf({ oc, keep }: Kernel, edge: TopoDS_Shape, flat: (p: Vec3) => Point): Shape[] {
  const curve = keep(new oc.BRepAdaptor_Curve(keep(oc.TopoDS.Edge(edge))));
  const [from, to] = [curve.FirstParameter(), curve.LastParameter()];
  const at = (t: number): Point => flat(takeVec(curve.Value(from + t * (to - from))));
  const straight = curve.GetType() === oc.GeomAbs_CurveType.GeomAbs_Line;
  const points = straight ? [at(0), at(1)] : range(SAMPLES + 1).map((i) => at(i / SAMPLES));
  if (points.every((p) => distance(p, points[0]) < 0.02)) return [];
  if (straight) return [line(points[0], points[1])];
  if (rmsOffset(fitLine(points), points) < SPLINE_ERROR) return [fitLine(points)];
  const circle = fitCircle(points);
  if (!circle || rmsOffset(circle, points) > SPLINE_ERROR / 2) return [{ type: 'spline', points }];
  return [distance(points[0], points[SAMPLES]) < SPLINE_ERROR ? circle : arcThrough(circle, points)];
}

function shadingOf(solid: Solid, camera: Camera): Projection['shading'] {
  const { vertices, triangles, normals } = solid.mesh({ tolerance: 0.3, angularTolerance: 0.4 });
  const vector = (values: number[], i: number): Vec3 => [values[3 * i], values[3 * i + 1], values[3 * i + 2]];
  const eye = eyeOf(camera);
  const tenth = ({ x, y }: Point): Point => ({ x: Math.round(10 * x) / 10, y: Math.round(10 * y) / 10 });
  return range(triangles.length / 3)
    .map((i) => triangles.slice(3 * i, 3 * i + 3))
    .filter((own) => own.some((i) => dot3(vector(normals, i), eye) > 0))
    .map((own) => ({ own, depth: own.reduce((total, i) => total + dot3(vector(vertices, i), eye), 0) }))
    .sort((p, q) => p.depth - q.depth)
    .map(({ own }) => {
      const { x, y } = seenBy(camera, vector(normals, own[0]));
      const corners = own.map((i) => tenth(seenBy(camera, vector(vertices, i))));
      return { corners, tone: Math.round(50 + 25 * x - 30 * y) / 100 };
    });
}

/** The edges of the faces that lie in the cutting plane. */
function cutOf(kernel: Kernel, solid: Solid, camera: Camera, at: number): Shape[] {
  const eye = eyeOf(camera);
  return solid.faces
    .filter((face) => face.geomType === 'PLANE' && Math.abs(dot3(face.center.toTuple(), eye) - at) < 1e-6)
    .filter((face) => dot3(face.normalAt().toTuple(), eye) > 0.99)
    .flatMap((face) => partsOf(kernel, face.wrapped, 'EDGE'))
    .flatMap((edge) => shapeOf(kernel, edge, (p) => seenBy(camera, p)));
}

/** A view of a solid by OpenCascade's hidden-line removal. A sectioned solid comes with its front cut away. */
export function project(kernel: Kernel, solid: Solid, camera: Camera, section?: Projection['section']): Projection {
  const { oc, replicad, keep } = kernel;
  const removal = keep(new oc.HLRBRep_Algo());
  removal.Add(solid.wrapped, 0);
  removal.Projector(keep(new oc.HLRAlgo_Projector(keep(replicad.makeAx2([0, 0, 0], eyeOf(camera), camera.right)))));
  removal.Update();
  removal.Hide();
  const found = keep(new oc.HLRBRep_HLRToShape(removal));
  const shapes = (...compounds: TopoDS_Shape[]): Shape[] =>
    compounds
      .flatMap((compound) => (keep(compound).IsNull() ? [] : partsOf(kernel, compound, 'EDGE')))
      .filter((edge) => oc.BRepLib.BuildCurves3d(edge))
      .flatMap((edge) => shapeOf(kernel, edge, ([x, y]) => ({ x, y })));
  const visible = withoutOverlaps(shapes(found.VCompound(), found.OutLineVCompound()));
  const pictorial = camera.name === 'pictorial';
  return {
    ...camera,
    section,
    visible,
    tangent: withoutOverlaps(shapes(found.Rg1LineVCompound()), visible),
    hidden: pictorial || section ? [] : withoutOverlaps(shapes(found.HCompound(), found.OutLineHCompound()), visible),
    cut: section ? cutOf(kernel, solid, camera, section.at) : [],
    shading: pictorial ? shadingOf(solid, camera) : undefined,
  };
}
