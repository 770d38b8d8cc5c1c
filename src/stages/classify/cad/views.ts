import { type Box, boxCentre, distanceToBox, grow, unite } from '../../../geometry/box.js';
import { DisjointSets } from '../../../geometry/disjoint-sets.js';
import type { Point } from '../../../geometry/point.js';
import { boxOf } from '../../../geometry/shape.js';
import { spatialIndex } from '../../../geometry/spatial-index.js';
import { minBy } from '../../../geometry/statistics.js';
import type { Drawing } from '../../../model/drawing.js';
import { definitionPoints } from './measured.js';

function merged(boxes: Box[], reach: number): Box[] {
  const index = spatialIndex([...boxes.keys()], (i) => boxes[i]);
  const sets = new DisjointSets(boxes.length);
  for (const [i, box] of boxes.entries()) for (const j of index.within(grow(box, reach))) sets.join(i, j);
  const united = sets.groups().map((group) => unite(group.map((i) => boxes[i])));
  return united.length < boxes.length ? merged(united, reach) : united;
}

export function splitViews(drawing: Drawing): Drawing {
  const edges = drawing.entities.filter(({ layer }) => layer === 'CONTOUR' || layer === 'HIDDEN');
  const boxes = merged(
    edges.map(({ shape }) => boxOf(shape)),
    drawing.textHeight / 2,
  );
  const viewAt = (p: Point): string => `v${(minBy(boxes.keys(), (i) => distanceToBox(boxes[i], p)) ?? 0) + 1}`;
  const dimensions = drawing.dimensions.map((d) => ({
    ...d,
    view: viewAt(d.figure ? definitionPoints(d.figure)[0] : d.textAt),
  }));
  return {
    ...drawing,
    views: boxes.map((_, i) => {
      const id = `v${i + 1}`;
      const first = drawing.dimensions[dimensions.findIndex(({ view }) => view === id)];
      const enlargement = drawing.views.find((view) => view.id === first?.view)?.enlargement ?? 1;
      return { id, kind: enlargement === 1 ? 'orthographic' : 'detail', enlargement };
    }),
    dimensions,
    entities: drawing.entities.map((e) =>
      e.layer === 'FRAME' ? e : { ...e, view: viewAt(boxCentre(boxOf(e.shape))) },
    ),
    hatches: drawing.hatches.map((h) => ({ ...h, view: viewAt(boxCentre(boxOf(h.loops[0][0]))) })),
  };
}
