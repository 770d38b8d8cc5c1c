import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { readDxf } from '../../src/formats/dxf/read.js';
import { writeDxf } from '../../src/formats/dxf/write.js';
import { readIges } from '../../src/formats/iges/read.js';
import { writeIges } from '../../src/formats/iges/write.js';
import { add, distance, polar, radians } from '../../src/geometry/point.js';
import { boxOf, distanceTo, lengthOf, pointAt, type Shape } from '../../src/geometry/shape.js';
import { sum } from '../../src/geometry/statistics.js';
import { type Figure, measure } from '../../src/model/dimension.js';
import { type Drawing, drawingSchema, layerSchema } from '../../src/model/drawing.js';
import { InputError } from '../../src/model/errors.js';
import { across, bytesOf, dimension, drawingOf, line, p, specimen } from './drawings.js';

const seeded = { seed: 7, numRuns: 150 };
const between = (least: number, most: number) =>
  fc.integer({ min: least * 1000, max: most * 1000 }).map((n) => n / 1000);
const point = fc.record({ x: between(-500, 500), y: between(-500, 500) });
const span = { start: between(0, 6), sweep: between(0.1, 6) };
const shape: fc.Arbitrary<Shape> = fc.oneof(
  fc
    .tuple(point, span.start, between(1, 99))
    .map(([a, turn, length]) => ({ type: 'line' as const, a, b: add(a, polar(turn, length)) })),
  fc.record({ type: fc.constant('circle' as const), centre: point, radius: between(0.1, 99) }),
  fc.record({ type: fc.constant('arc' as const), centre: point, radius: between(0.1, 99), ...span }),
  fc.record({
    type: fc.constant('ellipse' as const),
    centre: point,
    major: span.start.map((turn) => polar(turn, 20)),
    ratio: between(0.1, 0.9),
    ...span,
  }),
  fc.record({
    type: fc.constant('spline' as const),
    points: fc.uniqueArray(point, { minLength: 3, maxLength: 8, selector: ({ x }) => x }),
  }),
);

const figureAndText = fc
  .tuple(fc.nat(3), point, span.start, fc.integer({ min: 1, max: 350 }), point)
  .map(([kind, a, turn, size, lineAt]) => {
    const b = add(a, polar(turn, size));
    const all: [Figure, string][] = [
      [{ kind: 'linear', a, b: add(b, polar(turn + Math.PI / 2, 7)), direction: turn, lineAt }, `${size}`],
      [{ kind: 'radius', centre: a, tip: b }, `R${size}`],
      [{ kind: 'diameter', centre: a, tip: b }, `Ø${2 * size}`],
      [{ kind: 'angle', vertex: a, a: b, b: add(a, polar(turn + radians(size), 9)), lineAt }, `${size}°`],
    ];
    return all[kind];
  });

describe.each([
  ['DXF', writeDxf, readDxf],
  ['IGES', writeIges, readIges],
])('%s', (_, write, read) => {
  const again = (drawing: Drawing) => read(bytesOf(write(drawing)), 'part');

  it('keeps shapes, layers and units', () => {
    const units = fc.constantFrom('mm' as const, 'in' as const);
    const property = fc.property(shape, fc.constantFrom(...layerSchema.options), units, (shape, layer, units) => {
      const back = again(drawingOf({ units, entities: [{ id: 'e1', layer, shape }] }));
      expect(back).toMatchObject({ units, entities: [{ layer, shape: { type: shape.type } }] });
      for (const t of [0, 0.3, 1])
        expect(distance(pointAt(back.entities[0].shape, t), pointAt(shape, t))).toBeLessThan(1e-6);
    });
    fc.assert(property, seeded);
  });

  it('keeps what a dimension measures and says, wherever its text stands', () => {
    const property = fc.property(figureAndText, point, ([figure, text], textAt) => {
      const [back] = again(
        drawingOf({ dimensions: [dimension('d1', text, figure, add(textAt, p(0.0005, 0)))] }),
      ).dimensions;
      expect(back).toMatchObject({ kind: figure.kind, callout: { text } });
      expect(back.figure && measure(back.figure)).toBeCloseTo(measure(figure), 5);
      expect(distance(back.textAt, textAt)).toBeLessThan(0.01);
    });
    fc.assert(property, seeded);
  });

  it('keeps tolerances, enlargements, notes and hatching', () => {
    const [drawing, back] = [specimen(), again(specimen())];
    const said = ({ dimensions }: Drawing) =>
      dimensions.map(({ kind, callout }) => [kind, callout.text, callout.value, callout.tolerance]);
    expect(said(back)).toEqual(said(drawing));
    expect(back.views).toMatchObject([{ id: back.dimensions[8].view, enlargement: 2 }]);
    expect(back.notes.map(({ text }) => text)).toEqual(['Maße geprüft', 'Сталь 45 ГОСТ']);
    const [hatch] = back.hatches;
    expect(hatch).toMatchObject({ angles: [expect.closeTo(Math.PI / 4)], spacing: expect.closeTo(4) });
    for (const [i, loop] of drawing.hatches[0].loops.entries()) {
      expect(sum(hatch.loops[i].map(lengthOf))).toBeCloseTo(sum(loop.map(lengthOf)), 6);
      for (const edge of hatch.loops[i])
        expect(Math.min(...loop.map((own) => distanceTo(own, pointAt(edge, 0.5))))).toBeLessThan(1e-6);
    }
  });

  it.each([
    ['.375', 0.375],
    ['2 3/8', 2.375],
    ['5\'-6"', 66],
    ['2x45°', 2],
    ['M20x1,5', 20],
    ['20 0/-0.1', 20],
    ['.250 DIA\n4 PLACES', 0.25],
    ['1/4-20 UNC', 0.25],
    ['17', 16.2],
  ])('keeps the text %j', (text, length) => {
    const [back] = again(drawingOf({ dimensions: [dimension('d1', text, across(0, length, 0, 9))] })).dimensions;
    expect(back.callout.text).toBe(text);
  });

  it('keeps text that looks like its own syntax', () => {
    const hostile = fc.array(
      fc.constantFrom('%%c', '%', '\\P', '\\U+0041', '^J', '{', ';', ',', '3H', 'EOF', 'я', '😀', '<>', 'a b', '$'),
      { minLength: 1, maxLength: 40 },
    );
    const property = fc.property(hostile, (parts) => {
      const note = { id: 'n1', layer: 'TEXT' as const, text: parts.join(''), at: p(0, 0), height: 3, angle: 0 };
      expect(again(drawingOf({ notes: [note] })).notes.map(({ text }) => text)).toEqual([note.text]);
    });
    fc.assert(property, seeded);
  });

  it('lets no line break in a note start an entity', () => {
    const note = { id: 'n1', layer: 'TEXT' as const, text: 'a\n0\nCIRCLE\r\n40\n5', at: p(0, 0), height: 3, angle: 0 };
    const back = again(
      drawingOf({ notes: [note], entities: [{ id: 'e1', layer: 'CONTOUR', shape: line(0, 0, 9, 9) }] }),
    );
    expect(back.entities.map(({ shape }) => boxOf(shape).maxX)).toEqual([9]);
    expect(back.notes).toHaveLength(1);
  });

  it('writes a dimension without a figure as text', () => {
    expect(again(drawingOf({ dimensions: [dimension('d1', 'Ø8 H7', undefined)] }))).toMatchObject({
      dimensions: [],
      notes: [{ text: 'Ø8 H7' }],
    });
  });

  it('gives a sound drawing or an input error for any damaged file', () => {
    const lines = write(specimen()).split('\n');
    const junk = fc.constantFrom('', '0', '-1', '1e400', '99999999', 'NaN', 'x', '7', '1e-300', 'INSERT', ';');
    const damage = fc.array(fc.tuple(fc.nat(lines.length - 1), fc.nat(12), junk), { minLength: 1, maxLength: 12 });
    let survived = 0;
    const property = fc.property(damage, (changes) => {
      const damaged = [...lines];
      for (const [row, nth, text] of changes) {
        const numbers = [...damaged[row].slice(0, 64).matchAll(/-?[\d.]+/g)];
        const [old] = numbers[nth % numbers.length] ?? [''];
        damaged[row] = damaged[row].replace(
          old,
          lines[row].length === 80 ? text.padStart(old.length).slice(0, old.length) : text,
        );
      }
      let drawing: Drawing;
      try {
        drawing = read(bytesOf(damaged.join('\n')), 'part');
      } catch (error) {
        return void expect(error).toBeInstanceOf(InputError);
      }
      survived++;
      expect(writeDxf(drawingSchema.parse(drawing))).not.toMatch(/^-?(NaN|Infinity)$/m);
    });
    fc.assert(property, seeded);
    expect(survived).toBeGreaterThan(10);
  });

  it('refuses a file that is cut off anywhere, naming it', () => {
    const text = write(specimen());
    const property = fc.property(fc.nat(text.length - 20), (length) => {
      const cut = text.slice(0, length);
      fc.pre(!/ENTITIES[\s\S]*ENDSEC/.test(cut));
      expect(() => read(bytesOf(cut), 'part')).toThrow(/^part (ends early|is empty|is not)/);
    });
    fc.assert(property, seeded);
  });
});

it('keeps the handles of a DXF that is converted again', () => {
  const first = readDxf(bytesOf(writeDxf(specimen())), 'part.dxf');
  first.entities.shift();
  const second = readDxf(bytesOf(writeDxf(first)), 'part.dxf');
  expect(second.dimensions.map(({ id }) => id)).toEqual(first.dimensions.map(({ id }) => id));
});
