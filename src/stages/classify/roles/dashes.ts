import { alongsOf, stretch } from '../../../geometry/carrier.js';
import { TURN } from '../../../geometry/point.js';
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

/** Joins the dashes of one role into lines, arcs and circles: whole circles first, then long lines, then the rest. */
export function joinDashes(dashes: Mark[], pattern: Mark['pattern'], measures: Measures): Mark[] {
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
  gather(true, (row) => isCurved(row) && row.members.length > 7 && row.carrier.type === 'circle');
  gather(false, (row) => row.members.length > 3 && lengthOf(row.carrier) > 4 * measures.text);
  gather(true, isCurved);
  gather(false, () => true);
  return marks;
}
