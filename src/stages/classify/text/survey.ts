import { weightedQuantile } from '../../../geometry/statistics.js';
import { parseCallout } from '../../../model/callout/parse.js';
import type { Bitmap, Raster } from '../../../model/image.js';
import type { FoundLine } from '../../../ocr/cores.js';
import { detectLines } from '../../../ocr/detector.js';
import { LEGIBLE, lookBothWays } from './direction.js';
import type { Look } from './read-line.js';

/** The lines of a sheet, each as it reads in one or both directions, and the height of its dimension digits. */
export interface Survey {
  lines: Look[][];
  textHeight: number;
}

/** In pixels. Smaller lettering cannot be read, and searching for it would take long. */
const SMALLEST_TEXT = 7;
/** The sheet is searched again when its lettering differs from the size expected by more than this factor. */
const SIZE_SLACK = 1.3;
/** With fewer legible lines than this, the size expected may have been far off. */
const FEW_LINES = 3;
/** No sheet has more. The limit bounds the work on a page of noise or of print. */
const MOST_LINES = 4000;

const isLegible = ([look]: Look[]): boolean => look.legibility > LEGIBLE && look.path.length > 1;

export async function lookAtAll(grey: Raster, found: FoundLine[]): Promise<Look[][]> {
  const lines: Look[][] = [];
  for (const line of found.toSorted((a, b) => b.score - a.score).slice(0, MOST_LINES)) {
    const looks = await lookBothWays(grey, line);
    if (looks.some((look) => look.path.length)) lines.push(looks);
  }
  return lines;
}

async function searchAt(grey: Raster, expected: number): Promise<Survey> {
  const lines = await lookAtAll(grey, await detectLines(grey, Math.max(SMALLEST_TEXT, expected)));
  const heights = lines
    .filter(isLegible)
    .map(([{ line, spellings }]): [number, number] => [line.height, parseCallout(spellings[0].text) ? 1 : 0.02]);
  return { lines, textHeight: heights.length ? weightedQuantile(heights, 0.5) : expected };
}

const legibleLines = ({ lines }: Survey): number => lines.filter(isLegible).length;

/** Finds the lettering at the size that suits it, starting from the bitmap's estimate. */
export async function surveySheet({ grey, textHeight }: Bitmap): Promise<Survey> {
  let [expected, best] = [textHeight, await searchAt(grey, textHeight)];
  for (const size of [2.2 * textHeight, textHeight / 2]) {
    if (legibleLines(best) >= FEW_LINES) break;
    const other = await searchAt(grey, size);
    if (legibleLines(other) > legibleLines(best)) [expected, best] = [size, other];
  }
  const misfit = Math.max(best.textHeight / expected, expected / best.textHeight);
  return misfit > SIZE_SLACK ? searchAt(grey, best.textHeight) : best;
}
