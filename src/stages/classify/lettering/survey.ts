import { weightedQuantile } from '../../../geometry/statistics.js';
import { parseCallout } from '../../../model/callout/parse.js';
import type { Bitmap, Raster } from '../../../model/image.js';
import type { FoundLine } from '../../../ocr/cores.js';
import { detectLines } from '../../../ocr/detector.js';
import { LEGIBLE, lookAtAll, lookBothWays } from './direction.js';
import type { Look } from './read-line.js';
import { refocus } from './refocus.js';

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
/** The size of the digits is judged from this many of the clearest lines that are at most so many letter heights long. */
const SAMPLE = 80;
const LONGEST_VALUE = 9;

const isLegible = ([look]: Look[]): boolean => look.legibility > LEGIBLE && look.path.length > 1;

/** A search of the sheet for lettering of one size, and what a sample of it shows. */
interface Search {
  expected: number;
  found: FoundLine[];
  looks: Map<FoundLine, Look[]>;
  legible: number;
  textHeight: number;
}

async function searchAt(grey: Raster, expected: number): Promise<Search> {
  const found = await detectLines(grey, Math.max(SMALLEST_TEXT, expected));
  const short = found.filter(({ width, height }) => width < LONGEST_VALUE * height).sort((a, b) => b.score - a.score);
  const looks = new Map<FoundLine, Look[]>();
  for (const line of short.slice(0, SAMPLE)) looks.set(line, await lookBothWays(grey, line));
  const heights = [...looks.values()]
    .filter(isLegible)
    .map(([{ line, spellings }]): [number, number] => [line.height, parseCallout(spellings[0].text) ? 1 : 0.02]);
  const textHeight = heights.length ? weightedQuantile(heights, 0.5) : expected;
  return { expected, found, looks, legible: heights.length, textHeight };
}

/** Finds the lettering at the size that suits it, starting from the bitmap's estimate. */
export async function surveySheet({ grey, textHeight: estimate }: Bitmap): Promise<Survey> {
  let best = await searchAt(grey, estimate);
  for (const size of [2.2 * estimate, estimate / 2]) {
    if (best.legible >= FEW_LINES) break;
    const other = await searchAt(grey, size);
    if (other.legible > best.legible) best = other;
  }
  if (Math.abs(Math.log(best.textHeight / best.expected)) > Math.log(SIZE_SLACK))
    best = await searchAt(grey, best.textHeight);
  const { found, looks, textHeight } = best;
  return { lines: await refocus(grey, await lookAtAll(grey, found, looks), textHeight), textHeight };
}
