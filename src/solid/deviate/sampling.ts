import { z } from 'zod';
import { distance, lerp, type Point, TURN } from '../../geometry/point.js';
import { radiusAt } from '../kernel/surface.js';
import { spanOf } from '../vector.js';
import { BORDER_TOLERANCE, borderRange, type Face, isPatch, type PatchFace, type SimpleFace, uScale } from './part.js';
import { columnRuler, middleOf, middles, type Ruler, rowRuler, type Stretch } from './ruler.js';

export const samplingSchema = z
  .strictObject({
    spacing: z.number().positive(),
    rings: z.int().positive(),
    segments: z.int().positive(),
  })
  .partial();

/** `rings` and `segments` overrule the spacing in their direction. On a plane they count rows and columns. */
export type Sampling = z.infer<typeof samplingSchema> & { spacing: number };

/** Millimetres that a grid point keeps from the border's chords, so that it is surely on the face. */
const CLEARANCE = 2 * BORDER_TOLERANCE;
/** A round face gets this many points in a full turn, however small it is, unless `segments` says otherwise. */
const FEWEST_SEGMENTS = 8;

type Chord = [Point, Point];
type Visit = (u: number, v: number) => void;

const uAt = (a: Point, b: Point, v: number): number =>
  a.x + (b.x - a.x) * Math.max(0, Math.min(1, (v - a.y) / (b.y - a.y)));

/** Whether u lies on the face, along the row v. */
function rowTest(chords: Chord[], v: number, uClearance: number): (u: number) => boolean {
  const crossings: number[] = [];
  const nearBorder: Stretch[] = [];
  for (const [a, b] of chords) {
    if (Math.min(a.y, b.y) > v + CLEARANCE || Math.max(a.y, b.y) < v - CLEARANCE) continue;
    if (a.y > v !== b.y > v) crossings.push(uAt(a, b, v));
    const ends = a.y === b.y ? [a.x, b.x] : [uAt(a, b, v - CLEARANCE), uAt(a, b, v + CLEARANCE)];
    nearBorder.push([Math.min(...ends) - uClearance, Math.max(...ends) + uClearance]);
  }
  return (u) =>
    crossings.reduce((inside, crossing) => inside !== crossing < u, false) &&
    !nearBorder.some(([from, to]) => u > from && u < to);
}

/** Edges of foreign files meet only within their tolerance. Bridging the gaps keeps the count of crossings even. */
function chordsOf(border: Point[][]): Chord[] {
  const chords = border.flatMap((edge) => edge.slice(1).map((p, i): Chord => [edge[i], p]));
  const loose = border.flatMap((edge) => [edge[0], edge[edge.length - 1]]);
  for (let end = loose.pop(); end; end = loose.pop()) {
    const gaps = loose.map((other) => distance(other, end));
    chords.push([end, loose.splice(gaps.indexOf(Math.min(...gaps)), 1)[0]]);
  }
  return chords;
}

/** From one rim to the other, each just inside the face. A single ring lies in the middle. */
function ringLevels([low, high]: Stretch, count: number): number[] {
  if (count === 1) return middles([low, high], 1);
  const inset = 2.5 * CLEARANCE;
  return Array.from({ length: count }, (_, i) => low + inset + (i / (count - 1)) * (high - low - 2 * inset));
}

const stepsIn = (length: number, spacing: number): number => Math.max(1, Math.round(length / spacing));

/** The border's own points are exact, so a curved edge is sampled at those and a straight one anywhere. */
function edgePoints(edge: Point[], spacing: number, isNew: (p: Point) => boolean): Point[] {
  const lengths = [0];
  for (let i = 1; i < edge.length; i++) lengths.push(lengths[i - 1] + distance(edge[i - 1], edge[i]));
  const total = lengths[edge.length - 1];
  const steps = Math.max(edge.length > 2 ? 2 : 1, stepsIn(total, spacing));
  let next = 1;
  const points = Array.from({ length: steps + 1 }, (_, i) => {
    const wanted = (total * i) / steps;
    while (next < edge.length - 1 && lengths[next] < wanted) next++;
    const t = (wanted - lengths[next - 1]) / (lengths[next] - lengths[next - 1] || 1);
    return lerp(edge[next - 1], edge[next], edge.length > 2 ? Math.round(t) : t);
  });
  return points.filter(isNew);
}

function borderPoints(face: SimpleFace, spacing: number): Point[] {
  const seen = new Set<string>();
  const isNew = ({ x, y }: Point): boolean => {
    const key = `${Math.round(x / BORDER_TOLERANCE)} ${Math.round(y / BORDER_TOLERANCE)}`;
    return !seen.has(key) && Boolean(seen.add(key));
  };
  return face.border.flatMap((edge) => edgePoints(edge, spacing, isNew));
}

/** Rows and the points in them are evenly spaced on the surface. None lies on a rim, which may be a pole or a seam. */
function samplePatch(face: PatchFace, { spacing, rings, segments }: Sampling, visit: Visit): void {
  const { patch, pace } = face;
  const [us, vs] = [borderRange(face, 'x'), borderRange(face, 'y')];
  const stops = (ruler: Ruler, range: Stretch, count?: number): number[] => {
    const fewest = face.surface.type === 'freeform' ? 1 : Math.round((FEWEST_SEGMENTS * spanOf(range)) / TURN);
    return middles([0, 1], count ?? Math.max(fewest, stepsIn(ruler.length, spacing))).map(ruler.parameterAt);
  };
  // In millimetres, as the clearance is.
  const chords = chordsOf(face.border.map((edge) => edge.map(({ x, y }) => ({ x: x * pace.x, y: y * pace.y }))));
  for (const v of stops(columnRuler(patch, middleOf(us), vs), vs, rings)) {
    const onFace = rowTest(chords, v * pace.y, CLEARANCE);
    for (const u of stops(rowRuler(patch, us, v), us, segments)) if (onFace(u * pace.x)) visit(u, v);
  }
}

/** Millimetres in the directions of u and of v. */
function sidesOf(face: Face): [number, number] {
  const [us, vs] = [borderRange(face, 'x'), borderRange(face, 'y')];
  if (!isPatch(face)) return [spanOf(us) * uScale(face), spanOf(vs)];
  return [rowRuler(face.patch, us, middleOf(vs)).length, columnRuler(face.patch, middleOf(us), vs).length];
}

/** An upper bound, near enough, on the number of points; known before any is made. */
export function gridSize(face: Face, { spacing, rings, segments }: Sampling): number {
  const [columns, rows] = sidesOf(face).map((side) => stepsIn(side, spacing));
  return (segments ?? columns) * (rings ?? rows);
}

/** A plane face gets points on its edges too. */
function sampleSimple(face: SimpleFace, sampling: Sampling, visit: Visit): void {
  const { surface } = face;
  const { spacing, rings, segments } = sampling;
  const [us, vs] = [borderRange(face, 'x'), borderRange(face, 'y')];
  const steps = stepsIn(spanOf(vs), spacing);
  const rows = surface.type === 'plane' ? middles(vs, rings ?? steps) : ringLevels(vs, rings ?? steps + 1);
  const columnsAt = (v: number): number => {
    if (surface.type === 'plane') return stepsIn(spanOf(us), spacing);
    const fewest = Math.round((FEWEST_SEGMENTS * spanOf(us)) / TURN);
    return Math.max(fewest, stepsIn(spanOf(us) * Math.abs(radiusAt(surface, v)), spacing));
  };
  const chords = chordsOf(face.border);
  const uClearance = CLEARANCE / uScale(face);
  for (const v of rows) {
    const onFace = rowTest(chords, v, uClearance);
    for (const u of middles(us, segments ?? columnsAt(v))) if (onFace(u)) visit(u, v);
  }
  if (surface.type !== 'plane') return;
  const pitch = Math.min(rings ? spanOf(vs) / rings : Infinity, segments ? spanOf(us) / segments : Infinity);
  for (const { x, y } of borderPoints(face, Number.isFinite(pitch) ? pitch : spacing)) visit(x, y);
}

/** Calls `visit` with the (u, v) of each point, ring by ring. */
export const sampleFace = (face: Face, sampling: Sampling, visit: Visit): void =>
  isPatch(face) ? samplePatch(face, sampling, visit) : sampleSimple(face, sampling, visit);
