import { grow } from '../../../geometry/box.js';
import { alongOf, type Carrier, isCarrier, stretch, tangentAt } from '../../../geometry/carrier.js';
import { DisjointSets } from '../../../geometry/disjoint-sets.js';
import { meetCarriers } from '../../../geometry/intersect.js';
import { cross, distance, type Point } from '../../../geometry/point.js';
import { boxOf, distanceTo, ends, flatten, lengthOf, line, type Shape } from '../../../geometry/shape.js';
import { spatialIndex } from '../../../geometry/spatial-index.js';
import { maxBy } from '../../../geometry/statistics.js';
import type { Stroke } from '../../../model/tracing.js';

/** The stretch of a stroke between two junctions. It has one role, where a whole stroke may have several. */
export interface Piece {
  /** A stroke that is neither line nor arc stands here as its longest chord. */
  shape: Carrier;
  stroke: Stroke;
  /** How far along its stroke it starts and ends. */
  from: number;
  to: number;
  /** Strokes that touch, directly or through others, share this number. */
  cluster: number;
}

/** Text heights. Strokes shorter than this do not cut each other, which keeps letters to a few pieces. */
const LETTER_STROKE = 1.3;
/** The sine of the flattest angle at which two strokes cross at a definite point. */
const FLATTEST_CROSSING = 0.2;

function carrierOf(shape: Shape): Carrier {
  if (isCarrier(shape)) return shape;
  const [first, ...others] = flatten(shape);
  return line(first, maxBy(others, (p) => distance(p, first)) ?? first);
}

/** Where two strokes cross, or one ends on the other. */
function junctions(p: Carrier, q: Carrier, reach: number): Point[] {
  const crossings = meetCarriers(p, q).filter(
    (at) =>
      distanceTo(p, at) < reach &&
      distanceTo(q, at) < reach &&
      Math.abs(cross(tangentAt(p, at), tangentAt(q, at))) > FLATTEST_CROSSING,
  );
  const landings = [
    ...ends(p).filter((end) => distanceTo(q, end) < reach),
    ...ends(q).filter((end) => distanceTo(p, end) < reach),
  ];
  return [...crossings, ...landings.filter((end) => crossings.every((at) => distance(at, end) > 2.5 * reach))];
}

/** The bounds of the pieces of a stroke. Junctions that its own width hides from each other count as one. */
function boundsOf(shape: Carrier, places: number[], least: number): number[] {
  const length = lengthOf(shape);
  const sorted = places.toSorted((p, q) => p - q);
  const start = shape.type === 'circle' ? (sorted[0] ?? 0) : 0;
  const bounds = [start];
  for (const at of sorted) if (at - bounds[bounds.length - 1] > least && start + length - at > least) bounds.push(at);
  if (shape.type === 'circle' && bounds.length === 1) bounds.push(start + length / 2);
  return [...bounds, start + length];
}

/** Cuts strokes at their junctions. The pieces of one stroke follow each other in order. */
export function piecesOf(all: Stroke[], textHeight: number): Piece[] {
  const strokes = all.filter(({ shape }) => lengthOf(carrierOf(shape)) > 0.1);
  const shapes = strokes.map(({ shape }) => carrierOf(shape));
  const boxes = shapes.map((shape, i) => grow(boxOf(shape), strokes[i].width / 2 + 1));
  const index = spatialIndex([...strokes.keys()], (i) => boxes[i]);
  const places = strokes.map((): number[] => []);
  const clusters = new DisjointSets(strokes.length);
  const isShort = shapes.map((shape) => lengthOf(shape) < LETTER_STROKE * textHeight);
  for (const i of strokes.keys()) {
    for (const j of index.within(boxes[i])) {
      if (j <= i) continue;
      const met = junctions(shapes[i], shapes[j], (strokes[i].width + strokes[j].width) / 2 + 1.5);
      if (met.length) clusters.join(i, j);
      if (isShort[i] && isShort[j]) continue;
      for (const k of [i, j])
        if (isCarrier(strokes[k].shape)) places[k].push(...met.map((at) => alongOf(shapes[k], at)));
    }
  }
  return strokes.flatMap((stroke, i) => {
    const bounds = boundsOf(shapes[i], places[i], Math.max(stroke.width + 1, 0.13 * textHeight));
    return bounds.slice(1).map((to, k) => ({
      shape: stretch(shapes[i], bounds[k], to),
      stroke,
      from: bounds[k],
      to,
      cluster: clusters.find(i),
    }));
  });
}
