import { distance, midpoint } from '../../../geometry/point.js';
import type { Lettering, TextBox } from '../../../model/tracing.js';
import { isInch } from '../lettering/fractions.js';
import { distanceToText } from '../marks.js';
import type { Candidate, Match } from './candidate.js';
import { isPlainDimension } from './pointers.js';

/** At most this many places get a second look, to bound the time on a ruined sheet. */
const MOST_LOOKS = 12;

/** Where the text of a dimension line should be: about its middle, on either side. */
function textRegion({ figure }: Candidate, textHeight: number): TextBox[] {
  if (!('direction' in figure)) return [];
  const width = Math.max(3 * textHeight, Math.min(12 * textHeight, distance(figure.a, figure.b)));
  return [{ centre: midpoint(figure.a, figure.b), angle: figure.direction, width, height: 4 * textHeight }];
}

const overlap = (p: Lettering, q: Lettering): boolean => !distanceToText(p, q.centre) || !distanceToText(q, p.centre);

/**
 * Reads again where a dimension line has no text, or text that disagrees with it and may have been found only in part.
 * Gives the same array when that finds nothing new.
 */
export async function secondLook(
  letterings: Lettering[],
  { matches, spare }: { matches: Match[]; spare: Candidate[] },
  textHeight: number,
  readAt: (region: TextBox) => Promise<Lettering | undefined>,
): Promise<Lettering[]> {
  const confirmed = matches.filter((match) => match.agreed).map((match) => match.lettering);
  const doubted = matches.filter((match) => !match.agreed && !match.lettering.readings[0].callout.notToScale);
  // By hand, arrowheads are seldom plain.
  const isByHand =
    letterings.filter(({ readings }) => readings[0] && isInch(readings[0].callout)).length > 0.3 * matches.length;
  const isFree = ({ heads }: Candidate): boolean =>
    heads.length > 0 && !matches.some(({ candidate }) => heads.some((head) => candidate.heads.includes(head)));
  const unread = spare
    .filter((one) => isPlainDimension(one) || (isByHand && isFree(one)))
    .sort((p, q) => p.cost - q.cost);
  const regions = [
    ...doubted.map(({ lettering }) => ({
      ...lettering,
      width: lettering.width + 5 * textHeight,
      height: lettering.height + textHeight,
    })),
    ...unread.flatMap((candidate) => textRegion(candidate, textHeight)),
  ];
  let known = letterings;
  for (const region of regions.slice(0, MOST_LOOKS * (isByHand ? 2 : 1))) {
    if (known.some(({ text, centre }) => text === '=' && !distanceToText(region, centre))) continue;
    const fresh = await readAt(region);
    if (!fresh?.readings.length || confirmed.some((other) => overlap(other, fresh))) continue;
    const rivals = known.filter((other) => overlap(other, fresh));
    if (rivals.some((other) => other.readings.length && other.text.length >= fresh.text.length)) continue;
    known = [...known.filter((other) => !rivals.includes(other)), fresh];
  }
  return known;
}
