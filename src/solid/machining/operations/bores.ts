import { distance, type Point } from '../../../geometry/point.js';
import { maxBy } from '../../../geometry/statistics.js';
import { Marks } from '../../views/reconcile.js';
import { coordinate, type Layout, lift, linesOf, project, type Range, thirdAxis } from '../../views/view.js';
import { type Cut, cutOf, type Operation } from '../cuts.js';
import type { Look } from '../probes.js';
import { besideSide, type Profile, profileOf, type Side } from '../profile.js';
import { type Flank, familiesOf, flanksIn, type Hub, placeIn, turningAbout } from './hubs.js';
import { beyond, COST, spansBetween } from './ranges.js';

/** In radii of its widest circle: how far from a hole's axis a line may still be one of its walls. */
const WIDEST = 2.2;

/** A circle that is at least this share of the next larger one may be the foot of a chamfer. */
const SMALL_SINK = 0.7;

/** A place where a side view may show the holes of a family. A section may show one that lies off its plane. */
interface Showing {
  look: Look;
  place: number;
  flanks: Flank[];
  /** Where the section would have to pass through it. */
  ghost?: Pick<Hub, 'axis' | 'centre'>;
}

const isWall = ({ a, b, via }: Side, radius: number, tolerance: number): boolean =>
  !via && Math.abs(a.y - radius) < 1.5 * tolerance && Math.abs(b.y - radius) < 1.5 * tolerance;

function showingsOf(family: Hub[], hubs: Hub[], looks: Look[]): Showing[] {
  const [{ axis, radii }] = family;
  return looks
    .filter(({ view }) => view.depth !== axis)
    .flatMap((look) => {
      const { view, section, tolerance } = look;
      const isOnPlane = (hub: Hub): boolean =>
        !section || Math.abs(lift(axis, hub.centre, 0)[view.depth] - section.level) < 2 * tolerance;
      const pivots = section ? hubs.filter((hub) => hub.axis === axis && !family.includes(hub) && isOnPlane(hub)) : [];
      const swung = pivots.flatMap((pivot) =>
        [1, -1].map((side) => placeIn(view, pivot) + side * distance(pivot.centre, family[0].centre)),
      );
      const places = new Marks(tolerance);
      for (const hub of family.filter(isOnPlane)) places.snap(placeIn(view, hub));
      const real = places.values.length;
      for (const place of [...family.map((hub) => placeIn(view, hub)), ...swung]) places.snap(place);
      return places.values.flatMap((place, i): Showing[] => {
        const flanks = flanksIn(view, axis, place, tolerance);
        if (i < real || !section) return [{ look, place, flanks }];
        if (!flanks.some((flank) => flank.isMirrored && radii.some((radius) => isWall(flank, radius, tolerance))))
          return [];
        const centre = lift(view.depth, { x: place, y: place }, section.level);
        return [{ look, place, flanks, ghost: { axis, centre: project(axis, centre) } }];
      });
    });
}

/** The levels at which a bore of this radius may start or stop: where its walls end, or a line runs across it. */
function stopsOf({ axis }: Hub, radius: number, showings: Showing[]): number[] {
  return showings.flatMap(({ look: { view, tolerance }, place, flanks }) => {
    const aside = (p: Point): number => coordinate(view, p, thirdAxis(axis, view.depth)) - place;
    const floors = linesOf(view).filter(
      ({ a, b }) =>
        coordinate(view, a, axis) === coordinate(view, b, axis) &&
        [a, b].some((end) => Math.abs(Math.abs(aside(end)) - radius) < 1.5 * tolerance),
    );
    const walls = flanks.filter((flank) => isWall(flank, radius, tolerance));
    return [...walls.flatMap(({ a, b }) => [a.x, b.x]), ...floors.map(({ a }) => coordinate(view, a, axis))];
  });
}

export const cylinder = (radius: number, [from, to]: Range): Profile =>
  besideSide({ a: { x: from, y: radius }, b: { x: to, y: radius } }, 'y', 0);

/** Walls that run into each other, such as a cone with a fillet at each end. Alone, one of them would be a closed hollow. */
function chainsOf(flanks: Flank[], tolerance: number): Flank[][] {
  const next = (flank: Flank): Flank | undefined => flanks.find(({ a }) => distance(a, flank.b) < tolerance);
  const from = (flank?: Flank): Flank[] => (flank ? [flank, ...from(next(flank))] : []);
  return flanks
    .filter(({ a }) => !flanks.some(({ b }) => distance(a, b) < tolerance))
    .map(from)
    .filter((chain) => chain.length > 1 && chain.some(({ a, b }) => Math.abs(a.y - b.y) > tolerance));
}

function underChain(sides: Side[]): Profile {
  const joined = sides.map((side, i) => ({ ...side, a: sides[i - 1]?.b ?? side.a }));
  const [, ...closing] = besideSide({ a: joined[0].a, b: joined[joined.length - 1].b }, 'y', 0).loops[0];
  return profileOf([[...joined, ...closing]]);
}

function boresOfFamily(family: Hub[], hubs: Hub[], layout: Layout, looks: Look[]): Operation[] {
  const { axis, radii } = maxBy(family, (hub) => hub.radii.length) ?? family[0];
  const { tolerance } = looks[0];
  const showings = showingsOf(family, hubs, looks);
  const through = beyond(layout, axis);
  const sites = new Map<string, object>();
  const siteOf = (key: string): object => sites.get(key) ?? (sites.set(key, {}).get(key) as object);
  /** For the family, and for each of its rows that a side view tells apart. */
  const offered = (
    profile: Profile,
    cost: number,
    key: string,
    from: Showing[],
    basis?: Operation['basis'],
  ): Operation[] => {
    const drill = (hub: Pick<Hub, 'axis' | 'centre'>, look?: Look): Cut =>
      cutOf([turningAbout(hub, profile)], undefined, look?.view);
    const ghosts = showings.flatMap(({ ghost, look }) => (ghost ? drill(ghost, look) : []));
    const rows = from
      .map(({ look, place }) => family.filter((hub) => Math.abs(placeIn(look.view, hub) - place) < tolerance))
      .filter(({ length }) => length && length < family.length);
    return [
      { cuts: [...family.map((hub) => drill(hub)), ...ghosts], cost, site: siteOf(key), basis },
      ...rows.map((row) => ({
        cuts: row.map((hub) => drill(hub)),
        cost: cost + COST.exception,
        site: siteOf(`${key} ${hubs.indexOf(row[0])}`),
        basis,
      })),
    ];
  };
  const [walls, levels] = [new Marks(1.5 * tolerance), new Marks(tolerance)];
  for (const radius of radii) walls.snap(radius);
  const widest = WIDEST * radii[radii.length - 1];
  const near = showings.map(({ flanks }) => flanks.filter(({ a, b }) => Math.max(a.y, b.y) < widest));
  const isHalved = (i: number): boolean => !!showings[i].look.section?.half || !!showings[i].look.section?.isLocal;
  for (const [i, own] of near.entries())
    for (const flank of own)
      if ((flank.isMirrored || isHalved(i)) && isWall(flank, flank.a.y, 0.1 * tolerance)) walls.snap(flank.a.y);
  const straight = walls.values.flatMap((radius) => {
    const stops = showings.map((showing) => stopsOf(family[0], radius, [showing]).map((level) => levels.snap(level)));
    const spans = stops.flatMap((own, i) =>
      spansBetween(own, layout, axis, tolerance).map((span) => ({ span, from: showings[i] })),
    );
    const distinct = [
      ...new Map(spans.map(({ span }) => [`${span}`, spans.filter((other) => `${other.span}` === `${span}`)])).values(),
    ];
    const cost = radii.includes(radius) ? COST.blind : COST.blind + COST.exception;
    return [
      ...(radii.includes(radius)
        ? offered(
            cylinder(radius, through),
            COST.through + 0.01 * radii.indexOf(radius),
            `${radius}`,
            showings,
            'through',
          )
        : []),
      ...distinct.flatMap((alike) =>
        offered(
          cylinder(radius, alike[0].span),
          cost,
          `${radius}`,
          alike.map(({ from }) => from),
        ),
      ),
    ];
  });
  const seen = new Set<string>();
  const snap = ({ x, y }: Point): Point => ({ x: levels.snap(x), y: y && walls.snap(y) });
  const shaped = near.flatMap((own, i) =>
    own.flatMap((flank) => {
      const [a, b] = [flank.a, flank.b].map(snap);
      const key = JSON.stringify([a, b, family.length > 1 && i]);
      if (
        (a.y === b.y && !flank.via) ||
        !(flank.isMirrored || isHalved(i) || [a, b].some(({ y }) => radii.includes(y))) ||
        seen.has(key)
      )
        return [];
      seen.add(key);
      return offered(besideSide({ a, b, via: flank.via }, 'y', 0), COST.blind, key, [showings[i]]);
    }),
  );
  const chained = near.flatMap((own, i) =>
    chainsOf(
      own.filter((flank) => flank.isMirrored || isHalved(i)),
      tolerance,
    ).flatMap((chain) => {
      const sides = chain.map(({ a, b, via }) => ({ a: snap(a), b: snap(b), via }));
      const key = JSON.stringify([sides.map(({ a }) => a), family.length > 1 && i]);
      return seen.has(key) || !seen.add(key) ? [] : offered(underChain(sides), COST.blind, key, [showings[i]]);
    }),
  );
  // The flanks of a small countersink are too short to be traced, but its two circles and its line across are there.
  const sunk = radii.slice(1).flatMap((radius, i) =>
    layout.ranges[axis].flatMap((face, end) => {
      const foot = { x: face + (end ? -1 : 1) * (radius - radii[i]), y: radii[i] };
      const cone = besideSide({ a: { x: face, y: radius }, b: foot }, 'y', 0);
      const isShown = stopsOf(family[0], radii[i], showings).some(
        (level) => Math.abs(level - foot.x) < 1.5 * tolerance,
      );
      return isShown && radii[i] > SMALL_SINK * radius ? offered(cone, COST.blind, `sunk ${radius} ${end}`, []) : [];
    }),
  );
  return [...straight, ...shaped, ...chained, ...sunk];
}

/** Holes, counterbores, grooves, cones and rounds about each circle, as deep as some side view suggests, or through. */
export const bores = (hubs: Hub[], layout: Layout, looks: Look[]): Operation[] =>
  familiesOf(hubs, looks[0].tolerance).flatMap((family) => boresOfFamily(family, hubs, layout, looks));
