import { boxAround, grow, overlaps } from '../../../geometry/box.js';
import { type Carrier, isCarrier, tangentAlong } from '../../../geometry/carrier.js';
import { offsetFrom } from '../../../geometry/fit.js';
import { distance, dot, type Point, sub, unit } from '../../../geometry/point.js';
import { boxOf, closestPoint, distanceTo, ends, lengthOf, pointAt, type Shape } from '../../../geometry/shape.js';
import { spatialIndex } from '../../../geometry/spatial-index.js';
import { minBy } from '../../../geometry/statistics.js';
import { chain, invert, transformShape } from '../../../geometry/transform.js';
import { gaugeOf } from '../../../model/corrections/carry.js';
import type { Edit } from '../../../model/corrections/edit.js';
import type { Drawing, Entity, Layer } from '../../../model/drawing.js';
import type { Strokes } from '../../protocol.js';
import { carriersOf, cutsOf, isClosed, pieceOf, shareOf } from './course.js';
import { pickedShape } from './figures.js';
import { extend, join } from './modify.js';
import type { Plan } from './tool.js';

/** In text heights: the widest gap that is bridged in a full line, and in a dashed or chain line. */
const WIDEST_GAP = { full: 0.35, dashed: 1 };
const MOST_SAMPLES = 400;
/** The cosine from which a path runs along a stroke. */
const ALONG = 0.8;

export const isEdge = ({ layer }: Pick<Entity, 'layer'>): boolean => layer === 'CONTOUR' || layer === 'HIDDEN';
export const isGeometry = (entity: Pick<Entity, 'layer'>): boolean =>
  isEdge(entity) || entity.layer === 'CENTER' || entity.layer === 'THIN';

const inks = new WeakMap<Drawing, { strokes: Strokes; shapes: Shape[] }>();

/** The strokes of the scan in model space. */
export function inkOf(strokes: Strokes | undefined, drawing: Drawing): Shape[] {
  if (!strokes || !drawing.toScan) return [];
  const known = inks.get(drawing);
  if (known?.strokes === strokes) return known.shapes;
  const m = chain(strokes.toScan, invert(drawing.toScan));
  const shapes = strokes.shapes.map((shape) => transformShape(m, shape));
  inks.set(drawing, { strokes, shapes });
  return shapes;
}

/** Their widths, in model units. */
export function widthsOf(strokes: Strokes | undefined, drawing: Drawing): number[] {
  if (!strokes || !drawing.toScan) return [];
  const { factor } = gaugeOf(chain(strokes.toScan, invert(drawing.toScan)));
  return strokes.widths.map((width) => width * factor);
}

export const liesOn = (shape: Shape, host: Shape, tolerance: number): boolean =>
  [0, 0.25, 0.5, 0.75, 1].every((t) => distanceTo(host, pointAt(shape, t)) < tolerance);

/** The stroke together with those that carry it on across small gaps, as one line or arc. */
export function followed(stroke: Shape, ink: Shape[], gap: number, tolerance: number): Shape {
  const taken = [stroke];
  for (let whole = stroke; ; ) {
    if (!isCarrier(whole) || whole.type === 'circle') return whole;
    const course = whole;
    const carriesOn = (other: Shape): boolean =>
      !taken.includes(other) &&
      ends(other).some((end) => ends(course).some((own) => distance(end, own) < gap)) &&
      [0, 0.5, 1].every(
        (t) => Math.abs(offsetFrom(course, pointAt(other, t))) < tolerance / 2 + 0.02 * lengthOf(other),
      );
    const next = ink.find(carriesOn);
    const joined = next && join([...taken, next], tolerance / 2, gap);
    if (!next || !joined) return whole;
    taken.push(next);
    whole = joined;
  }
}

/** The pieces as few lines and arcs. */
export function merged(pieces: Shape[], gap: number, tolerance: number): Shape[] {
  const shapes: Shape[] = [];
  for (const piece of pieces.toSorted((a, b) => lengthOf(b) - lengthOf(a))) {
    if (!shapes.some((whole) => liesOn(piece, whole, tolerance / 2)))
      shapes.push(followed(piece, pieces, gap, tolerance));
  }
  return shapes;
}

/** The stretches of a shape that do not run along any of the others. Merely crossing one does not cover it. */
export function uncovered(shape: Shape, others: Shape[], tolerance: number): Shape[] {
  const box = grow(boxOf(shape), tolerance);
  const near = others.filter((other) => overlaps(box, boxOf(other)));
  const length = lengthOf(shape);
  const count = Math.max(4, Math.min(MOST_SAMPLES, Math.ceil((4 * length) / tolerance)));
  const isCovered = (t: number): boolean => {
    const p = pointAt(shape, t);
    const probes = [-1, 1].map((way) => pointAt(shape, Math.max(0, Math.min(1, t + (way * 2 * tolerance) / length))));
    const runsAlong = (other: Shape): boolean =>
      isCarrier(other) ? probes.every((q) => Math.abs(offsetFrom(other, q)) < 0.7 * tolerance) : true;
    return near.some((other) => distanceTo(other, p) < 0.6 * tolerance && runsAlong(other));
  };
  const runs: [number, number][] = [];
  for (let i = 0; i < count; i++) {
    if (isCovered((i + 0.5) / count)) continue;
    const last = runs.at(-1);
    if (last?.[1] === i) last[1] = i + 1;
    else runs.push([i, i + 1]);
  }
  if (isClosed(shape) && runs.length > 1 && runs[0][0] === 0 && runs[runs.length - 1][1] === count) {
    runs[runs.length - 1][1] += runs.splice(0, 1)[0][1];
  }
  // Reach back to where the covering shape ends.
  const share = (i: number): number => {
    const end = minBy(near.flatMap(ends), (p) =>
      distance(p, pointAt(shape, (i / count) % 1)) < tolerance ? distanceTo(shape, p) : Infinity,
    );
    return end && i > 0 && i < count ? shareOf(shape, end) : i / count;
  };
  return runs
    .map(([from, to]) => (to - from === count ? [0, 1] : [share(from), share(to)]))
    .filter(([from, to]) => (to - from) * length > tolerance)
    .map(([from, to]) => (to - from === 1 ? shape : pieceOf(shape, from, to)));
}

/** Draws shapes on a layer. Whatever else was made of the same ink goes. */
export function drawnOn(shapes: Shape[], layer: Layer, { entities, tolerance }: Drawing): Plan {
  const replaced = entities.filter(
    (entity) => entity.layer !== 'CONTOUR' && shapes.some((shape) => liesOn(entity.shape, shape, tolerance)),
  );
  const edits: Edit[] = shapes.map((shape) => ({ type: 'add-entity', ids: [], layer, shape }));
  if (replaced.length) edits.unshift({ type: 'delete', ids: replaced.map(({ id }) => id) });
  return { edits, drawn: shapes };
}

const gapOn = (layer: Layer): number =>
  layer === 'HIDDEN' || layer === 'CENTER' ? WIDEST_GAP.dashed : WIDEST_GAP.full;

const presentOn = (layer: Layer, { entities }: Drawing): Shape[] =>
  entities.filter((entity) => entity.layer === layer || entity.layer === 'CONTOUR').map(({ shape }) => shape);

/** An edge's ink often runs on as an extension line, so it ends at the last edge that meets it on either side of `p`. */
function withoutOverhangs(shape: Shape, p: Point, edges: Shape[], tolerance: number): Shape {
  if (shape.type !== 'line') return shape;
  const isMet = (t: number): boolean => edges.some((edge) => distanceTo(edge, pointAt(shape, t)) < 2 * tolerance);
  const [cuts, at] = [cutsOf(shape, edges, tolerance), shareOf(shape, p)];
  const from = isMet(0) ? 0 : (cuts.find((cut) => cut < at) ?? 0);
  const to = isMet(1) ? 1 : (cuts.findLast((cut) => cut > at) ?? 1);
  return pieceOf(shape, from, to);
}

/** The line or arc of the ink at `p`, as far as the layer does not have it yet. */
export function traceAt(p: Point, ink: Shape[], layer: Layer, sheet: Drawing, reach: number): Shape | undefined {
  const stroke = pickedShape(ink, p, reach);
  if (!stroke) return undefined;
  const whole = followed(stroke, ink, gapOn(layer) * sheet.textHeight, sheet.tolerance);
  const present = presentOn(layer, sheet);
  const bare = pickedShape(uncovered(whole, present, sheet.tolerance), p, reach);
  return bare && isEdge({ layer }) ? withoutOverhangs(bare, p, present, sheet.tolerance) : bare;
}

/** Strokes stop short at junctions and arrowheads. An open end goes on to the next edge, where the brush did. */
function closedUp(
  shape: Shape,
  edges: Shape[],
  isUnderBrush: (p: Point) => boolean,
  { tolerance, textHeight }: Drawing,
): Shape {
  const others = edges.filter((edge) => edge !== shape);
  const open = ends(shape).filter((end) => others.every((edge) => distanceTo(edge, end) > tolerance / 2));
  return open.reduce((whole, end) => {
    const longer = extend(whole, end, others, tolerance / 2);
    const added = longer ? uncovered(longer, [whole], tolerance / 2) : [];
    const isBrushed = added.every((piece) => [0, 0.25, 0.5, 0.75, 1].every((t) => isUnderBrush(pointAt(piece, t))));
    return longer && isBrushed && lengthOf(longer) - lengthOf(whole) < textHeight ? longer : whole;
  }, shape);
}

/** The stretches of ink that a dragged path runs along. Ink that it only crosses, or passes further off, is left alone. */
export function traceAlong(path: Point[], ink: Shape[], layer: Layer, sheet: Drawing, reach: number): Shape[] {
  const { tolerance, textHeight } = sheet;
  const present = presentOn(layer, sheet);
  const brush = carriersOf({ type: 'polyline', points: path }).filter((stretch) => lengthOf(stretch) > 0);
  const index = spatialIndex(brush, boxOf);
  const area = grow(boxAround(path), reach);
  const near = ink.filter((stroke) => overlaps(boxOf(stroke), area));
  const runsAlong = (stroke: Shape, t: number, stretch: Carrier): boolean => {
    const along = unit(sub(pointAt(stroke, Math.min(1, t + 0.01)), pointAt(stroke, Math.max(0, t - 0.01))));
    return Math.abs(dot(tangentAlong(stretch, 0), along)) > ALONG;
  };
  const isBrushed = (stroke: Shape, t: number): boolean => {
    const p = pointAt(stroke, t);
    return index.near(p, reach).some((stretch) => {
      const q = closestPoint(stretch, p);
      const isNearer = (other: Shape): boolean =>
        distanceTo(other, q) < distance(p, q) - tolerance / 2 &&
        distanceTo(other, p) > tolerance / 2 &&
        runsAlong(other, shareOf(other, q), stretch);
      return distance(p, q) < reach && runsAlong(stroke, t, stretch) && !near.some(isNearer);
    });
  };
  const brushed = (stroke: Shape): Shape[] => {
    const [length, count] = [
      lengthOf(stroke),
      Math.max(4, Math.min(MOST_SAMPLES, Math.ceil((2 * lengthOf(stroke)) / reach))),
    ];
    const hits = [...Array(count + 1).keys()].filter((i) => isBrushed(stroke, i / count));
    if (hits.length < 3 || (hits.length < 0.6 * count && (hits.length / count) * length < 3 * reach)) return [];
    // Near where the brush left it, the stretch ends on an edge, or else where other ink meets it.
    const ranks = [cutsOf(stroke, present, tolerance), [0, 1, ...cutsOf(stroke, ink, tolerance)]];
    const slack = Math.min((2 * reach) / length, (hits[hits.length - 1] - hits[0]) / count / 2);
    const stop = (t: number): number => {
      const away = (cut: number): number => (Math.abs(cut - t) < slack ? Math.abs(cut - t) : Infinity);
      return minBy(ranks[0], away) ?? minBy(ranks[1], away) ?? t;
    };
    const [from, to] = [stop(hits[0] / count), stop(hits[hits.length - 1] / count)];
    return to <= from ? [] : [to - from === 1 ? stroke : pieceOf(stroke, from, to)];
  };
  const pieces = near.flatMap(brushed).sort((a, b) => lengthOf(b) - lengthOf(a));
  const traced: Shape[] = [];
  for (const piece of pieces) {
    traced.push(
      ...uncovered(followed(piece, pieces, gapOn(layer) * textHeight, tolerance), [...present, ...traced], tolerance),
    );
  }
  const isUnderBrush = (p: Point): boolean => index.near(p, reach).some((stretch) => distanceTo(stretch, p) < reach);
  return traced.map((shape) => closedUp(shape, [...present, ...traced], isUnderBrush, sheet));
}
