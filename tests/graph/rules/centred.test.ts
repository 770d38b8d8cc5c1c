import { expect, it } from 'vitest';
import { between, convert, lineOf, verdict } from '../../align/draft.js';
import { PARTS } from '../../align/parts.js';

it('puts the diameters of a shaft on one axis, even when none is drawn', () => {
  const { drawing } = PARTS.shaft();
  const variant = convert(
    { ...drawing, entities: drawing.entities.filter(({ layer }) => layer !== 'CENTER') },
    { d6: '50', d7: '20' },
  );
  expect(verdict(variant)).toEqual([]);
  expect(between(lineOf(variant, 'e13').a, lineOf(variant, 'e14').a)).toEqual([30, 15]);
});
