import { describe, expect, it } from 'vitest';
import { distance } from '../../src/geometry/point.js';
import { ends } from '../../src/geometry/shape.js';
import { codesOf, inkOn, Pad, shapesOn, THICK, THIN, typesOn } from './tracing-pad.js';

const withCross = () => new Pad().plate().as('centre', (pad) => pad.line(124, 125, 136, 125).line(130, 119, 130, 131));
const circlesOn = (drawing) => shapesOn(drawing, 'CONTOUR').filter(({ type }) => type === 'circle');

describe('round a centre mark', () => {
  it('a small hole that the tracer lost is found in the ink', async () => {
    const drawing = await withCross()
      .untraced((pad) => pad.circle(130, 125, 1.5))
      .classify();
    expect([circlesOn(drawing), codesOf(drawing)]).toMatchObject([[{ radius: expect.closeTo(1.5, 0.7) }], []]);
  });

  it('three quarters of a circle outside a hole are its thread', async () => {
    const drawing = await withCross()
      .circle(130, 125, 2.4)
      .untraced((pad) => pad.arc(130, 125, 3.2, 80, 285, 0.35))
      .classify();
    expect([circlesOn(drawing).length, typesOn(drawing, 'THIN')]).toEqual([1, ['arc']]);
  });

  it('nothing is drawn where there is no ink', async () => {
    expect(circlesOn(await withCross().classify())).toEqual([]);
  });

  it('a centre line runs on under an extension line', async () => {
    const pad = new Pad().plate().circle(130, 125, 6);
    pad.as('centre', () => pad.line(121, 125, 139, 125).line(130, 125, 130, 134)).line(130, 125, 130, 95);
    expect(inkOn(await pad.classify(), 'CENTER')).toBe(36);
  });
});

describe('a figure apart from the views', () => {
  it('is no edge if it is as small as a letter', async () => {
    const drawing = await new Pad().plate().box(220, 40, 223, 44).classify();
    expect([inkOn(drawing, 'CONTOUR'), inkOn(drawing, 'UNRESOLVED')]).toEqual([350, 14]);
  });

  it('is doubted if it could be a logo', async () => {
    expect(codesOf(await new Pad().plate().box(220, 40, 235, 52).classify())).toEqual(['stray-figure']);
  });

  it('is a view if it stands in projection', async () => {
    const drawing = await new Pad().box(60, 100, 160, 120).below(60, 160, 100).box(190, 100, 200, 120).classify();
    expect([inkOn(drawing, 'CONTOUR'), codesOf(drawing)]).toEqual([300, []]);
  });
});

it('doubts a circle in a view that was taken for a balloon and has no number', async () => {
  const pad = new Pad().plate();
  const drawing = await pad.as('symbol', () => pad.circle(130, 125, 8, THIN)).classify();
  expect(codesOf(drawing)).toEqual(['doubtful-role']);
});

it('brings the three lines at a chamfer to one point', async () => {
  const pad = new Pad().line(60, 100, 156.8, 100, THICK).line(157.3, 100.1, 160, 103, THICK);
  pad.line(160, 103, 160, 127, THICK).line(160, 127, 157, 130, THICK).line(157, 130, 60, 130, THICK);
  const drawing = await pad
    .line(60, 130, 60, 100, THICK)
    .line(157, 100.2, 157, 130, THICK)
    .below(60, 160, 100)
    .classify();
  const near = shapesOn(drawing, 'CONTOUR')
    .flatMap(ends)
    .filter((p) => distance(p, { x: 157, y: 100 }) < 1);
  expect(near.map((p) => distance(p, near[0]))).toEqual([0, 0, 0].map((gap) => expect.closeTo(gap, 6)));
});

it('takes two bars on equal lengths for an equals sign, and not for 11', async () => {
  const pad = new Pad().plate().line(110, 150, 110, 165).line(60, 150, 60, 165).line(160, 150, 160, 165);
  for (const x of [60, 110])
    pad
      .line(x, 162, x + 50, 162)
      .head([x, 162], [x + 50, 162])
      .head([x + 50, 162], [x, 162])
      .write('11', x + 25, 164.5, { height: 2.5 });
  const drawing = await pad.classify();
  expect([drawing.dimensions.length, drawing.notes.map(({ text }) => text)]).toEqual([2, ['=', '=']]);
});

it('holds a dimension in words against the drawing, and not against the conversion', async () => {
  const pad = new Pad().plate().line(160, 100, 177, 100).line(160, 150, 177, 150).line(175, 100, 175, 122);
  pad.line(175, 128, 175, 150).head([175, 150], [175, 100]).head([175, 100], [175, 150]).write('TO SUIT', 175, 125);
  pad.letterings[pad.letterings.length - 1].certainty = 0.9;
  expect((await pad.classify()).findings).toMatchObject([{ code: 'worded-dimension', about: 'drawing' }]);
});
