import { dismissalOf, goesWhenClosed } from '../../../model/corrections/dismissals.js';
import type { Edit } from '../../../model/corrections/edit.js';
import { type Finding, isOpen, questionsConversion } from '../../../model/finding.js';
import { cutToInk, inkedEdges, inkedLines } from './bare-ink.js';
import { closedGaps, lostEdges } from './gaps.js';
import { holesAtMarks, lostHoles } from './holes.js';
import { type Evidence, type Offer, type OfferFinder, subjectOf } from './offer.js';
import { dirt, noEdges, noFigure, otherRoles, runnersUp } from './roles.js';
import { keptAsDrawn, mirrorImages, otherUnits, wrongRules } from './rules.js';
import { asChamfer, asCircle, straightened } from './shapes.js';
import { noteAsValue, readingOffers, strayValues, valueOffers, valuesOnIt } from './values.js';
import { twoEdges, twoEdgesOfValues } from './wide-lines.js';

/** One for each digit key. */
const MOST_OFFERS = 9;

const OPEN_OUTLINE = [lostEdges, closedGaps, runnersUp, noEdges];

/** The repairs for each kind of finding, in the order in which they are offered. */
const FINDERS: Record<string, OfferFinder[]> = {
  'dangling-end': OPEN_OUTLINE,
  'open-outline': OPEN_OUTLINE,
  'doubtful-role': [runnersUp, inkedEdges, otherRoles],
  'unresolved-ink': [runnersUp, otherRoles],
  'loose-hatching': [otherRoles],
  'edge-in-hatching': [runnersUp, noEdges],
  'no-counterpart': [mirrorImages, runnersUp, noEdges],
  'proof-ink': [inkedLines, dirt],
  'double-line': [otherRoles],
  'stray-figure': [noFigure],
  contradiction: [twoEdgesOfValues, valueOffers, runnersUp],
  'proof-no-ink': [cutToInk, noEdges],
  'proof-moved': [valuesOnIt, wrongRules],
  collapsed: [valuesOnIt, wrongRules, noEdges],
  'ambiguous-rule': [wrongRules],
  'count-mismatch': [lostHoles, holesAtMarks, readingOffers],
  'unattached-dimension': [valueOffers],
  'stray-number': [strayValues],
  'units-assumed': [otherUnits],
  'under-dimensioned': [],
};

const INK_FINDERS: OfferFinder[] = [
  valueOffers,
  strayValues,
  lostEdges,
  inkedLines,
  inkedEdges,
  cutToInk,
  lostHoles,
  mirrorImages,
];

/** Whether its repairs are better for having the strokes of the scan. */
export const wantsInk = (finding: Finding): boolean =>
  isOpen(finding) && Boolean(FINDERS[finding.code]?.some((finder) => INK_FINDERS.includes(finder)));

export const closing = (finding: Finding): Edit => ({ type: 'close', ids: [], ...dismissalOf(finding) });

const distinct = (offers: Offer[]): Offer[] =>
  offers.filter(
    (offer, i) =>
      offers.findIndex(
        ({ kind, edits }) => kind === offer.kind && JSON.stringify(edits) === JSON.stringify(offer.edits),
      ) === i,
  );

/** The last offer closes the finding and changes nothing. */
export function offersFor(finding: Finding, evidence: Evidence): Offer[] {
  if (!isOpen(finding)) return [];
  const { code, at, dimensions, entities } = finding;
  const subject = { ...subjectOf(code, [...dimensions, ...entities], evidence), at };
  const found = distinct((FINDERS[code] ?? [valueOffers, runnersUp]).flatMap((find) => find(subject)));
  // Recognition does not run again, so a repair that changes nothing which its doubt names has to close that doubt.
  const named = new Set([...dimensions, ...entities]);
  const leavesOpen = ({ edits }: Offer): boolean =>
    finding.stage === 'classify' && Boolean(at) && !edits.some(({ ids }) => ids.some((id) => named.has(id)));
  const repairs = found
    .slice(0, MOST_OFFERS)
    .map((offer) => (leavesOpen(offer) ? { ...offer, edits: [...offer.edits, closing(finding)] } : offer));
  const label = goesWhenClosed(finding)
    ? 'It is right as it is'
    : questionsConversion(finding)
      ? 'The original is like this: accept it as drawn'
      : 'Accept as drawn';
  const close = { kind: 'dismiss', label, edits: [closing(finding)] };
  return questionsConversion(finding) ? [...repairs, close] : [close, ...repairs];
}

/** What is offered for things that the reviewer has selected, with no finding on them. */
export function offersOn(selection: string[], evidence: Evidence): Offer[] {
  const subject = subjectOf('selection', selection, evidence);
  const note = selection.length === 1 && evidence.drawing.notes.find(({ id }) => id === selection[0]);
  if (note) return noteAsValue(note, subject);
  if (!subject.entities.length) return selection.length === 1 ? valueOffers(subject) : [];
  const finders = [
    asCircle,
    twoEdges,
    runnersUp,
    lostHoles,
    otherRoles,
    closedGaps,
    asChamfer,
    straightened,
    keptAsDrawn,
  ];
  return distinct(
    finders.flatMap((find) => find({ ...subject, dimensions: [] })).filter(({ kind }) => kind !== 'delete'),
  ).slice(0, MOST_OFFERS);
}
