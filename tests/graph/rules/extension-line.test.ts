import { expect, it } from 'vitest';
import { check, Draft, verdict } from '../../align/draft.js';

function twoHoles(dimensionLineAt: number) {
  const draft = new Draft()
    .plate(60, 40)
    .circle([15, 20], 3)
    .circle([45, 20], 6)
    .diameter('Ø6', [15, 20], 6)
    .diameter('Ø12', [45, 20], 12);
  draft.across('15', [0, 20], [15, 20]).across('45', [0, 20], [45, 20]);
  const [a, b, lineAt] = [
    { x: 45, y: 0 },
    { x: 45, y: 20 },
    { x: dimensionLineAt, y: 10 },
  ];
  return draft.dimension('20', { kind: 'linear', a, b, lineAt, direction: Math.PI / 2 }).drawing;
}

it('locates a hole that an extension line runs through, and no other', () => {
  expect(verdict(check(twoHoles(-10)))).toEqual([]);
  expect(verdict(check(twoHoles(70)))).toEqual(['under-dimensioned']);
});
