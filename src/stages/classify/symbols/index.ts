import { distance, step } from '../../../geometry/point.js';
import { lengthOf, line, pointAt, type Shape } from '../../../geometry/shape.js';
import type { SpatialIndex } from '../../../geometry/spatial-index.js';
import type { Lettering, Terminator } from '../../../model/tracing.js';
import { withinTerminator } from '../dimensions/terminator-ink.js';
import { type Mark, type Measures, without } from '../marks.js';
import { arrowheadPart, on, type Part } from '../parts.js';
import { balloonSigns } from './balloons.js';
import { findBoxes } from './boxes.js';
import { framedSign, isBasic } from './framed.js';
import { roughnessSigns } from './roughness.js';
import type { Field, Sign } from './sign.js';

/** The symbols of a sheet, and what is left beside them. */
export interface Symbols {
  parts: Part[];
  /** The lettering in them. */
  written: Lettering[];
  explains(shape: Shape): boolean;
  rest: Mark[];
  heads: Terminator[];
  callouts: Lettering[];
}

const boxed = (lettering: Lettering): Lettering => ({
  ...lettering,
  readings: lettering.readings.map((reading) => ({ ...reading, callout: { ...reading.callout, basic: true } })),
});

function signParts(signs: Sign[]): Part[] {
  const triangles = signs.flatMap(({ triangle }): Part[] =>
    triangle
      ? [{ layer: 'ANNOTATION', shape: { type: 'polyline', points: [...triangle, triangle[0]] }, filled: true }]
      : [],
  );
  const heads = signs.flatMap((sign) => sign.heads ?? []);
  return [
    ...on('ANNOTATION', [...new Set(signs.flatMap((sign) => sign.marks))]),
    ...heads.map(arrowheadPart),
    ...triangles,
  ];
}

/** Whether a shape or terminator is what the tracer made of a sign's arrowhead or triangle. */
function signInk(signs: Sign[], measures: Measures): (shape: Shape) => boolean {
  const heads = signs.flatMap((sign) => sign.heads ?? []);
  const corners = signs.flatMap((sign) => sign.triangle ?? []);
  return (shape) =>
    heads.some((head) => withinTerminator(shape, head, measures)) ||
    (lengthOf(shape) < 1.5 * measures.text &&
      corners.some((p) => distance(p, pointAt(shape, 0.5)) < 0.7 * measures.text));
}

/** Finds the symbols that go with lettering, and the boxes of basic dimensions. `strokes` include the glyphs. */
export function findSymbols(field: Field, strokes: SpatialIndex<Mark>): Symbols {
  const boxes = findBoxes(field, strokes);
  const basic = boxes.filter(isBasic);
  const framed = without(boxes, basic).map((box) => framedSign(box, field, strokes));
  const signs = [...framed, ...balloonSigns(field), ...roughnessSigns(field)];
  const explains = signInk(signs, field.measures);
  const taken = [
    ...basic.flatMap((box) => box.marks),
    ...signs.flatMap((sign) => [...sign.marks, ...(sign.spurs ?? [])]),
  ];
  const inBox = new Set(basic.flatMap((box) => box.letterings));
  const muted = new Set<Lettering>();
  const written = signs.flatMap(({ mute, written: own }) => {
    const isNew = !mute.some((one) => muted.has(one));
    const fresh = without(mute, muted);
    for (const one of mute) muted.add(one);
    return isNew ? (own ?? mute) : fresh;
  });
  return {
    parts: signParts(signs),
    written,
    explains,
    rest: [...without(field.marks, taken), ...signs.flatMap((sign) => sign.face ?? [])],
    heads: field.heads.filter(({ tip, direction, length }) => !explains(line(tip, step(tip, direction, -length / 2)))),
    callouts: without(field.letterings, muted).map((one) => (inBox.has(one) ? boxed(one) : one)),
  };
}
