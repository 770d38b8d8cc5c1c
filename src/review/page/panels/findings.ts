import { boxCentre } from '../../../geometry/box.js';
import { counted } from '../../../model/counted.js';
import type { Finding } from '../../../model/finding.js';
import { canvas } from '../canvas/camera.js';
import { boxOfFinding, zoomTo } from '../canvas/framing.js';
import { isDoubtful } from '../canvas/scene.js';
import { button, byId, type Child, h } from '../dom.js';
import { takeTool } from '../editor/drafting.js';
import { TOOLS } from '../editor/tools.js';
import { edit } from '../session.js';
import { state, update } from '../state.js';
import { spoken } from '../words.js';
import { layerButtons } from './inspector.js';
import { focusCard, valueCard } from './value-card.js';

const SIGNS: Record<Finding['severity'], string> = { fault: '✕', doubt: '?', note: 'i' };
/** A finding about a whole sheet may name every dimension. The Values tab has them all. */
const MOST_CARDS = 8;
const MISSING_DIMENSION = ['under-dimensioned', 'no-dimensions', 'unread-dimension', 'stray-number'];
const MISSING_EDGE = ['dangling-end', 'no-counterpart'];

/** The finding in hand has been zoomed to. Until then, "next" means that one. */
let visited: Finding | undefined;

function goToFinding(index: number): void {
  const finding = state.sheet?.findings[index];
  if (!finding) return;
  visited = finding;
  update({ tab: 'Findings', finding: index, selection: [], picture: undefined });
  zoomTo(boxOfFinding(finding));
  byId('panel').querySelector('.open')?.scrollIntoView({ block: 'nearest' });
  if (!focusCard(byId('panel').querySelector('.card'))) canvas.focus();
}

export function stepFinding(by: 1 | -1): void {
  const findings = state.sheet?.findings ?? [];
  const stride = by > 0 && visited !== findings[state.finding] ? 0 : by;
  goToFinding((state.finding + stride + findings.length) % findings.length);
}

/** Goes on to what is left: the same dimension if it is still in trouble, else the finding that moved up. */
function goOn(saved?: string): void {
  const open = state.sheet?.findings.filter(({ severity }) => severity !== 'note') ?? [];
  const again = open.findIndex(({ dimensions }) => saved && dimensions.includes(saved));
  canvas.focus();
  if (open.length) goToFinding(again >= 0 ? again : Math.min(state.finding, open.length - 1));
  else zoomTo();
}

/** Deletes the unexplained ink of the finding that has been zoomed to. */
export function deleteDirt(): void {
  if (visited === state.sheet?.findings[state.finding] && !state.saving) document.getElementById('dirt')?.click();
}

function cards({ dimensions }: Finding): Child {
  const named = state.sheet?.result?.dimensions.filter(({ id }) => dimensions.includes(id)) ?? [];
  const ranked = named.toSorted((a, b) => Number(isDoubtful(b)) - Number(isDoubtful(a)));
  return ranked
    .slice(0, MOST_CARDS)
    .map((dimension) => valueCard(dimension, ranked.length > 1 ? 'small' : 'large', () => goOn(dimension.id)));
}

/** The usual cure for a finding, one click away. */
function cures({ code, entities: ids, dimensions, stage, at }: Finding): Child {
  const named = state.sheet?.traced?.entities.filter(({ id }) => ids.includes(id)) ?? [];
  if (named.length && named.every(({ layer }) => layer === 'UNRESOLVED')) {
    const present = named.map(({ id }) => id);
    const remove = async (): Promise<unknown> => (await edit({ type: 'delete', ids: present })) && goOn();
    return [
      h('span', 'quiet', 'It is'),
      layerButtons(present, goOn),
      button(['Dirt ', h('kbd', {}, 'Del')], remove, { id: 'dirt' }),
    ];
  }
  const dismiss = async (): Promise<unknown> =>
    (await edit({ type: 'dismiss', ids: [], code, at: at && boxCentre(at) })) && goOn();
  const words = code.split('-');
  return [
    MISSING_DIMENSION.includes(code) && button('Add a dimension', () => takeTool(TOOLS.length)),
    MISSING_EDGE.includes(code) && button('Draw the edge', () => takeTool(TOOLS.line)),
    named.length > 0 && !dimensions.length && button('Select', () => update({ selection: named.map(({ id }) => id) })),
    (words.includes('scale') || words.includes('units')) &&
      !dimensions.length &&
      button('Set units or scale', () => update({ tab: 'Sheet' })),
    // The solver's findings go only when their cause does.
    stage === 'classify' && button('Mark as checked', dismiss),
    code === 'stale-correction' && button('Show the history', () => update({ tab: 'History' })),
  ];
}

function entry(finding: Finding, index: number): HTMLElement {
  const { severity, code, message } = finding;
  const open = index === state.finding;
  const heading = [
    h('span', `badge ${severity}`, `${index + 1}`),
    h('b', 'grow', spoken(code)),
    h('span', 'quiet', `${SIGNS[severity]} ${severity}`),
  ];
  return h(
    'li',
    open ? 'finding open' : 'finding',
    button([h('span', 'line', heading), h('span', 'message', message)], () => goToFinding(index), {
      className: 'bare',
    }),
    open && [cards(finding), h('div', 'line wrap actions', cures(finding))],
  );
}

export function findingsPanel(): Child {
  const findings = state.sheet?.findings ?? [];
  const open = findings.filter(({ severity }) => severity !== 'note').length;
  const key = (name: string): HTMLElement => h('kbd', {}, name);
  const lead = open
    ? h('p', 'quiet lead', `${counted(open, 'thing')} to check. `, key('N'), ' goes to the next.')
    : h('p', 'lead clear', '✓ Nothing is left to check. ', key('A'), ' approves.');
  return [state.sheet?.traced && lead, h('ol', {}, findings.map(entry))];
}
