import { type Box, boxAround, contains, diagonal, grow, unite } from '../../../geometry/box.js';
import { fitLine } from '../../../geometry/fit.js';
import { distance, heading, type Point, sub } from '../../../geometry/point.js';
import { boxOf, distanceTo, type Shape } from '../../../geometry/shape.js';
import { spatialIndex } from '../../../geometry/spatial-index.js';
import { maxBy, minBy } from '../../../geometry/statistics.js';
import { apply, type Matrix } from '../../../geometry/transform.js';
import type { Drawing, Entity, Layer } from '../../../model/drawing.js';
import { capitalised, namesIn } from '../../../model/graph/names.js';
import { byPlace } from '../../../model/graph/places.js';
import { type Remark, withRemarks } from '../../../model/graph/remarks.js';
import { ROLE_NAMES } from '../roles/role.js';
import type { Discrepancy } from './discrepancy.js';

/** Text heights: an entity this near to a place is the one that lies there. */
const ON_IT = 0.15;
/** A patch that is narrower than this share of its length is kept as a line. */
const SLIVER = 0.2;

/** A line through a sliver of ink, or the outline of any other patch. */
function shapeOfPatch(rim: Point[]): Shape {
  const axis = fitLine(rim);
  if (rim.every((p) => 2 * distanceTo(axis, p) < SLIVER * distance(axis.a, axis.b))) return axis;
  const middle = { x: (axis.a.x + axis.b.x) / 2, y: (axis.a.y + axis.b.y) / 2 };
  const round = rim.toSorted((p, q) => heading(sub(p, middle)) - heading(sub(q, middle)));
  return { type: 'polyline', points: [...round, round[0]] };
}

/** The drawing with a finding for each place that the proof holds against it. Bare ink is kept, as unresolved. */
export function withProof(drawing: Drawing, discrepancies: Discrepancy[], toModel: Matrix): Drawing {
  const { textHeight } = drawing;
  const index = spatialIndex(drawing.entities, ({ shape }) => boxOf(shape));
  const entityAt = (p: Point, layer: Layer): Entity | undefined =>
    minBy(index.near(p, ON_IT * textHeight), (entity) => {
      const gap = distanceTo(entity.shape, p);
      return entity.layer === layer && gap < ON_IT * textHeight ? gap : Infinity;
    });
  const [kept, doubted] = [[] as Entity[], new Map<Entity, Partial<Entity>>()];
  const pictures = drawing.views
    .filter(({ kind }) => kind === 'pictorial')
    .map(({ id }) =>
      unite(
        drawing.entities
          .filter(({ view, layer }) => view === id && layer === 'CONTOUR')
          .map(({ shape }) => boxOf(shape)),
      ),
    );
  const isPictured = ({ points }: Discrepancy): boolean =>
    pictures.some((box) => points.every((p) => contains(grow(box, textHeight), apply(toModel, p))));
  const marks = discrepancies
    .filter((found) => !isPictured(found))
    .map((found) => {
      const points = found.points.map((p) => apply(toModel, p));
      const box: Box = boxAround(points);
      if (found.kind === 'ink') {
        const id = `e${drawing.entities.length + kept.length + 1}`;
        kept.push({ id, layer: 'UNRESOLVED', shape: shapeOfPatch(points), harmless: true });
        return { found, box, id };
      }
      const entity = entityAt(
        points[points.length >> 1],
        found.kind === 'role' ? ROLE_NAMES[found.role].layer : 'CONTOUR',
      );
      if (entity && found.kind === 'role')
        doubted.set(entity, {
          confidence: Math.max(0, 1 - found.weight),
          otherLayer: ROLE_NAMES[found.otherRole].layer,
        });
      return { found, box, id: entity?.id };
    });
  const names = namesIn(drawing);
  const remarks = byPlace(marks, textHeight).map(({ members, at }): Remark => {
    const { found, id } = maxBy(members, (one) => one.found.weight * diagonal(one.box)) ?? members[0];
    const alike = members.filter((one) => one.found.kind === found.kind && (id || found.kind !== 'role'));
    const entities = [...new Set([id, ...alike.map((one) => one.id)].filter((one) => one !== undefined))];
    const place = {
      severity: 'doubt' as const,
      entities,
      at,
    };
    if (found.kind === 'ink')
      return { ...place, code: 'proof-ink', message: 'The scan has ink here that nothing is drawn on.' };
    if (found.kind === 'double')
      return {
        ...place,
        code: 'double-line',
        message: 'This wide line was taken for two edges that have run together.',
      };
    const name = id ? capitalised(names.entities([id])) : 'A line here';
    if (found.kind === 'no-ink')
      return { ...place, code: 'proof-no-ink', message: `${name} has no ink under it here.` };
    const message = `${name} was taken for ${ROLE_NAMES[found.role].name}, but may be ${ROLE_NAMES[found.otherRole].name}.`;
    return { ...place, code: 'doubtful-role', message };
  });
  const entities = [...drawing.entities.map((entity) => ({ ...entity, ...doubted.get(entity) })), ...kept];
  const { findings } = withRemarks({ ...drawing, entities, findings: [] }, 'classify', remarks);
  return { ...drawing, entities, findings: [...drawing.findings, ...findings] };
}
