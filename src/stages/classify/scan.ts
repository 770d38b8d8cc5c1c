import { boxAround, corners } from '../../geometry/box.js';
import { apply, chain, invert, type Matrix } from '../../geometry/transform.js';
import type { Drawing, Units } from '../../model/drawing.js';
import type { Bitmap } from '../../model/image.js';
import type { Tracing } from '../../model/tracing.js';
import type { StageContext } from '../stage.js';
import { withCountedHoles } from './dimensions/counted-holes.js';
import { plainLengths } from './dimensions/index.js';
import { withLedValues } from './dimensions/led-values.js';
import { removeDistortion } from './distortion/index.js';
import { type Contents, contentsOf } from './drawing/contents.js';
import { assemble } from './drawing/index.js';
import type { Boxed } from './lettering/frames.js';
import type { SheetText } from './lettering/index.js';
import { measuresOf } from './marks.js';
import { moveText, uprightMatrix } from './paper/upright.js';
import { stepKeys, stepPicture } from './pictures/steps.js';
import { plottedSheet } from './plot/true-sheet.js';
import { withProof } from './proof/findings.js';
import { type Claim, prove } from './proof/index.js';
import { type LineWork, weighRoles } from './roles/index.js';
import { type Furniture, findFurniture } from './sheet/furniture.js';
import { withoutBoxes } from './symbols/annotate.js';

export interface ScanSettings extends Pick<StageContext, 'showStep'> {
  /** Set by the user, for sheets that do not say. */
  units?: Units;
}

/** A traced and read sheet. `upright` leads from its bitmap to its line work. */
interface ReadSheet {
  bitmap: Bitmap;
  upright: Matrix;
  text: SheetText;
}

/** Turns a sheet upright, and gives each stroke its role. */
export async function weighScan(tracing: Tracing, text: SheetText): Promise<{ work: LineWork; upright: Matrix }> {
  const upright = uprightMatrix(tracing, text.quarterTurns, text.textHeight);
  const letterings = text.letterings.map((one) => moveText(upright, one));
  return {
    work: await weighRoles(tracing, upright, letterings, measuresOf(text.textHeight, tracing.bitmap.pens.thin)),
    upright,
  };
}

/** The steps from the roles to the drawing. `toModel` leads from the claim, which is yet to be proved, to the drawing. */
export async function unprovedDrawing(
  weighed: LineWork,
  { bitmap, upright, text }: ReadSheet,
  { units }: ScanSettings,
): Promise<{ drawing: Drawing; claim: Claim; toModel: Matrix; furniture: Furniture; contents: Contents }> {
  const page = corners({ minX: 0, minY: 0, maxX: bitmap.ink.width, maxY: bitmap.ink.height });
  const boxesOn = (sheet: Matrix): Boxed[] => (text.boxes ?? []).map((box) => moveText(sheet, box));
  const traced = withLedValues(withoutBoxes(weighed, boxesOn(upright)));
  const { work, matrix } = plottedSheet(traced) ?? removeDistortion(traced, plainLengths(traced));
  const [toSheet, { measures }] = [chain(upright, matrix), work];
  const toBitmap = invert(toSheet);
  const furniture = findFurniture(work, boxAround(page.map((p) => apply(toSheet, p))));
  const contents = await contentsOf(work, furniture, async (region) => {
    const read = await text.readAt(moveText(toBitmap, region));
    return read && moveText(toSheet, read);
  });
  const toScan = chain(toBitmap, bitmap.toScan);
  const drawing = assemble(contents, {
    source: { type: 'scan', name: bitmap.name, page: bitmap.page },
    letterings: contents.letterings,
    illegible: [...furniture.illegible, ...furniture.field.filter(({ illegible }) => illegible)],
    boxes: boxesOn(toSheet),
    frame: furniture.frame,
    measures,
    toScan,
    dpi: bitmap.dpi,
    units,
  });
  const read = [...contents.letterings, ...work.letterings, ...boxesOn(toSheet)];
  const claim = { ...contents, work, letterings: read, ink: bitmap.ink, toBitmap };
  return { drawing, claim, toModel: chain(toScan, invert(drawing.toScan ?? toScan)), furniture, contents };
}

/** The steps that follow once each stroke has its role, and the proof. */
export async function drawingOf(weighed: LineWork, sheet: ReadSheet, settings: ScanSettings): Promise<Drawing> {
  const { drawing, claim, toModel, furniture, contents } = await unprovedDrawing(weighed, sheet, settings);
  const discrepancies = prove(claim);
  if (settings.showStep)
    for (const [step, keys] of Object.entries(stepKeys(claim.work, furniture, contents, discrepancies)))
      settings.showStep(step, stepPicture(sheet.bitmap, claim.toBitmap, keys));
  return withCountedHoles(withProof(drawing, discrepancies, toModel));
}

/** Turns a traced and read sheet into a drawing. */
export async function classifyScan(tracing: Tracing, text: SheetText, settings: ScanSettings = {}): Promise<Drawing> {
  const { work, upright } = await weighScan(tracing, text);
  return drawingOf(work, { bitmap: tracing.bitmap, upright, text }, settings);
}
