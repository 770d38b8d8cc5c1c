import { expect, it } from 'vitest';
import { between, convert, Draft, lineOf, scanOf, verdict } from '../../align/draft.js';

it('closes corners that stop short or overshoot, and lands an end on the edge that it meets', () => {
  const draft = new Draft()
    .line([0.9, 0], [50.6, 0])
    .line([50, -0.5], [50, 29.2])
    .line([50, 30], [0, 30])
    .line([0, 30], [0, 0.8]);
  draft
    .line([20, 0.6], [20, 30.4])
    .across('50', [0, 9], [50, 9])
    .up('30', [9, 0], [9, 30])
    .across('20', [0, 9], [20, 9]);
  const aligned = convert(scanOf(draft.drawing));
  const [bottom, rib] = [lineOf(aligned, 'e1'), lineOf(aligned, 'e5')];
  expect(verdict(aligned)).toEqual([]);
  expect([bottom.b, rib.a, rib.b].map((p) => between(bottom.a, p))).toEqual([
    [50, 0],
    [20, 0],
    [20, 30],
  ]);
});

it('measures to the sharp corner that a fillet has cut off', () => {
  const [cut, radius] = [5 * Math.tan(Math.PI / 8), 5];
  const draft = new Draft().path(
    [40 + cut * Math.SQRT1_2, 30 - cut * Math.SQRT1_2],
    [70, 0],
    [0, 0],
    [0, 30],
    [40 - cut, 30],
  );
  draft.arc([40 - cut, 25], radius, 45, 90).radius('R5', [40 - cut, 25], radius, 70);
  draft.across('70', [0, 0], [70, 0]).up('30', [0, 0], [0, 30]).across('40', [0, 30], [40, 30]);
  const variant = convert(draft.drawing, { d4: '55' });
  const { a, b } = lineOf(variant, 'e1');
  expect(verdict(variant)).toEqual([]);
  expect((b.x - a.x) / (a.y - b.y)).toBeCloseTo(15 / 30, 9);
});

it('ends the arcs of a half view on its axis', () => {
  const draft = new Draft().arc([0, 0], 30, 1.5, 181).line([-35, 0], [35, 0], 'CENTER').diameter('Ø60', [0, 0], 60);
  const aligned = convert(scanOf(draft.drawing));
  expect(verdict(aligned)).toEqual([]);
  expect(aligned.entities[0].shape).toMatchObject({ sweep: expect.closeTo(Math.PI, 9) });
});

it('doubts a hole that was traced with a gap at its centre mark', () => {
  const draft = new Draft()
    .plate(60, 40)
    .arc([20, 20], 4, 6, 354)
    .line([14, 20], [26, 20], 'CENTER')
    .diameter('Ø8', [20, 20], 8);
  expect(verdict(convert(scanOf(draft.across('20', [0, 20], [20, 20]).up('20', [20, 0], [20, 20]).drawing)))).toEqual([
    'dangling-end',
  ]);
});
