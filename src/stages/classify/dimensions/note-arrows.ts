import { grow } from '../../../geometry/box.js';
import { distance, step } from '../../../geometry/point.js';
import { boxOf, distanceTo, ends, lengthOf } from '../../../geometry/shape.js';
import { median, minBy } from '../../../geometry/statistics.js';
import type { Lettering } from '../../../model/tracing.js';
import { distanceToText, isAxial, isLine, type Mark, markLength, touching, without } from '../marks.js';
import { type Leader, leaderTo, shaftBehind } from './leaders.js';
import { type Head, type Scene, SURE_HEAD } from './scene.js';
import { shoulderOf } from './shoulders.js';

/** What is spoken for so far, and the width of the dimension lines. */
export interface Claims {
  taken: Set<Head>;
  used: Set<Mark>;
  thin: number;
}

export interface NoteArrows {
  heads: Head[];
  marks: Mark[];
  /** The lettering that a leader ends at. */
  led: Set<Lettering>;
}

/** Lettering that is less sure is given no line without an arrowhead. */
const SURE_NOTE = 0.6;

/** The short bar that a section arrow points at or starts from. */
function sectionBars(scene: Scene, shaft: Mark[], used: ReadonlySet<Mark>): Mark[] {
  const { text, slack } = scene.measures;
  return shaft
    .flatMap((mark) => ends(mark.shape))
    .flatMap((p) => touching(scene.marks, p, 3 * slack))
    .filter((mark) => isLine(mark) && !used.has(mark) && mark.pattern === 'solid' && markLength(mark) < 4 * text)
    .filter((bar) => ends(bar.shape).some((p) => touching(scene.marks, p, 1.5 * slack).length === 1));
}

/**
 * A leader starts at its arrowhead, is no wider than the dimension lines, and has no edges ending on it. Anything
 * else is an outline with a blot at one corner.
 */
function isLeader(scene: Scene, { head, marks }: Leader, { used, thin }: Claims): boolean {
  const { text, slack } = scene.measures;
  const ahead = step(head.tip, head.direction, 1.5 * text);
  const isEdge = (mark: Mark): boolean =>
    used.has(mark) ||
    distanceTo(mark.shape, ahead) < 0.2 * text ||
    (mark.width > 1.5 * thin && markLength(mark) > 2 * text);
  const joints = marks.flatMap(({ shape }) =>
    scene.marks
      .within(grow(boxOf(shape), slack))
      .filter((other) => !marks.includes(other) && markLength(other) > 2 * text)
      .flatMap((other) => ends(other.shape))
      .filter((p) => distanceTo(shape, p) < slack && ends(shape).every((end) => distance(end, p) > text)),
  );
  const isSure = head.confidence > SURE_HEAD;
  const hasShaft = marks.some((mark) => markLength(mark) > (isSure ? 0.7 : 1.5) * text);
  return hasShaft && joints.length < 2 && (isSure || marks.length < 3) && !marks.some(isEdge);
}

/** The short arrow, and its bar, that stand by the letter of a section or a view. */
function sectionArrow(scene: Scene, letter: Lettering, { taken, used }: Claims): Leader | undefined {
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

/** A bold arrow on a short shaft that meets a short bar: a section arrow whose letter was not read. */
function bareSectionArrow(scene: Scene, head: Head, { used }: Claims): Mark[] | undefined {
  if (head.confidence < SURE_HEAD || !head.landing) return undefined;
  const usual = median(scene.heads.filter((other) => other.confidence > SURE_HEAD).map((other) => other.length));
  if (head.length < 1.3 * usual) return undefined;
  const { marks } = shaftBehind(scene, head);
  const short =
    marks.length > 0 && marks.every((mark) => !used.has(mark) && markLength(mark) < 5 * scene.measures.text);
  return short ? [...marks, ...sectionBars(scene, marks, used)] : undefined;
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

/** The leaders of notes and the arrows of sections. What it finds is added to `claims`. */
export function claimNoteArrows(scene: Scene, notes: Lettering[], claims: Claims): NoteArrows {
  const found: NoteArrows = { heads: [], marks: [], led: new Set() };
  const claim = (marks: Mark[], head?: Head): void => {
    found.marks.push(...without(marks, claims.used));
    for (const mark of marks) claims.used.add(mark);
    if (!head) return;
    claims.taken.add(head);
    found.heads.push(head);
  };
  for (const note of notes) {
    const leader = leaderTo(scene, note, claims.taken);
    const arrow = /^\p{Lu}$/u.test(note.text) ? sectionArrow(scene, note, claims) : undefined;
    if (arrow) claim(arrow.marks, arrow.head);
    else if (leader && isLeader(scene, leader, claims)) claim(leader.marks, leader.head);
    const shoulder = note.confidence > SURE_NOTE ? shoulderOf(scene, note, claims.used) : [];
    claim(shoulder);
    if (leader || shoulder.length > 1) found.led.add(note);
  }
  const leaders = new Set(found.marks);
  for (const head of without(scene.heads, claims.taken)) {
    const arrow = bareSectionArrow(scene, head, claims);
    const marks = looseLeader(scene, head, notes, leaders);
    if (arrow) claim(arrow, head);
    else if (isLeader(scene, { head, marks, cost: 0 }, claims)) claim(marks, head);
  }
  return found;
}
