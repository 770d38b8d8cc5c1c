import { boxAround, grow } from '../../../geometry/box.js';
import { distance, type Point } from '../../../geometry/point.js';
import { distanceTo, lengthOf, pointAt, type Shape } from '../../../geometry/shape.js';
import type { Callout } from '../../../model/callout.js';
import type { Lettering, Terminator, TextBox } from '../../../model/tracing.js';
import { cornersOf, type Page, placeIn } from './phrase.js';

/** In heights of the text: how far a stroke through it may run on past its ends, and the least length of one. */
const [OVERRUN, SHORTEST] = [1.5, 1.3];

export const struck = (callout: Callout): Callout => ({ ...callout, struck: true, reference: true });

/** Whether a stroke runs through the middle of a text from end to end, level or aslant, and hardly further. */
export function strikes(text: TextBox, shape: Shape): boolean {
  const { width, height } = text;
  const [left, right] = [0, 1].map((t) => placeIn(text, pointAt(shape, t))).sort((p, q) => p.x - q.x);
  const isNear = ({ x, y }: Point): boolean =>
    Math.abs(x) < width / 2 + OVERRUN * height && Math.abs(y) < OVERRUN * height;
  const isLong = left.x < -0.38 * width && right.x > 0.38 * width && distance(left, right) > SHORTEST * height;
  return isLong && isNear(left) && isNear(right) && distanceTo(shape, text.centre) < 0.22 * height;
}

/** A value with a free line through it no longer holds. The bar of a fraction or of limits is no such line. */
export function markStruck(letterings: Lettering[], { strokes }: Page, terminators: Terminator[]): Lettering[] {
  return letterings.map((lettering) => {
    const { readings, letterHeight, height, text } = lettering;
    if (!readings.length || height > 1.5 * letterHeight || text.includes('/') || text.length < 2) return lettering;
    const near = strokes.within(grow(boxAround(cornersOf(lettering)), 3 * letterHeight));
    const isFree = (own: Shape, end: Point): boolean =>
      !terminators.some(({ tip, length, confidence }) => confidence > 0.5 && distance(tip, end) < 1.3 * length) &&
      near.every(
        ({ shape }) =>
          shape === own || lengthOf(shape) < 1.5 * letterHeight || distanceTo(shape, end) > 0.5 * letterHeight,
      );
    const isStruck = near.some(
      ({ shape }) =>
        shape.type === 'line' && strikes(lettering, shape) && isFree(shape, shape.a) && isFree(shape, shape.b),
    );
    return isStruck
      ? { ...lettering, readings: readings.map((one) => ({ ...one, callout: struck(one.callout) })) }
      : lettering;
  });
}
