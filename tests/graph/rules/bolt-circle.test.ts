import { expect, it } from 'vitest';
import { distance } from '../../../src/geometry/point.js';
import { convert, roundOf, verdict } from '../../align/draft.js';
import { PARTS } from '../../align/parts.js';

it.each([true, false])('keeps six holes evenly on their circle (drawn: %s)', (isDrawn) => {
  const { drawing } = PARTS.flange();
  const variant = convert({ ...drawing, entities: drawing.entities.slice(isDrawn ? 0 : 1) }, { d1: '56' });
  const centres = [4, 5, 6, 7, 8, 9].map((i) => roundOf(variant, `e${i}`).centre);
  expect(verdict(variant)).toEqual([]);
  for (const [i, centre] of centres.entries()) expect(distance(centre, centres[(i + 1) % 6])).toBeCloseTo(28, 8);
});
