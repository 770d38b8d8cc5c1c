import { type Box, unite } from '../../src/geometry/box.js';
import { distance, type Point, perp, step, sub, times } from '../../src/geometry/point.js';
import { boxOf, distanceTo, isRound, type Shape } from '../../src/geometry/shape.js';
import { apply, chain, type Matrix, scaling, transformShape, translation } from '../../src/geometry/transform.js';
import { moved } from '../../src/solid/vector.js';
import type { Bore, Projection } from '../parts/part.js';
import { seenBy } from '../parts/projection.js';
import { clipped } from './clipping.js';

/** A part of a projection that is shown, and the way from there to the paper. A broken view has two. */
export interface Window {
  holds(p: Point): boolean;
  toPaper: Matrix;
}

/** A projection as it is to be drawn. */
export interface View {
  projection: Projection;
  bores: Bore[];
  /** Millimetres on paper for one of the part. */
  scale: number;
  windows: Window[];
  hiddenLines: boolean;
}

export const wholeWindow = (scale: number): Window => ({ holds: () => true, toPaper: scaling(scale) });

export const detailWindow = (centre: Point, radius: number, scale: number): Window => ({
  holds: (p) => distance(p, centre) < radius,
  toPaper: chain(translation(times(centre, -1)), scaling(scale)),
});

export const extentOf = ({ visible }: Projection): Box => unite(visible.map(boxOf));

export const isShown = ({ windows }: View, p: Point): boolean => windows.some(({ holds }) => holds(p));

export const onPaper = ({ windows }: View, p: Point): Point =>
  apply((windows.find(({ holds }) => holds(p)) ?? windows[0]).toPaper, p);

/** Shapes of the projection as they come to lie on the paper. */
export const shown = ({ windows }: View, shapes: Shape[]): Shape[] =>
  windows.flatMap(({ holds, toPaper }) =>
    shapes.flatMap((shape) => clipped(shape, holds)).map((one) => transformShape(toPaper, one)),
  );

const isInked = (shapes: Shape[], p: Point): boolean => shapes.some((shape) => distanceTo(shape, p) < 0.02);

/** A bore as it shows in a view: end on, or from the side with its walls visible or hidden. */
export interface SeenBore {
  bore: Bore;
  at: Point;
  /** Missing when it is seen end on. */
  along?: Point;
  hidden: boolean;
}

export function seenBores({ projection, bores, hiddenLines }: View): SeenBore[] {
  return bores.flatMap((bore): SeenBore[] => {
    const at = seenBy(projection, bore.from);
    const way = sub(seenBy(projection, moved(bore.from, bore.direction, 1)), at);
    const shortening = Math.hypot(way.x, way.y);
    if (shortening > 1e-4 && shortening < 0.9999) return [];
    const along = shortening > 0.5 ? way : undefined;
    const shows = (shapes: Shape[]): boolean =>
      along
        ? [0.3, 0.6, 0.85].some((t) =>
            [1, -1].some((side) =>
              isInked(shapes, step(step(at, along, t * bore.length), perp(along), (side * bore.diameter) / 2)),
            ),
          )
        : shapes.some(
            (one) => isRound(one) && distance(one.centre, at) < 0.02 && Math.abs(2 * one.radius - bore.diameter) < 0.02,
          );
    if (bore.main || shows(projection.visible)) return [{ bore, at, along, hidden: false }];
    return hiddenLines && shows(projection.hidden) ? [{ bore, at, along, hidden: true }] : [];
  });
}
