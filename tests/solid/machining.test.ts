import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { line } from '../../src/geometry/shape.js';
import { transformShape, translation } from '../../src/geometry/transform.js';
import { parseCallout } from '../../src/model/callout/parse.js';
import { combined } from '../../src/solid/machining/forms.js';
import { reconstruct } from '../../src/solid/reconstruct.js';
import { cad, draw } from './draughtsman.js';
import { box, FRONT_HALF, rod, X, Z } from './parts.js';

const codes = ({ findings }) => findings.filter(({ severity }) => severity !== 'note').map(({ code }) => code);
const moved = (drawing, view, by) => ({
  ...drawing,
  entities: drawing.entities.map((one) =>
    one.view === view ? { ...one, shape: transformShape(translation(by), one.shape) } : one,
  ),
});
/** As a scan gives it: no dimension fixes anything, and every view lies a little differently. */
const scanned = (drawing) => ({
  ...drawing,
  source: { type: 'scan', name: 'part.png' },
  tolerance: 0.15,
  entities: drawing.entities.map((one) => ({ ...one, loose: true })),
});
const withHoleNote = (drawing, view, text, centre, radius) => ({
  ...drawing,
  dimensions: [
    {
      id: 'd1',
      kind: 'diameter',
      view,
      callout: parseCallout(text),
      figure: { kind: 'diameter', centre, tip: { x: centre.x + radius, y: centre.y } },
    },
  ],
});

async function expectPart(drawing, part, digits = 4) {
  const result = await reconstruct(drawing);
  expect(codes(result)).toEqual([]);
  expect(result.solid.volume / cad.measureVolume(part)).toBeCloseTo(1, digits);
  return result;
}

describe('scanned views without hidden lines', () => {
  const block = box([0, 0, 0], [60, 40, 12]);
  const topAndFront = (part) => scanned(draw(part, { views: ['front', 'top'], hidden: false }));

  it('takes a window to go through, and says so', async () => {
    const plate = block.cut(box([10, 10, 0], [25, 28, 12])).cut(rod(8, [45, 20, 0], Z, 12));
    const { findings } = await expectPart(topAndFront(plate), plate);
    expect(findings).toMatchObject([{ code: 'solid-assumption', message: expect.stringContaining('goes through') }]);
  });

  it('gives like holes the counterbore that one note states', async () => {
    const plate = [15, 45].reduce(
      (rest, x) => rest.cut(rod(6, [x, 20, 0], Z, 12)).cut(rod(11, [x, 20, 7], Z, 5)),
      block,
    );
    const { solid } = await expectPart(
      withHoleNote(topAndFront(plate), 'top', '2X Ø6 THRU ⌴Ø11 ↧5', { x: 15, y: 420 }, 3),
      plate,
    );
    expect(solid.features.map(({ type }) => type)).toEqual(['counterbored-hole', 'counterbored-hole']);
  });

  it('leaves out a counterbore whose depth nothing gives, and is not verified', async () => {
    const drilled = block.cut(rod(6, [15, 20, 0], Z, 12));
    const result = await reconstruct(topAndFront(drilled.cut(rod(11, [15, 20, 7], Z, 5))));
    expect(codes(result)).toEqual(['solid-mismatch']);
    expect(result.solid.volume / cad.measureVolume(drilled)).toBeCloseTo(1, 4);
  });

  it('takes no centre line for a hidden edge', async () => {
    const plate = block.cut(rod(8, [30, 20, 0], Z, 12));
    const drawing = topAndFront(plate);
    drawing.entities.push({
      id: 'axis',
      layer: 'HIDDEN',
      view: 'top',
      shape: line({ x: 5, y: 420 }, { x: 55, y: 420 }),
    });
    await expectPart(drawing, plate);
  });
});

describe('scanned views that do not quite agree', () => {
  const stepped = box([0, 0, 0], [50, 30, 20]).cut(box([30, 0, 8], [50, 30, 20]));

  it('reconciles a step that two views draw a tenth apart', async () => {
    const other = draw(box([0, 0, 0], [50, 30, 20]).cut(box([30.1, 0, 8], [50, 30, 20])));
    const drawing = draw(stepped);
    const entities = [
      ...drawing.entities.filter(({ view }) => view !== 'top'),
      ...other.entities.filter(({ view }) => view === 'top'),
    ];
    const { solid } = await expectPart(scanned({ ...drawing, entities }), stepped, 2);
    expect(solid.faces).toBe(8);
  });

  it('relates a view that stands out of line', async () => {
    await expectPart(moved(scanned(draw(stepped, { views: ['front', 'top'] })), 'top', { x: 17, y: 0 }), stepped);
  });
});

describe('features', () => {
  it('makes a cylinder of two rectangles with a Ø across', async () => {
    const figure = {
      kind: 'linear',
      a: { x: 0, y: 0 },
      b: { x: 0, y: 20 },
      direction: Math.PI / 2,
      lineAt: { x: -9, y: 0 },
    };
    const views = draw(box([0, 0, 0], [50, 20, 20]), { views: ['front', 'top'] });
    const dimensions = [{ id: 'd1', kind: 'linear', callout: parseCallout('Ø20'), figure }];
    await expectPart({ ...views, dimensions }, rod(20, [0, 10, 10], X, 50));
  });

  it('keeps a shaft in one piece, though the scan has lost one side of its neck', async () => {
    const shaft = rod(20, [0, 0, 0], X, 40)
      .fuse(rod(12, [40, 0, 0], X, 3))
      .fuse(rod(16, [43, 0, 0], X, 20));
    const view = scanned(draw(shaft, { views: ['front'], hidden: false }));
    const isLost = ({ shape: { a, b } }) => Math.abs(a.y - 6) + Math.abs(b.y - 6) < 1e-6;
    expect(view.entities.filter(isLost)).toHaveLength(1);
    const [a, b] = [-10, 10].map((y) => ({ x: 0, y }));
    const figure = { kind: 'linear', a, b, direction: Math.PI / 2, lineAt: { x: -9, y: 0 } };
    const dimensions = [{ id: 'd1', kind: 'linear', view: 'front', callout: parseCallout('Ø20'), figure }];
    const { solid } = await reconstruct({ ...view, entities: view.entities.filter((one) => !isLost(one)), dimensions });
    // The neck itself cannot be turned, so a little too much is left.
    expect(solid.volume / cad.measureVolume(shaft)).toSatisfy((share) => share > 1 && share < 1.06);
    expect(solid.verified).toBe(false);
  });

  it('turns a step to its larger outline, where the smaller is of two flats', async () => {
    const flats = box([0, -20, -8], [10, 20, 8]).fuse(box([10, -20, -20], [40, 20, 20]));
    const part = rod(20, [0, 0, 0], X, 10)
      .fuse(rod(30, [10, 0, 0], X, 30))
      .intersect(flats);
    await expectPart(draw(part), part);
  });

  it('bores a cone that ends in a fillet', async () => {
    const wall = cad
      .draw([0, 5])
      .lineTo([0, 15])
      .lineTo([30, 15])
      .lineTo([30, 11])
      .lineTo([22, 9])
      .customCorner(1)
      .lineTo([22, 5])
      .close();
    const part = wall.sketchOnPlane('XY').revolve(X);
    await expectPart(draw(part), part);
  });

  it.each(['chamfer', 'fillet'])('runs a %s round the outline of a plate', async (kind) => {
    const square = cad
      .drawRoundedRectangle(50, 30, 6)
      .sketchOnPlane('XY')
      .extrude(6)
      [kind](1.5, (edges) => edges.inPlane('XY', 6));
    const { solid } = await reconstruct(scanned(draw(square)));
    expect(solid.volume / cad.measureVolume(square)).toBeCloseTo(1, 4);
  });

  it('drills a hole that slopes', async () => {
    const part = box([0, 0, 0], [60, 30, 20]).cut(rod(6, [10, 15, -10], [Math.SQRT1_2, 0, Math.SQRT1_2], 60));
    await expectPart(draw(part), part);
  });

  it('takes the depth of a keyseat from a removed section', async () => {
    const seat = cad.drawRoundedRectangle(24, 6, 3).sketchOnPlane('XZ', 7).extrude(10).translate(70, 0, 0);
    const shaft = rod(30, [0, 0, 0], X, 50)
      .fuse(rod(20, [50, 0, 0], X, 40))
      .cut(seat);
    const slice = shaft.intersect(box([69, -20, -20], [70, 20, 20]));
    const main = draw(shaft, { views: ['front'], hidden: false });
    const cut = draw(slice, {
      views: ['right'],
      sections: { right: { block: box([70, -20, -20], [80, 20, 20]), at: 70 } },
    });
    const figure = {
      kind: 'linear',
      a: { x: 0, y: -15 },
      b: { x: 0, y: 15 },
      direction: Math.PI / 2,
      lineAt: { x: -9, y: 0 },
    };
    const drawing = {
      ...main,
      views: [...main.views, ...cut.views],
      entities: [...main.entities, ...cut.entities.map((one) => ({ ...one, id: `cut-${one.id}` }))],
      hatches: cut.hatches,
      dimensions: [{ id: 'd1', kind: 'linear', callout: parseCallout('Ø30'), figure }],
    };
    await expectPart(drawing, shaft);
  });

  it('takes a rib that a section leaves bare for material', async () => {
    const part = box([0, -15, 0], [60, 15, 8]).fuse(box([0, -15, 0], [8, 15, 40]));
    const rib = cad.draw([8, 8]).lineTo([50, 8]).lineTo([8, 36]).close().sketchOnPlane('XZ', -3).extrude(6);
    const options = { views: ['front', 'top', 'right'], sections: { front: FRONT_HALF } };
    const [ribbed, plain] = [draw(part.fuse(rib), options), draw(part, options)];
    const outline = plain.entities
      .filter(({ view }) => view === 'front')
      .map((one) => ({ ...one, id: `plain-${one.id}` }));
    const { solid } = await reconstruct({
      ...ribbed,
      entities: [...ribbed.entities, ...outline],
      hatches: plain.hatches,
    });
    expect(solid.volume / cad.measureVolume(part.fuse(rib))).toBeCloseTo(1, 4);
  });
});

it('cuts one line of sight by another as sets of points', () => {
  const core = fc
    .uniqueArray(fc.integer({ min: 0, max: 40 }), { maxLength: 8 })
    .map((levels) => levels.slice(levels.length % 2).sort((p, q) => p - q));
  const crossings = (levels, shift) => levels.map((level) => ({ level: level + shift }));
  const holds = (own, at) => own.filter(({ level }) => level < at).length % 2 === 1;
  fc.assert(
    fc.property(core, core, fc.boolean(), fc.integer({ min: 0, max: 40 }), (p, q, isKept, at) => {
      const [first, second] = [crossings(p, 0), crossings(q, 0.25)];
      expect(holds(combined(first, second, isKept), at + 0.5)).toBe(
        holds(first, at + 0.5) && holds(second, at + 0.5) === isKept,
      );
    }),
    { seed: 1 },
  );
});
