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

it('lets one diameter serve both sides of a groove', () => {
  const draft = new Draft().line([-3, 0], [58, 0], 'CENTER');
  for (const side of [1, -1])
    draft
      .line([0, 10 * side], [20, 10 * side])
      .line([20, 7 * side], [35, 7 * side])
      .line([35, 10 * side], [55, 10 * side]);
  for (const x of [0, 20, 35, 55]) draft.line([x, -10], [x, 10]);
  for (const x of [20, 35, 55]) draft.across(`${x}`, [0, -10], [x, -10]);
  expect(verdict(check(draft.up('Ø20', [0, -10], [0, 10]).up('Ø14', [28, -7], [28, 7]).drawing))).toEqual([]);
});
