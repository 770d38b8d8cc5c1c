import sharp from 'sharp';
import { describe, expect, it } from 'vitest';
import { readDxf } from '../../src/formats/dxf/read.js';
import { writeDxf } from '../../src/formats/dxf/write.js';
import { readIges } from '../../src/formats/iges/read.js';
import { writeIges } from '../../src/formats/iges/write.js';
import { layOutDimension } from '../../src/formats/layout/dimension.js';
import { readSavedDrawing } from '../../src/formats/saved-drawing.js';
import { distanceTo } from '../../src/geometry/shape.js';
import { measure } from '../../src/model/dimension.js';
import type { Drawing } from '../../src/model/drawing.js';
import type { Finding } from '../../src/model/finding.js';
import { failedReport, reportOf, reportSchema } from '../../src/model/report.js';
import { exportStage } from '../../src/stages/export/index.js';
import { across, bytesOf, dimension, drawingOf, p, specimen } from './drawings.js';

const finding = (code: string, severity: Finding['severity'], message = code): Finding => ({
  code,
  severity,
  message,
  dimensions: ['d1'],
  entities: ['e1'],
  stage: 'align',
});

async function exported(data: Drawing, { task = 'convert', kind = 'aligned', ...options } = {}) {
  const sheet = await exportStage.run({ kind, data }, exportStage.options.parse(options), { task });
  return Object.fromEntries(sheet.data.files.map(({ suffix, content }) => [suffix, String(content)]));
}

describe('export', () => {
  it('writes the chosen formats, the same each time and from the saved drawing', async () => {
    const options = { formats: ['dxf', 'iges', 'svg'] };
    const files = await exported(specimen(), options);
    expect(Object.keys(files)).toEqual(['.dxf', '.igs', '.svg', '.drawing.json', '.report.json']);
    const again = await exported(readSavedDrawing(bytesOf(files['.drawing.json']), 'part'), options);
    for (const suffix of ['.dxf', '.igs', '.svg']) expect(again[suffix]).toBe(files[suffix]);
    expect(
      new Set(
        files['.igs']
          .trimEnd()
          .split('\n')
          .map((row) => row.length),
      ),
    ).toEqual(new Set([80]));
  });

  it('never passes a drawing that was not aligned', async () => {
    expect(JSON.parse((await exported(specimen(), { kind: 'drawing' }))['.report.json']).status).toBe('review');
  });

  it('marks findings up for check, with hostile text staying text', async () => {
    const drawing = { ...specimen(), findings: [finding('contradiction', 'fault', '<script>\u0000&')] };
    drawing.notes[0].text = '</text><script>';
    drawing.entities[0].id = '"><script>';
    const files = await exported(drawing, { task: 'check' });
    expect(Object.keys(files)).toEqual(['.svg', '.report.json']);
    expect(files['.svg']).toContain('FAULT, contradiction: &lt;script&gt;');
    expect(files['.svg']).not.toContain('<script');
    expect((await sharp(Buffer.from(files['.svg'])).stats()).channels[1].min).toBeLessThan(100);
  });

  it('writes a value that the geometry does not meet as it was printed', async () => {
    const textOf = async (length: number) => {
      const files = await exported(drawingOf({ dimensions: [dimension('d1', '12 H7', across(0, length, 0, 9))] }));
      return /AcDbDimension\n[\s\S]*?\n {2}1\n(.*)/.exec(files['.dxf'])?.[1];
    };
    expect([await textOf(12), await textOf(12.3)]).toEqual(['<> H7', '12 H7']);
  });
});

it('spells out for LibreCAD what it would drop or change, in dimensions that still measure their values', () => {
  const file = writeDxf(specimen(), 'librecad');
  const texts = [...file.matchAll(/AcDbDimension\n[\s\S]*?\n {2}1\n(.*)/g)].map(([, text]) => text);
  expect(texts.filter((text) => !text.includes('<>'))).toEqual(['40.05/39.95', '12.5']);
  expect(file).not.toContain('AcDbOrdinateDimension');
  const values = ({ dimensions }) => dimensions.map(({ callout }) => expect.closeTo(callout.value));
  expect(readDxf(bytesOf(file), 'a.dxf').dimensions.map(({ callout }) => callout.value)).toEqual(values(specimen()));
});

describe('layout', () => {
  const textsOf = (text: string) => layOutDimension(dimension('d1', text, undefined), 4).texts;

  it('sets limits at full height, and deviations smaller', () => {
    expect(textsOf('.248/.242').map(({ height }) => height)).toEqual([4, 4]);
    expect(textsOf('8+0.2/-0.1').map(({ height }) => height)).toEqual([4, 2.8, 2.8]);
  });

  it('starts the lines of a hole note one below the other', () => {
    const [first, second] = textsOf('Ø9\n30 HOLES');
    expect(second.at.x).toBe(first.at.x);
    expect(second.at.y).toBeLessThan(first.at.y - 4);
  });

  const laidOut = (length: number, textAt) =>
    layOutDimension(dimension('d1', '8', across(0, length, 0, 10), textAt), 3.5);
  const isInked = ({ lines }, at) => lines.some((stroke) => distanceTo(stroke, at) < 1e-9);

  it('breaks the line for text that stands on it, and only then', () => {
    expect([p(20, 10), p(20, 12.5)].map((textAt) => isInked(laidOut(40, textAt), p(20, 10)))).toEqual([false, true]);
  });

  it('turns the arrows in from outside where there is no room, and carries the line on to the text', () => {
    const narrow = laidOut(4, p(20, 12.5));
    expect(narrow.arrows[0].points[1].x).toBeLessThan(0);
    expect(laidOut(40, p(20, 12.5)).arrows[0].points[1].x).toBeGreaterThan(0);
    expect(isInked(narrow, p(20, 10))).toBe(true);
  });
});

describe('report', () => {
  it.each([
    ['note', 'ok'],
    ['doubt', 'review'],
    ['fault', 'review'],
  ] as const)('with a %s is %s', (severity, status) => {
    expect(reportOf(drawingOf({ findings: [finding('x', severity)] })).status).toBe(status);
  });

  it('ranks findings, and lists every dimension with its tolerance', () => {
    const findings = [
      finding('a', 'note'),
      finding('over-dimensioned', 'fault'),
      finding('b', 'doubt'),
      finding('contradiction', 'fault'),
    ];
    const report = reportSchema.parse(
      reportOf(drawingOf({ findings, dimensions: [dimension('d1', '9±0.1', undefined)] })),
    );
    expect(report.findings.map(({ code }) => code)).toEqual(['contradiction', 'over-dimensioned', 'b', 'a']);
    expect(report.dimensions).toMatchObject([{ id: 'd1', value: 9, tolerance: { upper: 0.1, lower: -0.1 } }]);
  });

  it('of a failed sheet names the cause', () => {
    const report = failedReport({ name: 'a.tif' }, { code: 'truncated', message: 'a.tif ends early', stage: 'load' });
    expect(reportSchema.parse(report)).toMatchObject({ status: 'failed', findings: [{ code: 'truncated' }] });
  });
});

it.each([
  ['{"format":', /a.json is not valid JSON/],
  ['null', /a.json is not a saved drawing/],
  [JSON.stringify({ ...specimen(), version: 2 }), /format version 2.*update truedraft/],
  [JSON.stringify({ ...specimen(), units: 'ell' }), /a.json is damaged at units/],
])('refuses a bad saved drawing (%#)', (text, message) => {
  expect(() => readSavedDrawing(bytesOf(text), 'a.json')).toThrow(message);
});

it('finds the origin of IGES ordinates from their values', () => {
  const ordinate = (text: string, x: number) =>
    dimension(text, text, { kind: 'ordinate', a: p(0, 0), b: p(x, 5), direction: 0, lineAt: p(x, 30) }, p(x, 35));
  const file = writeIges(drawingOf({ dimensions: [ordinate('10', 90), ordinate('35', 65), ordinate('50', 49)] }));
  expect(readIges(bytesOf(file), 'a.igs').dimensions.map(({ figure }) => figure && measure(figure))).toEqual(
    [10, 35, 51].map((n) => expect.closeTo(n)),
  );
});
