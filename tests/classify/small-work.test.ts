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

it('keeps the stem where an arc merges into an edge that ends in a corner', async () => {
  const pad = new Pad().plate().line(120, 150, 120, 140, THICK).line(120, 140, 135, 100, THICK);
  // Tangent to the slope 3 mm below its corner.
  const [x, y] = [121.05 + 9.363, 137.19 + 3.511];
  const drawing = await pad.arc(x, y, 10, 200.6, 100).classify();
  const slope = shapesOn(drawing, 'CONTOUR').find(
    ({ a, b }) => a && Math.abs(a.x - b.x) > 5 && Math.abs(a.y - b.y) > 5,
  );
  expect(Math.max(slope.a.y, slope.b.y)).toBeCloseTo(140, 1);
});

it('keeps two edges apart that run side by side', async () => {
  const pad = new Pad().plate().line(120, 100, 120, 150, 0.3).line(120.4, 100, 120.4, 150, 0.3);
  expect(inkOn(await pad.classify(), 'CONTOUR')).toBe(450);
});

it('takes a stretch of a rule that came out as two lines for no view', async () => {
  expect(inkOn(await new Pad().plate().box(250, 40, 251, 70).classify(), 'CONTOUR')).toBe(350);
});

it('takes no dashes for hidden edges where there is no part', async () => {
  const drawing = await new Pad()
    .plate()
    .as('hidden', (pad) => pad.line(230, 40, 234, 44))
    .classify();
  expect([typesOn(drawing, 'HIDDEN'), drawing.views.length]).toEqual([[], 1]);
});

it.each(['DETALLE B', 'PARTICOLARE B', 'DETALHE B'])('takes the scale of a view from under %s', async (name) => {
  const pad = new Pad().plate().box(210, 110, 250, 150).write(name, 230, 100).write('ESCALA 2:1', 230, 94);
  expect((await pad.classify()).views[1]).toMatchObject({ kind: 'detail', enlargement: 2 });
});

it('measures the walls of a hole whose note points at its mouth', async () => {
  const pad = new Pad().plate().line(126, 100, 126, 150, THICK).line(134, 100, 134, 150, THICK);
  pad
    .as('centre', () => pad.line(130, 96, 130, 154))
    .as('leader', () => pad.line(130, 150, 133, 168).line(133, 168, 150, 168));
  const { dimensions } = await pad.head([133, 168], [130, 150]).write('Ø8', 143, 170.8).classify();
  const { a, b } = dimensions.find(({ callout }) => callout.value === 8).figure;
  expect([a.x, b.x].sort()).toEqual([expect.closeTo(126), expect.closeTo(134)]);
});

it('takes a sloping line between two arcs of one circle for its diameter', async () => {
  const pad = new Pad().plate().arc(220, 125, 30, -50, 100).arc(220, 125, 30, 130, 100);
  const [a, b] = [
    [196, 107],
    [244, 143],
  ];
  pad
    .as('dimension', () => pad.line(...a, ...b))
    .head(a, b)
    .head(b, a)
    .write('Ø60', 220, 128.5);
  pad.letterings[pad.letterings.length - 1].angle = Math.atan2(3, 4);
  const { figure } = (await pad.classify()).dimensions.find(({ callout }) => callout.value === 60);
  expect(figure).toMatchObject({ kind: 'diameter', centre: { x: expect.closeTo(220, 1), y: expect.closeTo(125, 1) } });
});

it('measures the walls of a hole that has no centre line', async () => {
  const pad = new Pad().plate().line(126, 100, 126, 150, THICK).line(134, 100, 134, 150, THICK);
  pad.as('leader', () => pad.line(130, 150, 133, 168).line(133, 168, 150, 168));
  const { dimensions } = await pad.head([133, 168], [130, 150]).write('Ø8', 143, 170.8).classify();
  const { a, b } = dimensions.find(({ callout }) => callout.value === 8).figure;
  expect([a.x, b.x].sort()).toEqual([expect.closeTo(126), expect.closeTo(134)]);
});

it('follows a dashed dimension line whose dashes were taken for other things', async () => {
  const pad = new Pad().plate();
  pad.as('extension', () => pad.line(90, 151, 90, 166).line(160, 151, 160, 166));
  for (const [i, x] of [91, 99, 107, 115, 130, 138, 146, 154].entries())
    pad.as(i % 2 ? 'symbol' : 'hidden', () => pad.line(x, 163, x + 5, 163));
  pad.write('70', 125, 163).letterings.at(-1).asValue = 0.9;
  const { dimensions } = await pad.classify();
  const { a, b } = dimensions.find(({ callout }) => callout.value === 70).figure;
  expect([a.x, b.x]).toEqual([expect.closeTo(90), expect.closeTo(160)]);
});

it('keeps the edge view of a thin plate, though it is in line with no other', async () => {
  expect(inkOn(await new Pad().plate().box(180, 40, 280, 42).classify(), 'CONTOUR')).toBe(350 + 204);
});

it('takes the box round a note for no view', async () => {
  const drawing = await new Pad().plate().box(190, 30, 240, 42).write('HARDEN AND GRIND', 215, 36).classify();
  expect([inkOn(drawing, 'CONTOUR'), inkOn(drawing, 'ANNOTATION')]).toEqual([350, 124]);
});

it('finds a hole that is only a blot under its centre mark, by its like', async () => {
  const pad = new Pad().plate().circle(110, 120, 0.6).line(129.4, 120, 130.6, 120, 1.6);
  pad.lost.push(pad.strokes.pop());
  for (const x of [110, 130]) pad.as('centre', () => pad.line(x, 116, x, 124));
  const holes = shapesOn(await pad.classify(), 'CONTOUR').filter(({ type }) => type === 'circle');
  expect(holes.map(({ centre }) => Math.round(centre.x))).toEqual([110, 130]);
});

it.each([
  [THIN, ['doubtful-role']],
  [THICK, []],
])('doubts an edge within a centre line, unless its pen of %f is bolder', async (pen, codes) => {
  const pad = new Pad().plate().circle(125, 110, 5).circle(125, 135, 5);
  pad.as('centre', () => pad.line(125, 103, 125, 115).line(125, 130, 125, 143));
  pad.as('edge', () => pad.line(125, 115, 125, 130, pen));
  expect(codesOf(await pad.classify())).toEqual(codes);
});
