import { expect, it } from 'vitest';
import { between, convert, Draft, lineOf, verdict } from '../../align/draft.js';

it('sizes both sides of a square', () => {
  const variant = convert(new Draft().box(20, 20).across('□20', [0, 0], [20, 0]).drawing, { d1: '27' });
  expect(verdict(variant)).toEqual([]);
  expect(between(lineOf(variant, 'e1').a, lineOf(variant, 'e2').b)).toEqual([27, 27]);
});
