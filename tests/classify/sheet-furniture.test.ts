import { describe, expect, it } from 'vitest';
import { parseCallout } from '../../src/model/callout/parse.js';
import { measuresOf } from '../../src/stages/classify/marks.js';
import { sizeSheet } from '../../src/stages/classify/sheet/sizing.js';
import { ratioIn } from '../../src/stages/classify/sheet/statements.js';
import { codesOf, inkOn, Pad, THICK, THIN, valuesOf } from './tracing-pad.js';

const SMALL = { height: 2 };

/** Two rows of two cells in the lower right corner, each with its label and its entry. */
function block(pad: Pad, cells: [label: string, entry: string][]) {
  pad.as('frame', () =>
    pad.line(167, 10, 167, 38, THICK).line(167, 38, 287, 38, THICK).line(167, 24, 287, 24).line(232, 10, 232, 38),
  );
  for (const [i, [label, entry]] of cells.entries()) {
    const [x, y] = [i % 2 ? 232 : 167, i < 2 ? 24 : 10];
    pad.write(label, x + 14, y + 11.5, SMALL).write(entry, x + 28, y + 5);
  }
  return pad;
}

const FIELDS = { title: 'LEVER', number: '12-3456', material: 'E295', scale: '1:1' };
const labelled = (labels: string[]) => Object.values(FIELDS).map((entry, i): [string, string] => [labels[i], entry]);
const ENGLISH = labelled(['TITLE', 'DWG. NO.', 'MATERIAL', 'SCALE']);

describe('title block', () => {
  it.each([
    [['TITLE:', 'DRAWING NO', 'MATL', 'SCALE']],
    [['Benennung', 'Zeichnungs-Nr.', 'Werkstoff', 'Maßstab']],
    [['Наименование', 'Обозначение', 'Материал', 'Масштаб']],
    [['TITLE', 'DRAWNG N0', 'MATERlAL', 'MASSTAB']],
  ])('is read by the labels %s', async (labels) => {
    expect((await block(new Pad().plate().border(), labelled(labels)).scan()).titleBlock).toEqual(FIELDS);
  });

  it('is read without labels in the GOST layout', async () => {
    const pad = new Pad().plate().border().line(102, 10, 102, 65, THICK).line(102, 65, 287, 65, THICK);
    pad
      .line(167, 10, 167, 65)
      .line(167, 50, 287, 50)
      .line(167, 25, 287, 25)
      .line(237, 10, 237, 50)
      .line(269, 25, 269, 50);
    pad.write('Разраб.', 115, 40, SMALL).write('Иванов', 140, 40, SMALL).write('Пров.', 115, 30, SMALL);
    pad.write('АБВГ.715321.004', 227, 57, { height: 6 }).write('Втулка', 200, 37, { height: 6 });
    const { titleBlock } = await pad.write('Сталь 45 ГОСТ 1050-88', 202, 17).write('1:1', 278, 37).scan();
    expect(titleBlock).toEqual({
      number: 'АБВГ.715321.004',
      title: 'Втулка',
      material: 'Сталь 45 ГОСТ 1050-88',
      scale: '1:1',
    });
  });

  it('is read when wear has broken its rules into short pieces', async () => {
    const pad = block(new Pad().plate().border(), ENGLISH);
    const whole = pad.strokes.findIndex(
      ({ shape }) => shape.type === 'line' && shape.a.x === 2320 && shape.b.x === 2320,
    );
    pad.strokes.splice(whole, 1);
    for (const [from, to] of [
      [10, 12],
      [12.2, 19],
      [19.3, 21.5],
      [21.6, 30],
      [30.2, 32],
      [32.3, 38],
    ])
      pad.line(232, from, 232, to);
    expect((await pad.scan()).titleBlock).toEqual(FIELDS);
  });

  it('is read on a sheet without a border', async () => {
    const drawing = await block(new Pad().plate().line(167, 10, 287, 10).line(287, 10, 287, 38), ENGLISH).scan();
    expect(drawing.titleBlock).toEqual(FIELDS);
    expect(inkOn(drawing, 'CONTOUR')).toBe(350);
  });

  it('is inside the border when it is as wide as the sheet', async () => {
    const pad = block(new Pad().plate().border().line(10, 46, 287, 46, THICK).line(167, 38, 167, 46), ENGLISH);
    expect((await pad.scan()).titleBlock).toEqual(FIELDS);
  });

  it('takes the material from the note that it refers to', async () => {
    const pad = block(new Pad().plate().border(), [...ENGLISH.slice(0, 2), ['MATERIAL', 'SEE NOTE 1']]);
    expect((await pad.write('1. MATL: 6061-T6', 50, 20).scan()).titleBlock.material).toBe('6061-T6');
  });
});

describe('frame', () => {
  const sheet = () => block(new Pad().plate().border(), ENGLISH);

  it('leaves a view that stands on the border', async () => {
    expect(
      inkOn(
        await sheet()
          .path([
            [287, 120],
            [250, 120],
            [250, 160],
            [287, 160],
          ])
          .scan(),
        'CONTOUR',
      ),
    ).toBe(350 + 114);
  });

  it('leaves a view that overlaps the border', async () => {
    expect(inkOn(await sheet().box(250, 120, 293, 160).scan(), 'CONTOUR')).toBe(350 + 166);
  });

  it('leaves a view that overlaps the title block', async () => {
    expect(inkOn(await sheet().box(240, 32, 275, 70).scan(), 'CONTOUR')).toBe(350 + 146);
  });

  it('reports no zone number as a dimension', async () => {
    const drawing = await sheet().write('12', 100, 205).write('3', 5, 100).scan();
    expect([valuesOf(drawing), codesOf(drawing)]).toEqual([[30, 100], []]);
  });
});

describe('views', () => {
  it('are not made of crumbs', async () => {
    const drawing = await new Pad().plate().box(220, 60, 225, 64).line(240, 120, 240, 160, THICK).scan();
    expect(drawing.views).toHaveLength(1);
    expect(inkOn(drawing, 'CONTOUR')).toBe(350);
  });

  it('take their enlargement from a caption of two lines', async () => {
    const pad = new Pad()
      .plate()
      .arc(230, 140, 20, 180, 180, THIN)
      .path([
        [210, 140],
        [222, 140],
        [222, 130],
        [238, 130],
        [238, 140],
        [250, 140],
      ]);
    const { views } = await pad.write('B', 230, 114).write('5:1', 230, 108).box(210, 60, 250, 100).scan();
    expect(views.filter(({ kind }) => kind === 'detail')).toMatchObject([{ enlargement: 5, label: 'B 5:1' }]);
  });

  it('do not count a hexagon with a hole as pictorial', async () => {
    const corners = [0, 1, 2, 3, 4, 5, 6].map((i): [number, number] => [
      230 + 20 * Math.sin((i * Math.PI) / 3),
      130 + 20 * Math.cos((i * Math.PI) / 3),
    ]);
    const { views } = await new Pad().plate().path(corners).circle(230, 130, 9).scan();
    expect(views.map(({ kind }) => kind)).toEqual(['orthographic', 'orthographic']);
  });
});

describe('scale and unit', () => {
  it.each([
    ['2:1', 2],
    ['SCALE 1/4', 0.25],
    ['I:2,5', 0.4],
    ['FULL SIZE', 1],
    ['4/17/2025', undefined],
  ])('%s is a ratio of %s', (text, ratio) => {
    expect(ratioIn(text)).toBe(ratio);
  });

  it('come from the title block when there is no dimension, and say so', async () => {
    const drawing = await block(new Pad().border().box(60, 100, 160, 150), [
      ...ENGLISH.slice(0, 2),
      ['UNITS', 'mm'],
      ['SCALE', '1:2'],
    ]).scan();
    expect([drawing.scale.from, inkOn(drawing, 'CONTOUR'), codesOf(drawing)]).toEqual([
      'title-block',
      600,
      ['scale-assumed'],
    ]);
  });

  const size = (texts: string[], scale: number, declared?: 'mm' | 'in') =>
    sizeSheet({
      scale,
      callouts: texts.flatMap((text) => parseCallout(text) ?? []),
      declared,
      dpi: 254,
      measures: measuresOf(35, 3),
    });

  it('are doubted when a bare number may be inches or enlarged millimetres', () => {
    expect(size(['1.25'], 100).unitsAreSure).toBe(false);
  });

  it('do not turn to inches for one misread number', () => {
    expect(size(['70.50', '35.36', '.15', '8.20'], 10).units).toBe('mm');
  });

  it('are doubted when the numbers contradict the stated unit', () => {
    expect(size(['.375', '.50'], 254, 'mm')).toMatchObject({ units: 'in', unitsAreSure: false });
  });
});
