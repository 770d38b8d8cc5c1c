import { expect, test } from 'vitest';
import { blankDrawing } from './drawing.js';
import { compareWithTruth, type Truth } from './truth.js';

const curveTo = (x: number): Truth => ({
  units: 'mm',
  paperMmPerUnit: 1,
  views: [{ entities: [{ type: 'curve', layer: 'CONTOUR', a: [0, 0], b: [x, 0] }], dimensions: [] }],
});

test('a free curve is scored by its ends', () => {
  const points = [0, 4, 0].map((y, i) => ({ x: 10 * i, y }));
  const drawing = blankDrawing({ entities: [{ id: 'e1', layer: 'CONTOUR', shape: { type: 'spline', points } }] });
  expect([20, 21].map((x) => compareWithTruth(drawing, curveTo(x)).exact)).toEqual([1, 0]);
});
