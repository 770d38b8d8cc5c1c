import { contains, corners, grow } from '../../../geometry/box.js';
import { boxOf, pointAt } from '../../../geometry/shape.js';
import { groupBy } from '../../../geometry/statistics.js';
import type { Entity, Layer } from '../../../model/drawing.js';
import { faceAt, hatching } from '../editor/hatching.js';
import { isEdge } from '../editor/ink.js';
import { idsOf, type Offer, offered, type Subject, shapesOf } from './offer.js';

/** As one thing and as several. */
const ROLE_WORDS: Record<Layer, [string, string]> = {
  CONTOUR: ['a visible edge', 'visible edges'],
  HIDDEN: ['a hidden edge', 'hidden edges'],
  CENTER: ['a centre line', 'centre lines'],
  THIN: ['a thin line', 'thin lines'],
  DIMENSION: ['part of a dimension', 'parts of dimensions'],
  HATCH: ['hatching', 'hatching'],
  TEXT: ['lettering', 'lettering'],
  FRAME: ['part of the frame', 'parts of the frame'],
  ANNOTATION: ['a leader or symbol', 'leaders or symbols'],
  UNRESOLVED: ['unexplained', 'unexplained'],
};

export const roleWords = (layer: Layer, count: number): string =>
  count > 1 ? `These are ${ROLE_WORDS[layer][1]}` : `This is ${ROLE_WORDS[layer][0]}`;

/** Lines in a closed outline become one hatched area. */
function asHatching(entities: Entity[], { drawing, ink }: Subject): Offer[] {
  const lines = entities.filter(({ shape }) => shape.type === 'line');
  const asLoose = (entity: Entity): Entity => (lines.includes(entity) ? { ...entity, layer: 'HATCH' } : entity);
  const without = lines.some(({ layer }) => layer !== 'HATCH')
    ? { ...drawing, entities: drawing.entities.map(asLoose) }
    : drawing;
  const faces = new Set(lines.flatMap(({ shape }) => faceAt(without, pointAt(shape, 0.5)) ?? []));
  const plan = hatching([...faces], without, ink);
  return offered('HATCH', roleWords('HATCH', entities.length), Boolean(plan.gone?.length) && plan);
}

function asRole(entities: Entity[], layer: Layer, subject: Subject): Offer[] {
  const others = entities.filter((entity) => entity.layer !== layer);
  const area = layer === 'HATCH' ? asHatching(entities, subject) : [];
  if (area.length || !others.length) return area;
  const preview = isEdge({ layer }) ? { drawn: shapesOf(others) } : { gone: shapesOf(others) };
  return offered(layer, roleWords(layer, others.length), {
    edits: [{ type: 'layer', ids: idsOf(others), layer }],
    ...preview,
  });
}

const deleting = (entities: Entity[], label: string): Offer[] =>
  offered(
    'delete',
    label,
    entities.length > 0 && { edits: [{ type: 'delete', ids: idsOf(entities) }], gone: shapesOf(entities) },
  );

/** What recognition took to be the next most likely role. */
export function runnersUp(subject: Subject): Offer[] {
  if (subject.dimensions.length) return [];
  const byRole = [...groupBy(subject.entities, ({ otherLayer }) => otherLayer)].sort(
    (a, b) => b[1].length - a[1].length,
  );
  return byRole
    .slice(0, 3)
    .flatMap(([layer, entities]) => (layer && layer !== 'UNRESOLVED' ? asRole(entities, layer, subject) : []));
}

const USUAL_ROLES: Layer[] = ['CONTOUR', 'HIDDEN', 'CENTER', 'THIN', 'ANNOTATION'];

/** Any role that the entities may have, and none. */
export function otherRoles(subject: Subject): Offer[] {
  const { entities } = subject;
  const area = entities.length > 1 || entities[0]?.layer === 'HATCH' ? asHatching(entities, subject) : [];
  const isDirt = entities.every(({ layer }) => layer === 'UNRESOLVED');
  return [
    ...area,
    ...USUAL_ROLES.flatMap((layer) => asRole(entities, layer, subject)),
    ...deleting(entities, isDirt ? 'Dirt: delete it' : 'Delete it'),
  ];
}

export const dirt = ({ entities }: Subject): Offer[] => deleting(entities, 'Dirt: delete it');

/** For edges that lead nowhere. */
export function noEdges(subject: Subject): Offer[] {
  const edges = subject.entities.filter(isEdge);
  return [
    ...(['THIN', 'ANNOTATION'] as const).flatMap((layer) => asRole(edges, layer, subject)),
    ...deleting(edges, 'Delete it'),
  ];
}

/** For a finding that names only a place: the edges that lie wholly in it. */
export function noFigure(subject: Subject): Offer[] {
  const { at, drawing } = subject;
  const isInside = ({ shape }: Entity): boolean =>
    corners(boxOf(shape)).every((p) => at && contains(grow(at, drawing.tolerance), p));
  return noEdges({ ...subject, entities: drawing.entities.filter(isInside) });
}
