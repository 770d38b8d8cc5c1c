import { describe, expect, it } from 'vitest';
import { unitsDeclared } from '../../src/formats/cad/units.js';
import { plainMtext } from '../../src/formats/dxf/reading/text-codes.js';
import { converted, height, outcome, outline, plate, styled, TABLES, width } from './plate.js';

const unit = (code: number) => ({ header: `9=$INSUNITS 70=${code}` });
const note = (text: string) => `0=TEXT 10=0 20=-30 40=2.5 1=${text.replaceAll(' ', '__')}`;

describe('the factor of a dimension', () => {
  it.each([
    ['one in inches', 4, plate(254, 90, styled(0.0394, '<>"'), ''), [254, 90], ['10.000"', '90']],
    ['one in inches, unmarked', 4, plate(254, 90, styled(1 / 25.4), ''), [254, 90], ['10', '90']],
    ['all in millimetres', 1, plate(2, 1, styled(25.4)), [50.8, 25.4], ['50.8', '25.4']],
    ['centimetres', 4, plate(150, 95, styled(0.1, '<>__cm')), [150, 95], ['15 cm', '9.5 cm']],
    ['metres', 4, plate(1500, 950, styled(0.001, 'm')), [1500, 950], ['1.5m', '0.95m']],
    [
      'centimetres by a note',
      4,
      `${plate(150, 95, styled(0.1))} ${note('DIMENSIONS IN CM')}`,
      [150, 95],
      ['15', '9.5'],
    ],
    ['millimetres on centimetres', 5, plate(15, 9, styled(10)), [150, 90], ['150', '90']],
    ['typed centimetres', 4, plate(150, 90, '1=15__cm', ''), [150, 90], ['15 cm', '90']],
    ['a scale', 4, plate(30, 18, styled(5, '<>__mm')), [150, 90], ['150 mm', '90 mm']],
    ['a scale and a unit', 4, plate(75, 45, styled(0.2, '<>__cm')), [150, 90], ['15 cm', '9 cm']],
    ['a stated 10:1', 4, `${plate(150, 90, styled(0.1))} ${note('SCALE 10:1')}`, [15, 9], ['15', '9']],
    ['a half view', 4, plate(90, 15, '', `1=%%c<> ${styled(2)}`), [90, 15], ['90', 'Ø30']],
    ['a negative one in model space', 4, plate(90, 15, styled(-2)), [90, 15], ['90', '15']],
  ])('is understood, and written so that it reads the same: %s', async (_, code, entities, mm, texts) => {
    const first = await converted(entities, unit(code));
    expect(first).toMatchObject({ status: 'ok', mm, texts });
    expect(await outcome(first.written)).toMatchObject({ status: 'ok', mm });
  });

  it('restates deviations with their value', async () => {
    const { drawing } = await converted(plate(15, 9, '1=<>%%p0.02', ''), unit(5));
    expect(drawing.dimensions[0].callout).toMatchObject({ text: '150±0.2', tolerance: { upper: 0.2, lower: -0.2 } });
  });

  it.each([
    ['a tenth on every dimension', plate(150, 90, styled(0.1)), 'units-assumed'],
    ['an odd one out', plate(150, 90, styled(3), ''), 'dimension-factor'],
  ])('moves nothing and is a doubt: %s', async (_, entities, code) => {
    expect(await converted(entities)).toMatchObject({ status: 'review', mm: [150, 90], codes: [code] });
  });

  it('does not take the diameters of a half view for its scale', async () => {
    const { mm, drawing } = await converted(`${outline(90, 15)} ${height(15, `1=%%c<> ${styled(2)}`)}`);
    expect([mm, drawing.views[0].enlargement]).toEqual([[90, 15], 1]);
  });
});

describe('units', () => {
  it.each([
    [8, 1e6, 25.4],
    [9, 1000, 25.4],
    [10, 1, 914.4],
    [12, 1e7, 10],
    [14, 1, 100],
    [7, 0.001, 1000],
    [21, 1, 304.801],
  ])('knows $INSUNITS %i', async (code, length, mm) => {
    expect((await converted(outline(length, length), unit(code))).mm).toEqual([mm, mm]);
  });

  it.each([
    [1, `${plate(90, 40)} ${note('ALL DIMENSIONS ARE IN MILLIMETERS')}`, [90, 40]],
    [4, plate(5, 2, styled(1, '<>"')), [127, 50.8]],
  ])('doubts a header that the lettering contradicts', async (code, entities, mm) => {
    expect(await converted(entities, unit(code))).toMatchObject({ status: 'review', mm, codes: ['units-disagree'] });
  });

  it('follows a note where the header is silent, and doubts a unit that it does not know', async () => {
    expect((await converted(`${plate(100, 50)} ${note('UNITS: INCH')}`, unit(0))).mm).toEqual([2540, 1270]);
    expect((await converted(plate(100, 50), unit(77))).status).toBe('review');
  });

  it.each([
    ['DIMENSIONS ARE IN\nINCHES [MM]', ['inches']],
    ['Alle Maße in cm', ['centimetres']],
    ['DIMENSIONS IN BRACKETS ARE MM', []],
    ['DIMENSIONS IN ACCORDANCE WITH ISO 129', []],
  ])('reads the unit in %j', (text, names) => {
    expect(unitsDeclared(text).map(({ name }) => name)).toEqual(names);
  });
});

describe('typed text', () => {
  it.each(['95__or__so', 'SEE__NOTE__3', '9O.5'])('is a doubt where its digits make no size: %s', async (text) => {
    const result = await converted(plate(90, 40, `1=${text}`, ''));
    expect(result).toMatchObject({ status: 'review', mm: [90, 40] });
    expect(result.codes).toContain('unsure-reading');
  });

  it('may have limits on two lines', async () => {
    expect((await converted(plate(90, 40, '1=92.1\\P91.9', ''))).mm).toEqual([92, 40]);
  });

  it.each([
    ['\\fAIGDT|b0|i0;\\H2.5;\\ln\\fArial|b0;12 in', 'Ø12 in'],
    ['{\\Famgdt.shx|c0;v n}9 {\\Fgdt;x}4 max', '⌴ Ø9 ↧4 max'],
  ])('follows the symbol font in %s', (raw, text) => {
    expect(plainMtext(raw)).toBe(text);
  });

  it('follows a symbol font that the style names', async () => {
    const tables = `${TABLES} 0=STYLE 2=SIGNS 3=AIGDT___.TTF`;
    const { drawing } = await converted(`${outline(9, 9)} ${width(9)} 0=TEXT 7=SIGNS 40=0 10=50 1=j`, { tables });
    expect(drawing.notes).toMatchObject([{ text: '⌖', height: 2.5 }]);
  });
});
