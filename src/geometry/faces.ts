import { boxAround, contains, grow } from './box.js';
import { alongOf, type Carrier, pointAlong, stretch } from './carrier.js';
import { DisjointSets } from './disjoint-sets.js';
import { intersect } from './intersect.js';
import { cross, distance, heading, type Point, sub } from './point.js';
import { boxOf, distanceTo, ends, flatten, lengthOf, pointAt } from './shape.js';
import { spatialIndex } from './spatial-index.js';
import { groupBy, minBy } from './statistics.js';

/** A closed run of edges, and the polygon that follows it. */
export interface Loop {
  edges: Carrier[];
  polygon: Point[];
  /** Positive for a loop that runs anticlockwise. */
  area: number;
}

/** A region that no shape crosses. */
export interface Face {
  outer: Loop;
  holes: Loop[];
}

function insidePolygon(polygon: readonly Point[], p: Point): boolean {
  let inside = false;
  for (let i = 0, j = polygon.length - 1; i < polygon.length; j = i++) {
    const [a, b] = [polygon[i], polygon[j]];
    if (a.y > p.y !== b.y > p.y && p.x < a.x + ((b.x - a.x) * (p.y - a.y)) / (b.y - a.y)) inside = !inside;
  }
  return inside;
}

export const insideFace = (face: Face, p: Point): boolean =>
  insidePolygon(face.outer.polygon, p) && !face.holes.some((hole) => insidePolygon(hole.polygon, p));

function splitAtMeetings(shapes: Carrier[], tolerance: number): Carrier[] {
  const index = spatialIndex(shapes, boxOf);
  return shapes.flatMap((shape) => {
    const others = index.within(grow(boxOf(shape), tolerance)).filter((other) => other !== shape);
    const meetings = others.flatMap((other) => {
      const landed = ends(other).filter((p) => distanceTo(shape, p) < tolerance);
      const met = [...landed, ...ends(shape).filter((p) => distanceTo(other, p) < tolerance)];
      // Beside a tangent point, the carriers of two rough shapes cross twice for no reason.
      const margin = shape.type === 'line' && other.type === 'line' ? tolerance : 8 * tolerance;
      return [...landed, ...intersect(shape, other).filter((p) => met.every((q) => distance(p, q) > margin))];
    });
    const length = lengthOf(shape);
    const places = meetings.map((p) => alongOf(shape, p)).sort((p, q) => p - q);
    const start = shape.type === 'circle' ? (places[0] ?? 0) : 0;
    const cuts = [start];
    for (const at of places)
      if (at - cuts[cuts.length - 1] > tolerance && start + length - at > tolerance) cuts.push(at);
    if (shape.type === 'circle' && cuts.length === 1) cuts.push(start + length / 2);
    return cuts.map((from, i) => stretch(shape, from, cuts[i + 1] ?? start + length));
  });
}

/** Half-edge 2i runs along piece i, and 2i + 1 against it. Gives the node that each starts from. */
function startNodes(pieces: Carrier[], tolerance: number): number[] {
  const points = pieces.flatMap(ends);
  const index = spatialIndex([...points.keys()], (i) => boxAround([points[i]]));
  const sets = new DisjointSets(points.length);
  for (const [i, p] of points.entries()) {
    for (const j of index.near(p, tolerance)) if (distance(p, points[j]) <= tolerance) sets.join(i, j);
  }
  return points.map((_, i) => sets.find(i));
}

/** Pieces that run along an earlier one from end to end. Which of the two lies left of the other cannot be told. */
function repeatsAmong(pieces: Carrier[], nodes: number[], tolerance: number): Set<number> {
  const between = groupBy(pieces.keys(), (i) => `${[nodes[2 * i], nodes[2 * i + 1]].sort()}`);
  const isOn = (i: number, j: number): boolean => distanceTo(pieces[j], pointAt(pieces[i], 0.5)) < tolerance;
  return new Set([...between.values()].flatMap((own) => own.filter((i) => own.some((j) => j < i && isOn(i, j)))));
}

function loopsOf(pieces: Carrier[], tolerance: number): Loop[] {
  const nodes = startNodes(pieces, tolerance);
  const repeats = repeatsAmong(pieces, nodes, tolerance);
  const live = new Set([...nodes.keys()].filter((half) => nodes[half] !== nodes[half ^ 1] && !repeats.has(half >> 1)));
  let leaving = groupBy(live, (half) => nodes[half]);
  for (let before = -1; before !== live.size; leaving = groupBy(live, (half) => nodes[half])) {
    before = live.size;
    for (const [half, other] of leaving.values()) {
      if (other === undefined) for (const loose of [half, half ^ 1]) live.delete(loose);
    }
  }
  const headingOf = (half: number): number => {
    const piece = pieces[half >> 1];
    const [length, probe] = [lengthOf(piece), Math.min(lengthOf(piece) / 2, 8 * tolerance)];
    const [from, to] = half & 1 ? [length, length - probe] : [0, probe];
    return heading(sub(pointAlong(piece, to), pointAlong(piece, from)));
  };
  for (const fan of leaving.values()) fan.sort((p, q) => headingOf(p) - headingOf(q));
  const loops: Loop[] = [];
  for (const first of live) {
    const halves: number[] = [];
    for (let half = first; live.delete(half); ) {
      halves.push(half);
      const fan = leaving.get(nodes[half ^ 1]) ?? [];
      half = fan[(fan.indexOf(half ^ 1) + fan.length - 1) % fan.length];
    }
    const polygon = halves.flatMap((half) =>
      half & 1 ? flatten(pieces[half >> 1]).toReversed() : flatten(pieces[half >> 1]),
    );
    const area = polygon.reduce((total, p, i) => total + cross(p, polygon[(i + 1) % polygon.length]), 0) / 2;
    loops.push({ edges: halves.map((half) => pieces[half >> 1]), polygon, area });
  }
  return loops;
}

/** The loops round the outside of each group of shapes that hang together. Their areas are negative. */
export const rimsOf = (shapes: Carrier[], tolerance: number): Loop[] =>
  loopsOf(splitAtMeetings(shapes, tolerance), tolerance).filter(({ area }) => area < 0);

/** The bounded regions into which shapes divide the plane. Ends within `tolerance` of a shape meet it. */
export function facesOf(shapes: Carrier[], tolerance: number): Face[] {
  const loops = loopsOf(splitAtMeetings(shapes, tolerance), tolerance);
  const faces: Face[] = loops.filter((loop) => loop.area > 0).map((outer) => ({ outer, holes: [] }));
  for (const rim of loops.filter((loop) => loop.area < 0)) {
    const surrounds = ({ outer }: Face): boolean =>
      outer.area > -rim.area &&
      !outer.edges.some((edge) => rim.edges.includes(edge)) &&
      contains(boxAround(outer.polygon), rim.polygon[0]) &&
      insidePolygon(outer.polygon, rim.polygon[0]);
    minBy(faces.filter(surrounds), (face) => face.outer.area)?.holes.push(rim);
  }
  return faces;
}
