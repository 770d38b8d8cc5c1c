import { expect, it } from 'vitest';
import { between, check, convert, Draft, lineOf, verdict } from '../../align/draft.js';

const notched = () =>
  new Draft()
    .outline([0, 0], [60, 0], [60, 30], [40, 30], [40, 20], [20, 20], [20, 30], [0, 30])
    .across('60', [0, 0], [60, 0])
    .up('30', [0, 0], [0, 30])
    .across('20', [20, 30], [40, 30])
    .up('10', [20, 20], [20, 30]);

it('keeps a notch in the middle, when a centre line says so', () => {
  const variant = convert(notched().line([30, -3], [30, 33], 'CENTER').drawing, { d1: '90' });
  expect(verdict(variant)).toEqual([]);
  expect(between(lineOf(variant, 'e1').a, lineOf(variant, 'e5').b)).toEqual([35, 20]);
});

it('does not take a notch that happens to be in the middle for located', () => {
  expect(verdict(check(notched().drawing))).toEqual(['under-dimensioned']);
});

it('does not take the mark of a hole for the axis of the part', () => {
  const draft = new Draft()
    .plate(60, 40)
    .hole([30, 20], 10)
    .line([22, 20], [38, 20], 'CENTER')
    .line([30, 12], [30, 28], 'CENTER');
  expect(verdict(check(draft.drawing))).toEqual([]);
});
