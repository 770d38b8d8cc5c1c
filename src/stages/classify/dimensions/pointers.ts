import { ends } from '../../../geometry/shape.js';
import type { Lettering } from '../../../model/tracing.js';
import { distanceToText, isLine, type Mark, markLength, touching, without } from '../marks.js';
import type { Survey } from '../survey.js';
import type { Candidate } from './candidate.js';
import { leaderTo, shaftBehind } from './leaders.js';
import type { Match } from './match.js';
import { isZero } from './ordinate.js';
import { type Head, type Scene, SURE_HEAD } from './scene.js';

/** The arrows that are left when the dimensions have been matched. */
export interface Pointers {
  /** Leaders and section arrows. */
  heads: Head[];
  marks: Mark[];
  /** Dimension lines without text. */
  unread: Pick<Match, 'candidate' | 'marks'>[];
  /** Dimension text without a figure. */
  unattached: Lettering[];
}

/** Two sure arrowheads that land on lines make a dimension, whether or not its text was read. */
export const isPlainDimension = ({ figure, heads, cost }: Candidate): boolean =>
  figure.kind === 'linear' &&
  heads.length === 2 &&
  cost < 0.6 &&
  heads.every((head) => head.landing && head.confidence > SURE_HEAD);

/** The short bar that a section arrow points at or starts from. */
function sectionBars(scene: Scene, shaft: Mark[], used: ReadonlySet<Mark>): Mark[] {
  const { text, slack } = scene.measures;
  return shaft
    .flatMap((mark) => ends(mark.shape))
    .flatMap((p) => touching(scene.marks, p, 3 * slack))
    .filter((mark) => isLine(mark) && !used.has(mark) && mark.pattern === 'solid' && markLength(mark) < 4 * text)
    .filter((bar) => ends(bar.shape).some((p) => touching(scene.marks, p, 1.5 * slack).length === 1));
}

export function findPointers({ scene, callouts }: Survey, matches: Match[], spare: Candidate[]): Pointers {
  const { text } = scene.measures;
  const taken = new Set(matches.flatMap((match) => match.candidate.heads));
  const used = new Set(
    matches.flatMap((match) => [...match.marks, ...match.candidate.landings.filter((mark) => !!mark)]),
  );
  const found: Pointers = { heads: [], marks: [], unread: [], unattached: [] };
  const claim = (head: Head, marks: Mark[]): void => {
    taken.add(head);
    found.heads.push(head);
    found.marks.push(...without(marks, used));
    for (const mark of marks) used.add(mark);
  };
  // The echo of an arrowhead, or a second guess at it, stands on the same line.
  for (const head of scene.heads)
    if (shaftBehind(scene, head).marks.some((mark) => used.has(mark)) && head.confidence < SURE_HEAD) taken.add(head);
  for (const candidate of spare.filter(isPlainDimension).sort((p, q) => p.cost - q.cost)) {
    if (candidate.heads.some((head) => taken.has(head))) continue;
    for (const head of candidate.heads) taken.add(head);
    found.unread.push({ candidate, marks: candidate.marks });
  }
  const loose = scene.heads.filter(
    (head) => head.confidence > SURE_HEAD && !matches.some((m) => m.candidate.heads.includes(head)),
  );
  for (const lettering of without(
    callouts,
    matches.map((match) => match.lettering),
  )) {
    const leader = leaderTo(scene, lettering, taken);
    const isLetter = /^[A-ZА-Я]$/u.test(lettering.text);
    const beside = loose.find((head) => distanceToText(lettering, head.tip) < (isLetter ? 4 : 3) * text);
    if (isLetter && beside && !taken.has(beside)) {
      const { marks } = shaftBehind(scene, beside);
      if (marks.every((mark) => markLength(mark) < 6 * text))
        claim(beside, [...marks, ...sectionBars(scene, marks, used)]);
    } else if (leader && !leader.marks.some((mark) => used.has(mark))) claim(leader.head, leader.marks);
    const [best] = lettering.readings;
    if (!best || isZero(lettering) || best.confidence < 0.5) continue;
    const telling =
      best.callout.symbol ||
      best.callout.tolerance ||
      best.callout.decimals > 1 ||
      best.callout.notation === 'fraction';
    if ((leader || beside || telling) && (telling || lettering.text.length > 1)) found.unattached.push(lettering);
  }
  return found;
}
