import { createHash } from 'node:crypto';

export interface Dice {
  /** In [0, 1). */
  next(): number;
  real(low: number, high: number): number;
  /** Evenly spread over ratios, for sizes. */
  size(low: number, high: number): number;
  within(limit: number): number;
  whole(low: number, high: number, step?: number): number;
  chance(probability: number): boolean;
  oneOf<const T>(choices: readonly T[]): T;
  shuffled<T>(items: readonly T[]): T[];
}

/** Seeded chance, by Marsaglia's xorshift. Each purpose has its own stream, so a change to one leaves the others alone. */
export function diceFor(seed: number, purpose: string): Dice {
  let state = createHash('sha1').update(`${purpose} ${seed}`).digest().readInt32LE() | 1;
  const next = (): number => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) / 2 ** 32;
  };
  return {
    next,
    real: (low, high) => low + next() * (high - low),
    size: (low, high) => low * (high / low) ** next(),
    within: (limit) => (2 * next() - 1) * limit,
    whole: (low, high, step = 1) => low + step * Math.floor(next() * (Math.floor((high - low) / step) + 1)),
    chance: (probability) => next() < probability,
    oneOf: (choices) => choices[Math.floor(next() * choices.length)],
    shuffled: (items) =>
      items
        .map((item) => ({ item, key: next() }))
        .sort((p, q) => p.key - q.key)
        .map(({ item }) => item),
  };
}

/** A smooth wave that stays within `amplitude`, with a period of about `wavelength`. */
export function waveOf(dice: Dice, amplitude: number, wavelength: number): (at: number) => number {
  const [first, second] = [dice.real(0, 7), dice.real(0, 7)];
  const rate = (2 * Math.PI) / (wavelength * dice.real(0.85, 1.15));
  return (at) => amplitude * (0.6 * Math.sin(at * rate + first) + 0.4 * Math.sin(at * rate * 0.57 + second));
}

export const range = (count: number): number[] => Array.from({ length: count }, (_, i) => i);
