import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { Raster } from '../../src/model/image.js';
import { blankRaster, fillBox } from '../../src/raster/raster.js';
import { labelComponents } from '../../src/raster/runs.js';
import { skeletonPaths } from '../../src/stages/vectorise/skeleton.js';
import { FIRST_ROW, thin } from '../../src/stages/vectorise/thinning.js';

const [WIDTH, HEIGHT] = [96, 40];

function inked(bars: number[][]): Raster {
  const ink = blankRaster(WIDTH, HEIGHT);
  for (const [x, y, width, height] of bars) fillBox(ink, { minX: x, minY: y, maxX: x + width, maxY: y + height }, 1);
  return ink;
}

function thinned(ink: Raster): Raster {
  const { words, stride } = thin(ink, HEIGHT);
  const bit = (x: number, y: number) => (words[(y + FIRST_ROW) * stride + (x >> 5)] >>> x) & 1;
  return { ...ink, data: ink.data.map((_, i) => bit(i % WIDTH, Math.floor(i / WIDTH))) };
}

/** Euler's number, which is pieces less holes, from the corners of the outline (Gray, 1971). */
function euler({ data }: Raster): number {
  let corners = 0;
  for (let i = 0; i + WIDTH + 1 < data.length; i++) {
    const count = data[i] + data[i + 1] + data[i + WIDTH] + data[i + WIDTH + 1];
    corners += [0, 1, data[i] === data[i + WIDTH + 1] ? -2 : 0, -1, 0][count];
  }
  return corners / 4;
}

test('thinning keeps every piece and every hole, and adds no ink', () => {
  const between = (min: number, max: number) => fc.integer({ min, max });
  const bar = fc.tuple(between(1, WIDTH - 14), between(1, HEIGHT - 14), between(1, 12), between(1, 12));
  const property = fc.property(fc.array(bar, { minLength: 10, maxLength: 80 }), (bars) => {
    const ink = inked(bars);
    const skeleton = thinned(ink);
    expect(labelComponents(skeleton).components.length).toBe(labelComponents(ink).components.length);
    expect(euler(skeleton)).toBe(euler(ink));
    expect(skeleton.data.every((pixel, i) => pixel <= ink.data[i])).toBe(true);
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

test('a bar thins to one path along its middle', () => {
  const paths = skeletonPaths(inked([[10, 10, 70, 7]]), 20);
  expect(paths).toHaveLength(1);
  expect(paths[0].length).toBeGreaterThan(62);
  expect(new Set(paths[0].slice(3, -3).map(({ y }) => y))).toEqual(new Set([13.5]));
});

test('a frame thins to one closed path', () => {
  const paths = skeletonPaths(
    inked([
      [10, 5, 70, 3],
      [10, 30, 70, 3],
      [10, 5, 3, 28],
      [77, 5, 3, 28],
    ]),
    20,
  );
  expect(paths).toHaveLength(1);
  expect(paths[0].at(-1)).toEqual(paths[0][0]);
});
