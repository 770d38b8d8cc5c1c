import { describe, expect, it } from 'vitest';
import { randomPart } from '../../generator/parts/index.js';
import { scanSheet } from '../../generator/scan/index.js';
import { score } from '../../generator/score.js';
import { drawSheet } from '../../generator/sheet/index.js';
import { truthOf } from '../../generator/truth.js';
import { measure } from '../../src/model/dimension.js';
import { blankDrawing } from '../support/drawing.js';

const part = await randomPart(3);

describe('a generated sheet', () => {
  it('is the same for one seed, and another for the next', async () => {
    const [first, again, next] = await Promise.all([5, 5, 6].map((seed) => drawSheet([part], seed)));
    expect(again.canvas.lines).toEqual(first.canvas.lines);
    expect(next.canvas.lines).not.toEqual(first.canvas.lines);
  });

  it.each([1, 2, 3, 4])('has dimensions that measure their values at the scale of a view (seed %i)', async (seed) => {
    const { canvas, views } = await drawSheet([part], seed);
    const lengths = canvas.texts.flatMap(({ dimension }) => (dimension?.figure?.kind === 'linear' ? [dimension] : []));
    const misses = lengths.map(({ figure, value }) =>
      Math.min(...views.map(({ scale }) => Math.abs(measure(figure) / scale - value))),
    );
    expect(lengths.length).toBeGreaterThan(0);
    expect(Math.max(...misses)).toBeLessThanOrEqual(0.051);
  });
});

it('scores the truth as right, and counts a lost edge and a lost dimension', async () => {
  const sheet = await drawSheet([part], 1);
  const scanned = await scanSheet(sheet, 1, 'clean');
  const truth = { ...truthOf(sheet, scanned), units: 'mm' as const };
  const [o, x, y] = [
    [0, 0],
    [1, 0],
    [0, 1],
  ].map(([x, y]) => scanned.toPixels({ x, y }));
  const value = { value: 30, text: '30', at: { x: 0, y: 0 }, tips: [] };
  const figure = { kind: 'linear', a: { x: 0, y: 0 }, b: { x: 30, y: 0 }, direction: 0, lineAt: value.at };
  const edges = [0, 5].map((at) => ({ type: 'line', a: { x: 0, y: at }, b: { x: 30, y: at } }));
  Object.assign(truth, {
    views: [{ name: 'front', box: sheet.paper, scale: 1 }],
    strokes: edges.map((shape) => ({ shape, role: 'edge', zone: 'view' })),
    dimensions: [{ ...value, figure }],
  });
  const drawing = {
    ...blankDrawing(),
    toScan: [x.x - o.x, y.x - o.x, o.x, x.y - o.y, y.y - o.y, o.y, 0, 0, 1],
    entities: edges.map((shape, i) => ({ id: `e${i}`, layer: 'CONTOUR', shape })),
    dimensions: [{ id: 'd1', kind: 'linear', callout: { value: 30 }, figure, textAt: value.at }],
  };
  expect(score(drawing, truth)).toEqual({ edges: 1, dims: 1, errors: 0, mistakes: [], right: true });
  expect(score({ ...drawing, entities: drawing.entities.slice(1), dimensions: [] }, truth)).toMatchObject({
    dims: 0,
    errors: 2,
    right: false,
  });
});
