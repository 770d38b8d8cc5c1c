import { contains, diagonal, grow, overlaps } from '../../geometry/box.js';
import { offsetFrom } from '../../geometry/fit.js';
import { intersect } from '../../geometry/intersect.js';
import { distance, type Point, TURN } from '../../geometry/point.js';
import { boxOf, distanceTo, ends, flatten, foot, lengthOf, line, pointAt, type Shape } from '../../geometry/shape.js';
import { groupBy, minBy } from '../../geometry/statistics.js';
import { type Curve, findCurves } from './freeform/index.js';
import { indexOf, isLine, type Mark, type Measures, markLength, without } from './marks.js';
import { annotation, type Part } from './parts.js';
import { viewBoxes, viewOfShape } from './sheet/views.js';
import { findZigzags, isBreakLine } from './symbols/break-lines.js';
import { findOverlays, type Setting } from './symbols/overlays.js';
import { endsNear } from './symbols/sign.js';

/** The edges as first picked, from the marks in `traced`. */
export interface Outline {
  traced: Mark[];
  edges: Mark[];
  rings: Mark[];
  rest: Mark[];
}

export interface FinishedOutline {
  /** Visible and hidden edges, and the symbols that were among them. */
  parts: Part[];
  /** What a hatched area may end on. */
  bounds: Mark[];
  /** What nothing explains. */
  rest: Mark[];
}

/** Text heights. A view has an edge longer than this, unless it is dimensioned or has an axis. */
const LONGEST_CRUMB = 2.2;

/** The marks that a curve stands for. Closing the corners may have drawn them out a little beyond it. */
function coveredBy(curves: { shape: Shape }[], marks: Mark[], { slack }: Measures): Mark[] {
  const index = indexOf(curves);
  return marks.filter(({ shape }) =>
    index
      .near(pointAt(shape, 0.5), 2 * slack)
      .some((curve) => [0.2, 0.5, 0.8].every((t) => distanceTo(curve.shape, pointAt(shape, t)) < 1.3 * slack)),
  );
}

/** Ends a spline on the ends of the edges that it joins. */
function joinedUp({ shape }: Curve, corners: Point[], { text }: Measures): Curve['shape'] {
  if (shape.type !== 'spline' || !distance(shape.points[0], shape.points[shape.points.length - 1])) return shape;
  const [first, last] = ends(shape).map(
    (end) => minBy(corners, (p) => (distance(p, end) < 0.3 * text ? distance(p, end) : Infinity)) ?? end,
  );
  return { ...shape, points: [first, ...shape.points.slice(1, -1), last] };
}

/** A line that runs into an ellipse at a tangent ends where the ellipse does. */
function reachingTo(curveEnds: Point[], shape: Shape, { text, slack }: Measures): Shape {
  if (shape.type !== 'line' || lengthOf(shape) < 2 * text) return shape;
  const inLine = curveEnds.filter((p) => Math.abs(offsetFrom(shape, p)) < slack);
  const [a, b] = ends(shape).map((end) => inLine.find((p) => distance(p, end) < text) ?? end);
  return line(foot(shape, a), foot(shape, b));
}

/** Edges that make up no view: unread lettering, a fold, a stamp, a speck with a hole in it. */
function strayEdges(edges: Mark[], curves: Curve[], { figures, centreLines, measures: { text } }: Setting): Mark[] {
  const boxes = viewBoxes(
    [...edges, ...curves].map(({ shape }) => shape),
    [],
    text,
  );
  const pointed = figures.flatMap((figure) => ('tip' in figure ? [figure.tip] : []));
  const axes = indexOf(centreLines.filter((axis) => markLength(axis) > LONGEST_CRUMB * text));
  return [...groupBy(edges, ({ shape }) => boxes[viewOfShape(boxes, shape)])].flatMap(([box, own]) => {
    const isKnown = axes.within(box).length || pointed.some((p) => contains(grow(box, text), p));
    if (isKnown || boxes.length === 1 || curves.some(({ shape }) => overlaps(box, boxOf(shape)))) return [];
    const isCrumbs = own.every(({ shape }) => diagonal(boxOf(shape)) < LONGEST_CRUMB * text);
    const isOneLine = own.every(isLine) && Math.min(box.maxX - box.minX, box.maxY - box.minY) < 0.15 * text;
    return isCrumbs || isOneLine || (own.length === 1 && isLine(own[0])) ? own : [];
  });
}

function chordsOf({ shape, marks: [first] }: Curve): Mark[] {
  const points = flatten(shape);
  return points.slice(1).map((p, i) => ({ ...first, shape: line(points[i], p), gaps: [] }));
}

/** Takes symbols and crumbs out of the edges, and joins the pieces of ellipses and freehand curves. */
export function finishOutline({ traced, edges, rings, rest }: Outline, setting: Setting): FinishedOutline {
  const { figures, pens, measures } = setting;
  const overlays = [...new Set([...rings, ...findOverlays([...edges, ...rest], setting)])];
  const zigzags = findZigzags(traced, measures).filter(({ marks }) => !marks.some(pens.isThick));
  const curves = findCurves(traced, figures, pens, measures).filter(
    ({ marks }) => coveredBy(overlays, marks, measures).length === 0,
  );
  const breaks = [...zigzags, ...curves.filter((curve) => isBreakLine(curve, curves, pens, measures))];
  const gone = [...overlays, ...coveredBy([...curves, ...zigzags], [...edges, ...rest], measures)];
  const strays = strayEdges(without(edges, gone), curves, setting);
  const kept = without(edges, [...gone, ...strays]);
  const corners = kept.flatMap(({ shape }) => ends(shape));
  const layerOf = ({ pattern }: Mark): Part['layer'] => (pattern === 'solid' ? 'CONTOUR' : 'HIDDEN');
  const drawn = [...zigzags, ...curves].map((curve) => ({
    ...curve,
    shape: joinedUp(curve, corners, measures),
    layer: breaks.includes(curve) ? 'ANNOTATION' : layerOf(curve.marks[0]),
  }));
  const curveEnds = drawn
    .filter(({ shape }) => shape.type === 'ellipse' && shape.sweep < TURN)
    .flatMap(({ shape }) => ends(shape));
  // The ring that picks out a detail lies over the hatching; the one round the detail itself bounds it.
  const bounding = overlays.filter(
    ({ shape }) => shape.type !== 'line' && !kept.some((edge) => cuts(shape, edge, measures)),
  );
  return {
    parts: [
      ...kept.map((edge): Part => ({ layer: layerOf(edge), shape: reachingTo(curveEnds, edge.shape, measures) })),
      ...drawn.map(({ layer, shape }): Part => ({ layer, shape })),
      ...annotation(overlays),
    ],
    bounds: [
      ...kept.filter(({ pattern }) => pattern === 'solid'),
      ...bounding,
      ...drawn.filter(({ layer }) => layer !== 'HIDDEN').flatMap(chordsOf),
    ],
    rest: [...without(rest, gone), ...strays],
  };
}

const cuts = (ring: Mark['shape'], edge: Mark, { text }: Measures): boolean =>
  intersect(ring, edge.shape).some((at) => !endsNear(edge, at, 0.5 * text));
