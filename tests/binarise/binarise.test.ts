import { describe, expect, it } from 'vitest';
import { distance } from '../../src/geometry/point.js';
import { fromUnitSquare } from '../../src/geometry/quadrilateral.js';
import { apply, chain, invert, type Matrix, rotation, scaling, translation } from '../../src/geometry/transform.js';
import { negate } from '../../src/raster/raster.js';
import { warp } from '../../src/raster/resample.js';
import { bitmapPicture } from '../../src/stages/binarise/picture.js';
import { draw, FRAME, HEIGHT, inkAt, mapPixels, PART, random, run, strayPixels, WIDTH, widthAt } from './sheet.js';

const clean = await draw();
const truth = await run(clean);
const bilevel = async (extra: string) =>
  mapPixels(await draw(FRAME + PART + extra), (value) => (value < 128 ? 0 : 255));

/** Grainy, unevenly lit paper with a stain, on which the ink fades towards the right. */
function aged(shade: (x: number, y: number) => number = () => 1) {
  const grain = random();
  return mapPixels(clean, (value, x, y) => {
    const stain = 1 - 0.25 / (1 + Math.exp((Math.hypot(x - 850, y - 620) - 90) / 3));
    const ink = (1 - value / 255) * (0.9 - (0.55 * x) / WIDTH);
    return (235 - y / 25) * stain * shade(x, y) * (1 - ink) + 8 * (grain() - 0.5);
  });
}

describe('measuring', () => {
  it('finds the pens and the lettering', () => {
    expect(truth.pens.thin).toBeCloseTo(3, 0);
    expect(truth.pens.thick).toBeCloseTo(6, 0);
    expect(truth.textHeight).toBeCloseTo(30, -0.5);
    expect(truth.blemishes).toEqual([]);
  });

  it('gives one pen twice', async () => {
    const { pens } = await run(await draw(PART.replaceAll('width="6"', 'width="3"')));
    expect(pens.thick).toBe(pens.thin);
  });

  it.each([0.35, 2.5])('brings a sheet of %f times the size to a working resolution', async (scale) => {
    const bitmap = await run(await draw(undefined, scale));
    expect(bitmap.pens.thin).toBeGreaterThan(2.5);
    expect(bitmap.textHeight).toBeGreaterThan(24);
    expect(bitmap.textHeight).toBeLessThan(40);
    expect(inkAt(bitmap, 800 * scale, 750.5 * scale)).toBe(true);
    expect((bitmap.dpi ?? 0) * bitmap.toScan[0]).toBeCloseTo(200);
  });
});

describe('paper', () => {
  it.each([
    ['stained and faded', () => aged()],
    ['a blueprint', () => negate(aged())],
    ['in pale pencil', () => mapPixels(clean, (value) => 180 + value / 5)],
  ])('finds the same ink and widths on a sheet that is %s', async (_, make) => {
    const bitmap = await run(make());
    expect(strayPixels(bitmap.ink, truth.ink)).toBe(0);
    expect(widthAt(bitmap, { x: 900, y: 600 })).toBeCloseTo(6, 0);
    expect(widthAt(bitmap, { x: 950, y: 750.5 })).toBeCloseTo(3, 0);
  });

  it('lifts folds, and spares the strokes across and along them', async () => {
    const crease = (offset: number, along: number) =>
      1 - (0.2 + 0.08 * Math.sin(along / 90)) * Math.exp(-(offset ** 2) / 8);
    const folded = aged((x, y) => crease(x - 640 - y / 60, y) * crease(y - 749, x));
    const bitmap = await run(folded);
    expect(bitmap.blemishes?.filter(({ kind }) => kind === 'fold')).toHaveLength(2);
    expect(strayPixels(bitmap.ink, truth.ink)).toBe(0);
    expect(strayPixels((await run(folded, { removeFolds: false })).ink, truth.ink)).toBeGreaterThan(1000);
    expect(bitmapPicture(bitmap).legend.map(({ label }) => label)).toContain('folds lifted');
  });

  it('lifts a fold that a copier made black', async () => {
    const bitmap = await run(await bilevel('<path d="M780 0L800 1000M0 850L1414 838" stroke-width="3"/>'));
    expect(strayPixels(bitmap.ink, truth.ink)).toBeLessThan(40);
  });

  it('keeps a centre line that runs through a whole cutting', async () => {
    const bitmap = await run(await draw(`${PART}<path d="M0 450H1414" stroke-width="3"/>`));
    expect(inkAt(bitmap, 800, 450)).toBe(true);
  });

  it('keeps a pale line that stays within the frame', async () => {
    const bitmap = await run(await draw(`${FRAME + PART}<path d="M60 850H1354" stroke="#999" stroke-width="3"/>`));
    expect(inkAt(bitmap, 800, 850)).toBe(true);
  });

  it('keeps a solid logo solid', async () => {
    const bitmap = await run(await draw(`${FRAME + PART}<path d="M1100 780h200v120h-200z" fill="black"/>`));
    expect(inkAt(bitmap, 1200, 840)).toBe(true);
  });

  it('leaves the scan as it was', async () => {
    const scan = negate(await bilevel(''));
    const before = Buffer.from(scan.data);
    await run(scan);
    expect(before.equals(scan.data)).toBe(true);
  });
});

describe('blemishes', () => {
  const dots = (places: number[][], fill = 'black') =>
    places.map(([x, y]) => `<circle cx="${x}" cy="${y}" r="1.8" fill="${fill}" stroke="none"/>`).join('');

  it('drops lone specks, and keeps points and dotted lines', async () => {
    const bitmap = await run(
      await bilevel(
        dots([
          [200, 200],
          [200, 850],
          [212, 850],
          [224, 850],
          [236, 850],
        ]),
      ),
    );
    expect([inkAt(bitmap, 200, 200), inkAt(bitmap, 673, 736), inkAt(bitmap, 236, 850)]).toEqual([false, true, true]);
    expect(widthAt(bitmap, { x: 200, y: 200 })).toBe(0);
  });

  it('drops a lone blot, and keeps a lone dash', async () => {
    const bitmap = await run(
      await bilevel('<circle cx="200" cy="200" r="5" fill="black"/><path d="M195 400h11" stroke-width="3"/>'),
    );
    expect([inkAt(bitmap, 200, 200), inkAt(bitmap, 200, 400)]).toEqual([false, true]);
  });

  it('keeps small print whose letters are as compact as blots', async () => {
    const bitmap = await run(await bilevel('<path d="M200 200h9m3 0h9" stroke-width="10"/>'));
    expect([inkAt(bitmap, 204, 200), inkAt(bitmap, 216, 200)]).toEqual([true, true]);
  });

  it('fills a pinhole', async () => {
    expect(inkAt(await run(await bilevel(dots([[800, 600]], 'white'))), 800, 600)).toBe(true);
  });

  it('wipes a border, and keeps the frame that runs into it', async () => {
    const bitmap = await run(await bilevel('<path d="M0 0H1414V70L0 15ZM0 0h4v1000h-4z" fill="black"/>'));
    expect([inkAt(bitmap, 700, 10), inkAt(bitmap, 2, 500), inkAt(bitmap, 1354, 500)]).toEqual([false, false, true]);
  });

  it('says that a page is blank, or no drawing', async () => {
    const grain = random();
    const failure = (grey: typeof clean) => run(grey).catch((error) => error.code);
    expect(await failure(await draw(dots([[200, 200]])))).toBe('blank');
    expect(await failure(mapPixels(clean, () => 220 + 10 * grain()))).toBe('blank');
    expect(await failure({ width: 1, height: 1, data: Uint8Array.of(90) })).toBe('blank');
    expect(await failure(mapPixels(clean, () => 255 * grain()))).toBe('no-drawing');
    expect(await failure(mapPixels(clean, () => (grain() < 0.5 ? 0 : 255)))).toBe('no-drawing');
  });
});

describe('a page full of ink', () => {
  const outcome = (grey: typeof clean) =>
    run(grey).then(
      () => 'drawing',
      (error) => error.code,
    );
  function speckled(page: typeof clean, share: number, grain: number) {
    const next = random();
    const columns = Math.ceil(WIDTH / grain);
    const specks = Array.from({ length: columns * Math.ceil(HEIGHT / grain) }, () => next() < share);
    return mapPixels(page, (value, x, y) =>
      specks[Math.floor(y / grain) * columns + Math.floor(x / grain)] || value < 128 ? 0 : 255,
    );
  }

  it.each([
    [0.05, 1],
    [0.1, 3],
    [0.35, 6],
    [0.15, 14],
  ])('is no drawing when a share of %f is noise in grains of %i pixels', async (share, grain) => {
    expect(await outcome(speckled(await draw(''), share, grain))).toBe('no-drawing');
  });

  it.each([6, 14])('is no drawing when it is a halftone with a period of %i pixels', async (period) => {
    const wave = (t: number) => Math.cos((Math.SQRT2 * Math.PI * t) / period);
    const screen = (x: number, y: number) => wave(x + y) + wave(x - y) - 0.8 * Math.sin(x / 150) * Math.cos(y / 200);
    expect(await outcome(mapPixels(clean, (_, x, y) => (screen(x, y) < -0.7 ? 0 : 255)))).toBe('no-drawing');
  });

  it('goes on to be read when it is prose', async () => {
    const letters = 'v-24h12v12h-12m20 12v-16l12 16v-16m8 16a8 8 0 1 1 1 0m18 0'.repeat(18);
    const lines = Array.from({ length: 19 }, (_, i) => `<path d="M120 ${130 + 42 * i}${letters}" stroke-width="3"/>`);
    expect(await outcome(await draw(lines.join('')))).toBe('drawing');
  });

  it('is a drawing when there is one under the specks', async () => {
    expect(await outcome(speckled(clean, 0.05, 2))).toBe('drawing');
  });
});

describe('perspective', () => {
  /** A pinhole camera that is tilted about both axes. */
  function camera(pitch: number, yaw: number): Matrix {
    const [focus, away] = [1700, 1750];
    const [cp, sp, cy, sy] = [Math.cos(pitch), Math.sin(pitch), Math.cos(yaw), Math.sin(yaw)];
    const view = [focus * cy, focus * sy * sp, 0, 0, focus * cp, 0, -sy, cy * sp, away];
    return chain(translation({ x: -WIDTH / 2, y: -HEIGHT / 2 }), view, rotation(0.05), translation({ x: 950, y: 700 }));
  }
  const photograph = (sheet: typeof clean, view: Matrix, table: number) =>
    mapPixels(
      warp(
        mapPixels(sheet, (value) => 30 + 0.8 * value),
        invert(view),
        1900,
        1400,
      ),
      (value) => value || table,
    );

  it.each([
    ['on a dark table', FRAME + PART, 50],
    ['on a white table', FRAME + PART, 234],
    ['without a frame', PART, 140],
  ])('squares a sheet %s', async (_, markup, table) => {
    const view = camera(0.3, 0.2);
    const bitmap = await run(photograph(await draw(markup), view, table));
    const toBitmap = chain(view, invert(bitmap.toScan));
    const [a, b, c, d] = [
      [300, 300],
      [1000, 300],
      [1000, 600],
      [300, 600],
    ].map(([x, y]) => apply(toBitmap, { x, y }));
    expect(distance(a, b) / distance(b, c) / (7 / 3)).toBeCloseTo(1, 2);
    expect(distance(a, c) / distance(b, d)).toBeCloseTo(1, 2);
    expect(distance(b, c) / distance(a, d)).toBeCloseTo(1, 2);
    const edge = apply(view, { x: 800, y: 600 });
    expect(inkAt(bitmap, edge.x, edge.y)).toBe(true);
    expect(bitmap.dpi).toBeUndefined();
  });

  it('finds the sheet when its shaded end is darker than the lit table', async () => {
    const photo = photograph(await draw(PART), camera(0.3, 0.2), 150);
    const [even, shaded] = [await run(photo), await run(mapPixels(photo, (value, x) => value * (1 - x / 3500)))];
    expect(shaded.ink.width / even.ink.width).toBeCloseTo(1, 1);
    expect(shaded.toScan[7] / even.toScan[7]).toBeCloseTo(1, 1);
  });

  it('leaves a turned scan, and a part with sloping sides, as they are', async () => {
    const turned = await run(photograph(clean, chain(rotation(0.04), translation({ x: 200, y: 150 })), 234));
    const wedge = await run(await draw(`<path d="M100 100L1300 180V860L100 940Z" stroke-width="6"/>${PART}`));
    expect([turned.toScan, wedge.toScan]).toEqual([scaling(1), scaling(1)]);
  });

  it('maps the unit square onto a quadrilateral', () => {
    const quad = [
      { x: 1, y: 2 },
      { x: 9, y: 1 },
      { x: 8, y: 7 },
      { x: 2, y: 6 },
    ];
    expect(distance(apply(fromUnitSquare(quad), { x: 1, y: 1 }), quad[2])).toBeCloseTo(0, 9);
  });
});
