import { describe, expect, test } from 'vitest';
import { distance } from '../../src/geometry/point.js';
import { pen, ROTATIONS, solid, TEXT, THIN, traced } from './drawn.js';

/** A dimension line from the left that ends on an extension line at the origin. */
const LINES = pen(THIN, 'M-250 0H0M0 -30V150');
const ORIGIN = { x: 0, y: 0 };

async function sureTerminators(markup: string, degrees: number) {
  const { terminators } = await traced(markup, degrees);
  // The surest come first. Any that point away from the origin are the classifier's to reject.
  return terminators.filter(({ confidence, tip }) => confidence >= 0.5 && distance(tip, ORIGIN) < TEXT / 2);
}

describe.each(ROTATIONS)('turned by %i°', (degrees) => {
  test.each([
    ['filled', solid('M0 0L-42 -7V7')],
    ['open', pen(THIN, 'M-40 -14L0 0L-40 14')],
  ])('a %s arrowhead has its tip, direction and length', async (style, head) => {
    const found = await sureTerminators(LINES + head, degrees);
    expect(found[0].style).toBe(style);
    expect(distance(found[0].tip, ORIGIN)).toBeLessThan(2 * THIN);
    expect(found[0].direction.x).toBeGreaterThan(0.999);
    expect(Math.abs(found[0].length - 41)).toBeLessThan(8);
  });

  test.each([
    ['tick', pen(THIN + 1, 'M-13 13L13 -13')],
    ['dot', '<circle r="8" fill="black" stroke="none"/>'],
  ])('a %s lies on the crossing, and may end either line', async (style, mark) => {
    const found = (await sureTerminators(pen(THIN, 'M-250 0H20M0 -30V150') + mark, degrees)).filter(
      (one) => one.style === style,
    );
    expect(found).toHaveLength(4);
    expect(Math.max(...found.map(({ direction }) => direction.x))).toBeGreaterThan(0.999);
    for (const { tip } of found) expect(distance(tip, ORIGIN)).toBeLessThan(1);
  });

  test('a swept-back filled arrowhead leaves no spurs', async () => {
    const { strokes, terminators } = await traced(LINES + solid('M0 0L-48 -11L-38 0L-48 11'), degrees);
    expect(strokes.map(({ shape }) => shape.type)).toEqual(['line', 'line']);
    expect(terminators.map(({ style }) => style)).toEqual(['filled']);
  });

  test('two open arrowheads stand tip to tip', async () => {
    const markup = pen(THIN, 'M-250 0H250M0 -30V150M-40 -14L40 14M-40 14L40 -14');
    const found = await sureTerminators(markup, degrees);
    expect(found.map(({ style, direction }) => `${style} ${Math.round(direction.x)}`).sort()).toEqual([
      'open -1',
      'open 1',
    ]);
    for (const { tip } of found) expect(distance(tip, ORIGIN)).toBeLessThan(THIN);
  });

  test('a plain crossing is no terminator', async () => {
    expect(await sureTerminators(pen(THIN, 'M-250 0H250M0 -150V150'), degrees)).toEqual([]);
  });
});
