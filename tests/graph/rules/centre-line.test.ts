import { expect, it } from 'vitest';
import { between, convert, lineOf, roundOf } from '../../align/draft.js';
import { PARTS } from '../../align/parts.js';

it('takes a centre mark along with its hole, overshooting it as before', () => {
  const variant = convert(PARTS.plate().drawing, { d8: '13', d9: '30', d10: '26' });
  const [{ centre }, mark] = [roundOf(variant, 'e11'), lineOf(variant, 'e13')];
  expect(between(centre, mark.a)[0]).toBeCloseTo(-9, 1);
  expect(between(centre, mark.b)[0]).toBeCloseTo(9, 1);
  expect(between(centre, mark.a)[1]).toBe(0);
});
