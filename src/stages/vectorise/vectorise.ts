import { simplify } from '../../geometry/fit.js';
import type { Point } from '../../geometry/point.js';
import type { Bitmap } from '../../model/image.js';
import type { Stroke, Tracing } from '../../model/tracing.js';
import { arrowheadsOn, spurTest } from './arrowheads.js';
import { distinct, endMarks } from './end-marks.js';
import { type Gauge, gaugeOf } from './gauge.js';
import { strokesOf } from './pen-changes.js';
import { skeletonPaths } from './skeleton.js';
import { solidAreas } from './solid-areas.js';
import { trace } from './trace.js';

/** Ink that no line or arc fits is kept as it lies. */
function scribble(path: Point[], gauge: Gauge): Stroke {
  return { shape: { type: 'polyline', points: simplify(path, gauge.stray).map((i) => path[i]) }, width: gauge.thin };
}

export function vectorise(bitmap: Bitmap): Tracing {
  const gauge = gaugeOf(bitmap);
  const { tracks: traced, rest } = trace(bitmap, gauge, skeletonPaths(bitmap.ink, 2 * gauge.reach));
  const arrowheads = new Map(traced.map((track) => [track, arrowheadsOn(bitmap, gauge, track)]));
  const isSpur = spurTest(bitmap, gauge, arrowheads);
  const tracks = traced.filter((track) => !isSpur(track.shape, track));
  const strokes = tracks.flatMap((track) => strokesOf(track, arrowheads.get(track) ?? [], gauge));
  const scribbles = rest
    .filter((path) => path.length > 2 * gauge.thin)
    .map((path) => scribble(path, gauge))
    .filter(({ shape }) => !isSpur(shape));
  const outlines = solidAreas(bitmap.ink, gauge)
    .map((points): Stroke => ({ shape: { type: 'polyline', points }, width: gauge.thin }))
    .filter(({ shape }) => !isSpur(shape));
  const terminators = distinct([
    ...tracks.flatMap((track) => arrowheads.get(track) ?? []),
    ...endMarks(bitmap, gauge, tracks),
  ]);
  return { bitmap, strokes: [...strokes, ...scribbles, ...outlines], terminators };
}
