import { type Box, boxAround, contains, grow, overlaps, unite } from '../../../geometry/box.js';
import { median } from '../../../geometry/statistics.js';
import type { Raster } from '../../../model/image.js';
import { DENOMINATORS } from '../../../ocr/alphabet.js';
import type { FoundLine } from '../../../ocr/cores.js';
import { detectLines } from '../../../ocr/detector.js';
import { LEGIBLE, lookAtAll } from './direction.js';
import { cornersOf, holds } from './phrase.js';
import type { Look } from './read-line.js';

/** Sizes that the detector sees badly, in heights of dimension digits. */
interface Size {
  /** Lines of this size show where to look again. */
  isSeed(height: number): boolean;
  /** Lines of this size are taken from the second search. */
  isKept(height: number): boolean;
  /** How far around a seed to search, and the height to expect, from the height that the seeds seem to have. */
  reach: number;
  expected(height: number): number;
}

const SIZES: Size[] = [
  // The detector reports fine print as larger than it is.
  {
    isSeed: (height) => height < 0.72,
    isKept: (height) => height < 0.7,
    reach: 8,
    expected: (height) => Math.min(0.5, 0.8 * height),
  },
  { isSeed: (height) => height > 1.7, isKept: (height) => height > 1.5, reach: 4, expected: (height) => height },
];
/** In its own heights. A shorter line is too easily a speck or a piece of line work. */
const SHORTEST_SEED = 2.5;
/** In pixels. Finer print cannot be read. */
const FINEST_PRINT = 8;
/** In square letter heights: the second searches together cover about as much as an A3 sheet. */
const EFFORT = 11_000;
/** A line this legible is left as it is, unless it reads as stacked fractions, which a block of fine print does. */
const PLAINLY_LEGIBLE = 0.93;

interface Patch {
  box: Box;
  seeds: FoundLine[];
}

function patchesAround(seeds: FoundLine[], reach: number): Patch[] {
  let patches: Patch[] = [];
  for (const seed of seeds) {
    const box = grow(boxAround(cornersOf(seed)), reach);
    const met = patches.filter((patch) => overlaps(patch.box, box));
    const merged = {
      box: unite([box, ...met.map((patch) => patch.box)]),
      seeds: [seed, ...met.flatMap((patch) => patch.seeds)],
    };
    patches = [...patches.filter((patch) => !met.includes(patch)), merged];
  }
  return patches.sort((a, b) => b.seeds.length - a.seeds.length);
}

const cover = (a: FoundLine, b: FoundLine): boolean => holds(a, b.centre) || holds(b, a.centre);

const isPlain = ([{ legibility, path }]: Look[]): boolean =>
  legibility > PLAINLY_LEGIBLE && !path.some(({ sign }) => DENOMINATORS.includes(sign));

/** Searches again around fine print and large titles that read badly, each at its own size. */
export async function refocus(grey: Raster, found: Look[][], textHeight: number): Promise<Look[][]> {
  let lines = found;
  let effort = EFFORT;
  for (const size of SIZES) {
    const doubtful = found.filter((looks) => !isPlain(looks)).map(([{ line }]) => line);
    const seeds = doubtful.filter(
      ({ width, height }) => size.isSeed(height / textHeight) && width > SHORTEST_SEED * height,
    );
    for (const { box, seeds: own } of patchesAround(seeds, size.reach * textHeight)) {
      const expected = textHeight * size.expected(median(own.map(({ height }) => height / textHeight)));
      const cost = ((box.maxX - box.minX) * (box.maxY - box.minY)) / expected ** 2;
      if (cost > effort || expected < FINEST_PRINT) continue;
      effort -= cost;
      const isWanted = (line: FoundLine): boolean =>
        size.isKept(line.height / textHeight) &&
        cornersOf(line).every((corner) => contains(grow(box, -expected), corner)) &&
        !lines.some((old) => isPlain(old) && old[0].line.width > 0.8 * line.width && cover(old[0].line, line));
      const again = await lookAtAll(grey, (await detectLines(grey, expected, { within: box })).filter(isWanted));
      const better = again.filter(([look]) => look.legibility > LEGIBLE && look.path.length > 2);
      lines = [...lines.filter(([old]) => !better.some(([{ line }]) => cover(old.line, line))), ...better];
    }
  }
  return lines;
}
