import { boxAround, grow } from '../../../geometry/box.js';
import { distance, type Point } from '../../../geometry/point.js';
import { boxOf, distanceTo, lengthOf } from '../../../geometry/shape.js';
import { spatialIndex } from '../../../geometry/spatial-index.js';
import type { Lettering, Stroke, Tracing } from '../../../model/tracing.js';
import { cornersOf, placeIn } from './phrase.js';

/** In letter heights: how far an underline's ends lie from those of the text, and its range below the text's box. */
const END_SLACK = 0.5;
const HIGHEST = -0.1;
const LOWEST = 0.4;
/** In letter heights. A line with an end this close to other line work is a shoulder, a box or a dimension line. */
const FREE_END = 0.3;
/** In letter heights. Shorter strokes may be parts of glyphs. */
const LINE_WORK = 1.3;

function runsUnder(lettering: Lettering, { shape }: Stroke): Point[] | undefined {
  if (shape.type !== 'line') return undefined;
  const { width, height, letterHeight } = lettering;
  const [left, right] = [shape.a, shape.b].map((end) => placeIn(lettering, end)).sort((p, q) => p.x - q.x);
  const fits = ({ x, y }: Point, side: number): boolean =>
    Math.abs(x - (side * width) / 2) < END_SLACK * letterHeight &&
    y - height / 2 > HIGHEST * letterHeight &&
    y - height / 2 < LOWEST * letterHeight;
  return fits(left, -1) && fits(right, 1) ? [shape.a, shape.b] : undefined;
}

/** A value with a free line of its own length under it is declared not to scale. */
export function markUnderlined(letterings: Lettering[], { strokes, terminators }: Tracing): Lettering[] {
  const index = spatialIndex(strokes, ({ shape }) => boxOf(shape));
  const isUnderlined = (lettering: Lettering): boolean => {
    const { letterHeight } = lettering;
    const near = index.within(grow(boxAround(cornersOf(lettering)), letterHeight));
    const isFree = (end: Point, own: Stroke): boolean =>
      !terminators.some(({ tip }) => distance(tip, end) < FREE_END * letterHeight) &&
      near.every(
        (other) =>
          other === own ||
          lengthOf(other.shape) < LINE_WORK * letterHeight ||
          distanceTo(other.shape, end) > FREE_END * letterHeight,
      );
    return near.some((stroke) => runsUnder(lettering, stroke)?.every((end) => isFree(end, stroke)));
  };
  return letterings.map((lettering) => {
    if (!lettering.readings.length || lettering.readings[0].callout.basic || !isUnderlined(lettering)) return lettering;
    const readings = lettering.readings.map((old) => ({ ...old, callout: { ...old.callout, notToScale: true } }));
    return { ...lettering, readings };
  });
}
