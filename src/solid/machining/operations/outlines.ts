import { distance } from '../../../geometry/point.js';
import { ends, isRound, pointAt } from '../../../geometry/shape.js';
import { rangeOf, spanOf } from '../../vector.js';
import { coordinate, type Layout, linesOf, type Range, thirdAxis } from '../../views/view.js';
import { cutOf, type Operation } from '../cuts.js';
import { keyOf, type Prism } from '../forms.js';
import { type Profile, shapeOfSide } from '../profile.js';
import { rimsAmong } from '../regions.js';
import { beyond, COST, slab, spansBetween } from './ranges.js';
import type { Figured } from './turning.js';

/** An outline that goes there and back along one line has lost the other side of a neck, and would part the solid. */
function isPinched({ loops: [loop] }: Profile): boolean {
  const middles = loop.map((side) => pointAt(shapeOfSide(side), 0.5));
  return middles.some((p, i) => middles.slice(i + 2).some((q) => distance(p, q) < 1e-6));
}

/** Nothing of the part lies outside the outline of a view. Of two that say the same, the plainer is given up. */
export const silhouettes = (figures: Figured[], layout: Layout): Operation[] =>
  figures.flatMap(({ look: { view }, silhouette: profile }) => {
    if (!profile || view.isRemoved || isPinched(profile)) return [];
    const outline: Prism = { type: 'prism', depth: view.depth, profile, range: beyond(layout, view.depth) };
    return { cuts: [cutOf([], outline)], cost: COST.outline * (1 + 1 / profile.runs.length) };
  });

const sideways = ({ box }: Profile, depth: number, across: number): Range =>
  keyOf(depth, across) === 'x' ? [box.minX, box.maxX] : [box.minY, box.maxY];

/** A chamfer or a fillet that a side view shows at its very end may run all round the outline of a plate. */
export function edgeBreaks(figures: Figured[], layout: Layout): Operation[] {
  const found = new Map<string, Operation>();
  const thinnest = Math.min(...layout.ranges.map(spanOf));
  for (const { look, silhouette: profile } of figures.filter(
    (one) => spanOf(layout.ranges[one.look.view.depth]) === thinnest,
  )) {
    const {
      view: { depth },
      tolerance,
    } = look;
    for (const {
      look: { view },
    } of profile ? figures.filter((other) => other.look.view.depth !== depth) : []) {
      const across = thirdAxis(depth, view.depth);
      for (const { shape } of view.strokes) {
        const [foot, top] = ends(shape)
          .map((p) => ({
            level: coordinate(view, p, depth),
            inwards: Math.min(...layout.ranges[across].map((end) => Math.abs(coordinate(view, p, across) - end))),
          }))
          .sort((p, q) => p.inwards - q.inwards);
        const size = top ? Math.abs(top.level - foot.level) : 0;
        if (!profile || size < 2 * tolerance || foot.inwards > tolerance || Math.abs(top.inwards - size) > tolerance)
          continue;
        const end = top.level > foot.level ? 1 : 0;
        const range = beyond(layout, depth).with(end, top.level) as Range;
        const sparing: Prism = { type: 'prism', depth, profile, range, bevel: { end, size, isRound: isRound(shape) } };
        const band = slab(layout, depth, rangeOf([foot.level, top.level]));
        const outline: Prism = { type: 'prism', depth, profile, range: beyond(layout, depth) };
        found.set(`${depth} ${Math.round(top.level / tolerance)} ${end} ${shape.type}`, {
          // It explains the outline's own lines, which would then be given up as idle.
          cuts: [cutOf([band], sparing), cutOf([], outline)],
          cost: COST.turned,
        });
      }
    }
  }
  return [...found.values()];
}

/** Mills all round a closed figure that is no circle, such as a hexagon or a gear, over one step of the part. */
export function bosses(shownIn: Figured[], figures: Figured[], layout: Layout): Operation[] {
  return shownIn.flatMap(({ look: { view, tolerance } }) => {
    const { depth } = view;
    const lines = view.strokes.filter(({ shape }) => shape.type !== 'circle');
    const rims = [lines.filter(({ hidden }) => !hidden), lines.filter(({ hidden }) => hidden)].flatMap((own) =>
      rimsAmong(
        own.map(({ shape }) => shape),
        tolerance,
      ),
    );
    return rims.flatMap((profile) => {
      const shoulders = figures
        .filter(({ look }) => look.view.depth !== depth)
        .flatMap(({ look: { view: other } }) => {
          const across = thirdAxis(depth, other.depth);
          const own = sideways(profile, depth, across);
          return linesOf(other).flatMap(({ a, b }) => {
            const [deep, aside] = [depth, across].map((axis) => rangeOf([a, b].map((p) => coordinate(other, p, axis))));
            return !spanOf(deep) && aside[0] < own[0] + 0.2 * spanOf(own) && aside[1] > own[1] - 0.2 * spanOf(own)
              ? deep[0]
              : [];
          });
        });
      const sparing: Prism = { type: 'prism', depth, profile, range: beyond(layout, depth) };
      return spansBetween(shoulders, layout, depth, tolerance).map((range) => ({
        cuts: [cutOf([slab(layout, depth, range)], sparing)],
        cost: COST.blind,
      }));
    });
  });
}
