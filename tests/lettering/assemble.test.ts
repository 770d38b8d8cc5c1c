import { describe, expect, test } from 'vitest';
import { line } from '../../src/geometry/shape.js';
import { assemble } from '../../src/stages/classify/lettering/assemble.js';
import { letteringOf } from '../../src/stages/classify/lettering/lettering.js';
import { textOf } from '../../src/stages/classify/lettering/phrase.js';
import { habitsOf, readingsOf } from '../../src/stages/classify/lettering/readings.js';
import { markUnderlined } from '../../src/stages/classify/lettering/underline.js';

/** A line whose left end is at `x` and whose middle is at `y`, in letter heights, on a sheet turned by `angle`. */
function phrase([text, x, y, size = 1], angle = 0) {
  const width = 0.7 * size * text.length;
  const [u, cos, sin] = [x + width / 2, Math.cos(angle), Math.sin(angle)];
  const box = { centre: { x: u * cos - y * sin, y: u * sin + y * cos }, angle, width, height: size };
  const spellings = [{ text, chance: 1 }];
  return { ...box, letterHeight: size, spellings, score: 1, legibility: 1, boxed: 0, inSymbol: 0 };
}

// biome-ignore format: one layout to a line
const LAYOUTS = [
  [['.31/.33 X 45°\n4 PLACES'], ['.31', 0, 0], ['.33', 0, 1.3], ['X 45°', 2.6, 0.65], ['4 PLACES', 0, 3]],
  [['.065/.050 TYP'], ['.065 TYP', 0, 0], ['.050', 0, 1.5]],
  [['.126/.128'], ['126', 0.3, 0], ['.128', 0, 1.4]],
  [['4.198/4.192'], ['4198', 0, 0], ['4.192', 0, 1.4]],
  [['.13 X 45°'], ['.13', 0, 0], ['X', 2.7, 0], ['45°', 4, 0]],
  [['44 0/-0,05'], ['44', 0, 0], ['0', 1.5, -0.5, 0.8], ['-0,05', 1.5, 0.6, 0.8]],
  [['7 EQUAL SPACES AT\n.150 = 1.050'], ['7 EQUAL SPACES AT', 0, 0], ['.150 = 1.050', 1, 1.5]],
  [['Ø 20,02/20,00'], ['Ø', 0, 0.7], ['20,02', 1.2, 0], ['20,00', 1.2, 1.4]],
  [['Ø16 +0,1/0'], ['Ø16', 0, 0], ['+0,1', 2.4, -0.5, 0.6], ['0', 2.8, 0.35, 0.6]],
  [['35.5 +0.03/-0.02'], ['35.5 -0.02', 0, 0], ['+0.03', 3.5, -1.4]],
  [['6 EQUAL SPACES\n@ .250 =\n1.500'], ['6 EQUAL SPACES', 0, 0], ['@ .250 =', 1, 1.5], ['1.500', 2, 3]],
  [['9 EQUAL SPACES\n@ .125 =\n1.125'], ['9 EQUAL SPACES', 0, 0], ['@ .125', 1, 1.5], ['1.125', 2, 3]],
  [['Ø11 ↧20\n⌴Ø18 ↧12'], ['Ø11 ↧20', 0, 0], ['⌴Ø18 ↧12', 0, 1.7]],
  [['Ø15 H7 +0,018/0,000'], ['Ø15', 0, 0], ['H7 (+0,018', 2.5, -1.3], ['0,000', 5.5, 0]],
  [['M3', 'R2,0'], ['R2,0', 0, 0], ['M3', 0, 1.6]],
  [['4.000 [101.6]'], ['4.000', 0, 0], ['[101.6]', 4, 0]],
  [['Scale 3/4"'], ['Scale', 0, 0], ['3/4"', 5, 0]],
  [['a 120°', 'Ø10,5'], ['Ø10,5', 0, 0], ['a 120°', 0, 1.5]],
  [['160,10', '175,00'], ['175,00', 0, 0], ['160,10', 0, 1.7]],
  [['.125 BSC', '.248/.242'], ['.248', 0, 0], ['.242', 0, 1.4], ['.125 BSC', 3.4, 0]],
  [['BREAK EDGES', 'PAINT RED'], ['BREAK', 0, 0], ['EDGES', 4.2, 0], ['PAINT RED', 0, 1.6]],
];

test.each(LAYOUTS)('assembles %j at any angle', (texts, ...lines) => {
  for (const angle of [0, -Math.PI / 2, 0.7, Math.PI]) {
    expect(
      assemble(lines.map((part) => phrase(part, angle)))
        .map(textOf)
        .sort(),
    ).toEqual(texts);
  }
});

test('faint decimal points do not turn two clear values into limits', () => {
  const column = ['175', '170'].map((text, row) => ({
    ...phrase([text, 0, 1.8 * row]),
    spellings: [
      { text, chance: 0.8 },
      { text: `.${text}`, chance: 0.02 },
    ],
  }));
  expect(assemble(column).map(textOf)).toEqual(['175', '170']);
});

describe('readings', () => {
  const spelt = (chances) => Object.entries(chances).map(([text, chance]) => ({ text, chance }));
  const readings = (chances, habits = habitsOf([])) => readingsOf(spelt(chances), habits);
  const values = (chances) => readings(chances).map(({ callout }) => callout.value);

  test('spellings of one value pool their chances, and rivals keep each other unsure', () => {
    expect(readings({ '12,5': 0.5, 12.5: 0.5 })[0].confidence).toBeGreaterThan(0.95);
    expect(readings({ 35: 0.6, 36: 0.4 })[0].confidence).toBeLessThan(0.65);
  });

  test('geometry is offered a lost point, a lost space and a lost or spare digit', () => {
    expect(values({ 125: 1 })).toEqual(expect.arrayContaining([125, 12.5, 0.125]));
    expect(values({ '11/16': 1 })).toEqual([0.6875, 1.0625, 0.0625, 1.6875]);
  });

  test('a count before an angle may be a chamfer', () => {
    expect(values({ '3x30°': 1 }).slice(0, 2)).toEqual([3, 30]);
    expect(readings({ '2x45°': 1 })[0].confidence).toBeGreaterThan(0.9);
  });

  test('dashes of the dimension line are left out', () => {
    expect(['--13"', '14"-', '-.218 R'].map((text) => values({ [text]: 1 })[0])).toEqual([13, 14, 0.218]);
  });

  test('a leading zero is a diameter sign, and prose has no readings', () => {
    expect(readings({ '020': 1 })[0].callout).toMatchObject({ value: 20, symbol: 'diameter' });
    expect(readings({ STEEL: 1 })).toEqual([]);
  });

  test('on a sheet of decimal inches a faint leading point is believed', () => {
    const sheet = ['.250', '1.125', '.060', '2.500', '.38', '.75', '.093', '3.00'].map((text) => spelt({ [text]: 1 }));
    expect(readings({ 125: 0.7, '.125': 0.3 }, habitsOf(sheet))[0].callout.value).toBe(0.125);
  });
});

test('a free underline means not to scale, but a leader shoulder does not', () => {
  const lettering = letteringOf(phrase(['120', 0, 0]), habitsOf([]));
  const under = line({ x: 0, y: 0.75 }, { x: 2.1, y: 0.75 });
  const notToScale = (...shapes) => {
    const strokes = shapes.map((shape) => ({ shape, width: 0.1 }));
    return markUnderlined([lettering], { strokes, terminators: [] })[0].readings[0].callout.notToScale;
  };
  expect(notToScale(under)).toBe(true);
  expect(notToScale(under, line(under.a, { x: -3, y: 4 }))).toBeUndefined();
  expect(notToScale(line({ x: -4, y: 0.75 }, { x: 6, y: 0.75 }))).toBeUndefined();
});
