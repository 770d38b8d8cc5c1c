import { distance, type Point } from '../../../geometry/point.js';
import { isRound, lengthOf, pointAt, type Round, type Shape } from '../../../geometry/shape.js';
import { groupBy } from '../../../geometry/statistics.js';
import { AXES } from '../../vector.js';
import { Marks } from '../../views/reconcile.js';
import { coordinate, type Layout, lift, type Stroke, thirdAxis, type View } from '../../views/view.js';
import type { Turning } from '../forms.js';
import type { Profile, Side } from '../profile.js';

/** An axis about which something may be turned or drilled, with the circles that the views show round it. */
export interface Hub {
  axis: number;
  centre: Point;
  /** Ascending. */
  radii: number[];
  rings: { view: View; stroke: Stroke; shape: Round }[];
}

/** A line of a side view, as lengths along a hub's axis and radii. It runs towards greater lengths. */
export interface Flank extends Side {
  /** The view has its mirror image too. */
  isMirrored: boolean;
  stroke: Stroke;
}

/** In tolerances. A radius is measured all round its circle, and so is surer than the place of a line. */
const SAME_RADIUS = 0.5;
/** Radians. A shorter arc is a fillet. */
const LEAST_SWEEP = 1.7;

export function hubsOf({ views }: Layout, tolerance: number): Hub[] {
  const rings = views.flatMap((view) =>
    view.strokes.flatMap((stroke) => (isRound(stroke.shape) ? { view, stroke, shape: stroke.shape } : [])),
  );
  const hubs: Hub[] = [];
  const sweepOf = ({ shape }: Hub['rings'][number]): number => lengthOf(shape) / shape.radius;
  for (const ring of rings.sort((p, q) => sweepOf(q) - sweepOf(p))) {
    const { view, shape } = ring;
    const give = tolerance * (shape.type === 'circle' ? 1 : 3);
    const hub = hubs.find(({ axis, centre }) => axis === view.depth && distance(centre, shape.centre) < give);
    if (hub) hub.rings.push(ring);
    else hubs.push({ axis: view.depth, centre: shape.centre, radii: [], rings: [ring] });
  }
  return hubs.flatMap((hub) => {
    const marks = new Marks(tolerance);
    const whole = [...groupBy(hub.rings, ({ shape }) => marks.snap(shape.radius))].filter(
      ([radius, own]) => radius > tolerance && own.reduce((total, ring) => total + sweepOf(ring), 0) > LEAST_SWEEP,
    );
    return whole.length ? { ...hub, radii: whole.map(([radius]) => radius).sort((p, q) => p - q) } : [];
  });
}

/** Hubs that custom takes for like holes: those whose circles are all alike, and then those of one bore. */
export function familiesOf(hubs: Hub[], tolerance: number): Hub[][] {
  const marks = new Marks(SAME_RADIUS * tolerance);
  const [alike, ofOneBore] = [Infinity, 1].map((count) => [
    ...groupBy(
      hubs,
      ({ axis, radii }) => `${axis} ${radii.slice(0, count).map((radius) => marks.snap(radius))}`,
    ).values(),
  ]);
  return [
    ...alike,
    ...ofOneBore.filter((family) => !alike.some((other) => other[0] === family[0] && other.length === family.length)),
  ];
}

export const turningAbout = ({ axis, centre }: Pick<Hub, 'axis' | 'centre'>, profile: Profile): Turning => ({
  type: 'turning',
  origin: lift(axis, centre, 0),
  direction: AXES[axis],
  profile,
});

/** Where a side view has a hub's axis. */
export const placeIn = (view: View, { axis, centre }: Pick<Hub, 'axis' | 'centre'>): number =>
  lift(axis, centre, 0)[thirdAxis(axis, view.depth)];

/** The lines of a side view that lie to one side of an axis, which is drawn at `place`, and run along it. */
export function flanksIn(view: View, axis: number, place: number, tolerance: number): Flank[] {
  const across = thirdAxis(axis, view.depth);
  const inHalf = (p: Point): Point => ({ x: coordinate(view, p, axis), y: coordinate(view, p, across) - place });
  const halves = view.strokes.flatMap((stroke) =>
    halvesOf(stroke.shape, inHalf, tolerance).flatMap(([a, via, b]) => {
      const side = Math.sign(via.y);
      if (Math.abs(a.x - b.x) < tolerance || Math.min(side * a.y, side * b.y) < -tolerance || side * via.y < tolerance)
        return [];
      const [p, q] = [a, b]
        .map(({ x, y }) => ({ x, y: side * y < tolerance ? 0 : side * y }))
        .sort((one, other) => one.x - other.x);
      return { a: p, b: q, ...(isRound(stroke.shape) && { via: { x: via.x, y: side * via.y } }), side, stroke };
    }),
  );
  type Half = (typeof halves)[number];
  const isLevel = ({ a, b, via }: Side): boolean => !via && Math.abs(a.y - b.y) < 0.1 * tolerance;
  const mirrors = (p: Half, q: Half): boolean =>
    p.side !== q.side &&
    (isLevel(p) && isLevel(q)
      ? Math.abs(p.a.y - q.a.y) < 2 * tolerance && Math.min(p.b.x, q.b.x) > Math.max(p.a.x, q.a.x)
      : Math.max(distance(p.a, q.a), distance(p.b, q.b)) < 3 * tolerance);
  return halves.map((half) => ({ ...half, isMirrored: halves.some((other) => mirrors(half, other)) }));
}

/** Start, middle and end of a line or an arc. An arc about a point of the axis, as of a ball, gives its two halves. */
function halvesOf(shape: Shape, inHalf: (p: Point) => Point, tolerance: number): Point[][] {
  if (shape.type !== 'line' && shape.type !== 'arc') return [];
  const [a, middle, b] = [0, 0.5, 1].map((t) => inHalf(pointAt(shape, t)));
  if (shape.type === 'line' || a.y * b.y > -(tolerance ** 2) || Math.abs(middle.y) > tolerance) return [[a, middle, b]];
  return [
    [a, inHalf(pointAt(shape, 0.25)), middle],
    [middle, inHalf(pointAt(shape, 0.75)), b],
  ];
}

/** The axis through the middle of the block. */
export function middleHub({ ranges }: Layout, axis: number): Pick<Hub, 'axis' | 'centre'> {
  const middles = ranges.map(([low, high]) => (low + high) / 2);
  return { axis, centre: { x: middles[(axis + 1) % 3], y: middles[(axis + 2) % 3] } };
}
