import Flatbush from 'flatbush';
import { type Box, boxAbout } from './box.js';
import type { Point } from './point.js';

/** Finds items by their bounding boxes. Results keep the order in which the items were given. */
export interface SpatialIndex<T> {
  within(box: Box): T[];
  near(p: Point, reach: number): T[];
}

export function spatialIndex<T>(items: readonly T[], boxOfItem: (item: T) => Box): SpatialIndex<T> {
  if (!items.length) return { within: () => [], near: () => [] };
  const held = [...items];
  const tree = new Flatbush(held.length);
  for (const { minX, minY, maxX, maxY } of held.map(boxOfItem)) tree.add(minX, minY, maxX, maxY);
  tree.finish();
  const within = (box: Box): T[] =>
    tree
      .search(box.minX, box.minY, box.maxX, box.maxY)
      .sort((i, j) => i - j)
      .map((i) => held[i]);
  return { within, near: (p, reach) => within(boxAbout(p, reach)) };
}
