import { readFileSync } from 'node:fs';
import { add, distance, dot, midpoint, type Point, polar, radians, sub, wrap } from '../../src/geometry/point.js';
import { pointAt, type Shape } from '../../src/geometry/shape.js';
import { type Dimension, measure } from '../../src/model/dimension.js';
import type { Drawing } from '../../src/model/drawing.js';

type Pair = [number, number];

type TrueEntity = { layer: string } & (
  | { type: 'line' | 'curve'; a: Pair; b: Pair }
  | { type: 'circle'; c: Pair; r: number }
  | { type: 'arc'; c: Pair; r: number; a0: number; a1: number }
);

interface TrueDimension {
  kind: string;
  value: number;
  direction: number | null;
  at: Pair;
}

/** A generated sheet's `.truth.json`. Angles are degrees. */
export interface Truth {
  units: 'mm' | 'in';
  paperMmPerUnit: number;
  views: { entities: TrueEntity[]; dimensions: TrueDimension[] }[];
}

/** Each is an F1 score, from 0 to 1. */
export interface Score {
  /** Contour and hidden edges of the right type and layer, within 0.01 mm on the part. */
  exact: number;
  /** Dimensions of the right kind, in the right place, that measure the printed value. */
  dims: number;
  /** Printed values that were read. */
  read: number;
}

const EXACT_MM = 0.01;
/** How far on paper a dimension may be from its place. */
const NEAR_MM = 1.5;

/** An edge reduced to its kind and three points. */
interface Edge {
  tag: string;
  points: Point[];
}

export const truthOf = (sheetPath: string): Truth =>
  JSON.parse(readFileSync(sheetPath.replace(/\.\w+$/, '.truth.json'), 'utf8'));

const point = ([x, y]: Pair): Point => ({ x, y });
const isEdge = ({ layer }: { layer: string }): boolean => layer === 'CONTOUR' || layer === 'HIDDEN';
const f1 = (matched: number, wanted: number, found: number): number =>
  wanted + found ? (2 * matched) / (wanted + found) : 1;

function shapeOf(entity: TrueEntity): Shape {
  if (entity.type === 'curve') return { type: 'spline', points: [point(entity.a), point(entity.b)] };
  if ('a' in entity) return { type: 'line', a: point(entity.a), b: point(entity.b) };
  const round = { centre: point(entity.c), radius: entity.r };
  if (entity.type === 'circle') return { type: 'circle', ...round };
  return { type: 'arc', ...round, start: radians(entity.a0), sweep: wrap(radians(entity.a1 - entity.a0)) };
}

function edgeOf(layer: string, shape: Shape): Edge {
  // The truth knows a free curve only by its ends.
  if ('points' in shape) {
    const [a, b] = [shape.points[0], shape.points[shape.points.length - 1]];
    return { tag: `${layer} curve`, points: [a, midpoint(a, b), b] };
  }
  const points =
    shape.type === 'circle'
      ? [-1, 0, 1].map((side) => add(shape.centre, { x: side * shape.radius, y: 0 }))
      : [0, 0.5, 1].map((t) => pointAt(shape, t));
  return { tag: `${layer} ${shape.type}`, points };
}

function coincide(wanted: Edge, found: Edge, shift: Point, tolerance: number): boolean {
  const fits = (points: Point[]): boolean =>
    points.every((p, i) => distance(add(wanted.points[i], shift), p) <= tolerance);
  return wanted.tag === found.tag && (fits(found.points) || fits(found.points.toReversed()));
}

/** Removes from `spare` one match for each of `wanted`, and counts them. */
function takeMatches<W, F>(wanted: W[], spare: F[], matches: (wanted: W, found: F) => boolean): number {
  return wanted.filter((item) => {
    const index = spare.findIndex((found) => matches(item, found));
    return index >= 0 && spare.splice(index, 1);
  }).length;
}

/** A view may sit anywhere: this is the shift that lays most of its edges on found ones. */
function bestShift(wanted: Edge[], found: Edge[], tolerance: number): Point {
  let best = { shift: { x: 0, y: 0 }, count: 0 };
  for (const edge of wanted) {
    for (const candidate of found) {
      const shift = sub(candidate.points[1], edge.points[1]);
      if (!coincide(edge, candidate, shift, tolerance)) continue;
      const count = takeMatches(wanted, [...found], (w, f) => coincide(w, f, shift, tolerance));
      if (count > best.count) best = { shift, count };
    }
  }
  return best.shift;
}

function isPlaced(wanted: TrueDimension, { figure }: Dimension, shift: Point, exact: number, near: number): boolean {
  if (figure?.kind !== wanted.kind || Math.abs(measure(figure) - wanted.value) > exact) return false;
  const at = add(point(wanted.at), shift);
  if ('centre' in figure) return distance(figure.centre, at) <= near;
  if ('vertex' in figure) return distance(figure.vertex, at) <= near;
  return Math.abs(dot(sub(midpoint(figure.a, figure.b), at), polar(radians(wanted.direction ?? 0)))) <= near;
}

/** An edge that comes in several pieces counts as wrong. */
export function compareWithTruth(drawing: Drawing, truth: Truth): Score {
  const [exact, near] = [EXACT_MM / (truth.units === 'in' ? 25.4 : 1), NEAR_MM / truth.paperMmPerUnit];
  const edges = drawing.entities.filter(isEdge).map(({ layer, shape }) => edgeOf(layer, shape));
  const [spareEdges, spareDimensions] = [[...edges], [...drawing.dimensions]];
  let [wantedEdges, matchedEdges, placed] = [0, 0, 0];
  for (const view of truth.views) {
    const wanted = view.entities.filter(isEdge).map((entity) => edgeOf(entity.layer, shapeOf(entity)));
    const shift = bestShift(wanted, spareEdges, exact);
    wantedEdges += wanted.length;
    matchedEdges += takeMatches(wanted, spareEdges, (w, f) => coincide(w, f, shift, exact));
    placed += takeMatches(view.dimensions, spareDimensions, (w, f) => isPlaced(w, f, shift, exact, near));
  }
  const printed = truth.views.flatMap((view) => view.dimensions);
  const read = takeMatches(printed, [...drawing.dimensions], (w, f) => Math.abs(w.value - f.callout.value) < 1e-6);
  return {
    exact: drawing.units === truth.units ? f1(matchedEdges, wantedEdges, edges.length) : 0,
    dims: f1(placed, printed.length, drawing.dimensions.length),
    read: f1(read, printed.length, drawing.dimensions.length),
  };
}
