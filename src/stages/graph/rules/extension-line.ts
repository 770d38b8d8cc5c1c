import { boxAround, contains, grow } from '../../../geometry/box.js';
import { dot, perp, step, sub } from '../../../geometry/point.js';
import { minus } from '../../../model/equation.js';
import { projected, spotAt } from '../attach/site.js';
import { isHole } from '../sketch.js';
import type { Proposal, Scene } from './rule.js';

/** An extension line that runs through the centre of a hole on its way to the dimension line locates that hole too. */
export function* extensionLine({ sketch, attached }: Scene): Iterable<Proposal> {
  for (const {
    dimension: { id, figure },
    span,
  } of attached) {
    if (!span || !figure || !('direction' in figure) || (span.direction.x && span.direction.y)) continue;
    const [along, outwards] = [span.direction, perp(span.direction)];
    for (const [i, { curve, spot }] of span.anchors.entries()) {
      const start = i ? figure.b : figure.a;
      const path = boxAround([start, step(start, outwards, dot(sub(figure.lineAt, start), outwards))]);
      const reach = grow(path, sketch.tolerance);
      for (const hole of sketch.index.within(reach).filter(isHole)) {
        if (hole === curve || hole.view !== curve.view || !contains(reach, hole.drawn.centre)) continue;
        const equations = [minus(projected(spotAt(hole.centre), along), projected(spot, along))];
        yield { kind: 'on-extension-line', standing: 'assumption', curves: [curve, hole], aspect: id, equations };
      }
    }
  }
}
