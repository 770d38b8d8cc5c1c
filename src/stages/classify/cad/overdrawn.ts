import { boxOf, distanceTo, isRound, lengthOf, pointAt, type Shape } from '../../../geometry/shape.js';
import { spatialIndex } from '../../../geometry/spatial-index.js';
import type { Drawing, Entity } from '../../../model/drawing.js';

/** Shares of its length at which an edge is tested for lying on another. */
const PROBES = [0, 0.25, 0.5, 0.75, 1];

function covers(over: Shape, under: Shape, tolerance: number): boolean {
  if (!(isRound(over) && isRound(under)) && over.type !== under.type) return false;
  return PROBES.every((t) => distanceTo(over, pointAt(under, t)) <= tolerance);
}

/** Views projected from a solid repeat edges, and hide others exactly behind visible ones. Each edge is kept once. */
export function dropOverdrawn(drawing: Drawing): Drawing {
  const { entities, tolerance } = drawing;
  const edges = entities.filter(({ layer }) => layer === 'CONTOUR' || layer === 'HIDDEN');
  const onTopFirst = edges.toSorted((a, b) => a.layer.localeCompare(b.layer) || lengthOf(b.shape) - lengthOf(a.shape));
  const rank = new Map(onTopFirst.map((edge, i) => [edge, i]));
  const index = spatialIndex(edges, ({ shape }) => boxOf(shape));
  const isCovered = (edge: Entity): boolean =>
    index
      .near(pointAt(edge.shape, 0.5), drawing.textHeight / 10)
      .some((other) => Number(rank.get(other)) < Number(rank.get(edge)) && covers(other.shape, edge.shape, tolerance));
  const covered = new Set(edges.filter(isCovered));
  if (!covered.size) return drawing;
  const skipped = { ...drawing.skipped, 'edge drawn over by another': covered.size };
  return { ...drawing, entities: entities.filter((entity) => !covered.has(entity)), skipped };
}
