import { alongsOf, stretch } from '../../../geometry/carrier.js';
import { distance, type Point, TURN } from '../../../geometry/point.js';
import { lengthOf, pointAt } from '../../../geometry/shape.js';
import { maxBy, sum } from '../../../geometry/statistics.js';
import { indexOf, type Mark, type Measures, markLength } from '../marks.js';
import { type Row, RowFinder, WIDEST_GAP } from './rows.js';

/** Radians. Fewer dashes than span this do not tell an arc from a line. */
const LEAST_SWEEP = 0.6;

function markOver({ carrier, members }: Row, pattern: Mark['pattern'], { text }: Measures): Mark {
  const longest = maxBy(members, markLength) ?? members[0];
  if (members.length === 1) return { ...longest, pattern };
  const middles = members.map(({ shape }) => pointAt(shape, 0.5));
  const places = alongsOf(carrier, middles).flatMap((at, i) => [
    at - markLength(members[i]) / 2,
    at + markLength(members[i]) / 2,
  ]);
  const [from, to] = [Math.min(...places), Math.max(...places)];
  const closed =
    carrier.type !== 'line' && TURN * carrier.radius - (to - from) < Math.min(2.5 * WIDEST_GAP * text, carrier.radius);
  return { ...longest, shape: stretch(carrier, from, closed ? Infinity : to), pattern };
}

const isCurved = ({ carrier, members }: Row): boolean =>
  carrier.type !== 'line' &&
  lengthOf(carrier) > LEAST_SWEEP * carrier.radius &&
  (members.length > 3 || (members.length > 1 && members.some((mark) => mark.shape.type === 'arc'))) &&
  sum(members.map(markLength)) > 0.35 * lengthOf(carrier);

/** So many dashes make a ring. They may lie this share of its radius off it, and this sine askew. */
const RING = { dashes: 8, roughness: 0.035, askew: 0.25 };

/** Dashes drawn freehand fit no circle one after another, but still go round the centre of a hole. */
function ringAbout(centre: Point, dashes: Mark[]): { ring: Mark; members: Mark[] } | undefined {
  const radiusOf = ({ shape }: Mark): number => distance(pointAt(shape, 0.5), centre);
  const across = dashes.filter((dash) => {
    const [first, last] = [0, 1].map((t) => distance(pointAt(dash.shape, t), centre));
    return Math.abs(first - last) < RING.askew * markLength(dash) && markLength(dash) < 0.6 * radiusOf(dash);
  });
  const like = (one: Mark): Mark[] =>
    across.filter((other) => Math.abs(radiusOf(other) / radiusOf(one) - 1) < 2 * RING.roughness);
  const members = maxBy(across.map(like), (own) => own.length) ?? [];
  const radius = sum(members.map(radiusOf)) / members.length;
  const isWhole = members.length >= RING.dashes && sum(members.map(markLength)) > 0.5 * TURN * radius;
  return isWhole ? { ring: { ...members[0], shape: { type: 'circle', centre, radius } }, members } : undefined;
}

/** Centre marks that stand in a row are no dashes of one line: each is crossed in its middle by its like. */
function armsOfCrosses(dashes: Mark[], finder: RowFinder, { slack }: Measures): Mark[] {
  const index = indexOf(dashes);
  const isArm = (dash: Mark): boolean =>
    index
      .near(pointAt(dash.shape, 0.5), slack)
      .some(
        (other) =>
          other !== dash &&
          distance(pointAt(other.shape, 0.5), pointAt(dash.shape, 0.5)) < slack &&
          Math.abs(markLength(other) - markLength(dash)) < 2 * slack,
      );
  return dashes.filter((dash) => isArm(dash) && finder.rowOf(dash, false).members.every(isArm));
}

/** Joins the dashes of one role into lines, arcs and circles: whole circles first, then long lines, then the rest. */
export function joinDashes(dashes: Mark[], pattern: Mark['pattern'], measures: Measures, centres: Point[]): Mark[] {
  const open = dashes.filter((mark) => mark.shape.type !== 'circle').sort((p, q) => markLength(q) - markLength(p));
  const finder = new RowFinder(indexOf(open), measures);
  const { used } = finder;
  const marks = dashes.filter((mark) => mark.shape.type === 'circle').map((mark) => ({ ...mark, pattern }));
  const gather = (round: boolean, accept: (row: Row) => boolean): void => {
    for (const seed of open) {
      if (used.has(seed) || (round && seed.shape.type === 'line' && markLength(seed) > 3 * measures.text)) continue;
      const row = finder.rowOf(seed, round);
      if (!accept(row)) continue;
      for (const member of row.members) used.add(member);
      marks.push(markOver(row, pattern, measures));
    }
  };
  for (const arm of pattern === 'chain' ? armsOfCrosses(open, finder, measures) : []) {
    used.add(arm);
    marks.push({ ...arm, pattern, isArm: true });
  }
  gather(true, (row) => isCurved(row) && row.members.length > 7 && row.carrier.type === 'circle');
  gather(false, (row) => row.members.length > 3 && lengthOf(row.carrier) > 4 * measures.text);
  for (const centre of centres) {
    const { ring, members = [] } =
      ringAbout(
        centre,
        open.filter((dash) => !used.has(dash)),
      ) ?? {};
    for (const member of members) used.add(member);
    if (ring) marks.push({ ...ring, pattern });
  }
  gather(true, isCurved);
  gather(false, () => true);
  return marks;
}
