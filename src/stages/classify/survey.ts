import { type Box, contains, grow } from '../../geometry/box.js';
import { step } from '../../geometry/point.js';
import type { Shape } from '../../geometry/shape.js';
import type { Lettering, Stroke, Terminator } from '../../model/tracing.js';
import { joinDashes } from './dashes.js';
import { type Scene, SURE_HEAD, sceneOf } from './dimensions/scene.js';
import { glyphTest } from './glyphs.js';
import { distanceToText, type Mark, type Measures, without } from './marks.js';
import { type Frame, findFrame } from './sheet/frame.js';
import { findSymbols } from './symbols.js';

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
  /** Ink that no line or arc fits. */
  scribbles: Shape[];
  symbols: Mark[];
  /** The boxes of basic dimensions. */
  boxes: Mark[];
  /** All other line work. */
  marks: Mark[];
  scene: Scene;
  /** The lettering that may be dimension text. */
  callouts: Lettering[];
}

export function survey({ page, strokes, terminators, letterings, measures }: Ink): Survey {
  const glyphs = glyphTest(letterings, measures);
  const drawn = strokes.filter(({ shape }) => !glyphs.holds(shape));
  const heads = terminators.filter(
    (head) =>
      (head.confidence > 0.93 && head.length > 0.6 * measures.text) ||
      !glyphs.covers(step(head.tip, head.direction, -0.6 * head.length)),
  );
  const pieces = drawn.flatMap(({ shape, width }): Mark[] =>
    shape.type === 'line' || shape.type === 'arc' || shape.type === 'circle'
      ? [{ shape, width, pattern: 'solid', gaps: [] }]
      : [],
  );
  const joined = joinDashes(pieces, measures);
  const sure = heads.filter((head) => head.confidence > SURE_HEAD);
  const dimensionTexts = letterings
    .filter((one) => one.readings.length && one.text.length > 1)
    .filter((one) => sure.some((head) => distanceToText(one, head.tip) < 5 * measures.text));
  const frame = findFrame(
    joined,
    page,
    dimensionTexts.map((one) => one.centre),
    measures,
  );
  const inDrawing = ({ centre }: Lettering): boolean =>
    !frame.cellAt(centre) && (!frame.inner || contains(grow(frame.inner, 0.2 * measures.text), centre));
  const unframed = without(joined, frame.marks);
  const symbols = findSymbols(unframed, letterings.filter(inDrawing), measures);
  const marks = without(unframed, [...symbols.marks, ...symbols.basic]);
  const inFrame = (head: Terminator): boolean =>
    !frame.inner || (contains(frame.inner, head.tip) && !frame.cellAt(head.tip));
  return {
    frame,
    scribbles: drawn.flatMap(({ shape }) => ('points' in shape ? [shape] : [])),
    symbols: [...new Set(symbols.marks)],
    boxes: symbols.basic,
    marks,
    scene: sceneOf(marks, heads.filter(inFrame), measures),
    callouts: without(letterings.filter(inDrawing), symbols.mute),
  };
}
