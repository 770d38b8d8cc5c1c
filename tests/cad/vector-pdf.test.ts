import { describe, expect, it } from 'vitest';
import { readScan } from '../../src/formats/scan/read.js';
import { lengthOf } from '../../src/geometry/shape.js';
import type { Scan } from '../../src/model/image.js';
import { blankRaster, fillBox } from '../../src/raster/raster.js';
import { binariseStage } from '../../src/stages/binarise/index.js';
import { readLettering, textOptions } from '../../src/stages/classify/lettering/index.js';
import { nominalScale } from '../../src/stages/classify/plot/nominal-scale.js';
import { oddPens } from '../../src/stages/classify/plot/odd-pens.js';
import { vectoriseStage } from '../../src/stages/vectorise/index.js';
import { line } from './drawings.js';
import { outcome } from './plate.js';
import { bezierCircle, page, plate, polygon, segment, text } from './plot-page.js';

const PIXELS_IN_MM = 300 / 25.4;
const mm = (pixels: number) => Number((pixels / PIXELS_IN_MM).toFixed(1));

async function traced(bytes: Uint8Array, change = (scan: Scan) => scan) {
  const data = change(await readScan({ name: 'plot.pdf', bytes }));
  const bitmap = await binariseStage.run({ kind: 'scan', data }, binariseStage.options.parse({}), { task: 'convert' });
  return (await vectoriseStage.run(bitmap, {}, { task: 'convert' })).data;
}

const strokesOf = async (...parts: Parameters<typeof page>) =>
  (await traced(page(...parts))).strokes.map(({ shape, width, plotted }) => [
    shape.type,
    mm(lengthOf(shape)),
    mm(width),
    !!plotted,
  ]);

describe('strokes', () => {
  it('scales a pen by a matrix that is a rotation', async () => {
    expect(await strokesOf(`0 2 -2 0 50 10 cm 0.25 w ${segment(0, 0, 20, 0)}`)).toEqual([['line', 40, 0.5, true]]);
  });

  it('makes circles of Bézier curves and of fine polygons, but not of a hexagon', async () => {
    const found = await strokesOf(
      `0.3 w ${bezierCircle(20, 40, 10)} ${polygon(50, 40, 5, 24)} ${polygon(80, 40, 5, 6)}`,
    );
    expect(found).toEqual([
      ['circle', 62.8, 0.3, true],
      ['circle', 31.4, 0.3, true],
      ...Array(6).fill(['line', 5, 0.3, true]),
    ]);
  });

  it('keeps an ellipse, and a flat curve, as the curve that it is', async () => {
    const { curves } = await traced(
      page(`0.3 w q 1 0 0 0.4 0 0 cm ${bezierCircle(30, 100, 20)} Q 70 10 m 70.5 30 69.5 50 70 70 c S`),
    );
    expect(curves).toMatchObject([{ type: 'ellipse', ratio: expect.closeTo(0.4, 2) }, { type: 'spline' }]);
  });

  it('cuts a pattern into dashes, and leaves out what a wider pen covers', async () => {
    const found = await strokesOf(
      `0.2 w ${segment(10, 20, 60, 20)} 0.5 w ${segment(30, 20, 60, 20)} 0.3 w [6 2] 0 d ${segment(10, 40, 30, 40)}`,
    );
    expect(found.map(([, length]) => length)).toEqual([20, 30, 6, 6, 4]);
  });

  it('leaves out what is clipped, painted over, or on a layer that is off', async () => {
    const clipped = `q 0 0 30 80 re W n ${segment(10, 10, 90, 10)} Q`;
    const covered = `${segment(10, 30, 90, 30)} 1 g 50 25 50 10 re f`;
    const off = `/OC /L BDC ${segment(10, 50, 90, 50)} EMC`;
    const found = await strokesOf(
      `0.3 w ${clipped} ${covered} ${off} ${segment(10, 70, 20, 70)} ${segment(30, 70, 40, 70)}`,
      {},
      '/OCProperties<</OCGs[3 0 R]/D<</OFF[3 0 R]>>>>',
    );
    expect(found.map(([, length]) => Math.round(length as number))).toEqual([40, 20, 10, 10]);
  });

  it('carries a dimension line on to the tips of its arrowheads', async () => {
    const { strokes, terminators } = await traced(page(plate()));
    expect(terminators.filter(({ plotted }) => plotted).map(({ length }) => mm(length))).toEqual([3.5, 3.5, 3.5, 3.5]);
    const thin = strokes.filter(({ plotted, width }) => plotted && mm(width) === 0.2);
    expect(thin.map(({ shape }) => mm(lengthOf(shape)))).toEqual([60, 40, 13, 13, 13, 13]);
  });

  it.each([
    ['a small scan', '40 0 0 20 10 10', [472, 236]],
    ['a scan of the whole page', '110 0 0 80 0 0', [1299, 945]],
  ])('loses neither its vectors nor %s', async (_, place, [width, height]) => {
    const scan = blankRaster(width, height, 255);
    fillBox(scan, { minX: 50, minY: 100, maxX: 404, maxY: 105 }, 0);
    const images = [
      { entries: `/Width ${width}/Height ${height}/ColorSpace/DeviceGray/BitsPerComponent 8`, data: scan.data },
    ];
    expect(await strokesOf(`q ${place} cm /I0 Do Q 0.4 w ${bezierCircle(80, 40, 10)}`, { images })).toEqual([
      ['circle', 62.8, 0.4, true],
      ['line', expect.closeTo(29.6, 0), 0.4, false],
    ]);
  });

  it('traces the picture where a stage has changed it', async () => {
    const mirrored = (scan: Scan) => ({ ...scan, grey: { ...scan.grey, data: scan.grey.data.toReversed() } });
    const { strokes } = await traced(page(`0.4 w ${bezierCircle(30, 30, 10)}`), mirrored);
    expect(strokes).toEqual([{ shape: expect.objectContaining({ type: 'circle' }), width: expect.any(Number) }]);
  });
});

describe('text', () => {
  const lettering = async (content: string, change?: (scan: Scan) => Scan) => {
    const { letterings } = await readLettering(
      await traced(page(`0.2 w ${segment(5, 5, 100, 5)} ${content}`), change),
      textOptions.parse({ engine: 'builtin' }),
    );
    return letterings.map(({ text, typeset }) => [text, !!typeset]).sort();
  };
  const recoded = (signs: Record<string, string>) => (scan: Scan) => {
    for (const glyph of scan.plot.glyphs) glyph.sign = signs[glyph.sign] ?? glyph.sign;
    return scan;
  };

  it('takes the text layer, with a Ø that is drawn as strokes, and nothing that is not shown', async () => {
    const unseen = `q 3 Tr ${text('77', 70, 60)} Q q 1 g ${text('88', 70, 20)} Q`;
    const sign = `${bezierCircle(27.6, 41.7, 1.5)} ${segment(26.6, 39.6, 28.6, 43.8)}`;
    expect(await lettering(`${sign} ${text('12.5', 30, 40)} q 0.6 g ${text('R3', 30, 60)} Q ${unseen}`)).toEqual([
      ['R3', true],
      ['Ø12.5', true],
    ]);
  });

  it('takes a ° that is drawn as a circle', async () => {
    expect(await lettering(`${text('45', 30, 40)} ${bezierCircle(36.6, 43, 0.5)}`)).toEqual([['45°', true]]);
  });

  it('joins a depth to its hole by a sign that is drawn as strokes', async () => {
    const sign = `${segment(39, 43.5, 42, 43.5)} ${segment(40.5, 43.5, 40.5, 40)} 39.5 41.7 m 40.5 40 l 41.5 41.7 l S`;
    expect(await lettering(`${text('M6', 31, 40)} ${sign} ${text('12', 43.5, 40)}`)).toEqual([
      [expect.stringMatching(/^M6 ?↧12$/), true],
    ]);
  });

  it('reads the picture where the codes of a font are not its signs', async () => {
    expect(await lettering(text('125', 30, 40), recoded({ 1: 'a', 2: 'b', 5: 'c' }))).toEqual([['125', false]]);
  });

  it('prefers the picture where one digit differs', async () => {
    expect(await lettering(text('12.75', 30, 40), recoded({ 7: '4' }))).toEqual([['12.75', true]]);
  });
});

it.each([0, 90])('converts a dimensioned plate exactly, on a page turned by %i degrees', async (angle) => {
  const { mm: size, texts, drawing } = await outcome(page(plate(), { entries: `/Rotate ${angle}` }));
  expect([size, texts.sort()]).toEqual([
    [60, 40],
    ['40', '60'],
  ]);
  expect(drawing.entities.map(({ layer, shape }) => `${layer} ${shape.type}`)).toEqual(Array(4).fill('CONTOUR line'));
});

it('takes a scale that is all but a standard one for that, and no other', () => {
  expect(nominalScale(5.018 * PIXELS_IN_MM, 300, 160)).toBeCloseTo(5 * PIXELS_IN_MM, 9);
  expect(nominalScale(5.018 * PIXELS_IN_MM, 300, 1600)).toBe(5.018 * PIXELS_IN_MM);
  expect(nominalScale(0.96 * PIXELS_IN_MM, 300, 20)).toBe(0.96 * PIXELS_IN_MM);
});

it('vouches for a plain plate, but not for one with a number that belongs to nothing', async () => {
  expect((await outcome(page(plate()))).status).toBe('ok');
  const stray = await outcome(page(`${plate()} BT /F 2.4 Tf 40 70 Td (17.5) Tj ET`));
  expect(stray.codes).toEqual(['stray-number']);
});

it('doubts an edge in another pen, and a symbol in the pen of the edges', () => {
  const drawn = (role: string, width: number, length: number) => ({
    shape: line(0, 0, length, 0),
    width,
    exact: true,
    verdict: { role, otherRole: 'thin', zone: 'view' },
  });
  const stretches = [drawn('edge', 6, 900), drawn('edge', 2, 50), drawn('symbol', 6, 60), drawn('dimension', 2, 70)];
  const marks = { edge: stretches.slice(0, 2), dimension: stretches.slice(3), extension: [] };
  expect(oddPens({ stretches, marks, measures: { plotted: true } }, () => true)).toMatchObject([
    { role: 'edge', otherRole: 'thin' },
    { role: 'symbol', otherRole: 'edge' },
  ]);
});
