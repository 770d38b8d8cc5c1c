import { expect, it } from 'vitest';
import { between, convert, Draft, roundOf, scanOf, verdict } from '../../align/draft.js';

it('spreads a row of holes evenly over its length', () => {
  const draft = new Draft().plate(100, 30).hole([10, 15], 6, '3xØ6').circle([40, 15], 3).circle([70, 15], 3);
  const variant = convert(draft.across('2 EQUAL SPACES @ 30 = 60', [10, 15], [70, 15]).drawing, { d5: '20', d6: '75' });
  expect(verdict(variant)).toEqual([]);
  expect(between(roundOf(variant, 'e5').centre, roundOf(variant, 'e6').centre)).toEqual([37.5, 0]);
});

it('doubts a hole that may be level with either of two others', () => {
  const draft = new Draft().plate(100, 40).hole([15, 20], 6, '3xØ6').circle([50, 20.2], 3).circle([85, 20.4], 3);
  draft.across('50', [0, 20], [50, 20.2]).across('85', [0, 20], [85, 20.4]).up('20.4', [85, 0], [85, 20.4]);
  expect(verdict(convert(scanOf(draft.drawing)))).toEqual(['ambiguous-rule']);
});

it('takes four unlike holes in a row for level, but not two', () => {
  const withHoles = (count: number) => {
    const draft = new Draft().plate(100, 30).hole([10, 12], 4);
    for (const x of [30, 55, 85].slice(0, count - 1))
      draft
        .circle([x, 12], x / 10)
        .diameter(`Ø${x / 5}`, [x, 12], x / 5)
        .across(`${x}`, [0, 12], [x, 12]);
    return verdict(convert(draft.drawing));
  };
  expect([withHoles(4), withHoles(2)]).toEqual([[], ['under-dimensioned']]);
});
