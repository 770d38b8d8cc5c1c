import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Logic } from '../../src/solid/logic/logic.js';

const INPUTS = 8;
const literal = fc
  .tuple(fc.integer({ min: 1, max: INPUTS }), fc.boolean())
  .map(([variable, sign]) => (sign ? variable : -variable));
const formula = fc.array(fc.tuple(literal, literal, literal), { minLength: 5, maxLength: 24 });
const everyChoice = Array.from({ length: 2 ** INPUTS }, (_, bits) =>
  Array.from({ length: INPUTS }, (_, i) => Boolean((bits >> i) & 1)),
);

it('answers a series of questions as trying every choice does', () => {
  const property = fc.property(fc.array(formula, { minLength: 3, maxLength: 5 }), (formulas) => {
    const logic = new Logic(INPUTS);
    for (const terms of formulas) {
      const holds = (choice) => {
        const value = (l) => choice[Math.abs(l) - 1] === l > 0;
        return terms.every(([a, b, c]) => value(a) !== value(b) || value(c));
      };
      const answer = logic.solve(logic.all(terms.map(([a, b, c]) => logic.any([logic.differ(a, b), c]))));
      expect(answer !== 'impossible').toBe(everyChoice.some(holds));
      if (answer !== 'impossible') expect(holds(answer)).toBe(true);
    }
  });
  fc.assert(property, { seed: 3, numRuns: 100 });
});
