import sharp from 'sharp';
import { type Point, radians } from '../../src/geometry/point.js';
import { lengthOf } from '../../src/geometry/shape.js';
import { apply, chain, IDENTITY, invert, rotation, transformShape, translation } from '../../src/geometry/transform.js';
import type { Bitmap } from '../../src/model/image.js';
import { threshold } from '../../src/raster/raster.js';
import { vectorise } from '../../src/stages/vectorise/vectorise.js';

/** Pixels, as at 300 dpi: pens of 0.25 and 0.6 mm, and lettering of 3.5 mm. */
export const [THIN, THICK, TEXT] = [3, 7, 40];
/** Degrees: along the pixel grid, just off it, and two slants. */
export const ROTATIONS = [0, 91, 210, 315];
const SIDE = 640;

export const pen = (width: number, path: string) => `<path d="${path}" stroke-width="${width}"/>`;
export const solid = (path: string) => `<path d="${path}Z" fill="black" stroke="none"/>`;
export const ring = (width: number, radius: number) => `<circle r="${radius}" stroke-width="${width}"/>`;

/** Traces SVG that is drawn around the origin and turned. The result is turned back, its strokes longest first. */
export async function traced(markup: string, degrees: number) {
  const centre: Point = { x: SIDE / 2 + 0.3, y: SIDE / 2 + 0.2 };
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="${SIDE}" height="${SIDE}">
    <g transform="translate(${centre.x} ${centre.y}) rotate(${degrees})" fill="none" stroke="black"
      stroke-linecap="round" stroke-linejoin="round">${markup}</g></svg>`;
  const data = await sharp(Buffer.from(svg)).flatten({ background: 'white' }).extractChannel(0).raw().toBuffer();
  const grey = { width: SIDE, height: SIDE, data };
  const pens = { thin: THIN, thick: THICK };
  const bitmap: Bitmap = { name: 'drawn', grey, ink: threshold(grey, 140), toScan: IDENTITY, pens, textHeight: TEXT };
  const { strokes, terminators } = vectorise(bitmap);
  const back = invert(chain(rotation(radians(degrees)), translation(centre)));
  return {
    strokes: strokes
      .map(({ shape, width }) => ({ shape: transformShape(back, shape), width }))
      .sort((p, q) => lengthOf(q.shape) - lengthOf(p.shape)),
    terminators: terminators.map((one) => ({
      ...one,
      tip: apply(back, one.tip),
      direction: apply(rotation(-radians(degrees)), one.direction),
    })),
  };
}
