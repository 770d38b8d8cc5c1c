import { distanceTo, lengthOf, pointAt, type Shape } from '../../../geometry/shape.js';
import { minBy, sum } from '../../../geometry/statistics.js';
import { transformShape } from '../../../geometry/transform.js';
import type { Entity } from '../../../model/drawing.js';
import { linesOf } from '../editor/figures.js';
import { isEdge, liesOn, uncovered } from '../editor/ink.js';
import { mirrorIn } from '../editor/modify-tools.js';
import { spoken } from '../words.js';
import { idsOf, type Offer, offered, type Subject, shapesOf } from './offer.js';

const MOST_RULES = 3;

/** The least likely of the implicit rules that hold the entities. */
export function wrongRules({ entities, result, drawing }: Subject): Offer[] {
  const named = new Set(idsOf(entities));
  const held = (result.rules ?? []).filter(
    ({ group, state, entities: ids }) =>
      (group === 'implicit' || group === 'across-views') && state === 'held' && ids.some((id) => named.has(id)),
  );
  const off = (rules: typeof held): Offer['edits'] =>
    rules.map(({ kind, entities: ids }) => ({ type: 'rule', ids, kind, on: false }));
  const shown = (rules: typeof held): Offer['gone'] =>
    shapesOf(drawing.entities.filter(({ id }) => rules.some((rule) => rule.entities.includes(id))));
  const doubtful = held.filter(({ kind }) => kind !== 'horizontal' && kind !== 'vertical');
  return [
    ...offered('free', 'Leave it where it is drawn', { edits: off(doubtful), drawn: shapesOf(entities) }),
    ...held
      .toSorted((a, b) => a.probability - b.probability)
      .slice(0, MOST_RULES)
      .flatMap((rule) =>
        offered(`rule ${rule.id}`, `${spoken(rule.kind)} does not hold here`, {
          edits: off([rule]),
          gone: shown([rule]),
        }),
      ),
  ];
}

/** For a selection that alignment has taken off its ink. */
export function keptAsDrawn(subject: Subject): Offer[] {
  const aligned = new Map(subject.result.entities.map(({ id, shape }) => [id, shape]));
  const hasMoved = ({ id, shape }: Entity): boolean =>
    !liesOn(aligned.get(id) ?? shape, shape, subject.drawing.tolerance / 4);
  return subject.entities.some(hasMoved) ? wrongRules(subject).slice(0, 1) : [];
}

/** The image of the entities in the nearest centre line, where the scan has ink for it. */
export function mirrorImages({ entities, drawing, ink }: Subject): Offer[] {
  const edges = shapesOf(drawing.entities.filter(isEdge));
  const axes = linesOf(
    shapesOf(drawing.entities.filter(({ layer, view }) => layer === 'CENTER' && view === entities[0]?.view)),
  );
  const images = axes.map((axis) => {
    const m = mirrorIn(axis.a, axis.b);
    return { axis, m, drawn: entities.map(({ shape }) => transformShape(m, shape)) };
  });
  const bare = (shape: Shape, under: Shape[]): number =>
    sum(uncovered(shape, under, drawing.tolerance).map(lengthOf)) / lengthOf(shape);
  const isMissing = (shape: Shape): boolean => bare(shape, edges) > 0.5 && bare(shape, ink) < 0.5;
  const best = minBy(images, ({ axis, drawn }) =>
    drawn.every(isMissing) ? distanceTo(axis, pointAt(drawn[0], 0.5)) : Infinity,
  );
  return offered(
    'mirror',
    'Its mirror image is missing',
    best && { edits: [{ type: 'copy', ids: idsOf(entities), to: [best.m] }], drawn: best.drawn },
  );
}

export function otherUnits({ drawing }: Subject): Offer[] {
  const ranked = drawing.units === 'mm' ? (['mm', 'in'] as const) : (['in', 'mm'] as const);
  return ranked.flatMap((units) =>
    offered(units, `The values are in ${units === 'mm' ? 'millimetres' : 'inches'}`, {
      edits: [{ type: 'units', ids: [], units }],
    }),
  );
}
