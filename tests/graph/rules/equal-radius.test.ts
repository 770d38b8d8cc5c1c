import { expect, it } from 'vitest';
import { check, convert, Draft, roundOf, scanOf, verdict } from '../../align/draft.js';

const twoHoles = (text: string) =>
  new Draft().plate(60, 40).hole([15, 20], 8, text).circle([45, 20], 4).across('45', [0, 20], [45, 20]).drawing;

it('lets a count cover the other holes', () => {
  const variant = convert(twoHoles('2xØ8'), { d3: '11' });
  expect([verdict(variant), roundOf(variant, 'e6').radius]).toEqual([[], 5.5]);
});

it('keeps holes equal that merely look so, but asks for the dimension', () => {
  expect(check(twoHoles('Ø8')).findings.map(({ message }) => message)).toEqual([
    'The Ø8 circle can change in size: dimension the diameter of the Ø8 circle.',
  ]);
  expect(roundOf(convert(twoHoles('Ø8'), { d3: '11' }), 'e6').radius).toBeCloseTo(5.5, 9);
});

it('doubts a scan that shows fewer holes than are counted', () => {
  expect(verdict(convert(scanOf(twoHoles('3xØ8'))))).toEqual(['count-mismatch']);
});

it('takes three like holes with one dimension for a set', () => {
  const draft = new Draft().plate(60, 40).hole([15, 20], 8).circle([30, 20], 4).circle([50, 20], 4);
  expect(verdict(check(draft.across('30', [0, 20], [30, 20]).across('50', [0, 20], [50, 20]).drawing))).toEqual([]);
});
