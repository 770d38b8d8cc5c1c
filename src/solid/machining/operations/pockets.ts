import { boxCentre } from '../../../geometry/box.js';
import { tangentAt } from '../../../geometry/carrier.js';
import { distance, perp, step } from '../../../geometry/point.js';
import { ends, isRound, pointAt, type Shape } from '../../../geometry/shape.js';
import { groupBy } from '../../../geometry/statistics.js';
import { rangeOf, spanOf } from '../../vector.js';
import { Marks } from '../../views/reconcile.js';
import { coordinate, type Layout, type Range, thirdAxis, type View } from '../../views/view.js';
import { cutOf, type Operation } from '../cuts.js';
import { keyOf, type Prism } from '../forms.js';
import type { Look } from '../probes.js';
import { besideSide, isInside, type Profile, profileOf, shapeOfSide } from '../profile.js';
import { regionsOf } from '../regions.js';
import { beyond, COST, innerLevels, spansBetween } from './ranges.js';
import type { Figured } from './turning.js';

/** A line of a side view is a floor if it runs along this share of the area, or lies within it. */
const UNDER = 0.4;

/** What the side views show at the place of an area of the view along `depth`. */
function seenBeside(
  { box }: Profile,
  depth: number,
  looks: Look[],
): { floors: number[]; wallEnds: number[]; slopes: { view: View; shape: Shape }[] } {
  const found: ReturnType<typeof seenBeside> = { floors: [], wallEnds: [], slopes: [] };
  for (const { view, tolerance } of looks.filter((look) => look.view.depth !== depth)) {
    const across = thirdAxis(depth, view.depth);
    const own: Range = keyOf(depth, across) === 'x' ? [box.minX, box.maxX] : [box.minY, box.maxY];
    for (const { shape } of view.strokes.filter(
      (stroke) => stroke.shape.type === 'line' || stroke.shape.type === 'arc',
    )) {
      const [aside, deep] = [across, depth].map((axis) => rangeOf(ends(shape).map((p) => coordinate(view, p, axis))));
      const overlap = Math.min(own[1], aside[1]) - Math.max(own[0], aside[0]);
      if (shape.type === 'line' && spanOf(deep) < 0.1 * tolerance) {
        if (overlap > UNDER * Math.min(spanOf(own), 2 * spanOf(aside))) found.floors.push(deep[0]);
      } else if (shape.type === 'line' && spanOf(aside) < 0.1 * tolerance) {
        if (own.some((end) => Math.abs(end - aside[0]) < 1.5 * tolerance)) found.wallEnds.push(...deep);
      } else if (overlap > spanOf(own) - 3 * tolerance) found.slopes.push({ view, shape });
    }
  }
  return found;
}

/** A circle, or a ring between two: work for a drill or a lathe. */
const isTurned = ({ loops, box }: Profile): boolean =>
  loops.length < 3 &&
  loops.flat().every(({ via }) => via) &&
  Math.abs(box.maxX - box.minX - box.maxY + box.minY) < 0.01 * (box.maxX - box.minX) &&
  loops
    .flat()
    .map(shapeOfSide)
    .every((shape) => isRound(shape) && distance(shape.centre, boxCentre(box)) < 0.05 * shape.radius);

/** Areas of one shape and size, either way round. */
function familiesOf(areas: Profile[], tolerance: number): Profile[][] {
  const marks = new Marks(2 * tolerance);
  const keyOfArea = ({ box, loops }: Profile): string =>
    `${[box.maxX - box.minX, box.maxY - box.minY].map((side) => marks.snap(side)).sort()} ${loops.map(({ length }) => length)}`;
  return [...groupBy(areas, keyOfArea).values()];
}

function pocketsIn(
  areas: Profile[],
  { look: { view, side, section, tolerance }, silhouette }: Figured,
  isHidden: boolean,
  layout: Layout,
  looks: Look[],
): Operation[] {
  const { depth } = view;
  const through = beyond(layout, depth);
  const prism = (profile: Profile, range: Range): Prism => ({ type: 'prism', depth, profile, range });
  const isOnRim = ({ loops: [loop] }: Profile): boolean =>
    loop.map(shapeOfSide).some((shape) =>
      [1, -1].some((way) => {
        const middle = pointAt(shape, 0.5);
        return !!silhouette && !isInside(silhouette, step(middle, perp(tangentAt(shape, middle)), way * tolerance));
      }),
    );
  const sunk = (family: Profile[], extra: number): Operation[] => {
    const site = {};
    const beside = family.map((area) => seenBeside(area, depth, looks));
    const [floors, wallEnds] = [beside.flatMap((one) => one.floors), beside.flatMap((one) => one.wallEnds)];
    const open = innerLevels([...floors, ...wallEnds], layout, depth, tolerance).flatMap((level): Range[] => [
      ...(isHidden || side > 0 ? [[level, through[1]] as Range] : []),
      ...(isHidden || side < 0 ? [[through[0], level] as Range] : []),
    ]);
    const closed = isHidden || section ? spansBetween(wallEnds, layout, depth, tolerance) : [];
    const ranges = [...new Map([...open, ...closed].map((range) => [`${range}`, range])).values()];
    const sloped = (family.length > 1 ? [] : beside[0].slopes).flatMap(({ view: other, shape }) =>
      (isHidden ? through : [through[side > 0 ? 1 : 0]]).map((outside): Operation => {
        const [a, b] = ends(shape);
        const before = besideSide(
          { a, b, via: isRound(shape) ? pointAt(shape, 0.5) : undefined },
          keyOf(other.depth, depth),
          outside,
        );
        const floor: Prism = { type: 'prism', depth: other.depth, profile: before, range: beyond(layout, other.depth) };
        return { cuts: [cutOf([prism(family[0], through), floor])], cost: COST.sloped, site };
      }),
    );
    const cutsOver = (range: Range): Operation['cuts'] => family.map((area) => cutOf([prism(area, range)]));
    // Cut through, a ring would drop its middle, and an area on the outline would change that.
    const mayGoThrough = family.every((area) => area.loops.length === 1 && !isOnRim(area));
    return [
      ...(mayGoThrough
        ? [{ cuts: cutsOver(through), cost: COST.through + extra, site, basis: 'through' as const }]
        : []),
      ...ranges.map((range) => ({ cuts: cutsOver(range), cost: COST.blind + extra, site })),
      ...sloped,
    ];
  };
  const unseen = isHidden ? COST.hidden : 0;
  const filled = areas.filter(({ loops }) => loops.length > 1).map(({ loops }) => profileOf([loops[0]]));
  return familiesOf(
    [...areas, ...filled].filter((area) => !isTurned(area) || (area.loops.length > 1 && isHidden)),
    tolerance,
  ).flatMap((family) => [
    ...sunk(family, unseen),
    ...(family.length > 1 ? family.flatMap((area) => sunk([area], unseen + COST.exception)) : []),
  ]);
}

/** Sinks each area of each view: through, or to a floor that a side view suggests. Hidden areas are sunk from either side. */
export function pockets(figures: Figured[], layout: Layout): Operation[] {
  const looks = figures.map(({ look }) => look);
  return figures.flatMap((figure) => {
    const { look, regions, silhouette } = figure;
    const { view, tolerance } = look;
    const hidden = view.strokes.filter((stroke) => stroke.hidden).map(({ shape }) => shape);
    const keyOfArea = ({ box, runs }: Profile): string =>
      `${Object.values(box).map((value) => Math.round(value / tolerance))} ${runs.length}`;
    const visible = new Set(regions.map(keyOfArea));
    const rim = silhouette?.loops[0].map(shapeOfSide) ?? [];
    const behind = hidden.length
      ? [hidden, [...hidden, ...rim], view.shapes].flatMap((shapes) => regionsOf(shapes, tolerance))
      : [];
    const others = [...new Map(behind.map((area) => [keyOfArea(area), area]))].filter(([key]) => !visible.has(key));
    return [
      ...pocketsIn(regions, figure, false, layout, looks),
      ...pocketsIn(
        others.map(([, area]) => area),
        figure,
        true,
        layout,
        looks,
      ),
    ];
  });
}
