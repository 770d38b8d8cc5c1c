import sharp from 'sharp';
import type { Point } from '../../src/geometry/point.js';
import { apply, invert } from '../../src/geometry/transform.js';
import type { Bitmap, Raster } from '../../src/model/image.js';
import { sampleBilinear } from '../../src/raster/raster.js';
import { toRaster } from '../../src/raster/resample.js';
import { binariseStage } from '../../src/stages/binarise/index.js';

export const [WIDTH, HEIGHT] = [1414, 1000];

const figures = (x: number, y: number) =>
  [0, 24, 48, 84].map((offset) => `<path d="M${x + offset} ${y}h15v27h-15z" stroke-width="3"/>`).join('');

export const FRAME = '<path d="M60 60H1354V940H60Z" stroke-width="8"/>';

/** A plate in a 6 px pen with a hole, lines in a 3 px pen, and two numbers 30 px high with a point. */
export const PART = `
  <path d="M300 300H1000V600H300Z" stroke-width="6"/><circle cx="500" cy="450" r="100" stroke-width="6"/>
  <path d="M300 620V780M1000 620V780M300 750.5H1000M300 680.5H1000M1020 300H1150M1020 600H1150M1120.5 300V600"
    stroke-width="3"/>
  ${figures(600, 710)}${figures(600, 250)}<circle cx="673" cy="736" r="2.2" fill="black" stroke="none"/>`;

export function draw(markup: string = FRAME + PART, scale = 1): Promise<Raster> {
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="${Math.round(WIDTH * scale)}" height="${HEIGHT * scale}">
    <rect width="100%" height="100%" fill="white"/>
    <g transform="scale(${scale})" fill="none" stroke="black">${markup}</g></svg>`;
  return toRaster(sharp(Buffer.from(svg)).removeAlpha());
}

export const mapPixels = (raster: Raster, change: (value: number, x: number, y: number) => number): Raster => ({
  ...raster,
  data: raster.data.map((value, i) =>
    Math.max(0, Math.min(255, change(value, i % raster.width, Math.floor(i / raster.width)))),
  ),
});

/** Seeded values from 0 to 1. */
export function random(seed = 1): () => number {
  let state = seed;
  return () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
}

export async function run(grey: Raster, options = {}): Promise<Bitmap> {
  const scan = { kind: 'scan' as const, data: { name: 'sheet.png', grey, dpi: 200 } };
  return (await binariseStage.run(scan, binariseStage.options.parse(options), { task: 'convert' })).data;
}

/** Whether a point of the scan is ink. */
export function inkAt({ ink, toScan }: Bitmap, x: number, y: number): boolean {
  const p = apply(invert(toScan), { x, y });
  return sampleBilinear(ink, p.x, p.y) > 0.5;
}

/** The width of the level stroke through a point of the scan, from the grey values, in the scan's pixels. */
export function widthAt({ grey, toScan }: Bitmap, { x, y }: Point): number {
  let width = 0;
  for (let offset = -9; offset <= 9; offset += 0.25) {
    const p = apply(invert(toScan), { x, y: y + offset });
    width += (1 - sampleBilinear(grey, p.x, p.y) / 255) / 4;
  }
  return width;
}

/** Pixels of either ink that have none of the other next to them. */
export function strayPixels(a: Raster, b: Raster): number {
  const around = [0, 1, -1].flatMap((dx) => [dx, dx + a.width, dx - a.width]);
  let count = 0;
  for (let i = 0; i < a.data.length; i++) {
    if (a.data[i] !== b.data[i] && !around.some((step) => (a.data[i] ? b : a).data[i + step])) count++;
  }
  return count;
}
