import { boxAround, corners } from '../../geometry/box.js';
import { apply, chain, invert, type Matrix } from '../../geometry/transform.js';
import type { Drawing, Units } from '../../model/drawing.js';
import type { Bitmap } from '../../model/image.js';
import type { Tracing } from '../../model/tracing.js';
import type { StageContext } from '../stage.js';
import { assemble } from './assemble.js';
import { withCountedHoles } from './dimensions/counted-holes.js';
import { plainLengths } from './dimensions/index.js';
import { withLedValues } from './dimensions/led-values.js';
import { removeDistortion } from './distortion/index.js';
import { explain } from './explain.js';
import type { Boxed } from './lettering/frames.js';
import type { SheetText } from './lettering/index.js';
import { measuresOf } from './marks.js';
import { plottedSheet } from './plot/true-sheet.js';
import { withProof } from './proof/findings.js';
import { prove } from './proof/index.js';
import { type LineWork, weighRoles } from './roles/index.js';
import { findFurniture } from './sheet/furniture.js';
import { stepKeys, stepPicture } from './step-pictures.js';
import { withoutBoxes } from './symbols/annotate.js';
import { moveText, uprightMatrix } from './upright.js';

export interface ScanSettings extends Pick<StageContext, 'showStep'> {
  /** Set by the user, for sheets that do not say. */
  units?: Units;
}

/** Turns a traced and read sheet into a drawing. */
export async function classifyScan(tracing: Tracing, text: SheetText, settings: ScanSettings = {}): Promise<Drawing> {
  const { bitmap } = tracing;
  const upright = uprightMatrix(tracing, text.quarterTurns, text.textHeight);
  const traced = await weighRoles(
    tracing,
    upright,
    text.letterings.map((one) => moveText(upright, one)),
    measuresOf(text.textHeight, bitmap.pens.thin),
  );
  return drawingOf(traced, { bitmap, upright, text }, settings);
}

/** The steps that follow once each stroke has its role. `upright` leads from the bitmap to the line work. */
export async function drawingOf(
  weighed: LineWork,
  { bitmap, upright, text }: { bitmap: Bitmap; upright: Matrix; text: SheetText },
  { units, showStep }: ScanSettings,
): Promise<Drawing> {
  const page = corners({ minX: 0, minY: 0, maxX: bitmap.ink.width, maxY: bitmap.ink.height });
  const boxesOn = (sheet: Matrix): Boxed[] => (text.boxes ?? []).map((box) => moveText(sheet, box));
  const traced = withLedValues(withoutBoxes(weighed, boxesOn(upright)));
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
    boxes: boxesOn(toSheet),
    frame: furniture.frame,
    measures,
    toScan,
    dpi: bitmap.dpi,
    units,
  });
  const read = [...explanation.letterings, ...work.letterings, ...boxesOn(toSheet)];
  const discrepancies = prove({ ...explanation, work, letterings: read, ink: bitmap.ink, toBitmap });
  if (showStep)
    for (const [step, keys] of Object.entries(stepKeys(work, furniture, explanation, discrepancies)))
      showStep(step, stepPicture(bitmap, toBitmap, keys));
  return withCountedHoles(withProof(drawing, discrepancies, chain(toScan, invert(drawing.toScan ?? toScan))));
}
