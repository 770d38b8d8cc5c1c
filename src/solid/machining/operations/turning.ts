import { distance, type Point } from '../../../geometry/point.js';
import { pointAt } from '../../../geometry/shape.js';
import { spanOf } from '../../vector.js';
import { Marks } from '../../views/reconcile.js';
import { coordinate, type Layout, thirdAxis, type View } from '../../views/view.js';
import { cutOf, type Operation } from '../cuts.js';
import { keyOf } from '../forms.js';
import type { Look } from '../probes.js';
import { besideSide, isInside, type Profile, profileOf, type Side, shapeOfSide } from '../profile.js';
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
/** A part that is built from one view is round throughout, whatever lines that view lacks. */
const ONLY_ROUND = 100;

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
  const known: Side[] = [];
  const outer = (side: Side, limit: number, cost: number): Operation => ({
    cuts: [cutOf([turningAbout(hub, besideSide(side, 'y', limit))])],
    cost,
  });
  /** Another side view shows the part wider there, so the line is that of a flat. */
  const isOverhung = (flank: Side, own: View): boolean => {
    const { x, y } = pointAt(shapeOfSide(flank), 0.5);
    return sides.some(({ look: { view }, silhouette }) => {
      const at = (side: number): Point => {
        const aside = placeIn(view, hub) + side * (y + 4 * tolerance);
        return keyOf(view.depth, hub.axis) === 'x' ? { x, y: aside } : { x: aside, y: x };
      };
      return view !== own && !view.isRemoved && !!silhouette && [1, -1].every((side) => isInside(silhouette, at(side)));
    });
  };
  const showsRings = figures.some(({ look }) => look.view.depth === hub.axis && look.outline && look.showsHidden);
  /** A cylinder shows as a circle from its end, if need be a hidden one. */
  const lacksRing = ({ a, b, via }: Side): boolean =>
    showsRings && !via && a.y === b.y && hub.rings.every(({ shape }) => Math.abs(shape.radius - a.y) > 1.5 * tolerance);
  const operations: Operation[] = [];
  for (const {
    look: { view, section },
    silhouette,
  } of sides) {
    const rim = (silhouette?.loops[0] ?? []).map((side) => ({ entity: '', hidden: false, shape: shapeOfSide(side) }));
    const [outline, others] = [{ ...view, strokes: rim }, view].map((own) =>
      flanksIn(own, hub.axis, placeIn(view, hub), tolerance),
    );
    for (const flank of [...outline.toSorted((p, q) => Number(q.isMirrored) - Number(p.isMirrored)), ...others]) {
      const isOutline = outline.includes(flank);
      const isRinged = [flank.a, flank.b].some(({ y }) =>
        hub.radii.some((radius) => Math.abs(radius - y) < 1.5 * tolerance),
      );
      if (!(isMain ? isOutline || flank.isMirrored : isRinged && (flank.isMirrored || section))) continue;
      if (isOutline && (isOverhung(flank, view) || lacksRing(flank))) continue;
      const side = { a: snap(flank.a), b: snap(flank.b), via: flank.via };
      if (
        known.some((other) => distance(other.a, side.a) + distance(other.b, side.b) === 0 && !other.via === !side.via)
      )
        continue;
      known.push(side);
      const asRound =
        figures.filter(({ look }) => !look.view.isRemoved).length > 1
          ? COST.turned - (ROUND * (side.b.x - side.a.x)) / spanOf(layout.ranges[hub.axis])
          : -ONLY_ROUND;
      operations.push(outer(side, far, isMain && isOutline && flank.isMirrored ? asRound : COST.blind));
      if (side.a.y !== side.b.y) operations.push(outer(side, Math.max(side.a.y, side.b.y), COST.blind));
    }
  }
  const grooves = isMain ? sides.flatMap((figure) => recesses(hub, figure, snap)) : [];
  return [
    ...operations,
    ...grooves.map((profile) => ({ cuts: [cutOf([turningAbout(hub, profile)])], cost: COST.blind })),
  ];
}
