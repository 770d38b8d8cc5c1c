import { groupBy, minBy } from '../../../geometry/statistics.js';
import type { Sketch } from '../sketch.js';
import { type Bore, type Level, levelsNear, type Profile } from './levels.js';

/** In tolerances: how far apart one feature may be drawn in two views. */
const MISS = 1.5;
/** Two edges about a centre line are harder to mistake than one, so they may be further off. */
const BORE_MISS = 2.2;
/** Without a centre line, two edges are the sides of a bore only when they share this much of their length. */
const SIDE_BY_SIDE = 0.6;
/** How many counterparts of an edge are kept as rivals. */
const RIVALS = 3;
/** How many of the edges at one level are tried as the side of a bore. */
const SIDES_TRIED = 8;

/** Levels of the first view and their counterparts in the second, which together are one feature. */
export interface Match {
  levels: [Level, Level][];
  misfit: number;
  /** There is no other way to read it. */
  isSure: boolean;
}

export interface Matching {
  matches: Match[];
  /** Edges, and rims of holes, of which the other view shows nothing. */
  orphans: Level[];
  /** The share of the edges that have a counterpart. */
  agreement: number;
}

/** One view looking at the other. */
interface Outlook {
  own: Profile;
  other: Profile;
  /** Leads from a value of its own to the other view's. */
  carry(value: number): number;
  /** Puts a level of its own and the other view's into the order of the views. */
  pair(own: Level, other: Level): [Level, Level];
}

const overlap = (p: Level, q: Level): number =>
  (Math.min(p.span[1], q.span[1]) - Math.max(p.span[0], q.span[0])) /
  (Math.max(p.span[1], q.span[1]) - Math.min(p.span[0], q.span[0]));

/** The two edges, side by side, that show a bore in the other view, with their centre line. */
function matchBore(
  { low, centre, high, revolved }: Bore,
  { other, carry, pair }: Outlook,
  reach: number,
): Match | undefined {
  const miss = (own: Level, seen: Level): number => Math.abs(carry(own.value) - seen.value) / reach;
  const edgesAt = (rim: Level): Level[] =>
    levelsNear(other, carry(rim.value), reach)
      .filter((level) => level.kind === 'edge')
      .slice(0, SIDES_TRIED);
  const options = edgesAt(low).flatMap((p) =>
    edgesAt(high)
      .filter((q) => p !== q && overlap(p, q) > 0)
      .map((q) => [p, q]),
  );
  const sides = minBy(
    options,
    ([p, q]) => miss(low, p) + miss(high, q) + 2 * (1 - overlap(p, q)) + (p.curve.layer === q.curve.layer ? 0 : 1),
  );
  if (!sides) return undefined;
  const axes = levelsNear(other, carry(centre.value), reach).filter(
    (level) => level.kind === 'axis' && overlap(level, sides[0]) > 0,
  );
  const axis = minBy(axes, (level) => miss(centre, level) - overlap(level, sides[0]));
  if (!axis && (revolved || overlap(sides[0], sides[1]) < SIDE_BY_SIDE)) return undefined;
  const levels = [pair(low, sides[0]), pair(high, sides[1]), ...(axis ? [pair(centre, axis)] : [])];
  const isSure = !revolved && !!axis && options.length === 1;
  return { levels, misfit: (miss(low, sides[0]) + miss(high, sides[1])) / 2, isSure };
}

const suits = (own: Level, other: Level): boolean =>
  own.kind === 'axis'
    ? other.kind === 'axis' || other.kind === 'centre'
    : other.kind !== 'axis' && other.kind !== 'centre';

/** What the other view has at a level: an edge rather than a point, and nothing that a bore explains if it can be helped. */
function counterparts(level: Level, { other, carry }: Outlook, reach: number, explained: Set<Level>): Level[] {
  const near = levelsNear(other, carry(level.value), reach).filter((seen) => suits(level, seen));
  const free = near.filter((seen) => !explained.has(seen));
  const edges = free.filter((seen) => seen.kind === 'edge');
  return [edges, free, near].find((levels) => levels.length) ?? [];
}

/** The centre line through a circle says nothing that the circle does not. */
const isMark = (level: Level, own: Profile, reach: number): boolean =>
  level.kind === 'axis' &&
  levelsNear(own, level.value, reach).some((other) => other.name === 'c' && overlap(level, other) > 0);

/** An edge that serves two bores of different size is two edges, too close to be told apart. */
function doubtSharedEdges(bores: Match[], { tolerance }: Sketch): void {
  const sides = bores.flatMap((match) => {
    const size = Math.abs(match.levels[1][0].value - match.levels[0][0].value);
    return match.levels.flat().flatMap((level) => (level.kind === 'edge' ? [{ level, match, size }] : []));
  });
  for (const users of groupBy(sides, ({ level }) => level).values()) {
    if (users.some(({ size }) => Math.abs(size - users[0].size) > 2 * tolerance))
      for (const { match } of users) match.isSure = false;
  }
}

/** What has been paired off so far. */
interface Tally extends Omit<Matching, 'agreement'> {
  /** The levels that belong to a bore. */
  explained: Set<Level>;
}

function matchBores(
  outlook: Outlook,
  revolved: boolean,
  { matches, orphans, explained }: Tally,
  { tolerance }: Sketch,
): void {
  for (const bore of outlook.own.bores.filter((candidate) => candidate.revolved === revolved)) {
    const match = matchBore(bore, outlook, BORE_MISS * tolerance);
    if (match && !(revolved && match.levels[0].some((level) => explained.has(level)))) {
      matches.push(match);
      for (const level of match.levels.flat()) explained.add(level);
    } else if (!revolved) {
      orphans.push(
        ...[bore.low, bore.high].filter((rim) => !counterparts(rim, outlook, MISS * tolerance, explained).length),
      );
    }
  }
}

function matchLines(
  outlook: Outlook,
  back: Outlook,
  { matches, orphans, explained }: Tally,
  { tolerance }: Sketch,
): void {
  const reach = MISS * tolerance;
  for (const level of outlook.own.levels.filter(({ kind }) => kind === 'edge' || kind === 'axis')) {
    if (explained.has(level) || isMark(level, outlook.own, reach)) continue;
    const seen = counterparts(level, outlook, reach, explained);
    if (!seen.length && level.kind === 'edge') orphans.push(level);
    for (const other of seen.slice(0, RIVALS)) {
      const isMutual = seen.length === 1 && counterparts(other, back, reach, explained).length === 1;
      const isSure = isMutual && level.kind === 'edge' && other.kind === 'edge' && !explained.has(other);
      const misfit = Math.abs(outlook.carry(level.value) - other.value) / reach;
      matches.push({ levels: [outlook.pair(level, other)], misfit, isSure });
    }
  }
}

/** Pairs off the levels of two views. `slope` and `offset` lead from a value of the first to one of the second. */
export function matchProfiles(
  first: Profile,
  second: Profile,
  slope: number,
  offset: number,
  sketch: Sketch,
): Matching {
  const there: Outlook = {
    own: first,
    other: second,
    carry: (value) => slope * value + offset,
    pair: (p, q) => [p, q],
  };
  const back: Outlook = {
    own: second,
    other: first,
    carry: (value) => (value - offset) / slope,
    pair: (p, q) => [q, p],
  };
  const tally: Tally = { matches: [], orphans: [], explained: new Set() };
  for (const revolved of [false, true])
    for (const outlook of [there, back]) matchBores(outlook, revolved, tally, sketch);
  doubtSharedEdges(tally.matches, sketch);
  matchLines(there, back, tally, sketch);
  matchLines(back, there, tally, sketch);
  const [edges, lonely] = [[...first.levels, ...second.levels], tally.orphans].map(
    (levels) => levels.filter(({ kind }) => kind === 'edge').length,
  );
  return { matches: tally.matches, orphans: tally.orphans, agreement: edges ? 1 - lonely / edges : 0 };
}
