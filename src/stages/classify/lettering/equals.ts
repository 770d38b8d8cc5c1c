import { boxAround, grow } from '../../../geometry/box.js';
import { tangentAt } from '../../../geometry/carrier.js';
import { distance, dot, heading, midpoint, type Point, signedAngle, step, sub } from '../../../geometry/point.js';
import {
  closestPoint,
  direction,
  distanceTo,
  type Line,
  lengthOf,
  pointAt,
  type Shape,
} from '../../../geometry/shape.js';
import type { Stroke } from '../../../model/tracing.js';
import { slant } from '../marks.js';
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

/** In text heights: the length of the bars of an equals sign, the gap between them, and the paper round them. */
const [SHORTEST_BAR, LONGEST_BAR, WIDEST_GAP, CLEARANCE] = [0.35, 1, 0.5, 0.65];

/** Equals signs that stand free beside a line, found by their two strokes. The detector passes most of them over. */
export function equalsSigns(strokes: Stroke[], page: Page, textHeight: number): Phrase[] {
  const isBar = (shape: Shape): shape is Line =>
    shape.type === 'line' && lengthOf(shape) > SHORTEST_BAR * textHeight && lengthOf(shape) < LONGEST_BAR * textHeight;
  return strokes.flatMap(({ shape }) => {
    if (!isBar(shape)) return [];
    const middle = pointAt(shape, 0.5);
    const near = page.strokes.near(middle, textHeight).map((stroke) => stroke.shape);
    const twin = near.find(
      (other) =>
        other !== shape &&
        isBar(other) &&
        slant(other, shape) < 0.15 &&
        distance(pointAt(other, 0.5), middle) < WIDEST_GAP * textHeight,
    );
    if (!twin) return [];
    const [centre, apart] = [midpoint(middle, pointAt(twin, 0.5)), sub(pointAt(twin, 0.5), middle)];
    const isFree = near.every(
      (other) => other === shape || other === twin || distanceTo(other, centre) > CLEARANCE * textHeight,
    );
    // Each pair is met twice.
    if (!isFree || apart.x + 1.01 * apart.y < 0 || Math.abs(dot(apart, direction(shape))) > 0.2 * lengthOf(shape))
      return [];
    const size = 0.8 * textHeight;
    const bars = { centre, angle: heading(apart), width: size, height: size, letterHeight: size };
    const sign = withEqualsSign(
      { ...bars, spellings: [{ text: '11', chance: 1 }], score: 1, legibility: 1, boxed: 0, inSymbol: 0 },
      page,
      textHeight,
    );
    return textOf(sign) === '=' ? [sign] : [];
  });
}
