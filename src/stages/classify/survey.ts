import type { Box } from '../../geometry/box.js';
import { distance, step } from '../../geometry/point.js';
import { lengthOf, pointAt, type Shape } from '../../geometry/shape.js';
import type { Lettering, Stroke, Terminator } from '../../model/tracing.js';
import { joinDashes } from './dashes.js';
import { withinTerminator } from './dimensions/claims.js';
import { type Scene, SURE_HEAD, sceneOf } from './dimensions/scene.js';
import { glyphTest, trueLettering } from './glyphs.js';
import { distanceToText, indexOf, type Mark, type Measures, without } from './marks.js';
import { annotation, arrowheadPart, on, type Part } from './parts.js';
import { type Frame, findFrame } from './sheet/frame.js';
import { findSymbols } from './symbols/index.js';
import type { Sign } from './symbols/sign.js';

/** Everything that was traced and read on a sheet: upright, with y up. */
export interface Ink {
  page: Box;
  strokes: Stroke[];
  terminators: Terminator[];
  letterings: Lettering[];
  measures: Measures;
}

/** A sheet with its lettering, frame and symbols set apart, ready for its dimensions to be found. */
export interface Survey {
  frame: Frame;
  /** The frame, the symbols, and whatever lies off the sheet. */
  furniture: Part[];
  /** Ink among the views that no line or arc fits. */
  scribbles: Shape[];
  /** All other line work. */
  marks: Mark[];
  scene: Scene;
  /** The lettering that may be dimension text. */
  callouts: Lettering[];
  /** All lettering that is fit to be written as text. */
  letterings: Lettering[];
  /** Lettering of the frame that is kept as strokes, since its reading cannot be trusted. */
  illegible: Lettering[];
}

/** The least confidence at which lettering outside the views is written as text. Off the sheet, most is film grain. */
const LEGIBLE = { drawing: 0, table: 0.75, margin: 0.85, outside: 0.95 };

const marksOf = (strokes: Stroke[]): Mark[] =>
  strokes.flatMap(({ shape, width }): Mark[] =>
    shape.type === 'line' || shape.type === 'arc' || shape.type === 'circle'
      ? [{ shape, width, pattern: 'solid', gaps: [] }]
      : [],
  );

function frameOf(marks: Mark[], heads: Terminator[], { page, letterings, measures }: Ink): Frame {
  const sure = heads.filter((head) => head.confidence > SURE_HEAD);
  const dimensions = letterings
    .filter((one) => one.readings[0]?.confidence > 0.5 && one.confidence > LEGIBLE.table && one.text.length > 1)
    .filter((one) => sure.some((head) => distanceToText(one, head.tip) < 5 * measures.text));
  const places = (some: Lettering[]): Lettering['centre'][] => some.map((one) => one.centre);
  return findFrame(marks, page, places(dimensions), measures, places(without(letterings, dimensions)));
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
  return [...annotation(signs.flatMap((sign) => sign.marks)), ...heads.map(arrowheadPart), ...triangles];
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

export function survey(traced: Ink): Survey {
  const { strokes, terminators, measures } = traced;
  const ink = { ...traced, letterings: trueLettering(traced.letterings, strokes, terminators, measures) };
  const glyphs = glyphTest(ink.letterings, measures);
  const drawn = strokes.filter(({ shape }) => !glyphs.holds(shape));
  // A text box that is a little too large may take in a clear arrowhead, which then points out of it.
  const heads = terminators.filter(
    ({ tip, direction, length, confidence }) =>
      !glyphs.covers(step(tip, direction, -0.6 * length)) ||
      (confidence > 0.85 && length > 0.6 * measures.text && !glyphs.covers(step(tip, direction, 0.3 * measures.text))),
  );
  const joined = joinDashes(marksOf(drawn), measures);
  const frame = frameOf(joined, heads, ink);
  const zoneOf = ({ shape }: Stroke): string => frame.zoneAt(pointAt(shape, 0.5));

  const illegible = ink.letterings.filter((one) => one.confidence < LEGIBLE[frame.zoneAt(one.centre)]);
  const legible = without(ink.letterings, illegible);
  const written = glyphTest(legible, measures);
  const scribbles = drawn.filter(({ shape }) => 'points' in shape);
  const tracery = [
    ...without(strokes, drawn).filter(({ shape }) => !written.holds(shape)),
    ...scribbles.filter((stroke) => zoneOf(stroke) !== 'drawing'),
  ];
  const dirt = tracery.filter((stroke) => zoneOf(stroke) === 'outside');

  const unframed = without(joined, [...frame.marks, ...frame.outside]);
  const letterings = legible.filter(({ centre }) => frame.zoneAt(centre) === 'drawing');
  const arrows = heads.filter(({ tip }) => frame.zoneAt(tip) === 'drawing');
  const field = { marks: unframed, index: indexOf(unframed), letterings, heads: arrows, measures };
  const { signs, basic } = findSymbols(field, indexOf([...unframed, ...marksOf(without(strokes, drawn))]));
  const marks = without(
    unframed,
    [...signs, ...basic].flatMap((sign) => [...sign.marks, ...('spurs' in sign ? (sign.spurs ?? []) : [])]),
  );
  const isSignInk = signInk(signs, measures);
  const isFree = ({ tip, direction, length }: Terminator): boolean =>
    !isSignInk({ type: 'line', a: tip, b: step(tip, direction, -length / 2) });
  const basics = new Map(basic.flatMap((box) => box.letterings).map((one) => [one, boxed(one)]));
  const rewritten = signs.filter((sign) => sign.written);
  const marked = (some: Lettering[]): Lettering[] => some.map((one) => basics.get(one) ?? one);
  return {
    frame,
    furniture: [
      ...signParts(signs),
      ...on('FRAME', [...frame.marks, ...without(tracery, dirt)]),
      ...on('UNRESOLVED', [...frame.outside, ...dirt]).map((part) => ({ ...part, harmless: true })),
    ],
    scribbles: without(scribbles, tracery)
      .map(({ shape }) => shape)
      .filter((shape) => !isSignInk(shape)),
    marks,
    scene: sceneOf(marks, arrows.filter(isFree), measures),
    callouts: marked(
      without(
        letterings,
        signs.flatMap((sign) => sign.mute),
      ),
    ),
    letterings: [
      ...marked(
        without(
          legible,
          rewritten.flatMap((sign) => sign.mute),
        ),
      ),
      ...rewritten.flatMap((sign) => sign.written ?? []),
    ],
    illegible,
  };
}
