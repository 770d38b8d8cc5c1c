import type { Edit } from '../../../model/corrections/edit.js';
import { makeEdit } from '../../../model/corrections/make.js';
import { type Finding, isOpen } from '../../../model/finding.js';
import { likeIt } from '../editor/kindred.js';
import { type Evidence, type Offer, type OfferFinder, subjectOf } from './offer.js';
import { asChamfer } from './shapes.js';
import { twoEdges } from './wide-lines.js';

const together = (offer: Offer, offers: Offer[]): Offer & { count: number } => ({
  ...offer,
  count: offers.length,
  label: `${offer.label}, and ${offers.length - 1} like it`,
  edits: offers.flatMap(({ edits }) => edits),
  drawn: offers.flatMap(({ drawn = [] }) => drawn),
  gone: offers.flatMap(({ gone = [] }) => gone),
});

/** Repairs that are worked out for one entity at a time. The others take a whole selection. */
const ONE_BY_ONE: Record<string, OfferFinder> = { two: twoEdges, chamfer: asChamfer };

/** The same repair for every entity that is like the selected one, as one offer. */
export function forAllLikeIt(offer: Offer, selection: string[], evidence: Evidence): Offer & { count: number } {
  const [subject, find] = [subjectOf('selection', selection, evidence), ONE_BY_ONE[offer.kind]];
  if (!find) return { ...offer, count: 1 };
  const mates = likeIt(subject.entities[0], evidence.drawing);
  let { drawing } = evidence;
  const offers: Offer[] = [];
  // Two repairs may change one neighbour, so each is worked out on what those before it leave.
  for (const { id } of mates) {
    const [one] = find(subjectOf('selection', [id], { ...evidence, drawing }));
    for (const edit of one?.edits ?? []) drawing = makeEdit(drawing, edit, `${id}+`);
    if (one) offers.push(one);
  }
  const all = together(offer, offers);
  return { ...all, edits: [lastPieces(all.edits), ...all.edits.filter(({ type }) => type !== 'redraw')] };
}

/** One edit for many redrawings, with the last pieces of each entity. */
function lastPieces(edits: Edit[]): Edit {
  const pieces = new Map(
    edits.flatMap((edit) => (edit.type === 'redraw' ? edit.ids.map((id, i) => [id, edit.pieces[i]] as const) : [])),
  );
  return { type: 'redraw', ids: [...pieces.keys()], pieces: [...pieces.values()] };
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
  return { ...together(offer, offers), ...(offer.kind !== 'dismiss' && { edits }) };
}
