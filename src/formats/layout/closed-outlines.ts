import { boxAround } from '../../geometry/box.js';
import { DisjointSets } from '../../geometry/disjoint-sets.js';
import { distance, heading, sub, TURN, wrap } from '../../geometry/point.js';
import { ends, lengthOf, pointAt, type Shape } from '../../geometry/shape.js';
import { spatialIndex } from '../../geometry/spatial-index.js';
import { groupBy, minBy } from '../../geometry/statistics.js';
import type { Entity } from '../../model/drawing.js';

/** As a share of the shorter one: how far along two edges is looked to see which way they leave a corner. */
const LEAVING = 0.01;

/** End `2i` is the start of edge `i`, and `2i + 1` its end. Gives for each end all those at the same corner. */
function cornersOf(shapes: Shape[], reach: number): number[][] {
  const points = shapes.flatMap(ends);
  const index = spatialIndex([...points.keys()], (i) => boxAround([points[i]]));
  const sets = new DisjointSets(points.length);
  for (const [i, p] of points.entries())
    for (const j of index.near(p, reach)) if (distance(p, points[j]) <= reach) sets.join(i, j);
  const corners: number[][] = [];
  for (const group of sets.groups()) for (const end of group) corners[end] = group;
  return corners;
}

/** The walks round all faces, as the ends by which edges are entered. Each face lies to the left of its walk. */
function walks(shapes: Shape[], corners: number[][], unused: Set<number>): number[][] {
  const leaving = (end: number, shortest: number): number => {
    const shape = shapes[end >> 1];
    const share = (LEAVING * shortest) / lengthOf(shape);
    return heading(sub(pointAt(shape, end & 1 ? 1 - share : share), pointAt(shape, end & 1)));
  };
  const next = (end: number): number => {
    const others = corners[end ^ 1].filter((other) => unused.has(other >> 1));
    const shortest = Math.min(...others.map((other) => lengthOf(shapes[other >> 1])));
    const back = leaving(end ^ 1, shortest);
    return minBy(others, (other) => wrap(back - leaving(other, shortest)) || TURN) ?? end ^ 1;
  };
  const seen = new Set<number>();
  return [...unused].flatMap((edge) =>
    [2 * edge, 2 * edge + 1].map((first) => {
      const walk: number[] = [];
      for (let end = first; !seen.has(end); end = next(end)) {
        seen.add(end);
        walk.push(end);
      }
      return walk;
    }),
  );
}

/** Splits a walk where it comes to a corner again. An edge that it runs out and back along is no loop. */
function loopsOf(walk: number[], corners: number[][]): number[][] {
  const [loops, open]: [number[][], number[]] = [[], []];
  const places = new Map<number[], number>();
  for (const end of walk) {
    places.set(corners[end], open.push(end) - 1);
    const from = places.get(corners[end ^ 1]);
    if (from === undefined) continue;
    const loop = open.splice(from);
    for (const passed of loop) places.delete(corners[passed]);
    if (groupBy(loop, (one) => one >> 1).size === loop.length) loops.push(loop);
  }
  return loops;
}

function turnsClockwise(loop: number[], shapes: Shape[]): boolean {
  const points = loop.flatMap((end) => [0, 0.25, 0.5, 0.75].map((t) => pointAt(shapes[end >> 1], end & 1 ? 1 - t : t)));
  const area = points.reduce(
    (total, p, i) => total + (p.x + (points.at(i - 1) ?? p).x) * (p.y - (points.at(i - 1) ?? p).y),
    0,
  );
  return area < 0;
}

/** The closed outlines among the edges, each in order. Where edges branch, the outline runs round the outside. */
export function closedOutlines(entities: Entity[], reach: number): Entity[][] {
  const edges = entities.filter(({ shape }) => shape.type !== 'circle' && lengthOf(shape) > reach);
  const shapes = edges.map(({ shape }) => shape);
  const corners = cornersOf(shapes, reach);
  const unused = new Set(edges.keys());
  const outlines: Entity[][] = [];
  for (let count = -1; count < outlines.length; ) {
    count = outlines.length;
    for (const loop of walks(shapes, corners, unused).flatMap((walk) => loopsOf(walk, corners))) {
      if (!turnsClockwise(loop, shapes) || !loop.every((end) => unused.has(end >> 1))) continue;
      for (const end of loop) unused.delete(end >> 1);
      outlines.push(loop.map((end) => edges[end >> 1]).reverse());
    }
  }
  return outlines;
}
