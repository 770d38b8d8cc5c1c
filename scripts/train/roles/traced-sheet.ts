import { diceFor, range } from '../../../generator/dice.js';
import { storedPart } from '../../../generator/parts/store.js';
import { scanSheet } from '../../../generator/scan/index.js';
import { drawSheet, type Sheet } from '../../../generator/sheet/index.js';
import { FONTS } from '../../../generator/sheet/office.js';
import { apply, chain, invert } from '../../../src/geometry/transform.js';
import { binarise } from '../../../src/stages/binarise/binarise.js';
import { binariseStage } from '../../../src/stages/binarise/index.js';
import { moveStroke, moveTerminator, uprightMatrix } from '../../../src/stages/classify/paper/upright.js';
import type { Traced } from '../../../src/stages/classify/roles/features.js';
import { linkedEnds } from '../../../src/stages/classify/roles/links.js';
import { Lens } from '../../../src/stages/classify/roles/patches.js';
import { piecesOf } from '../../../src/stages/classify/roles/pieces.js';
import { vectorise } from '../../../src/stages/vectorise/vectorise.js';
import type { Registration } from './truth.js';

/** A generated sheet as the product's own stages trace it, faults and all. `parts` is how many are drawn from. */
export async function tracedSheet(
  seed: number,
  folder: string,
  parts: number,
): Promise<{ sheet: Sheet; traced: Traced; registration: Registration }> {
  const dice = diceFor(seed, 'training');
  const seeds = [seed % parts, ...range(dice.oneOf([0, 0, 0, 1, 1, 2])).map(() => dice.whole(0, parts - 1))];
  const own = [];
  for (const one of seeds) own.push(await storedPart(folder, one));
  const sheet = await drawSheet(own, seed, FONTS);
  const { grey, dpi, toPixels, pixelsPerMm } = await scanSheet(sheet, seed);
  const tracing = vectorise(await binarise({ name: `sheet ${seed}`, grey, dpi }, binariseStage.options.parse({})));
  const { bitmap } = tracing;
  const enlarged = pixelsPerMm / bitmap.toScan[0];
  // The height that the reader reports is that of the values, give or take.
  const text = sheet.canvas.office.text * enlarged * dice.size(0.78, 1.28);
  const upright = uprightMatrix(tracing, 0, text);
  const pieces = piecesOf(
    tracing.strokes.map((stroke) => moveStroke(upright, stroke)),
    text,
  );
  const terminators = tracing.terminators.map((one) => moveTerminator(upright, one));
  const fromScan = chain(invert(bitmap.toScan), upright);
  return {
    sheet,
    traced: {
      pieces,
      ends: linkedEnds(pieces, text),
      terminators,
      lens: new Lens(bitmap.grey, invert(upright), text, bitmap.pens.thin),
      text,
      pen: bitmap.pens.thin,
    },
    registration: { place: (p) => apply(fromScan, toPixels(p)), pixelsPerMm: enlarged },
  };
}
