import { groupBy } from '../../geometry/statistics.js';
import type { Body, BodyEdge } from '../kernel/body.js';
import type { Triangle } from '../kernel/mesh.js';
import { isRoundSurface, type Surface } from '../kernel/surface.js';
import type { Logic } from '../logic/logic.js';
import type { Literal } from '../logic/sat.js';
import { between, cross3, length3, type Vec3 } from '../vector.js';

export type Segment = [Vec3, Vec3];

/** A curve in space that is a line of a view for some choices of cells. */
export interface Trace {
  segments: Segment[];
  /** It is a sharp edge or an outline, which a draughtsman has to draw. */
  due: Literal;
  /** It is that or a tangent edge, which some draw and some do not. */
  allowed: Literal;
  /** It exists only in a section, where a face meets the cutting plane. */
  sliced?: boolean;
}

/** The sine of an angle too small to be an edge: about 0.3°. */
export const SMOOTH = 5e-3;

/** For each face, the statement that it is on the part's skin. */
export const skinOf = (body: Body, logic: Logic): Literal[] =>
  body.faces.map(({ inner, outer }) => logic.differ(logic.input(inner), logic.input(outer)));

const curvatureKey = (surface: Surface): string =>
  `${surface.type} ${'radius' in surface ? surface.radius?.toFixed(4) : ''}`;

function edgeTrace({ points, faces }: BodyEdge, body: Body, logic: Logic, skin: Literal[], depth: number): Trace {
  const due = faces.filter(({ normal }) => Math.abs(normal[depth]) < SMOOTH / 10).map(({ face }) => skin[face]);
  const tangent: Literal[] = [];
  for (const [i, first] of faces.entries()) {
    for (const second of faces.slice(0, i)) {
      const both = logic.all([skin[first.face], skin[second.face]]);
      if (length3(cross3(first.normal, second.normal)) > SMOOTH) due.push(both);
      else if (curvatureKey(body.faces[first.face].surface) !== curvatureKey(body.faces[second.face].surface))
        tangent.push(both);
    }
  }
  const segments = points.slice(1).map((p, i): Segment => [points[i], p]);
  return { segments, due: logic.any(due), allowed: logic.any([...due, ...tangent]) };
}

/** Where a value, given at the corners of each triangle, passes through zero. One trace for each face. */
function contours(mesh: Triangle[], skin: Literal[], valuesAt: (triangle: Triangle) => number[]): Trace[] {
  const pieces = mesh.flatMap((triangle) => {
    const values = valuesAt(triangle);
    const crossings = values.flatMap((value, i) => {
      const next = (i + 1) % 3;
      if (value > 0 === values[next] > 0) return [];
      return [between(triangle.corners[i], triangle.corners[next], value / (value - values[next]))];
    });
    return crossings.length === 2 ? { face: triangle.face, segment: crossings as Segment } : [];
  });
  return [...groupBy(pieces, ({ face }) => face)].map(([face, own]) => ({
    segments: own.map(({ segment }) => segment),
    due: skin[face],
    allowed: skin[face],
  }));
}

/** The edges of the cells, and the outlines of their curved faces as seen along `depth`. */
export function tracesOf(body: Body, logic: Logic, skin: Literal[], depth: number): Trace[] {
  const outlines = contours(body.mesh, skin, ({ face, corners, normals }) => {
    const { surface } = body.faces[face];
    if (surface.type === 'plane') return [];
    if (!isRoundSurface(surface)) return normals.map((normal) => normal[depth] - SMOOTH / 10);
    // The apex of a cone has no normal, but its outline lies level with its axis.
    return Math.abs(surface.axis[depth]) < SMOOTH ? corners.map((corner) => corner[depth] - surface.origin[depth]) : [];
  });
  return [...body.edges.map((edge) => edgeTrace(edge, body, logic, skin, depth)), ...outlines];
}

/** Where the faces pass through a cutting plane. */
export const slicesOf = (body: Body, skin: Literal[], depth: number, level: number): Trace[] =>
  contours(body.mesh, skin, ({ corners }) => corners.map((corner) => corner[depth] - level)).map((trace) => ({
    ...trace,
    sliced: true,
  }));
