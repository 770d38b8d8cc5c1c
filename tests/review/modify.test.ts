import { describe, expect, test } from 'vitest';
import { distanceTo, lengthOf, line, type Shape } from '../../src/geometry/shape.js';
import { typedPoint } from '../../src/review/page/editor/figures.js';
import { followed, traceAlong, uncovered } from '../../src/review/page/editor/ink.js';
import { chamfer, extend, fillet, join, pulled, split, trim } from '../../src/review/page/editor/modify.js';
import { at, plate } from './plate.js';

/** The same value with every number rounded, and no negative zero. */
const neat = (value: unknown) =>
  value && JSON.parse(JSON.stringify(value, (_, each) => (typeof each === 'number' ? Number(each.toFixed(6)) : each)));
const arc = (x: number, y: number, radius: number, start: number, sweep: number) =>
  ({ type: 'arc', centre: at(x, y), radius, start: start * Math.PI, sweep: sweep * Math.PI }) as const;
const circle = { type: 'circle', centre: at(0, 0), radius: 10 } as const;
const base = line(at(0, 0), at(30, 0));
const upright = (x: number) => line(at(x, -20), at(x, 20));

describe('trim', () => {
  test('takes the picked stretch from between two crossings', () => {
    const { kept } = trim(base, at(15, 0), [upright(10), upright(20)], 0.1);
    expect(neat(kept)).toEqual([line(at(0, 0), at(10, 0)), line(at(20, 0), at(30, 0))]);
  });

  test('stops at a line that ends just short of it', () => {
    expect(neat(trim(base, at(25, 0), [line(at(20, 0.05), at(20, 9))], 0.1).kept)).toEqual([line(at(0, 0), at(20, 0))]);
  });

  test.each([
    [at(10, 0), arc(0, 0, 10, 0.5, 1)],
    [at(-10, 0), arc(0, 0, 10, 1.5, 1)],
  ])('leaves the other half of a circle picked at %j', (picked, half) => {
    expect(neat(trim(circle, picked, [upright(0)], 0.1).kept)).toEqual(neat([half]));
  });

  test('cuts a free curve', () => {
    const path: Shape = { type: 'spline', points: [at(0, 0), at(10, 10), at(20, 10), at(30, 0)] };
    expect(neat(trim(path, at(29, 1), [upright(15)], 0.1).kept)).toEqual([
      { type: 'spline', points: [at(0, 0), at(10, 10), at(15, 10)] },
    ]);
  });
});

test('extend carries the nearer end on to the first edge ahead', () => {
  const edges = [upright(50), upright(40), upright(-5), line(at(35, 5), at(35, 9))];
  expect(neat(extend(base, at(28, 0), edges, 0.1))).toEqual(line(at(0, 0), at(40, 0)));
  expect(neat(extend(base, at(2, 0), edges, 0.1))).toEqual(line(at(-5, 0), at(30, 0)));
  expect(neat(extend(arc(0, 0, 10, 0, 0.25), at(7, 7), [upright(0)], 0.1))).toEqual(neat(arc(0, 0, 10, 0, 0.5)));
  expect(extend(base, at(28, 0), [upright(-5)], 0.1)).toBeUndefined();
});

test.each<Shape>([base, arc(0, 0, 10, 1.75, 1), circle])('join puts together what split made of a $type', (shape) => {
  const pieces = split(shape, at(8, 3)) ?? [];
  expect(pieces).toHaveLength(2);
  expect(neat(join(pieces, 0.1))).toEqual(neat(shape));
});

test('join refuses a corner', () => {
  expect(join([base, line(at(30, 0), at(30, 20))], 0.1)).toBeUndefined();
});

describe('at a corner whose lines stop short or run over', () => {
  const legs = [
    { shape: line(at(0, 0), at(28, 0)), picked: at(10, 0) },
    { shape: line(at(30, 20), at(30, -3)), picked: at(30, 15) },
  ];

  test('a fillet is tangent to both', () => {
    expect(neat(fillet(legs, 5))).toEqual(
      neat([[line(at(0, 0), at(25, 0)), arc(25, 5, 5, 1.5, 0.5)], [line(at(30, 20), at(30, 5))]]),
    );
    expect(neat(fillet(legs, 0))).toEqual([[base], [line(at(30, 20), at(30, 0))]]);
    expect(fillet(legs, 25)).toBeUndefined();
  });

  test('a chamfer is set back along each', () => {
    expect(neat(chamfer(legs, [2, 3]))).toEqual([
      [line(at(0, 0), at(28, 0)), line(at(28, 0), at(30, 3))],
      [line(at(30, 20), at(30, 3))],
    ]);
  });
});

test('a fillet between a line and a circle touches both, and leaves the circle whole', () => {
  const [[, round], [whole]] =
    fillet(
      [
        { shape: base, picked: at(25, 0) },
        { shape: circle, picked: at(6, 8) },
      ],
      3,
    ) ?? [];
  expect(neat(round)).toMatchObject({ centre: neat(at(Math.sqrt(160), 3)), radius: 3 });
  expect(whole).toEqual(circle);
});

test('an arc whose end is pulled keeps its other end and its middle', () => {
  const moved = pulled(arc(0, 0, 10, 0, 1), 0, at(12, 0)) as Shape;
  for (const p of [at(12, 0), at(0, 10), at(-10, 0)]) expect(distanceTo(moved, p)).toBeCloseTo(0, 6);
});

test.each([
  ['25', 1, at(1, 26)],
  ['2,5', 4, at(1, 11)],
  ['10<180', 1, at(-9, 1)],
  ['3;-4', 2, at(7, -7)],
  ['far', 1, undefined],
])('the typed length %s, in a view enlarged %d times', (typed, enlargement, point) => {
  expect(neat(typedPoint(typed, at(1, 1), at(1, 5), enlargement))).toEqual(point);
});

describe('tracing', () => {
  test('follows dashes across their gaps, but not round a corner', () => {
    const dashes = [0, 4, 8].map((x) => line(at(x, 0), at(x + 3, 0)));
    expect(lengthOf(followed(dashes[1], [...dashes, line(at(11.5, 0), at(11.5, 5))], 1.5, 0.2))).toBeCloseTo(11);
  });

  test('along a dragged path takes the edges under it, up to their corner, and not what it crosses', () => {
    const ink = [line(at(0, 80), at(60, 80)), line(at(40, 80), at(40, 110)), line(at(20, 70), at(20, 90))];
    const path = [at(1, 80.5), at(39, 79.5), at(40.5, 109)];
    expect(neat(traceAlong(path, ink, 'CONTOUR', plate(), 2))).toEqual([line(at(0, 80), at(40, 80)), ink[1]]);
  });

  test('leaves out what is drawn already, but not where a line only crosses', () => {
    expect(neat(uncovered(base, [line(at(0, 0.05), at(12, 0.05)), upright(20)], 0.3))).toEqual([
      line(at(12, 0), at(30, 0)),
    ]);
  });
});
