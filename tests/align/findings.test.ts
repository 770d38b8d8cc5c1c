import { describe, expect, it } from 'vitest';
import { contains } from '../../src/geometry/box.js';
import { lengthOf } from '../../src/geometry/shape.js';
import { parseCallout } from '../../src/model/callout/parse.js';
import type { Callout } from '../../src/model/callout.js';
import type { Dimension } from '../../src/model/dimension.js';
import type { Drawing } from '../../src/model/drawing.js';
import { align } from '../../src/stages/align/index.js';
import { buildGraph } from '../../src/stages/graph/index.js';
import { check, convert, Draft, lineOf, scanOf, verdict } from './draft.js';
import { PARTS } from './parts.js';

/** A plate 100 long whose length is printed as `text`. */
function plateMarked(text: string, more: Partial<Dimension> = {}): Drawing {
  const { drawing } = new Draft().plate(100, 40);
  Object.assign(drawing.dimensions[0], { callout: parseCallout(text) as Callout }, more);
  return drawing;
}

const lengthIn = (drawing: Drawing) => Number(lengthOf(lineOf(drawing, 'e1')).toFixed(6));
const outcome = (drawing: Drawing) => [lengthIn(drawing), drawing.dimensions[0].state, ...verdict(drawing)];

describe('a value on a scan that disagrees with the picture', () => {
  it.each<[string, Partial<Dimension>, unknown[]]>([
    ['100.5', {}, [100.5, 'applied']],
    ['108', {}, [108, 'applied', 'not-to-scale']],
    ['160', {}, [100, 'set-aside', 'not-to-scale']],
    ['160', { confirmed: true }, [160, 'applied']],
    ['160 NTS', {}, [160, 'applied']],
    ['900 NTS', {}, [100, 'set-aside', 'not-to-scale']],
    ['101', { confidence: 0.5 }, [100, 'unsure', 'unsure-reading']],
  ])('%s %o', (text, more, expected) => {
    const aligned = convert(scanOf(plateMarked(text, more)));
    expect(outcome(aligned)).toEqual(expected);
    expect(outcome(convert(aligned))).toEqual(expected);
  });

  it('leaves a broken view shortened', () => {
    const drawing = plateMarked('400');
    const points = [
      [48, -2],
      [52, 15],
      [48, 25],
      [52, 42],
    ].map(([x, y]) => ({ x, y }));
    drawing.entities.push({ id: 'break', layer: 'ANNOTATION', shape: { type: 'spline', points } });
    expect(outcome(convert(scanOf(drawing)))).toEqual([100, 'set-aside', 'broken-view']);
  });

  it('is set aside when it would push a hole through the edge', () => {
    const { drawing } = new Draft().plate(100, 40).hole([90, 20], 10);
    drawing.dimensions[0].callout = parseCallout('88') as Callout;
    expect(outcome(convert(scanOf(drawing)))).toEqual([100, 'set-aside', 'inside-out']);
  });

  it('is not blamed for a sliver that other values turn round', () => {
    const { drawing } = new Draft()
      .plate(100, 40)
      .line([50, 0], [50, 20])
      .line([50, 20], [51.3, 20])
      .line([51.3, 20], [51.3, 40])
      .across('50.7', [0, 0], [50, 0])
      .across('50.6', [0, 40], [51.3, 40]);
    drawing.dimensions[0].callout = parseCallout('108') as Callout;
    expect(outcome(convert(scanOf(drawing))).slice(0, 2)).toEqual([108, 'applied']);
  });
});

describe('a CAD text that disagrees with the geometry', () => {
  it('is a fault for a check, and a wish for a conversion', () => {
    expect(outcome(check(plateMarked('130')))).toEqual([100, 'applied', 'value-mismatch']);
    expect(outcome(convert(plateMarked('130')))).toEqual([130, 'applied']);
  });

  it('is rewritten when the geometry is to lead', () => {
    const aligned = align(buildGraph(plateMarked('130±0.1')), { task: 'convert', mismatch: 'geometry' });
    expect([lengthIn(aligned), aligned.dimensions[0].callout.text]).toEqual([100, '100±0.1']);
  });

  it('may be rounded', () => {
    const aligned = convert(
      new Draft()
        .box(100 / 3, 40)
        .across('33.3', [0, 0], [100 / 3, 0])
        .up('40', [0, 0], [0, 40]).drawing,
    );
    expect([aligned.findings, lengthIn(aligned)]).toEqual([[], 33.333333]);
  });
});

describe('cycles', () => {
  const closed = (text: string) => PARTS.shaft().across(text, [70, -20], [100, -13]).drawing;

  it('names every dimension of a closed chain', () => {
    const [{ code, dimensions }, ...others] = check(closed('30')).findings;
    expect([code, dimensions.toSorted(), others]).toEqual(['over-dimensioned', ['d1', 'd2', 'd3', 'd8'], []]);
  });

  it('does not count a reference dimension, and updates it in a variant', () => {
    const variant = convert(closed('(30)'), { d1: '112.5' });
    expect([verdict(variant), variant.dimensions[7].callout.text]).toEqual([[], '(42.5)']);
  });

  it('sets aside the dimension that is furthest from the picture', () => {
    const aligned = convert(scanOf(closed('31')));
    expect(aligned.dimensions.filter(({ state }) => state !== 'applied').map(({ id }) => id)).toEqual(['d8']);
    expect(aligned.findings.find(({ code }) => code === 'contradiction')?.message).toMatch(
      /^"31" contradicts .* it is 30\./,
    );
  });
});

it('says what is loose, which way, where, and what would fix it', () => {
  const checked = check(
    new Draft().plate(100, 40).circle([70, 15], 5).diameter('Ø10', [70, 15], 10).up('15', [70, 0], [70, 15]).drawing,
  );
  const [{ message, at }] = checked.findings;
  expect(message).toBe(
    'The Ø10 circle can change horizontally: dimension the horizontal distance from the left face to the centre of the Ø10 circle (drawn 70).',
  );
  expect(at && [contains(at, { x: 70, y: 15 }), contains(at, { x: 20, y: 15 })]).toEqual([true, false]);
  expect(checked.entities.filter(({ loose }) => loose).map(({ id }) => id)).toEqual(['e5']);
});

it('gathers unexplained ink by place, and passes over harmless ink', () => {
  const draft = new Draft().plate(100, 40);
  for (const x of [10, 12, 14, 70, 200]) draft.line([x, 60], [x, 65], 'UNRESOLVED');
  draft.drawing.entities[8].harmless = true;
  expect(convert(scanOf(draft.drawing)).findings.map(({ entities }) => entities)).toEqual([['e5', 'e6', 'e7'], ['e8']]);
});

it('doubts a scan whose outline has lost an edge', () => {
  const { drawing } = PARTS.plate();
  expect(
    verdict(convert(scanOf({ ...drawing, entities: drawing.entities.filter(({ id }) => id !== 'e7') }))),
  ).toContain('dangling-end');
});

it('doubts a scan of a shaft that has lost a line on one side', () => {
  const { drawing } = PARTS.shaft();
  const aligned = convert(scanOf({ ...drawing, entities: drawing.entities.filter(({ id }) => id !== 'e3') }));
  expect(aligned.findings.map(({ code, entities }) => [code, entities])).toEqual([['no-counterpart', ['e7']]]);
});

it('follows all values of a sheet that is drawn freehand', () => {
  const { drawing } = new Draft()
    .box(100, 40)
    .across('130', [0, 0], [100, 0])
    .up('55', [0, 0], [0, 40])
    .hole([20, 20], 10, 'Ø14');
  expect(outcome(convert(scanOf(drawing)))).toEqual([130, 'applied', 'not-to-scale']);
});

it('reports dimensions that end on nothing or on a hidden edge', () => {
  const draft = new Draft()
    .plate(100, 40)
    .line([30, 0], [30, 40], 'HIDDEN')
    .across('30', [0, 0], [30, 0])
    .across('61', [0, 0], [61, 20]);
  expect(check(draft.drawing).findings.map(({ code, dimensions }) => [code, ...dimensions])).toEqual([
    ['unattached-dimension', 'd4'],
    ['hidden-edge-dimension', 'd3'],
  ]);
});

it('leaves a tracing as drawn, and says where its scale is from', () => {
  const aligned = convert(scanOf({ ...new Draft().box(100, 40).drawing, scale: { from: 'dpi', paperMmPerUnit: 1 } }));
  expect([lengthIn(aligned), ...aligned.findings.map(({ message }) => message)]).toEqual([
    100,
    expect.stringMatching(/no dimensions.*resolution/),
  ]);
});

it('keeps the enlargement of a detail, and leaves a pictorial view alone', () => {
  const draft = new Draft()
    .plate(100, 40)
    .view(150, 90, 4)
    .box(40.3, 20)
    .across('10', [0, 0], [40.3, 0])
    .up('5', [0, 0], [0, 20]);
  const { drawing } = draft.view(0, 100).outline([0, 0], [30, 0.3], [20, 20]);
  drawing.views[2].kind = 'pictorial';
  const aligned = convert(scanOf(drawing));
  expect(lengthOf(lineOf(aligned, 'e5'))).toBeCloseTo(40, 9);
  expect(aligned.entities.slice(8)).toMatchObject(drawing.entities.slice(8));
});
