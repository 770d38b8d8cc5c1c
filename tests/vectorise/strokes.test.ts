import { describe, expect, test } from 'vitest';
import { distance, norm, type Point } from '../../src/geometry/point.js';
import { ends, type Shape } from '../../src/geometry/shape.js';
import { pen, ROTATIONS, ring, THICK, THIN, traced } from './drawn.js';

/** How far the worse end of a shape lies from where it should. */
function endError(shape: Shape, a: Point, b: Point): number {
  const [p, q] = ends(shape);
  return Math.min(Math.max(distance(p, a), distance(q, b)), Math.max(distance(p, b), distance(q, a)));
}

describe.each(ROTATIONS)('turned by %i°', (degrees) => {
  test('a line stays whole through crossings', async () => {
    const crossings = pen(THICK, 'M-120 -80V80') + pen(THIN, 'M0 -90V90M60 -60L180 60');
    const { strokes } = await traced(pen(THIN, 'M-250 0H250') + crossings, degrees);
    expect(strokes.map(({ shape }) => shape.type)).toEqual(['line', 'line', 'line', 'line']);
    expect(endError(strokes[0].shape, { x: -250, y: 0 }, { x: 250, y: 0 })).toBeLessThan(1.5);
    expect(strokes.map(({ width }) => Math.round(width))).toEqual([THIN, THIN, THIN, THICK]);
  });

  test.each([25, 200])('a circle of radius %i through centre lines is a circle', async (radius) => {
    const reach = radius + 30;
    const { strokes } = await traced(
      ring(THICK, radius) + pen(THIN, `M${-reach} 0H${reach}M0 ${-reach}V${reach}`),
      degrees,
    );
    expect(strokes.map(({ shape }) => shape.type)).toEqual(['circle', 'line', 'line']);
    expect(Math.abs(strokes[0].shape.radius - radius)).toBeLessThan(0.3);
    expect(norm(strokes[0].shape.centre)).toBeLessThan(0.2);
  });

  test('a thin line that continues a thick one is split at the step', async () => {
    const { strokes } = await traced(pen(THICK, 'M-250 0H40') + pen(THIN, 'M40 0H250'), degrees);
    expect(strokes.map(({ width }) => Math.round(width))).toEqual([THICK, THIN]);
    expect(endError(strokes[0].shape, { x: -250, y: 0 }, { x: 40, y: 0 })).toBeLessThan(THICK);
    expect(endError(strokes[1].shape, { x: 40, y: 0 }, { x: 250, y: 0 })).toBeLessThan(THICK);
  });

  test('a small chamfer is a line', async () => {
    const { strokes } = await traced(pen(THICK, 'M-200 0H-18L0 18V180'), degrees);
    expect(strokes.map(({ shape }) => shape.type)).toEqual(['line', 'line', 'line']);
    expect(endError(strokes[2].shape, { x: -18, y: 0 }, { x: 0, y: 18 })).toBeLessThan(THICK / 2);
  });

  test('a fillet is an arc between two lines', async () => {
    const { strokes } = await traced(pen(THICK, 'M-250 -60H0A60 60 0 0 1 60 0V200'), degrees);
    expect(strokes.map(({ shape }) => shape.type)).toEqual(['line', 'line', 'arc']);
    expect(Math.abs(strokes[2].shape.radius - 60)).toBeLessThan(2);
  });

  test('a hatch line across a corner is a thin line', async () => {
    const { strokes } = await traced(pen(THICK, 'M-200 0H0V200') + pen(THIN, 'M-26 0L0 26'), degrees);
    expect(strokes.map(({ shape }) => shape.type)).toEqual(['line', 'line', 'line']);
    expect(strokes[2].width).toBeLessThan(THIN + 1);
  });

  test('dashes stay apart', async () => {
    const { strokes } = await traced(pen(THIN, 'M-100 0h40m10 0h40m10 0h40m10 0h40'), degrees);
    expect(strokes).toHaveLength(4);
  });
});

test('a line that runs off the sheet ends at its edge', async () => {
  const { strokes } = await traced(pen(THICK, 'M-400 0H400'), 0);
  expect(strokes).toHaveLength(1);
  expect(endError(strokes[0].shape, { x: -320, y: 0 }, { x: 320, y: 0 })).toBeLessThan(THICK);
});

test('bare paper has no strokes', async () => {
  expect(await traced('', 0)).toEqual({ strokes: [], terminators: [] });
});
