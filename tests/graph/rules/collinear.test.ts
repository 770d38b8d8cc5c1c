import { expect, it } from 'vitest';
import { between, check, convert, Draft, lineOf, verdict } from '../../align/draft.js';
import { PARTS } from '../../align/parts.js';

it('keeps the two sides of a slot level', () => {
  const variant = convert(PARTS.plate().drawing, { d2: '70' });
  expect(between(lineOf(variant, 'e9').a, lineOf(variant, 'e5').b)).toEqual([20, 0]);
});

it('does not take faces that look opposite ways for one', () => {
  const draft = new Draft().outline(
    [0, 0],
    [80, 0],
    [80, 20],
    [60, 20],
    [60, 50],
    [0, 50],
    [0, 35],
    [15, 35],
    [15, 20],
    [25, 20],
    [25, 10],
    [0, 10],
  );
  const rules = check(draft.drawing);
  expect(verdict(rules)).toContain('under-dimensioned');
  expect(rules.entities.filter(({ id, loose }) => loose && ['e3', 'e9'].includes(id))).toHaveLength(2);
});
