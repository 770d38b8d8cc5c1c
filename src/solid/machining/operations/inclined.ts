import { alongsOf, isCarrier } from '../../../geometry/carrier.js';
import { offsetFrom } from '../../../geometry/fit.js';
import { cross, step, sub } from '../../../geometry/point.js';
import { direction, flatten, foot, type Line, lengthOf, pointAt } from '../../../geometry/shape.js';
import { rangeOf, spanOf } from '../../vector.js';
import { Marks } from '../../views/reconcile.js';
import { coordinate, type Layout, lift, type Range } from '../../views/view.js';
import { cutOf, type Operation } from '../cuts.js';
import type { Look } from '../probes.js';
import { cylinder } from './bores.js';
import { COST } from './ranges.js';

/** Share of the part's size: the widest such hole. */
const WIDEST = 0.25;

/** The levels at which other views show the mouth of a hole of this radius, as a curve or as half of one. */
function mouthLevels(depth: number, radius: number, looks: Look[]): number[] {
  return looks
    .filter(({ view }) => view.depth !== depth)
    .flatMap(({ view, tolerance }) =>
      view.shapes
        .filter((shape) => !isCarrier(shape) || shape.type === 'arc')
        .map((shape) => rangeOf(flatten(shape).map((p) => coordinate(view, p, depth))))
        .flatMap((range) =>
          Math.abs(spanOf(range) - 2 * radius) < 2 * tolerance
            ? (range[0] + range[1]) / 2
            : Math.abs(spanOf(range) - radius) < 2 * tolerance
              ? range
              : [],
        ),
    );
}

/** Holes whose axes slope in the plane of a view, which shows their walls as two hidden or cut lines. */
export function inclinedBores(layout: Layout, looks: Look[]): Operation[] {
  return looks.flatMap(({ view, section, tolerance }) => {
    const walls = view.strokes
      .flatMap(({ shape, hidden }): Line[] => (shape.type === 'line' && (hidden || section) ? [shape] : []))
      .filter(({ a, b }) => Math.min(Math.abs(a.x - b.x), Math.abs(a.y - b.y)) > 4 * tolerance);
    return walls.flatMap((wall, i) =>
      walls.slice(i + 1).flatMap((other): Operation[] => {
        const [u, middle] = [direction(wall), pointAt(other, 0.5)];
        const radius = Math.abs(offsetFrom(wall, middle)) / 2;
        const beside = rangeOf(alongsOf(wall, [other.a, other.b]));
        const isParallel = Math.abs(cross(u, direction(other))) * lengthOf(other) < 2 * tolerance;
        if (
          !isParallel ||
          radius < 2 * tolerance ||
          2 * radius > WIDEST * layout.size ||
          beside[0] > lengthOf(wall) ||
          beside[1] < 0
        )
          return [];
        const origin = step(wall.a, sub(middle, foot(wall, middle)), 0.5);
        const [from, to] = rangeOf([0, lengthOf(wall), ...beside]);
        const spans: Range[] = [
          [from - radius, to + radius],
          [from, to + radius],
          [from - radius, to],
        ];
        const levels = new Marks(2 * tolerance);
        for (const level of [...(section ? [section.level] : []), ...mouthLevels(view.depth, radius, looks)])
          levels.snap(level);
        return levels.values.flatMap((level) =>
          spans.map((span) => ({
            cuts: [
              cutOf([
                {
                  type: 'turning',
                  origin: lift(view.depth, origin, level),
                  direction: lift(view.depth, u, 0),
                  profile: cylinder(radius, span),
                },
              ]),
            ],
            cost: COST.blind,
          })),
        );
      }),
    );
  });
}
