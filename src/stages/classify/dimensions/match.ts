import { boxAround, grow } from '../../../geometry/box.js';
import { distance, type Point } from '../../../geometry/point.js';
import { ends } from '../../../geometry/shape.js';
import { spatialIndex } from '../../../geometry/spatial-index.js';
import { groupBy } from '../../../geometry/statistics.js';
import type { Reading } from '../../../model/callout.js';
import { type Figure, measure } from '../../../model/dimension.js';
import type { Lettering } from '../../../model/tracing.js';
import { inTextFrame, isLine, type Mark, type Measures, markLength, textCorners } from '../marks.js';
import { angularCandidates } from './angular.js';
import { candidatesByScale } from './by-scale.js';
import { type Candidate, symbolCost } from './candidate.js';
import { linearCandidates } from './linear.js';
import { isZero, ordinateCandidates } from './ordinate.js';
import { NEAR } from './placement.js';
import { radialCandidates } from './radial.js';
import { agrees, scalesOf, type Vote } from './scale.js';
import type { Head, Scene } from './scene.js';

/** Line work together with the lettering that gives its value. */
export interface Match {
  /** Some reading of the lettering agrees with the drawn size. */
  agreed?: boolean;
  candidate: Candidate;
  lettering: Lettering;
  /** All of its line work but the extension lines. */
  marks: Mark[];
  /** Before the value is considered. */
  cost: number;
}

/** What it is worth that a value agrees with the drawn length, and the most that a dimension may cost in all. */
const AGREEMENT = 1.6;
const MOST_COST = 2.6;
/** Degrees by which a drawn angle may miss its value. */
export const ANGLE_ERROR = 2.5;

function matchesOf(candidates: Candidate[], letterings: Lettering[], { text }: Measures): Match[] {
  const index = spatialIndex(letterings, (lettering) => boxAround(textCorners(lettering)));
  return candidates.flatMap((candidate) =>
    index
      .within(grow(boxAround(candidate.lines.flatMap(({ a, b }) => [a, b])), 1.7 * NEAR * text))
      .flatMap((lettering) => {
        const { cost, bends } = candidate.placement(lettering);
        const marks = [...candidate.marks, ...bends];
        return cost < Infinity ? [{ candidate, lettering, marks, cost: cost + candidate.cost }] : [];
      }),
  );
}

const readingCost = ({ callout, confidence }: Reading, figure: Figure): number =>
  symbolCost(callout, figure.kind) - 0.3 * Math.log(Math.max(confidence, 1e-4));

function votesOf({ candidate: { figure }, lettering, cost }: Match): Vote[] {
  if (figure.kind === 'angle') return [];
  const length = measure(figure);
  return lettering.readings
    .map((reading) => ({
      length,
      value: reading.callout.value,
      weight: reading.confidence * Math.exp(-0.7 * (cost + symbolCost(reading.callout, figure.kind))),
    }))
    .filter((vote) => vote.weight > 0.02);
}

function scalesFrom(matches: Match[], measures: Measures): number[] {
  const voters = [...groupBy(matches, (match) => match.lettering).values()].map((own) =>
    own.flatMap(votesOf).sort((p, q) => q.weight - p.weight),
  );
  return scalesOf(voters, measures);
}

/** The whole cost of a match under its best reading, and whether that reading agrees with the picture. */
function judge(match: Match, scales: number[], measures: Measures): { total: number; agreed: boolean } {
  const { figure, needsScale } = match.candidate;
  const drawn = measure(figure);
  let best = { total: Infinity, agreed: false };
  for (const reading of match.lettering.readings) {
    const { value } = reading.callout;
    const rank =
      figure.kind === 'angle'
        ? Math.abs(drawn - value) < ANGLE_ERROR
          ? 0
          : -1
        : scales.findIndex((scale) => agrees(drawn, value * scale, measures));
    if (rank < 0 && needsScale) continue;
    const total = match.cost + readingCost(reading, figure) + (rank < 0 ? 0.5 : (rank ? 0.5 : 0) - AGREEMENT);
    if (total < best.total) best = { total, agreed: rank >= 0 };
  }
  return best;
}

function sameFigure(p: Figure, q: Figure, { slack }: Measures): boolean {
  if (!('a' in p && 'a' in q)) return false;
  const near = (one: typeof p.a): boolean => Math.min(distance(one, q.a), distance(one, q.b)) < 2 * slack;
  return near(p.a) && near(p.b);
}

/** Takes matches cheapest first. Lettering serves once; a terminator is shared only by dimensions that measure right. */
function settle(matches: Match[], scales: number[], measures: Measures): Match[] {
  const judged = matches.map((match) => ({ ...match, ...judge(match, scales, measures) }));
  const taken: Match[] = [];
  const [read, heads] = [new Set<Lettering>(), new Set<Head>()];
  for (const match of judged.filter(({ total }) => total <= MOST_COST).sort((p, q) => p.total - q.total)) {
    const { candidate, lettering, agreed } = match;
    const shared = candidate.heads.filter((head) => heads.has(head)).length;
    if (read.has(lettering) || (shared && !agreed && (shared === candidate.heads.length || match.total > 1.5)))
      continue;
    if (shared && !('a' in candidate.figure)) continue;
    if (taken.some((other) => sameFigure(other.candidate.figure, candidate.figure, measures))) continue;
    taken.push(match);
    read.add(lettering);
    for (const head of candidate.heads) heads.add(head);
  }
  return taken;
}

/** The stroke under a value that is not to scale. */
function underlines({ marks, measures }: Scene, lettering: Lettering): Mark[] {
  const isUnder = (p: Point): boolean => {
    const { x, y } = inTextFrame(lettering, p);
    return (
      Math.abs(x) < lettering.width / 2 + 0.7 * measures.text &&
      y < 0 &&
      y > -lettering.height / 2 - 0.7 * measures.text
    );
  };
  return marks
    .near(lettering.centre, lettering.width / 2 + measures.text)
    .filter((mark) => isLine(mark) && markLength(mark) > 0.5 * lettering.width && ends(mark.shape).every(isUnder));
}

/** Pairs the lettering with line work. `spare` is the line work that found no text. */
export function matchDimensions(scene: Scene, all: Lettering[]): { matches: Match[]; spare: Candidate[] } {
  const { measures } = scene;
  const letterings = all.filter((lettering) => lettering.readings.length && !isZero(lettering));
  const candidates = [
    ...linearCandidates(scene),
    ...radialCandidates(scene),
    ...angularCandidates(scene, letterings),
    ...ordinateCandidates(scene, all),
  ];
  const seen = matchesOf(candidates, letterings, measures);
  const sheetScale = scalesFrom(seen, measures).slice(0, 1);
  const first = settle(seen, sheetScale, measures);
  // Other scales are taken from settled matches only: among all the pairings, two always agree by chance.
  const scales = [...sheetScale, ...scalesFrom(first, measures).slice(1)];
  const settled = new Set(first.filter((match) => match.agreed && match.cost < 1.5).map((match) => match.lettering));
  const inferred = letterings
    .filter((lettering) => !settled.has(lettering))
    .flatMap((lettering) => matchesOf(candidatesByScale(scene, lettering, scales), [lettering], measures));
  const matches = settle([...seen, ...inferred], scales, measures).map((match) => ({
    ...match,
    marks: [...match.marks, ...underlines(scene, match.lettering)],
  }));
  const used = new Set(matches.flatMap((match) => match.candidate.heads));
  return { matches, spare: candidates.filter(({ heads }) => heads.length && !heads.some((head) => used.has(head))) };
}
