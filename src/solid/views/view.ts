import { type Box, boxAround, contains, unite } from '../../geometry/box.js';
import { arcThrough, fitCircle, rmsOffset } from '../../geometry/fit.js';
import { add, type Point, polar } from '../../geometry/point.js';
import {
  boxOf,
  ends,
  isRound,
  type Line,
  lengthOf,
  line,
  type Round,
  type Shape,
  spans,
} from '../../geometry/shape.js';
import { type Matrix, transformShape } from '../../geometry/transform.js';
import type { Drawing, Entity } from '../../model/drawing.js';
import type { Vec3 } from '../vector.js';

export interface Stroke {
  entity: string;
  shape: Shape;
  hidden: boolean;
  /** A dimension stands on it. */
  measured?: boolean;
  /** It may be an edge, and need not be: the end of a thread. */
  optional?: boolean;
}

/** The part's lines in one view. */
export interface Figure {
  id: string;
  strokes: Stroke[];
  centreLines: Line[];
  /** Straight strokes of symbols beside the view, among which are the ends of cutting planes. */
  cuttingLines: Line[];
  /** Threads, and edges that need no line. */
  thinLines: Shape[];
  /** The loops of each hatched area. A view that has any is a section. */
  hatches: Shape[][];
  box: Box;
}

/**
 * A figure placed in space. It looks along the axis `depth`; its x and y are the next two coordinates, in
 * millimetres. So two views that see the same axis agree on it without any conversion.
 */
export interface View extends Figure {
  depth: number;
  /** Its strokes, joined into whole lines and arcs. */
  shapes: Shape[];
  /** 1 when a third-angle viewer stands on the positive side of `depth`, else -1. */
  side: number;
  toSheet: Matrix;
  /** A section that shows only its slice, and stands anywhere on the sheet. */
  isRemoved?: boolean;
}

export type Range = [low: number, high: number];

/** The views of one part, in one frame. */
export interface Layout {
  views: View[];
  /** Of the part, along x, y and z. */
  ranges: Range[];
  /** The diagonal of those ranges: every tolerance is a share of it. */
  size: number;
}

/** Share of the part's size within which two coordinates are the same. */
export const SAME = 2e-5;

export const project = (depth: number, p: Vec3): Point => ({ x: p[(depth + 1) % 3], y: p[(depth + 2) % 3] });

export function lift(depth: number, { x, y }: Point, level: number): Vec3 {
  const p: Vec3 = [level, level, level];
  p[(depth + 1) % 3] = x;
  p[(depth + 2) % 3] = y;
  return p;
}

/** A point's coordinate on one of the two axes that the view shows. */
export const coordinate = (view: View, p: Point, axis: number): number => (axis === (view.depth + 1) % 3 ? p.x : p.y);
export const axesOf = (view: View): number[] => [(view.depth + 1) % 3, (view.depth + 2) % 3];
export const thirdAxis = (first: number, second: number): number => 3 - first - second;

export const isSection = (figure: Figure): boolean => figure.hatches.length > 0;
/** A view that has any hidden line must have them all. Sections leave them out by custom. */
export const showsHidden = (figure: Figure): boolean =>
  !isSection(figure) && figure.strokes.some(({ hidden }) => hidden);
export const roundsOf = (view: View): Round[] => view.shapes.filter(isRound);
export const linesOf = (view: View): Line[] => view.shapes.filter((shape) => shape.type === 'line');

/** The ends of a shape, and the points where a round one reaches furthest. */
export function keyPoints(shape: Shape): Point[] {
  if (!isRound(shape)) return ends(shape);
  const quarters = [0, 1, 2, 3].map((i) => (i * Math.PI) / 2).filter((angle) => spans(shape, angle, 1e-9));
  return [...ends(shape), ...quarters.map((angle) => add(shape.centre, polar(angle, shape.radius)))];
}

export const boxOfStrokes = (strokes: Stroke[]): Box =>
  unite(strokes.map(({ shape }) => (isRound(shape) ? boxAround(keyPoints(shape)) : boxOf(shape))));

/** Share of its length by which a spline may stray from the arc that it stands for. */
const TRUE_ARC = 2e-4;

/** CAD programs project the outline of a torus as a spline, though it is an arc. */
function asArc(shape: Shape): Shape {
  if (shape.type !== 'spline' || shape.points.length < 5) return shape;
  const [circle, length] = [fitCircle(shape.points), lengthOf(shape)];
  const isArc = circle && circle.radius < 10 * length && rmsOffset(circle, shape.points) < TRUE_ARC * length;
  return isArc ? arcThrough(circle, shape.points) : shape;
}

function strokesOf({ id, shape, layer }: Entity, measured: boolean): Stroke[] {
  const shapes =
    shape.type === 'polyline' ? shape.points.slice(1).map((p, i) => line(shape.points[i], p)) : [asArc(shape)];
  return shapes.map((piece) => ({ entity: id, shape: piece, hidden: layer === 'HIDDEN', measured }));
}

/** The orthographic views that have an outline, in the drawing's own coordinates. */
export function figuresOf(drawing: Drawing): Figure[] {
  const ids = drawing.views.filter(({ kind }) => kind === 'orthographic').map(({ id }) => id);
  const measured = new Set(drawing.dimensions.flatMap(({ entities = [] }) => entities));
  return (drawing.views.length ? ids : [undefined])
    .map((id): Figure => {
      const entities = drawing.entities.filter(({ view }) => view === id);
      const strokes = entities
        .filter(({ layer }) => layer === 'CONTOUR' || layer === 'HIDDEN')
        .flatMap((entity) => strokesOf(entity, measured.has(entity.id)));
      const centres = entities.filter(({ layer }) => layer === 'CENTER').map(({ shape }) => shape);
      const hatches = drawing.hatches.filter(({ view }) => view === id).map(({ loops }) => loops.flat());
      const centreLines = centres.filter((shape) => shape.type === 'line');
      const thinLines = entities.filter(({ layer }) => layer === 'THIN').map(({ shape }) => shape);
      const box = boxOfStrokes(strokes);
      const cuttingLines = entities.flatMap(({ layer, shape }) =>
        layer === 'ANNOTATION' && shape.type === 'line' && [shape.a, shape.b].some((end) => !contains(box, end))
          ? shape
          : [],
      );
      return { id: id ?? '', strokes, centreLines, cuttingLines, thinLines, hatches, box };
    })
    .filter(({ box, strokes }) => box.maxX > box.minX && box.maxY > box.minY && strokes.some(({ hidden }) => !hidden));
}

export function transformFigure(matrix: Matrix, figure: Figure): Figure {
  const strokes = figure.strokes.map((stroke) => ({ ...stroke, shape: transformShape(matrix, stroke.shape) }));
  return {
    id: figure.id,
    strokes,
    centreLines: figure.centreLines.map((axis) => transformShape(matrix, axis) as Line),
    cuttingLines: figure.cuttingLines.map((one) => transformShape(matrix, one) as Line),
    thinLines: figure.thinLines.map((shape) => transformShape(matrix, shape)),
    hatches: figure.hatches.map((loops) => loops.map((shape) => transformShape(matrix, shape))),
    box: boxOfStrokes(strokes),
  };
}
