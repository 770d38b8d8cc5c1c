import { describe, expect, it } from 'vitest';
import { lengthOf } from '../../src/geometry/shape.js';
import { constant, distanceBetween, minus, same, unknown } from '../../src/model/equation.js';
import { reportOf } from '../../src/model/report.js';
import { solve } from '../../src/solver/solve.js';
import { check, convert, Draft, lineOf, roundOf, scanOf, verdict } from './draft.js';

/** A scan of a sheet that is drawn to a tenth of a millimetre. */
const plotOf = ({ drawing }: Draft) => ({ ...scanOf(drawing), tolerance: 0.12 });

describe('on a plot', () => {
  it('what is left free stays where it was drawn', () => {
    const draft = new Draft().plate(100, 40).circle([20, 20], 4).circle([50, 20.4], 4.2).circle([80.4, 20], 4);
    const aligned = convert(plotOf(draft));
    expect(['e5', 'e6', 'e7'].map((id) => roundOf(aligned, id))).toMatchObject([
      { centre: { x: 20, y: 20 }, radius: 4 },
      { centre: { x: 50, y: 20.4 }, radius: 4.2 },
      { centre: { x: 80.4, y: 20 }, radius: 4 },
    ]);
  });

  it('missing dimensions are about the drawing, and leave it faithful', () => {
    const report = reportOf(convert(plotOf(new Draft().plate(100, 40).circle([20, 20], 4))));
    expect([report.status, report.faithful, report.findings.map(({ about }) => about)]).toEqual([
      'review',
      true,
      ['drawing'],
    ]);
  });

  it('a missed dimension is reported as that, and not as missing ones', () => {
    const draft = new Draft().plate(100, 40).circle([20, 20], 4).diameter('Ø8', [20, 20], 8);
    draft.drawing.dimensions[2].figure = undefined;
    const aligned = convert(plotOf(draft));
    expect([verdict(aligned), reportOf(aligned).faithful]).toEqual([['unattached-dimension'], false]);
  });

  it('a thread note leaves the drilled hole that it points at', () => {
    const aligned = convert(plotOf(new Draft().plate(100, 40).circle([20, 20], 7).diameter('M16', [20, 20], 14)));
    expect(2 * roundOf(aligned, 'e5').radius).toBeCloseTo(14, 0);
  });

  it('a reference dimension places what is free', () => {
    const draft = new Draft().plate(100, 40).circle([20.08, 20], 4).across('(20)', [0, 20], [20.08, 20]);
    const aligned = convert(plotOf(draft));
    expect(roundOf(aligned, 'e5').centre.x - lineOf(aligned, 'e1').a.x).toBeCloseTo(20, 9);
  });
});

it('no rule pulls a circle onto its neighbour', () => {
  const draft = new Draft().box(60, 60).circle([30, 30], 19).circle([30, 30], 18).diameter('Ø38', [30, 30], 38);
  draft.view(100, 0).box(20, 60).line([0, 11], [20, 11], 'HIDDEN').line([0, 49], [20, 49], 'HIDDEN');
  const aligned = convert({ ...scanOf(draft.drawing), tolerance: 0.7 });
  expect(roundOf(aligned, 'e6').radius).toBeCloseTo(18, 1);
});

it('says so when the values shrink an edge to nothing', () => {
  const draft = new Draft().outline([0, 0], [50.6, 0], [50.6, 20], [50, 20], [50, 40], [0, 40]);
  draft.across('50.3', [0, 0], [50.6, 0]).across('50.3', [0, 40], [50, 40]);
  expect(verdict(convert({ ...scanOf(draft.drawing), tolerance: 0.3 }))).toContain('collapsed');
});

it('leaves unknowns as they were when their budget runs out, and solves the others', () => {
  const points = 3000;
  const chain = Array.from({ length: points - 1 }, (_, i) => minus(distanceBetween(2 * i, 2 * i + 2), constant(1.1)));
  const start = [...Array.from({ length: 2 * points }, (_, i) => (i % 2 ? Math.sin(i) : i / 2)), 0, 1];
  const equations = [...chain, same(2 * points, 2 * points + 1), minus(unknown(2 * points), constant(7))];
  const { position, unsettled } = solve({
    start,
    weights: start.map(() => 1),
    tiers: [{ equations, reach: Infinity }],
    slack: 1e-6,
    budget: { each: 1e5, left: 1e5 },
  });
  expect([unsettled.size, position[5], position[2 * points + 1]]).toEqual([2 * points, start[5], 7]);
});

describe('as a draughtsman reads it', () => {
  it('a centre line through one hole is the axis of a symmetric view', () => {
    const draft = new Draft().plate(60, 40).circle([30, 20], 5).diameter('Ø10', [30, 20], 10);
    draft.line([22, 20], [38, 20], 'CENTER').line([30, 12], [30, 28], 'CENTER');
    expect(verdict(check(draft.drawing))).toEqual([]);
  });

  it('one R covers two equal fillets', () => {
    const draft = new Draft().path([0, 35], [0, 0], [60, 0], [60, 35]).line([5, 40], [55, 40]);
    draft.arc([55, 35], 5, 0, 90).arc([5, 35], 5, 90, 180).radius('R5', [55, 35], 5, 45);
    expect(verdict(check(draft.across('60', [0, 0], [60, 0]).up('40', [5, 0], [5, 40]).drawing))).toEqual([]);
  });

  it("a detail's dimensions reach the view that it is taken from", () => {
    const draft = new Draft().outline([0, 0], [100, 0], [100, 40], [53, 40], [53, 38], [50, 38], [50, 40], [0, 40]);
    draft.across('100', [0, 0], [100, 0]).up('40', [0, 0], [0, 40]).across('50', [0, 40], [50, 40]);
    draft.view(150, 90, 5).path([-8, 10], [0, 10], [0, 0], [15, 0], [15, 10], [23, 10]);
    draft.across('3', [0, 0], [15, 0]).up('2', [0, 0], [0, 10]);
    expect(verdict(check(draft.drawing))).toEqual([]);
    expect(lengthOf(lineOf(convert(draft.drawing, { d4: '4' }), 'e5'))).toBeCloseTo(4, 9);
  });

  it('a count takes in holes that are only crosses', () => {
    const draft = new Draft().plate(100, 40).hole([20, 20], 8, '3xØ8');
    for (const x of [50, 80]) draft.line([x - 6, 20], [x + 6, 20], 'CENTER').line([x, 14], [x, 26], 'CENTER');
    expect(verdict(convert(scanOf(draft.drawing)))).toEqual([]);
  });
});
