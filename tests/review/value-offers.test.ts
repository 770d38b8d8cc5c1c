import { expect, test } from 'vitest';
import { line } from '../../src/geometry/shape.js';
import type { Figure } from '../../src/model/dimension.js';
import type { Drawing } from '../../src/model/drawing.js';
import { figureKept, figuresFor } from '../../src/review/page/editor/measured.js';
import { offersOn } from '../../src/review/page/offers/index.js';
import { doubt, offers, plateWith, taking, valued } from './offering.js';
import { at, plate } from './plate.js';

const between = (from: number, to: number): Figure => ({
  kind: 'linear',
  a: at(from, 0),
  b: at(to, 0),
  direction: 0,
  lineAt: at(from, -10),
});
const rib = (x: number) => ({ shape: line(at(x, 0), at(x, 59.7)) });
const endsOffered = (drawing: Drawing) =>
  offersOn(['d'], { drawing, result: drawing, ink: [] }).flatMap(({ dimension }) =>
    dimension?.figure?.kind === 'linear' ? [[dimension.figure.a.x, dimension.figure.b.x]] : [],
  );

test('attaching a value clears what was made of its dashed lines, and leaves a hidden edge', () => {
  const drawing = {
    ...plateWith({
      shaft: { layer: 'HIDDEN', shape: line(at(5, -10), at(40, -10)) },
      extension: { layer: 'HIDDEN', shape: line(at(0, -1), at(0, -11)) },
      barb: { layer: 'TEXT', shape: line(at(0, -10), at(3, -9)) },
      bore: { layer: 'HIDDEN', shape: line(at(0, 40), at(100.4, 40)) },
    }),
    dimensions: [valued('d', '100', at(50, -8))],
  };
  const [first] = offers(drawing, doubt('unattached-dimension', { dimensions: ['d'] }), [
    line(at(5, -10), at(45, -10)),
  ]);
  const left = taking(drawing, first).entities.filter(({ layer }) => layer !== 'CONTOUR');
  expect(left.map(({ id }) => id)).toEqual(['bore']);
});

test('a value that has missed its feature narrowly is offered that one, and not one under its text', () => {
  const ribs = plateWith({ a: rib(50), b: rib(60), c: rib(70), d0: rib(80) });
  const drawing = { ...ribs, dimensions: [valued('d', '10', at(79, -8), between(50, 58))] };
  expect(endsOffered(drawing)[0]).toEqual([50, 60]);
});

test('a face is offered in place of the rim of a hole that is all but level with it', () => {
  const drawing = { ...plateWith({ a: rib(37.35) }), dimensions: [valued('d', '37', at(18, -8), between(0, 37))] };
  expect(endsOffered(drawing)[0]).toEqual([0, 37.35]);
});

test('an angle may lie between an edge and the extension of a chamfer', () => {
  const drawing = plateWith({
    e3: { shape: line(at(100.4, 59.7), at(5, 59.7)) },
    e4: { shape: line(at(0, 54.7), at(0, 0)) },
    e6: { shape: line(at(0, 54.7), at(5, 59.7)) },
  });
  const [figure] = figuresFor(valued('d', '45°', at(25, 68)), drawing, [], 1);
  expect(figure).toMatchObject({ vertex: at(expect.closeTo(5), expect.closeTo(59.7)), a: at(100.4, 59.7) });
});

test('a value that is typed anew keeps its feature if that fits', () => {
  const [{ textAt, figure }] = plate().dimensions;
  expect(figureKept(valued('', '100', textAt), plate())).toEqual(figure);
  expect(figureKept(valued('', '31', textAt), plate())).toBeUndefined();
});
