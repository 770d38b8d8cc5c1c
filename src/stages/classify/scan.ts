import { boxAround, corners } from '../../geometry/box.js';
import { apply, chain, invert } from '../../geometry/transform.js';
import type { Drawing, Units } from '../../model/drawing.js';
import type { Tracing } from '../../model/tracing.js';
import { assemble } from './assemble.js';
import { plainLengths } from './dimensions/index.js';
import { removeDistortion } from './distortion/index.js';
import { explain } from './explain.js';
import type { SheetText } from './lettering/index.js';
import { measuresOf } from './marks.js';
import { plottedSheet } from './plot/true-sheet.js';
import { withProof } from './proof/findings.js';
import { prove } from './proof/index.js';
import { weighRoles } from './roles/index.js';
import { findFurniture } from './sheet/furniture.js';
import { moveText, uprightMatrix } from './upright.js';

/** Turns a traced and read sheet into a drawing. */
export async function classifyScan(tracing: Tracing, text: SheetText, units?: Units): Promise<Drawing> {
  const { bitmap } = tracing;
  const upright = uprightMatrix(tracing, text.quarterTurns, text.textHeight);
  const page = corners({ minX: 0, minY: 0, maxX: bitmap.ink.width, maxY: bitmap.ink.height });

  const traced = await weighRoles(
    tracing,
    upright,
    text.letterings.map((one) => moveText(upright, one)),
    measuresOf(text.textHeight, bitmap.pens.thin),
  );
  const { work, matrix } = plottedSheet(traced) ?? removeDistortion(traced, plainLengths(traced));
  const [toSheet, { measures }] = [chain(upright, matrix), work];
  const toBitmap = invert(toSheet);
  const furniture = findFurniture(work, boxAround(page.map((p) => apply(toSheet, p))));
  const explanation = await explain(work, furniture, async (region) => {
    const read = await text.readAt(moveText(toBitmap, region));
    return read && moveText(toSheet, read);
  });
  const toScan = chain(toBitmap, bitmap.toScan);
  const drawing = assemble(explanation, {
    source: { type: 'scan', name: bitmap.name, page: bitmap.page },
    letterings: explanation.letterings,
    illegible: [...furniture.illegible, ...furniture.field.filter(({ illegible }) => illegible)],
    frame: furniture.frame,
    measures,
    toScan,
    dpi: bitmap.dpi,
    units,
  });
  const read = [...explanation.letterings, ...work.letterings];
  const discrepancies = prove({ ...explanation, work, letterings: read, ink: bitmap.ink, toBitmap });
  return withProof(drawing, discrepancies, chain(toScan, invert(drawing.toScan ?? toScan)));
}
