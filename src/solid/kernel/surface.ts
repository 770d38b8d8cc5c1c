import type { TopoDS_Face } from 'replicad-opencascadejs';
import { apart, between, cross3, dot3, minus, moved, scaled, unit3, type Vec3 } from '../vector.js';
import { type Kernel, takeVec } from './kernel.js';

/** The point (u, v) is `origin + u x + v y`. `normal` points out of the material. */
export interface PlaneSurface {
  type: 'plane';
  origin: Vec3;
  x: Vec3;
  y: Vec3;
  normal: Vec3;
}

/** u is the angle from `x` towards `y`, and v the distance along a straight line of the surface. */
export interface RoundSurface {
  type: 'cylinder' | 'cone';
  origin: Vec3;
  x: Vec3;
  y: Vec3;
  axis: Vec3;
  /** At v = 0. */
  radius: number;
  /** Radians between the straight lines and the axis; positive where the radius grows with v. */
  halfAngle: number;
  /** The material lies outside, as around a hole. */
  hollow: boolean;
}

/** `radius` is that of the tube of a torus. */
export interface OtherSurface {
  type: 'torus' | 'sphere' | 'freeform';
  radius?: number;
}

export type Surface = PlaneSurface | RoundSurface | OtherSurface;

export const isRoundSurface = (surface: Surface): surface is RoundSurface =>
  surface.type === 'cylinder' || surface.type === 'cone';

export const radiusAt = (surface: RoundSurface, v: number): number => surface.radius + v * Math.sin(surface.halfAngle);

/** The point at (u, v), and the normal there that points out of the material. */
export function evaluate(surface: PlaneSurface | RoundSurface, u: number, v: number): [point: Vec3, normal: Vec3] {
  if (surface.type === 'plane') return [moved(moved(surface.origin, surface.x, u), surface.y, v), surface.normal];
  const [sine, cosine] = [Math.sin(surface.halfAngle), Math.cos(surface.halfAngle)];
  const radial = moved(scaled(surface.x, Math.cos(u)), surface.y, Math.sin(u));
  const radius = radiusAt(surface, v);
  const point = moved(moved(surface.origin, surface.axis, v * cosine), radial, radius);
  const sense = (surface.hollow ? -1 : 1) * (radius < 0 ? -1 : 1);
  return [point, moved(scaled(radial, sense * cosine), surface.axis, -sense * sine)];
}

type Evaluator = (u: number, v: number) => Vec3;

/** The bindings have no accessor for a cone, so the frame is read from points of the surface. */
function roundSurface(type: RoundSurface['type'], at: Evaluator, v: number, reversed: boolean): RoundSurface {
  const centreAt = (level: number): Vec3 => between(at(0, level), at(Math.PI, level));
  const origin = centreAt(0);
  const axis = unit3(minus(centreAt(1), origin));
  const [x, y] = [0, Math.PI / 2].map((u) => unit3(minus(at(u, v), centreAt(v))));
  const slant = minus(at(0, 1), at(0, 0));
  const halfAngle = type === 'cone' ? Math.atan2(dot3(slant, x), dot3(slant, axis)) : 0;
  const leftHanded = dot3(cross3(x, y), axis) < 0;
  return {
    type,
    origin,
    x,
    y,
    axis,
    radius: dot3(minus(at(0, 0), origin), x),
    halfAngle,
    hollow: reversed !== leftHanded,
  };
}

export function surfaceOf({ oc, keep }: Kernel, face: TopoDS_Face): Surface {
  const adaptor = keep(new oc.BRepAdaptor_Surface(face, true));
  const at: Evaluator = (u, v) => takeVec(adaptor.Value(u, v));
  const reversed = face.Orientation() === oc.TopAbs_Orientation.TopAbs_REVERSED;
  const middle = (adaptor.FirstVParameter() + adaptor.LastVParameter()) / 2;
  const kinds = oc.GeomAbs_SurfaceType;
  switch (adaptor.GetType()) {
    case kinds.GeomAbs_Plane: {
      const origin = at(0, 0);
      const [x, y] = [minus(at(1, 0), origin), minus(at(0, 1), origin)];
      return { type: 'plane', origin, x, y, normal: scaled(unit3(cross3(x, y)), reversed ? -1 : 1) };
    }
    case kinds.GeomAbs_Cylinder:
      return roundSurface('cylinder', at, middle, reversed);
    case kinds.GeomAbs_Cone:
      return roundSurface('cone', at, middle, reversed);
    case kinds.GeomAbs_Torus:
      return { type: 'torus', radius: apart(at(0, 0), at(0, Math.PI)) / 2 };
    case kinds.GeomAbs_Sphere:
      return { type: 'sphere', radius: apart(at(0, 0), at(Math.PI, 0)) / 2 };
    default:
      return { type: 'freeform' };
  }
}
