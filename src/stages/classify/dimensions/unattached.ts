import type { Callout } from '../../../model/callout.js';
import type { Lettering } from '../../../model/tracing.js';
import { distanceToText, inTextFrame } from '../marks.js';
import { isZero } from './ordinate.js';
import { type Scene, SURE_HEAD } from './scene.js';

/** Text heights: an arrowhead this near belongs to the text, and line work this near may. */
const [BESIDE, AMONG] = [3, 4];
/** Lettering outside these text heights is a tolerance, an index or a heading. */
const [SMALLEST, LARGEST] = [0.6, 1.7];
/** The chance that lettering is a number as read: enough to report its value, and enough to ask for a look. */
const [REPORTED, DOUBTED] = [0.6, 0.45];

/** Only a dimension is written so. */
const isTelling = ({
  symbol,
  tolerance,
  fit,
  basic,
  reference,
  unit,
  decimals,
  notation,
  chamferAngle,
}: Callout): boolean =>
  !!(symbol || tolerance || fit || basic || reference || unit || chamferAngle) ||
  decimals > 1 ||
  notation === 'fraction';

/** The number of an item in a list, or a piece of a longer line. */
function isInProse(lettering: Lettering, others: Lettering[]): boolean {
  return others.some((other) => {
    const { x, y } = inTextFrame(lettering, other.centre);
    const gap = Math.abs(x) - (lettering.width + other.width) / 2;
    return (
      !other.readings.length &&
      other.text.length > 3 &&
      Math.abs(y) < lettering.height / 2 &&
      gap < 1.5 * lettering.letterHeight
    );
  });
}

/**
 * What to make of a number that was matched to no dimension line: a dimension all the same, something that a person
 * should look at, or neither. `led` says that a leader ends at it.
 */
export function standingOf(
  lettering: Lettering,
  led: boolean,
  others: Lettering[],
  { headIndex, marks, measures: { text } }: Scene,
): 'dimension' | 'doubt' | undefined {
  const [best] = lettering.readings;
  const size = lettering.letterHeight / text;
  if (!best || isZero(lettering) || size < SMALLEST || size > LARGEST) return undefined;
  const sameValue = lettering.readings.filter(({ callout }) => callout.value === best.callout.value);
  const chance = lettering.confidence * sameValue.reduce((total, { confidence }) => total + confidence, 0);
  if (chance < DOUBTED || (!led && isInProse(lettering, others))) return undefined;
  const reach = lettering.width / 2 + AMONG * text;
  const beside = headIndex
    .near(lettering.centre, reach)
    .some((head) => head.confidence > SURE_HEAD && distanceToText(lettering, head.tip) < BESIDE * text);
  const among = marks.near(lettering.centre, reach).length > 0;
  const isFragment = /^[-+±]/.test(lettering.text) || lettering.text.length === 1;
  const isShown = isTelling(best.callout) ? among : led || beside;
  if (isShown && !isFragment && chance > REPORTED) return 'dimension';
  return among || isTelling(best.callout) ? 'doubt' : undefined;
}
