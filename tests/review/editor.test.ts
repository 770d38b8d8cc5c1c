import { describe, expect, test } from 'vitest';
import { distanceTo, line, type Shape } from '../../src/geometry/shape.js';
import { type Figure, measure } from '../../src/model/dimension.js';
import { angleFigure, arcBetween, linearFigure } from '../../src/review/page/editor/figures.js';
import { snap } from '../../src/review/page/editor/snap.js';
import { ratioOf, withSigns } from '../../src/review/page/words.js';
import { at } from './plate.js';

describe('snapping', () => {
  const shapes: Shape[] = [
    line(at(0, 0), at(100, 0)),
    line(at(40, -20), at(40, 50)),
    { type: 'arc', centre: at(70, 20), radius: 25, start: Math.PI, sweep: Math.PI / 2 },
  ];

  test.each([
    ['end point', at(99.5, 0.6), undefined, at(100, 0)],
    ['centre', at(70.5, 19.5), undefined, at(70, 20)],
    ['intersection', at(40.4, 0.5), undefined, at(40, 0)],
    ['intersection', at(55.3, 0.2), undefined, at(55, 0)],
    ['on the line', at(20, 0.7), undefined, at(20, 0)],
    ['horizontal', at(20, 30.8), at(5, 30), at(20, 30)],
    ['vertical', at(5.8, 12), at(5, 30), at(5, 12)],
    ['vertical', at(5.5, 0.5), at(5, 30), at(5, 0)],
    ['end point', at(0.4, 0.2), at(0.5, 30), at(0, 0)],
    [undefined, at(20, 20), at(5, 30), at(20, 20)],
    [undefined, at(85, 0.2 + 1), undefined, at(85, 1.2)],
  ])('to %s near %j', (to, pointer, from, { x, y }) => {
    expect(snap(pointer, shapes, 1, from)).toEqual({ to, at: at(expect.closeTo(x, 9), expect.closeTo(y, 9)) });
  });

  test('finds no crossing where an arc would only cross if it went on', () => {
    expect(snap(at(85.2, 0.2), shapes, 1).to).toBe('on the line');
  });
});

describe('drawing', () => {
  test.each([at(5, 2), at(5, -2), at(-3, 9)])('an arc passes its third point %j', (through) => {
    const arc = arcBetween(at(0, 0), at(10, 0), through) as Shape;
    for (const p of [at(0, 0), at(10, 0), through]) expect(distanceTo(arc, p)).toBeCloseTo(0, 6);
  });

  test('three points in line make no arc', () => {
    expect(arcBetween(at(0, 0), at(10, 0), at(4, 0))).toBeUndefined();
  });

  test('a length is horizontal, vertical or aligned by where its line is put', () => {
    const places = [at(15, 60), at(50, 20), at(-20, 60)];
    expect(places.map((place) => measure(linearFigure(at(0, 0), at(30, 40), place)))).toEqual(
      [30, 40, 50].map((value) => expect.closeTo(value)),
    );
  });

  test('an angle lies between the sides that were picked', () => {
    const slope = { line: line(at(0, 0), at(10, 10)), picked: at(8, 8) };
    const angle = (picked: number) =>
      measure(angleFigure([slope, { line: line(at(-10, 0), at(10, 0)), picked: at(picked, 0) }], at(0, 5)) as Figure);
    expect([angle(5), angle(-5)]).toEqual([expect.closeTo(45), expect.closeTo(135)]);
  });
});

test.each([
  ['d12', 'Ø12'],
  ['4xo9 H7', '4xØ9 H7'],
  ['r3', 'R3'],
  ['20 +-0.1', '20 ±0.1'],
  ['2x45deg', '2x45°'],
  ['20 d9', '20 d9'],
  ['20 r6', '20 r6'],
])('%s is typed for %s', (typed, text) => {
  expect(withSigns(typed)).toBe(text);
});

test('a scale is a ratio of two positive numbers', () => {
  expect(['1:2', '2,5 : 1', '2', '1:0', 'a:b'].map(ratioOf)).toEqual([0.5, 2.5, undefined, undefined, undefined]);
});
