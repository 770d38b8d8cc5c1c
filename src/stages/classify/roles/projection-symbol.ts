import { distance } from '../../../geometry/point.js';
import { type Circle, lengthOf, pointAt } from '../../../geometry/shape.js';
import { groupBy } from '../../../geometry/statistics.js';
import type { Measures } from '../marks.js';
import type { Evidence } from './network.js';

/** Text heights: the widest that the cone is drawn. */
const WIDEST = 4;

/**
 * The pieces of the symbol for first or third angle: two small rings, and beside them the cone whose ends they are.
 * A part of that shape has dimensions.
 */
export function projectionSymbols(evidence: Evidence[], { text, pen }: Measures): Evidence[] {
  const strokes = [...groupBy(evidence, ({ piece }) => piece.stroke.shape)];
  const rings = strokes.flatMap(([shape, [{ piece }]]) =>
    shape.type === 'circle' && 2 * shape.radius < WIDEST * text ? [{ ...shape, cluster: piece.cluster }] : [],
  );
  const slack = pen + 0.05 * text;
  const endsOfCone = ({ centre, radius }: Circle, reach: number): number[] =>
    strokes.flatMap(([shape, [{ piece }]]) => {
      const middle = pointAt(shape, 0.5);
      const isEnd =
        shape.type === 'line' &&
        Math.abs(shape.a.x - shape.b.x) < slack &&
        Math.abs(middle.y - centre.y) < slack &&
        Math.abs(lengthOf(shape) - 2 * radius) < 2 * slack;
      return isEnd && distance(middle, centre) > radius && distance(middle, centre) < reach ? [piece.cluster] : [];
    });
  return rings.flatMap((outer) => {
    const inner = rings.find(
      ({ centre, radius }) => distance(centre, outer.centre) < slack && Math.abs(radius / outer.radius - 0.5) < 0.12,
    );
    if (!inner) return [];
    const [wide, narrow] = [outer, inner].map((ring) => endsOfCone(ring, 6 * outer.radius));
    const cone = wide.find((cluster) => narrow.includes(cluster));
    if (cone === undefined) return [];
    const own = evidence.filter(({ piece }) => [outer.cluster, inner.cluster, cone].includes(piece.cluster));
    const isAlone = own.every(({ ends }) => distance(ends[0].at, outer.centre) < 8 * outer.radius);
    return isAlone && own.every(({ tips }) => Math.max(...tips) < 0.8) ? own : [];
  });
}
