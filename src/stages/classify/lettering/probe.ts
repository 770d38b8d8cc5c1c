import { midpoint, signedAngle } from '../../../geometry/point.js';
import { distanceTo, lengthOf } from '../../../geometry/shape.js';
import type { Raster } from '../../../model/image.js';
import type { TextBox } from '../../../model/tracing.js';
import { CLEAR_CORE, type FoundLine } from '../../../ocr/cores.js';
import { type Page, type Phrase, placeIn, pointIn } from './phrase.js';
import { type Look, lookAt } from './read-line.js';

/** Letter heights: where a value stands above its line, and where one that is written across the line stands along it. */
const ABOVE = [0, 0.45, 0.9];
const ALONG = [0, -0.6, 0.6];
/** Letter heights: the widest space in a value, half a sign, and the length of a value across its line. */
const [WIDEST_SPACE, HALF_SIGN, ACROSS] = [1.3, 0.35, 4];

/** The stretches of a long look in which it shows digits. */
function stretchesOf({ line, path }: Look): FoundLine[] {
  const groups: Look['path'][] = [];
  for (const [i, mark] of path.entries()) {
    if (!i || mark.at - path[i - 1].at > WIDEST_SPACE * line.height) groups.push([]);
    groups[groups.length - 1].push(mark);
  }
  return groups
    .filter((marks) => marks.some(({ sign }) => /\p{N}/u.test(sign)))
    .map((marks) => {
      // An inch mark is reported at its first tick.
      const last = marks[marks.length - 1];
      const [from, to] = [marks[0].at, last.at + (/['"]/.test(last.sign) ? HALF_SIGN * line.height : 0)];
      return {
        ...line,
        centre: pointIn(line, (from + to - line.width) / 2, 0),
        width: to - from + 2 * HALF_SIGN * line.height,
      };
    });
}

const alongRegion = ({ angle }: TextBox, upright: number): number => signedAngle(angle - upright + 0.2, Math.PI) - 0.2;

/** In many typefaces a 1 is a bare stroke. Only its place makes it a digit: free, and square to its dimension line. */
export function bareOnes({ strokes }: Page, region: TextBox, upright: number, height: number): Phrase[] {
  const along = { ...region, angle: upright + alongRegion(region, upright) };
  return strokes.near(region.centre, region.width / 2).flatMap(({ shape }) => {
    if (shape.type !== 'line' || Math.abs(lengthOf(shape) / height - 1) > 0.25) return [];
    const centre = midpoint(shape.a, shape.b);
    const [a, b, { x, y }] = [shape.a, shape.b, centre].map((p) => placeIn(along, p));
    const isPlaced =
      Math.abs(a.x - b.x) < 0.35 * height && Math.abs(x) < region.width / 4 && y < 0.3 * height && y > -1.5 * height;
    const isFree = strokes
      .near(centre, height)
      .every((other) => other.shape === shape || distanceTo(other.shape, centre) > 0.55 * height);
    const box = { centre, angle: along.angle, width: height / 3, height, letterHeight: height };
    return isPlaced && isFree
      ? [{ ...box, spellings: [{ text: '1', chance: 0.9 }], score: CLEAR_CORE, legibility: 0.9, boxed: 0, inSymbol: 0 }]
      : [];
  });
}

/** Runs the recogniser itself along a dimension line, for a value that the detector does not see. */
export async function probe(grey: Raster, region: TextBox, upright: number, height: number): Promise<FoundLine[]> {
  const turn = alongRegion(region, upright);
  const along = { ...region, angle: upright + turn, height, score: CLEAR_CORE, boxed: 0, inSymbol: 0 };
  const lines = ABOVE.map((rise) => ({ ...along, centre: pointIn(along, 0, -rise * height) }));
  if (Math.abs(turn) > 0.3)
    lines.push(
      ...ALONG.map((shift) => ({
        ...along,
        centre: pointIn(along, shift * height, 0),
        angle: upright,
        width: ACROSS * height,
      })),
    );
  const found: FoundLine[] = [];
  for (const line of lines) found.push(...stretchesOf(await lookAt(grey, line)));
  return found;
}
