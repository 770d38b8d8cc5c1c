import { expect, it } from 'vitest';
import { cross } from '../../../src/geometry/point.js';
import { direction } from '../../../src/geometry/shape.js';
import { convert, Draft, lineOf, verdict } from '../../align/draft.js';

it('turns the second flank of a slanted bar with the first', () => {
  const draft = new Draft()
    .outline([0, 0], [20, 0], [50, 30], [30, 30])
    .across('20', [0, 0], [20, 0])
    .up('30', [0, 0], [30, 30]);
  const variant = convert(draft.angle('45°', [0, 0], [15, 0], [15, 15]).drawing, { d3: '70' });
  expect(verdict(variant)).toEqual([]);
  expect(cross({ x: 1, y: 0 }, direction(lineOf(variant, 'e2')))).toBeCloseTo(Math.sin((70 * Math.PI) / 180), 9);
});
