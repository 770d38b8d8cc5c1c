import { expect, it } from 'vitest';
import { boresOf } from '../../../src/model/callout/hole.js';
import { parseCallout } from '../../../src/model/callout/parse.js';
import { between, convert, Draft, lineOf, roundOf, scanOf, verdict } from '../../align/draft.js';

it.each([
  [
    '4 x Ø 11,00 ↧ 20,00\n⌴ Ø 18,00 ↧ 12,00',
    [
      { diameter: 11, depth: 20 },
      { type: 'counterbore', diameter: 18, depth: 12 },
    ],
  ],
  [
    'Ø4.5 THRU ⌵ Ø9 X 90°',
    [
      { diameter: 4.5, depth: undefined },
      { type: 'countersink', diameter: 9, angle: 90 },
    ],
  ],
  ["Ø.25 THRU, C'BORE .50 DIA .19 DEEP", [{ diameter: 0.25 }, { type: 'counterbore', diameter: 0.5, depth: 0.19 }]],
  [
    'Ø5 ↧15\nM6-6H ↧12',
    [
      { diameter: 5, depth: 15 },
      { type: 'thread', diameter: 6, depth: 12 },
    ],
  ],
  [
    'M3x0.5 ↧ 3',
    [
      { type: 'thread', diameter: 3, depth: 3 },
      { type: 'core', diameter: 2.459 },
    ],
  ],
])('takes %j apart', (text, bores) => {
  const callout = parseCallout(text);
  expect(callout && boresOf(callout)).toMatchObject(bores);
});

it('sizes the counterbores of counted holes, in plan and in section', () => {
  const draft = new Draft().plate(80, 30).hole([20, 12], 9, '2xØ9 ⌴Ø15 ↧6').circle([20, 12], 7.7);
  draft.circle([55, 12], 4.5).circle([55, 12], 7.3).across('55', [0, 12], [55, 12]);
  draft.view(0, -50).box(80, 20).up('20', [0, 0], [0, 20]);
  draft
    .path([12.3, 20], [12.3, 13.7], [27.7, 13.7], [27.7, 20])
    .line([15.5, 13.7], [15.5, 0])
    .line([24.5, 13.7], [24.5, 0]);
  const part = convert(scanOf(draft.drawing));
  expect(['e6', 'e8'].map((id) => roundOf(part, id).radius)).toEqual([expect.closeTo(7.5, 6), expect.closeTo(7.5, 6)]);
  expect(['e13', 'e14'].map((id) => between(lineOf(part, id).a, lineOf(part, id).b))).toEqual([
    [0, -6],
    [15, 0],
  ]);
  expect(verdict(part)).not.toContain('under-dimensioned');
});

it('gives a countersink its width and its angle', () => {
  const draft = new Draft().plate(40, 30).hole([20, 12], 6, 'Ø6 ⌵Ø12x90°').circle([20, 12], 6.2);
  draft.view(0, -50).box(40, 20).up('20', [0, 0], [0, 20]);
  draft.path([13.8, 20], [17, 17.3], [17, 0]).path([26.2, 20], [23, 17.3], [23, 0]);
  const { a, b } = lineOf(convert(scanOf(draft.drawing)), 'e11');
  expect(between(a, b)).toEqual([3, -3]);
});

it.each([
  ['its outer arc', 10.2],
  ['its core', 8.2],
])('gives a thread both its diameters when the note points at %s', (_, across) => {
  const draft = new Draft().plate(40, 30).circle([20, 12], 4.1).arc([20, 12], 5.1, 80, 10);
  const part = convert(scanOf(draft.diameter('M10', [20, 12], across).drawing));
  expect(['e5', 'e6'].map((id) => 2 * roundOf(part, id).radius)).toEqual([
    expect.closeTo(8.376, 6),
    expect.closeTo(10, 6),
  ]);
});
