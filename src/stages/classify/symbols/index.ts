import { distance } from '../../../geometry/point.js';
import { isRound } from '../../../geometry/shape.js';
import { sum } from '../../../geometry/statistics.js';
import type { Lettering } from '../../../model/tracing.js';
import { indexOf, inTextFrame, type Mark, without } from '../marks.js';
import type { LineWork } from '../roles/index.js';
import { type Boxed, findBoxes } from './boxes.js';

/** The boxes of a sheet, and the lettering that they leave to be dimensions. */
export interface Symbols {
  /** The boxes of basic dimensions, which are drawn anew with them. */
  redrawn: Mark[];
  /** The lettering in tolerance frames, datums and balloons. */
  written: Lettering[];
  callouts: Lettering[];
}

/** A number in the middle of a single cell. A small one off the middle has a symbol beside it whose wall has faded. */
const isBasic = ({ outline, walls, letterings }: Boxed): boolean =>
  !walls.length &&
  letterings.some(({ text, readings }) => readings[0]?.confidence > 0.2 && /\d/.test(text)) &&
  (letterings.some(({ readings }) => readings[0]?.callout.value >= 1) ||
    Math.abs(sum(letterings.map(({ centre }) => inTextFrame(outline, centre).x))) <
      0.4 * outline.height * letterings.length);

const boxed = (lettering: Lettering): Lettering => ({
  ...lettering,
  readings: lettering.readings.map((reading) => ({ ...reading, callout: { ...reading.callout, basic: true } })),
});

export function findSymbols({ marks, terminators, measures }: LineWork, letterings: Lettering[]): Symbols {
  const ruled = [...marks.symbol, ...marks.extension, ...marks.dimension];
  const field = { marks: marks.symbol, index: indexOf(marks.symbol), letterings, heads: terminators, measures };
  const boxes = findBoxes(field, indexOf([...ruled, ...marks.lettering]));
  const basic = boxes.filter(isBasic);
  const inBox = new Set(basic.flatMap((box) => box.letterings));
  const isInBalloon = ({ centre, text }: Lettering): boolean =>
    /^\d{1,3}$/.test(text) &&
    field.index
      .near(centre, 2 * measures.text)
      .some(
        ({ shape }) =>
          isRound(shape) && distance(shape.centre, centre) < 0.7 * shape.radius && shape.radius < 2.5 * measures.text,
      );
  const framed = boxes.filter(({ walls }) => walls.length).flatMap((box) => box.letterings);
  const written = [...new Set([...framed, ...letterings.filter(isInBalloon)])];
  return {
    redrawn: basic.flatMap((box) => box.marks),
    written,
    callouts: without(letterings, written).map((one) => (inBox.has(one) ? boxed(one) : one)),
  };
}
