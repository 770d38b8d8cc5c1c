import { sum } from '../../../geometry/statistics.js';
import { chain, type Matrix, scaling, translation } from '../../../geometry/transform.js';
import type { Finding } from '../../../model/finding.js';
import type { Raster } from '../../../model/image.js';
import type { Lettering, Tracing } from '../../../model/tracing.js';
import { lookBothWays } from '../lettering/direction.js';
import type { SheetText } from '../lettering/index.js';
import { paperFinding } from './finding.js';
import { moveStroke, moveTerminator, moveText } from './upright.js';

/** Mean confidences. Mirrored lettering reads at 0.6 to 0.9, and below the last no sample of it can be trusted. */
const [PLAINLY_READ, POORLY_READ] = [0.95, 0.75];
/** The back must be read with this much more confidence, in at least so many lines. */
const [LEAST_GAIN, FEWEST_LINES] = [0.05, 3];
/** So many lines are read from both sides, and a side wins a line if it is this much more legible. */
const [SAMPLE, CLEARER] = [12, 0.15];
/** The sample ends when the front has won this many more. */
const DECISIVE = 3;
/** A line counts for no more characters than this, so that one long note cannot turn the sheet over. */
const MOST_CHARACTERS = 8;

/** A sheet from the side on which its lettering reads. */
export interface Side {
  tracing: Tracing;
  text: SheetText;
  findings: Finding[];
}

const flipOf = ({ width }: Raster): Matrix => chain(scaling(-1, 1), translation({ x: width, y: 0 }));

function flipped({ width, height, data }: Raster): Raster {
  const copy = new Uint8Array(data);
  for (let y = 0; y < height; y++) copy.subarray(y * width, (y + 1) * width).reverse();
  return { width, height, data: copy };
}

function turnedOver(tracing: Tracing, grey: Raster): Tracing {
  const { bitmap, strokes, terminators } = tracing;
  const flip = flipOf(grey);
  return {
    ...tracing,
    bitmap: { ...bitmap, grey, ink: flipped(bitmap.ink), toScan: chain(flip, bitmap.toScan) },
    strokes: strokes.map((stroke) => moveStroke(flip, stroke)),
    terminators: terminators.map((terminator) => moveTerminator(flip, terminator)),
  };
}

/** A single character looks like another in the mirror. */
const linesOf = ({ letterings }: SheetText): Lettering[] => letterings.filter(({ text }) => text.length > 1);

/** The mean confidence of the characters. */
function confidenceIn(text: SheetText): number {
  const lines = linesOf(text);
  const weightOf = (line: Lettering): number => Math.min(MOST_CHARACTERS, line.text.length);
  return sum(lines.map((line) => weightOf(line) * line.confidence)) / sum(lines.map(weightOf)) || 0;
}

async function legibilityOf(grey: Raster, { centre, angle, width, letterHeight }: Lettering): Promise<number> {
  const line = { centre, angle, width, height: letterHeight, score: 1, boxed: 0, inSymbol: 0 };
  const [{ spellings, legibility }] = await lookBothWays(grey, line);
  return spellings[0]?.text ? legibility : 0;
}

/** How many more lines of a sample are easier to read from the back than from the front. */
async function leadOfBack(lines: Lettering[], front: Raster, back: Raster): Promise<number> {
  let lead = 0;
  for (const line of lines.filter((_, i) => i % Math.ceil(lines.length / SAMPLE) === 0)) {
    const gain = (await legibilityOf(back, moveText(flipOf(back), line))) - (await legibilityOf(front, line));
    if (Math.abs(gain) > CLEARER) lead += Math.sign(gain);
    if (lead <= -DECISIVE) break;
  }
  return lead;
}

/** Reads a sheet, and turns it over if its lettering is mirrored, as on film that was scanned from the back. */
export async function readRightSide(tracing: Tracing, read: (side: Tracing) => Promise<SheetText>): Promise<Side> {
  const asScanned = { tracing, text: await read(tracing), findings: [] };
  const [lines, confidence] = [linesOf(asScanned.text), confidenceIn(asScanned.text)];
  if (tracing.bitmap.upright || lines.length === 0 || confidence > PLAINLY_READ) return asScanned;
  const back = flipped(tracing.bitmap.grey);
  const lead = await leadOfBack(lines, tracing.bitmap.grey, back);
  if (lead <= (confidence < POORLY_READ ? -DECISIVE : 0)) return asScanned;
  const other = turnedOver(tracing, back);
  const text = await read(other);
  if (linesOf(text).length < FEWEST_LINES || confidenceIn(text) < confidence + LEAST_GAIN) return asScanned;
  const message = 'The lettering is mirrored, as on film that is scanned from the back, so the sheet was turned over.';
  const finding =
    confidenceIn(text) > PLAINLY_READ
      ? paperFinding('mirrored', 'note', message)
      : paperFinding('mirrored', 'doubt', `${message} It is hard to read from either side: check the part's hand.`);
  return { tracing: other, text, findings: [finding] };
}
