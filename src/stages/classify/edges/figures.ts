import { type Box, contains, diagonal, distanceToBox, sidesOf } from '../../../geometry/box.js';
import { lengthOf } from '../../../geometry/shape.js';
import { groupBy, sum } from '../../../geometry/statistics.js';
import type { Figure } from '../../../model/dimension.js';
import type { Lettering } from '../../../model/tracing.js';
import { type Measures, without } from '../marks.js';
import { looksPictorial, viewBoxes, viewOfShape } from '../sheet/views.js';
import type { Edge } from './curves.js';

/** Text heights. A stray figure up to the first size is a letter or dirt; up to the second, it may be a logo or a sign. */
const [CRUMB, SIGN] = [2.5, 9];
/** Text heights. A narrower one is a stretch of a grey rule that has come out as two lines. */
const SLIVER = 1;
/** Text heights by which two views in projection may differ at each end. */
const IN_LINE = 0.4;

/** The most edges that the box round a note has, with one that touches it. */
const NOTE_SIDES = 5;

/** The boxes round the edges that hang together, by what they are. `doubtful` are among the views. */
export type Figures = Record<'views' | 'pictures' | 'crumbs' | 'notes' | 'doubtful', Box[]>;

/** A figure is a pictorial view as a whole. One that is small, has no dimension and is in line with no other is a stray. */
export function sortFigures(edges: Edge[], dimensions: Figure[], letterings: Lettering[], { text }: Measures): Figures {
  const boxes = viewBoxes(
    edges.map(({ shape }) => shape),
    [],
    text,
  );
  const members = groupBy(edges, ({ shape }) => boxes[viewOfShape(boxes, shape)]);
  const measured = dimensions.flatMap((figure) => ('a' in figure ? [figure.a, figure.b] : [figure.tip]));
  const isMeasured = (box: Box): boolean => measured.some((p) => distanceToBox(box, p) < text);
  const areInLine = (p: Box, q: Box): boolean =>
    (
      [
        ['minX', 'maxX'],
        ['minY', 'maxY'],
      ] as const
    ).some((ends) => ends.every((end) => Math.abs(p[end] - q[end]) < IN_LINE * text));
  const isStray = (box: Box): boolean =>
    !isMeasured(box) &&
    !boxes.some((other) => diagonal(other) > CRUMB * text && other !== box && areInLine(box, other));
  const isPicture = (box: Box): boolean =>
    sum(
      (members.get(box) ?? []).map(
        ({ shape, mark }) => lengthOf(shape) * (mark.verdict?.zone === 'pictorial' ? 1 : -1),
      ),
    ) > 0;
  const isSliver = (box: Box): boolean =>
    Math.min(...sidesOf(box)) < Math.min(SLIVER * text, Math.max(...sidesOf(box)) / 6);
  // The edge view of a thin plate is as long as the plate, wherever it stands.
  const isEdgeView = (box: Box): boolean =>
    boxes.some(
      (other) =>
        isMeasured(other) && sidesOf(other).some((side) => Math.abs(side - Math.max(...sidesOf(box))) < IN_LINE * text),
    );
  const crumbs = boxes.filter(
    (box) => (diagonal(box) < CRUMB * text || (boxes.length > 1 && isSliver(box) && !isEdgeView(box))) && isStray(box),
  );
  const holdsWords = (box: Box): boolean =>
    letterings.some(
      (one) => /\p{L}{3}/u.test(one.text) && one.width > Math.max(...sidesOf(box)) / 2 && contains(box, one.centre),
    );
  const notes = without(boxes, crumbs).filter(
    (box) => isStray(box) && (members.get(box) ?? []).length <= NOTE_SIDES && holdsWords(box),
  );
  const looksLikeOne = (box: Box): boolean =>
    isStray(box) && diagonal(box) > SIGN * text && looksPictorial((members.get(box) ?? []).map(({ shape }) => shape));
  const pictures = without(boxes, [...crumbs, ...notes]).filter(
    (box) => (isPicture(box) && !isMeasured(box)) || looksLikeOne(box),
  );
  const views = without(boxes, [...crumbs, ...notes, ...pictures]);
  const doubtful = [...views, ...pictures].filter(
    (box) => boxes.length > 1 && diagonal(box) < SIGN * text && isStray(box),
  );
  return { views, pictures, crumbs, notes, doubtful };
}
