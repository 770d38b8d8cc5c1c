import { expect, it } from 'vitest';
import { between, convert, Draft, lineOf, roundOf, verdict } from '../../align/draft.js';

it('asks no dimension for the core of a thread, and keeps it in proportion', () => {
  const draft = new Draft().box(40, 10).line([0, 1], [40, 1]).line([0, 9], [40, 9]).line([-3, 5], [43, 5], 'CENTER');
  const variant = convert(draft.across('40', [0, 0], [40, 0]).up('M10', [40, 0], [40, 10]).drawing, { d2: '20' });
  expect(verdict(variant)).toEqual([]);
  expect(between(lineOf(variant, 'e5').a, lineOf(variant, 'e6').a)).toEqual([0, 16]);
});

it('does the same for the open arc round a tapped hole', () => {
  const variant = convert(new Draft().plate(40, 30).hole([20, 12], 5).arc([20, 12], 3, 80, 10).drawing, { d3: '10' });
  expect(verdict(variant)).toEqual([]);
  expect(roundOf(variant, 'e6').radius).toBeCloseTo(6, 9);
});
