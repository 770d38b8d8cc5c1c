import { radians, signedAngle, wrap } from '../../../geometry/point.js';
import { maxBy, sum, weightedQuantile } from '../../../geometry/statistics.js';
import type { Raster } from '../../../model/image.js';
import { SMALL_DEVIATIONS } from '../../../ocr/alphabet.js';
import type { FoundLine } from '../../../ocr/cores.js';
import { fillsLink } from './chain.js';
import { divide } from './divide.js';
import { holds, type Page, type Phrase, textOf } from './phrase.js';
import { LONE_CHARACTER, type Look, lookAt, phraseOf, turned } from './read-line.js';
import { calloutShare } from './readings.js';

const QUARTER = Math.PI / 2;
/** Text within this angle of the sheet's edges runs along them. */
const ALONG_EDGE = radians(12);
/** A long note counts as no more characters than this, so that one stamp cannot turn the sheet. */
const MOST_VOTES = 8;
/** In characters: the head start of the way the sheet was scanned. */
const AS_SCANNED = 1.5;
/** Looks less legible than this are at line work, or at lettering on its head. */
export const LEGIBLE = 0.75;
/** The recogniser's log odds of being upside down are believed up to this size. */
const SUREST_ODDS = 7;
/** In letter heights, from one end of a line to the other: a drift that does not matter, and the most the detector errs by. */
const OFF_LINE = 0.2;
const ASKEW = 0.8;
/** How much a look that gives no dimension text counts. Digits on their side read as letters. */
const OTHER_TEXT = 0.25;
/** No sheet has more. The limit bounds the work on a page of noise or of print. */
const MOST_LINES = 4000;
/** Other directions less likely than this are dropped. */
const LEAST_CHANCE = 0.005;

/** Reads a line along its angle and, unless that is plainly right, against it. The likelier comes first. */
export async function lookBothWays(grey: Raster, line: FoundLine): Promise<Look[]> {
  const usual = Math.abs(signedAngle(line.angle + radians(10))) < QUARTER ? line.angle : line.angle + Math.PI;
  const first = await lookAt(grey, turned(line, usual));
  if (first.upsideDown < -4 && first.path.length > (first.legibility > 0.9 ? 3 : 8)) return [first];
  const second = await lookAt(grey, turned(line, usual + Math.PI));
  return evidence(second) > evidence(first) ? [second, first] : [first, second];
}

/** The lines in which there is something to read. `known` holds looks that have been taken already. */
export async function lookAtAll(grey: Raster, found: FoundLine[], known?: Map<FoundLine, Look[]>): Promise<Look[][]> {
  const lines: Look[][] = [];
  for (const line of found.toSorted((a, b) => b.score - a.score).slice(0, MOST_LINES)) {
    const looks = known?.get(line) ?? (await lookBothWays(grey, line));
    if (looks.some((look) => look.path.length)) lines.push(looks);
  }
  return lines;
}

/** The log likelihood that a look is at upright lettering. */
function evidence({ upsideDown, legibility, spellings }: Look): number {
  const upright = -Math.log1p(Math.exp(Math.min(upsideDown + 2, SUREST_ODDS)));
  return (
    upright +
    3 * Math.log(legibility + 0.01) -
    (spellings[0]?.text ? 0 : 4) +
    Math.log(OTHER_TEXT + calloutShare(spellings))
  );
}

/** The angle at which the sheet's level text reads. Text along the other edge reads a quarter turn before it. */
export function uprightAngle(looks: Look[]): number {
  const sure = looks.filter((look) => look.legibility > LEGIBLE && look.path.length > 1 && look.upsideDown < 0);
  if (!sure.length) return 0;
  const skew = weightedQuantile(
    sure.map(({ line }) => [signedAngle(line.angle, QUARTER), line.width]),
    0.5,
  );
  const votes = [0, 0, 0, 0];
  for (const { line, path, spellings } of sure) {
    if (Math.abs(signedAngle(line.angle - skew, QUARTER)) > ALONG_EDGE) continue;
    const readsBothWays = /^[01689xXHNOSZI]*$/.test(spellings[0].text);
    votes[wrap(Math.round((line.angle - skew) / QUARTER), 4)] +=
      Math.min(MOST_VOTES, path.length) * (readsBothWays ? 0.4 : 1);
  }
  const fit = (turns: number): number =>
    (turns ? 0 : AS_SCANNED) +
    votes[turns] +
    0.8 * votes[(turns + 3) % 4] -
    0.5 * (votes[(turns + 1) % 4] + votes[(turns + 2) % 4]);
  return skew + QUARTER * (maxBy([0, 1, 2, 3], fit) ?? 0);
}

/** The log chance of a direction. Drawings are read from the bottom or from the right. */
function convention(angle: number, upright: number): number {
  const turn = signedAngle(angle - upright);
  if (turn > -QUARTER - ALONG_EDGE && turn < QUARTER - ALONG_EDGE) return 0;
  return Math.abs(Math.abs(turn) - QUARTER) < 2 * ALONG_EDGE ? -4 : -6.5;
}

/** The angle of short text is known less well than that of the sheet's edges, which most text follows. */
function otherAngles({ angle, width, height }: FoundLine, upright: number): { angle: number; odds: number }[] {
  return [upright, upright - QUARTER].flatMap((edge) => {
    const off = Math.abs(signedAngle(edge - angle, Math.PI));
    if (off * width < OFF_LINE * height) return [];
    if (off < (ASKEW * height) / width) return [{ angle: edge, odds: 1 }];
    return width < LONE_CHARACTER * height ? [{ angle: edge, odds: -2 }] : [];
  });
}

/** Settles the direction of a line, by convention and by how it reads. Gives each likely look with its chance. */
async function directions(grey: Raster, looks: Look[], upright: number): Promise<[Look, number][]> {
  const { line } = looks[0];
  const options = looks.map((look) => ({ look, odds: 0 }));
  // A sign or two that read badly as they were found may well lie across that.
  const isDoubtful = (looks[0].spellings[0]?.chance ?? 0) < 0.7;
  for (const { angle, odds } of otherAngles(line, upright))
    options.push({ look: await lookAt(grey, turned(line, angle)), odds: isDoubtful ? Math.max(odds, 0) : odds });
  const weights = options.map(({ look, odds }) =>
    Math.exp(odds + evidence(look) + convention(look.line.angle, upright)),
  );
  return options
    .map(({ look }, index): [Look, number] => [look, weights[index] / sum(weights)])
    .sort((a, b) => b[1] - a[1])
    .filter(([look, chance], index) => !index || (chance > LEAST_CHANCE && look.path.length));
}

/** Reads each line in its direction. A line that holds several texts gives a phrase for each. */
export async function phrasesOf(page: Page, lines: Look[][], upright: number): Promise<Phrase[]> {
  const { grey } = page;
  const [phrases, parted]: Phrase[][] = [[], []];
  for (const looks of lines) {
    const [[best], ...rivals] = await directions(grey, looks, upright);
    const parts = await divide(page, best);
    if (!parts) phrases.push({ ...(await phraseOf(grey, best, rivals)), endsLink: fillsLink(best, page.strokes) });
    const isChain =
      parts?.every(({ spellings }) => /^[\d.,]+$/.test(spellings[0]?.text)) &&
      !best.path.some(({ sign }) => sign === SMALL_DEVIATIONS);
    for (const part of parts ?? [])
      parted.push({ ...(await phraseOf(grey, part)), endsLink: isChain && part !== parts?.at(-1) });
  }
  const isRepeated = ({ centre }: Phrase): boolean => parted.some((part) => holds(part, centre));
  return [...phrases.filter((phrase) => !isRepeated(phrase)), ...parted].filter(textOf);
}
