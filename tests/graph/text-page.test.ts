import { expect, test } from 'vitest';
import { buildGraph } from '../../src/stages/graph/index.js';
import { drawingOf, line, p, rectangle } from '../cad/drawings.js';

const notes = [0, 1, 2, 3].map((row) => ({
  id: `n${row}`,
  layer: 'TEXT' as const,
  text: 'Break all sharp edges, and keep the faces free of oil.',
  at: p(0, -10 - 6 * row),
  height: 3.5,
  angle: 0,
}));

function codesOf(shapes) {
  const entities = shapes.map((shape, i) => ({ id: `e${i}`, layer: 'CONTOUR', shape }));
  return buildGraph(drawingOf({ entities, notes })).findings.map(({ code }) => code);
}

test('a page of text with an underline says that it is no drawing, and nothing else', () => {
  expect(codesOf([line(0, -11, 60, -11)])).toEqual(['no-drawing']);
});

test('the same text beside a part without dimensions is a tracing', () => {
  expect(codesOf(rectangle(0, 0, 80, 50))).toEqual(['no-dimensions']);
});
