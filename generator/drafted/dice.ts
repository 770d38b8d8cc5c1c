import { createHash } from 'node:crypto';

/** Seeded chance, by Marsaglia's xorshift. Each purpose has its own stream, so a change to one leaves the others alone. */
export function diceFor(seed: number, purpose: string) {
  let state = createHash('sha1').update(`${purpose} ${seed}`).digest().readInt32LE() | 1;
  const next = () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) / 2 ** 32;
  };
  return {
    next,
    real: (low: number, high: number) => low + next() * (high - low),
    within: (limit: number) => (2 * next() - 1) * limit,
    whole: (low: number, high: number, step = 1) =>
      low + step * Math.floor(next() * (Math.floor((high - low) / step) + 1)),
    oneOf: <T>(choices: readonly T[]) => choices[Math.floor(next() * choices.length)],
  };
}
export type Dice = ReturnType<typeof diceFor>;

/** A smooth wave that stays within `amplitude`, with a period of about `wavelength`. */
export function waveOf(dice: Dice, amplitude: number, wavelength: number) {
  const [first, second] = [dice.real(0, 7), dice.real(0, 7)];
  const rate = (2 * Math.PI) / (wavelength * dice.real(0.85, 1.15));
  return (at: number) => amplitude * (0.6 * Math.sin(at * rate + first) + 0.4 * Math.sin(at * rate * 0.57 + second));
}
