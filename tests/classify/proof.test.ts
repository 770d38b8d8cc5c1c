import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { contains } from '../../src/geometry/box.js';
import { lengthOf } from '../../src/geometry/shape.js';
import { fitStretch } from '../../src/stages/classify/distortion/fit.js';
import { codesOf, inkOn, Pad, shapesOn, THICK, typesOn } from './tracing-pad.js';

describe('distortion', () => {
  it('is found from the lengths, though one of them is off scale', () => {
    const stretch = fc.double({ min: 0.992, max: 1.008, noNaN: true });
    fc.assert(
      fc.property(stretch, stretch, (x, y) => {
        const lengths = [900, 700, 500, 420, 300, 250, 120, 80].map((wanted, i) => ({
          wanted,
          drawn: wanted / (i % 2 ? y : x) + (i === 1 ? 15 : 0),
          across: 1 - (i % 2),
          rounding: 0,
        }));
        const fitted = fitStretch(lengths, 0.35, 1);
        expect(Math.max(Math.abs(fitted.x - x), Math.abs(fitted.y - y))).toBeLessThan(0.001);
      }),
      { seed: 1 },
    );
  });

  it('is taken out of edges that have no dimension', async () => {
    const top = 100 + 50 * 1.008;
    const pad = new Pad()
      .box(60, 100, 160, top)
      .below(60, 160, 100)
      .line(90, 100, 90, 100 + 30 * 1.008, THICK);
    pad.line(160, 100, 177, 100).line(160, top, 177, top).line(175, 100, 175, top);
    const drawing = await pad
      .head([175, top], [175, 100])
      .head([175, 100], [175, top])
      .write('50', 172, 125)
      .classify();
    expect(Math.min(...shapesOn(drawing, 'CONTOUR').map(lengthOf))).toBeCloseTo(30, 1);
  });
});

describe('the proof', () => {
  it('holds nothing against a faultless sheet', async () => {
    expect(codesOf(await new Pad().plate().classify())).toEqual([]);
  });

  it('keeps and reports ink that was not traced', async () => {
    const drawing = await new Pad()
      .plate()
      .untraced((pad) => pad.line(120, 110, 140, 110, THICK))
      .classify();
    const [{ code, at }] = drawing.findings;
    expect([code, contains(at, { x: 130, y: 110 }), typesOn(drawing, 'UNRESOLVED')]).toEqual([
      'proof-ink',
      true,
      ['line'],
    ]);
  });

  it('reports an edge that has no ink under it', async () => {
    const drawing = await new Pad()
      .plate()
      .uninked((pad) => pad.line(120, 100, 120, 150, THICK))
      .classify();
    expect(drawing.findings).toMatchObject([
      { code: 'proof-no-ink', message: expect.stringMatching(/^The 50 long vertical edge/) },
    ]);
  });

  it('offers the other layer for a line of doubtful role', async () => {
    const pad = new Pad().plate().line(120, 100, 120, 150, THICK);
    const last = pad.strokes[pad.strokes.length - 1];
    Object.assign(last, {
      doubts: [{ shape: last.shape, chance: 0.45, penOdds: 0 }],
      verdict: { ...last.verdict, otherRole: 'hidden' },
    });
    const { findings, entities } = await pad.classify();
    expect(findings.map(({ code }) => code)).toEqual(['doubtful-role']);
    expect(entities.find(({ id }) => id === findings[0].entities[0])).toMatchObject({
      layer: 'CONTOUR',
      otherLayer: 'HIDDEN',
    });
  });
});

it('draws the piece of an outline that the tracer lost', async () => {
  const pad = new Pad()
    .path([
      [60, 147],
      [60, 100],
      [160, 100],
      [160, 150],
      [63, 150],
    ])
    .below(60, 160, 100);
  const drawing = await pad.untraced(() => pad.line(60, 147, 63, 150, THICK)).classify();
  expect([typesOn(drawing, 'CONTOUR').length, inkOn(drawing, 'CONTOUR'), codesOf(drawing)]).toEqual([5, 298, []]);
});

it('draws the holes that a count and their crosses stand for', async () => {
  const pad = new Pad().plate().circle(110, 130, 5).line(113.54, 133.54, 138, 158).line(138, 158, 152, 158);
  pad.head([120, 140], [113.54, 133.54]).write('3xØ10', 145, 160.8);
  for (const x of [130, 150]) pad.as('centre', () => pad.line(x - 4, 115, x + 4, 115).line(x, 111, x, 119));
  const drawing = await pad.classify();
  expect([typesOn(drawing, 'CONTOUR').filter((type) => type === 'circle').length, codesOf(drawing)]).toEqual([
    3,
    ['counted-holes'],
  ]);
});

describe('a sheet with dimensions in one direction only', () => {
  const tall = () => new Pad().box(60, 30, 160, 30 + 160 * 1.007).below(60, 160, 30);

  it('takes its stretch from a circle', async () => {
    const oval = Array.from({ length: 181 }, (_, i) => (i * Math.PI) / 90).map((angle) => [
      110 + 30 * Math.cos(angle),
      110 + 30 * 1.007 * Math.sin(angle),
    ]);
    const drawing = await tall()
      .untraced((pad) => pad.path(oval))
      .uninked((pad) => pad.circle(110, 110, 30.1))
      .classify();
    const lines = shapesOn(drawing, 'CONTOUR').filter(({ type }) => type === 'line');
    expect([Math.max(...lines.map(lengthOf)), codesOf(drawing)]).toEqual([expect.closeTo(160, 0.7), []]);
  });

  it('is not vouched for if nothing shows its stretch', async () => {
    expect(codesOf(await tall().classify())).toEqual(['unsure-size']);
  });
});
