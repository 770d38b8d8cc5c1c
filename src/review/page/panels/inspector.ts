import { degrees, heading, sub, wrap } from '../../../geometry/point.js';
import { lengthOf, type Shape } from '../../../geometry/shape.js';
import { scaling, transformShape } from '../../../geometry/transform.js';
import { canRelate } from '../../../model/corrections/relate.js';
import { counted } from '../../../model/counted.js';
import type { Drawing, Entity, Layer, Note } from '../../../model/drawing.js';
import { type AddedRule, addedRuleKindSchema, type Rule } from '../../../model/rule.js';
import { canvas } from '../canvas/camera.js';
import { button, type Child, fill, h, select } from '../dom.js';
import { selectedEntities } from '../editor/drafting.js';
import { alongIt, danglingLike, likeIt } from '../editor/kindred.js';
import { forAllLikeIt } from '../offers/alike.js';
import { offersOn } from '../offers/index.js';
import { idsOf } from '../offers/offer.js';
import { edit, loadStrokes } from '../session.js';
import { editedDrawing, pointingAt, state, update, watch } from '../state.js';
import { rounded, spoken } from '../words.js';
import { LAYER_NAMES } from './layer-bar.js';
import { evidence, offerList } from './offer-list.js';
import { textField } from './text-field.js';
import { valueCard } from './value-card.js';

const ADDED_RULES: Record<AddedRule['kind'], string> = {
  equal: 'Equal',
  symmetric: 'Symmetric',
  concentric: 'Concentric',
  'same-in-views': 'Same in both views',
};

export function editSelection(type: 'delete' | 'group' | 'ungroup'): void {
  const ids = state.selection;
  if (type === 'delete') update({ selection: [] });
  if (ids.length) void edit({ type, ids });
}

function sizeOf(shape: Shape): string {
  if (shape.type === 'circle') return `Ø${rounded(2 * shape.radius, 4)}`;
  if (shape.type === 'arc') return `R${rounded(shape.radius, 4)} over ${rounded(degrees(shape.sweep), 2)}°`;
  const slope = shape.type === 'line' && rounded(wrap(degrees(heading(sub(shape.b, shape.a))) + 1e-9, 180), 2);
  return `${rounded(lengthOf(shape), 4)} long${slope ? `, at ${slope}°` : ''}`;
}

function ruleRow({ kind, group, entities, probability, state: standing = 'held' }: Rule, own: string): HTMLElement {
  const others = entities.filter((id) => id !== own);
  const added = group === 'explicit' ? addedRuleKindSchema.safeParse(kind).data : undefined;
  const switchable = added || group === 'implicit' || group === 'across-views';
  const onchange = (): unknown =>
    edit(
      added
        ? { type: 'relate', ids: entities, kind: added, on: false }
        : { type: 'rule', ids: entities, kind, on: standing !== 'held' },
    );
  return h(
    'label',
    { className: 'line rule', ...pointingAt(others) },
    h('input', { type: 'checkbox', checked: standing === 'held' || Boolean(added), disabled: !switchable, onchange }),
    h('span', 'grow', spoken(kind), h('span', 'quiet', others.length ? ` with ${others.slice(0, 3).join(', ')}` : '')),
    h('span', 'quiet', standing === 'held' ? `${rounded(probability * 100, 0)}%` : standing),
  );
}

/** The dimensions on the entity, and on those that its implicit rules tie it to. */
function whatFixes({ id, shape, loose, view }: Entity, { rules = [], dimensions, views }: Drawing): Child {
  const own = rules.filter(
    ({ entities, group, kind }) => entities.includes(id) && (group !== 'explicit' || kind in ADDED_RULES),
  );
  const enlargement = views.find((each) => each.id === view)?.enlargement ?? 1;
  const tied = new Set(own.filter((rule) => rule.state === 'held').flatMap(({ entities }) => entities));
  const direct = dimensions.filter(({ entities }) => entities?.includes(id));
  const indirect = dimensions.filter(
    (each) => !direct.includes(each) && each.entities?.some((other) => tied.has(other)),
  );
  const chips = (label: string, listed: Drawing['dimensions']): Child =>
    listed.length > 0 &&
    h(
      'div',
      'line wrap',
      h('span', 'quiet', label),
      listed.map((each) =>
        button(each.callout.text, () => update({ selection: [each.id], pointedAt: [] }), {
          className: 'reading',
          ...pointingAt([each.id]),
        }),
      ),
    );
  const ranked = own.toSorted((a, b) => Number(a.group === 'topological') - Number(b.group === 'topological'));
  return [
    h('div', {}, sizeOf(transformShape(scaling(1 / enlargement), shape))),
    loose && h('div', 'loose', '◇ Loose: no dimension fixes it. It can be dragged.'),
    chips('Dimensions', direct),
    chips('Through its rules', indirect),
    h(
      'div',
      {},
      ranked.map((rule) => ruleRow(rule, id)),
    ),
  ];
}

const noteField = ({ id, text }: Note): HTMLElement =>
  textField(`Text of ${id}`, text, (typed) => edit({ type: 'text', ids: [id], text: typed }));

/** The rules that can be added between what is selected. A centre line among three is the axis, else the last. */
function ruleButtons(): Child {
  const entities = selectedEntities();
  const axisLast = entities.toSorted((a, b) => Number(a.layer === 'CENTER') - Number(b.layer === 'CENTER'));
  const buttons = addedRuleKindSchema.options
    .filter((kind) => canRelate(kind, axisLast))
    .map((kind) => button(ADDED_RULES[kind], () => edit({ type: 'relate', ids: idsOf(axisLast), kind, on: true })));
  return buttons.length > 0 && h('div', 'line wrap actions', h('span', 'quiet', 'Add a rule'), buttons);
}

function selectMore(entity: Entity, result: Drawing): Child {
  const drawing = editedDrawing();
  const traced = drawing?.entities.find(({ id }) => id === entity.id);
  if (!drawing || !traced) return undefined;
  const more = (entities: Entity[], words: string): Child => {
    const selection = idsOf(entities);
    return (
      selection.length > 1 &&
      button(`${selection.length} ${words}`, () => update({ selection, pointedAt: [] }), pointingAt(selection))
    );
  };
  const buttons = [
    more(likeIt(traced, drawing), 'like it'),
    more(alongIt(traced, drawing), 'along it'),
    more(danglingLike(traced, drawing, result), 'that lead nowhere'),
  ];
  return buttons.some(Boolean) && h('div', 'line wrap actions', h('span', 'quiet', 'Select all'), buttons);
}

/** What has been repaired must not be caught by the next box, or the next Delete. */
function letGo(): void {
  update({ selection: [] });
  canvas.focus();
}

function offers(ids: string[]): Child {
  const facts = evidence();
  queueMicrotask(loadStrokes);
  return facts && offerList(offersOn(ids, facts), letGo, (offer) => forAllLikeIt(offer, ids, facts));
}

function actions(drawing: Drawing, ids: string[]): HTMLElement {
  const chosen = new Set(ids);
  const layered = [...drawing.entities, ...drawing.notes].filter(({ id }) => chosen.has(id));
  const shared = layered.every(({ layer }) => layer === layered[0].layer) ? layered[0]?.layer : undefined;
  const layers: [string, string][] = [
    ...(shared ? [] : [['', 'Layer…'] as [string, string]]),
    ...Object.entries(LAYER_NAMES),
  ];
  const put = (layer: string): unknown =>
    edit({ type: 'layer', ids: layered.map(({ id }) => id), layer: layer as Layer });
  const grouped = state.sheet?.groups.some((group) => ids.every((id) => group.includes(id)));
  return h(
    'div',
    'line wrap actions',
    layered.length > 0 && select('Layer', layers, shared ?? '', put),
    ids.length > 1 && button(grouped ? 'Ungroup' : 'Group', () => editSelection(grouped ? 'ungroup' : 'group')),
    button('Delete', () => editSelection('delete')),
  );
}

function inspect(drawing: Drawing, ids: string[]): Child {
  const only = <T extends { id: string }>(items: T[]): T | undefined =>
    ids.length === 1 ? items.find(({ id }) => id === ids[0]) : undefined;
  const [entity, dimension, note, hatch] = [
    only(drawing.entities),
    only(drawing.dimensions),
    only(drawing.notes),
    only(drawing.hatches),
  ];
  const kind = entity?.shape.type ?? (dimension && 'dimension') ?? (note && 'text') ?? (hatch && 'hatching');
  const close = button('✕', () => update({ selection: [] }), { className: 'bare', ariaLabel: 'Select nothing' });
  return [
    h('header', 'line', h('h2', 'grow', kind ? `${spoken(kind)} ${ids[0]}` : counted(ids.length, 'item')), close),
    dimension ? valueCard(dimension, 'large', () => canvas.focus()) : actions(drawing, ids),
    note && noteField(note),
    ruleButtons(),
    offers(ids),
    entity && selectMore(entity, drawing),
    entity && whatFixes(entity, drawing),
  ];
}

export function showInspector(): void {
  watch(['selection', 'sheet', 'strokes'], () => {
    const { selection, sheet } = state;
    fill('inspector', selection.length > 0 && sheet?.result && inspect(sheet.result, selection));
  });
}
