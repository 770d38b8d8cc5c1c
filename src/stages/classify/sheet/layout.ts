import type { Box } from '../../../geometry/box.js';
import { midpoint, type Point } from '../../../geometry/point.js';
import { ends, lengthOf, type Shape } from '../../../geometry/shape.js';
import { sum } from '../../../geometry/statistics.js';
import { measure } from '../../../model/dimension.js';
import type { View } from '../../../model/drawing.js';
import { symbolCost } from '../dimensions/candidate.js';
import type { Vote } from '../dimensions/scale.js';
import type { Contents } from '../drawing/contents.js';
import type { Part } from '../drawing/parts.js';
import { areTwins } from '../edges/break-lines.js';
import type { Measures } from '../marks.js';
import { captionsOfViews, namesDetail } from './captions.js';
import type { Caption } from './entries.js';
import { enlargementOf } from './sizing.js';
import { viewAt, viewBoxes, viewOfShape } from './views.js';

export type Found = Contents['dimensions'][number];

/** The views of a sheet, and which of them a thing belongs to. */
export interface Layout {
  views: View[];
  ofShape(shape: Shape): View | undefined;
  ofDimension(dimension: Found): View | undefined;
}

export function votesOf({ figure, lettering }: Found): Vote[] {
  if (!figure || figure.kind === 'angle') return [];
  return lettering.readings
    .filter(
      ({ callout, confidence }) =>
        confidence > 0.05 && symbolCost(callout, figure.kind) < Infinity && !callout.notToScale,
    )
    .map(({ callout, confidence }) => ({ length: measure(figure), value: callout.value, weight: confidence }));
}

const placeOf = ({ figure, lettering }: Found): Point =>
  figure ? ('a' in figure ? figure.b : figure.tip) : lettering.centre;

/** Pairs of points that lie in one view: the ends of a dimension, and the two sides of a break. */
function linksOf({ parts, dimensions }: Contents, text: number): [Point, Point][] {
  const breaks = parts.filter(({ layer, shape, filled }) => layer === 'ANNOTATION' && 'points' in shape && !filled);
  const middle = ({ shape }: Part): Point => midpoint(ends(shape)[0], ends(shape)[1]);
  return [
    ...dimensions.flatMap(({ figure }): [Point, Point][] => (figure?.kind === 'linear' ? [[figure.a, figure.b]] : [])),
    ...breaks.flatMap((one) =>
      breaks
        .filter((other) => areTwins(one.shape, other.shape, text))
        .map((other): [Point, Point] => [middle(one), middle(other)]),
    ),
  ];
}

/** An enlarged detail reaches as far as its ring, which holds its loose edges together. */
function extentsOf(contents: Contents, edges: Shape[], { text }: Measures): Box[] {
  const rings = contents.parts.flatMap(({ layer, shape }) =>
    layer === 'ANNOTATION' && 'radius' in shape && shape.radius > 2.5 * text ? [shape] : [],
  );
  return viewBoxes([...edges, ...rings], linksOf(contents, text), text);
}

/** `sheet` is the sheet's scale in pixels for one unit, and the ratio that its title block states. */
export function layOut(
  contents: Contents,
  notes: Caption[],
  sheet: { scale: number; ratio?: number },
  measures: Measures,
): Layout {
  const edges = contents.parts
    .filter(({ layer }) => layer === 'CONTOUR' || layer === 'HIDDEN')
    .map(({ shape }) => shape);
  const boxes = extentsOf(contents, edges, measures);
  const captions = captionsOfViews(boxes, notes, measures);
  const homes = edges.map((shape) => viewOfShape(boxes, shape));
  const pictorial = new Set(contents.pictorial);
  const views = captions.map((caption, i): View => {
    const own = contents.dimensions.filter((one) => one.figure && viewAt(boxes, placeOf(one)) === i);
    const shapes = edges.filter((_, k) => homes[k] === i);
    const isPictorial =
      !own.length && sum(shapes.filter((shape) => pictorial.has(shape)).map(lengthOf)) > sum(shapes.map(lengthOf)) / 2;
    const enlargement = enlargementOf(own.map(votesOf), caption, sheet, measures);
    const isDetail = enlargement !== 1 || namesDetail(caption);
    const kind = isPictorial ? 'pictorial' : isDetail ? 'detail' : 'orthographic';
    return { id: `v${i + 1}`, kind, enlargement, ...(caption && { label: caption }) };
  });
  return {
    views,
    ofShape: (shape) => views[viewOfShape(boxes, shape)],
    ofDimension: (dimension) => views[viewAt(boxes, placeOf(dimension))],
  };
}
