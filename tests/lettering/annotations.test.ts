import { beforeAll, describe, expect, test } from 'vitest';
import { diceFor } from '../../generator/dice.js';
import { scanSheet } from '../../generator/scan/index.js';
import { Canvas } from '../../generator/sheet/canvas.js';
import { officeOf } from '../../generator/sheet/office.js';
import { drawCells } from '../../generator/sheet/symbols.js';
import { readDxf } from '../../src/formats/dxf/read.js';
import { writeDxf } from '../../src/formats/dxf/write.js';
import { line } from '../../src/geometry/shape.js';
import type { Drawing, Entity, Note } from '../../src/model/drawing.js';
import { reportOf } from '../../src/model/report.js';
import { CELL_RULE } from '../../src/model/tolerance-frame.js';
import { binarise } from '../../src/stages/binarise/binarise.js';
import { binariseStage } from '../../src/stages/binarise/index.js';
import type { Boxed } from '../../src/stages/classify/lettering/frames.js';
import { readLettering, textOptions } from '../../src/stages/classify/lettering/index.js';
import { annotate } from '../../src/stages/classify/symbols/annotate.js';
import { vectorise } from '../../src/stages/vectorise/vectorise.js';
import { blankDrawing } from '../support/drawing.js';

test('all fourteen characteristics are read, with their modifiers and datums', async () => {
  const rows =
    '⏤|Ø0.1 ⏥|0.05 ○|0.02 ⌭|0.03 ⌒|0.2|A ⌓|0.4|A|B ∠|0.1|C ⊥|Ø0.05Ⓜ|A ∥|0.08|B ⌖|Ø0.25Ⓜ|A|BⓂ|C ◎|Ø0.1|A ⌯|0.2Ⓛ|D ↗|0.05|A-B ⌰|0.1|A E'.split(
      ' ',
    );
  const canvas = new Canvas({ ...officeOf(1, []), text: 3.5 }, diceFor(1, 'frames'));
  // The last two rows of each column are stacked.
  for (const [i, row] of rows.entries())
    drawCells(canvas, row.split(CELL_RULE), { x: 40 + 65 * Math.floor(i / 5), y: [70, 55, 40, 25, 18][i % 5] });
  const { grey, dpi } = await scanSheet(
    { canvas, paper: { minX: 0, minY: 0, maxX: 210, maxY: 90 }, views: [] },
    1,
    'clean',
  );
  const tracing = vectorise(await binarise({ name: 'frames', grey, dpi }, binariseStage.options.parse({})));
  const { boxes = [], letterings } = await readLettering(tracing, textOptions.parse({ engine: 'builtin' }));
  expect(boxes.map(({ text }) => text).sort()).toEqual(rows.sort());
  expect(letterings).toEqual([]);
});

describe('an annotated drawing', () => {
  const at = (x: number, y: number): { x: number; y: number } => ({ x, y });
  const box = (text: string, x: number, y: number, width: number, certainty = 1): Boxed => ({
    ...{
      symbol: text.length > 1 ? 'tolerance' : 'datum',
      text,
      centre: at(x + width / 2, y),
      angle: 0,
      width,
      height: 6,
    },
    ...{ letterHeight: 3, confidence: 1, certainty, readings: [] },
  });
  const loose = (...points: [number, number][]): Omit<Entity, 'id'>[] =>
    points.slice(1).map((to, i) => ({ layer: 'ANNOTATION', shape: line(at(...points[i]), at(...to)) }));
  const headDown = (x: number, y: number): Omit<Entity, 'id'> => ({
    layer: 'ANNOTATION',
    filled: true,
    shape: { type: 'polyline', points: [at(x, y), at(x - 0.5, y + 3), at(x + 0.5, y + 3), at(x, y)] },
  });
  const note = (text: string, x: number, y: number): Omit<Note, 'id'> => ({
    layer: 'TEXT',
    text,
    at: at(x, y),
    height: 3,
    angle: 0,
  });
  let drawing: Drawing;

  beforeAll(() => {
    const entities: Omit<Entity, 'id'>[] = [
      { layer: 'CONTOUR', shape: line(at(0, 0), at(200, 0)) },
      { layer: 'CONTOUR', shape: line(at(0, -30), at(200, -30)) },
      ...[headDown(10, 0), ...loose([10, 3], [10, 20], [20, 20])],
      ...[headDown(150, 0), ...loose([150, 3], [150, 20], [158, 20])],
      ...loose([40, -32.5], [40, -40]),
      ...loose([98, 3.5], [100, 0], [104.6, 8]),
    ];
    const notes = [
      note('Ra 3.2', 104, 4),
      note('POLISH', 159, 18.5),
      note('ISO 2768-m', 0, -70),
      note('BREAK {ALL} EDGES', 0, -75),
    ];
    const plain: Drawing = {
      ...blankDrawing(),
      source: { type: 'scan', name: 'part.png' },
      textHeight: 3,
      entities: entities.map((entity, i) => ({ id: `e${i + 1}`, ...entity })),
      notes: notes.map((one, i) => ({ id: `t${i + 1}`, ...one })),
    };
    drawing = annotate(plain, [box('⌖|Ø0.1Ⓜ|A|B', 20, 20, 34), box('⊥|0.05|A', 20, 14, 24, 0.5), box('A', 37, -43, 6)]);
  });

  test('lists each symbol with the edge that it points at', () => {
    const frame = { characteristic: 'position', value: 0.1, diameter: true, modifiers: ['M'], datums: ['A', 'B'] };
    expect(reportOf(drawing).annotations).toMatchObject([
      { type: 'roughness', text: 'Ra 3.2', pointsAt: ['e1'] },
      { type: 'general-tolerance', text: 'ISO 2768-m' },
      { type: 'tolerance', frame, pointsAt: ['e1'] },
      { type: 'tolerance', text: '⊥|0.05|A', pointsAt: ['e1'] },
      { type: 'datum', text: 'A', pointsAt: ['e2'] },
    ]);
  });

  test('doubts a frame that is not read surely', () => {
    expect(drawing.findings).toMatchObject([{ code: 'uncertain-frame', severity: 'doubt' }]);
  });

  test('has one TOLERANCE for a stack, a LEADER for each leader and one MTEXT for a paragraph', () => {
    const dxf = writeDxf(drawing);
    const count = (type: string): number => dxf.split(`  0\n${type}\n`).length - 1;
    expect(['TOLERANCE', 'LEADER', 'MTEXT', 'SOLID'].map(count)).toEqual([1, 2, 1, 0]);
    expect(dxf).toContain('{\\Fgdt;j}%%v{\\Fgdt;n}0.1{\\Fgdt;m}%%vA%%vB^J{\\Fgdt;b}%%v0.05%%vA');
    const { notes } = readDxf(Buffer.from(dxf), 'part.dxf');
    expect(notes.find(({ text }) => text === 'BREAK {ALL} EDGES')?.at.y).toBeCloseTo(-75, 6);
  });

  test('keeps its frames as text in boxes for LibreCAD', () => {
    const dxf = writeDxf(drawing, 'librecad');
    expect(dxf).not.toContain('\nTOLERANCE\n');
    expect(dxf).toContain('⌖|Ø0.1Ⓜ|A|B');
  });
});
