import type { Box } from '../../../geometry/box.js';
import type { Shape } from '../../../geometry/shape.js';
import type { Dimension } from '../../../model/dimension.js';
import type { Drawing, Entity } from '../../../model/drawing.js';
import type { Plan } from '../editor/tool.js';

/** A likely repair. Offers of one `kind`, for findings of one code, can be taken together. */
export interface Offer extends Plan {
  kind: string;
  label: string;
}

export interface Evidence {
  /** As traced, which is what edits are made on. */
  drawing: Drawing;
  result: Drawing;
  /** The centre lines of the scan's ink. Empty until they have arrived. */
  ink: Shape[];
  /** The width of each stroke of the ink. */
  widths?: number[];
}

/** A finding or a selection, with what it names. */
export interface Subject extends Evidence {
  /** That of the finding, or `selection`. */
  code: string;
  at?: Box;
  entities: Entity[];
  dimensions: Dimension[];
}

/** Gives the likeliest first. */
export type OfferFinder = (subject: Subject) => Offer[];

export const idsOf = (items: { id: string }[]): string[] => items.map(({ id }) => id);
export const shapesOf = (entities: Entity[]): Shape[] => entities.map(({ shape }) => shape);

export const offered = (kind: string, label: string, plan: Plan | undefined | false): Offer[] =>
  plan && plan.edits.length > 0 ? [{ kind, label, ...plan }] : [];

export function subjectOf(code: string, ids: string[], evidence: Evidence): Subject {
  const [named, { entities, dimensions }] = [new Set(ids), evidence.drawing];
  return {
    ...evidence,
    code,
    entities: entities.filter(({ id }) => named.has(id)),
    dimensions: dimensions.filter(({ id }) => named.has(id)),
  };
}
