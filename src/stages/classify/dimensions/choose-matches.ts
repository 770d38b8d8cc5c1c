import { type Box, boxAround, contains, grow } from '../../../geometry/box.js';
import { distance, type Point } from '../../../geometry/point.js';
import { groupBy, minBy } from '../../../geometry/statistics.js';
import type { Reading } from '../../../model/callout.js';
import { type Figure, measure, SURE_READING } from '../../../model/dimension.js';
import type { Lettering } from '../../../model/tracing.js';
import type { Measures } from '../marks.js';
import { type Match, symbolCost } from './candidate.js';
import type { Span } from './headless.js';
import { ANGLE_ERROR, agrees, agreesClosely, allowance, consensus, mainScale, type Vote } from './scale.js';
import type { Head } from './scene.js';

/** A drawn length for one unit of value, and where on the sheet it holds, if not everywhere. */
export interface Scale {
  factor: number;
  region?: Box;
}

/** What it is worth that a value agrees with the drawn length, and the most that a dimension may cost in all. */
const AGREEMENT = 1.6;
const MOST_COST = 1.9;
/** So many runners-up are kept for a reviewer, and they may cost this much more. */
const [MOST_RIVALS, RIVAL_COST] = [3, 1.5];
/** What it costs that they agree less well than the sheet's other values do. */
const ROUGHLY = 0.9;
/** A reading that is less sure than this is not considered where the picture backs it; where it does not. */
const [LEAST_BACKED, LEAST_UNBACKED] = [0.01, 0.3];
/** A tapped hole is often drawn as it is drilled, at about this share of its size. */
const TAP_DRILL = 0.83;
/** Text heights around its dimensions in which the scale of a detail view holds. */
const DETAIL_REACH = 12;

function votesFor(lettering: Lettering, length: number, cost: number, kind: Figure['kind']): Vote[] {
  return lettering.readings
    .map(({ callout, confidence }) => ({
      length,
      value: callout.value,
      weight: confidence * Math.exp(-0.7 * (cost + symbolCost(callout, kind))),
    }))
    .filter((vote) => vote.weight > 0.02);
}

function votesOf({ candidate: { figure }, lettering, cost }: Match): Vote[] {
  return figure.kind === 'angle' ? [] : votesFor(lettering, measure(figure), cost, figure.kind);
}

/** The scale on which most lettering can agree with some line work. */
export function sheetScale(matches: Match[], spans: Span[], measures: Measures): Scale[] {
  const ballots = [
    ...matches.map((match) => ({ lettering: match.lettering, votes: votesOf(match) })),
    ...spans.map(({ lettering, length, cost }) => ({ lettering, votes: votesFor(lettering, length, cost, 'linear') })),
  ];
  const voters = [...groupBy(ballots, ({ lettering }) => lettering).values()].map((own) =>
    own.flatMap(({ votes }) => votes).sort((p, q) => q.weight - p.weight),
  );
  const found = mainScale(voters, measures);
  return found ? [{ factor: found.scale }] : [];
}

/** Scales shared by two or more clear dimensions that disagree with the sheet. Among unclear ones, two always agree. */
export function detailScales(settled: Match[], measures: Measures): Scale[] {
  const scales: Scale[] = [];
  for (let rest = settled.filter((match) => !match.agreed); ; ) {
    const found = consensus(
      rest.map((match) => votesOf(match).filter((vote) => vote.weight > 0.2)),
      measures,
    );
    if (!found || found.voters.length < 2) return scales;
    const places = found.voters.map((i) => rest[i].lettering.centre);
    scales.push({ factor: found.scale, region: grow(boxAround(places), DETAIL_REACH * measures.text) });
    rest = rest.filter((_, i) => !found.voters.includes(i));
  }
}

export const scalesAt = (scales: Scale[], p: Point): Scale[] =>
  scales.filter(({ region }) => !region || contains(region, p));

/** What it costs that a figure measures as it does, or nothing at all if it disagrees with the value. */
function agreementCost(figure: Figure, value: number, scales: Scale[], measures: Measures): number | undefined {
  const drawn = measure(figure);
  if (figure.kind === 'angle') return Math.abs(drawn - value) < ANGLE_ERROR ? -AGREEMENT : undefined;
  const scale = scales.find(({ factor }) => agrees(drawn, value * factor, measures));
  if (!scale) return undefined;
  const miss = Math.abs(drawn - value * scale.factor) / allowance(drawn, measures);
  const isRough = figure.kind !== 'radius' && !scale.region && !agreesClosely(drawn, value * scale.factor, measures);
  // Concentric circles lie close, and only their size tells which one is meant.
  return (
    (figure.kind === 'diameter' ? 2 : 0.5) * miss ** 2 + (scale.region ? 0.4 : 0) + (isRough ? ROUGHLY : 0) - AGREEMENT
  );
}

/** The whole cost of a match under its best reading, and whether that reading agrees with the picture. */
function judge(
  match: Match,
  scales: Scale[],
  measures: Measures,
): Pick<Match, 'agreed' | 'wanted'> & { total: number } {
  const { figure, needsScale } = match.candidate;
  const { readings, centre, confidence: isText, text, asValue = 1 } = match.lettering;
  const doubt = ({ callout, confidence }: Reading): number =>
    symbolCost(callout, figure.kind) -
    0.35 * Math.log(confidence) -
    (text.length > 1 ? 0.5 : 3) * Math.log(isText) -
    0.25 * Math.log(Math.max(0.01, asValue));
  let best: ReturnType<typeof judge> = { total: Infinity, agreed: false };
  for (const reading of readings) {
    const costOf = (value: number): number | undefined =>
      agreementCost(figure, value, scalesAt(scales, centre), measures);
    const agreement = costOf(reading.callout.value);
    const isDrilled = reading.callout.symbol === 'thread' && costOf(TAP_DRILL * reading.callout.value) !== undefined;
    const agreed = agreement !== undefined;
    if (agreed ? reading.confidence < LEAST_BACKED : (needsScale && !isDrilled) || reading.confidence < LEAST_UNBACKED)
      continue;
    const total = match.cost + doubt(reading) + (agreement ?? (isDrilled ? -AGREEMENT / 2 : 0.3));
    const lengths = scalesAt(scales, centre).map(({ factor }) => factor * reading.callout.value);
    const wanted =
      agreed && reading.confidence > SURE_READING
        ? minBy(lengths, (length) => Math.abs(length - measure(figure)))
        : undefined;
    if (total < best.total) best = { total, agreed, wanted };
  }
  return best;
}

function sameFigure(p: Figure, q: Figure, { slack }: Measures): boolean {
  if (!('a' in p && 'a' in q)) return false;
  const near = (one: Point): boolean => Math.min(distance(one, q.a), distance(one, q.b)) < 2 * slack;
  return near(p.a) && near(p.b);
}

/** Takes matches cheapest first. Lettering serves once; a terminator serves twice only as a link in a chain. */
export function settle(matches: Match[], scales: Scale[], measures: Measures): Match[] {
  const judged = matches.map((match) => ({ ...match, ...judge(match, scales, measures) }));
  const taken: Match[] = [];
  const [read, heads] = [new Set<Lettering>(), new Set<Head>()];
  const ranked = judged.filter(({ total }) => total <= MOST_COST + RIVAL_COST).sort((p, q) => p.total - q.total);
  const options = groupBy(ranked, ({ lettering }) => lettering);
  for (const match of ranked.filter(({ total }) => total <= MOST_COST)) {
    const { candidate, lettering, agreed } = match;
    const shared = candidate.heads.filter((head) => heads.has(head)).length;
    const mayShare = 'a' in candidate.figure && (agreed || (shared < candidate.heads.length && match.total < 1.3));
    if (read.has(lettering) || (shared && !mayShare)) continue;
    if (taken.some((other) => sameFigure(other.candidate.figure, candidate.figure, measures))) continue;
    const rivals = (options.get(lettering) ?? [])
      .filter((other) => other !== match && !sameFigure(other.candidate.figure, candidate.figure, measures))
      .slice(0, MOST_RIVALS)
      .map((other) => ({ figure: other.candidate.figure, odds: Math.min(1, Math.exp(match.total - other.total)) }));
    taken.push({ ...match, rivals });
    read.add(lettering);
    for (const head of candidate.heads) heads.add(head);
  }
  return taken;
}
