import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  advanceAlong,
  constant,
  distanceBetween,
  headingOf,
  minus,
  offsetFrom,
  type Sum,
  same,
  unknown,
} from '../../src/model/equation.js';
import { Elimination } from '../../src/solver/elimination.js';
import { evaluate } from '../../src/solver/evaluate.js';
import { solve } from '../../src/solver/solve.js';

const is = (sum: Sum, value: number) => minus(sum, constant(value));

function solved(start: number[], ...tiers: Sum[][]) {
  const problem = { start, weights: start.map(() => 1), slack: 1e-6 };
  return solve({ ...problem, tiers: tiers.map((equations) => ({ equations, reach: Infinity })) });
}

describe('evaluate', () => {
  const line = { a: 0, b: 2 };
  it.each([
    ['distance', distanceBetween(0, 2)],
    ['heading', headingOf(0, 2, 0)],
    ['offset', offsetFrom(line, 4)],
    ['advance', advanceAlong(line, 4, 6)],
  ])('gives the gradient of %s that differences give', (_, sum) => {
    const jitter = fc.array(fc.double({ min: -3, max: 3, noNaN: true }), { minLength: 8, maxLength: 8 });
    const property = fc.property(jitter, (offsets) => {
      const x = [0, 0, 10, 2, 4, 7, -3, 5].map((value, i) => value + offsets[i]);
      const slopes = x.map(() => 0);
      evaluate(sum, x, (index, slope) => {
        slopes[index] += slope;
      });
      for (const i of x.keys()) {
        const [ahead, behind] = [1e-5, -1e-5].map((h) => evaluate(sum, x.with(i, x[i] + h)));
        expect(slopes[i]).toBeCloseTo((ahead - behind) / 2e-5, 6);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 30 });
  });
});

describe('solve', () => {
  it('moves the unknowns as little as it can', () => {
    expect([...solved([0, 10, 50], [is(same(1, 0), 12)]).position]).toEqual([-1, 11, 50]);
  });

  it('meets nonlinear equations exactly', () => {
    const sides = [is(distanceBetween(0, 2), 3), is(distanceBetween(2, 4), 4), is(distanceBetween(4, 0), 5)];
    const { position } = solved([0, 0, 3.4, 0.2, 2.5, 4.6], sides);
    expect(evaluate(advanceAlong({ a: 0, b: 2 }, 2, 4), position)).toBeCloseTo(0, 9);
  });

  it('names the whole cycle of a conflict, and nothing else', () => {
    const [first, second, aside, overall] = [
      is(same(1, 0), 10),
      is(same(2, 1), 20),
      is(same(3, 2), 5),
      is(same(2, 0), 31),
    ];
    const verdict = solved([0, 10, 30, 35], [first, second, aside], [overall]).verdicts.get(overall);
    if (verdict?.outcome !== 'conflict') throw new Error(`It is ${verdict?.outcome}`);
    expect(verdict.residual).toBeCloseTo(-1, 9);
    expect(new Set(verdict.cycle().keys())).toEqual(new Set([first, second]));
  });

  it('sees that an equation follows by a theorem, although the start is rough', () => {
    const rightAngle = [is(distanceBetween(0, 2), 3), is(distanceBetween(2, 4), 4), advanceAlong({ a: 0, b: 2 }, 2, 4)];
    const pythagoras = is(distanceBetween(4, 0), 5);
    const { verdicts } = solved([0, 0, 3.05, 0.02, 2.96, 4.03], [...rightAngle, pythagoras]);
    expect(verdicts.get(pythagoras)?.outcome).toBe('implied');
  });

  it('gives up an equation that nothing meets, and keeps the others', () => {
    const [short, long] = [[is(distanceBetween(0, 2), 3), is(distanceBetween(2, 4), 4)], is(distanceBetween(4, 0), 9)];
    const { position, verdicts } = solved([0, 0, 3, 0, 3, 4], short, [long]);
    expect(verdicts.get(long)?.outcome).not.toBe('independent');
    for (const equation of short) expect(evaluate(equation, position)).toBeCloseTo(0, 9);
  });

  it('refuses an equation that reaches too far', () => {
    const far = is(unknown(0), 100);
    const { position, verdicts } = solve({
      start: [0],
      weights: [1],
      slack: 1e-6,
      tiers: [{ equations: [far], reach: 5 }],
    });
    expect([position[0], verdicts.get(far)?.outcome]).toEqual([0, 'unsolvable']);
  });
});

it('finds the rank of differences along any graph', () => {
  const edges = fc.array(fc.tuple(fc.nat(11), fc.nat(11)), { maxLength: 30 });
  const property = fc.property(edges, (pairs) => {
    const elimination = new Elimination(new Float64Array(12));
    let groups = Array.from({ length: 12 }, (_, i) => i);
    for (const [i, j] of pairs) {
      const [kept, merged] = [groups[i], groups[j]];
      expect(elimination.offer(same(i, j))).toBe(kept !== merged);
      groups = groups.map((group) => (group === merged ? kept : group));
    }
  });
  fc.assert(property, { seed: 2 });
});
