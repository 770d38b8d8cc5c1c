import { boxAround, corners } from '../../geometry/box.js';
import { apply, chain, invert, type Matrix } from '../../geometry/transform.js';
import type { Drawing, Units } from '../../model/drawing.js';
import type { Tracing } from '../../model/tracing.js';
import { assemble } from './assemble.js';
import { matchDimensions } from './dimensions/match.js';
import { explain } from './explain.js';
import { measuresOf } from './marks.js';
import { secondLook } from './second-look.js';
import { type Ink, survey } from './survey.js';
import type { SheetText } from './text/index.js';
import { moveStroke, moveTerminator, moveText, uprightMatrix } from './upright.js';

function uprightInk({ bitmap, strokes, terminators }: Tracing, text: SheetText, upright: Matrix): Ink {
  const page = corners({ minX: 0, minY: 0, maxX: bitmap.ink.width, maxY: bitmap.ink.height });
  return {
    page: boxAround(page.map((p) => apply(upright, p))),
    strokes: strokes.map((stroke) => moveStroke(upright, stroke)),
    terminators: terminators.map((terminator) => moveTerminator(upright, terminator)),
    letterings: text.letterings.map((lettering) => moveText(upright, lettering)),
    measures: measuresOf(text.textHeight, bitmap.pens.thin),
  };
}

/** Turns a traced and read sheet into a drawing. */
export async function classifyScan(tracing: Tracing, text: SheetText, units?: Units): Promise<Drawing> {
  const { bitmap } = tracing;
  const upright = uprightMatrix(tracing, text.quarterTurns, text.textHeight);
  const toBitmap = invert(upright);
  const ink = uprightInk(tracing, text, upright);
  let sheet = survey(ink);
  let { matches, spare } = matchDimensions(sheet.scene, sheet.callouts);

  const letterings = await secondLook(ink.letterings, { matches, spare }, text.textHeight, async (region) => {
    const read = await text.readAt(moveText(toBitmap, region));
    return read && moveText(upright, read);
  });
  if (letterings !== ink.letterings) {
    sheet = survey({ ...ink, letterings });
    ({ matches, spare } = matchDimensions(sheet.scene, sheet.callouts));
  }

  return assemble(explain(sheet, matches, spare), {
    source: { type: 'scan', name: bitmap.name, page: bitmap.page },
    letterings: sheet.letterings,
    illegible: sheet.illegible,
    frame: sheet.frame,
    measures: ink.measures,
    toScan: chain(toBitmap, bitmap.toScan),
    dpi: bitmap.dpi,
    units,
  });
}
