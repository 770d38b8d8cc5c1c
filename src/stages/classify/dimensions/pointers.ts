import { step } from '../../../geometry/point.js';
import { distanceTo, ends, lengthOf } from '../../../geometry/shape.js';
import { median, minBy } from '../../../geometry/statistics.js';
import type { Lettering } from '../../../model/tracing.js';
import { distanceToText, isAxial, isLine, type Mark, type Measures, markLength, touching, without } from '../marks.js';
import type { Survey } from '../survey.js';
import type { Candidate } from './candidate.js';
import { type Leader, leaderTo, shaftBehind } from './leaders.js';
import type { Match } from './match.js';
import { type Head, type Scene, SURE_HEAD } from './scene.js';
import { shoulderOf } from './shoulders.js';
import { standingOf } from './unattached.js';

/** The arrows that are left when the dimensions have been matched. */
export interface Pointers {
  /** Leaders and section arrows. */
  heads: Head[];
  marks: Mark[];
  /** The shoulders of matched dimensions, which are drawn anew with them. */
  shoulders: Mark[];
  /** Dimension lines without text. */
  unread: Pick<Match, 'candidate' | 'marks'>[];
  /** Dimension text without a figure. */
  unattached: Lettering[];
  /** Numbers that may be dimensions. */
  doubtful: Lettering[];
  /** All the lettering that was matched to no dimension line. */
  notes: Lettering[];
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

/** A leader starts at its arrowhead, and is no wider than the dimension lines. Anything else is an edge. */
function isLeader({ head, marks }: Leader, thin: number, { text }: Measures): boolean {
  const overshoots = ({ shape }: Mark): boolean =>
    distanceTo(shape, step(head.tip, head.direction, 1.5 * text)) < 0.2 * text;
  const hasShaft = marks.some((mark) => markLength(mark) > (head.confidence > SURE_HEAD ? 0.7 : 1.5) * text);
  return (
    hasShaft && !marks.some((mark) => overshoots(mark) || (mark.width > 1.5 * thin && markLength(mark) > 2 * text))
  );
}

/** The short arrow, and its bar, that stand by the letter of a section or a view. */
function sectionArrow(scene: Scene, letter: Lettering, taken: Set<Head>, used: Set<Mark>): Leader | undefined {
  const { text } = scene.measures;
  const head = minBy(scene.headIndex.near(letter.centre, 5 * text), (one) => {
    const gap = distanceToText(letter, one.tip);
    return one.confidence > (one.landing ? SURE_HEAD / 2 : SURE_HEAD) && !taken.has(one) && gap < 4 * text
      ? gap / one.confidence
      : Infinity;
  });
  const marks = head ? shaftBehind(scene, head).marks : [];
  if (!head || !marks.length || marks.some((mark) => used.has(mark) || markLength(mark) > 6 * text)) return undefined;
  return { head, marks: [...marks, ...sectionBars(scene, marks, used)], cost: 0 };
}

/** A sloping arrow that starts near a note or on another leader: one note may point at many places. */
function looseLeader(scene: Scene, head: Head, notes: Lettering[], leaders: Set<Mark>): Mark[] {
  const { text } = scene.measures;
  if (head.confidence < SURE_HEAD || head.style === 'tick') return [];
  const { marks, tail } = shaftBehind(scene, head);
  const shaft = tail?.legs[0];
  if (!shaft || isAxial(shaft) || lengthOf(shaft) < 2 * text) return [];
  const branches = touching(scene.marks, shaft.b, 0.5 * text).some((mark) => leaders.has(mark));
  return branches || notes.some((note) => note.text.length > 2 && distanceToText(note, shaft.b) < 2.5 * text)
    ? marks
    : [];
}

function unreadDimensions(scene: Scene, spare: Candidate[], taken: Set<Head>, used: Set<Mark>): Pointers['unread'] {
  // The echo of an arrowhead, or a second guess at it, stands on the same line.
  for (const head of scene.heads) {
    if (head.confidence < SURE_HEAD && shaftBehind(scene, head).marks.some((mark) => used.has(mark))) taken.add(head);
  }
  return spare
    .filter(isPlainDimension)
    .sort((p, q) => p.cost - q.cost)
    .flatMap((candidate) => {
      if (candidate.heads.some((head) => taken.has(head))) return [];
      for (const head of candidate.heads) taken.add(head);
      return [{ candidate, marks: candidate.marks }];
    });
}

export function findPointers({ scene, callouts }: Survey, matches: Match[], spare: Candidate[]): Pointers {
  const taken = new Set(matches.flatMap((match) => match.candidate.heads));
  const used = new Set(
    matches.flatMap(({ marks, candidate }) => [...marks, ...candidate.landings.filter((mark) => !!mark)]),
  );
  const thin = median(matches.flatMap(({ marks }) => marks.map((mark) => mark.width))) || scene.measures.pen;
  const unread = unreadDimensions(scene, spare, taken, used);
  const matched = matches.map((match) => match.lettering);
  const shoulders = matched.flatMap((lettering) => shoulderOf(scene, lettering, used).slice(0, 1));
  const notes = without(callouts, matched);
  const found: Pointers = { heads: [], marks: [], shoulders, unread, unattached: [], doubtful: [], notes };
  const claim = (marks: Mark[]): void => {
    found.marks.push(...without(marks, used));
    for (const mark of marks) used.add(mark);
  };
  for (const lettering of notes) {
    const led = leaderTo(scene, lettering, taken);
    const isOwn = led && isLeader(led, thin, scene.measures) && !led.marks.some((mark) => used.has(mark));
    const arrow = /^\p{Lu}$/u.test(lettering.text) ? sectionArrow(scene, lettering, taken, used) : undefined;
    const leader = arrow ?? (isOwn ? led : undefined);
    if (leader) {
      taken.add(leader.head);
      found.heads.push(leader.head);
      claim(leader.marks);
    }
    const shoulder = lettering.confidence > 0.6 ? shoulderOf(scene, lettering, used) : [];
    claim(shoulder);
    const standing = standingOf(lettering, !!led || shoulder.length > 1, callouts, scene);
    if (standing) found[standing === 'dimension' ? 'unattached' : 'doubtful'].push(lettering);
  }
  for (const head of scene.heads) {
    const marks = taken.has(head) ? [] : looseLeader(scene, head, notes, new Set(found.marks));
    if (
      !marks.length ||
      marks.some((mark) => used.has(mark)) ||
      !isLeader({ head, marks, cost: 0 }, thin, scene.measures)
    )
      continue;
    found.heads.push(head);
    claim(marks);
  }
  return found;
}
