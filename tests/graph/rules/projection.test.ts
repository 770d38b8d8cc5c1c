import { expect, it } from 'vitest';
import type { Drawing } from '../../../src/model/drawing.js';
import { between, check, convert, Draft, lineOf, scanOf, verdict } from '../../align/draft.js';
import { PARTS } from '../../align/parts.js';

it('carries a hole into the hidden lines of both other views', () => {
  const variant = convert(PARTS.bracket().drawing, { d6: '14', d7: '60', d8: '20' });
  expect(verdict(variant)).toEqual([]);
  expect(between(lineOf(variant, 'e1').a, lineOf(variant, 'e9').a)).toEqual([53, 0]);
  expect(between(lineOf(variant, 'e19').a, lineOf(variant, 'e24').a)).toEqual([13, 0]);
});

it('keeps views in projection and as far apart as they were', () => {
  const variant = convert(PARTS.bracket().drawing, { d1: '160' });
  expect(between(lineOf(variant, 'e1').b, lineOf(variant, 'e19').a)).toEqual([35, 0]);
});

const withSideView = (lift: number, height: number): Drawing => {
  const draft = new Draft().plate(60, 40).hole([20, 15], 10).view(90, lift).box(8, height).across('8', [0, 0], [8, 0]);
  return draft.line([0, 10], [8, 10], 'HIDDEN').line([0, 20], [8, 20], 'HIDDEN').drawing;
};

it('reports views that disagree', () => {
  expect(verdict(check(withSideView(0, 40)))).toEqual([]);
  expect(verdict(check(withSideView(3, 40)))).toEqual(['out-of-projection']);
  expect(verdict(check(withSideView(0, 42)))).toContain('view-size');
});

it('reports a hole that a neighbouring view does not show', () => {
  const { drawing } = PARTS.bracket();
  const { findings } = check({
    ...drawing,
    entities: drawing.entities.filter(({ id }) => id !== 'e9' && id !== 'e10'),
  });
  expect(findings.map(({ code, entities }) => [code, entities])).toEqual([['no-counterpart', ['e18']]]);
});

it('does not tie together two parts that happen to be equally high', () => {
  const draft = new Draft().plate(60, 40).hole([20, 15], 10).view(90, 0).plate(50, 40).hole([25, 28], 6);
  expect(verdict(check(draft.drawing))).toEqual([]);
});

it('doubts a scan on which the hidden lines of two holes have run into one', () => {
  const draft = new Draft()
    .plate(60, 50)
    .hole([15, 15], 10)
    .hole([40, 27.3], 14)
    .view(90, 0)
    .box(8, 50)
    .across('8', [0, 0], [8, 0]);
  for (const y of [10, 20.15, 34.3]) draft.line([0, y], [8, y], 'HIDDEN');
  for (const y of [15, 27.3]) draft.line([-3, y], [11, y], 'CENTER');
  expect(verdict(convert(scanOf(draft.drawing)))).toEqual(['ambiguous-rule']);
});

it('reports a side view that is deeper than the plan', () => {
  const draft = new Draft().plate(60, 40).view(0, 70).box(60, 20).up('20', [0, 0], [0, 20]).view(90, 0).box(22, 40);
  expect(verdict(check(draft.drawing))).toContain('view-size');
});
