import { signedAngle } from '../../../geometry/point.js';
import { sum } from '../../../geometry/statistics.js';
import type { Raster } from '../../../model/image.js';
import { DENOMINATORS, NUMERATORS, SMALL_DEVIATIONS } from '../../../ocr/alphabet.js';
import type { FoundLine } from '../../../ocr/cores.js';
import { bestPath, type Lattice, pooled, type Spelling, spellings } from '../../../ocr/ctc.js';
import { recognise } from '../../../ocr/recogniser.js';
import { type Phrase, pointIn } from './phrase.js';
import { calloutShare } from './readings.js';
import { isRuled } from './ruling.js';
import { composed } from './script.js';
import { completed, unstacked } from './stacked.js';

/** A line as it reads in one direction, from one crop. */
export interface Look {
  line: FoundLine;
  spellings: Spelling[];
  path: ReturnType<typeof bestPath>;
  legibility: number;
  upsideDown: number;
}

/** A way to cut out a line: paper before and after it and a shift down, in letter heights, and a factor on its height. */
type Framing = [before: number, after: number, down: number, size: number];
const PLAIN_FRAMING: Framing = [0.55, 0.55, 0, 1];
/** The detector's box is a little off, and each crop is wrong in its own way, so values are put to a vote. */
const OTHER_FRAMINGS: Framing[] = [
  [0.85, 0.8, 0, 0.92],
  [0.4, 0.4, 0, 1.08],
  [0.7, 0.45, -0.06, 1],
  [0.45, 0.7, 0.06, 0.9],
];
/** A fraction in full-size digits is taller than a crop, and its bar may be off the middle of its line. */
const FRACTION_FRAMINGS: Framing[] = [
  [0.6, 0.8, 0, 1.25],
  [0.8, 1, 0, 1.5],
  [0.5, 0.7, 0.25, 1.15],
  [0.5, 0.7, -0.25, 1.15],
];
const LONG_FRAMING: Framing = [0.55, 1.3, 0, 1];
/** A line this many letter heights long, or less, may be one character, whose box tells nothing of its direction. */
export const LONE_CHARACTER = 1.6;
/** Half the height of a stacked fraction, in letter heights. */
const FRACTION_REACH = 1.1;

/** A line of more letters than this has spaces, by these odds more often than the short lines that the recogniser knows. */
const [SENTENCE, SPACE_ODDS] = [14, 5];

function withLikelierSpace(column: Lattice[number]): Lattice[number] {
  const total = 1 + (SPACE_ODDS - 1) * (column.find(({ sign }) => sign === ' ')?.chance ?? 0);
  return column
    .map(({ sign, chance }) => ({ sign, chance: (chance * (sign === ' ' ? SPACE_ODDS : 1)) / total }))
    .sort((a, b) => b.chance - a.chance);
}

/** The text that the recogniser's signs stand for. */
function written(text: string): string {
  return unstacked(composed(text))
    .replaceAll(SMALL_DEVIATIONS, '')
    .replace(/^\||\|$/g, '')
    .replace(/ +/g, ' ')
    .replace(/(?<=[ØR(]) (?=\d+\/)/, '')
    .replace(/(?<=\d ?)[oO][тTm][вBb6](?!\p{L})/u, 'отв')
    .trim();
}

export async function lookAt(grey: Raster, line: FoundLine, framing: Framing = PLAIN_FRAMING): Promise<Look> {
  const [before, after, down, height] = framing.map((share) => share * line.height);
  const width = line.width + before + after;
  const centre = pointIn(line, (after - before) / 2, down);
  const { lattice, upsideDown } = await recognise(grey, { centre, angle: line.angle, width, height });
  const path = bestPath(lattice).map((mark) => ({ ...mark, at: mark.at * width - before }));
  const isSentence = path.filter(({ sign }) => /\p{L}/u.test(sign)).length > SENTENCE;
  const all = pooled(
    spellings(isSentence ? lattice.map(withLikelierSpace) : lattice)
      .flatMap(completed)
      .map(({ text, chance }) => ({
        text: written(text),
        chance,
      })),
  );
  const legibility = (all[0]?.chance ?? 0) ** (1 / Math.max(1, all[0]?.text.length ?? 0));
  return { line, spellings: all, path, legibility, upsideDown };
}

export function turned(line: FoundLine, angle: number): FoundLine {
  const isAcross = Math.abs(signedAngle(angle - line.angle, Math.PI)) > Math.PI / 4;
  const height = isAcross ? Math.max(line.height, (line.height + line.width) / 2) : line.height;
  return { ...line, angle: signedAngle(angle), height, width: isAcross ? 0.7 * height : line.width };
}

/** Puts dimension text to the vote of several crops. `rivals` are other directions, each with its chance. */
export async function phraseOf(grey: Raster, first: Look, rivals: [Look, number][] = []): Promise<Phrase> {
  const looks = [first];
  const isDoubtful = (): boolean => looks.some(({ spellings: [best] }) => !best || best.chance < 0.98);
  const isShortAndUnsure = first.path.length < 10 && first.legibility > 0.6 && isDoubtful();
  const matters = calloutShare(first.spellings) > 0.02 || isShortAndUnsure;
  for (const framing of matters ? OTHER_FRAMINGS : []) {
    const agreed = looks.every((look) => look.spellings[0]?.text === first.spellings[0]?.text);
    if (looks.length >= 3 && agreed && !isDoubtful()) break;
    looks.push(await lookAt(grey, first.line, framing));
  }
  // The detector may leave out a last 1 that touches a line.
  const text = first.spellings[0]?.text ?? '';
  const longer = /[.,]\d{1,2}$/.test(text) ? await lookAt(grey, first.line, LONG_FRAMING) : undefined;
  if (longer?.spellings[0]?.text === `${text}1` && longer.spellings[0].chance > 0.9)
    looks.push(...looks.map(() => longer));
  const { line } = first;
  const isStacked = first.path.some(({ sign }) => (NUMERATORS + DENOMINATORS).includes(sign));
  for (const framing of isStacked && isDoubtful() ? FRACTION_FRAMINGS : [])
    looks.push(await lookAt(grey, line, framing));
  // A crop that cuts a fraction short shows it by its doubt.
  const weights = looks.map(({ spellings }) => (isStacked ? 0.02 + calloutShare(spellings.slice(0, 2)) ** 2 : 1));
  const share = (1 - sum(rivals.map(([, chance]) => chance))) / sum(weights);
  const votes = [...looks.map((look, i): [Look, number] => [look, share * weights[i]]), ...rivals];
  return {
    ...line,
    height: isStacked ? 2 * FRACTION_REACH * line.height : line.height,
    letterHeight: line.height,
    endsCell: isRuled(grey, line, line.width - 0.1 * line.height, line.width + line.height),
    spellings: pooled(
      votes.flatMap(([look, weight]) => look.spellings.map(({ text, chance }) => ({ text, chance: chance * weight }))),
    ),
    legibility: sum(looks.map(({ legibility }, i) => legibility * weights[i])) / sum(weights),
  };
}
