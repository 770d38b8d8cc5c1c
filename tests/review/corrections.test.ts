import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { lengthOf, line } from '../../src/geometry/shape.js';
import { apply, chain, invert, rotation, scaling, transformShape, translation } from '../../src/geometry/transform.js';
import { transformDimension, transformNote } from '../../src/model/corrections/carry.js';
import { dismissalOf, withDismissals } from '../../src/model/corrections/dismissals.js';
import type { Edit } from '../../src/model/corrections/edit.js';
import { correctionsFrom, redo, type Step, undo, writeCorrections } from '../../src/model/corrections/file.js';
import { applyCorrections, readCorrections, replay, stepFor } from '../../src/model/corrections/index.js';
import { measure } from '../../src/model/dimension.js';
import type { Drawing } from '../../src/model/drawing.js';
import type { Finding } from '../../src/model/finding.js';
import { at, byId, plate } from './plate.js';

function stepsOf(base: Drawing, ...edits: Edit[]): Step[] {
  const steps: Step[] = [];
  for (const edit of edits) steps.push(stepFor(replay(base, steps).drawing, edit));
  return steps;
}

const corrected = (base: Drawing, ...edits: Edit[]) => replay(base, stepsOf(base, ...edits)).drawing;

/** The same scan converted again: other ids, another order, and another model space. */
function convertedAnew(drawing: Drawing, factor: number, turn: number): Drawing {
  const m = chain(scaling(factor), rotation(turn), translation(at(40, -7)));
  const renamed = <T extends { id: string }>(items: T[]) =>
    items.toReversed().map((item, i) => ({ ...item, id: `${item.id[0]}${i + 1}` }));
  return {
    ...drawing,
    toScan: chain(invert(m), drawing.toScan ?? []),
    textHeight: drawing.textHeight * factor,
    tolerance: drawing.tolerance * factor,
    entities: renamed(drawing.entities.map((entity) => ({ ...entity, shape: transformShape(m, entity.shape) }))),
    dimensions: renamed(drawing.dimensions.map((dimension) => transformDimension(m, dimension))),
    notes: renamed(drawing.notes.map((note) => transformNote(m, note))),
  };
}

const setWidth: Edit = { type: 'text', ids: ['d1'], text: '100 ±0.1' };
const holeFromLeft = { kind: 'linear' as const, a: at(0, 0), b: at(31, 22.1), direction: 0, lineAt: at(15, 70) };

describe('an edit', () => {
  test('confirms a typed value with its tolerance, and leaves the base alone', () => {
    const base = plate();
    expect(byId(corrected(base, setWidth).dimensions, 'd1')).toMatchObject({
      callout: { value: 100, tolerance: { upper: 0.1, lower: -0.1 } },
      confidence: 1,
      confirmed: true,
    });
    expect(base).toEqual(plate());
  });

  test('turns a diameter into a radius when the text says so', () => {
    const { kind, figure } = byId(corrected(plate(), { type: 'text', ids: ['d3'], text: 'R6' }).dimensions, 'd3');
    expect([kind, figure && measure(figure)]).toEqual(['radius', 6]);
  });

  test.each<[Edit, RegExp]>([
    [{ type: 'text', ids: ['d1'], text: 'about right' }, /not dimension text/],
    [{ type: 'text', ids: ['d1'], text: '45°' }, /does not suit/],
    [{ type: 'delete', ids: ['e99'] }, /nothing named e99/],
    [{ type: 'add-entity', ids: [], layer: 'CONTOUR', shape: line(at(1, 1), at(1, 1)) }, /no size/],
    [{ type: 'attach', ids: ['d1'], figure: { ...holeFromLeft, b: at(0, 9) } }, /measures nothing/],
  ])('is refused when it makes no sense: %j', (edit, reason) => {
    expect(() => stepFor(plate(), edit)).toThrow(reason);
  });

  test('adds things to the view that they lie in, and later edits find them', () => {
    const drawing = corrected(
      plate(),
      { type: 'add-entity', ids: [], layer: 'CONTOUR', shape: line(at(70, 0), at(70, 59.7)) },
      { type: 'add-dimension', ids: [], text: '31', figure: holeFromLeft, textAt: at(15, 72), textAngle: 0 },
      { type: 'layer', ids: ['r1'], layer: 'HIDDEN' },
    );
    expect(byId(drawing.entities, 'r1')).toMatchObject({ layer: 'HIDDEN', view: 'v1' });
    expect(byId(drawing.dimensions, 'r2')).toMatchObject({ callout: { value: 31 }, view: 'v1' });
  });

  test('takes the dimensions of a moved entity along', () => {
    const drawing = corrected(plate(), { type: 'move', ids: ['e5'], by: at(10, 0), angle: 0, about: at(0, 0) });
    expect(byId(drawing.dimensions, 'd3').figure).toMatchObject({
      centre: at(41, 22.1),
      tip: { x: expect.closeTo(47) },
    });
    expect(byId(drawing.dimensions, 'd4').figure).toMatchObject({ a: at(0, 0), b: at(41, 22.1) });
  });

  test('rotates about the given point', () => {
    const drawing = corrected(plate(), {
      type: 'move',
      ids: ['e5'],
      by: at(0, 0),
      angle: Math.PI / 2,
      about: at(31, 32.1),
    });
    expect(byId(drawing.entities, 'e5').shape).toMatchObject({ centre: at(expect.closeTo(41), expect.closeTo(32.1)) });
  });

  test('clears a finding once all that it names is dealt with', () => {
    const finding = { code: 'odd', severity: 'doubt' as const, message: '', dimensions: [], stage: 'classify' };
    const base = { ...plate(), findings: [{ ...finding, entities: ['e1', 'e2'] }] };
    const first: Edit = { type: 'delete', ids: ['e1'] };
    expect(corrected(base, first).findings).toMatchObject([{ entities: ['e2'] }]);
    expect(corrected(base, first, { type: 'layer', ids: ['e2'], layer: 'FRAME' }).findings).toEqual([]);
  });

  test('dismisses the doubt at its place, and not its like elsewhere', () => {
    const doubt = {
      code: 'stray-number',
      severity: 'doubt' as const,
      message: '',
      dimensions: [],
      entities: [],
      stage: 'classify',
    };
    const findings = [0, 20].map((x) => ({ ...doubt, at: { minX: x, minY: 0, maxX: x + 4, maxY: 2 } }));
    const dismissal: Edit = { type: 'dismiss', ids: [], code: 'stray-number', at: at(22, 1) };
    expect(corrected({ ...plate(), findings }, dismissal, dismissal).findings).toEqual([findings[0]]);
  });

  test('groups and ungroups', () => {
    const steps = stepsOf(plate(), { type: 'group', ids: ['e1', 'e2'] }, { type: 'ungroup', ids: ['e2'] });
    expect([1, 2].map((count) => replay(plate(), steps.slice(0, count)).groups)).toEqual([[['e1', 'e2']], []]);
  });
});

describe('units and scale', () => {
  const widthOf = (drawing: Drawing) => lengthOf(byId(drawing.entities, 'e1').shape);
  const undimensioned = (): Drawing => ({ ...plate(), dimensions: [], scale: { from: 'dpi', paperMmPerUnit: 1 } });

  test('printed values keep their numbers in another unit, and a size from the paper keeps its length', () => {
    const inches: Edit = { type: 'units', ids: [], units: 'in' };
    expect(widthOf(corrected(plate(), inches))).toBe(100.4);
    expect(widthOf(corrected(undimensioned(), inches))).toBeCloseTo(100.4 / 25.4, 9);
  });

  test('a rescaled drawing stays in its place on the scan', () => {
    const drawing = corrected(undimensioned(), { type: 'scale', ids: [], factor: 2 });
    expect([widthOf(drawing), drawing.scale]).toEqual([200.8, { from: 'reviewer', paperMmPerUnit: 0.5 }]);
    expect(apply(drawing.toScan ?? [], at(200.8, 0))).toEqual(apply(plate().toScan ?? [], at(100.4, 0)));
  });

  test('the first dimension of a sheet gives it its scale', () => {
    const added: Edit = {
      type: 'add-dimension',
      ids: [],
      text: '155',
      figure: holeFromLeft,
      textAt: at(15, 72),
      textAngle: 0,
    };
    expect(widthOf(corrected(undimensioned(), added))).toBeCloseTo(502, 9);
  });

  test('one value that is not to scale leaves the scale alone', () => {
    expect(widthOf(corrected(plate(), { type: 'text', ids: ['d1'], text: '700' }))).toBe(100.4);
  });

  test('a scale is the same length in a conversion that guessed otherwise', () => {
    const steps = stepsOf(undimensioned(), { type: 'scale', ids: [], factor: 2 });
    const { entities } = replay(convertedAnew(undimensioned(), 7, 0), steps).drawing;
    expect(Math.max(...entities.map(({ shape }) => lengthOf(shape)))).toBeCloseTo(200.8, 9);
  });
});

describe('in a new conversion', () => {
  test('corrections find their targets, whatever the ids and the model space', () => {
    const steps = stepsOf(
      plate(),
      setWidth,
      { type: 'delete', ids: ['e5'] },
      { type: 'add-entity', ids: [], layer: 'HIDDEN', shape: line(at(70, 0), at(70, 59.7)) },
      { type: 'rule', ids: ['e1'], kind: 'horizontal', on: false },
    );
    const property = fc.property(
      fc.double({ min: 0.03, max: 30, noNaN: true }),
      fc.integer({ min: -3, max: 3 }),
      (factor, turn) => {
        const { drawing, outcomes } = replay(convertedAnew(plate(), factor, turn), steps);
        const added = transformShape(drawing.toScan ?? [], byId(drawing.entities, 'r3').shape);
        expect(outcomes).toEqual(['made', 'made', 'made', 'made']);
        expect(byId(drawing.dimensions, 'd4').callout.value).toBe(100);
        expect(drawing.entities.map(({ id }) => id)).toEqual(['e2', 'e3', 'e4', 'e5', 'r3']);
        expect(added).toMatchObject({ a: at(expect.closeTo(1000), expect.closeTo(800)) });
        expect(drawing.ruleSwitches).toEqual({ 'horizontal:e5': false });
      },
    );
    fc.assert(property, { seed: 6, numRuns: 40 });
  });

  test('one that no longer fits becomes a located finding, harms no namesake, and can be withdrawn', () => {
    const steps = stepsOf(plate(), { type: 'delete', ids: ['e5'] }, setWidth);
    const anew = plate();
    byId(anew.entities, 'e5').shape = { type: 'circle', centre: at(31, 22.1), radius: 8 };
    const drawing = applyCorrections(anew, correctionsFrom(steps));
    expect(drawing.entities).toHaveLength(5);
    expect(byId(drawing.dimensions, 'd1').callout.value).toBe(100);
    expect(drawing.findings).toMatchObject([{ code: 'stale-correction', severity: 'doubt', at: { minX: 21.5 } }]);
    const withdrawal = stepFor(drawing, { type: 'withdraw', ids: [], step: 0 });
    expect(replay(anew, [...steps, withdrawal]).drawing.findings).toEqual([]);
  });
});

describe('the file', () => {
  const approved = correctionsFrom(stepsOf(plate(), setWidth, { type: 'verdict', ids: [], verdict: 'approved' }));
  const read = (text: string) => readCorrections(Buffer.from(text), 'a.corrections.json');

  test('keeps what is undone for redo, the verdict included', () => {
    const undone = read(writeCorrections(undo(undo(approved))));
    expect([approved.verdict, undone.verdict]).toEqual(['approved', undefined]);
    expect(applyCorrections(plate(), undone)).toEqual(plate());
    expect(redo(redo(undone))).toEqual(approved);
  });

  test('is refused by name when it is damaged or from a later version', () => {
    expect(() => read(writeCorrections(approved).slice(0, 99))).toThrow(/a\.corrections\.json/);
    expect(() => read(JSON.stringify({ ...approved, version: 2 }))).toThrow(/newer truedraft/);
  });
});

describe('the editor’s work is made again on a new conversion', () => {
  const edits: Edit[] = [
    { type: 'redraw', ids: ['e1'], pieces: [[line(at(0, 0), at(40, 0)), line(at(60, 0), at(100.4, 0))]] },
    { type: 'copy', ids: ['e5'], to: [translation(at(20, 0)), chain(scaling(1, -1), translation(at(0, 60)))] },
    { type: 'relate', ids: ['e5', 'r2_1'], kind: 'equal', on: true },
    { type: 'add-note', ids: [], text: 'DEBURR', at: at(5, 70), height: 3.5, angle: 0 },
    {
      type: 'add-hatch',
      ids: [],
      loops: [[{ type: 'circle', centre: at(31, 22.1), radius: 6 }]],
      angles: [1],
      spacing: 2,
    },
    { type: 'view', ids: ['e2'], enlargement: 2 },
  ];
  const anew = convertedAnew(plate(), 2, 0.5);
  const { drawing, outcomes } = replay(anew, stepsOf(plate(), ...edits));
  const old = (p: { x: number; y: number }) => apply(chain(scaling(2), rotation(0.5), translation(at(40, -7))), p);
  const near = (x: number, y: number) => at(expect.closeTo(old(at(x, y)).x), expect.closeTo(old(at(x, y)).y));

  test('in the same places on the scan', () => {
    expect(outcomes).toEqual(edits.map(() => 'made'));
    expect(byId(drawing.entities, 'r1_1').shape).toMatchObject({ a: near(60, 0) });
    expect(byId(drawing.entities, 'r2_1').shape).toMatchObject({ centre: near(51, 22.1), radius: expect.closeTo(12) });
    expect(byId(drawing.entities, 'r2_2').shape).toMatchObject({ centre: near(31, 37.9) });
    expect(byId(drawing.notes, 'r4')).toMatchObject({ at: near(5, 70), height: expect.closeTo(7) });
    expect(drawing.hatches).toMatchObject([{ angles: [expect.closeTo(1.5)], spacing: expect.closeTo(4) }]);
  });

  test('and under the new ids', () => {
    expect(drawing.addedRules).toEqual([{ kind: 'equal', entities: ['e1', 'r2_1'] }]);
    expect(drawing.views[0].enlargement).toBe(2);
  });
});

test('a stroke that a new conversion has in pieces is put on its layer whole', () => {
  const steps = stepsOf(plate(), { type: 'layer', ids: ['e1'], layer: 'THIN' });
  const anew = plate();
  anew.entities[0].shape = line(at(0, 0), at(40, 0));
  anew.entities.push({ id: 'e6', layer: 'CONTOUR', shape: line(at(41, 0), at(103, 0)) });
  const thin = replay(anew, steps).drawing.entities.filter(({ layer }) => layer === 'THIN');
  expect(thin.map(({ id }) => id)).toEqual(['e1', 'e6']);
});

test('what the reviewer added is not there twice when a new conversion finds it too', () => {
  const lacking = { ...plate(), entities: plate().entities.slice(1), dimensions: plate().dimensions.slice(1) };
  const { figure, textAt } = byId(plate().dimensions, 'd1');
  const steps = stepsOf(
    lacking,
    { type: 'add-entity', ids: [], layer: 'CONTOUR', shape: line(at(0, 0.1), at(100.4, 0)) },
    { type: 'add-dimension', ids: [], text: '100', figure: figure ?? holeFromLeft, textAt, textAngle: 0 },
  );
  const { entities, dimensions } = replay(plate(), steps).drawing;
  expect([entities.length, dimensions.map(({ callout }) => callout.text)]).toEqual([5, ['60', 'Ø12', '22', '100']]);
});

describe('a closed finding', () => {
  const finding: Finding = {
    code: 'dangling-end',
    severity: 'doubt',
    message: '',
    dimensions: [],
    entities: ['e1'],
    at: { minX: 0, minY: 0, maxX: 9, maxY: 9 },
    stage: 'graph',
  };
  const closed = corrected(plate(), { type: 'close', ids: [], ...dismissalOf(finding) });
  const left = (...findings: Finding[]) => withDismissals({ ...closed, findings }).findings;

  test('stays closed, but closes no second one', () => {
    expect(left(finding)).toEqual([]);
    expect(left(finding, { ...finding })).toHaveLength(1);
  });

  test('comes back when it has moved or grown', () => {
    expect(left({ ...finding, at: { minX: 0, minY: 0, maxX: 30, maxY: 9 } })).toHaveLength(1);
    expect(left({ ...finding, entities: ['e1', 'e2'] })).toHaveLength(1);
  });
});

test('an edge that joins the two halves of a view makes them one view', () => {
  const parted = plate();
  parted.views.push({ id: 'v2', kind: 'orthographic', enlargement: 1 });
  parted.entities.push({ id: 'e6', layer: 'CONTOUR', view: 'v2', shape: line(at(130, 0), at(130, 20)) });
  const drawn = (b: number) =>
    corrected(parted, { type: 'add-entity', ids: [], layer: 'CONTOUR', shape: line(at(100.4, 0), at(b, 0)) });
  expect(drawn(120).views).toHaveLength(2);
  expect([drawn(130).views.length, byId(drawn(130).entities, 'e6').view]).toEqual([1, 'v1']);
});
