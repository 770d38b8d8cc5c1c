import { distance, type Point } from '../../../geometry/point.js';
import { spanOf } from '../../vector.js';
import { Marks } from '../../views/reconcile.js';
import { coordinate, type Layout, thirdAxis } from '../../views/view.js';
import { cutOf, type Operation } from '../cuts.js';
import type { Look } from '../probes.js';
import { besideSide, type Profile, profileOf, type Side, shapeOfSide } from '../profile.js';
import { flanksIn, type Hub, placeIn, turningAbout } from './hubs.js';
import { COST } from './ranges.js';

/** A view with its outline and the areas between its lines. */
export interface Figured {
  look: Look;
  silhouette?: Profile;
  regions: Profile[];
}

/** What speaks for a step of a shaft being round, if it is as long as the part. */
const ROUND = 3;

/** The areas of a section that lie to one side of the axis, such as a groove in a face. */
function recesses(
  hub: Hub,
  { look: { view, section, tolerance }, regions }: Figured,
  snap: (p: Point) => Point,
): Profile[] {
  const across = thirdAxis(hub.axis, view.depth);
  return (section ? regions : []).flatMap(({ loops: [loop] }) => {
    const offsets = loop.map(({ a }) => coordinate(view, a, across) - placeIn(view, hub));
    const side = Math.sign(offsets[0]);
    const inHalf = (p: Point): Point => ({
      x: coordinate(view, p, hub.axis),
      y: side * (coordinate(view, p, across) - placeIn(view, hub)),
    });
    if (offsets.some((offset) => side * offset < 2 * tolerance) || loop.length > 12) return [];
    return profileOf([
      loop.map(({ a, b, via }) => ({ a: snap(inHalf(a)), b: snap(inHalf(b)), via: via && inHalf(via) })),
    ]);
  });
}

/** Turns the outside down to each line of the side views. A `main` hub's outline is taken to be round unless a view objects. */
export function turning(hub: Hub, isMain: boolean, layout: Layout, figures: Figured[]): Operation[] {
  const { tolerance } = figures[0].look;
  const [radii, levels] = [new Marks(1.5 * tolerance), new Marks(tolerance)];
  for (const radius of hub.radii) radii.snap(radius);
  const sides = figures.filter(({ look }) => look.view.depth !== hub.axis);
  for (const {
    look: { view },
  } of sides)
    for (const { shape } of view.strokes) if (shape.type === 'line') levels.snap(coordinate(view, shape.a, hub.axis));
  const snap = ({ x, y }: Point): Point => ({ x: levels.snap(x), y: y && radii.snap(y) });
  const far = Math.hypot(...layout.ranges.map((range, axis) => (axis === hub.axis ? 0 : spanOf(range))));
  const known: { side: Side; operation: Operation }[] = [];
  const outer = (side: Side, limit: number, cost: number): Operation => ({
    cuts: [cutOf([turningAbout(hub, besideSide(side, 'y', limit))])],
    cost,
  });
  const local: Operation[] = [];
  const wholes = sides.map((figure): Operation => {
    const { view, section } = figure.look;
    const rim = (figure.silhouette?.loops[0] ?? []).map((side) => ({
      entity: '',
      hidden: false,
      shape: shapeOfSide(side),
    }));
    const [outline, others] = [{ ...view, strokes: rim }, view].map((own) =>
      flanksIn(own, hub.axis, placeIn(view, hub), tolerance),
    );
    const parts = [...outline, ...others].flatMap((flank) => {
      const isOutline = outline.includes(flank);
      const isRinged = [flank.a, flank.b].some(({ y }) =>
        hub.radii.some((radius) => Math.abs(radius - y) < 1.5 * tolerance),
      );
      if (!(isMain ? isOutline || flank.isMirrored : isRinged && (flank.isMirrored || section))) return [];
      const side = { a: snap(flank.a), b: snap(flank.b), via: flank.via };
      const same = known.find(
        (other) =>
          distance(other.side.a, side.a) + distance(other.side.b, side.b) === 0 && !other.side.via === !side.via,
      );
      const operation =
        same?.operation ??
        outer(
          side,
          far,
          isMain && isOutline
            ? COST.turned - (ROUND * (side.b.x - side.a.x)) / spanOf(layout.ranges[hub.axis])
            : COST.blind,
        );
      if (!same) known.push({ side, operation });
      if (!same && side.a.y !== side.b.y) local.push(outer(side, Math.max(side.a.y, side.b.y), COST.blind));
      return isOutline && flank.isMirrored ? [operation] : [];
    });
    const distinct = [...new Set(parts)];
    return {
      cuts: distinct.flatMap(({ cuts }) => cuts),
      cost: distinct.reduce((total, { cost }) => total + cost, 0),
      parts: distinct,
    };
  });
  const grooves = isMain ? sides.flatMap((figure) => recesses(hub, figure, snap)) : [];
  return [
    ...(isMain ? wholes : []),
    ...known.map(({ operation }) => operation),
    ...local,
    ...grooves.map((profile) => ({ cuts: [cutOf([turningAbout(hub, profile)])], cost: COST.blind })),
  ];
}
