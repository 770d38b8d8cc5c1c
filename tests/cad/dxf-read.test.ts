import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { readDxf } from '../../src/formats/dxf/read.js';
import { plainMtext, plainText } from '../../src/formats/dxf/reading/text-codes.js';
import { distance } from '../../src/geometry/point.js';
import { flatten, pointAt } from '../../src/geometry/shape.js';
import { measure } from '../../src/model/dimension.js';
import { reportOf } from '../../src/model/report.js';
import { bytesOf, circle, dxf, line, p } from './drawings.js';

const read = (entities: string, parts = {}) => readDxf(bytesOf(dxf(entities, parts)), 'part.dxf');
const shapes = (entities: string, parts = {}) => read(entities, parts).entities.map(({ shape }) => shape);
const near = (x: number, y: number) => ({ x: expect.closeTo(x, 6), y: expect.closeTo(y, 6) });
const LINE = '0=LINE 10=0 20=0 11=50 21=0';

describe('geometry', () => {
  it('takes a polyline apart into lines and arcs', () => {
    const { entities } = read('0=LWPOLYLINE 5=2f 70=1 10=0 20=0 10=10 20=0 42=1 10=10 20=6 10=0 20=6 42=-1');
    expect(entities.map(({ id }) => id)).toEqual(['2F', '2F_2', '2F_3', '2F_4']);
    expect(pointAt(entities[1].shape, 0.5)).toEqual(near(13, 3));
    expect(pointAt(entities[3].shape, 0.5)).toEqual(near(3, 3));
  });

  it('reads the vertices of an old polyline', () => {
    expect(shapes('0=POLYLINE 66=1 0=VERTEX 10=1 20=2 0=VERTEX 10=4 20=6 0=SEQEND')).toEqual([line(1, 2, 4, 6)]);
  });

  it('turns a mirrored arc over', () => {
    const [arc] = shapes('0=ARC 10=10 20=0 40=2 50=0 51=90 210=0 220=0 230=-1');
    expect([pointAt(arc, 0), pointAt(arc, 1)]).toEqual([near(-10, 2), near(-12, 0)]);
  });

  it('runs a mirrored ellipse the other way', () => {
    const [half] = shapes(`0=ELLIPSE 10=0 20=0 11=4 21=0 40=0.5 41=0 42=${Math.PI} 230=-1`);
    expect(pointAt(half, 0.5)).toEqual(near(0, -2));
  });

  it('follows a rational spline', () => {
    const knots = '40=0 40=0 40=0 40=1 40=1 40=1';
    const [quarter] = shapes(`0=SPLINE 71=2 ${knots} 41=1 41=${Math.SQRT1_2} 41=1 10=5 20=0 10=5 20=5 10=0 20=5`);
    expect(flatten(quarter).length).toBeGreaterThan(10);
    for (const point of flatten(quarter)) expect(distance(point, p(0, 0))).toBeCloseTo(5, 9);
  });

  it('opens nested, turned and repeated blocks', () => {
    const blocks =
      '0=BLOCK 2=HOLE 10=1 20=0 0=CIRCLE 10=3 20=0 40=1 0=ENDBLK 0=BLOCK 2=Pair 0=INSERT 2=hole 70=2 44=10 0=ENDBLK';
    expect(shapes('0=INSERT 2=PAIR 10=100 20=0 41=2 42=2 50=90', { blocks })).toMatchObject([
      { type: 'circle', centre: near(100, 4), radius: 2 },
      { type: 'circle', centre: near(100, 24), radius: 2 },
    ]);
  });

  it('makes an ellipse of a circle that is scaled unequally', () => {
    const blocks = '0=BLOCK 2=B 0=CIRCLE 10=0 20=0 40=1 0=ENDBLK';
    expect(shapes('0=INSERT 2=B 41=2 42=4', { blocks })).toMatchObject([
      { type: 'ellipse', major: near(0, 4), ratio: 0.5 },
    ]);
  });

  it('reads a hatch with a clockwise edge, and its line spacing', () => {
    const edges = '92=1 93=2 72=1 10=5 20=0 11=-5 21=0 72=2 10=0 20=0 40=5 50=180 51=360 73=0 97=0';
    const [hatch] = read(`0=HATCH 70=0 91=1 ${edges} 75=0 78=1 53=90 43=0 44=0 45=-2 46=7 79=0`).hatches;
    expect(pointAt(hatch.loops[0][1], 0.5)).toEqual(near(0, 5));
    expect(hatch).toMatchObject({ angles: [Math.PI / 2], spacing: expect.closeTo(2) });
  });

  it('sorts lines by their dashes, whatever the names say', () => {
    const tables =
      '0=LTYPE 2=A 49=5 49=-1 0=LTYPE 2=B 49=9 49=-1 49=0 49=-1 0=LAYER 2=CONTOUR 6=A 0=LAYER 2=HIDDEN 6=CONTINUOUS';
    const blocks = `0=BLOCK 2=X ${LINE} 6=BYBLOCK 0=ENDBLK`;
    const { entities } = read(`${LINE} 8=CONTOUR ${LINE} 8=HIDDEN ${LINE} 6=B 0=INSERT 2=X 6=A`, { tables, blocks });
    expect(entities.map(({ layer }) => layer)).toEqual(['HIDDEN', 'CONTOUR', 'CENTER', 'HIDDEN']);
  });

  it('counts what it leaves out, and doubts the sheet only if that may be part of the shape', () => {
    expect(reportOf(read(`${LINE} 0=XLINE 0=XLINE`))).toMatchObject({ status: 'ok', skipped: { XLINE: 2 } });
    expect(reportOf(read(`${LINE} 0=REGION`))).toMatchObject({ status: 'review', skipped: { REGION: 1 } });
  });
});

describe('dimensions', () => {
  const tables = '0=DIMSTYLE 2=STANDARD 140=2.5 271=2 272=2 78=8 284=8';
  const linear = (more: string, length = 12.3456) =>
    `0=DIMENSION 5=A1 70=0 10=0 20=9 13=0 23=0 14=${length} 24=3 ${more}`;
  const overrides = (pairs: string) => `1001=ACAD 1000=DSTYLE 1002={ ${pairs} 1002=}`;
  const first = (entities: string) => read(entities, { tables }).dimensions[0];

  it('shows a rounded number, keeps the exact one, and reports the printed one', () => {
    const drawing = read(linear(''), { tables });
    expect(drawing.dimensions[0]).toMatchObject({ id: 'A1', callout: { text: '12.35', value: 12.3456 } });
    expect(reportOf(drawing).dimensions[0].value).toBe(12.35);
  });

  it.each([
    ['1=4x%%c<>__H7', { text: '4xØ12.35 H7', count: 4, fit: 'H7', symbol: 'diameter' }],
    ['1=15', { text: '15', value: 15 }],
    ['1=L', { text: 'L', value: 12.3456 }],
    ['1=d3=2*d1', { text: '12.35' }],
    ['1=\\A1;<>{\\H0.7x;\\S+0.2^__-0.1;}', { tolerance: { upper: 0.2, lower: -0.1 } }],
    [overrides('1070=71 1070=1 1070=47 1040=0.1 1070=48 1040=0.1 1070=278 1070=44'), { text: '12,35±0,1' }],
    [overrides('1070=72 1070=1 1070=47 1040=0.1'), { text: '12.45/12.35', tolerance: { style: 'limits' } }],
    [overrides('1070=277 1070=5 1070=271 1070=3'), { text: '12 3/8' }],
    [overrides('1070=3 1000=(<>)'), { reference: true }],
  ])('reads the text of %s', (more, callout) => {
    expect(first(linear(more)).callout).toMatchObject(callout);
  });

  it('takes no unit from a style that prints feet and inches', () => {
    const { callout } = first(linear(overrides('1070=277 1070=4')));
    expect(callout.text).toContain('"');
    expect(callout.unit).toBeUndefined();
  });

  it.each(['', '1=%%c<>', '1=<>'])('gives a diameter one sign: %s', (text) => {
    expect(first(`0=DIMENSION 70=3 10=0 20=0 15=8 25=0 ${text}`).callout.text).toBe('Ø8');
  });

  it.each([
    ['16=9 26=1', 30],
    ['16=-1 26=9', 150],
  ])('takes the angle in whose sector the arc lies', (arc, angle) => {
    const { figure } = first(`0=DIMENSION 70=2 13=9 23=0 14=2 24=0 15=0 25=0 10=${Math.sqrt(3)} 20=1 ${arc}`);
    expect(figure && measure(figure)).toBeCloseTo(angle, 9);
  });

  it('measures an ordinate along its axis', () => {
    const ordinate = (type: number) => first(`0=DIMENSION 70=${type} 10=1 20=1 13=8 23=4 14=8 24=20`).callout.value;
    expect([ordinate(70), ordinate(6)]).toEqual([7, 3]);
  });

  it('brings a sheet that is drawn to a scale to full size', () => {
    const drawing = read(`${LINE} ${linear(overrides('1070=144 1040=2'), 50)}`, { tables });
    expect(drawing).toMatchObject({
      views: [],
      entities: [{ shape: line(0, 0, 100, 0) }],
      dimensions: [{ callout: { value: 100 } }],
    });
  });

  it('restates centimetres in millimetres', () => {
    const drawing = read(`${LINE} ${linear('1=50.5', 50)}`, { tables, header: '9=$INSUNITS 70=5' });
    expect(drawing).toMatchObject({
      units: 'mm',
      entities: [{ shape: line(0, 0, 500, 0) }],
      dimensions: [{ callout: { value: 505 } }],
    });
  });

  it('doubts metres that would make the part enormous', () => {
    const drawing = read(LINE, { header: '9=$INSUNITS 70=6' });
    expect(drawing).toMatchObject({ entities: [{ shape: line(0, 0, 50, 0) }], findings: [{ severity: 'doubt' }] });
  });
});

describe('text', () => {
  it('resolves codes', () => {
    expect(plainText('%%uM%%u 5%%D %%c8%%p1 \\U+0416 100%%%')).toBe('M 5° Ø8±1 Ж 100%');
    expect(plainMtext('{\\fArial|b0;\\C1;A\\Pb}\\~2\\S3#8; \\{\\\\P\\} {\\Fgdt;n}4')).toBe('A\nb 2 3/8 {\\P} Ø4');
  });

  it.each([
    ['ANSI_1251', 'cp1251', 'Сталь'],
    ['dos850', 'cp850', 'Größe'],
  ])('decodes the code page %s', (page, encoding, text) => {
    const file = dxf(`0=TEXT 40=2 1=${text}`, { header: `9=$ACADVER 1=AC1015 9=$DWGCODEPAGE 3=${page}` });
    expect(readDxf(iconv.encode(file, encoding), 'part.dxf').notes[0].text).toBe(text);
  });

  it('sets the lines of MTEXT under each other', () => {
    expect(read('0=MTEXT 10=5 20=20 40=3 71=1 3=on 1=e\\Ptwo').notes).toMatchObject([
      { text: 'one', at: near(5, 17) },
      { text: 'two', at: near(5, 12) },
    ]);
  });
});

describe('files', () => {
  it.each([1, 2])('reads binary DXF with group codes of %i bytes', (size) => {
    const tags = [
      [0, 'SECTION'],
      [2, 'ENTITIES'],
      [0, 'CIRCLE'],
      [10, 1.5],
      [20, 2],
      [40, 30],
      [0, 'ENDSEC'],
      [0, 'EOF'],
    ] as const;
    const parts = tags.flatMap(([code, value]) => [
      Buffer.from([code, 0].slice(0, size)),
      typeof value === 'string' ? Buffer.from(`${value}\0`) : Buffer.from(Float64Array.of(value).buffer),
    ]);
    const file = Buffer.concat([Buffer.from('AutoCAD Binary DXF\r\n\x1a\0'), ...parts]);
    expect(readDxf(file, 'part.dxf').entities[0].shape).toEqual(circle(1.5, 2, 30));
    expect(() => readDxf(file.subarray(0, 62), 'part.dxf')).toThrow(/ends early, at byte/);
  });

  const endless = { blocks: '0=BLOCK 2=A 0=INSERT 2=A 0=ENDBLK' };
  it.each([
    ['', /part.dxf is empty/],
    ['Dear Sir,\nplease\n', /part.dxf is not a DXF file: line 1/],
    ['AC1027\0\0\0', /DWG/],
    [dxf(LINE).slice(0, -20), /ends early, at line \d+, in the ENTITIES section/],
    [dxf('0=LINE 10=abc 20=0'), /line 30 should be a number, but is "abc"/],
    [dxf('0=3DSOLID'), /holds no 2D drawing.*3DSOLID/],
    [dxf('0=INSERT 2=A', endless), /block A is nested without end/],
    [dxf('0=INSERT 2=B 70=30000 71=30000', { blocks: `0=BLOCK 2=B ${LINE} 0=ENDBLK` }), /too many entities/],
  ])('names the cause of a bad file (%#)', (content, message) => {
    expect(() => readDxf(bytesOf(content), 'part.dxf')).toThrow(message);
  });
});
