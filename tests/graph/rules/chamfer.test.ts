import { expect, it } from 'vitest';
import { between, convert, lineOf } from '../../align/draft.js';
import { PARTS } from '../../align/parts.js';

it('sizes a chamfer both ways, and on both sides of a shaft', () => {
  const variant = convert(PARTS.shaft().drawing, { d4: '3.5' });
  const chamfers = ['e2', 'e6'].map((id) => lineOf(variant, id));
  expect(chamfers.map(({ a, b }) => between(a, b))).toEqual([
    [3.5, 3.5],
    [3.5, -3.5],
  ]);
});
