import type { Box } from '../../geometry/box.js';
import { step } from '../../geometry/point.js';
import { pointAt, type Shape } from '../../geometry/shape.js';
import type { Lettering, Stroke, Terminator } from '../../model/tracing.js';
import { joinDashes } from './dashes.js';
import { type Scene, SURE_HEAD, sceneOf } from './dimensions/scene.js';
import { glyphTest, trueLettering } from './glyphs.js';
import { distanceToText, indexOf, type Mark, type Measures, without } from './marks.js';
import { on, type Part } from './parts.js';
import { type Frame, findFrame, type Zone } from './sheet/frame.js';
import { findSymbols } from './symbols/index.js';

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
  const sure = heads.filter(({ confidence, style }) => confidence > SURE_HEAD || style === 'dot' || style === 'tick');
  const dimensions = letterings
    .filter((one) => one.readings[0]?.confidence > 0.5 && one.confidence > LEGIBLE.table && one.text.length > 1)
    .filter((one) => sure.some((head) => distanceToText(one, head.tip) < 5 * measures.text));
  const places = (some: Lettering[]): Lettering['centre'][] => some.map((one) => one.centre);
  return findFrame(marks, page, places(dimensions), measures, places(without(letterings, dimensions)));
}

/** Sorts out the strokes that are neither line work nor legible lettering. */
function traceryOf(
  { strokes, letterings, measures }: Ink,
  drawn: Stroke[],
  frame: Frame,
): Pick<Survey, 'furniture' | 'scribbles' | 'letterings' | 'illegible'> {
  const zoneOf = ({ shape }: Stroke): Zone => frame.zoneAt(pointAt(shape, 0.5));
  // Two small letters are never read surely, but a title block is where they are expected.
  const isUnit = ({ text, centre }: Lettering): boolean => /^m ?m$/.test(text) && frame.zoneAt(centre) === 'table';
  const illegible = letterings.filter((one) => one.confidence < LEGIBLE[frame.zoneAt(one.centre)] && !isUnit(one));
  const legible = without(letterings, illegible).map((one) => (isUnit(one) ? { ...one, text: 'mm' } : one));
  const written = glyphTest(legible, measures);
  const scribbles = drawn.filter(({ shape }) => 'points' in shape);
  const tracery = [
    ...without(strokes, drawn).filter(({ shape }) => !written.holds(shape)),
    ...scribbles.filter((stroke) => zoneOf(stroke) !== 'drawing'),
  ];
  const dirt = tracery.filter((stroke) => zoneOf(stroke) === 'outside');
  return {
    furniture: [
      ...on('FRAME', [...frame.marks, ...without(tracery, dirt)]),
      ...on('UNRESOLVED', [...frame.outside, ...dirt]).map((part) => ({ ...part, harmless: true })),
    ],
    scribbles: without(scribbles, tracery).map(({ shape }) => shape),
    letterings: legible,
    illegible,
  };
}

export function survey(traced: Ink): Survey {
  const { strokes, terminators, measures } = traced;
  const ink = { ...traced, letterings: trueLettering(traced.letterings, strokes, terminators, measures) };
  const glyphs = glyphTest(ink.letterings, measures);
  const drawn = strokes.filter(({ shape }) => !glyphs.holds(shape));
  const heads = terminators.filter((head) => !glyphs.covers(step(head.tip, head.direction, -0.6 * head.length)));
  const joined = joinDashes(marksOf(drawn), measures);
  const frame = frameOf(joined, heads, ink);
  const { furniture, scribbles, letterings, illegible } = traceryOf(ink, drawn, frame);

  const unframed = without(joined, [...frame.marks, ...frame.outside]);
  const field = {
    marks: unframed,
    index: indexOf(unframed),
    letterings: letterings.filter(({ centre }) => frame.zoneAt(centre) === 'drawing'),
    heads: heads.filter(({ tip }) => frame.zoneAt(tip) === 'drawing'),
    measures,
  };
  const symbols = findSymbols(field, indexOf([...unframed, ...marksOf(without(strokes, drawn))]));
  return {
    frame,
    furniture: [...symbols.parts, ...furniture],
    scribbles: scribbles.filter((shape) => !symbols.explains(shape)),
    marks: symbols.rest,
    scene: sceneOf(symbols.rest, symbols.heads, measures),
    callouts: symbols.callouts,
    letterings: [...without(letterings, field.letterings), ...symbols.callouts, ...symbols.written],
    illegible,
  };
}
