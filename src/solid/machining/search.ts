import { groupBy, maxBy } from '../../geometry/statistics.js';
import type { Operation } from './cuts.js';
import type { Workpiece } from './workpiece.js';

/** A smaller gain is none. */
const LEAST_GAIN = 1e-3;
const MOST_ROUNDS = 5;

/** Does the most gainful operation, again and again. Gains seldom grow, so only the best is worked out anew (Minoux, 1978). */
function performBest(piece: Workpiece, offered: Operation[], isSpent: () => boolean): void {
  const gainOf = (operation: Operation): number => (isSpent() ? -Infinity : piece.attempt(operation, LEAST_GAIN).gain);
  const queue = offered
    .map((operation) => ({ operation, gain: gainOf(operation) }))
    .filter(({ gain }) => gain > LEAST_GAIN);
  const byGain = (p: { gain: number }, q: { gain: number }): number => p.gain - q.gain;
  for (let best = queue.sort(byGain).pop(); best; best = queue.pop()) {
    const { operation } = best;
    const gain = gainOf(operation);
    if (gain <= LEAST_GAIN) continue;
    if (gain < (queue.at(-1)?.gain ?? 0) - LEAST_GAIN)
      queue.splice(
        queue.findIndex((other) => other.gain > gain),
        0,
        { operation, gain },
      );
    else piece.perform(operation);
  }
}

/** Takes each operation back, and does the best on its site in its place, or nothing. */
function reconsider(piece: Workpiece, offered: Operation[], isSpent: () => boolean): void {
  const sites = groupBy(offered, ({ site }) => site);
  for (const operation of piece.operations) {
    if (isSpent()) return;
    piece.undo(operation);
    const own = piece.attempt(operation).gain;
    const others = operation.site ? (sites.get(operation.site) ?? []) : [];
    const least = Math.max(0, own) + LEAST_GAIN;
    const better = maxBy(others, (other) => {
      const { gain } = piece.attempt(other, least);
      return gain > least ? gain : -Infinity;
    });
    if (better) piece.perform(better);
    else if (own > 0) piece.perform(operation);
  }
}

/** Improves the workpiece until no one change does. What is on offer may depend on the work so far. */
export function machine(piece: Workpiece, offer: () => Operation[], mostEffort: number): void {
  const isSpent = (): boolean => piece.effort > mostEffort;
  for (let round = 0, score = Infinity; round < MOST_ROUNDS && piece.score < score - LEAST_GAIN; round++) {
    score = piece.score;
    const offered = offer();
    performBest(piece, offered, isSpent);
    reconsider(piece, offered, isSpent);
  }
}
