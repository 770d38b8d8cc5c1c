import { expect, it } from 'vitest';
import { between, convert, Draft, lineOf, scanOf, verdict } from '../../align/draft.js';

const taper = (rise: number) =>
  scanOf(
    new Draft()
      .outline([0, 0], [100, 0], [100, 20 + rise], [0, 20])
      .across('100', [0, 0], [100, 0])
      .up('20', [0, 0], [0, 20])
      .up('20.6', [100, 0], [100, 20 + rise]).drawing,
  );

it('gives way to dimensions where the picture shows a slope', () => {
  const aligned = convert(taper(0.55));
  expect(verdict(aligned)).toEqual([]);
  expect(between(lineOf(aligned, 'e3').b, lineOf(aligned, 'e3').a)).toEqual([100, 0.6]);
});

it('holds where the picture shows none, until it is switched off', () => {
  expect(verdict(convert(taper(0)))).toEqual(['contradiction']);
  const aligned = convert({ ...taper(0), ruleSwitches: { 'horizontal:e3': false } });
  expect(verdict(aligned)).toEqual([]);
  expect(aligned.rules?.find((rule) => rule.id === 'horizontal:e3')?.state).toBe('off');
});
