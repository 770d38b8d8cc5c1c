import { grow } from '../../geometry/box.js';
import { alongOf, type Carrier, pointAlong, tangentAt } from '../../geometry/carrier.js';
import { intersect, meetCarriers } from '../../geometry/intersect.js';
import { add, cross, distance, dot, lerp, type Point, perp, step, sub, times, unit } from '../../geometry/point.js';
import { boxOf, direction, distanceTo, ends, lengthOf, line, nearest } from '../../geometry/shape.js';
import { spatialIndex } from '../../geometry/spatial-index.js';
import type { Bitmap } from '../../model/image.js';
import type { Terminator } from '../../model/tracing.js';
import { isInk } from './cross-section.js';
import type { Track } from './follow.js';
import type { Gauge } from './gauge.js';

/** Sines of the angle between a barb and its shaft: 6° to 52°. */
const [LEAST_SPREAD, MOST_SPREAD] = [0.1, 0.79];
/** Text heights. */
const [SHORTEST_BARB, LONGEST_BARB] = [0.25, 1.7];

/** How far ink goes on from `p` in one direction, up to `most`. */
function inkRun(bitmap: Bitmap, p: Point, way: Point, most: number): number {
  let run = 0;
  while (run < most && isInk(bitmap, step(p, way, run + 0.5))) run += 0.5;
  return run;
}

/** A short stroke that leaves a shaft at a slant is a barb if its mirror image is inked too, and both end freely. */
function openArrowhead(bitmap: Bitmap, gauge: Gauge, shaft: Carrier, barb: Carrier): Terminator | undefined {
  const [inner, outer] = ends(barb).sort((p, q) => distanceTo(shaft, p) - distanceTo(shaft, q));
  if (!outer || distanceTo(shaft, inner) > 2 * gauge.thin) return undefined;
  const meetings = meetCarriers(shaft, line(inner, outer));
  if (!meetings.length) return undefined;
  const tip = nearest(meetings, inner);
  const base = pointAlong(shaft, alongOf(shaft, outer));
  const [length, spread] = [distance(tip, outer), distance(base, outer)];
  if (spread < LEAST_SPREAD * length || spread > MOST_SPREAD * length || spread < 1.1 * gauge.thin) return undefined;
  if (length > LONGEST_BARB * gauge.textHeight || length < SHORTEST_BARB * gauge.textHeight) return undefined;
  const mirrored = lerp(outer, base, 2);
  const aside = unit(sub(mirrored, base));
  const inked = (p: Point): boolean => [0, 0.5, -0.5].some((k) => isInk(bitmap, step(p, aside, k * gauge.thin)));
  if (![0.3, 0.45, 0.6, 0.75, 0.85].every((t) => inked(lerp(tip, mirrored, t)))) return undefined;
  // The skeleton of a filled arrowhead forks towards its corners, but has no paper between the prongs.
  if ([outer, mirrored].every((end) => [0.4, 0.5, 0.6].every((t) => isInk(bitmap, lerp(tip, lerp(base, end, t), 0.9)))))
    return undefined;
  const past = 1.15 + (1.5 * gauge.thin) / length;
  const loose = [outer, mirrored].filter((end) => !isInk(bitmap, lerp(tip, end, past))).length;
  if (!loose || distanceTo(shaft, base) > gauge.thin) return undefined;
  const along = tangentAt(shaft, lerp(base, tip, 0.5));
  const pointing = times(along, Math.sign(dot(along, sub(tip, base))));
  return { style: 'open', tip, direction: pointing, length: distance(tip, base), confidence: loose > 1 ? 0.9 : 0.6 };
}

/** Where two arrowheads stand tip to tip, a barb of one runs straight on into a barb of the other. */
function barbsIn(stroke: Carrier, shaft: Carrier, gauge: Gauge): Carrier[] {
  const [crossing] = intersect(stroke, shaft);
  const halves = crossing ? ends(stroke).map((end) => line(crossing, end)) : [];
  return halves.length && halves.every((half) => lengthOf(half) > 0.4 * gauge.textHeight) ? halves : [stroke];
}

/** A dot inks all four diagonals of a right-angled crossing, and a tick two opposite ones. */
function markAtCrossing(bitmap: Bitmap, gauge: Gauge, p: Track, q: Track): Terminator[] {
  if (p.shape.type !== 'line' || q.shape.type !== 'line') return [];
  const u = direction(p.shape);
  if (Math.abs(cross(u, direction(q.shape))) < 0.99) return [];
  const [tip] = intersect(p.shape, q.shape, gauge.thick);
  if (!tip) return [];
  const diagonals = [unit(add(u, perp(u))), unit(sub(u, perp(u)))];
  const [one, other] = diagonals.map((way) => [1, -1].map((k) => inkRun(bitmap, tip, times(way, k), gauge.textHeight)));
  const bare = 0.6 * Math.hypot(p.width, q.width) + 1;
  const within = (runs: number[], least: number, most: number): boolean =>
    Math.min(...runs) >= least && Math.max(...runs) < Math.min(most, 1.6 * Math.min(...runs));
  const isTick = (long: number[], short: number[]): boolean =>
    within(long, Math.max(1.6 * bare, 0.18 * gauge.textHeight), gauge.textHeight) &&
    Math.max(...short) < 0.65 * Math.min(...long);
  const isDot = within([...one, ...other], Math.max(1.1 * bare, 0.1 * gauge.textHeight), 0.45 * gauge.textHeight);
  if (!isDot && !isTick(one, other) && !isTick(other, one)) return [];
  // Neither mark points anywhere, nor says which of the two lines is the dimension line.
  const length = Math.max(...one, ...other);
  return [1, -1].map((k) => ({ style: isDot ? 'dot' : 'tick', tip, direction: times(u, k), length, confidence: 0.5 }));
}

/** Terminators that are made of strokes of their own: open arrowheads, ticks and dots. */
export function endMarks(bitmap: Bitmap, gauge: Gauge, tracks: Track[]): Terminator[] {
  const index = spatialIndex(tracks, (track) => boxOf(track.shape));
  const isShaft = ({ shape }: Track): boolean =>
    lengthOf(shape) > 0.7 * gauge.textHeight && (shape.type === 'line' || shape.radius > gauge.textHeight);
  return tracks.filter(isShaft).flatMap((shaft) =>
    index.within(grow(boxOf(shaft.shape), gauge.junction)).flatMap((other) => {
      if (other === shaft) return [];
      const short = lengthOf(other.shape) < 2 * LONGEST_BARB * gauge.textHeight;
      const barbs = short ? barbsIn(other.shape, shaft.shape, gauge) : [];
      const arrowheads = barbs.flatMap((barb) => openArrowhead(bitmap, gauge, shaft.shape, barb) ?? []);
      return arrowheads.length || !isShaft(other) ? arrowheads : markAtCrossing(bitmap, gauge, shaft, other);
    }),
  );
}

/** Of the candidates that are one and the same mark, the surest. */
export function distinct(terminators: Terminator[]): Terminator[] {
  const merit = (one: Terminator): number => one.confidence + (one.style === 'open' ? 0.15 : 0);
  const ranked = terminators.toSorted((p, q) => merit(q) - merit(p));
  const index = spatialIndex([...ranked.keys()], (i) => boxOf(line(ranked[i].tip, ranked[i].tip)));
  return ranked.filter((one, i) =>
    index.near(one.tip, 1.5 * one.length).every((j) => {
      const other = ranked[j];
      if (j >= i || dot(other.direction, one.direction) < 0.85) return true;
      const [apart, longer] = [sub(other.tip, one.tip), Math.max(one.length, other.length)];
      return (
        Math.abs(dot(apart, one.direction)) > 0.75 * longer || Math.abs(cross(apart, one.direction)) > 0.25 * longer
      );
    }),
  );
}
