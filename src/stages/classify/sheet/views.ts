import {
  type Box,
  boxAround,
  boxCentre,
  diagonal,
  distanceToBox,
  grow,
  overlaps,
  unite,
} from '../../../geometry/box.js';
import { DisjointSets } from '../../../geometry/disjoint-sets.js';
import { degrees, heading, type Point, signedAngle } from '../../../geometry/point.js';
import { boxOf, direction, lengthOf, type Shape } from '../../../geometry/shape.js';
import { spatialIndex } from '../../../geometry/spatial-index.js';
import { minBy, sum } from '../../../geometry/statistics.js';

function merged(boxes: Box[], reach: number): Box[] {
  const index = spatialIndex([...boxes.keys()], (i) => boxes[i]);
  const sets = new DisjointSets(boxes.length);
  for (const [i, box] of boxes.entries()) for (const j of index.within(grow(box, reach))) sets.join(i, j);
  const united = sets.groups().map((group) => unite(group.map((i) => boxes[i])));
  return united.length < boxes.length ? merged(united, reach) : united;
}

/**
 * The extent of each view: edges that touch or surround each other. Each link is a pair of points that must lie in
 * one view, as the ends of a dimension across a break do.
 */
export function viewBoxes(edges: Shape[], links: [Point, Point][], textHeight: number): Box[] {
  const reach = textHeight / 2;
  const parts = merged(edges.map(boxOf), reach);
  const held = (p: Point): boolean => parts.some((box) => overlaps(box, grow(boxAround([p]), reach)));
  const bridges = links.filter((link) => link.every(held)).map(boxAround);
  return merged([...parts, ...bridges], reach).sort((p, q) => diagonal(q) - diagonal(p));
}

/** The index of the view that is nearest to a point. */
export const viewAt = (boxes: Box[], p: Point): number => minBy(boxes.keys(), (i) => distanceToBox(boxes[i], p)) ?? 0;

export const viewOfShape = (boxes: Box[], shape: Shape): number => viewAt(boxes, boxCentre(boxOf(shape)));

/** A pictorial view has hardly a horizontal edge or a circle, and long ones that slope gently both ways, or else ellipses. */
export function looksPictorial(edges: Shape[]): boolean {
  const lengthAt = (least: number, most: number): number =>
    sum(
      edges.map((shape) => {
        const slope = shape.type === 'line' ? degrees(signedAngle(heading(direction(shape)), Math.PI)) : Number.NaN;
        return slope >= least && slope <= most ? lengthOf(shape) : 0;
      }),
    );
  const total = sum(edges.map(lengthOf));
  const curved = sum(edges.map((shape) => (shape.type === 'ellipse' || shape.type === 'spline' ? lengthOf(shape) : 0)));
  const sloping = Math.min(lengthAt(8, 42), lengthAt(-42, -8));
  const level = lengthAt(-2, 2);
  const round = sum(edges.map((shape) => (shape.type === 'circle' ? lengthOf(shape) : 0)));
  return (
    level + round < 0.05 * total && (sloping > 0.08 * total || curved > (level > 0.01 * total ? 0.4 : 0.15) * total)
  );
}
