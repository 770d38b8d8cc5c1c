import { afterEach, describe, expect, it, vi } from 'vitest';
import { line } from '../../src/geometry/shape.js';
import { parseCallout } from '../../src/model/callout/parse.js';
import { reconstruct } from '../../src/solid/reconstruct.js';
import { solidStage } from '../../src/solid/stage.js';
import { statedThicknesses } from '../../src/solid/views/single.js';
import { blankDrawing } from '../support/drawing.js';
import { cad, draw } from './draughtsman.js';
import { box, FRONT_HALF, FRONT_QUARTER, PARTS, prism, rod, turned, Y, Z } from './parts.js';

const codes = ({ findings }) => findings.filter(({ severity }) => severity !== 'note').map(({ code }) => code);
const centreOf = (shape) => {
  const [low] = shape.boundingBox.bounds;
  return cad.measureShapeVolumeProperties(shape).centerOfMass.map((value, axis) => value - low[axis]);
};
const note = (text) => ({ id: 'n1', layer: 'TEXT', text, at: { x: 0, y: 0 }, height: 3, angle: 0 });

function withDimension(drawing, text, a, b) {
  const figure = { kind: 'linear', a, b, direction: Math.atan2(b.y - a.y, b.x - a.x), lineAt: a };
  return {
    ...drawing,
    dimensions: [...drawing.dimensions, { id: text, kind: 'linear', callout: parseCallout(text), figure }],
  };
}

async function expectPart(drawing, part, hints?) {
  const result = await reconstruct(drawing, hints);
  expect(codes(result)).toEqual([]);
  expect(result.solid.verified).toBe(true);
  expect(result.solid.volume / cad.measureVolume(part)).toBeCloseTo(1, 5);
  return result.solid;
}

describe('several views', () => {
  it.each(Object.entries(PARTS).filter(([, { slow }]) => !slow))(
    'builds the %s',
    async (_, { make, options, features }) => {
      const part = make();
      const solid = await expectPart(draw(part, options), part);
      expect(solid.features.map(({ type }) => type).sort()).toEqual(features);
    },
  );

  it.each(['first', 'third'])('writes the part, not its mirror image, from %s angle', async (angle) => {
    const part = box([0, 0, 0], [50, 30, 20])
      .cut(box([30, 0, 8], [50, 12, 20]))
      .cut(rod(8, [12, 20, 14], Z, 6));
    const solid = await expectPart(draw(part, { angle }), part);
    const written = await cad.importSTEP(new Blob([solid.step]));
    expect(solid.projection).toBe(angle);
    expect(centreOf(written)).toEqual(centreOf(part).map((value) => expect.closeTo(value, 5)));
    const sizes = { diameter: expect.closeTo(8, 6), depth: expect.closeTo(6, 6) };
    expect(solid.features).toEqual([
      {
        type: 'blind-hole',
        at: [12, 20, 20].map((v) => expect.closeTo(v, 6)),
        direction: [0, 0, -1].map((v) => expect.closeTo(v, 9)),
        sizes,
      },
    ]);
  });

  it('takes holes that a section swings into its plane', async () => {
    const flange = (angles) =>
      angles.reduce(
        (rest, a) => rest.cut(rod(8, [30 * Math.cos(a), 30 * Math.sin(a), 0], Z, 10)),
        turned([
          [8, 0],
          [40, 0],
          [40, 10],
          [16, 10],
          [16, 25],
          [8, 25],
        ]),
      );
    const part = flange([1, 3, 5, 7].map((i) => (i * Math.PI) / 4));
    const options = { views: ['front', 'top'], hidden: false, sections: { front: FRONT_HALF } };
    const [real, swung] = [draw(part, options), draw(flange([0, Math.PI]), options)];
    const entities = [
      ...real.entities.filter(({ view }) => view === 'top'),
      ...swung.entities.filter(({ view }) => view === 'front'),
    ];
    await expectPart({ ...swung, entities }, part);
  });
});

describe('one view', () => {
  const bush = turned([
    [6, 0],
    [15, 0],
    [15, 8],
    [11, 8],
    [11, 28],
    [9, 30],
    [8, 30],
    [8, 20],
    [6, 18],
  ]);
  const across = (drawing, text) => withDimension(drawing, text, { x: -15, y: 0 }, { x: 15, y: 0 });

  it.each([
    ['hidden lines', {}],
    ['a full section', { front: FRONT_HALF }],
    ['a half section', { front: FRONT_QUARTER }],
  ])('turns a part that has %s', async (_, sections) => {
    const solid = await expectPart(across(draw(bush, { views: ['front'], sections }), 'Ø30'), bush);
    expect(solid.method).toBe('turned');
  });

  it('doubts a turned part whose width has no Ø', async () => {
    const drawing = draw(bush, { views: ['front'], sections: { front: FRONT_HALF } });
    drawing.entities.push({
      id: 'axis',
      layer: 'CENTER',
      view: 'front',
      shape: line({ x: 0, y: -3 }, { x: 0, y: 33 }),
    });
    expect(codes(await reconstruct(across(drawing, '30')))).toEqual(['solid-lettering']);
  });

  it('does not pass blind bolt holes as a groove', async () => {
    const flange = rod(30, [0, 0, 0], Z, 10)
      .cut(rod(4, [10, 0, 5], Z, 5))
      .cut(rod(4, [-10, 0, 5], Z, 5));
    const drawing = draw(flange, { views: ['front'], sections: { front: FRONT_HALF } });
    drawing.entities.push({
      id: 'axis',
      layer: 'CENTER',
      view: 'front',
      shape: line({ x: 10, y: 3 }, { x: 10, y: 12 }),
    });
    expect(codes(await reconstruct(across(drawing, 'Ø30')))).toContain('solid-lettering');
  });

  const plate = prism(
    [
      [0, 0],
      [60, 0],
      [60, 20],
      [45, 35],
      [0, 35],
    ],
    4,
  ).cut(rod(10, [15, 0, 15], Y, 4));
  const outline = draw(plate, { views: ['front'] });

  it('gives a flat part the thickness that a note or the user states', async () => {
    await expectPart({ ...outline, notes: [note('4 THK')] }, plate);
    await expectPart(outline, plate, { projection: 'auto', thickness: 4 });
  });

  it('follows a freehand edge and an ellipse', async () => {
    const wave = Array.from({ length: 31 }, (_, i) => ({ x: 60 - 2 * i, y: 30 + 5 * Math.sin((i * Math.PI) / 15) }));
    const shapes = [
      { type: 'polyline', points: [wave[30], { x: 0, y: 0 }, { x: 60, y: 0 }, wave[0]] },
      { type: 'spline', points: wave },
      { type: 'ellipse', centre: { x: 20, y: 12 }, major: { x: 8, y: 6 }, ratio: 0.5, start: 0, sweep: 2 * Math.PI },
    ];
    const entities = shapes.map((shape, i) => ({ id: `e${i}`, layer: 'CONTOUR', shape }));
    const { solid } = await reconstruct({ ...blankDrawing(), entities, notes: [note('t=2')] });
    expect(solid.verified).toBe(true);
    expect(solid.volume / (2 * (1800 - 50 * Math.PI))).toBeCloseTo(1, 4);
  });

  it('builds nothing without a thickness', async () => {
    const { solid, findings } = await reconstruct(outline);
    expect(solid).toBeUndefined();
    expect(findings).toMatchObject([
      { code: 'no-solid', severity: 'doubt', message: expect.stringMatching(/thickness/) },
    ]);
  });

  it('does not pass a hole as through when the lettering gives it a depth', async () => {
    expect(codes(await reconstruct({ ...outline, notes: [note('4 THK'), note('Ø10 2 DEEP')] }))).toEqual([
      'solid-lettering',
    ]);
  });

  it.each([
    ['THICKNESS: 2,5', [2.5]],
    ['t=3', [3]],
    ['t3', [3]],
    ['1/8" THICK', [3.175]],
    ['MATERIAL 6061, 1 1/2 IN THK', [38.1]],
    ['3 ±0.1 THK', [3]],
    ['ZINC PLATING 0.01 THICK', []],
    ['ITEMS=4', []],
  ])('reads the thickness in %s', (text, expected) => {
    expect(statedThicknesses({ ...blankDrawing(), notes: [note(text)] })).toEqual(
      expected.map((mm) => expect.closeTo(mm, 9)),
    );
  });
});

describe('what is never verified', () => {
  const part = box([0, 0, 0], [50, 30, 20])
    .cut(box([30, 0, 8], [50, 30, 20]))
    .cut(rod(8, [12, 15, 0], Z, 20));
  const drawing = draw(part);

  it('a stray line, which it names', async () => {
    const stray = { id: 'stray', layer: 'CONTOUR', view: 'front', shape: line({ x: 22, y: 0 }, { x: 22, y: 20 }) };
    const { solid, findings } = await reconstruct({ ...drawing, entities: [...drawing.entities, stray] });
    expect(solid.verified).toBe(false);
    expect(solid.volume).toBeCloseTo(cad.measureVolume(part), 4);
    expect(findings).toMatchObject([{ code: 'solid-mismatch', severity: 'fault', entities: ['stray'] }]);
  });

  it('a hole that the views put in different places', async () => {
    const moved = (entity) =>
      entity.shape.centre
        ? { ...entity, shape: { ...entity.shape, centre: { ...entity.shape.centre, x: 12.2 } } }
        : entity;
    expect(codes(await reconstruct({ ...drawing, entities: drawing.entities.map(moved) }))).toContain('solid-mismatch');
  });

  it('two views that two solids share', async () => {
    const notched = box([0, 0, 0], [40, 30, 20])
      .cut(box([0, 0, 10], [15, 12, 20]))
      .cut(box([25, 0, 14], [40, 20, 20]));
    const { solid, findings } = await reconstruct(
      draw(notched.cut(rod(6, [20, 22, 5], Z, 15)), { views: ['front', 'top'], hidden: false }),
    );
    expect(solid.verified).toBe(false);
    expect(findings.find(({ code }) => code === 'solid-ambiguous').at).toBeDefined();
  });

  it('a boss that may be round or square, since its hidden outline is left out', async () => {
    const bossed = box([0, 0, 0], [50, 30, 20]).fuse(rod(10, [15, 30, 10], Y, 8));
    expect(codes(await reconstruct(draw(bossed, { hidden: false })))).toContain('solid-ambiguous');
  });

  it('one hole drawn where the lettering counts four', async () => {
    expect(codes(await reconstruct(withDimension(drawing, '4xØ8', { x: 8, y: 0 }, { x: 16, y: 0 })))).toEqual([
      'solid-lettering',
    ]);
  });

  it('a sheet with a view that fits no other', async () => {
    const loose = {
      id: 'loose',
      layer: 'CONTOUR',
      view: 'aside',
      shape: { type: 'circle', centre: { x: -200, y: -200 }, radius: 5 },
    };
    const views = [...drawing.views, { id: 'aside', kind: 'orthographic', enlargement: 1 }];
    expect(codes(await reconstruct({ ...drawing, views, entities: [...drawing.entities, loose] }))).toEqual([
      'solid-view-unused',
    ]);
  });
});

describe('the stage', () => {
  const block = box([0, 0, 0], [50.8, 25.4, 25.4]).cut(rod(12.7, [20, 12.7, 0], Z, 25.4));
  const run = (drawing, options = {}) =>
    solidStage.run({ kind: 'exported', data: { drawing, files: [] } }, solidStage.options.parse(options), {
      task: 'convert',
    });

  afterEach(() => vi.doUnmock('replicad'));

  it("adds STEP, STL and a picture, and reports the solid in the drawing's unit", async () => {
    const { files } = (await run(draw(block, { units: 'in' }))).data;
    expect(files.map(({ suffix }) => suffix)).toEqual(['.step', '.stl', '.solid.png', '.report.json']);
    expect(files[0].content.toString()).toMatch(/PRODUCT\('part'[\s\S]*CYLINDRICAL_SURFACE\('',#\d+,6\.35\)/);
    const stl = Buffer.from(files[1].content);
    expect(stl.length).toBe(84 + 50 * stl.readUInt32LE(80));
    expect(JSON.parse(files[3].content)).toMatchObject({
      status: 'ok',
      solid: {
        verified: true,
        volume: expect.closeTo(2 - Math.PI / 16, 5),
        features: [{ type: 'through-hole', diameter: 0.5, depth: 1 }],
      },
    });
  });

  it('sends a sheet without a solid to review, or fails it where one is required', async () => {
    const oneView = draw(block, { views: ['top'] });
    expect((await run(oneView)).data.drawing.findings).toMatchObject([{ code: 'no-solid', severity: 'doubt' }]);
    await expect(run(oneView, { required: true })).rejects.toMatchObject({ name: 'InputError', code: 'no-solid' });
  });

  it('says what to install when the kernel is missing', async () => {
    vi.resetModules();
    vi.doMock('replicad', () => Promise.reject(new Error('Cannot find package')));
    const { loadKernel } = await import('../../src/solid/kernel/kernel.js');
    await expect(loadKernel()).rejects.toMatchObject({
      name: 'UsageError',
      message: expect.stringContaining('npm install replicad'),
    });
  });
});
