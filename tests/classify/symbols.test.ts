import { describe, expect, it } from 'vitest';
import { codesOf, inkOn, Pad, shapesOn, THICK, THIN, typesOn, valuesOf } from './tracing-pad.js';

const PLATE_INK = 350;
const plate = () => new Pad().plate();

// biome-ignore format: a table
const SYMBOLS: Record<string, (pad: Pad) => Pad> = {
  'a roughness mark': (pad) => pad.path([[112.6, 154.5], [107.4, 154.5], [110, 150], [115.4, 159.4], [126, 159.4]], THIN).write('3.2', 120, 156.5),
  'a tolerance frame': (pad) => pad.box(120, 165, 150, 172, THIN).line(127, 165, 127, 172).line(143, 165, 143, 172).write('0.05', 135, 168.5).write('A', 146.5, 168.5).path([[120, 168.5], [112, 168.5], [112, 150]], THIN).head([112, 168], [112, 150]),
  'a frame on an extension of an edge': (pad) => pad.line(160, 150, 160, 172).path([[160, 172], [184, 172], [184, 165], [160, 165]], THIN).line(167, 165, 167, 172).write('0.05', 175.5, 168.5),
  'a datum': (pad) => pad.box(106.5, 158, 113.5, 165, THIN).write('A', 110, 161.5).line(110, 158, 110, 150),
  'a balloon': (pad) => pad.circle(130, 170, 5, THIN).write('12', 130, 170).line(127, 166, 112, 146),
  'the cross on a flat': (pad) => pad.line(60, 100, 90, 150).line(60, 150, 90, 100),
  'the ring of a detail': (pad) => pad.circle(160, 150, 8, THICK).write('B', 170, 160),
  'a leader without an arrowhead': (pad) => pad.write('HARDEN', 200, 170).path([[190, 170], [184, 170], [150, 135]], THIN),
  'a projection symbol': (pad) => pad.circle(240, 40, 4).circle(240, 40, 2).path([[224, 38], [232, 36], [232, 44], [224, 42], [224, 38]]),
};

describe('annotation', () => {
  it.each(Object.keys(SYMBOLS))('%s is neither an edge nor a dimension', async (name) => {
    const drawing = await SYMBOLS[name](plate()).scan();
    expect(inkOn(drawing, 'CONTOUR')).toBe(PLATE_INK);
    expect(inkOn(drawing, 'ANNOTATION') + inkOn(drawing, 'FRAME')).toBeGreaterThan(20);
    expect(valuesOf(drawing)).toEqual([30, 100]);
    expect(codesOf(drawing)).toEqual([]);
  });

  it('takes the number in an oval balloon for no dimension', async () => {
    const oval = (pad: Pad) =>
      pad
        .arc(128, 170, 3.5, 90, 180, THIN)
        .arc(132, 170, 3.5, 270, 180, THIN)
        .line(128, 173.5, 132, 173.5)
        .line(128, 166.5, 132, 166.5);
    const drawing = await plate().as('symbol', oval).write('4', 130, 170).classify();
    expect([inkOn(drawing, 'CONTOUR'), valuesOf(drawing), codesOf(drawing)]).toEqual([PLATE_INK, [30, 100], []]);
  });

  it('keeps a cross of thick edges, as on a pyramid', async () => {
    const drawing = await plate().line(60, 100, 90, 150, THICK).line(60, 150, 90, 100, THICK).scan();
    expect(shapesOn(drawing, 'ANNOTATION')).toEqual([]);
  });

  it('does not take a hole with its diameter written in it for a balloon', async () => {
    const pad = plate().circle(125, 125, 6).line(119, 125, 131, 125).head([119, 125], [131, 125]);
    const drawing = await pad.head([131, 125], [119, 125]).write('12', 125, 127.2).scan();
    expect([typesOn(drawing, 'ANNOTATION'), valuesOf(drawing)]).toEqual([[], [12, 30, 100]]);
  });

  it('marks a boxed dimension as basic', async () => {
    const { dimensions } = await plate().box(104.5, 88.4, 115.5, 93.6, THIN).scan();
    expect(dimensions.filter(({ callout }) => callout.basic).map(({ callout }) => callout.value)).toEqual([100]);
  });

  it('does not take a short dimension and the edge that it measures for a box', async () => {
    const pad = plate().box(200, 100, 212, 130).line(200, 100, 200, 90).line(212, 100, 212, 90).line(200, 92, 212, 92);
    const drawing = await pad.head([212, 92], [200, 92]).head([200, 92], [212, 92]).write('12', 206, 95).scan();
    expect(inkOn(drawing, 'CONTOUR')).toBe(PLATE_INK + 84);
    expect(drawing.dimensions.some(({ callout }) => callout.basic)).toBe(false);
  });

  it('joins a zigzag into one break line', async () => {
    // biome-ignore format: one point after another
    const drawing = await plate().as('break', (pad) => pad.path([[130, 97], [130, 122], [133, 123.5], [127, 126.5], [130, 128], [130, 153]], THIN)).classify();
    expect(typesOn(drawing, 'ANNOTATION')).toEqual(['polyline']);
    expect(inkOn(drawing, 'CONTOUR')).toBe(PLATE_INK);
  });
});

describe('lettering', () => {
  it('gives back a small hole that was read as a zero', async () => {
    const drawing = await plate().circle(120, 125, 1.7).write('0', 120, 125, { drawn: false }).scan();
    expect(typesOn(drawing, 'CONTOUR')).toContain('circle');
    expect(drawing.notes).toEqual([]);
  });

  it('writes no film grain from beyond the border as text', async () => {
    const drawing = await plate()
      .border()
      .write('iil1u', 150, 204, { confidence: 0.6, drawn: false })
      .write('4', 80, 205)
      .scan();
    expect(drawing.notes.map(({ text, layer }) => [text, layer])).toEqual([['4', 'FRAME']]);
  });

  it('reports a diameter whose line was not found', async () => {
    const { dimensions } = await plate().write('Ø12', 120, 156).scan();
    expect(dimensions.filter(({ figure }) => !figure).map(({ callout }) => callout.value)).toEqual([12]);
  });

  it('asks for a look at a lone digit, without reporting it', async () => {
    const drawing = await plate().write('8', 120, 156).scan();
    expect(valuesOf(drawing)).toEqual([30, 100]);
    expect(codesOf(drawing)).toEqual(['stray-number']);
  });

  it('leaves the numbers of a list of notes alone', async () => {
    expect(codesOf(await plate().write('2', 100, 158).write('BREAK EDGES', 118, 158).scan())).toEqual([]);
  });
});

describe('unexplained ink', () => {
  const harmless = async (draw: (pad: Pad) => Pad, confidence: number) =>
    (await plate().as('noise', draw, confidence).classify()).entities
      .filter(({ layer }) => layer === 'UNRESOLVED')
      .map((one) => !!one.harmless);

  it('is harmless as a scratch on bare paper, or when it is surely a fold', async () => {
    expect(await harmless((pad) => pad.line(240, 180, 245, 184), 0.6)).toEqual([true]);
    expect(await harmless((pad) => pad.line(220, 20, 220, 90, THICK), 0.9)).toEqual([true]);
  });

  it('counts on a view', async () => {
    expect(await harmless((pad) => pad.line(120, 120, 125, 124), 0.6)).toEqual([false]);
  });

  it('stays as strokes on the layer of the text when it is unread lettering', async () => {
    const pad = plate();
    for (let i = 0; i < 12; i++) pad.as('lettering', () => pad.line(230 + 1.5 * i, 40, 231 + 1.5 * i, 43));
    expect(shapesOn(await pad.classify(), 'TEXT')).toHaveLength(12);
  });
});
