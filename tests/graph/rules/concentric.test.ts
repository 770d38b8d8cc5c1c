import { expect, it } from 'vitest';
import { between, check, convert, Draft, roundOf, verdict } from '../../align/draft.js';

it('moves a counterbore with its hole', () => {
  const variant = convert(
    new Draft().plate(60, 40).hole([20, 20], 8).circle([20, 20], 7).diameter('Ø14', [20, 20], 14).drawing,
    { d4: '35' },
  );
  expect(verdict(variant)).toEqual([]);
  expect(between(roundOf(variant, 'e5').centre, roundOf(variant, 'e6').centre)).toEqual([0, 0]);
});

it('lets a hole be dimensioned although it happens to lie at the centre of a fillet', () => {
  const draft = new Draft()
    .path([10, 0], [60, 0], [60, 40], [0, 40], [0, 10])
    .arc([10, 10], 10, 180, 270)
    .radius('R10', [10, 10], 10, 225);
  draft.across('60', [0, 40], [60, 40]).up('40', [60, 0], [60, 40]).hole([10, 10], 6);
  expect(verdict(check(draft.drawing))).toEqual([]);
});
