import { expect, it } from 'vitest';
import { photograph } from '../../generator/scan/photo.js';
import { add, distance, type Point, radians, sub } from '../../src/geometry/point.js';
import { apply, chain, invert, rotation, scaling, translation } from '../../src/geometry/transform.js';
import type { Bitmap } from '../../src/model/image.js';
import { shiftAt } from '../../src/raster/bend.js';
import { sampleBilinear } from '../../src/raster/raster.js';
import { warp } from '../../src/raster/resample.js';
import { draw, FRAME, mapPixels, PART, random, run } from './sheet.js';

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

/** How far the part's top edge is from level, and its length over that of its side. */
function shapeIn(bitmap: Bitmap, toPhoto: (p: Point) => Point): { slope: number; aspect: number } {
  const [a, b, c] = [
    [300, 300],
    [1000, 300],
    [1000, 600],
  ].map(([x, y]) => inBitmap(bitmap, toPhoto({ x: 1.5 * x, y: 1.5 * y })));
  return { slope: Math.abs((b.y - a.y) / (b.x - a.x)), aspect: distance(a, b) / distance(b, c) };
}

it('a photograph in poor light is read, not refused', async () => {
  const { photo, toPhoto } = photograph(sheet, 1);
  const noise = random();
  const bitmap = await run(mapPixels(photo, (value) => 12 + 0.3 * value + 24 * (noise() - noise())));
  const edge = inBitmap(bitmap, toPhoto({ x: 1200, y: 900 }));
  expect(sampleBilinear(bitmap.ink, edge.x, edge.y)).toBeGreaterThan(0.5);
  expect(bitmap.ink.data.reduce((total, one) => total + one) / bitmap.ink.data.length).toBeLessThan(0.06);
});

it.each([
  [
    'turned by 30 degrees',
    chain(translation({ x: -1050, y: -750 }), rotation(radians(30)), translation({ x: 1300, y: 1200 })),
  ],
  ['a tenth too wide', scaling(1.1, 1)],
])('a photograph that is %s comes out level, with round circles', async (_, move) => {
  const { photo, toPhoto } = photograph(sheet, 1);
  const bitmap = await run(warp(photo, invert(move), 2600, 2400));
  const { slope, aspect } = shapeIn(bitmap, (p) => apply(move, toPhoto(p)));
  expect(slope).toBeLessThan(0.005);
  expect(Math.abs(aspect / (7 / 3) - 1)).toBeLessThan(0.025);
});
