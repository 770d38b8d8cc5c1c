import { readingAngle } from '../../../formats/layout/text-place.js';
import { type Box, boxAround, grow } from '../../../geometry/box.js';
import { radians } from '../../../geometry/point.js';
import { boxOf, distanceTo, flatten, line, type Shape } from '../../../geometry/shape.js';
import { minBy, sum } from '../../../geometry/statistics.js';
import {
  apply,
  chain,
  type Matrix,
  rotation,
  scaling,
  transformShape,
  translation,
} from '../../../geometry/transform.js';
import type { Bitmap, Raster } from '../../../model/image.js';
import { blankRaster, threshold } from '../../../raster/raster.js';

/** In pixels: the height at which letters are painted, the width of their pen, and the most in a page. */
export const PAINTED = { height: 32, pen: 3, area: 40e6 };
/** In letter heights: the clear space round each block, so that none is read as a line of another. */
const MARGIN = 2;
/** A block that is not this many times as long as it is high shows no direction. */
const ELONGATED = 1.6;
const DIRECTIONS = Array.from({ length: 180 }, (_, degrees) => radians(degrees));

/** Where a block of lettering stands on the page. */
export interface Placed {
  toPixels: Matrix;
  /** In pixels. */
  box: Box;
}

const heightOf = (box: Box): number => box.maxY - box.minY;
const widthOf = (box: Box): number => box.maxX - box.minX;

/** The turn that lays a block of lettering level, and its box after that. */
function levelled(strokes: Shape[]): { turn: Matrix; box: Box } {
  const points = strokes.flatMap(flatten);
  const turned = DIRECTIONS.map((angle) => {
    const turn = rotation(-readingAngle(angle));
    return { turn, box: boxAround(points.map((p) => apply(turn, p))) };
  });
  const flattest = minBy(turned, ({ box }) => heightOf(box)) ?? turned[0];
  return widthOf(flattest.box) > ELONGATED * heightOf(flattest.box) ? flattest : turned[0];
}

function paint(stroke: Shape, grey: Raster): void {
  const points = flatten(stroke);
  for (const chord of points.slice(1).map((p, i) => line(points[i], p))) {
    const { minX, minY, maxX, maxY } = grow(boxOf(chord), PAINTED.pen);
    for (let y = Math.floor(minY); y < maxY; y++) {
      for (let x = Math.floor(minX); x < maxX; x++) {
        const paper = distanceTo(chord, { x: x + 0.5, y: y + 0.5 }) - PAINTED.pen / 2 + 0.5;
        grey.data[y * grey.width + x] = Math.min(grey.data[y * grey.width + x], 255 * Math.max(0, paper));
      }
    }
  }
}

/** Paints blocks of lettering level and under each other, as they read best. `size` is that of a letter. */
export function paintPage(blocks: Shape[][], size: number, name: string): { bitmap: Bitmap; places: Placed[] } {
  const level = blocks.map(levelled).map(({ turn, box }) => ({ turn, box: grow(box, MARGIN * size) }));
  const width = level.reduce((widest, { box }) => Math.max(widest, widthOf(box)), 0);
  const height = sum(level.map(({ box }) => heightOf(box)));
  const zoom = Math.min(PAINTED.height / size, Math.sqrt(PAINTED.area / (width * height)));
  const grey = blankRaster(Math.ceil(width * zoom), Math.ceil(height * zoom), 255);
  let top = 0;
  const places = level.map(({ turn, box }, i) => {
    const toPixels = chain(turn, translation({ x: -box.minX, y: -box.maxY - top }), scaling(zoom, -zoom));
    for (const stroke of blocks[i]) paint(transformShape(toPixels, stroke), grey);
    const minY = top * zoom;
    top += heightOf(box);
    return { toPixels, box: { minX: 0, maxX: grey.width, minY, maxY: top * zoom } };
  });
  const pens = { thin: PAINTED.pen, thick: PAINTED.pen };
  return {
    bitmap: { name, grey, ink: threshold(grey, 128), toScan: scaling(1), pens, textHeight: size * zoom },
    places,
  };
}
