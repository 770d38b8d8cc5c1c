import { groupBy, median } from '../../../geometry/statistics.js';
import type { Lettering } from '../../../model/tracing.js';
import { type Mark, without } from '../marks.js';
import type { Survey } from '../survey.js';
import type { Candidate } from './candidate.js';
import { shaftBehind } from './leaders.js';
import type { Match } from './match.js';
import { claimNoteArrows } from './note-arrows.js';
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
  const { heads, marks, led } = claimNoteArrows(scene, notes, { taken, used, thin });
  const standing = groupBy(notes, (note) => standingOf(note, led.has(note), callouts, scene));
  return {
    heads,
    marks,
    shoulders,
    unread,
    unattached: standing.get('dimension') ?? [],
    doubtful: standing.get('doubt') ?? [],
    notes,
  };
}
