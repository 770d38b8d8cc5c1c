import { alongOf, type Carrier, pointAlong, stretch, tangentAt } from '../../geometry/carrier.js';
import { arcThrough, fitCircle, fitLine, offsetFrom } from '../../geometry/fit.js';
import { cross, distance, midpoint, type Point, TURN } from '../../geometry/point.js';
import { distanceTo, ends, lengthOf, pointAt } from '../../geometry/shape.js';
import type { SpatialIndex } from '../../geometry/spatial-index.js';
import { median, minBy, sum, weightedQuantile } from '../../geometry/statistics.js';
import { indexOf, type Mark, type Measures, markLength } from './marks.js';

/** Text heights. The widest gap of a broken line, and the longest dash of a hidden one. */
const WIDEST_GAP = 0.75;
const LONGEST_DASH = 2.4;
/** Pens. A break that is no wider, in a line that shows no pattern, is faded ink. */
const FADED_GAP = 3.6;
/** Dashes whose widths differ by more are from different pens. */
const SAME_PEN = 1.35;
/** Radians. Fewer dashes than span this do not tell an arc from a line. */
const LEAST_SWEEP = 0.6;

/** Strokes in a row along one line or circle. */
interface Row {
  carrier: Carrier;
  members: Mark[];
}

function pointsOf(mark: Mark, { text }: Measures): Point[] {
  const steps = Math.min(24, Math.max(2, Math.ceil((2 * markLength(mark)) / text)));
  return Array.from({ length: steps + 1 }, (_, i) => pointAt(mark.shape, i / steps));
}

const penOf = (members: Mark[]): number =>
  weightedQuantile(
    members.map((mark) => [mark.width, markLength(mark)]),
    0.5,
  );

function samePen(row: Row, mark: Mark, measures: Measures): boolean {
  const pen = penOf(row.members);
  // Arrowheads and crossings falsify the width of a short stroke.
  const most = Math.min(markLength(mark), lengthOf(row.carrier)) < 0.5 * measures.text ? 2.2 : SAME_PEN;
  return Math.max(pen / mark.width, mark.width / pen) < most;
}

function fitRow(points: Point[], round: boolean, measures: Measures): Carrier | undefined {
  const circle = round ? fitCircle(points) : undefined;
  const carrier = round ? circle && arcThrough(circle, points) : fitLine(points);
  if (!carrier) return undefined;
  const length = lengthOf(carrier);
  const warp = carrier.type === 'line' ? 0.002 * length : 0.012 * Math.min(carrier.radius, length / 3);
  return points.every((p) => Math.abs(offsetFrom(carrier, p)) <= 0.5 * measures.slack + warp) ? carrier : undefined;
}

/** Whether a line of the same pen turns off at this end of a mark. */
function isCorner(mark: Mark, end: Point, index: SpatialIndex<Mark>, { text }: Measures): boolean {
  const turnsOff = (other: Mark): boolean =>
    other.width > 0.75 * mark.width &&
    markLength(other) > 0.3 * text &&
    Math.abs(cross(tangentAt(other.shape, end), tangentAt(mark.shape, end))) > 0.5 &&
    ends(other.shape).some((p) => distance(p, end) < mark.width);
  return index.near(end, mark.width).some(turnsOff);
}

/** The gap between two corners is a slot in the part, not a break in a line. */
export function isSlot(p: Mark, q: Mark, index: SpatialIndex<Mark>, measures: Measures): boolean {
  const pairs = ends(p.shape).flatMap((a) => ends(q.shape).map((b) => [a, b]));
  const [a, b] = minBy(pairs, ([a, b]) => distance(a, b)) ?? [];
  if (!a || Math.min(distanceTo(p.shape, b), distanceTo(q.shape, a)) < 1.3 * p.width) return false;
  return isCorner(p, a, index, measures) && isCorner(q, b, index, measures);
}

/** Adds strokes at both ends of a seed for as long as one line, or one circle, passes through them all. */
function growRow(seed: Mark, round: boolean, index: SpatialIndex<Mark>, used: Set<Mark>, measures: Measures): Row {
  const row: Row = { carrier: seed.shape, members: [seed] };
  let points = pointsOf(seed, measures);
  // Round a bolt circle, whole dashes get lost in the holes.
  const reach = (): number => (round && row.members.length > 2 ? 2 : 1) * WIDEST_GAP * measures.text + measures.pen;
  const extend = (): boolean => {
    const end = points[points.length - 1];
    const gapTo = (mark: Mark): number => Math.min(...ends(mark.shape).map((p) => distance(p, end)));
    const nearby = index.near(end, reach()).filter((mark) => !used.has(mark) && !row.members.includes(mark));
    for (const mark of nearby.filter((other) => gapTo(other) <= reach()).sort((p, q) => gapTo(p) - gapTo(q))) {
      const own = pointsOf(mark, measures);
      if (distance(own[0], end) > distance(own[own.length - 1], end)) own.reverse();
      const carrier = samePen(row, mark, measures) ? fitRow([...points, ...own], round, measures) : undefined;
      const before = carrier && Math.abs(alongOf(carrier, end) - alongOf(carrier, points[0]));
      if (!carrier || lengthOf(carrier) < (before ?? 0) + 0.5 * markLength(mark)) continue;
      if (
        row.members.some(
          (member) => distanceTo(member.shape, end) < measures.pen && isSlot(member, mark, index, measures),
        )
      )
        continue;
      row.carrier = carrier;
      row.members.push(mark);
      points = [...points, ...own];
      return carrier.type !== 'circle';
    }
    return false;
  };
  for (let side = 0; side < 2 && row.carrier.type !== 'circle'; side++) {
    while (extend());
    points.reverse();
  }
  return row;
}

interface Dash {
  from: number;
  to: number;
  members: Mark[];
}

const lengthOfDash = (dash: Dash): number => dash.to - dash.from;

function joinAcross(dashes: Dash[], widestGap: number): Dash[] {
  const joined: Dash[] = [];
  for (const dash of dashes) {
    const last = joined.at(-1);
    if (!last || dash.from - last.to > widestGap) joined.push({ ...dash, members: [...dash.members] });
    else Object.assign(last, { to: Math.max(last.to, dash.to), members: [...last.members, ...dash.members] });
  }
  return joined;
}

function dashesOf({ carrier, members }: Row, measures: Measures): Dash[] {
  const dashes = members.map((mark) => {
    const [middle, half] = [alongOf(carrier, pointAt(mark.shape, 0.5)), markLength(mark) / 2];
    return { from: middle - half, to: middle + half, members: [mark] };
  });
  return joinAcross(
    dashes.sort((p, q) => p.from - q.from),
    0.5 * measures.pen,
  );
}

/** A chain line has short dashes or dots between long ones. */
function isChain(dashes: Dash[], { text }: Measures): boolean {
  const lengths = dashes.map(lengthOfDash);
  const isShort = (length: number, i: number): boolean => {
    const [before, after] = [lengths[i - 1], lengths[i + 1]];
    return length < 1.6 * text && Math.min(before, after) > 1.7 * length && Math.max(before, after) > 0.9 * text;
  };
  const shorts = lengths.filter(isShort).length;
  return shorts > 0 && shorts >= (lengths.length - 2) / 5;
}

/** The longest stretch of dashes that are all alike. Its first and last may be cut short. */
function evenStretch(dashes: Dash[], { text }: Measures): Dash[] {
  const inner = dashes.length > 2 ? dashes.slice(1, -1) : dashes;
  const usual = dashes.length > 2 ? median(inner.map(lengthOfDash)) : Math.max(...inner.map(lengthOfDash));
  if (usual > LONGEST_DASH * text || usual < 0.12 * text) return [];
  // A crossing line can fill a gap, and join two dashes into one.
  const fits = (dash: Dash, i: number): boolean =>
    lengthOfDash(dash) < (i && i < dashes.length - 1 ? 2.8 : 2.6) * usual + 0.1 * text;
  let [best, run]: Dash[][] = [[], []];
  dashes.forEach((dash, i) => {
    run = fits(dash, i) ? [...run, dash] : [];
    if (run.length > best.length) best = run;
  });
  const alike = best.filter((dash) => Math.abs(lengthOfDash(dash) - usual) < 0.35 * usual).length;
  return best.length >= 2 &&
    alike >= Math.max(1, (best.length - 2) / 2) &&
    (best.length > 2 || dashes.length === 2 || usual > 0.45 * text)
    ? best
    : [];
}

function markOver(row: Row, dashes: Dash[], pattern: Mark['pattern'], measures: Measures): Mark {
  const members = dashes.flatMap((dash) => dash.members);
  if (members.length === 1) return members[0];
  const { carrier } = row;
  const [from, to] = [dashes[0].from, dashes[dashes.length - 1].to];
  const widest = pattern === 'solid' ? FADED_GAP * measures.pen : 2.5 * WIDEST_GAP * measures.text;
  const closed = carrier.type !== 'line' && TURN * carrier.radius - (to - from) < Math.min(widest, carrier.radius);
  const gaps = dashes
    .slice(1)
    .map((dash, i) => midpoint(pointAlong(carrier, dashes[i].to), pointAlong(carrier, dash.from)));
  return { shape: stretch(carrier, from, closed ? Infinity : to), width: penOf(members), pattern, gaps };
}

/** One arm of a small cross, as marks the centre of a hole. */
function isCrossed(mark: Mark, index: SpatialIndex<Mark>): boolean {
  const [middle, length] = [pointAt(mark.shape, 0.5), markLength(mark)];
  return index
    .near(middle, 0.2 * length)
    .some(
      (other) =>
        other !== mark &&
        distance(pointAt(other.shape, 0.5), middle) < 0.25 * length &&
        Math.abs(markLength(other) - length) < 0.5 * length,
    );
}

function marksOf(row: Row, index: SpatialIndex<Mark>, measures: Measures): Mark[] {
  const crossed = row.members.filter(
    (mark) => markLength(mark) < LONGEST_DASH * measures.text && isCrossed(mark, index),
  );
  if (crossed.length > 1 && crossed.length >= row.members.length / 2) return row.members;
  const dashes = dashesOf(row, measures);
  if (isChain(dashes, measures)) return [markOver(row, dashes, 'chain', measures)];
  const even = evenStretch(dashes, measures);
  const solid = (rest: Dash[]): Mark[] =>
    joinAcross(rest, FADED_GAP * measures.pen + Math.max(0, penOf(row.members) - measures.pen)).map((dash) =>
      markOver(row, [dash], 'solid', measures),
    );
  if (!even.length) return solid(dashes);
  const first = dashes.indexOf(even[0]);
  const dashed = markOver(row, even, 'dashed', measures);
  return [...solid(dashes.slice(0, first)), dashed, ...solid(dashes.slice(first + even.length))];
}

/** Joins strokes into dashed lines and chain lines, and mends solid lines that have faded in places. */
export function joinDashes(strokes: Mark[], measures: Measures): Mark[] {
  const open = strokes.filter((mark) => mark.shape.type !== 'circle').sort((p, q) => markLength(q) - markLength(p));
  const index = indexOf(open);
  const used = new Set<Mark>();
  const marks = strokes.filter((mark) => mark.shape.type === 'circle');
  const gather = (round: boolean, accept: (row: Row) => boolean): void => {
    for (const seed of open) {
      if (used.has(seed) || (round && seed.shape.type === 'line' && markLength(seed) > 3 * measures.text)) continue;
      const row = growRow(seed, round, index, used, measures);
      if (!accept(row)) continue;
      for (const member of row.members) used.add(member);
      marks.push(...marksOf(row, index, measures));
    }
  };
  const isCurved = ({ carrier, members }: Row): boolean =>
    carrier.type !== 'line' &&
    lengthOf(carrier) > LEAST_SWEEP * carrier.radius &&
    (members.length > 3 || (members.length > 1 && members.every((mark) => mark.shape.type === 'arc'))) &&
    sum(members.map(markLength)) > 0.35 * lengthOf(carrier);
  gather(true, (row) => isCurved(row) && row.members.length > 7 && row.carrier.type === 'circle');
  gather(false, (row) => row.members.length > 3 && lengthOf(row.carrier) > 4 * measures.text);
  gather(true, isCurved);
  gather(false, () => true);
  return marks;
}
