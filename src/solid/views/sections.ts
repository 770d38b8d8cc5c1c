import { boxCentre, diagonal } from '../../geometry/box.js';
import { distance, type Point } from '../../geometry/point.js';
import { type Circle, flatten } from '../../geometry/shape.js';
import { groupBy, sum } from '../../geometry/statistics.js';
import { rangeOf, type Vec3 } from '../vector.js';
import { Marks } from './reconcile.js';
import { axesOf, coordinate, type Layout, lift, linesOf, roundsOf, SAME, thirdAxis, type View } from './view.js';

/** More places than this are not tried for one cutting plane. */
const [MOST_PLANES, LIKELY_PLANES] = [6, 3];
/** Share of the part's size by which hatching may overrun the middle of a half section. */
const OVERRUN = 0.01;

/** A hole that the cutting plane misses, but which the section shows: the plane is stepped or swung to pass through it. */
export interface Detour {
  /** The axis across the hole in the section, and where on it the hole is drawn. */
  axis: number;
  drawnAt: number;
  radius: number;
  /** A point of the hole's true axis. */
  centre: Vec3;
}

/** One way to read a section. */
export interface Cut {
  /** The place of the cutting plane, in the view's depth. */
  level: number;
  /** A half section is cut only on the side `sign` of `middle`. */
  half?: { axis: number; middle: number; sign: number };
  /** Only some of the view is cut, or its hatching leaves out ribs: what is bare may be material. */
  isLocal?: boolean;
  detours: Detour[];
}

export const isCutAt = (view: View, { half }: Cut, p: Point): boolean =>
  !half || half.sign * (coordinate(view, p, half.axis) - half.middle) > 0;

export const detourAt = (view: View, { detours }: Cut, p: Point, slack: number): Detour | undefined =>
  detours.find(({ axis, drawnAt, radius }) => Math.abs(coordinate(view, p, axis) - drawnAt) < radius + slack);

/** The middle of the part first, then the cutting-plane candidates that other views mark. */
function levelsOf({ views, ranges, size }: Layout, section: View): number[] {
  const { depth } = section;
  const marked = views
    .filter((view) => view.depth !== depth)
    .flatMap((view) => [
      ...roundsOf(view).map(({ centre }) => coordinate(view, centre, depth)),
      ...view.centreLines.flatMap(({ a, b }) =>
        Math.abs(coordinate(view, a, depth) - coordinate(view, b, depth)) < SAME * size
          ? coordinate(view, a, depth)
          : [],
      ),
    ]);
  const [low, high] = ranges[depth];
  const levels = [(low + high) / 2, ...marked].filter((level) => level > low && level < high);
  const distinct = levels.filter(
    (level, i) => levels.findIndex((other) => Math.abs(other - level) < OVERRUN * size) === i,
  );
  return distinct.slice(0, MOST_PLANES);
}

/** The likeliest places of a cutting plane: through the circles whose walls the section shows, or the middle. */
export function likelyLevels({ views, ranges }: Layout, section: View, tolerance: number): number[] {
  const { depth } = section;
  const marks = new Marks(2 * tolerance);
  const votes = views
    .filter((view) => view.depth !== depth)
    .flatMap((view) => {
      const axis = thirdAxis(view.depth, depth);
      const hasWall = (at: number): boolean =>
        linesOf(section).some(({ a, b }) =>
          [a, b].every((end) => Math.abs(coordinate(section, end, axis) - at) < 2 * tolerance),
        );
      const traces = view.cuttingLines.filter(
        ({ a, b }) => Math.abs(coordinate(view, a, depth) - coordinate(view, b, depth)) < 4 * tolerance,
      );
      const cut = roundsOf(view).filter(({ centre, radius }) =>
        [1, -1].some((side) => hasWall(coordinate(view, centre, axis) + side * radius)),
      );
      return [
        ...cut.map(({ centre, type }) => ({
          level: marks.snap(coordinate(view, centre, depth)),
          weight: type === 'circle' ? 1 : 0.3,
        })),
        ...traces.map(({ a }) => ({ level: marks.snap(coordinate(view, a, depth)), weight: 2 })),
      ];
    });
  const [low, high] = ranges[depth];
  const levels = groupBy([...votes, { level: marks.snap((low + high) / 2), weight: 1.2 }], ({ level }) => level);
  return [...levels]
    .filter(([level]) => level > low + tolerance && level < high - tolerance)
    .map(([level, own]) => ({ level, weight: sum(own.map(({ weight }) => weight)) }))
    .sort((p, q) => q.weight - p.weight)
    .slice(0, LIKELY_PLANES)
    .map(({ level }) => level);
}

/** The halves of a view that hold all its hatching. */
export function halvesOf(view: View): NonNullable<Cut['half']>[] {
  const hatched = view.hatches.flat().flatMap(flatten);
  const overrun = OVERRUN * diagonal(view.box);
  return axesOf(view).flatMap((axis) => {
    const middle = coordinate(view, boxCentre(view.box), axis);
    const [low, high] = rangeOf(hatched.map((p) => coordinate(view, p, axis) - middle));
    if (!hatched.length || (low < -overrun && high > overrun)) return [];
    return { axis, middle, sign: high > overrun ? 1 : -1 };
  });
}

/** Holes off the plane whose two walls the section shows, at their own height or swung about the part's centre. */
export function detoursOf({ views, size }: Layout, section: View, level: number): Detour[] {
  const same = (a: number, b: number): boolean => Math.abs(a - b) < 10 * SAME * size;
  const detours: Detour[] = [];
  for (const view of views.filter(({ depth }) => depth !== section.depth)) {
    const axis = thirdAxis(view.depth, section.depth);
    const hasWall = (at: number): boolean =>
      linesOf(section).some(
        ({ a, b }) => same(coordinate(section, a, axis), at) && same(coordinate(section, b, axis), at),
      );
    const circles = view.shapes.filter((shape) => shape.type === 'circle').sort((a, b) => b.radius - a.radius);
    const onPlane = circles.filter(({ centre }) => same(coordinate(view, centre, section.depth), level));
    const placesOf = ({ centre }: Circle): number[] => [
      coordinate(view, centre, axis),
      ...onPlane
        .slice(0, 1)
        .flatMap((hub) =>
          [1, -1].map((sign) => coordinate(view, hub.centre, axis) + sign * distance(hub.centre, centre)),
        ),
    ];
    for (const circle of circles.filter((other) => !onPlane.includes(other))) {
      for (const drawnAt of placesOf(circle)) {
        const taken = [
          ...onPlane.map(({ centre }) => coordinate(view, centre, axis)),
          ...detours.map((d) => d.drawnAt),
        ];
        if (
          taken.some((at) => same(at, drawnAt)) ||
          !hasWall(drawnAt - circle.radius) ||
          !hasWall(drawnAt + circle.radius)
        )
          continue;
        detours.push({ axis, drawnAt, radius: circle.radius, centre: lift(view.depth, circle.centre, 0) });
      }
    }
  }
  return detours;
}

/** The cuts that a section may stand for. Nothing but the fit with the other views chooses among them. */
export function cutsOf(layout: Layout, section: View): Cut[] {
  const halves = [undefined, ...halvesOf(section)];
  return levelsOf(layout, section).flatMap((level) => {
    const detours = detoursOf(layout, section, level);
    return halves.flatMap((half) => [
      { level, half, detours: [] },
      ...(detours.length ? [{ level, half, detours }] : []),
    ]);
  });
}
