import { dismissalOf, goesWhenClosed } from '../../../model/corrections/dismissals.js';
import type { Edit } from '../../../model/corrections/edit.js';
import { type Finding, isOpen, questionsConversion } from '../../../model/finding.js';
import { cutToInk, inkedEdges, inkedLines } from './bare-ink.js';
import { closedGaps, lostEdges } from './gaps.js';
import { holesAtMarks, lostHoles } from './holes.js';
import type { Evidence, Offer, OfferFinder, Subject } from './offer.js';
import { dirt, noEdges, otherRoles, runnersUp, straightened } from './roles.js';
import { keptAsDrawn, mirrorImages, otherUnits, wrongRules } from './rules.js';
import { noteAsValue, readingOffers, strayValues, valueOffers, valuesOnIt } from './values.js';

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

function subjectOf(code: string, ids: string[], evidence: Evidence): Subject {
  const [named, { entities, dimensions }] = [new Set(ids), evidence.drawing];
  return {
    ...evidence,
    code,
    entities: entities.filter(({ id }) => named.has(id)),
    dimensions: dimensions.filter(({ id }) => named.has(id)),
  };
}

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
  const finders = [runnersUp, lostHoles, otherRoles, closedGaps, straightened, keptAsDrawn];
  return distinct(
    finders.flatMap((find) => find({ ...subject, dimensions: [] })).filter(({ kind }) => kind !== 'delete'),
  ).slice(0, MOST_OFFERS);
}

/** The same repair for every open finding of the same code that has it, as one offer. */
export function forAllAlike(
  offer: Offer,
  finding: Finding,
  findings: Finding[],
  offersOf: (finding: Finding) => Offer[],
): Offer & { count: number } {
  const alike = findings.filter(
    (other) => other.code === finding.code && other.about === finding.about && isOpen(other),
  );
  const offers = alike.flatMap((other) =>
    other === finding ? offer : (offersOf(other).find(({ kind }) => kind === offer.kind) ?? []),
  );
  const edits = [...new Map(offers.flatMap((each) => each.edits).map((edit) => [JSON.stringify(edit), edit])).values()];
  return {
    ...offer,
    count: offers.length,
    label: `${offer.label}, and ${offers.length - 1} like it`,
    edits: offer.kind === 'dismiss' ? offers.flatMap((each) => each.edits) : edits,
    drawn: offers.flatMap(({ drawn = [] }) => drawn),
    gone: offers.flatMap(({ gone = [] }) => gone),
  };
}
