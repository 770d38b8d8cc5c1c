import { boxAbout } from '../../../geometry/box.js';
import { type Carrier, isCarrier, pointAlong, stretch } from '../../../geometry/carrier.js';
import { clipShape, type Region } from '../../../geometry/clip.js';
import { distance, lerp, type Point } from '../../../geometry/point.js';
import { lengthOf } from '../../../geometry/shape.js';
import { sum } from '../../../geometry/statistics.js';
import type { Raster } from '../../../model/image.js';
import type { PlotPen } from '../../../model/plot.js';
import { darkestIn, MARKED } from '../../../raster/darkest.js';

/** Pixels. Where a covered line crosses other ink it seems to show, for no longer than this and two of its widths. */
const CROSSING = 14;
/** Pixels. A finer pattern is drawn as a solid line. */
const FINEST_PATTERN = 2;

/** The stretches of a line that the picture shows: it may be painted over, or on a layer that is off. */
export function shownParts(shape: Carrier, clips: Region[], width: number, grey: Raster): Carrier[] {
  const clipped = clips.reduce(
    (parts, clip) => parts.flatMap((part) => clipShape(part, clip).filter(isCarrier)),
    [shape],
  );
  return clipped.flatMap((part) => {
    const length = lengthOf(part);
    if (!(length > 0 && length < 4 * (grey.width + grey.height))) return [];
    const steps = Math.ceil(length / 2);
    const shows = Array.from(
      { length: steps },
      (_, i) => darkestIn(grey, boxAbout(pointAlong(part, ((i + 0.5) * length) / steps), 0.8)) < MARKED,
    );
    if (shows.every(Boolean)) return [part];
    const starts = [...shows.keys()].filter((i) => shows[i] && !shows[i - 1]);
    return starts
      .map((start) =>
        [start, shows.indexOf(false, start) < 0 ? steps : shows.indexOf(false, start)].map((i) => (i * length) / steps),
      )
      .filter(([from, to]) => to - from > Math.min(CROSSING + 2 * width, 0.6 * length))
      .map(([from, to]) => stretch(part, from, to));
  });
}

/** The dashes that a pattern makes of the lines and arcs of one path, as distances along that path. */
function dashSpans({ pattern, phase }: NonNullable<PlotPen['dashes']>, length: number, width: number): number[][] {
  const whole = pattern.length % 2 ? [...pattern, ...pattern] : pattern;
  if (!(sum(whole) > FINEST_PATTERN) || whole.some((dash) => dash < 0)) return [[0, length]];
  const spans: number[][] = [];
  for (let at = -(phase % sum(whole)), i = 0; at < length; at += whole[i % whole.length], i++) {
    // A dash of no length is a dot.
    const span = [Math.max(0, at), Math.min(length, at + Math.max(whole[i % whole.length], width / 2))];
    if (i % 2 === 0 && span[1] > span[0]) spans.push(span);
  }
  return spans;
}

/** The dashes of a path, each as a path. */
export function dashesOf(points: Point[], { dashes, width }: PlotPen, longest: number): Point[][] {
  const places = [0];
  for (const [i, p] of points.slice(1).entries()) places.push(places[i] + distance(points[i], p));
  const length = places[places.length - 1];
  if (!dashes || length > longest) return [points];
  let next = 1;
  const pointAt = (along: number): Point =>
    lerp(points[next - 1], points[next], (along - places[next - 1]) / (places[next] - places[next - 1] || 1));
  return dashSpans(dashes, length, width).map(([from, to]) => {
    while (next < points.length - 1 && places[next] <= from) next++;
    const dash = [pointAt(from)];
    while (next < points.length - 1 && places[next] < to) dash.push(points[next++]);
    return [...dash, pointAt(to)];
  });
}
