import sharp from 'sharp';
import { describe, expect, it } from 'vitest';
import { readScan } from '../../src/formats/scan/read.js';
import { apply, IDENTITY, invert } from '../../src/geometry/transform.js';
import type { Bitmap } from '../../src/model/image.js';
import { shiftAt } from '../../src/raster/bend.js';
import { blur, resize } from '../../src/raster/resample.js';
import { binariseStage } from '../../src/stages/binarise/index.js';
import { withAdditions } from '../../src/stages/classify/paper/additions.js';
import { findingsOnRepairs, onBentScan } from '../../src/stages/classify/paper/repairs.js';
import { withTracedAdditions } from '../../src/stages/vectorise/additions.js';
import { greyPage, tiff } from '../scan/files.js';
import { blankDrawing } from '../support/drawing.js';
import { draw, FRAME, HEIGHT, inkAt, mapPixels, PART, random, run, strayPixels, WIDTH, widthAt } from './sheet.js';

const clean = await draw();
const truth = await run(clean);

/** By default through a JPEG file, whose colours bleed. */
async function inColour(
  markup: string,
  options = {},
  paper = '#fbf8ee',
  format: 'jpeg' | 'png' = 'jpeg',
): Promise<Bitmap> {
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${HEIGHT}">
    <rect width="100%" height="100%" fill="${paper}"/><g fill="none" stroke="black">${markup}</g></svg>`;
  const data = await readScan({
    name: 'a.jpg',
    bytes: await sharp(Buffer.from(svg))
      .toFormat(format, format === 'jpeg' ? { quality: 90 } : {})
      .toBuffer(),
  });
  return (await binariseStage.run({ kind: 'scan', data }, binariseStage.options.parse(options), { task: 'convert' }))
    .data;
}

const inPen = (colour: string, markup: string) => `<g stroke="${colour}" stroke-width="4">${markup}</g>`;
const HOLE = '<circle cx="800" cy="450" r="50"/>';
const WORD = [0, 1, 2, 3, 4].map((i) => `<path d="M${916 + 36 * i} 440v40h20v-40z"/>`).join('');

function grid(colour: string, pitch: number): string {
  const lines = Array.from(
    { length: 1600 / pitch },
    (_, i) => `M${i * pitch - 90} -90v1200M-90 ${i * pitch - 90}h1600`,
  );
  return `<path d="${lines.join('')}" stroke="${colour}" stroke-width="2" transform="rotate(0.7)"/>`;
}

describe('additions', () => {
  it.each([
    ['a red stamp over an edge', inPen('#c83c46', `<path d="M885 420h210v80h-210z"/>${WORD}`)],
    ['a thin purple stamp', `<path d="M885 420l210 30v80l-210 -30z" stroke="#783ca0" stroke-width="3"/>`],
    ['a revision in blue ballpoint', inPen('#283296', HOLE)],
    ['a hole in light blue', inPen('#96c8f0', HOLE)],
    ['a yellow highlight', '<path d="M580 725h150" stroke="#ff3" stroke-width="36" style="mix-blend-mode:multiply"/>'],
  ])('%s is set apart, and the ink under it stays', async (_, markup) => {
    const bitmap = await inColour(FRAME + PART + markup);
    expect(bitmap.additions?.map(({ kind }) => kind)).toEqual(['coloured']);
    expect(strayPixels(bitmap.ink, truth.ink)).toBeLessThan(10);
  });

  it.each([
    ['in blue ink', `<g stroke="#283296">${FRAME + PART}</g>`],
    ['with red dimensions', `${FRAME}<g stroke="red">${PART}</g>${PART.split('\n')[1]}`],
    [
      'in a bluish shadow',
      `<filter id="soft"><feGaussianBlur stdDeviation="14"/></filter><circle cx="600" cy="620" r="260" fill="#8fa4c8" stroke="none" filter="url(#soft)"/>${FRAME + PART}`,
    ],
    ['with a brown stain', `<circle cx="800" cy="450" r="70" fill="#e0c8a0" stroke="none"/>${FRAME + PART}`],
  ])('a drawing %s has none', async (_, markup) => {
    const bitmap = await inColour(markup);
    expect([bitmap.additions, inkAt(bitmap, 800, 750.5), inkAt(bitmap, 800, 600)]).toEqual([undefined, true, true]);
  });

  it('the coloured fringes of thin black strokes on a screen are none', async () => {
    const subpixels = ['#0ff', '#f0f', '#ff0'].map(
      (colour, i) =>
        `<path d="M${800 + i} 420v40m30 0v-40" stroke="${colour}" stroke-width="2" style="mix-blend-mode:multiply"/>`,
    );
    const bitmap = await inColour(FRAME + PART + subpixels.join(''), {}, '#fff', 'png');
    expect([bitmap.additions, inkAt(bitmap, 801, 440)]).toEqual([undefined, true]);
  });

  it('colour is ink when the option says so', async () => {
    expect(inkAt(await inColour(FRAME + PART + inPen('red', HOLE), { separateColours: false }), 850, 450)).toBe(true);
  });

  it('a circle in darker pencil is set apart too, unless the drawing has a pen as pale', async () => {
    const pencil = inPen('#909090', HOLE);
    const alone = await run(await draw(FRAME + PART + pencil));
    expect([alone.additions?.length, inkAt(alone, 850, 450)]).toEqual([1, false]);
    const amongOthers = await run(
      await draw(FRAME + PART + pencil + inPen('#909090', '<path d="M150 150h900M150 200h900"/>')),
    );
    expect([amongOthers.additions, inkAt(amongOthers, 850, 450)]).toEqual([undefined, true]);
  });

  it('a faint circle goes on ANNOTATION, with a doubt on the part and a note beside it', async () => {
    const bitmap = await run(await draw(FRAME + PART + inPen('#c4c4c4', `${HOLE}<circle cx="180" cy="150" r="30"/>`)));
    const edge = { type: 'line' as const, a: { x: 30, y: -30 }, b: { x: 100, y: -60 } };
    const drawing = blankDrawing({
      toScan: [10, 0, 0, 0, -10, 0, 0, 0, 1],
      entities: [{ id: 'e1', layer: 'CONTOUR', shape: edge }],
    });
    const { entities, findings } = withAdditions(drawing, withTracedAdditions(bitmap));
    const near = (value: number) => expect.closeTo(value, 1);
    expect(entities.slice(1)).toMatchObject([
      { layer: 'ANNOTATION', shape: { type: 'circle', radius: near(3) } },
      { layer: 'ANNOTATION', shape: { type: 'circle', radius: near(5), centre: { x: near(80), y: near(-45) } } },
    ]);
    expect(findings).toMatchObject([
      { severity: 'note' },
      { code: 'addition', severity: 'doubt', entities: [entities[2].id] },
    ]);
  });
});

describe('paper that is not plain', () => {
  it.each([
    ['green', '#6cb878', 40],
    ['orange', '#f4a868', 16],
    ['grey', '#a8a8a8', 25],
  ])('%s graph paper is no ink', async (_, colour, pitch) => {
    const bitmap = await inColour(grid(colour, pitch) + FRAME + PART);
    expect(strayPixels(bitmap.ink, truth.ink)).toBeLessThan(30);
    expect(bitmap.additions).toBeUndefined();
  });

  it('what shows through from the back goes, and a sharp mark as pale is kept apart', async () => {
    const back = await blur(await draw(`<g transform="matrix(-1 0 0 1 1350 70)">${PART}</g>`), 2.2);
    const front = await draw(FRAME + PART + inPen('#bbb', '<circle cx="180" cy="150" r="30"/>'));
    const bitmap = await run(mapPixels(front, (value, x, y) => value * (0.5 + back.data[y * WIDTH + x] / 510)));
    expect(strayPixels(bitmap.ink, truth.ink)).toBeLessThan(30);
    expect(bitmap.additions).toHaveLength(1);
  });

  const BAYER = [0, 8, 2, 10, 12, 4, 14, 6, 3, 11, 1, 9, 15, 7, 13, 5];
  it.each([0.07, 0.15, 0.3])('paper that is dithered to a shade of %f is no ink', async (shade) => {
    const level = (x: number, y: number) => 16 * BAYER[4 * (y % 4) + (x % 4)] + 8;
    const bitmap = await run(mapPixels(clean, (value, x, y) => (value * (1 - shade) > level(x, y) ? 255 : 0)));
    expect(strayPixels(bitmap.ink, truth.ink)).toBeLessThan(100);
  });

  it('grainy pencil makes whole lines', async () => {
    const tooth = random();
    const bitmap = await run(mapPixels(clean, (value) => 235 - 0.5 * (255 - value) * (0.15 + 0.85 * tooth())));
    expect(Array.from({ length: 680 }, (_, i) => inkAt(bitmap, 310 + i, 750.5))).not.toContain(false);
    expect(strayPixels(bitmap.ink, truth.ink)).toBeLessThan(100);
  });

  it('a line that lies askew on a fax has one width', async () => {
    const askew = await draw(`${FRAME + PART}<path d="M200 850l1000 12" stroke-width="4.4"/>`);
    const fax = mapPixels(await resize(askew, WIDTH, HEIGHT / 2), (value) => (value < 150 ? 0 : 255));
    const bitmap = await run(
      (await readScan({ name: 'a.tif', bytes: tiff([greyPage(fax, { 282: 200, 283: 100 })]) })).grey,
    );
    const widths = Array.from({ length: 90 }, (_, i) => widthAt(bitmap, { x: 250 + 10 * i, y: 850.6 + 0.12 * i }));
    expect(Math.max(...widths) - Math.min(...widths)).toBeLessThan(0.9);
  });

  it('a drawing beside a larger halftone is read, and the halftone is left out', async () => {
    const noise = random();
    const data = Uint8Array.from(
      { length: 2.5 * clean.data.length },
      (_, i) => clean.data[i] ?? (noise() < 0.6 ? 0 : 255),
    );
    const bitmap = await run({
      width: WIDTH,
      height: 2.5 * HEIGHT,
      data: data.map((value) => (value < 128 ? 0 : 255)),
    });
    expect([inkAt(bitmap, 800, 600), inkAt(bitmap, 800, 750.5)]).toEqual([true, true]);
    expect(findingsOnRepairs(bitmap, IDENTITY)).toMatchObject([
      { code: 'texture', severity: 'doubt', at: { minY: expect.closeTo(HEIGHT - 50, -2) } },
    ]);
  });

  it('a shaded picture beside the views does not spoil them', async () => {
    const shade = (x: number, y: number) => 40 + 0.6 * (x - 100) + 40 * Math.sin(y / 25);
    const isPicture = (x: number, y: number) => x > 100 && x < 270 && y > 100 && y < 900;
    const bitmap = await run(mapPixels(clean, (value, x, y) => (isPicture(x, y) ? shade(x, y) : value)));
    const views = ({ ink }: Bitmap) => mapPixels(ink, (value, x) => (x > 290 ? value : 0));
    expect(strayPixels(views(bitmap), views(truth))).toBe(0);
  });
});

describe('seams', () => {
  it.each([
    [830, 0, 5],
    [830, 0, -12],
    [420, 4, 0],
    [150, 0, 8],
  ])('one at %i with a step of %i, %i is closed', async (at, dx, dy) => {
    const stitched = mapPixels(clean, (value, x, y) =>
      (dy ? x : y) < at ? value : (clean.data[(y - dy) * WIDTH + x - dx] ?? 255),
    );
    const bitmap = await run(stitched);
    expect(strayPixels(bitmap.ink, truth.ink)).toBe(0);
    expect(shiftAt(bitmap.bend, apply(invert(bitmap.toScan), { x: 1000, y: 700 }))).toEqual({
      x: expect.closeTo(dx),
      y: expect.closeTo(dy),
    });
    const { scanBox } = onBentScan({ scanBox: { minX: 900, minY: 700, maxX: 950, maxY: 730 } }, bitmap.bend);
    expect(scanBox).toMatchObject({ minX: expect.closeTo(900 + dx), minY: expect.closeTo(700 + dy) });
  });

  it('a step in the part is none', async () => {
    const steps = [200, 500, 800].map((y) => `M100 ${y}H700v12H1300`).join('');
    expect((await run(await draw(`<path d="${steps}" stroke-width="4"/>`))).bend).toBeUndefined();
  });
});
