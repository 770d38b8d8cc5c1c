import { boxAround, grow } from '../../../geometry/box.js';
import { tangentAt } from '../../../geometry/carrier.js';
import { type Point, signedAngle, step } from '../../../geometry/point.js';
import { closestPoint, lengthOf, type Shape } from '../../../geometry/shape.js';
import { cornersOf, type Page, type Phrase, placeIn, textOf } from './phrase.js';

/** In its own heights: how far an equals sign stands from its dimension line, and how far that runs on to each side. */
const [BESIDE_LINE, LEAST_RUN] = [1.6, 1];

/** The ends of a line, or of the tangent to a long arc where that passes a phrase. */
function courseOf(shape: Shape, { centre, letterHeight }: Phrase): Point[][] {
  if (shape.type === 'line') return [[shape.a, shape.b]];
  if (shape.type !== 'arc' || lengthOf(shape) < 4 * letterHeight) return [];
  const foot = closestPoint(shape, centre);
  return [[-2, 2].map((way) => step(foot, tangentAt(shape, foot), way * letterHeight))];
}

/** `=` on a dimension line reads as `11` on its side. The line runs along the bars of the one, and under those of the other. */
export function withEqualsSign(phrase: Phrase, { strokes }: Page, textHeight: number): Phrase {
  const { letterHeight, angle } = phrase;
  if (!/^[1Il]{2}$/.test(textOf(phrase)) || letterHeight > 0.85 * textHeight) return phrase;
  const lines = strokes
    .within(grow(boxAround(cornersOf(phrase)), BESIDE_LINE * letterHeight))
    .flatMap(({ shape }) => courseOf(shape, phrase))
    .map((ends) => ends.map((end) => placeIn(phrase, end)));
  const passes = (along: 'x' | 'y', across: 'x' | 'y'): boolean =>
    lines.some(
      ([a, b]) =>
        Math.min(a[along], b[along]) < -LEAST_RUN * letterHeight &&
        Math.max(a[along], b[along]) > LEAST_RUN * letterHeight &&
        Math.abs(a[across] - b[across]) < 0.35 * Math.abs(a[along] - b[along]) &&
        Math.abs(a[across] - (a[along] * (b[across] - a[across])) / (b[along] - a[along])) < BESIDE_LINE * letterHeight,
    );
  if (!passes('y', 'x') || passes('x', 'y')) return phrase;
  const turned = { angle: signedAngle(angle + Math.PI / 2, Math.PI), width: letterHeight };
  return { ...phrase, ...turned, spellings: [{ text: '=', chance: 1 }] };
}
