import { expect, it } from 'vitest';
import { between, convert, Draft, lineOf, verdict } from '../../align/draft.js';

it('lets a count cover a second slot', () => {
  const draft = new Draft().outline(
    [0, 0],
    [80, 0],
    [80, 30],
    [58, 30],
    [58, 20],
    [50, 20],
    [50, 30],
    [23, 30],
    [23, 20],
    [15, 20],
    [15, 30],
    [0, 30],
  );
  draft
    .across('80', [0, 0], [80, 0])
    .up('30', [0, 0], [0, 30])
    .across('2x 8', [15, 30], [23, 30])
    .up('10', [15, 20], [15, 30]);
  const variant = convert(draft.across('15', [0, 30], [15, 30]).across('50', [0, 30], [50, 30]).drawing, { d3: '12' });
  expect(verdict(variant)).toEqual([]);
  expect(between(lineOf(variant, 'e5').b, lineOf(variant, 'e5').a)).toEqual([12, 0]);
});
