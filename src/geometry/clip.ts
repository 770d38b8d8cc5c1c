import { boxAround, overlaps } from './box.js';
import { alongOf, isCarrier, stretch } from './carrier.js';
import { intersect } from './intersect.js';
import { distance, type Point, TURN, wrap } from './point.js';
import { boxOf, flatten, type Line, lengthOf, line, pointAt, type Round, type Shape } from './shape.js';

/** Closed polygons, filled even-odd. */
export type Region = Point[][];

/** As a share of a shape's length: cuts this close together are one. */
const SAME_CUT = 1e-9;

const sidesOf = (region: Region): Line[] =>
  region.flatMap((ring) => ring.map((p, i) => line(p, ring[(i + 1) % ring.length])).filter(lengthOf));

export function insideRegion(region: Region, { x, y }: Point): boolean {
  let inside = false;
  for (const ring of region) {
    for (let i = 0, j = ring.length - 1; i < ring.length; j = i++) {
      const [p, q] = [ring[i], ring[j]];
      if (p.y > y !== q.y > y && x < p.x + ((y - p.y) * (q.x - p.x)) / (q.y - p.y)) inside = !inside;
    }
  }
  return inside;
}

function clipCarrier(shape: Line | Round, region: Region, sides: Line[]): (Line | Round)[] {
  const length = lengthOf(shape);
  const slack = SAME_CUT * length;
  const placeOf = (p: Point): number =>
    shape.type === 'line' ? alongOf(shape, p) : wrap(alongOf(shape, p), TURN * shape.radius);
  const cuts = sides.flatMap((side) => intersect(shape, side, slack)).map(placeOf);
  const stops = [0, ...cuts.filter((cut) => cut > slack && cut < length - slack).sort((a, b) => a - b), length];
  // What lies on the boundary is shown.
  const isShown = (p: Point): boolean =>
    [-1, 1].some((dx) => [-1, 1].some((dy) => insideRegion(region, { x: p.x + dx * slack, y: p.y + dy * slack })));
  const runs: number[][] = [];
  for (const [i, to] of stops.slice(1).entries()) {
    if (!isShown(pointAt(shape, (stops[i] + to) / 2 / length))) continue;
    if (runs.at(-1)?.[1] === stops[i]) runs[runs.length - 1][1] = to;
    else runs.push([stops[i], to]);
  }
  if (runs[0]?.[0] === 0 && runs[0][1] === length) return [shape];
  if (shape.type === 'circle' && runs[0]?.[0] === 0 && runs.at(-1)?.[1] === length)
    runs[runs.length - 1][1] += runs.shift()?.[1] ?? 0;
  return runs.filter(([from, to]) => to - from > slack).map(([from, to]) => stretch(shape, from, to));
}

/** The parts of a shape that lie in the region. A free curve that is cut becomes polylines. */
export function clipShape(shape: Shape, region: Region): Shape[] {
  if (!overlaps(boxOf(shape), boxAround(region.flat()))) return [];
  const sides = sidesOf(region);
  if (isCarrier(shape)) return clipCarrier(shape, region, sides);
  const chords = flatten(shape)
    .flatMap((p, i, points) => (i ? line(points[i - 1], p) : []))
    .filter(lengthOf);
  const kept = chords.flatMap((chord) => clipCarrier(chord, region, sides));
  if (kept.length === chords.length && kept.every((chord, i) => chord === chords[i])) return [shape];
  const paths: Point[][] = [];
  for (const chord of kept) {
    const [a, b, end] = [pointAt(chord, 0), pointAt(chord, 1), paths.at(-1)?.at(-1)];
    if (end && distance(end, a) <= SAME_CUT * lengthOf(chord)) paths[paths.length - 1].push(b);
    else paths.push([a, b]);
  }
  return paths.map((points) => ({ type: 'polyline', points }));
}
