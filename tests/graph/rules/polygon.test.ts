import { expect, it } from 'vitest';
import { lengthOf } from '../../../src/geometry/shape.js';
import { convert, Draft, lineOf, roundOf, verdict } from '../../align/draft.js';
import { asScanned } from '../../align/sheets.js';

it('sizes a hexagon and its chamfer circle by the width across flats', () => {
  const corners = [0, 1, 2, 3, 4, 5].map((i): [number, number] => [
    Math.cos((i * Math.PI) / 3) * 10 * Math.sqrt(3),
    Math.sin((i * Math.PI) / 3) * 10 * Math.sqrt(3),
  ]);
  const { drawing } = new Draft()
    .outline(...corners)
    .circle([0, 0], 15)
    .up('30', [0, -15], [0, 15]);
  const variant = convert(asScanned(drawing, 1), { d1: '36' });
  expect(verdict(variant)).toEqual([]);
  expect(roundOf(variant, 'e7').radius).toBeCloseTo(18, 9);
  for (const i of [1, 2, 3, 4, 5, 6]) expect(lengthOf(lineOf(variant, `e${i}`))).toBeCloseTo(36 / Math.sqrt(3), 9);
});
