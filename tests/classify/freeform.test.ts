import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { fitEllipse } from '../../src/geometry/ellipse.js';
import { arcThrough, fitCircle } from '../../src/geometry/fit.js';
import { distance, norm, type Point, polar, TURN } from '../../src/geometry/point.js';
import { distanceTo, type Ellipse, flatten, pointAt } from '../../src/geometry/shape.js';
import { Pad, shapesOn, THICK, THIN, typesOn } from './tracing-pad.js';

const ellipseOf = (long: number, ratio: number, angle: number, sweep = TURN): Ellipse => ({
  type: 'ellipse',
  centre: { x: 230, y: 130 },
  major: polar(angle, long),
  ratio,
  start: 0.2,
  sweep,
});

/** Adds a curve as a tracer gives it: arcs that overlap a little. */
function traced(pad: Pad, curve: (t: number) => Point, pieces: number, pen = THICK) {
  for (let i = 0; i < pieces; i++) {
    const points = Array.from({ length: 12 }, (_, k) => curve(Math.min(1, (i + k / 10) / pieces)));
    const circle = fitCircle(points);
    if (circle) pad.shape(arcThrough(circle, points), pen);
  }
  return pad;
}

const curvesOf = async (pad: Pad) => shapesOn(await pad.classify(), 'CONTOUR').filter(({ type }) => type !== 'line');

describe('ellipses', () => {
  it('are fitted exactly to their own points', () => {
    const between = (min: number, max: number) => fc.double({ min, max, noNaN: true });
    fc.assert(
      fc.property(
        between(5, 900),
        between(0.15, 0.95),
        between(0, 3),
        between(2, TURN),
        (long, ratio, angle, sweep) => {
          const drawn = ellipseOf(long, ratio, angle, sweep);
          const fitted = fitEllipse(flatten(drawn));
          expect(fitted?.ratio).toBeCloseTo(ratio, 4);
          expect(fitted && distanceTo(fitted, pointAt(drawn, 0.37)) / long).toBeLessThan(0.002);
        },
      ),
      { seed: 1 },
    );
  });

  it.each([
    [0.58, 0, TURN],
    [0.35, 1, TURN],
    [0.8, 2, TURN],
    [0.58, 0.5, 3.3],
  ])('of ratio %s, turned by %s and sweeping %s, become one entity', async (ratio, angle, sweep) => {
    const drawn = ellipseOf(25, ratio, angle, sweep);
    const [found, ...others] = await curvesOf(
      traced(new Pad().plate(), (t) => pointAt(drawn, t), Math.round(2 * sweep)),
    );
    expect([found.type, others]).toEqual(['ellipse', []]);
    const { centre, major, sweep: turned } = found as Ellipse;
    expect(distance(centre, drawn.centre) + Math.abs(norm(major) - 25) + Math.abs(turned - sweep)).toBeLessThan(0.6);
  });
});

describe('freehand curves', () => {
  const wave = (t: number) => ({ x: 120 + 3 * Math.sin(2 * TURN * t), y: 100 + 50 * t });

  it('become one spline that follows the ink', async () => {
    const [found, ...others] = await curvesOf(traced(new Pad().plate(), wave, 8));
    expect([found.type, others]).toEqual(['spline', []]);
    expect(Math.max(...[0, 0.2, 0.45, 0.8, 1].map((t) => distanceTo(found, wave(t))))).toBeLessThan(0.5);
  });

  it('are one spline when they are a break line', async () => {
    expect(
      typesOn(
        await new Pad()
          .plate()
          .as('break', (pad) => traced(pad, wave, 8, THIN))
          .classify(),
        'ANNOTATION',
      ),
    ).toEqual(['spline']);
  });
});

describe('true arcs stay arcs', () => {
  it('in a short slot', async () => {
    const pad = new Pad().plate().arc(120, 125, 8, 90, 180).arc(124, 125, 8, 270, 180);
    pad.line(120, 133, 124, 133, THICK).line(120, 117, 124, 117, THICK);
    expect((await curvesOf(pad)).map(({ type }) => type)).toEqual(['arc', 'arc']);
  });

  it('in a small rounded pocket', async () => {
    const pad = new Pad()
      .plate()
      .arc(126, 127, 5, 0, 90)
      .arc(120, 127, 5, 90, 90)
      .arc(120, 124, 5, 180, 90)
      .arc(126, 124, 5, 270, 90);
    pad
      .line(120, 132, 126, 132, THICK)
      .line(120, 119, 126, 119, THICK)
      .line(115, 124, 115, 127, THICK)
      .line(131, 124, 131, 127, THICK);
    expect((await curvesOf(pad)).map(({ type }) => type)).toEqual(['arc', 'arc', 'arc', 'arc']);
  });

  it('in a groove of tangent arcs', async () => {
    const pad = new Pad().plate().arc(114, 132, 6, 0, 90).arc(126, 132, 6, 180, 180).arc(138, 132, 6, 90, 90);
    pad.line(90, 138, 114, 138, THICK).line(138, 138, 160, 138, THICK);
    expect((await curvesOf(pad)).map(({ type }) => type)).toEqual(['arc', 'arc', 'arc']);
  });
});
