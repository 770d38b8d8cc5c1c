import { boxAbout, corners, distanceToBox } from '../src/geometry/box.js';
import { DisjointSets } from '../src/geometry/disjoint-sets.js';
import { distance, type Point, sub, times } from '../src/geometry/point.js';
import { boxOf, distanceTo, lengthOf, pointAt, type Shape } from '../src/geometry/shape.js';
import { spatialIndex } from '../src/geometry/spatial-index.js';
import { groupBy, median, minBy } from '../src/geometry/statistics.js';
import {
  apply,
  chain,
  IDENTITY,
  invert,
  type Matrix,
  scaling,
  transformShape,
  translation,
} from '../src/geometry/transform.js';
import { measure } from '../src/model/dimension.js';
import type { Drawing } from '../src/model/drawing.js';
import type { Truth } from './truth.js';

/** F1 of the visible edges by length and of the dimensions, and the places that a person would have to mend. */
export interface Score {
  edges: number;
  dims: number;
  errors: number;
  right: boolean;
  mistakes: Mistake[];
}

/** A missing or false run of edge, or a lost or invented dimension, in the drawing's own coordinates as first drawn. */
export interface Mistake {
  kind: 'missing' | 'false' | 'lost' | 'invented';
  points: Point[];
  value?: number;
}

/** Millimetres on paper: between samples, to a found edge, the shortest run that is an error, and to a value's text. */
const [STEP, NEAR, LEAST_ERROR, TEXT_REACH] = [0.2, 0.3, 2, 10];
const SLACK = { mm: 0.011, in: 0.0011 };

/** The affine map that leads the unit square's corners to three points. */
const spanning = ([o, x, , y]: Point[]): Matrix => [x.x - o.x, y.x - o.x, o.x, x.y - o.y, y.y - o.y, o.y, 0, 0, 1];

function samplesOf(shape: Shape): Point[] {
  const count = Math.max(1, Math.round(lengthOf(shape) / STEP));
  return Array.from({ length: count }, (_, i) => pointAt(shape, (i + 0.5) / count));
}

/** The share of some shapes that lies on others, and the runs of the rest that are long enough to matter. */
function cover(shapes: Shape[], others: Shape[]): { share: number; runs: Point[][] } {
  const index = spatialIndex(others, boxOf);
  const samples = shapes.flatMap(samplesOf);
  const bare = samples.filter((p) => index.near(p, NEAR).every((other) => distanceTo(other, p) >= NEAR));
  const [near, sets] = [spatialIndex([...bare.keys()], (i) => boxAbout(bare[i], 0)), new DisjointSets(bare.length)];
  for (const [i, p] of bare.entries()) for (const j of near.near(p, 3 * STEP)) sets.join(i, j);
  const runs = sets
    .groups()
    .filter((group) => group.length * STEP >= LEAST_ERROR)
    .map((group) => group.map((i) => bare[i]));
  return { share: 1 - bare.length / (samples.length || 1), runs };
}

const f1 = (p: number, q: number): number => (p + q ? (2 * p * q) / (p + q) : 0);

/** Holds a converted sheet against its truth. A view may be shifted, but is never turned or scaled. */
export function score(drawing: Drawing, truth: Truth): Score {
  const toPaper = chain(drawing.toScan ?? IDENTITY, invert(spanning(truth.scanned)), spanning(corners(truth.paper)));
  const scale = minBy(truth.views, (view) => Math.abs(Math.log(view.scale / drawing.scale.paperMmPerUnit)))?.scale ?? 1;
  const outline = drawing.entities.flatMap(({ layer, shape, drawn = shape }) => {
    const at = apply(toPaper, pointAt(drawn, 0.5));
    const view = minBy(truth.views, ({ box }) => distanceToBox(box, at));
    return layer === 'CONTOUR' && view?.name !== 'pictorial' ? [{ shape, at, view }] : [];
  });
  const found = [...groupBy(outline, ({ view }) => view).values()].flatMap((own) => {
    const shifts = own.map(({ shape, at }) => sub(at, times(pointAt(shape, 0.5), scale)));
    const shift = { x: median(shifts.map(({ x }) => x)), y: median(shifts.map(({ y }) => y)) };
    return own.map(({ shape }) => transformShape(chain(scaling(scale), translation(shift)), shape));
  });
  const edges = truth.strokes.filter(({ role, zone }) => role === 'edge' && zone === 'view').map(({ shape }) => shape);
  const [recall, precision] = [cover(edges, found), cover(found, edges)];

  const spare = new Set(drawing.dimensions.filter(({ figure, callout }) => figure && callout.value));
  const wanted = truth.dimensions.filter(({ figure, value }) => figure && value);
  const placeOf = ({ textAt, drawn }: Drawing['dimensions'][number]): Point => apply(toPaper, drawn?.textAt ?? textAt);
  const lost = wanted.filter(({ value, at }) => {
    const own = minBy(spare, (one) => {
      const enlargement =
        one.kind === 'angle' ? 1 : (drawing.views.find(({ id }) => id === one.view)?.enlargement ?? 1);
      const measures = one.figure && Math.abs(measure(one.figure) / enlargement - value) < SLACK[truth.units];
      return measures && distance(placeOf(one), at) < TEXT_REACH ? distance(placeOf(one), at) : Infinity;
    });
    return !(own && spare.delete(own));
  });
  const hits = wanted.length - lost.length;
  // A note on a thread or a chamfer may be a dimension or not.
  const notes = truth.dimensions.filter(({ figure }) => !figure);
  const invented = [...spare].filter((one) => notes.every(({ at }) => distance(placeOf(one), at) > TEXT_REACH));
  const fromPaper = invert(toPaper);
  const mistake = (kind: Mistake['kind'], points: Point[], value?: number): Mistake => ({
    kind,
    points: points.map((p) => apply(fromPaper, p)),
    value,
  });
  const mistakes = [
    ...recall.runs.map((run) => mistake('missing', run)),
    ...precision.runs.map((run) => mistake('false', run)),
    ...lost.map(({ at, value }) => mistake('lost', [at], value)),
    ...invented.map((one) => mistake('invented', [placeOf(one)], one.callout.value)),
  ];
  const errors = mistakes.length;
  return {
    edges: f1(recall.share, precision.share),
    dims: wanted.length + invented.length ? (2 * hits) / (wanted.length + hits + invented.length) : 1,
    errors,
    mistakes,
    right: !errors && drawing.units === truth.units,
  };
}
