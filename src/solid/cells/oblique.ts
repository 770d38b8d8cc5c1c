import { DisjointSets } from '../../geometry/disjoint-sets.js';
import { distance, type Point } from '../../geometry/point.js';
import { distanceTo } from '../../geometry/shape.js';
import { between, cross3, dot3, forwards, minus, unit3, type Vec3 } from '../vector.js';
import { coordinate, type Layout, lift, linesOf, project, SAME, thirdAxis, type View } from '../views/view.js';

export interface ObliquePlane {
  type: 'oblique';
  point: Vec3;
  normal: Vec3;
}

/** Two views give many false planes. More than this, and cutting the part up takes too long. */
const MOST_PLANES = 12;
/** A normal with a smaller component is seen edge-on in some view, which gives its plane directly. */
const EDGE_ON = 1e-4;

type Edge = [from: number, to: number];

const cornersOf = (view: View): Point[] => [
  ...new Map(
    linesOf(view)
      .flatMap(({ a, b }) => [a, b])
      .map((p) => [`${p.x} ${p.y}`, p]),
  ).values(),
];

/**
 * The planes that slope in every view, and so are a line in none. Corners of the views are matched into vertices,
 * and vertices into edges (Wesley and Markowsky, "Fleshing out projections", 1981); a closed loop of them is a face.
 */
export function obliquePlanes({ views, size }: Layout): ObliquePlane[] {
  const tolerance = SAME * size;
  const lines = new Map(views.map((view) => [view, linesOf(view)]));
  const sloping = views.filter((view) => lines.get(view)?.some(({ a, b }) => a.x !== b.x && a.y !== b.y));
  if (new Set(sloping.map(({ depth }) => depth)).size < 2) return [];
  const isDrawn = (p: Vec3): boolean =>
    views.every((view) => lines.get(view)?.some((drawn) => distanceTo(drawn, project(view.depth, p)) < tolerance));

  const matched = sloping.flatMap((first) =>
    views.flatMap((second) => {
      if (second.depth === first.depth) return [];
      const [shared, others] = [thirdAxis(first.depth, second.depth), cornersOf(second)];
      return cornersOf(first).flatMap((p) =>
        others
          .filter((q) => coordinate(first, p, shared) === coordinate(second, q, shared))
          .map((q) => lift(first.depth, p, coordinate(second, q, first.depth))),
      );
    }),
  );
  const vertices = [...new Map(matched.map((p) => [p.join(), p])).values()].filter(isDrawn);
  const edges = vertices.flatMap((p, i) =>
    vertices.slice(0, i).flatMap((q, j): Edge[] => {
      const slopes = views.every(({ depth }) => distance(project(depth, p), project(depth, q)) > 0);
      return slopes && [0.47, 0.13, 0.88, 0.71, 0.29].every((t) => isDrawn(between(p, q, t))) ? [[i, j]] : [];
    }),
  );

  const planes = new Map<string, { point: Vec3; normal: Vec3 }>();
  const along = ([i, j]: Edge): Vec3 => unit3(minus(vertices[j], vertices[i]));
  for (const [k, first] of edges.entries()) {
    for (const second of edges.slice(0, k).filter((other) => other.some((end) => first.includes(end)))) {
      const square = cross3(along(first), along(second));
      if (square.some((component) => Math.abs(component) < EDGE_ON)) continue;
      const [point, normal] = [vertices[first[0]], forwards(unit3(square))];
      planes.set([...normal, dot3(normal, point) / size].map((value) => value.toFixed(4)).join(), { point, normal });
    }
  }
  const hasLoop = ({ point, normal }: { point: Vec3; normal: Vec3 }): boolean => {
    const inPlane = edges.filter((edge) =>
      edge.every((end) => Math.abs(dot3(minus(vertices[end], point), normal)) < tolerance),
    );
    // An edge that merely spans two shorter ones closes no loop.
    const isWhole = ([i, j]: Edge): boolean =>
      !inPlane.flat().some((k) => k !== i && k !== j && dot3(along([k, i]), along([k, j])) < -1 + 1e-9);
    const joined = new DisjointSets(vertices.length);
    return inPlane.filter(isWhole).some(([i, j]) => !joined.join(i, j));
  };
  return [...planes.values()]
    .filter(hasLoop)
    .slice(0, MOST_PLANES)
    .map((plane) => ({ type: 'oblique', ...plane }));
}
