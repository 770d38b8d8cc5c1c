import { expect, it } from 'vitest';
import type { Drawing } from '../../../src/model/drawing.js';
import { between, convert, Draft, lineOf, roundOf, scanOf, verdict } from '../../align/draft.js';

function converted({ drawing }: Draft, text: string): Drawing {
  const note = { id: 't1', layer: 'TEXT', text, at: { x: 0, y: -30 }, height: 3, angle: 0 } as const;
  return convert(scanOf({ ...drawing, notes: [note] }));
}

const dimensioned = (draft: Draft): Draft => draft.across('40', [0, 0], [40, 0]).up('30', [0, 0], [0, 30]);
const rounded = (): Draft =>
  dimensioned(new Draft().path([36.7, 30], [0, 30], [0, 0], [40, 0], [40, 26.7]).arc([36.7, 26.7], 3.3, 0, 90));

it.each(['ALL FILLETS R3', 'Unbemaßte Radien R3', '2. Неуказанные радиусы 3 мм'])('%s sizes a corner', (text) => {
  const part = converted(rounded(), text);
  expect(roundOf(part, 'e5').radius).toBeCloseTo(3, 6);
  expect(verdict(part)).toEqual([]);
});

it.each(['ALL FILLETS R3 MAX', 'ALL FILLETS R8'])('%s leaves that corner open', (text) => {
  expect(verdict(converted(rounded(), text))).toContain('under-dimensioned');
});

it('sizes chamfers that have no dimension', () => {
  const draft = dimensioned(new Draft().outline([0, 0], [40, 0], [40, 27.8], [37.7, 30], [0, 30]));
  const { a, b } = lineOf(converted(draft, 'UNSPECIFIED CHAMFERS 2x45°'), 'e3');
  expect(between(a, b)).toEqual([-2, 2]);
});
