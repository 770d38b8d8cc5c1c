import { type Box, boxAround, boxCentre, distanceToBox } from '../../../geometry/box.js';
import type { Point } from '../../../geometry/point.js';
import { boxOf, type Shape } from '../../../geometry/shape.js';
import { spatialIndex } from '../../../geometry/spatial-index.js';
import { groupBy, minBy } from '../../../geometry/statistics.js';
import { tidy } from '../../../model/callout/numbers.js';
import { type Dimension, measure } from '../../../model/dimension.js';
import type { Drawing, View } from '../../../model/drawing.js';
import { commonEnlargement } from '../../../model/enlargement.js';
import { captionsOfViews, namesDetail } from '../sheet/captions.js';
import { looksPictorial, viewAt, viewBoxes } from '../sheet/views.js';
import { captionOf, measuresFor } from './as-marks.js';
import { definitionPoints } from './measured.js';

/** In text heights. A note that is further than this from every view belongs to the sheet. */
const NOTE_REACH = 6;

/** Without a factor, a number that was typed in an enlarged view gives the true size, like its neighbours. */
const statesFactor = ({ view, multiplier, figure, callout }: Dimension): boolean =>
  !!view || !!multiplier || (!!figure && Math.abs(measure(figure) / callout.value - 1) < 1e-6);

/** Splits the drawing into views, as a scan is. The views that it has so far only carry the dimensions' enlargements. */
export function splitViews(drawing: Drawing): Drawing {
  const { entities, dimensions, notes, hatches, textHeight } = drawing;
  const edges = entities.filter(({ layer }) => layer === 'CONTOUR' || layer === 'HIDDEN').map(({ shape }) => shape);
  const links = dimensions.flatMap(({ figure }): [Point, Point][] =>
    figure?.kind === 'linear' ? [[figure.a, figure.b]] : [],
  );
  const found = viewBoxes(edges, links, textHeight);
  const boxes: Box[] = found.length ? found : [boxAround([{ x: 0, y: 0 }])];
  const index = spatialIndex([...boxes.keys()], (i) => boxes[i]);
  const near = (p: Point): number | undefined =>
    minBy(index.near(p, NOTE_REACH * textHeight), (i) => distanceToBox(boxes[i], p));
  const idAt = (p: Point): string => `v${(near(p) ?? viewAt(boxes, p)) + 1}`;
  const idOfShape = (shape: Shape): string => idAt(boxCentre(boxOf(shape)));
  const idOf = ({ figure, textAt }: Dimension): string => idAt(figure ? definitionPoints(figure)[0] : textAt);
  const [edgesOf, dimensionsOf] = [groupBy(edges, idOfShape), groupBy(dimensions, idOf)];
  const stated = new Map(drawing.views.map(({ id, enlargement }) => [id, enlargement]));
  const statedBy = ({ view }: Dimension): number => stated.get(view ?? '') ?? 1;
  const labels = captionsOfViews(
    boxes,
    notes.filter(({ layer }) => layer === 'TEXT').map(captionOf),
    measuresFor(drawing),
  );
  const views = labels.map((label, i): View => {
    const id = `v${i + 1}`;
    const [own, shapes] = [dimensionsOf.get(id) ?? [], edgesOf.get(id) ?? []];
    const enlargement = commonEnlargement(own, statedBy);
    // An oval flange slopes like a pictorial view, but it has dimensions or true circles.
    const mayBePictorial = boxes.length > 1 && !own.length && shapes.every(({ type }) => type !== 'circle');
    const isDetail = enlargement !== 1 || namesDetail(label);
    const kind = mayBePictorial && looksPictorial(shapes) ? 'pictorial' : isDetail ? 'detail' : 'orthographic';
    return { id, kind, enlargement, ...(label && { label }) };
  });
  const enlargements = new Map(views.map(({ id, enlargement }) => [id, enlargement]));
  const inView = (dimension: Dimension): Dimension => {
    const view = idOf(dimension);
    const multiplier = tidy(((dimension.multiplier ?? 1) * (enlargements.get(view) ?? 1)) / statedBy(dimension));
    return {
      ...dimension,
      view,
      ...(multiplier !== 1 && dimension.kind !== 'angle' && statesFactor(dimension) && { multiplier }),
    };
  };
  return {
    ...drawing,
    views,
    dimensions: dimensions.map(inView),
    entities: entities.map((entity) =>
      entity.layer === 'FRAME' ? entity : { ...entity, view: idOfShape(entity.shape) },
    ),
    hatches: hatches.map((hatch) => ({ ...hatch, view: idOfShape(hatch.loops[0][0]) })),
    notes: notes.map((note) =>
      note.layer === 'FRAME' || near(note.at) === undefined ? note : { ...note, view: idAt(note.at) },
    ),
  };
}
