import { alongOf, pointAlong, stretch } from '../../geometry/carrier.js';
import { distance, midpoint, TURN } from '../../geometry/point.js';
import { lengthOf, pointAt } from '../../geometry/shape.js';
import type { SpatialIndex } from '../../geometry/spatial-index.js';
import { median, sum } from '../../geometry/statistics.js';
import { indexOf, type Mark, type Measures, markLength, touching } from './marks.js';
import { penOf, type Row, RowFinder, WIDEST_GAP } from './rows.js';

/** Text heights: the longest dash of a hidden line. */
const LONGEST_DASH = 2.4;
/** Text heights. No broken line has two dashes this long in a row, so a gap between them is wear. */
const LONG_STROKE = 4;
/** Pens. A break that is no wider, in a line that shows no pattern, is faded ink. */
const FADED_GAP = 3.6;
/** Radians. Fewer dashes than span this do not tell an arc from a line. */
const LEAST_SWEEP = 0.6;

interface Dash {
  from: number;
  to: number;
  members: Mark[];
}

const lengthOfDash = (dash: Dash): number => dash.to - dash.from;

function joinAcross(dashes: Dash[], widestGap: number, isWear?: (last: Dash, next: Dash) => boolean): Dash[] {
  const joined: Dash[] = [];
  for (const dash of dashes) {
    const last = joined.at(-1);
    if (!last || (dash.from - last.to > widestGap && !isWear?.(last, dash)))
      joined.push({ ...dash, members: [...dash.members] });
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
  // At a corner, a gap is where an extension line starts.
  const isWear = (last: Dash, next: Dash): boolean =>
    Math.min(lengthOfDash(last), lengthOfDash(next)) > LONG_STROKE * measures.text &&
    touching(index, pointAlong(row.carrier, (last.to + next.from) / 2), WIDEST_GAP * measures.text).every(
      (other) => row.members.includes(other) || markLength(other) < measures.text,
    );
  const solid = (rest: Dash[]): Mark[] =>
    joinAcross(rest, FADED_GAP * measures.pen + Math.max(0, penOf(row.members) - measures.pen), isWear).map((dash) =>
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
  const finder = new RowFinder(index, measures);
  const { used } = finder;
  const marks = strokes.filter((mark) => mark.shape.type === 'circle');
  const gather = (round: boolean, accept: (row: Row) => boolean): void => {
    for (const seed of open) {
      if (used.has(seed) || (round && seed.shape.type === 'line' && markLength(seed) > 3 * measures.text)) continue;
      const row = finder.rowOf(seed, round);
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
