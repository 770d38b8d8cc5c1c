import { element, polylineData } from '../formats/svg/markup.js';
import { unite } from '../geometry/box.js';
import { boxOf, flatten, lengthOf } from '../geometry/shape.js';
import type { Entity } from '../model/drawing.js';

const SIDE = 200;
/** More strokes than this only blacken so small a picture. */
const MOST_STROKES = 600;

/** The longest strokes of a drawing, as SVG. It is made without decoding the scan, so a long queue scrolls freely. */
export function thumbnailOf(entities: Entity[]): string {
  const shown = entities.toSorted((a, b) => lengthOf(b.shape) - lengthOf(a.shape)).slice(0, MOST_STROKES);
  const box = shown.length ? unite(shown.map(({ shape }) => boxOf(shape))) : { minX: 0, minY: 0, maxX: 1, maxY: 1 };
  const [width, height] = [box.maxX - box.minX, box.maxY - box.minY];
  const zoom = SIDE / (Math.max(width, height) || 1);
  const stroke = ({ shape }: Entity): string =>
    polylineData(
      flatten(shape).map(({ x, y }) => ({
        x: Math.round((x - box.minX) * zoom),
        y: Math.round((box.maxY - y) * zoom),
      })),
    );
  const path = (contour: boolean, colour: string): string => {
    const strokes = shown.filter(({ layer }) => (layer === 'CONTOUR') === contour).map(stroke);
    return element('path', { d: strokes.join(''), stroke: colour, 'stroke-width': contour ? 2.5 : 1.5, fill: 'none' });
  };
  const viewBox = `-4 -4 ${Math.ceil(width * zoom) + 8} ${Math.ceil(height * zoom) + 8}`;
  return element('svg', { xmlns: 'http://www.w3.org/2000/svg', viewBox }, path(false, '#999') + path(true, '#222'));
}
