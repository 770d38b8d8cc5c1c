import { dot } from '../../../geometry/point.js';
import { minBy } from '../../../geometry/statistics.js';
import type { End } from './links.js';
import type { Evidence } from './network.js';
import { ROLES, type Role } from './role.js';

/** So many corners may lie under extension lines between two loose ends. */
const MOST_TURNS = 2;
/** The cosine of the angle below which a line goes straight on. */
const STRAIGHT = 0.98;
/** What closing the outline adds to the logit of an edge, beyond the likeliest other role. */
const CERTAINTY = 4;

interface Route {
  end: End;
  taken: number[];
  turns: number;
  length: number;
}

/**
 * With one pen, an edge that extension lines carry on at both ends looks like one of them. Where a loose end goes
 * straight on as extension lines that lead to another, the outline runs along those. Changes `roles` and the evidence.
 */
export function closeUnderExtensions(evidence: Evidence[], roles: Role[], isLoose: (end: End) => boolean): void {
  const twinOf = ({ number }: End): End => evidence[number >> 1].ends[1 - (number % 2)];
  const isOpen = (end: End): boolean => roles[end.number >> 1] === 'edge' && isLoose(end);
  const goalAt = ({ meets, onward, left, right }: End, start: End): End | undefined =>
    meets ? [onward, left, right].find((end) => end && end !== start && isOpen(end)) : undefined;
  const routeFrom = (start: End): Route | undefined => {
    const open: Route[] = [{ end: start, taken: [], turns: 0, length: 0 }];
    const seen = new Set<End>();
    for (let route = open.at(0); route; route = minBy(open, ({ end, length }) => (seen.has(end) ? Infinity : length))) {
      const { end, taken, turns, length } = route;
      seen.add(end);
      if (taken.length && goalAt(end, start)) return route;
      for (const next of end.meets ? [end.onward, ...(taken.length ? [end.left, end.right] : [])] : []) {
        if (!next || roles[next.number >> 1] !== 'extension') continue;
        const bends = turns + Number(-dot(end.way, next.way) < STRAIGHT);
        const further = length + next.piece.to - next.piece.from;
        if (bends <= MOST_TURNS)
          open.push({ end: twinOf(next), taken: [...taken, next.number >> 1], turns: bends, length: further });
      }
    }
    return undefined;
  };
  for (const start of evidence.flatMap(({ ends }) => ends)) {
    const route =
      start.onward && roles[start.onward.number >> 1] === 'extension' && isOpen(start) ? routeFrom(start) : undefined;
    for (const i of route ? [...route.taken, start.number >> 1, (goalAt(route.end, start) ?? start).number >> 1] : []) {
      roles[i] = 'edge';
      evidence[i].roles[ROLES.indexOf('edge')] = Math.max(...evidence[i].roles) + CERTAINTY;
    }
  }
}
