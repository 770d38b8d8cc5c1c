import { distance, type Point } from '../../geometry/point.js';
import { distanceTo, foot, isRound, lengthOf, type Round } from '../../geometry/shape.js';
import type { Drawing } from '../../model/drawing.js';
import { wordsOf } from '../views/single.js';
import { coordinate, type Layout, type Stroke, thirdAxis, type View } from '../views/view.js';
import { flanksIn, type Hub, hubsOf, placeIn } from './operations/hubs.js';

/** The minor diameter of a thread is between these shares of its major. */
const [DEEPEST, FINEST] = [0.72, 0.97];
const THREAD_WORDS = /(?<![\p{L}\d])M ?\d|\d ?- ?\d+ ?(?:UN|N[CF])|\bTAP|THREAD|GEWINDE/iu;

const areOneThread = (p: number, q: number): boolean =>
  Math.min(p, q) / Math.max(p, q) > DEEPEST && Math.min(p, q) / Math.max(p, q) < FINEST;

/** The radii about a hub at which a thread is drawn: as a thin circle, three quarters of one, or dashes round its hole. */
function threadRadii(
  { axis, centre, radii, rings }: Hub,
  { views }: Layout,
  isNamed: boolean,
  tolerance: number,
): number[] {
  const thin = views
    .filter(({ depth }) => depth === axis)
    .flatMap(({ thinLines }) => thinLines.filter(isRound))
    .filter((shape) => distance(shape.centre, centre) < 3 * tolerance);
  const isOpen = (shape: Round): boolean => Math.abs(lengthOf(shape) / shape.radius - 4.75) < 0.6;
  const isSolidAt = (radius: number): boolean =>
    rings.some(({ shape, stroke }) => !stroke.hidden && !isOpen(shape) && Math.abs(shape.radius - radius) < tolerance);
  const seconds = rings.filter(
    ({ shape, stroke }) =>
      isNamed && !isSolidAt(shape.radius) && (isOpen(shape) || (stroke.hidden && shape.radius > radii[0])),
  );
  const walls = views
    .filter(({ depth }) => isNamed && depth !== axis)
    .flatMap((view) => flanksIn(view, axis, placeIn(view, { axis, centre }), tolerance))
    .filter(({ a, b, isMirrored, stroke }) => isMirrored && stroke.hidden && a.y === b.y && a.y > radii[0])
    .filter(({ a }) => radii.every((radius) => Math.abs(radius - a.y) > tolerance) && areOneThread(a.y, radii[0]));
  return [
    ...[...thin, ...seconds.map(({ shape }) => shape)].map(({ radius }) => radius),
    ...walls.map(({ a }) => a.y),
  ].filter((radius) => radii.some((other) => areOneThread(radius, other)));
}

/** The lines of a view that stand for a thread at this radius: its circle or its two sides, and its end. */
function linesOfThread(view: View, hub: Hub, radius: number, tolerance: number): { sides: Stroke[]; ends: Stroke[] } {
  const isAt = (value: number, wanted = radius): boolean => Math.abs(value - wanted) < tolerance;
  if (view.depth === hub.axis) {
    const rings = hub.rings.filter(
      ({ shape, stroke }) => isAt(shape.radius) && (stroke.hidden || shape.type === 'arc'),
    );
    return { sides: rings.map(({ stroke }) => stroke), ends: [] };
  }
  const aside = (p: Point): number =>
    Math.abs(coordinate(view, p, thirdAxis(hub.axis, view.depth)) - placeIn(view, hub));
  const major = Math.max(radius, hub.radii.find((other) => areOneThread(radius, other)) ?? 0);
  const lines = view.strokes.flatMap((stroke) => {
    const { shape } = stroke;
    if (shape.type !== 'line') return [];
    const isAcross = isAt(coordinate(view, shape.a, hub.axis), coordinate(view, shape.b, hub.axis));
    return { stroke, isAcross, offsets: [aside(shape.a), aside(shape.b)] };
  });
  return {
    sides: lines
      .filter(({ stroke, isAcross, offsets }) => stroke.hidden && !isAcross && offsets.every((one) => isAt(one)))
      .map(({ stroke }) => stroke),
    ends: lines
      .filter(({ isAcross, offsets }) => isAcross && isAt(Math.max(...offsets), major))
      .map(({ stroke }) => stroke),
  };
}

/** On a scan, the dashes of a centre line may have been taken for a hidden edge. */
function isAxis({ shape, hidden }: Stroke, view: View, hubs: Hub[], tolerance: number): boolean {
  return (
    hidden &&
    shape.type === 'line' &&
    hubs.some(
      ({ axis, centre, radii }) =>
        axis === view.depth &&
        distance(foot(shape, centre), centre) < tolerance &&
        distanceTo(shape, centre) < 1.5 * radii[radii.length - 1],
    )
  );
}

/** A thread is no surface of the solid. Its sides count as thin lines, and its end need be no edge. */
export function withoutConventions(drawing: Drawing, layout: Layout, tolerance: number): Layout {
  const isNamed = wordsOf(drawing).some((text) => THREAD_WORDS.test(text));
  const hubs = hubsOf(layout, tolerance);
  const threads = hubs.flatMap((hub) =>
    threadRadii(hub, layout, isNamed, tolerance).map((radius) => ({ hub, radius })),
  );
  const views = layout.views.map((view): View => {
    const lines = threads.map(({ hub, radius }) => linesOfThread(view, hub, radius, tolerance));
    const [sides, ends] = [new Set(lines.flatMap((one) => one.sides)), new Set(lines.flatMap((one) => one.ends))];
    for (const stroke of drawing.source.type === 'scan' ? view.strokes : [])
      if (isAxis(stroke, view, hubs, tolerance)) sides.add(stroke);
    const strokes = view.strokes
      .filter((stroke) => !sides.has(stroke))
      .map((stroke) => (ends.has(stroke) ? { ...stroke, optional: true } : stroke));
    const thinLines = [
      ...view.thinLines,
      ...view.strokes.filter((stroke) => sides.has(stroke)).map(({ shape }) => shape),
    ];
    return { ...view, strokes, shapes: strokes.map(({ shape }) => shape), thinLines };
  });
  return { ...layout, views };
}
