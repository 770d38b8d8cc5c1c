import { alongOf, stretch } from '../../geometry/carrier.js';
import { intersect } from '../../geometry/intersect.js';
import { distance, type Point } from '../../geometry/point.js';
import { type Arc, distanceTo, ends, type Line, lengthOf, line, pointAt, type Shape } from '../../geometry/shape.js';
import { groupBy } from '../../geometry/statistics.js';
import { type Matrix, transformShape } from '../../geometry/transform.js';
import { halvesOf } from '../views/sections.js';
import {
  axesOf,
  coordinate,
  type Layout,
  project,
  roundsOf,
  SAME,
  showsHidden,
  thirdAxis,
  type View,
} from '../views/view.js';

/** A line or an arc, turned about an axis: a cylinder, a cone, a torus or a sphere. */
export interface Revolution {
  type: 'revolution';
  axis: number;
  /** Where the axis is in a view that looks along it. */
  centre: Point;
  /** x runs along the axis and y is the radius. */
  profile: Line | Arc;
}

export interface Revolutions {
  tools: Revolution[];
  /** The drawn lines that are the outlines of those surfaces. */
  explained: Shape[];
}

/** Concentric circles and arcs of one view. */
export interface Spindle {
  axis: number;
  centre: Point;
  radii: number[];
  /** It has a whole circle, as a hole does. */
  closed: boolean;
}

export function spindlesOf(view: View): Spindle[] {
  return [...groupBy(roundsOf(view), ({ centre }) => `${centre.x} ${centre.y}`).values()].map((rounds) => ({
    axis: view.depth,
    centre: rounds[0].centre,
    radii: rounds.map(({ radius }) => radius),
    closed: rounds.some(({ type }) => type === 'circle'),
  }));
}

export function areAlike(a: Spindle, b: Spindle, tolerance: number): boolean {
  const covers = (p: Spindle, q: Spindle): boolean =>
    p.radii.every((r) => q.radii.some((s) => Math.abs(r - s) < tolerance));
  return a.closed && b.closed && covers(a, b) && covers(b, a);
}

/** The parts of a shape that lie on one side of an axis, as a profile. `offset` is where the view shows the axis. */
function profilesOf(
  view: View,
  shape: Shape,
  axis: number,
  offset: number,
  side: number,
  tolerance: number,
): (Line | Arc)[] {
  const matrix: Matrix =
    axis === axesOf(view)[0]
      ? [1, 0, 0, 0, side, -side * offset, 0, 0, 1]
      : [0, 1, 0, side, 0, -side * offset, 0, 0, 1];
  const profile = transformShape(matrix, shape);
  if (profile.type !== 'line' && profile.type !== 'arc') return [];
  const crossings = intersect(profile, line({ x: -1e6, y: 0 }, { x: 1e6, y: 0 }), tolerance).map((p) =>
    alongOf(profile, p),
  );
  const inner = crossings.filter((at) => at > tolerance && at < lengthOf(profile) - tolerance).sort((a, b) => a - b);
  const stops = [0, ...inner, lengthOf(profile)];
  const pieces = inner.length ? stops.slice(1).map((to, i) => stretch(profile, stops[i], to) as Line | Arc) : [profile];
  const radius = ({ x, y }: Point): Point => ({ x, y: y < tolerance ? 0 : y });
  return pieces
    .filter((piece) => pointAt(piece, 0.5).y > tolerance)
    .filter((piece) => piece.type === 'arc' || Math.abs(piece.a.x - piece.b.x) > tolerance)
    .map((piece) => {
      if (piece.type === 'arc') return piece;
      return piece.a.x < piece.b.x ? line(radius(piece.a), radius(piece.b)) : line(radius(piece.b), radius(piece.a));
    });
}

/** Drops the profiles that lie wholly on another. */
function uncovered(profiles: (Line | Arc)[], tolerance: number): (Line | Arc)[] {
  const kept: (Line | Arc)[] = [];
  for (const profile of profiles.toSorted((a, b) => lengthOf(b) - lengthOf(a))) {
    const covers = (other: Shape): boolean =>
      [0, 0.5, 1].every((t) => distanceTo(other, pointAt(profile, t)) < tolerance);
    if (!kept.some(covers)) kept.push(profile);
  }
  return kept;
}

/** Every line of a lone view, turned about the middle of the part. */
export function turnedProfile({ views: [view], ranges, size }: Layout, axis: number): Revolution[] {
  const [x, y, z] = ranges.map(([low, high]) => (low + high) / 2);
  const offset = [x, y, z][thirdAxis(axis, view.depth)];
  const profiles = view.shapes.flatMap((shape) =>
    [1, -1].flatMap((side) => profilesOf(view, shape, axis, offset, side, SAME * size)),
  );
  return uncovered(profiles, SAME * size).map((profile) => ({
    type: 'revolution',
    axis,
    centre: project(axis, [x, y, z]),
    profile,
  }));
}

interface Outline {
  shape: Shape;
  profile: Line | Arc;
  /** The view has it on both sides of the axis, or is a half section, whose one side stands for both. */
  mirrored: boolean;
}

function outlinesAbout(spindle: Spindle, endView: View, view: View, tolerance: number): Outline[] {
  const offset = coordinate(endView, spindle.centre, thirdAxis(spindle.axis, view.depth));
  const sides = [1, -1].map((side) =>
    view.shapes.flatMap((shape) =>
      profilesOf(view, shape, spindle.axis, offset, side, tolerance).map((profile) => ({ shape, profile })),
    ),
  );
  const sideways = thirdAxis(spindle.axis, view.depth);
  const isHalfSection = halvesOf(view).some(
    ({ axis, middle }) => axis === sideways && Math.abs(middle - offset) < tolerance,
  );
  return sides.flatMap((own, i) =>
    own.map(({ shape, profile }) => ({
      shape,
      profile,
      mirrored:
        isHalfSection ||
        sides[1 - i].some((other) =>
          [0, 0.5, 1].every((t) => distanceTo(other.profile, pointAt(profile, t)) < tolerance),
        ),
    })),
  );
}

const isCylinder = (profile: Shape, tolerance: number): boolean =>
  profile.type === 'line' && Math.abs(profile.a.y - profile.b.y) < tolerance;

function collect(
  layout: Layout,
  accepts: (outline: Outline, spindle: Spindle, endView: View, all: Outline[]) => boolean,
): Revolutions {
  const tolerance = SAME * layout.size;
  const found: Revolutions = { tools: [], explained: [] };
  for (const endView of layout.views) {
    const spindles = spindlesOf(endView);
    const outlines = spindles.map((spindle) =>
      layout.views
        .filter(({ depth }) => depth !== endView.depth)
        .map((view) => outlinesAbout(spindle, endView, view, tolerance))
        .flatMap((all) => all.filter((outline) => accepts(outline, spindle, endView, all))),
    );
    found.explained.push(...outlines.flat().map(({ shape }) => shape));
    for (const [i, spindle] of spindles.entries()) {
      // A section shows one hole of a pattern, which stands for the others.
      const shown = outlines[i].length
        ? outlines[i]
        : outlines.filter((_, j) => areAlike(spindle, spindles[j], tolerance)).flat();
      for (const profile of uncovered(
        shown.map((outline) => outline.profile),
        tolerance,
      )) {
        found.tools.push({ type: 'revolution', axis: spindle.axis, centre: spindle.centre, profile });
      }
    }
  }
  return found;
}

/** Chamfers, countersinks, drill points and turned fillets: sloping outlines that end on the circles of an end view. */
export function revolutionsOf(layout: Layout, spheres: boolean): Revolutions {
  const tolerance = SAME * layout.size;
  const slopes = ({ profile }: Outline): boolean =>
    profile.type === 'line' ? !isCylinder(profile, tolerance) : spheres || Math.abs(profile.centre.y) > tolerance;
  const endsOn = ({ profile }: Outline, radii: number[]): number =>
    ends(profile).filter(({ y }) => radii.some((radius) => Math.abs(radius - y) < tolerance)).length;
  const isSure = (outline: Outline, { radii }: Spindle): boolean =>
    slopes(outline) && endsOn(outline, [0, ...radii]) === 2 && endsOn(outline, radii) > 0;
  const sure = new Set(collect(layout, isSure).explained);

  // A fillet ends on no circle where it blends in, and a view without hidden lines lacks the circles behind.
  return collect(layout, (outline, spindle, endView, all) => {
    if (isSure(outline, spindle)) return true;
    if (!slopes(outline) || !outline.mirrored || sure.has(outline.shape)) return false;
    const meetsWall = ({ mirrored, profile }: Outline): boolean =>
      mirrored &&
      isCylinder(profile, tolerance) &&
      ends(profile).some((p) => ends(outline.profile).some((q) => distance(p, q) < tolerance));
    const unseen = !showsHidden(endView) && isNear(outline.profile, spindle.radii) && all.some(meetsWall);
    return unseen || endsOn(outline, spindle.radii) > 0;
  });
}

/** A groove or a counterbore is at most twice as wide as the largest circle about its axis. */
const isNear = (profile: Shape, radii: number[]): boolean => ends(profile).every(({ y }) => y < 2 * Math.max(...radii));

/** Pairs of `lines` about an axis whose circle the end view leaves out, as it does with a groove inside a bore. */
export function unseenCylinders(layout: Layout, lines: { shape: Shape }[]): Revolutions {
  const candidates = new Set(lines.map(({ shape }) => shape));
  return collect(
    layout,
    ({ shape, profile, mirrored }, { radii }, endView) =>
      mirrored && candidates.has(shape) && !showsHidden(endView) && isNear(profile, radii),
  );
}
