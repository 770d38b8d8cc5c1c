import { expect, it } from 'vitest';
import type { Point } from '../../src/geometry/point.js';
import { line } from '../../src/geometry/shape.js';
import { IDENTITY } from '../../src/geometry/transform.js';
import type { Drawing } from '../../src/model/drawing.js';
import type { Bitmap } from '../../src/model/image.js';
import { withoutShadedPictures } from '../../src/stages/classify/paper/shaded-pictures.js';
import { blankDrawing } from '../support/drawing.js';

const points = (...pairs: number[][]): Point[] => pairs.map(([x, y]) => ({ x, y }));
const RHOMBUS = points([0, 20], [35, 0], [70, 20], [35, 40]);
const RECTANGLE = points([0, 0], [70, 0], [70, 40], [0, 40]);

function layersOf(corners: Point[], dimensions: unknown[] = []): string[] {
  const entities = corners.map((corner, i) => ({
    id: `e${i}`,
    layer: 'CONTOUR',
    shape: line(corner, corners[(i + 1) % 4]),
  }));
  const drawing = blankDrawing({ toScan: IDENTITY, entities, dimensions } as Partial<Drawing>);
  const bitmap = { shaded: [{ minX: 10, minY: 10, maxX: 60, maxY: 30 }] } as Bitmap;
  return [...new Set(withoutShadedPictures(drawing, bitmap).entities.map(({ layer }) => layer))];
}

it('a shaded figure with sloping sides is a picture', () => {
  expect(layersOf(RHOMBUS)).toEqual(['ANNOTATION']);
});

it('a shaded figure is a view if it is square, or has a dimension', () => {
  expect(layersOf(RECTANGLE)).toEqual(['CONTOUR']);
  expect(layersOf(RHOMBUS, [{ figure: { kind: 'linear', a: RHOMBUS[0], b: RHOMBUS[2] } }])).toEqual(['CONTOUR']);
});
