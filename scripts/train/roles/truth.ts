import { type Canvas, outlineOf } from '../../../generator/sheet/canvas.js';
import { boxAround, contains, grow } from '../../../src/geometry/box.js';
import { pointAlong, tangentAlong } from '../../../src/geometry/carrier.js';
import { cross, distance, dot, type Point, step, sub, unit } from '../../../src/geometry/point.js';
import { boxOf, direction, distanceTo, flatten, lengthOf, line, pointAt } from '../../../src/geometry/shape.js';
import { spatialIndex } from '../../../src/geometry/spatial-index.js';
import { groupBy, maxBy, minBy } from '../../../src/geometry/statistics.js';
import type { End } from '../../../src/stages/classify/roles/links.js';
import type { Piece } from '../../../src/stages/classify/roles/pieces.js';
import { ROLES, type Role, ZONES, type Zone } from '../../../src/stages/classify/roles/role.js';

/** Leads from the paper to the upright sheet that was traced. */
export interface Registration {
  place(p: Point): Point;
  pixelsPerMm: number;
}

interface Meaning {
  role: Role;
  zone?: Zone;
  isValue?: boolean;
}

/** For what has no label. */
const NONE = 255;
/** Millimetres between the points that a true line is followed by, over warped paper. */
const CHORD = 8;
/** Pixels. Of two true lines under one stroke the one of higher rank counts, unless the other is this much nearer. */
const CLEARLY_NEARER = 1.6;

function meaningsOf(canvas: Canvas, { place, pixelsPerMm }: Registration): (p: Point, way?: Point) => Meaning {
  const chords = canvas.lines.flatMap(({ shape, role, zone, pen }) => {
    const count = Math.ceil(lengthOf(shape) / CHORD);
    const points =
      shape.type === 'line' ? Array.from({ length: count + 1 }, (_, i) => pointAt(shape, i / count)) : flatten(shape);
    const reach = Math.max(2, (pen.width * pixelsPerMm) / 2 + 1.2);
    return count ? points.slice(1).map((p, i) => ({ shape: line(place(points[i]), place(p)), role, zone, reach })) : [];
  });
  const lines = spatialIndex(chords, ({ shape, reach }) => grow(boxOf(shape), reach));
  const regions = [
    ...canvas.areas
      .filter(({ role }) => role !== 'noise')
      .map(({ points, role, zone }) => ({ role, zone, points: points.map(place) })),
    ...canvas.texts.map((text) => ({
      role: 'lettering' as const,
      zone: text.zone,
      isValue: Boolean(text.dimension),
      points: outlineOf(text, 0.35 * text.block.letterHeight).map(place),
    })),
  ];
  const areas = spatialIndex(regions, ({ points }) => grow(boxAround(points), 2));
  const holds = (points: Point[], p: Point): boolean =>
    points.length === 4
      ? points.every((q, i) => cross(sub(points[(i + 1) % 4], q), sub(p, q)) > 0)
      : contains(grow(boxAround(points), 2), p);
  return (p, way) => {
    const under = lines
      .near(p, 0)
      .map((chord) => ({ ...chord, off: distanceTo(chord.shape, p) }))
      .filter(({ off, reach }) => off < reach);
    const along = under.filter(({ shape }) => !way || Math.abs(cross(way, direction(shape))) < 0.42);
    const nearest = Math.min(...along.map(({ off }) => off));
    return (
      minBy(along, ({ role, off }) => (off > nearest + CLEARLY_NEARER ? Infinity : ROLES.indexOf(role))) ??
      areas.near(p, 0).findLast(({ points }) => holds(points, p)) ?? { role: 'noise', zone: under[0]?.zone }
    );
  };
}

/** The end at which each true terminator has its tip, where the tracer left one. */
export function endsOfHeads(canvas: Canvas, { place }: Registration, ends: End[], text: number): (End | undefined)[] {
  const index = spatialIndex(ends, ({ at }) => boxAround([at]));
  return canvas.heads.map((head) => {
    const tip = place(head.tip);
    const way = unit(sub(place(step(head.tip, head.direction, 1)), tip));
    const offered = index
      .near(tip, 0.45 * text)
      .filter((end) => dot(end.way, way) > 0.95 && Math.abs(cross(way, sub(end.at, tip))) < 0.12 * text);
    return minBy(
      offered,
      (end) => distance(end.at, tip) + 2 * Math.abs(cross(way, sub(end.at, tip))) + 20 * (1 - dot(end.way, way)),
    );
  });
}

/** Four bytes for each end: its role, its zone, whether it is the lettering of a value, and whether it is a tip. */
export function labelsOf(
  canvas: Canvas,
  registration: Registration,
  pieces: Piece[],
  ends: End[],
  text: number,
): Uint8Array {
  const meaningAt = meaningsOf(canvas, registration);
  const labels = new Uint8Array(4 * ends.length);
  pieces.forEach(({ shape, stroke, from, to }, i) => {
    const places = [0.15, 0.35, 0.5, 0.65, 0.85].map((t) => t * (to - from));
    const directed = lengthOf(stroke.shape) > 2 * stroke.width;
    const seen = places.map((along) =>
      meaningAt(pointAlong(shape, along), directed ? tangentAlong(shape, along) : undefined),
    );
    const [{ role, zone, isValue }] =
      maxBy(
        groupBy(seen, (one) => one.role).values(),
        (alike) => alike.length - (alike[0].role === 'noise' ? 1.5 : 0),
      ) ?? seen;
    const label = [
      ROLES.indexOf(role),
      zone ? ZONES.indexOf(zone) : NONE,
      role === 'lettering' ? Number(isValue) : NONE,
      0,
    ];
    labels.set([...label, ...label], 8 * i);
  });
  for (const end of endsOfHeads(canvas, registration, ends, text)) if (end) labels[4 * end.number + 3] = 1;
  return labels;
}
