import { distance, type Point } from './point.js';
import { boxOf, distanceTo, ends, type Shape } from './shape.js';
import { spatialIndex } from './spatial-index.js';

export interface FreeEnd<T> {
  item: T;
  at: Point;
}

/** The ends of `edges` that are further than `reach` from their own other end and from all other `stops`. */
export function freeEnds<T extends { shape: Shape }>(edges: T[], stops: T[], reach: number): FreeEnd<T>[] {
  const index = spatialIndex(stops, ({ shape }) => boxOf(shape));
  // The box of an arc is that of its chords, which is a little small.
  const slack = stops.reduce((most, { shape }) => Math.max(most, 'radius' in shape ? shape.radius / 500 : 0), reach);
  return edges.flatMap((item) => {
    const own = ends(item.shape);
    if (own.length && distance(own[0], own[1]) <= reach) return [];
    const isStopped = (at: Point): boolean =>
      index.near(at, slack).some((stop) => stop !== item && distanceTo(stop.shape, at) <= reach);
    return own.filter((at) => !isStopped(at)).map((at) => ({ item, at }));
  });
}
