import { cross, distance, midpoint, polar, signedAngle } from '../../../geometry/point.js';
import { measure } from '../../../model/dimension.js';
import type { Lettering } from '../../../model/tracing.js';
import { linearCandidates } from './linear.js';
import { isPlainDimension } from './pointers.js';
import type { Scene } from './scene.js';

/** Text heights from the middle of its line, and the share by which the two equal lengths may differ. */
const [BESIDE, UNEQUAL] = [1.5, 0.02];

/** `=` reads as `11` on its side. It is known by its place: on one of two equal lengths that follow each other. */
export function withEqualsSigns(letterings: Lettering[], scene: Scene): Lettering[] {
  const { text } = scene.measures;
  const isTwoBars = (one: Lettering): boolean => /^[1Il]{2}$/.test(one.text) && one.letterHeight < 0.9 * text;
  if (!letterings.some(isTwoBars)) return letterings;
  const spans = linearCandidates(scene)
    .filter(isPlainDimension)
    .flatMap(({ figure }) => ('direction' in figure ? figure : []));
  const halves = spans.filter((one) =>
    spans.some(
      (other) =>
        Math.abs(measure(other) / measure(one) - 1) < UNEQUAL &&
        Math.abs(distance(one.lineAt, other.lineAt) / measure(one) - 1) < UNEQUAL &&
        Math.abs(cross(polar(one.direction), polar(other.direction))) < UNEQUAL,
    ),
  );
  return letterings.map((one) => {
    const half = isTwoBars(one) && halves.find(({ a, b }) => distance(midpoint(a, b), one.centre) < BESIDE * text);
    return half
      ? {
          ...one,
          text: '=',
          readings: [],
          angle: signedAngle(half.direction - 0.01, Math.PI) + 0.01,
          illegible: undefined,
        }
      : one;
  });
}
