import { line } from '../../../geometry/shape.js';
import { indexOf, isLine, markLength } from '../marks.js';
import type { LineWork } from '../roles/index.js';
import { atEnd, onLine } from './placement.js';

/** The chance of being a value that a number has at least, once a dimension line leads to it. */
const LED = 0.81;
/** What its place on that line may cost. */
const IN_ITS_PLACE = 0.6;

/** A number that stands on a dimension line, or at its end, is a value however like a table's entry or a symbol's it looks. */
export function withLedValues(work: LineWork): LineWork {
  const { marks, measures } = work;
  const lines = indexOf([...marks.dimension, ...marks.extension].filter((mark) => markLength(mark) > measures.text));
  const letterings = work.letterings.map((one) => {
    const [reading] = one.spareReadings ?? one.readings;
    const isNumber =
      reading?.confidence > 0.5 && !reading.callout.inProse && one.text.length > 1 && one.confidence > 0.7;
    const isLed = (): boolean =>
      lines
        .near(one.centre, one.width / 2 + 2 * measures.text)
        .filter((mark) => (mark.verdict?.confidence ?? 0) > 0.5)
        .some((mark) =>
          isLine(mark)
            ? Math.min(
                onLine(one, mark.shape, measures),
                ...[mark.shape, line(mark.shape.b, mark.shape.a)].map((l) => atEnd(one, l, measures)),
              ) < IN_ITS_PLACE
            : reading.callout.symbol === 'degree',
        );
    return isNumber && (one.asValue ?? 1) < LED && isLed() ? { ...one, asValue: LED } : one;
  });
  return { ...work, letterings };
}
