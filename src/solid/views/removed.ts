import { boxCentre, diagonal } from '../../geometry/box.js';
import { sub, times } from '../../geometry/point.js';
import { isRound, lengthOf, type Round } from '../../geometry/shape.js';
import { maxBy } from '../../geometry/statistics.js';
import { chain, invert, type Matrix, translation } from '../../geometry/transform.js';
import { AXES, cross3, rangeOf, scaled, type Vec3 } from '../vector.js';
import {
  coordinate,
  type Figure,
  isSection,
  type Layout,
  linesOf,
  project,
  roundsOf,
  thirdAxis,
  transformFigure,
  type View,
} from './view.js';

/** A shaft's view is at least this many times as long as it is wide. */
const SLENDER = 1.5;

const sidesOf = ({ box }: Figure): number[] => [box.maxX - box.minX, box.maxY - box.minY];

/** The arc that makes most of the outline of a cut through a shaft. */
function rimOf(figure: Figure): Round | undefined {
  const rounds = figure.strokes.flatMap(({ shape }) => (isRound(shape) ? shape : []));
  const rim = maxBy(rounds, ({ radius }) => radius);
  const length = rounds.reduce((total, one) => total + (rim && one.radius > 0.99 * rim.radius ? lengthOf(one) : 0), 0);
  return rim && length > Math.PI * rim.radius && Math.max(...sidesOf(figure)) < 2.05 * rim.radius ? rim : undefined;
}

/** The round sections beside a shaft that are thinner than it. Each shows a slice, wherever on the sheet it stands. */
export function removedAmong(figures: Figure[]): Figure[] {
  const shaft = maxBy(figures, ({ box }) => diagonal(box));
  const [wide, long] = shaft ? sidesOf(shaft).sort((p, q) => p - q) : [];
  return long > SLENDER * wide
    ? figures.filter((one) => one !== shaft && isSection(one) && 2 * (rimOf(one)?.radius ?? Infinity) < 0.97 * wide)
    : [];
}

/** A removed section as a view along the shaft, centred on its axis, and turned as if it stood to the right or below. */
export function placeRemoved(figure: Figure, { ranges }: Layout, mmPerUnit: number): View {
  const depth = ranges[0][1] - ranges[0][0] > ranges[2][1] - ranges[2][0] ? 0 : 2;
  const [right, up] = depth === 0 ? [AXES[1], AXES[2]] : [AXES[0], scaled(AXES[1], -1)];
  const [x, y] = [right, up].map((way) => times(project(depth, way), mmPerUnit));
  const turn: Matrix = [x.x, y.x, 0, x.y, y.y, 0, 0, 0, 1];
  const turned = transformFigure(turn, figure);
  const middle = project(depth, ranges.map(([low, high]) => (low + high) / 2) as Vec3);
  const toSpace = chain(turn, translation(sub(middle, rimOf(turned)?.centre ?? boxCentre(turned.box))));
  const placed = transformFigure(toSpace, figure);
  const side = cross3(right, up)[depth];
  return {
    ...placed,
    shapes: placed.strokes.map(({ shape }) => shape),
    depth,
    side,
    toSheet: invert(toSpace),
    isRemoved: true,
  };
}

/** Where a removed section may be cut: at marks and features of the shaft's view, on a step that is just that thick. */
export function removedLevels({ views }: Layout, section: View, tolerance: number): number[] {
  const [shaft] = views;
  const [along, across] = [section.depth, thirdAxis(section.depth, shaft.depth)];
  const radius = rimOf(section)?.radius ?? 0;
  const middle = coordinate(shaft, boxCentre(shaft.box), across);
  const steps = linesOf(shaft)
    .filter(({ a, b }) =>
      [a, b].every((p) => Math.abs(Math.abs(coordinate(shaft, p, across) - middle) - radius) < 2 * tolerance),
    )
    .map(({ a, b }) => rangeOf([a, b].map((p) => coordinate(shaft, p, along))));
  const traces = [...shaft.cuttingLines, ...shaft.centreLines].filter(
    ({ a, b }) => Math.abs(coordinate(shaft, sub(a, b), along)) < 4 * tolerance,
  );
  const marked = [...traces.map(({ a }) => a), ...roundsOf(shaft).map(({ centre }) => centre)].map((p) =>
    coordinate(shaft, p, along),
  );
  return steps.flatMap(([from, to]) => {
    const within = marked.filter((level) => level > from && level < to);
    return within.length ? [(within[0] + within[within.length - 1]) / 2, within[0]] : [(from + to) / 2];
  });
}
