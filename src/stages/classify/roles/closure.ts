import { boxAbout } from '../../../geometry/box.js';
import { distance } from '../../../geometry/point.js';
import { distanceTo } from '../../../geometry/shape.js';
import { spatialIndex } from '../../../geometry/spatial-index.js';
import { maxBy, minBy } from '../../../geometry/statistics.js';
import { indexOf, type Measures } from '../marks.js';
import type { End } from './links.js';
import { type Evidence, softmax } from './network.js';
import { ROLES, type Role } from './role.js';
import { closeUnderExtensions } from './under-extensions.js';

/** Against the odds of the pieces, in nats: what it costs that a visible edge ends in the open. */
const LOOSE_END = 3.5;
/** The most that it costs to take a letter for an edge whose pen it has, within this logarithm: a notch reads as a C. */
const [AS_LETTER, SAME_PEN] = [3, 0.15];
/** Where a visible edge may end. */
const STOPS: Role[] = ['edge', 'break', 'symbol', 'frame'];
const EDGE = ROLES.indexOf('edge');

/** The likeliest role of a piece, leaving one aside. */
export const likeliest = ({ roles }: Evidence, apartFrom?: Role): Role =>
  maxBy(ROLES, (role) => (role === apartFrom ? -Infinity : roles[ROLES.indexOf(role)])) ?? 'noise';

/** By how much a piece is likelier an edge than not. Neighbours on one stroke err together, so length counts for little. */
function edgeMargin(one: Evidence, { text }: Measures): number {
  const chance = Math.min(1 - 1e-6, Math.max(1e-6, softmax(one.roles)[EDGE]));
  return Math.log(chance / (1 - chance)) * Math.min(1.5, Math.sqrt((one.piece.to - one.piece.from) / text));
}

interface Route {
  cost: number;
  taken: Evidence[];
  end: End;
}

/**
 * Decides the roles of all pieces together. Each takes its likeliest, except that outlines close: an edge that ends
 * in the open is carried on along the cheapest pieces to another, or is given up, if that costs less than a loose end.
 */
export function decideRoles(evidence: Evidence[], measures: Measures): Role[] {
  const roles = evidence.map((one) => likeliest(one));
  const margins = evidence.map((one) => edgeMargin(one, measures));
  const ends = spatialIndex(
    evidence.flatMap((one) => one.ends),
    ({ at }) => boxAbout(at, 0),
  );
  const bodies = indexOf(evidence.map(({ piece }, i) => ({ shape: piece.shape, i })));
  const reachOf = ({ piece }: End): number => piece.stroke.width + 2 * measures.slack;
  const numberOf = (end: End): number => end.number >> 1;
  const twinOf = (end: End): End => evidence[numberOf(end)].ends[1 - (end.number % 2)];
  const holdersOf = (end: End, own: Evidence[]): number[] =>
    bodies
      .near(end.at, reachOf(end))
      .filter(
        ({ shape, i }) =>
          STOPS.includes(roles[i]) && !own.includes(evidence[i]) && distanceTo(shape, end.at) < reachOf(end),
      )
      // What meets only the far end of a short piece does not hold this one.
      .filter(({ shape }) => distanceTo(shape, end.at) <= distanceTo(shape, twinOf(end).at) + 1)
      .map(({ i }) => i);
  const isLoose = (end: End): boolean => !holdersOf(end, [evidence[numberOf(end)]]).length;

  const costOf = (next: End, start: End): number => {
    const isSamePen = Math.abs(Math.log(next.piece.stroke.width / start.piece.stroke.width)) < SAME_PEN;
    const isMisread = isSamePen && roles[numberOf(next)] === 'lettering';
    return Math.min(isMisread ? AS_LETTER : Infinity, Math.max(0.05, -margins[numberOf(next)]));
  };

  const carriedOn = (start: End): Route | undefined => {
    const open: Route[] = [{ cost: 0, taken: [], end: start }];
    const seen = new Set<End>();
    for (let route = open.at(0); route; route = minBy(open, ({ end, cost }) => (seen.has(end) ? Infinity : cost))) {
      const { cost, taken, end } = route;
      seen.add(end);
      if (taken.length && holdersOf(end, [evidence[numberOf(start)], ...taken]).length) return route;
      for (const next of ends.near(end.at, reachOf(end))) {
        const [i, more] = [numberOf(next), cost + costOf(next, start)];
        if (
          roles[i] !== 'edge' &&
          more < 2 * LOOSE_END &&
          distance(next.at, end.at) < reachOf(end) &&
          !taken.includes(evidence[i])
        )
          open.push({ cost: more, taken: [...taken, evidence[i]], end: twinOf(next) });
      }
    }
    return undefined;
  };
  const givenUp = (start: End): Route => {
    const route: Route = { cost: 0, taken: [], end: start };
    for (let next: End | undefined = start; next && route.cost < 2 * LOOSE_END; ) {
      route.taken.push(evidence[numberOf(next)]);
      route.cost += margins[numberOf(next)];
      route.end = twinOf(next);
      const holders = holdersOf(route.end, route.taken);
      const { at } = route.end;
      next =
        holders.length === 1 && roles[holders[0]] === 'edge'
          ? minBy(evidence[holders[0]].ends, (end) => distance(end.at, at))
          : undefined;
      if (next && distance(next.at, at) > reachOf(next)) break;
    }
    return route;
  };

  for (const end of evidence.flatMap((one) => one.ends)) {
    if (roles[numberOf(end)] !== 'edge' || !isLoose(end)) continue;
    const [forth, back] = [carriedOn(end), givenUp(end)];
    // A route that reaches another loose end mends both; so does giving up a stretch that is loose at both ends.
    const mendsTwo = (route: Route): boolean =>
      holdersOf(route.end, [evidence[numberOf(end)], ...route.taken]).length === (route === back ? 0 : 1);
    const gain = (route: Route): number => LOOSE_END * (mendsTwo(route) ? 2 : 1) - route.cost;
    const best = maxBy(forth ? [forth, back] : [back], gain) ?? back;
    if (gain(best) > 0)
      for (const one of best.taken) roles[numberOf(one.ends[0])] = best === back ? likeliest(one, 'edge') : 'edge';
  }
  closeUnderExtensions(evidence, roles, isLoose);
  return roles;
}
