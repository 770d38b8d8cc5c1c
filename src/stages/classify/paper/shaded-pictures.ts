import { type Box, boxAround, contains, corners, diagonal, grow, overlaps, unite } from '../../../geometry/box.js';
import { heading, type Point, radians, signedAngle } from '../../../geometry/point.js';
import { boxOf, direction, lengthOf } from '../../../geometry/shape.js';
import { sum } from '../../../geometry/statistics.js';
import { apply, invert } from '../../../geometry/transform.js';
import type { Dimension } from '../../../model/dimension.js';
import type { Drawing, Entity } from '../../../model/drawing.js';
import type { Bitmap } from '../../../model/image.js';
import { paperFinding } from './finding.js';

/** A picture is at most this many times as large as its dark faces. */
const LARGEST_PICTURE = 4;
/** An orthographic view has more than this share of its line work in circles and in level and upright lines. */
const SQUARE_SHARE = 0.55;

const isEdge = ({ layer }: Entity): boolean => layer === 'CONTOUR' || layer === 'HIDDEN' || layer === 'THIN';

const isSquare = ({ shape }: Entity): boolean =>
  shape.type === 'line'
    ? Math.abs(signedAngle(heading(direction(shape)), Math.PI / 2)) < radians(2)
    : shape.type === 'circle' || (shape.type === 'arc' && shape.sweep > Math.PI);

const lengthIn = (entities: Entity[]): number => sum(entities.map(({ shape }) => lengthOf(shape)));

const anchorsOf = ({ figure }: Dimension): Point[] =>
  !figure ? [] : 'a' in figure ? [figure.a, figure.b] : [figure.tip];

/** The line work that hangs together with a shaded patch, unless it is a view: one that is dimensioned, or square. */
function pictureAt(patch: Box, lineWork: Entity[], { dimensions, textHeight }: Drawing): Entity[] {
  let [box, own] = [patch, [] as Entity[]];
  for (let count = -1; count < own.length; ) {
    count = own.length;
    const reach = grow(box, textHeight / 2);
    own = lineWork.filter(({ shape }) => overlaps(reach, boxOf(shape)));
    box = unite([patch, ...own.map(({ shape }) => boxOf(shape))]);
    if (diagonal(box) > LARGEST_PICTURE * diagonal(patch)) return [];
  }
  if (dimensions.flatMap(anchorsOf).some((p) => contains(grow(box, textHeight), p))) return [];
  const edges = own.filter(isEdge);
  const isView = [own, edges].some((some) => lengthIn(some.filter(isSquare)) > SQUARE_SHARE * lengthIn(some));
  return isView ? [] : own;
}

/** Moves what was traced of rendered pictures to ANNOTATION. The borders of their shading are no edges of the part. */
export function withoutShadedPictures(drawing: Drawing, { shaded }: Bitmap): Drawing {
  if (!shaded || !drawing.toScan) return drawing;
  const toModel = invert(drawing.toScan);
  const lineWork = drawing.entities.filter((one) => isEdge(one) || (one.layer === 'UNRESOLVED' && !one.harmless));
  const [moved, findings] = [new Set<Entity>(), [...drawing.findings]];
  for (const patch of shaded) {
    const own = pictureAt(boxAround(corners(patch).map((p) => apply(toModel, p))), lineWork, drawing);
    if (own.every((entity) => moved.has(entity))) continue;
    for (const entity of own) moved.add(entity);
    const message = 'A shaded picture is on ANNOTATION, by its outlines. It is not to size.';
    findings.push({
      ...paperFinding('shaded-picture', own.some(isEdge) ? 'doubt' : 'note', message),
      entities: own.map(({ id }) => id),
      at: unite(own.map(({ shape }) => boxOf(shape))),
    });
  }
  const isEmptied = (view: string): boolean => {
    const edges = drawing.entities.filter((one) => one.view === view && isEdge(one));
    return edges.length > 0 && edges.every((one) => moved.has(one));
  };
  return {
    ...drawing,
    views: drawing.views.map((view) => (isEmptied(view.id) ? { ...view, kind: 'pictorial' } : view)),
    entities: drawing.entities.map((one) =>
      moved.has(one) ? { id: one.id, layer: 'ANNOTATION', shape: one.shape, filled: one.filled } : one,
    ),
    findings,
  };
}
