import { boxAround } from '../../../geometry/box.js';
import { freeEnds } from '../../../geometry/free-ends.js';
import { radians } from '../../../geometry/point.js';
import { groupBy } from '../../../geometry/statistics.js';
import type { Entity } from '../../../model/drawing.js';
import type { Remark } from '../../../model/graph/remarks.js';
import type { Scene } from '../rules/rule.js';

/** In tolerances: an end this close to another line stops on it. */
const STOPS_ON = 3;

/** Seen along its axis, a thread has three quarters of a circle. */
const isThreadArc = ({ shape }: Entity): boolean =>
  shape.type === 'arc' && shape.sweep > radians(250) && shape.sweep < radians(300);

/** A view may end at its axis or at a break line. */
const isStop = ({ layer, shape }: Entity): boolean =>
  layer === 'ANNOTATION' ? shape.type !== 'line' : ['CONTOUR', 'THIN', 'CENTER'].includes(layer);

/** In a CAD file, a visible edge that ends on nothing leaves an outline that cannot be cut. */
export function openOutlines({ drawing, sketch, names }: Scene): Remark[] {
  if (sketch.scanned) return [];
  // A detail is cut out of its view, and so has open ends by nature.
  const partial = new Set<string | undefined>(
    drawing.views.filter(({ kind }) => kind !== 'orthographic').map(({ id }) => id),
  );
  const circles = drawing.entities.flatMap(({ shape }) => (shape.type === 'circle' ? shape : []));
  const isThread = ({ shape }: Entity): boolean =>
    'centre' in shape &&
    circles.some(({ centre }) => Math.hypot(centre.x - shape.centre.x, centre.y - shape.centre.y) <= drawing.tolerance);
  const edges = drawing.entities.filter(
    (entity) => entity.layer === 'CONTOUR' && !partial.has(entity.view) && !(isThreadArc(entity) && isThread(entity)),
  );
  const open = freeEnds(edges, drawing.entities.filter(isStop), STOPS_ON * drawing.tolerance);
  return [...groupBy(open, ({ item }) => item.view).values()].map((inView) => {
    const entities = [...new Set(inView.map(({ item }) => item.id))];
    const message = `The outline is open at ${names.entities(entities)}: an edge is missing or stops short, or this is no edge.`;
    return {
      code: 'open-outline',
      severity: 'doubt',
      about: 'drawing',
      message,
      entities,
      at: boxAround(inView.map(({ at }) => at)),
    };
  });
}
