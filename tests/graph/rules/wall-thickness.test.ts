import { expect, it } from 'vitest';
import { between, check, convert, Draft, lineOf, verdict } from '../../align/draft.js';

it('gives all walls of a channel the thickness of one', () => {
  const draft = new Draft().outline([0, 0], [60, 0], [60, 40], [56, 40], [56, 4], [4, 4], [4, 40], [0, 40]);
  const variant = convert(
    draft.across('60', [0, 0], [60, 0]).up('40', [0, 0], [0, 40]).across('4', [0, 40], [4, 40]).drawing,
    { d3: '7' },
  );
  expect(verdict(variant)).toEqual([]);
  expect(between(lineOf(variant, 'e1').a, lineOf(variant, 'e5').a)).toEqual([53, 7]);
});

it('keeps the two legs of an angle equal, but asks for the dimension', () => {
  const draft = new Draft().outline([0, 0], [60, 0], [60, 4], [4, 4], [4, 40], [0, 40]);
  const { drawing } = draft.across('60', [0, 0], [60, 0]).up('40', [0, 0], [0, 40]).across('4', [0, 40], [4, 40]);
  const variant = convert(drawing, { d3: '7' });
  expect(verdict(check(drawing))).toEqual(['under-dimensioned']);
  expect(between(lineOf(variant, 'e1').a, lineOf(variant, 'e3').b)).toEqual([7, 7]);
});
