import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { ends } from '../../src/geometry/shape.js';
import { measure } from '../../src/model/dimension.js';
import { InputError } from '../../src/model/errors.js';
import { evaluateFormula, FormulaError } from '../../src/stages/align/formula.js';
import { dragEntity } from '../../src/stages/align/index.js';
import { buildGraph } from '../../src/stages/graph/index.js';
import { between, convert, Draft, lineOf, roundOf, verdict } from './draft.js';
import { PART_NAMES, PARTS } from './parts.js';
import { asScanned } from './sheets.js';

describe('formulas', () => {
  const known = new Map([
    ['d1', 10],
    ['5B', 4],
    ['129', 7],
    ['2E4', 3],
  ]);
  const lookup = (id: string) => known.get(id);

  it.each([
    ['2*d1', 20],
    ['12,5', 12.5],
    ['.375', 0.375],
    ['2 3/8', 2.375],
    ['=(d1 - 5B) / 2', 3],
    ['[129] + 129', 136],
    ['2E4', 3],
    ['-2^2 + 10', 6],
    ['2^3^2', 512],
    ['max(1,d1; 2.5)', 10],
    ['round(d1 * cos(60))', 5],
    ['8 - 2 - 1', 5],
  ])('%s is %d', (formula, value) => {
    expect(evaluateFormula(formula, lookup)).toBe(value);
  });

  it.each([
    '',
    '2*',
    '(1',
    '1 2',
    'd9',
    '1/0',
    'process.exit(1)',
    'constructor(1)',
    'sqrt(1;2)',
    `${'('.repeat(200)}1${')'.repeat(200)}`,
  ])('%s is refused', (formula) => {
    expect(() => evaluateFormula(formula, lookup)).toThrow(FormulaError);
  });

  it('gives a finite number or a FormulaError for any text', () => {
    const pieces = fc.array(
      fc.constantFrom('1', '0', '2.5', 'd1', '[', ']', '(', ')', '+', '-', '*', '/', '^', ' ', ',', 'min', 'sqrt'),
    );
    const property = fc.property(
      fc.oneof(
        fc.string({ unit: 'binary' }),
        pieces.map((parts) => parts.join('')),
      ),
      (text) => {
        try {
          return Number.isFinite(evaluateFormula(text, lookup));
        } catch (error) {
          return error instanceof FormulaError;
        }
      },
    );
    fc.assert(property, { seed: 7, numRuns: 2000 });
  });
});

describe('a variant', () => {
  it.each(PART_NAMES)('of the %s meets each new value, from a file or from a saved scan', (name) => {
    const { drawing } = PARTS[name]();
    for (const base of [drawing, convert(asScanned(drawing, 1))]) {
      for (const { id } of drawing.dimensions) {
        const variant = convert(base, { [id]: `${id} * 1.06` });
        expect([id, verdict(variant)]).toEqual([id, []]);
        for (const { figure, callout } of variant.dimensions)
          expect(figure && measure(figure)).toBeCloseTo(callout.value, 6);
      }
    }
  });

  it('works out formulas from the new values, and rewrites the texts', () => {
    const { dimensions } = convert(PARTS.flange().drawing, { d2: 'd3/2', d3: '22' });
    expect(dimensions.slice(1, 3).map(({ callout }) => callout.text)).toEqual(['6xØ11', '22']);
  });

  it('takes a loose hole along with the edge beside it, and keeps a loose view as it is', () => {
    const draft = new Draft().plate(100, 40).circle([92, 12], 3).circle([50, 25], 5).view(130, 0).box(8, 40);
    const variant = convert(draft.drawing, { d1: '60' });
    const corner = lineOf(variant, 'e1').b;
    expect([roundOf(variant, 'e5').centre, roundOf(variant, 'e6').centre].map((p) => between(corner, p))).toEqual([
      [-8, 12],
      [-30, 25],
    ]);
    expect([lineOf(variant, 'e7').a, lineOf(variant, 'e7').b].map((p) => between(corner, p))).toEqual([
      [30, 0],
      [38, 0],
    ]);
  });

  it('takes the hatching along', () => {
    const variant = convert(PARTS.flange().drawing, { d3: '25', d5: '20' });
    const corners = variant.hatches[0].loops[0].map((edge) => between(lineOf(variant, 'e12').a, ends(edge)[0]));
    expect(corners).toEqual([
      [0, 58],
      [25, 58],
      [25, 78.5],
      [0, 78.5],
    ]);
  });

  it.each<[keyof typeof PARTS, Record<string, string>, RegExp]>([
    ['plate', { d5: '75' }, /d5 \(75\) would turn the part inside out/],
    ['plate', { d11: '200', d2: '62' }, /: d11 \(200\) would/],
    ['plate', { d7: '55' }, /d7 \(R55\)/],
    ['shaft', { d2: '65' }, /d2 \(65\)/],
    ['shaft', { d6: '20' }, /d6 \(Ø20\)/],
    ['link', { d4: '60' }, /d4/],
    ['link', { d1: '8' }, /d1/],
    ['flange', { d1: '110' }, /d1/],
    ['flange', { d5: '100' }, /d5/],
    ['wedge', { d1: '-5' }, /d1 \(90\) gives -5/],
    ['wedge', { d9: '5' }, /no dimension d9/],
    ['wedge', { d1: 'd2', d2: 'd1' }, /depend on each other/],
  ])('of the %s is refused for %o', (name, values, message) => {
    const attempt = () => convert(PARTS[name]().drawing, values);
    expect(attempt).toThrow(InputError);
    expect(attempt).toThrow(message);
  });
});

describe.each(['file', 'scan'])('dragging in a %s', (source) => {
  const { drawing } = new Draft()
    .plate(100, 40)
    .circle([70, 15], 5)
    .diameter('Ø10', [70, 15], 10)
    .up('15', [70, 0], [70, 15]);
  const aligned = convert(source === 'scan' ? asScanned(drawing, 1) : drawing);
  const drag = (entity: string) =>
    dragEntity(buildGraph(aligned), { entity, from: { x: 70, y: 20 }, to: { x: 40, y: 30 } });

  it('moves a loose hole only the way that it is loose, and for good', () => {
    const dragged = convert(drag('e5'));
    const [before, after] = [aligned, dragged].map((one) => between(lineOf(one, 'e1').a, roundOf(one, 'e5').centre));
    expect(after).toEqual([expect.closeTo(before[0] - 30, 0), 15]);
    expect(dragged.dimensions.map(({ state }) => state)).toEqual(['applied', 'applied', 'applied', 'applied']);
  });

  it('does not move a fixed edge', () => {
    expect(drag('e3').entities).toEqual(aligned.entities);
  });
});
