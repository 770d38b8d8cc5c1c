import { expect, it } from 'vitest';
import { convert, Draft, lineOf, roundOf, scanOf, verdict } from '../../align/draft.js';

it('puts a hole midway between two edges where both lengths are marked =', () => {
  const { drawing } = new Draft()
    .plate(60, 30)
    .circle([30.6, 12], 4)
    .diameter('Ø8', [30.6, 12], 8)
    .up('12', [30.6, 0], [30.6, 12]);
  const notes = [14, 44].map((x) => ({
    id: `t${x}`,
    layer: 'TEXT' as const,
    text: '=',
    at: { x, y: 36 },
    height: 2,
    angle: 0,
  }));
  const part = convert(scanOf({ ...drawing, notes }));
  expect(roundOf(part, 'e5').centre.x - lineOf(part, 'e1').a.x).toBeCloseTo(30, 6);
  expect(verdict(part)).toEqual([]);
});
