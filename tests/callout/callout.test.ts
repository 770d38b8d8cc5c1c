import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { withValue } from '../../src/model/callout/format.js';
import { parseCallout } from '../../src/model/callout/parse.js';
import { threadOf } from '../../src/model/callout/threads.js';
import { calloutSchema } from '../../src/model/callout.js';

const seeded = { seed: 7, numRuns: 400 };
const deviations = (upper, lower) => ({ tolerance: { style: 'deviations', upper, lower } });

const CALLOUTS = [
  ['120', 120, { prefix: '', suffix: '' }],
  ['12,50', 12.5, { notation: 'comma', decimals: 2 }],
  ['.375', 0.375, { decimals: 3 }],
  ['0', 0, {}],
  ['2 3/8', 2.375, { notation: 'fraction' }],
  ['1-1/16"', 1.0625, { unit: 'in' }],
  ['15/16', 0.9375, {}],
  [`5'-6 1/2"`, 66.5, { notation: 'feet', unit: 'in' }],
  [`30°15'`, 30.25, { notation: 'minutes', symbol: 'degree' }],
  [`45°±30'`, 45, { tolerance: { upper: 0.5 } }],
  ['60,0°', 60, { symbol: 'degree', suffix: '°' }],
  ['4xØ9 H7', 9, { count: 4, symbol: 'diameter', fit: 'H7', prefix: '4xØ', suffix: ' H7' }],
  ['Ø25r6', 25, { symbol: 'diameter', fit: 'r6' }],
  ['Ø30H7/g6', 30, { fit: 'H7/g6' }],
  ['ϕ 50', 50, { symbol: 'diameter', prefix: 'ϕ ' }],
  ['20Ø', 20, { symbol: 'diameter' }],
  ['6-Ø10', 10, { count: 6 }],
  ['2 отв. Ø8', 8, { count: 2, symbol: 'diameter' }],
  ['Ø8\n2 отв.', 8, { count: 2 }],
  ['4X Ø5/16', 0.3125, { count: 4 }],
  ['2X .50', 0.5, { count: 2 }],
  ['SR12', 12, { symbol: 'radius' }],
  ['.218 R REF\nTYP', 0.218, { symbol: 'radius', reference: true, typical: true }],
  ['.250 R\n5 PLACES', 0.25, { symbol: 'radius', count: 5 }],
  ['□ 65', 65, { symbol: 'square' }],
  ['M10x1,5-6H', 10, { symbol: 'thread' }],
  ['4 x M8 Gewinde durchgehend', 8, { symbol: 'thread', count: 4 }],
  ['1/4-20 UNC-2B', 0.25, { symbol: 'thread' }],
  ['#10-32 UNF', 0.19, { symbol: 'thread' }],
  ['2x45°', 2, { chamferAngle: 45, suffix: 'x45°' }],
  ['1/8 X 45°', 0.125, { chamferAngle: 45 }],
  ['45° X .06', 0.06, { chamferAngle: 45 }],
  ['2x 1x45°', 1, { chamferAngle: 45, count: 2 }],
  ['4x90°', 90, { count: 4, symbol: 'degree' }],
  ['6X 60°', 60, { count: 6, symbol: 'degree' }],
  ['.21/.23 X 45° CHAM\n4 PLACES', 0.22, { chamferAngle: 45, count: 4 }],
  ['.312/.316 DIA\n12 HOLES\nDO NOT DEBURR', 0.314, { symbol: 'diameter', count: 12 }],
  ['8.20/8.00', 8.1, { tolerance: { style: 'limits', upper: 0.1, lower: -0.1 } }],
  ['.100/.080 (2 PLACES)', 0.09, { count: 2 }],
  ['45±0,1', 45, { tolerance: { style: 'symmetric', upper: 0.1, lower: -0.1 } }],
  ['4xØ6.60 +0.40 -0.10', 6.6, deviations(0.4, -0.1)],
  ['Ø16,5 +0,1/0', 16.5, deviations(0.1, 0)],
  ['2x Ø19,9 0/-0,1', 19.9, deviations(0, -0.1)],
  ['40-0,2', 40, deviations(0, -0.2)],
  ['Ø20H7(+0,021/0)', 20, { fit: 'H7', ...deviations(0.021, 0) }],
  ['(25,5)', 25.5, { reference: true, prefix: '(', suffix: ')' }],
  ['.125 BSC', 0.125, { basic: true }],
  ['[Ø68.50]', 68.5, { basic: true, symbol: 'diameter' }],
  ['80 NTS', 80, { notToScale: true }],
  ['9 EQUAL SPACES\n@ .125 BSC =\n1.125 BSC', 1.125, { spaces: { count: 9, pitch: 0.125 }, basic: true }],
  ['9 equal spaces at .125', 1.125, { spaces: { count: 9, pitch: 0.125 } }],
  ['5x20(=100)', 100, { spaces: { count: 5, pitch: 20 } }],
  ['4 x Ø 11,00 ↧ 20,00\n⌴ Ø 18,00 ↧ 12,00', 11, { count: 4, symbol: 'diameter' }],
  ['Ø .14 THRU ALL\n8-32 UNC THRU ALL', 0.14, { symbol: 'diameter' }],
  ['1/2 DRILL 4 HOLES', 0.5, { symbol: 'diameter', count: 4 }],
  ['Ø2.20 throughout', 2.2, { symbol: 'diameter', inProse: true, typical: true }],
  ['Ø7 Cant.4', 7, { count: 4 }],
  ['ALL EDGES R.06', 0.06, { symbol: 'radius', prefix: 'ALL EDGES R', inProse: true, typical: true }],
  ['6 отв Ø 20', 20, { count: 6, symbol: 'diameter' }],
  ['M4 both sides', 4, { symbol: 'thread', inProse: true }],
  ['Ø9.40, 45°', 9.4, { symbol: 'diameter' }],
  ['48*', 48, { reference: true }],
  ['=40=', 40, {}],
  ['10 cm', 100, { unit: 'mm', factor: 10 }],
  ['1,2±0,01 m', 1200, { factor: 1000, tolerance: { upper: 10 } }],
  ['2 000', 2000, { thousands: ' ' }],
  ['1,250.5', 1250.5, { thousands: ',', decimals: 1 }],
  ['2,000', 2, { notation: 'comma' }],
  ['4.00 [101.6]', 4, { unit: 'in' }],
  ['[.50]\nØ12.7', 12.7, { unit: 'mm', symbol: 'diameter' }],
  ['G1/2 A', 20.955, { symbol: 'thread', unit: 'mm' }],
];

const OTHER_TEXT =
  'Ra 3,2|Rz 25|2:1|1/1|4/1|2021-10-15|4/17/2025|12.03.1987|288-2312|2004921|020|4 HOLES|2 PLACES|R 2 PLACES|A4|C45|' +
  'SEE NOTE 4|1. REMOVE BURRS|1 OF 1|18.19 g|M44 OT Magnet|7075-T6|Ø0|400°|5±8|1.2.3|±0,1|(12|4.00 [50]|G1|R2,0 M3|Ø20 HT|Ø20\nSECTION|STEEL 45|';

describe('parseCallout', () => {
  test.each(CALLOUTS)('reads %j', (text, value, traits) => {
    expect(parseCallout(text)).toMatchObject({ value, ...traits });
  });

  test.each(OTHER_TEXT.split('|'))('refuses %j', (text) => {
    expect(parseCallout(text)).toBeUndefined();
  });

  test('gives a valid callout or none for any mixture of signs', () => {
    const sign = fc.constantFrom(...`0112459.,/-+±°'"xXØRM()= \n`, 'DIA', 'H7', 'TYP', ' PLACES', '-20 UNC');
    const property = fc.property(fc.array(sign, { maxLength: 7 }), (signs) => {
      const callout = parseCallout(signs.join(''));
      if (!callout) return;
      calloutSchema.parse(callout);
      expect(callout.text.startsWith(callout.prefix) && callout.text.endsWith(callout.suffix)).toBe(true);
      expect(callout.text.length).toBeGreaterThan(callout.prefix.length + callout.suffix.length);
    });
    fc.assert(property, { ...seeded, numRuns: 20000 });
  });
});

test.each([
  ['M10', 10, 8.376],
  ['M10x1-6H', 10, 8.917],
  ['M4x8', 4, 3.242],
  ['1/4-20 UNC', 0.25, 0.1959],
  ['G1/2', 20.955, 18.632],
])('the thread %s has its diameters from the tables', (text, major, minor) => {
  expect(threadOf(parseCallout(text))).toMatchObject({ major, minor });
});

describe('withValue', () => {
  test.each([
    ['4xØ9 H7', 10.5, '4xØ10.5 H7'],
    ['12,50±0,1', 14, '14,00±0,1'],
    ['.375', 0.5, '.500'],
    ['10 cm', 125, '12.5 cm'],
    ['2 000', 12500, '12 500'],
    ['2 3/8', 3.0625, '3 1/16'],
    ['2 3/8', 0.3, '.3'],
    ['.248/.242', 0.3, '.303/.297'],
    [`5'-0"`, 74.5, `6'-2 1/2"`],
    [`30°15'`, 12.5, `12°30'`],
    ['4 EQUAL SPACES @ .125 = .500', 1, '4 EQUAL SPACES @ .250 = 1.000'],
  ])('turns %j into %d', (text, value, changed) => {
    expect(withValue(parseCallout(text), value).text).toBe(changed);
  });

  test('prints text that reads back as the new value', () => {
    const texts = CALLOUTS.map(([text]) => text).filter((text) => !/UN[CF]$|-2B|=|spaces|\[[\d.]|^G|^M4 /i.test(text));
    const property = fc.property(fc.constantFrom(...texts), fc.integer({ min: 8 * 81, max: 8 * 300 }), (text, n) => {
      expect(parseCallout(withValue(parseCallout(text), n / 8).text)?.value).toBeCloseTo(n / 8, 9);
    });
    fc.assert(property, seeded);
  });
});
