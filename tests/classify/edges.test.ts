import { describe, expect, it } from 'vitest';
import { lengthOf } from '../../src/geometry/shape.js';
import { buildGraph } from '../../src/stages/graph/index.js';
import { codesOf, inkOn, Pad, shapesOn, THICK, THIN, typesOn } from './tracing-pad.js';

const dashes = (pad: Pad, y: number, from: number, count: number, pen = (_: number) => THIN) => {
  return pad.as('hidden', () => {
    for (let i = 0; i < count; i++) pad.line(from + 4 * i, y, from + 4 * i + 3, y, pen(i));
  });
};

/** Lines at 45° across a box, as far apart along x as `pitch`. */
function hatch(pad: Pad, [left, bottom, right, top]: number[], pitch = 3, first = 1) {
  for (let x = left - (top - bottom) + first; x < right; x += pitch) {
    const [from, to] = [Math.max(x, left), Math.min(x + top - bottom, right)];
    pad.as('hatch', () => pad.line(from, bottom + from - x, to, bottom + to - x));
  }
  return pad;
}

const plate = () => new Pad().box(60, 100, 159, 150).below(60, 159, 100);

describe('broken lines', () => {
  it('make one hidden edge from dashes, though the pixel grid varies their width', async () => {
    const drawing = await dashes(plate(), 120, 60, 25, (i) => (i % 7 === 3 ? 0.25 : 0.4)).classify();
    expect([typesOn(drawing, 'HIDDEN'), inkOn(drawing, 'HIDDEN'), inkOn(drawing, 'CONTOUR')]).toEqual([
      ['line'],
      99,
      298,
    ]);
  });

  it('make one centre line from long and short dashes', async () => {
    const pad = plate();
    for (let x = 56; x < 150; x += 18) pad.line(x, 125, x + 13, 125).line(x + 14.5, 125, x + 16.5, 125);
    const drawing = await pad.scan();
    expect([typesOn(drawing, 'CENTER'), typesOn(drawing, 'HIDDEN')]).toEqual([['line'], []]);
  });

  it('leave a row of centre marks as crosses', async () => {
    const pad = plate();
    for (let x = 80; x < 110; x += 5)
      pad.as('centre', () => pad.line(x - 1.5, 125, x + 1.5, 125).line(x, 123.5, x, 126.5));
    const drawing = await pad.classify();
    expect([typesOn(drawing, 'CENTER').length, typesOn(drawing, 'HIDDEN')]).toEqual([12, []]);
  });

  it('make a hidden circle from rough dashes round a hole', async () => {
    const pad = plate().circle(110, 125, 12);
    for (let i = 0; i < 20; i++) {
      const [a, b] = [i, i + 0.6].map((k) => (k * Math.PI) / 10);
      const r = 18 + (i % 2 ? 0.4 : -0.4);
      pad.as('hidden', () =>
        pad.line(110 + r * Math.cos(a), 125 + r * Math.sin(a), 110 + r * Math.cos(b), 125 + r * Math.sin(b)),
      );
    }
    expect(shapesOn(await pad.classify(), 'HIDDEN')).toMatchObject([{ type: 'circle', radius: expect.closeTo(18, 0) }]);
  });
});

describe('edges', () => {
  it('are mended across a break, but not across a narrow slot', async () => {
    const drawing = await new Pad()
      .path([
        [100, 100],
        [60, 100],
        [60, 150],
        [110, 150],
        [110, 130],
        [111.4, 130],
        [111.4, 150],
        [160, 150],
        [160, 100],
        [101, 100],
      ])
      .below(60, 160, 100)
      .classify();
    expect(
      shapesOn(drawing, 'CONTOUR')
        .map((shape) => Number(lengthOf(shape).toFixed(1)))
        .sort((p, q) => p - q),
    ).toEqual([1.4, 20, 20, 48.6, 50, 50, 50, 100]);
  });

  it('are mended across a wide dropout between long strokes', async () => {
    const pad = new Pad().path([
      [100, 100],
      [60, 100],
      [60, 150],
      [160, 150],
      [160, 100],
      [102.4, 100],
    ]);
    const drawing = await pad.below(60, 160, 100).classify();
    expect([typesOn(drawing, 'CONTOUR').length, inkOn(drawing, 'CONTOUR')]).toEqual([4, 300]);
  });

  it('end at their corners when the pen overshot', async () => {
    const pad = new Pad().line(59, 100, 161, 100, THICK).line(59.2, 150, 160.8, 150, THICK);
    pad.line(60, 99.3, 60, 151, THICK).line(160, 99, 160, 149.2, THICK).below(60, 160, 99);
    expect(inkOn(await pad.classify(), 'CONTOUR')).toBe(300);
  });

  it('give a circle that was traced as two overlapping arcs', async () => {
    const drawing = await plate().arc(110, 125.15, 15, -15, 210).arc(110, 124.85, 15, 165, 210).classify();
    expect(shapesOn(drawing, 'CONTOUR').filter(({ type }) => type !== 'line')).toMatchObject([
      { type: 'circle', radius: expect.closeTo(15, 0) },
    ]);
  });

  it('give a fillet the radius at which it touches both its lines', async () => {
    const drawing = await new Pad()
      .path([
        [60, 142],
        [60, 100],
        [160, 100],
        [160, 150],
        [68, 150],
      ])
      .arc(70.3, 139.7, 10.42, 80, 110)
      .below(60, 160, 100)
      .classify();
    expect(shapesOn(drawing, 'CONTOUR').filter(({ type }) => type === 'arc')).toMatchObject([
      { radius: expect.closeTo(10, 1), sweep: expect.closeTo(Math.PI / 2, 2) },
    ]);
  });

  it('keep a chamfer that is hardly longer than the pen is wide', async () => {
    const pad = new Pad().path(
      [
        [60, 148.2],
        [60, 100],
        [160, 100],
        [160, 150],
        [61.8, 150],
        [60, 148.2],
      ],
      0.7,
    );
    expect(typesOn(await pad.line(61.8, 100, 61.8, 150, 0.7).below(60, 160, 100).classify(), 'CONTOUR')).toHaveLength(
      6,
    );
  });
});

describe('with one pen', () => {
  it('an edge is cut from the extension lines that continue it, also where two cross', async () => {
    const pad = new Pad().line(46, 100, 160, 100).line(46, 150, 160, 150).line(60, 86, 60, 150).line(160, 86, 160, 150);
    pad.line(60, 88, 160, 88).head([160, 88], [60, 88]).head([60, 88], [160, 88]).write('100', 110, 90.8);
    pad
      .line(48, 100, 48, 122)
      .line(48, 128, 48, 150)
      .head([48, 150], [48, 100])
      .head([48, 100], [48, 150])
      .write('50', 48, 125);
    const drawing = await pad.scan();
    expect([typesOn(drawing, 'CONTOUR').length, inkOn(drawing, 'CONTOUR'), inkOn(drawing, 'UNRESOLVED')]).toEqual([
      4, 300, 0,
    ]);
  });

  it('a dimension stands on the ends of the edges that face it', async () => {
    const pad = new Pad()
      .as('edge', (one) => one.box(60, 100, 160, 150, THIN))
      .line(60, 86, 60, 100)
      .line(160, 86, 160, 100);
    pad.line(60, 88, 160, 88).head([160, 88], [60, 88]).head([60, 88], [160, 88]).write('100', 110, 90.8);
    const [{ figure }] = (await pad.classify()).dimensions;
    expect(figure).toMatchObject({ a: { y: expect.closeTo(100) }, b: { y: expect.closeTo(100) } });
  });

  it('an inner edge that runs on through the outline as an extension line is kept, or the sheet is doubted', async () => {
    const pad = new Pad().box(60, 100, 160, 150, THIN).line(90, 150, 90, 86).line(60, 99, 60, 86);
    pad.line(60, 88, 90, 88).head([90, 88], [60, 88]).head([60, 88], [90, 88]).write('30', 75, 90.8);
    const drawing = await pad.scan();
    expect(inkOn(drawing, 'CONTOUR') === 350 || codesOf(drawing).includes('doubtful-role')).toBe(true);
  });
});

describe('hatching', () => {
  it('fills its face, and leaves the next one empty', async () => {
    const drawing = await hatch(plate().line(60, 120, 159, 120, THICK), [60, 100, 159, 120]).classify();
    expect(drawing.hatches).toMatchObject([{ angles: [Math.PI / 4], spacing: expect.closeTo(3 * Math.SQRT1_2) }]);
    expect(Math.round(drawing.hatches[0].loops[0].reduce((total, edge) => total + lengthOf(edge), 0))).toBe(238);
  });

  it('takes in a line that happens to run from corner to corner', async () => {
    const pad = hatch(new Pad().box(60, 100, 90, 130, THIN).line(90, 130, 120, 130), [60, 100, 90, 130], 3, 3);
    const drawing = await pad
      .path(
        [
          [120, 130],
          [120, 100],
          [90, 100],
        ],
        THIN,
      )
      .below(90, 120, 99)
      .scan();
    expect([typesOn(drawing, 'CONTOUR').length, drawing.hatches.length]).toEqual([5, 1]);
  });

  it('casts doubt on an edge that it runs across', async () => {
    const drawing = await hatch(plate().line(60, 120, 159, 120, THICK), [60, 100, 159, 150]).classify();
    expect(codesOf(buildGraph(drawing))).toContain('edge-in-hatching');
  });

  it('casts doubt on an outline that does not hold it', async () => {
    const pad = new Pad()
      .path([
        [100, 150],
        [60, 150],
        [60, 100],
        [159, 100],
        [159, 150],
        [110, 150],
      ])
      .below(60, 159, 100);
    expect(codesOf(buildGraph(await hatch(pad, [60, 100, 159, 150]).classify()))).toContain('loose-hatching');
  });

  it('takes in the line that cuts off a corner, though its ink has spread', async () => {
    const pad = hatch(plate(), [60, 100, 159, 150], 3, 4.5).line(60, 148.5, 61.5, 150, THICK);
    const drawing = await pad.scan();
    expect([typesOn(drawing, 'CONTOUR').length, drawing.hatches.length]).toEqual([4, 1]);
  });
});

describe('a fold', () => {
  it('stays out of the outline, and is not passed over', async () => {
    const pad = plate();
    for (const [from, to] of [
      [20, 45],
      [52, 80],
      [88, 130],
      [140, 175],
      [183, 220],
    ])
      pad.as('noise', () => pad.line(from, 131, to, 131, THICK), 0.6);
    const drawing = await pad.classify();
    const flagged = drawing.entities.filter(({ layer, harmless }) => layer === 'UNRESOLVED' && !harmless);
    expect([inkOn(drawing, 'CONTOUR'), flagged.length]).toEqual([298, 5]);
  });
});

describe('a slot that is hardly longer than wide', () => {
  it('gets back the flanks that were traced as part of its ends', async () => {
    const drawing = await plate().arc(109, 125, 4, 75, 210).arc(111, 125, 4, -105, 210).classify();
    const slot = shapesOn(drawing, 'CONTOUR').map((shape) => Number(lengthOf(shape).toFixed(1)));
    expect(slot.filter((length) => length < 20).sort((p, q) => p - q)).toEqual([2, 2, 12.6, 12.6]);
  });
});
