import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { ISO_LETTERS, strokesOf } from '../../generator/drafted/alphabet.js';
import { readDxf } from '../../src/formats/dxf/read.js';
import { layOutDimension } from '../../src/formats/layout/dimension.js';
import { add, polar } from '../../src/geometry/point.js';
import type { Shape } from '../../src/geometry/shape.js';
import { apply, chain, rotation, translation } from '../../src/geometry/transform.js';
import { measure } from '../../src/model/dimension.js';
import type { Drawing, Entity } from '../../src/model/drawing.js';
import { classifyCad } from '../../src/stages/classify/cad/index.js';
import { readOutlinedText } from '../../src/stages/classify/cad/outlined-text.js';
import { across, circle, dimension, drawingOf, line, p, rectangle, specimen, upright } from './drawings.js';

let serial = 0;
const drawn = (shapes: Shape[], more: Partial<Entity> = {}): Entity[] =>
  shapes.map((shape) => ({ id: `e${++serial}`, layer: 'CONTOUR', shape, ...more }));
const note = (text: string, x: number, y: number) => ({
  id: `n${++serial}`,
  layer: 'TEXT' as const,
  text,
  at: p(x, y),
  height: 3,
  angle: 0,
});
const classified = (parts: Partial<Drawing>) => classifyCad(drawingOf(parts));
const on = ({ entities }: Drawing, layer: string) =>
  entities.filter((entity) => entity.layer === layer).map(({ shape }) => shape);
const chained = (points) => points.slice(1).map((b, i) => ({ type: 'line' as const, a: points[i], b }));

describe('frame', () => {
  const part = rectangle(60, 100, 160, 150);

  it('finds the border and reads the title block', () => {
    const block = [line(180, 10, 180, 40), line(180, 40, 287, 40), line(180, 25, 287, 25), line(240, 10, 240, 25)];
    const drawing = classified({
      entities: drawn([...rectangle(10, 10, 287, 200), ...block, ...part]),
      dimensions: [dimension('d1', '100', across(60, 160, 100, 90), p(110, 93))],
      notes: [
        note('TITLE', 182, 36),
        note('COVER PLATE', 200, 29),
        note('MATERIAL: S235', 182, 15),
        note('SCALE 1:1', 242, 15),
      ],
    });
    expect(on(drawing, 'CONTOUR')).toEqual(part);
    expect(drawing.titleBlock).toEqual({ title: 'COVER PLATE', material: 'S235', scale: '1:1' });
  });

  it('does not take a plate for a border because its own size is not given', () => {
    const drawing = classified({
      entities: drawn([...rectangle(0, 0, 200, 120), circle(50, 50, 5), circle(150, 50, 5)]),
      dimensions: [dimension('d1', '100', across(50, 150, 50, 80), p(100, 83))],
    });
    expect(on(drawing, 'FRAME')).toEqual([]);
  });
});

describe('edges', () => {
  it('keeps an edge once, and visible', () => {
    const entities = [
      ...drawn([line(2, 0, 8, 0)], { layer: 'HIDDEN' }),
      ...drawn([line(0, 0, 9, 0), line(9, 0, 0, 0)]),
    ];
    expect(classified({ entities })).toMatchObject({
      entities: [{ layer: 'CONTOUR' }],
      skipped: { 'edge drawn over by another': 2 },
    });
  });

  it('knows a centre mark in continuous lines', () => {
    const arms = [line(20, 20, 23, 20), line(23, 20, 27, 20), line(20, 20, 17, 20), line(20, 13, 20, 27)];
    expect(
      on(classified({ entities: drawn([...rectangle(0, 0, 40, 40), circle(20, 20, 5), ...arms]) }), 'CENTER'),
    ).toEqual(arms);
  });

  it('makes a circle of many facets, and leaves an octagon alone', () => {
    const polygon = (sides: number) =>
      chained(Array.from({ length: sides + 1 }, (_, i) => polar((2 * Math.PI * i) / sides, 20)));
    expect(on(classified({ entities: drawn(polygon(48)) }), 'CONTOUR')).toMatchObject([
      { type: 'circle', radius: expect.closeTo(20) },
    ]);
    expect(on(classified({ entities: drawn(polygon(8)) }), 'CONTOUR')).toHaveLength(8);
  });

  it('makes a hatch of separate lines, and keeps the chamfer that runs their way', () => {
    const outline = chained([p(0, 0), p(40, 0), p(40, 20), p(1, 20), p(0, 19), p(0, 0)]);
    const ruled = Array.from({ length: 14 }, (_, i) => 4 * i - 15).map((x) =>
      line(Math.max(x, 0), Math.max(-x, 0), Math.min(x + 20, 40), Math.min(40 - x, 20)),
    );
    const drawing = classified({ entities: drawn([...outline, ...ruled]) });
    expect(on(drawing, 'CONTOUR')).toEqual(outline);
    expect(drawing.hatches).toMatchObject([
      { angles: [expect.closeTo(Math.PI / 4)], spacing: expect.closeTo(4 * Math.SQRT1_2) },
    ]);
  });

  it("hears a layer's name unless a dimension measures that layer", () => {
    const entities = [...drawn(rectangle(0, 0, 40, 40)), ...drawn([line(60, 0, 90, 0)], { cadLayer: 'NOTES' })];
    expect(on(classified({ entities }), 'ANNOTATION')).toHaveLength(1);
    expect(
      on(classified({ entities, dimensions: [dimension('d1', '30', across(60, 90, 0, 9))] }), 'ANNOTATION'),
    ).toEqual([]);
  });
});

describe('views', () => {
  it('gives a detail the enlargement of its dimensions', () => {
    const { views, dimensions } = classifyCad(specimen());
    expect(views).toMatchObject([
      { kind: 'orthographic', enlargement: 1 },
      { kind: 'detail', enlargement: 2 },
    ]);
    expect(dimensions.filter(({ view }) => view === views[1].id).map(({ id }) => id)).toEqual(['d9']);
  });

  it('leaves an isometric view free, but not a dimensioned rhombus', () => {
    const rhombus = chained([p(100, 20), p(134, 0), p(168, 20), p(134, 40), p(100, 20)]);
    const entities = drawn([...rectangle(0, 0, 40, 40), ...rhombus]);
    expect(classified({ entities }).views[0].kind).toBe('pictorial');
    expect(classified({ entities, dimensions: [dimension('d1', '40', upright(0, 40, 134, 180))] }).views[0].kind).toBe(
      'orthographic',
    );
  });
});

describe('exploded dimensions', () => {
  const styles = {
    solids: ({ points }) => drawn([{ type: 'polyline', points }], { layer: 'ANNOTATION', filled: true }),
    'open arrows': ({ points: [tip, left, right] }) => drawn(chained([left, tip, right])),
    'closed outlines': ({ points }) => drawn(chained(points)),
  };

  function exploded(drawing: Drawing, arrow): Drawing {
    const pictures = drawing.dimensions.map((one) => layOutDimension(one, drawing.textHeight));
    return {
      ...drawing,
      dimensions: [],
      entities: [
        ...drawing.entities,
        ...pictures.flatMap(({ lines, arrows }) => [...drawn(lines), ...arrows.flatMap(arrow)]),
      ],
      notes: pictures.map(({ texts }) => ({ ...note('', 0, 0), ...texts[0] })),
    };
  }

  const stated = ({ dimensions }: Drawing) =>
    dimensions
      .map(({ kind, callout, figure }) => `${kind} ${callout.text} ${figure && measure(figure).toFixed(6)}`)
      .sort();

  it.each(Object.entries(styles))('finds them with %s, and leaves only the part', (_, arrow) => {
    const link = readDxf(readFileSync('samples/edited-link.dxf'), 'link.dxf');
    const found = classifyCad(exploded(link, arrow));
    expect(stated(found)).toEqual(stated(link));
    expect(found.entities.map(({ id }) => id)).toEqual(link.entities.map(({ id }) => id));
    expect(found.notes).toEqual([]);
  });

  it('reads lettering that is drawn as strokes, at any angle', async () => {
    const written = (text: string, place) =>
      [...text].flatMap((sign, i) =>
        strokesOf(ISO_LETTERS[sign]).flatMap((path) =>
          chained(path.map(([x, y]) => apply(place, p(0.35 * (x + 8 * i), 0.35 * y)))),
        ),
      );
    const strokes = [
      ...written('2534', translation(p(50, 110))),
      ...written('687', chain(rotation(0.7), translation(p(150, 110)))),
    ];
    const part = rectangle(0, 0, 200, 100);
    const read = await readOutlinedText(drawingOf({ entities: drawn([...part, ...strokes]) }));
    expect(read.notes).toMatchObject([
      { text: '2534', angle: expect.closeTo(0) },
      { text: '687', angle: expect.closeTo(0.7, 1) },
    ]);
    expect(on(read, 'CONTOUR')).toEqual(part);
  });

  it('finds them with ticks, and the scale that they share', () => {
    const dimensions = [
      dimension('d1', '40', across(0, 80, 0, -15), p(40, -12)),
      dimension('d2', '25', upright(0, 50, 0, -15), p(-18, 25), Math.PI / 2),
    ];
    const tick = ({ points: [tip] }) => drawn(chained([add(tip, p(-1, -1)), add(tip, p(1, 1))]));
    const found = classifyCad(exploded(drawingOf({ entities: drawn(rectangle(0, 0, 80, 50)), dimensions }), tick));
    expect(stated(found)).toEqual(['linear 25 50.000000', 'linear 40 80.000000']);
    expect(found).toMatchObject({ views: [{ enlargement: 2 }], entities: { length: 4 } });
  });
});
