import { boxCentre } from '../../../geometry/box.js';
import { counted } from '../../../model/counted.js';
import { type Finding, isOpen, questionsConversion } from '../../../model/finding.js';
import { canvas } from '../canvas/camera.js';
import { boxOfFinding, shownScene, zoomTo } from '../canvas/framing.js';
import { isDoubtful } from '../canvas/scene.js';
import { button, byId, type Child, h } from '../dom.js';
import { pick, takeTool } from '../editor/drafting.js';
import { TOOLS } from '../editor/tools.js';
import { forAllAlike } from '../offers/alike.js';
import { offersFor, wantsInk } from '../offers/index.js';
import type { Offer } from '../offers/offer.js';
import { loadStrokes } from '../session.js';
import { state, update } from '../state.js';
import { acceptAsDrawn } from '../verdict.js';
import { spoken } from '../words.js';
import { comparisonOf } from './crop.js';
import { evidence, offerList } from './offer-list.js';
import { focusCard, valueCard } from './value-card.js';

const SIGNS: Record<Finding['severity'], string> = { fault: '✕', doubt: '?', note: 'i' };
/** A finding about a whole sheet may name every dimension. The Values tab has them all. */
const MOST_CARDS = 8;
const MISSING_EDGE = ['dangling-end', 'open-outline', 'no-counterpart', 'proof-ink'];
const UNREAD = ['unread-dimension', 'stray-number'];

/** The finding in hand has been zoomed to. Until then, "next" means that one. */
let visited: Finding | undefined;

/** Where the reading itself is in doubt, a digit starts the value. Elsewhere it takes an offer. */
export function isAboutReading(finding: Finding | undefined = state.sheet?.findings[state.finding]): boolean {
  const named = state.sheet?.result?.dimensions.filter(({ id }) => finding?.dimensions.includes(id)) ?? [];
  return named.length === 1 && (named[0].state === 'unsure' || finding?.code === 'not-to-scale');
}

function goToFinding(index: number): void {
  const finding = state.sheet?.findings[index];
  if (!finding) return;
  visited = finding;
  update({ tab: 'Findings', finding: index, selection: [], picture: undefined, previewed: undefined });
  zoomTo(boxOfFinding(finding));
  byId('panel').querySelector('.open')?.scrollIntoView({ block: 'nearest' });
  if (!isAboutReading(finding) || !focusCard(byId('panel').querySelector('.card'))) canvas.focus();
}

export function stepFinding(by: 1 | -1): void {
  const findings = state.sheet?.findings ?? [];
  const stride = by > 0 && visited !== findings[state.finding] ? 0 : by;
  goToFinding((state.finding + stride + findings.length) % findings.length);
}

/** Goes on to what is left of the conversion: the same dimension if it is still in trouble, else what moved up. */
function goOn(saved?: string): void {
  const open = state.sheet?.findings.filter(questionsConversion) ?? [];
  const again = open.findIndex(({ dimensions }) => saved && dimensions.includes(saved));
  canvas.focus();
  if (open.length) goToFinding(again >= 0 ? again : Math.min(state.finding, open.length - 1));
  else zoomTo();
}

/** Deletes the unexplained ink of the finding that has been zoomed to. */
export function deleteDirt(): void {
  const finding = state.sheet?.findings[state.finding];
  if (visited === finding && finding?.code === 'unresolved-ink')
    byId('panel').querySelector<HTMLElement>('.offer[data-kind=delete]')?.click();
}

function cards({ dimensions }: Finding): Child {
  const named = state.sheet?.result?.dimensions.filter(({ id }) => dimensions.includes(id)) ?? [];
  const ranked = named.toSorted((a, b) => Number(isDoubtful(b)) - Number(isDoubtful(a)));
  return ranked.slice(0, MOST_CARDS).map((dimension) => valueCard(dimension, 'small', () => goOn(dimension.id)));
}

const known = new WeakMap<Finding, { inked: boolean; offers: Offer[] }>();

function offersOf(finding: Finding): Offer[] {
  const [held, inked, facts] = [known.get(finding), state.strokes !== undefined, evidence()];
  if (held?.inked === inked) return held.offers;
  const offers = facts ? offersFor(finding, facts) : [];
  known.set(finding, { inked, offers });
  return offers;
}

/** The tools that are likely to be wanted where no offer fits. */
function shortcuts(finding: Finding): Child {
  const { code, entities, dimensions, at } = finding;
  const selection = entities.filter((id) => shownScene()?.byId.has(id));
  const words = code.split('-');
  const typeValue = (): void => {
    takeTool(TOOLS.value);
    if (at) pick({ at: boxCentre(at) });
  };
  return [
    UNREAD.includes(code) && button('Type its value', typeValue),
    (UNREAD.includes(code) || code === 'no-dimensions') && button('Draw the dimension', () => takeTool(TOOLS.length)),
    MISSING_EDGE.includes(code) && [
      button('Trace ink', () => takeTool(TOOLS.trace)),
      button('Draw the edge', () => takeTool(TOOLS.line)),
    ],
    selection.length > 0 && !dimensions.length && button('Select', () => update({ selection })),
    (words.includes('scale') || words.includes('units') || words.includes('view')) &&
      !dimensions.length &&
      button('Units, scale and views', () => update({ tab: 'Sheet' })),
    words.includes('title') && button('Correct the title block', () => update({ tab: 'Sheet' })),
    code === 'stale-correction' && button('Show the history', () => update({ tab: 'History' })),
  ];
}

function details(finding: Finding): Child {
  if (!state.sheet?.traced)
    return state.scan && button('Crop, turn or change the threshold…', () => update({ tab: 'Sheet' }));
  const { findings } = state.sheet;
  const offers = offersOf(finding);
  return [
    comparisonOf(finding),
    offerList(offers, goOn, (offer) => forAllAlike(offer, finding, findings, offersOf)),
    cards(finding),
    h('div', 'line wrap actions', shortcuts(finding)),
  ];
}

function entry(finding: Finding, index: number): HTMLElement {
  const { severity, code, message, accepted } = finding;
  const open = index === state.finding;
  const heading = [
    h('span', `badge ${accepted ? 'note' : severity}`, `${index + 1}`),
    h('b', 'grow', spoken(code)),
    h('span', 'quiet', accepted ? '✓ accepted' : `${SIGNS[severity]} ${severity}`),
  ];
  const summary = [h('span', 'line', heading), h('span', 'message', message)];
  return h(
    'li',
    open ? 'finding open' : 'finding',
    button(summary, () => goToFinding(index), { className: 'bare' }),
    open && details(finding),
  );
}

export function findingsPanel(): Child {
  const findings = state.sheet?.findings ?? [];
  const ours = findings.filter(questionsConversion);
  const theirs = findings.filter((each) => each.severity !== 'note' && !ours.includes(each));
  const [notes, unaccepted] = [findings.filter(({ severity }) => severity === 'note'), theirs.filter(isOpen)];
  const key = (name: string): HTMLElement => h('kbd', {}, name);
  const list = (id: string, some: Finding[]): HTMLElement =>
    h(
      'ol',
      { id },
      some.map((each) => entry(each, findings.indexOf(each))),
    );
  const lead = ours.length
    ? h(
        'p',
        'quiet lead',
        `${counted(ours.length, 'thing')} to check in the conversion. `,
        key('N'),
        ' goes to the next.',
      )
    : h('p', 'lead clear', '✓ Nothing in the conversion is in doubt. ', key('A'), ' approves.');
  if (findings.some(wantsInk)) queueMicrotask(loadStrokes);
  return [
    state.sheet?.traced && lead,
    list('of-conversion', ours),
    theirs.length > 0 && [
      h(
        'header',
        'line lead apart',
        h('h2', 'grow', 'About the original'),
        unaccepted.length > 0 && button('Accept all as drawn', () => acceptAsDrawn(unaccepted)),
      ),
      list('of-original', theirs),
    ],
    notes.length > 0 && [h('header', 'lead apart', h('h2', {}, 'Notes')), list('notes', notes)],
  ];
}
