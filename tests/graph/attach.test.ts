import { expect, it } from 'vitest';
import { measure } from '../../src/model/dimension.js';
import type { Drawing } from '../../src/model/drawing.js';
import { between, convert, Draft, lineOf, roundOf, verdict } from '../align/draft.js';
import { asScanned } from '../align/sheets.js';

const measures = ({ dimensions }: Drawing) =>
  dimensions.map(({ figure }) => figure && Number(measure(figure).toFixed(6)));

it.each([0, -10])('ties ordinates to their origin, at %d', (origin) => {
  const draft = new Draft().box(80, 50).circle([17, 13], 4).diameter('Ø8', [17, 13], 8);
  const ordinates = [
    [0, 0, 0],
    [17, 13, 0],
    [80, 0, 0],
    [0, 0, 1],
    [17, 13, 1],
    [0, 50, 1],
  ];
  for (const [x, y, axis] of ordinates) {
    const [a, b] = [
      { x: origin, y: origin },
      { x, y },
    ];
    draft.dimension(`${(axis ? y : x) - origin}`, {
      kind: 'ordinate',
      a,
      b,
      lineAt: b,
      direction: (axis * Math.PI) / 2,
    });
  }
  const aligned = convert(asScanned(draft.drawing, 1));
  expect(verdict(aligned)).toEqual([]);
  expect(between(lineOf(aligned, 'e1').a, roundOf(aligned, 'e5').centre)).toEqual([17, 13]);
  expect(measures(aligned)).toEqual(aligned.dimensions.map(({ callout }) => callout.value));
});

it('takes a diameter that is drawn only to the axis for twice that', () => {
  const draft = new Draft().path([0, 0], [0, 20], [50, 20], [50, 0]).line([-3, 0], [53, 0], 'CENTER');
  const variant = convert(draft.across('50', [0, 20], [50, 20]).up('Ø40', [25, 0], [25, 20]).drawing, { d2: '60' });
  expect([verdict(variant), measures(variant)]).toEqual([[], [50, 60]]);
  expect(between(lineOf(variant, 'e1').a, lineOf(variant, 'e1').b)).toEqual([0, 30]);
});

it('attaches to the rim of a circle and to the middle of an edge', () => {
  const draft = new Draft().plate(80, 50).circle([20, 20], 5).diameter('Ø10', [20, 20], 10);
  const variant = convert(draft.up('15', [20, 0], [20, 15]).across('20', [20, 20], [40, 50]).drawing, {
    d1: '100',
    d3: '16',
  });
  expect(verdict(variant)).toEqual([]);
  expect(between(lineOf(variant, 'e1').a, roundOf(variant, 'e5').centre)).toEqual([30, 23]);
});
