// Reads generated sheets, and prints how many tolerance frames are wholly right and how true the values' confidences are.
// usage: tsx scripts/bench/lettering.ts PARTS_FOLDER [FIRST_SEED] [SHEETS]
import { range } from '../../generator/dice.js';
import { storedPart } from '../../generator/parts/store.js';
import { scanSheet } from '../../generator/scan/index.js';
import { drawSheet } from '../../generator/sheet/index.js';
import { FONTS } from '../../generator/sheet/office.js';
import { drawToleranceFrame, footing } from '../../generator/sheet/symbols.js';
import { contains, grow, unite } from '../../src/geometry/box.js';
import { distance } from '../../src/geometry/point.js';
import { groupBy } from '../../src/geometry/statistics.js';
import { apply } from '../../src/geometry/transform.js';
import { binarise } from '../../src/stages/binarise/binarise.js';
import { binariseStage } from '../../src/stages/binarise/index.js';
import { readLettering, textOptions } from '../../src/stages/classify/lettering/index.js';
import { classifyScan } from '../../src/stages/classify/scan.js';
import { vectorise } from '../../src/stages/vectorise/vectorise.js';

const [folder, first = '9000', sheets = '30'] = process.argv.slice(2);
if (!folder) throw new Error('Name a folder to keep the generated parts in.');
const PARTS = 200;
/** Frames that are tried on each sheet, besides those that it has by chance. */
const MORE_FRAMES = 8;
const BANDS = [0.99, 0.95, 0.8, 0.5, 0];

const frames: { wear: string; isRight: boolean; points: boolean }[] = [];
const values: { confidence: number; isRight: boolean }[] = [];
let invented = 0;
for (const seed of range(Number(sheets)).map((i) => Number(first) + i)) {
  const sheet = await drawSheet([await storedPart(folder, seed % PARTS)], seed, FONTS);
  const { canvas } = sheet;
  const views = sheet.views.filter(({ name }) => name !== 'pictorial');
  for (const { box } of range(MORE_FRAMES).map((i) => views[i % views.length])) {
    const place = footing(canvas, box);
    if (place && contains(grow(box, 10), place[0])) drawToleranceFrame(canvas, box, place);
  }
  sheet.paper = unite([sheet.paper, grow(canvas.bounds(), 3)]);
  const { grey, dpi, toPixels, pixelsPerMm, wear } = await scanSheet(sheet, seed);
  const tracing = vectorise(await binarise({ name: `sheet ${seed}`, grey, dpi }, binariseStage.options.parse({})));
  const { notes, dimensions, toScan } = await classifyScan(
    tracing,
    await readLettering(tracing, textOptions.parse({})),
  );
  const height = canvas.office.text * pixelsPerMm;
  const read = new Set(notes.filter(({ symbol }) => symbol === 'tolerance'));
  for (const { frame, centre, dimension, block } of canvas.texts) {
    const at = toPixels(centre);
    const value = dimensions.find(({ textAt }) => toScan && distance(apply(toScan, textAt), at) < 0.7 * height);
    if (dimension && value) {
      const { confidence, callout } = value;
      const isRight = Math.abs(callout.value - dimension.value) < 1e-3;
      if (!isRight)
        console.log(
          `sheet ${seed} (${wear}): ${block.text} read as ${callout.text}, confidence ${confidence.toFixed(3)}`,
        );
      values.push({ confidence, isRight });
    }
    if (!frame) continue;
    const note = [...read].find((one) => toScan && distance(apply(toScan, one.at), at) < 1.3 * height);
    if (note) read.delete(note);
    const isRight = note?.text.replace(',', '.') === frame.replace(',', '.');
    if (!isRight)
      console.log(`sheet ${seed} (${wear}) at ${Math.round(at.x)},${Math.round(at.y)}: ${frame} read as ${note?.text}`);
    frames.push({ wear, isRight, points: Boolean(note?.pointsAt?.length) });
  }
  invented += read.size;
}

const share = <T>(all: T[], passes: (one: T) => boolean): string => `${all.filter(passes).length} of ${all.length}`;
for (const [wear, own] of [...groupBy(frames, (one) => one.wear), ['all', frames] as const])
  console.log(
    `frames, ${wear}: ${share(own, (one) => one.isRight)} right, ${share(own, (one) => one.points)} with a feature`,
  );
console.log(`frames invented: ${invented}`);
for (const [i, least] of BANDS.entries()) {
  const band = values.filter(({ confidence }) => confidence >= least && confidence < (BANDS[i - 1] ?? Infinity));
  console.log(`values with a confidence from ${least}: ${share(band, (one) => one.isRight)} right`);
}
