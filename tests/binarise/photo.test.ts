import { expect, it } from 'vitest';
import { photograph } from '../../generator/scan/photo.js';
import { add, type Point, sub } from '../../src/geometry/point.js';
import { apply, invert } from '../../src/geometry/transform.js';
import type { Bitmap } from '../../src/model/image.js';
import { shiftAt } from '../../src/raster/bend.js';
import { sampleBilinear } from '../../src/raster/raster.js';
import { draw, FRAME, PART, run } from './sheet.js';

const TAPER = '<path d="M320 830L980 880" stroke-width="6"/>';
const sheet = await draw(FRAME + PART + TAPER, 1.5);

function inBitmap({ toScan, bend }: Bitmap, seen: Point): Point {
  let flat = seen;
  for (let round = 0; bend && round < 8; round++) flat = add(flat, sub(seen, add(flat, shiftAt(bend, flat))));
  return apply(invert(toScan), flat);
}

it.each([1, 4, 5, 7])('photograph %i is laid flat, and a taper stays one', async (seed) => {
  const { photo, toPhoto } = photograph(sheet, seed);
  const bitmap = await run(photo);
  const along = (from: number[], to: number[]): Point[] =>
    [0, 0.2, 0.4, 0.6, 0.8, 1].map((t) => {
      const [x, y] = from.map((value, i) => 1.5 * (value + t * (to[i] - value)));
      return inBitmap(bitmap, toPhoto({ x, y }));
    });
  const spread = (points: Point[], way: 'x' | 'y'): number =>
    Math.max(...points.map((p) => p[way])) - Math.min(...points.map((p) => p[way]));
  const [top, foot, side] = [
    along([300, 300], [1000, 300]),
    along([300, 600], [1000, 600]),
    along([1000, 300], [1000, 600]),
  ];
  for (const p of [...top, ...foot, ...side]) expect(sampleBilinear(bitmap.ink, p.x, p.y)).toBeGreaterThan(0.5);
  expect(Math.max(spread(top, 'y'), spread(foot, 'y'), spread(side, 'x'))).toBeLessThan(bitmap.pens.thin / 2);
  expect(spread(top, 'x') / spread(side, 'y') / (7 / 3)).toBeCloseTo(1, 1);
  const taper = along([320, 830], [980, 880]);
  expect(Math.abs(spread(taper, 'y') / spread(taper, 'x') - 50 / 660)).toBeLessThan(0.012);
  expect(bitmap.ink.data.reduce((total, one) => total + one) / bitmap.ink.data.length).toBeLessThan(0.05);
});

it('the same seed gives the same photograph', async () => {
  const small = await draw(PART, 0.2);
  expect(photograph(small, 3).photo).toEqual(photograph(small, 3).photo);
  expect(photograph(small, 3).photo).not.toEqual(photograph(small, 4).photo);
});
