import type { Point } from '../../src/geometry/point.js';
import { lengthOf, type Shape } from '../../src/geometry/shape.js';
import { parseCallout } from '../../src/model/callout/parse.js';
import type { Callout } from '../../src/model/callout.js';
import { replay, stepsFor } from '../../src/model/corrections/index.js';
import type { Dimension, Figure } from '../../src/model/dimension.js';
import type { Drawing, Entity } from '../../src/model/drawing.js';
import type { Finding } from '../../src/model/finding.js';
import { offersFor } from '../../src/review/page/offers/index.js';
import type { Offer } from '../../src/review/page/offers/offer.js';
import { plate } from './plate.js';

export const doubt = (code: string, more: Partial<Finding>): Finding => ({
  code,
  severity: 'doubt',
  message: '',
  dimensions: [],
  entities: [],
  stage: 'graph',
  ...more,
});
export const offers = (drawing: Drawing, finding: Finding, ink: Shape[] = []) =>
  offersFor(finding, { drawing, result: drawing, ink });
export const taking = (drawing: Drawing, { edits }: Offer) => replay(drawing, stepsFor(drawing, edits, 0)).drawing;
export const edges = ({ entities }: Drawing) =>
  entities
    .filter(({ layer, shape }) => layer === 'CONTOUR' && shape.type === 'line')
    .map(({ shape }) => Number(lengthOf(shape).toFixed(1)))
    .sort((a, b) => a - b);
export const WHOLE = edges(plate());

/** The plate with some entities changed or added, and those given as `undefined` taken away. */
export function plateWith(changes: Record<string, Partial<Entity> | undefined>): Drawing {
  const entities = new Map(plate().entities.map((entity) => [entity.id, entity]));
  for (const [id, change] of Object.entries(changes)) {
    if (change) entities.set(id, { id, layer: 'CONTOUR', view: 'v1', ...entities.get(id), ...change } as Entity);
    else entities.delete(id);
  }
  return { ...plate(), entities: [...entities.values()] };
}

export const valued = (id: string, text: string, textAt: Point, figure?: Figure): Dimension => ({
  id,
  kind: 'linear',
  view: 'v1',
  callout: parseCallout(text) as Callout,
  confidence: 1,
  textAt,
  textAngle: 0,
  figure,
});
