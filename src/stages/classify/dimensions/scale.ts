import { maxBy, sum, weightedQuantile } from '../../../geometry/statistics.js';
import type { Measures } from '../marks.js';

/** Paper and draughtsman together miss a length by up to this share of it, plus this many text heights. */
const STRETCH = 0.022;
const PEN_ERROR = 0.25;

const CLOSELY = { accuracies: 2, share: 0.003 };

/** Degrees by which a drawn angle may miss its value. */
export const ANGLE_ERROR = 2.5;

export const allowance = (length: number, { text }: Measures): number => PEN_ERROR * text + STRETCH * length;

/** Whether a drawn length is what a value asks for, both in the sheet's own measure. */
export const agrees = (drawn: number, wanted: number, measures: Measures): boolean =>
  Math.abs(drawn - wanted) <= Math.min(allowance(drawn, measures), 0.45 * drawn);

/** The same, to within what the sheet's accuracy and the rounding of a value account for. */
export const agreesClosely = (drawn: number, wanted: number, { accuracy = Infinity }: Measures): boolean =>
  Math.abs(drawn - wanted) <= CLOSELY.accuracies * accuracy + CLOSELY.share * drawn;

/** One way to pair a value with a drawn length. */
export interface Vote {
  length: number;
  value: number;
  weight: number;
}

export interface Consensus {
  /** Drawn length for one unit of value. */
  scale: number;
  /** Indices of the voters that agree. */
  voters: number[];
}

/** Each proposal is put to every voter. On a crowded sheet a sample of this many holds the true scale many times over. */
const MOST_PROPOSALS = 400;

/** The scale that most voters can agree on, where each voter has several votes and may use one. */
export function consensus(voters: Vote[][], measures: Measures): Consensus | undefined {
  const backing = (scale: number): (Vote | undefined)[] =>
    voters.map((votes) => maxBy(votes, (v) => (agrees(v.length, v.value * scale, measures) ? v.weight : -Infinity)));
  // A long dimension agrees by chance less often than a short one.
  const worth = (vote?: Vote): number =>
    vote ? vote.weight * Math.log(1 + vote.length / allowance(vote.length, measures)) : 0;
  const proposals = voters
    .flatMap((votes) => votes.filter((v) => v.value > 0).slice(0, 3))
    .map((v) => v.length / v.value);
  const stride = Math.ceil(proposals.length / MOST_PROPOSALS);
  const tried = proposals.filter((_, i) => i % stride === 0);
  const first = maxBy(tried, (scale) => sum(backing(scale).map(worth)));
  if (!first) return undefined;
  const backed = backing(first).filter((vote) => vote !== undefined);
  const middle = weightedQuantile(
    backed.map(({ length, value }) => [length / value, length]),
    0.5,
  );
  const votes = backed.filter(({ length, value }) => agreesClosely(length, value * middle, measures));
  const scale = sum(votes.map((vote) => vote.length)) / sum(votes.map((vote) => vote.value));
  return scale > 0 ? { scale, voters: backing(scale).flatMap((vote, i) => (vote ? [i] : [])) } : undefined;
}

/** Dimensions that share a scale are a view of their own from this many on. */
const OWN_VIEW = 3;

/** The scale of the sheet. An enlarged detail may have more dimensions than the main views, but they cover less paper. */
export function mainScale(voters: Vote[][], measures: Measures): Consensus | undefined {
  const first = consensus(voters, measures);
  const rest = voters.map((votes, i) => (first?.voters.includes(i) ? [] : votes));
  const second = consensus(rest, measures);
  if (!first || !second || second.voters.length < OWN_VIEW || second.scale > first.scale / 1.5) return first;
  const paperOf = (found: Consensus): number => sum(found.voters.map((i) => voters[i][0].length));
  return paperOf(second) > paperOf(first) / 2 ? second : first;
}
