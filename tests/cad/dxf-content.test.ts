import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { readDxf } from '../../src/formats/dxf/read.js';
import { writeDxf } from '../../src/formats/dxf/write.js';
import { readIges } from '../../src/formats/iges/read.js';
import { writeIges } from '../../src/formats/iges/write.js';
import { boxOf, distanceTo, lengthOf } from '../../src/geometry/shape.js';
import { bytesOf, dxf, p } from './drawings.js';
import { converted, height, outcome, outline, plate, styled, TABLES, width } from './plate.js';

const read = (entities: string, parts = {}) => readDxf(bytesOf(dxf(entities, parts)), 'part.dxf');

describe('what is shown', () => {
  const tables = `${TABLES} 0=LAYER 2=OFF 62=-7 0=LAYER 2=FROZEN 70=1 0=LAYER 2=ON`;

  it.each(['8=OFF', '8=FROZEN', '60=1'])('leaves out a dimension with %s', async (hidden) => {
    const result = await converted(`${plate(90, 40)} ${width(90, `1=95 ${hidden}`)}`, { tables });
    expect(result).toMatchObject({ status: 'ok', mm: [90, 40], texts: ['90', '40'] });
  });

  it.each([
    ['8=OFF', [1]],
    ['8=FROZEN', []],
    ['60=1', []],
    ['8=ON', [1, 2]],
  ])('shows of an insert with %s the circles %j', async (insert, radii) => {
    const blocks = '0=BLOCK 2=B 0=CIRCLE 8=ON 10=9 20=9 40=1 0=CIRCLE 8=0 10=9 20=9 40=2 0=ENDBLK';
    const { holes } = await converted(`${plate(90, 40)} 0=INSERT 2=B ${insert}`, { tables, blocks });
    expect(holes.map(({ radius }) => radius)).toEqual(radii);
  });

  it('cuts a block at its clip boundary, wherever the insert was when it was clipped', () => {
    const matrix = (x: number) => [1, 0, 0, x, 0, 1, 0, 0, 0, 0, 1, 0].map((value) => `40=${value}`).join(' ');
    const filter = `0=SPATIAL_FILTER 5=C 70=2 10=95 20=-9 10=110 20=9 71=1 ${matrix(-100)} ${matrix(0)}`;
    const objects = `0=DICTIONARY 5=A 3=ACAD_FILTER 360=B 0=DICTIONARY 5=B 3=SPATIAL 360=C ${filter}`;
    const blocks = '0=BLOCK 2=X 0=LINE 10=0 20=0 11=30 21=0 0=CIRCLE 10=10 20=0 40=2 0=CIRCLE 10=30 20=0 40=2 0=ENDBLK';
    const { entities, skipped } = read('0=INSERT 360=A 2=X 10=0 20=50', { blocks, objects });
    expect(entities.map(({ shape }) => lengthOf(shape))).toEqual([10, expect.closeTo(2 * Math.PI)]);
    expect(skipped).toEqual({ 'outside a clip boundary': 1 });
  });

  it('measures a jogged radius to its chord point', () => {
    const { dimensions } = read('0=LARGE_RADIAL_DIMENSION 10=0 20=-300 13=0 23=0 14=9 24=-40 15=5 25=-20');
    expect(dimensions[0].callout.value).toBe(300);
  });
});

describe('layouts', () => {
  const layout = (content: string, number = 0) => `0=BLOCK 2=*Paper_Space${number} ${content} 0=ENDBLK`;
  /** Shows the model at 1:2, with its origin at (100, 100). */
  const viewport = '0=VIEWPORT 10=100 20=100 40=200 41=100 69=2 12=0 22=0 45=200';
  const onPaper = (more: string) => `0=DIMENSION 70=0 10=100 20=95 13=100 23=100 14=145 24=100 ${more}`;
  const withLayouts = (blocks: string) => converted(`${outline(90, 40)} ${height(40)}`, { blocks });

  it.each([styled(-2), styled(2), ''])('takes a dimension through its viewport: %s', async (style) => {
    const both = [0, 1].map((number) => layout(`${viewport} ${onPaper(style)}`, number)).join(' ');
    expect(await withLayouts(both)).toMatchObject({ status: 'ok', mm: [90, 40], texts: ['40', '90'] });
  });

  it('takes it through a twisted viewport', async () => {
    const upright = '0=DIMENSION 70=0 50=90 10=105 20=100 13=100 23=100 14=100 24=145 1=92';
    expect((await withLayouts(layout(`${viewport} 51=90 ${upright}`))).mm).toEqual([92, 40]);
  });

  it.each([
    ['a dimension of the paper length', `${viewport} ${onPaper(styled(-1))}`],
    ['a dimension outside every viewport', onPaper('')],
    ['a hole that is drawn over the part', `${viewport} ${onPaper('')} 0=CIRCLE 10=110 20=110 40=2`],
  ])('doubts %s, and moves nothing', async (_, content) => {
    expect(await withLayouts(layout(content))).toMatchObject({ status: 'review', mm: [90, 40] });
  });

  it('reads all layouts of a file with an empty model space, side by side', async () => {
    const blocks = [0, 1].map((number) => layout(plate(30, 20, styled(-3)), number)).join(' ');
    const { texts, drawing } = await converted('', { blocks });
    expect([texts, drawing.views.length]).toEqual([['90', '60', '90', '60'], 2]);
  });
});

describe('splines', () => {
  const fitPoints = (...xy: number[]) => xy.map((value, i) => `${i % 2 ? 21 : 11}=${value}`).join(' ');
  const corner =
    '0=SPLINE 71=2 40=0 40=0 40=0 40=1 40=1 40=2 40=2 40=2 10=0 20=0 10=5 20=0 10=9 20=0 10=9 20=3 10=9 20=7';

  it('closes a spline through fit points smoothly', () => {
    const [{ shape }] = read(`0=SPLINE 70=1 71=3 ${fitPoints(0, 0, 40, 0, 40, 40, 0, 40)}`).entities;
    expect(Object.values(boxOf(shape))).toEqual([-7.5, -7.5, 47.5, 47.5].map((value) => expect.closeTo(value, 6)));
  });

  it('spaces fit points by their chords, with no curvature at the ends unless a tangent is given', () => {
    const through = (more: string) => read(`0=SPLINE 71=3 ${more} ${fitPoints(0, 0, 30, 40, 60, 0)}`).entities[0].shape;
    expect(distanceTo(through(''), p(15, 27.5))).toBeCloseTo(0, 6);
    expect(through('12=0 22=1').definition.controls[1]).toEqual({ x: 0, y: expect.closeTo(50 / 3) });
    expect(distanceTo(read(`0=SPLINE ${fitPoints(0, 0, 1, 1, 9, 9, 10, 10)}`).entities[0].shape, p(4, 4))).toBeCloseTo(
      0,
      9,
    );
  });

  it.each([corner, `0=SPLINE 70=1 71=3 ${fitPoints(0, 0, 40, 0, 40, 30)}`])(
    'writes it as it came (%#)',
    async (spline) => {
      const { definition } = read(spline).entities[0].shape;
      const { drawing, written } = await converted(spline);
      const rounded = (value) => JSON.stringify(value, (_, v) => (typeof v === 'number' ? +v.toFixed(6) : v));
      expect(JSON.parse(rounded(readDxf(written && bytesOf(written), 'a').entities[0].shape.definition))).toEqual(
        JSON.parse(rounded(definition)),
      );
      const { controls } = readIges(bytesOf(writeIges(drawing)), 'a').entities[0].shape.definition;
      expect(rounded(controls)).toBe(rounded(definition.controls));
    },
  );
});

describe('outlines', () => {
  const sides = (gap: number) =>
    `0=LWPOLYLINE 10=90 20=40 10=90 20=0 10=0 20=0 10=0 20=40 10=${90 - gap} 20=40 ${width(90)} ${height(40)}`;

  it('closes a tiny gap with a note', async () => {
    const { status, codes, drawing } = await converted(sides(0.06));
    expect([status, codes, lengthOf(drawing.entities[3].shape)]).toEqual(['ok', ['gap-closed'], 90]);
  });

  it.each([0.5, 90])('reports one of %d', async (gap) => {
    expect((await converted(sides(gap))).codes).toContain('open-outline');
  });

  it('joins each closed outline into one polyline when asked', () => {
    const slot = '0=LWPOLYLINE 70=1 10=20 20=10 10=40 20=10 42=1 10=40 20=20 10=20 20=20 42=1';
    const loose = '0=LINE 10=0 20=0 11=5 21=5 0=LINE 10=90 20=0 11=0 21=40 0=CIRCLE 10=70 20=30 40=3';
    const drawing = read(`${outline(90, 40)} ${slot} ${loose}`);
    drawing.entities.reverse();
    const written = writeDxf(drawing, 'standard', true);
    const types = written.slice(written.indexOf('ENTITIES')).match(/^(?:LWPOLYLINE|LINE|ARC|CIRCLE)$/gm);
    expect(types).toEqual(['LWPOLYLINE', 'LWPOLYLINE', 'CIRCLE', 'LINE', 'LINE']);
    const lengths = ({ entities }) => entities.map(({ shape }) => lengthOf(shape).toFixed(6)).sort();
    expect(lengths(readDxf(bytesOf(written), 'a'))).toEqual(lengths(drawing));
  });
});

describe('files', () => {
  const header = '9=$ACADVER 1=AC1024 9=$DWGCODEPAGE 3=ANSI_1251 9=$INSUNITS 70=4';
  const file = dxf(`${plate(90, 40)} 0=TEXT 10=0 20=60 40=2 1=Сталь`, { header, tables: TABLES, objects: '0=XRECORD' });

  it.each([
    ['without its last line', bytesOf(file.replace('0\nEOF\n', '')), []],
    ['in UTF-16', iconv.encode(file, 'utf16le', { addBOM: true }), []],
    ['in big-endian UTF-16', iconv.encode(file, 'utf16be'), []],
    ['in a code page', iconv.encode(file, 'cp1251'), ['encoding']],
  ])('reads a new DXF %s', async (_, bytes, codes) => {
    expect(await outcome(bytes)).toMatchObject({ mm: [90, 40], codes, drawing: { notes: [{ text: 'Сталь' }] } });
  });

  it('keeps the trailing zero of an angle, and writes no text of height 0', () => {
    const legs = `13=9 23=0 14=${9 * Math.cos(0.5323254219)} 24=${9 * Math.sin(0.5323254219)} 15=0 25=0`;
    const drawing = read(`0=DIMENSION 70=5 10=8 20=1 ${legs} 1=30.50%%d 0=TEXT 40=2 1=A`, { tables: TABLES });
    drawing.notes[0].height = 0;
    const written = writeDxf(drawing);
    expect(readDxf(bytesOf(written), 'a').dimensions[0].callout.text).toBe('30.50°');
    expect(written).toMatch(/ 40\n2.5\n {2}1\nA\n/);
  });
});
