import { arcThrough, fitCircle, offsetFrom } from '../../../geometry/fit.js';
import { distance, dot, type Point, radians, sub, unit } from '../../../geometry/point.js';
import { ends, type Line, lengthOf, type Shape } from '../../../geometry/shape.js';
import type { Drawing, Entity } from '../../../model/drawing.js';
import { indexOf } from '../marks.js';
import { measuredEntities } from './measured.js';

/** A run of at least this many lines, none turning by more than this from the last, is a curve and no polygon. */
const LEAST_FACETS = 5;
const SHARPEST_TURN = radians(20);
/** A line this many times as long as its neighbour is a straight edge that the curve runs into. */
const LENGTH_STEP = 4;

type Facet = Entity & { shape: Line };

const farEnd = ({ shape }: Facet, from: Point): Point =>
  distance(shape.a, from) < distance(shape.b, from) ? shape.b : shape.a;

/** An arc where all the corners lie on one, else the same path in one piece. */
function curveThrough(points: Point[], tolerance: number): Shape {
  const circle = fitCircle(points);
  if (!circle || points.some((p) => Math.abs(offsetFrom(circle, p)) > tolerance)) return { type: 'polyline', points };
  return distance(points[0], points[points.length - 1]) <= tolerance ? circle : arcThrough(circle, points);
}

/** Exporters cut curves into short lines. Each would otherwise be asked for dimensions of its own. */
export function joinFacets(drawing: Drawing): Drawing {
  const { tolerance } = drawing;
  const facets = drawing.entities.filter(
    (entity): entity is Facet => entity.shape.type === 'line' && ['CONTOUR', 'HIDDEN'].includes(entity.layer),
  );
  const index = indexOf(facets);
  const seen = new Set<Entity>();
  const follows = (last: Facet, at: Point, next: Facet): boolean => {
    if (seen.has(next) || next.layer !== last.layer || !ends(next.shape).some((end) => distance(end, at) <= tolerance))
      return false;
    const cosine = dot(unit(sub(at, farEnd(last, at))), unit(sub(farEnd(next, at), at)));
    const step = lengthOf(next.shape) / lengthOf(last.shape);
    return cosine > Math.cos(SHARPEST_TURN) && cosine < 1 - 1e-10 && Math.max(step, 1 / step) < LENGTH_STEP;
  };
  const walk = (first: Facet, from: Point): { run: Facet[]; points: Point[] } => {
    const [run, points]: [Facet[], Point[]] = [[], [from]];
    for (let last: Facet | undefined = first; last; ) {
      const [behind, at]: [Facet, Point] = [last, points[points.length - 1]];
      last = index.near(at, tolerance).find((next) => follows(behind, at, next));
      if (!last) break;
      seen.add(last);
      run.push(last);
      points.push(farEnd(last, at));
    }
    return { run, points };
  };
  const measured = new Set(measuredEntities(drawing).flat());
  const replaced = new Map<Entity, Entity[]>();
  for (const facet of facets) {
    if (seen.has(facet)) continue;
    seen.add(facet);
    const [back, on] = ends(facet.shape).map((end) => walk(facet, end));
    const run = [...back.run.reverse(), facet, ...on.run];
    if (run.length < LEAST_FACETS) continue;
    const shape = curveThrough([...back.points.reverse(), ...on.points], tolerance);
    // Dimensioned corners were meant as corners.
    if (shape.type === 'polyline' && run.slice(1, -1).some((one) => measured.has(one))) continue;
    for (const one of run) replaced.set(one, one === facet ? [{ ...facet, shape }] : []);
  }
  return { ...drawing, entities: drawing.entities.flatMap((entity) => replaced.get(entity) ?? entity) };
}
