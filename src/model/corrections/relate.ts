import { isCarrier } from '../../geometry/carrier.js';
import { isRound } from '../../geometry/shape.js';
import type { Drawing, Entity } from '../drawing.js';
import type { AddedRule } from '../rule.js';
import { ruleId } from '../rule-id.js';
import { type EditOf, Misfit } from './edit.js';

const areAlike = (entities: Entity[]): boolean => new Set(entities.map(({ shape }) => isRound(shape))).size === 1;

/** What each kind of added rule must be given. */
const NEEDS: Record<AddedRule['kind'], { words: string; met(entities: Entity[]): boolean }> = {
  equal: { words: 'lines, or circles and arcs', met: areAlike },
  concentric: { words: 'circles and arcs', met: (entities) => entities.every(({ shape }) => isRound(shape)) },
  symmetric: {
    words: 'two like things, and then the line between them',
    met: (entities) => entities.length === 3 && entities[2].shape.type === 'line' && areAlike(entities.slice(0, 2)),
  },
  'same-in-views': {
    words: 'one thing in each of two views, or a circle and its two edges in another view',
    met: (entities) =>
      new Set(entities.map(({ view }) => view)).size === 2 &&
      (entities.length === 2 ||
        (entities.length === 3 &&
          entities.filter(({ shape }) => isRound(shape)).length === 1 &&
          isPairOfEdges(entities))),
  },
};

function isPairOfEdges(entities: Entity[]): boolean {
  const [one, other] = entities.filter(({ shape }) => shape.type === 'line');
  return one.view === other.view;
}

const takesRules = ({ layer, shape }: Entity): boolean =>
  isCarrier(shape) && ['CONTOUR', 'HIDDEN', 'CENTER'].includes(layer);

export const canRelate = (kind: AddedRule['kind'], entities: Entity[]): boolean =>
  entities.length > 1 && entities.every(takesRules) && NEEDS[kind].met(entities);

export function relate(drawing: Drawing, { ids, kind, on }: EditOf<'relate'>): Drawing {
  const id = ruleId(kind, ids);
  const others = drawing.addedRules?.filter((rule) => ruleId(rule.kind, rule.entities) !== id) ?? [];
  if (!on) return { ...drawing, addedRules: others };
  const entities = ids.flatMap((wanted) => drawing.entities.find((entity) => entity.id === wanted) ?? []);
  if (entities.length < ids.length || !canRelate(kind, entities)) {
    throw new Misfit(`That rule takes edges or centre lines: ${NEEDS[kind].words}.`);
  }
  const { [id]: _, ...ruleSwitches } = drawing.ruleSwitches ?? {};
  return {
    ...drawing,
    ...(drawing.ruleSwitches && { ruleSwitches }),
    addedRules: [...others, { kind, entities: ids }],
  };
}
