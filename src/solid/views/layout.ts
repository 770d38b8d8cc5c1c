import { type Box, boxCentre, corners, diagonal } from '../../geometry/box.js';
import { distance, type Point } from '../../geometry/point.js';
import { isRound, lengthOf, line, type Shape } from '../../geometry/shape.js';
import { maxBy } from '../../geometry/statistics.js';
import { apply, chain, invert, type Matrix, translation } from '../../geometry/transform.js';
import { mainAxis, rangeOf, scaled, spanOf, type Vec3 } from '../vector.js';
import { joinShapes } from './join.js';
import {
  axesOf,
  coordinate,
  type Figure,
  isSection,
  type Layout,
  lift,
  project,
  type Range,
  SAME,
  transformFigure,
  type View,
} from './view.js';

/** Share of a view's diagonal by which its extent may differ from a neighbour's, and the two still be in projection. */
const IN_PROJECTION = 0.04;
/** The share by which a size may differ, where it alone relates two views. */
const SAME_SIZE = 0.01;

/** Where the sheet's right and up lead in space, and where the viewer stands. */
interface Facing {
  right: Vec3;
  up: Vec3;
  eye: Vec3;
}

const FRONT: Facing = { right: [1, 0, 0], up: [0, 0, 1], eye: [0, -1, 0] };

interface Placed {
  figure: Figure;
  facing: Facing;
  view: View;
}

type Direction = 'row' | 'column';

const sheetRange = (box: Box, direction: Direction): Range =>
  direction === 'row' ? [box.minY, box.maxY] : [box.minX, box.maxX];

/** Whether two figures share their height, or their width. A section may be the smaller, since it lacks a part. */
function standIn(direction: Direction, a: Figure, b: Figure): boolean {
  const [p, q] = [sheetRange(a.box, direction), sheetRange(b.box, direction)];
  const slack = IN_PROJECTION * Math.max(diagonal(a.box), diagonal(b.box));
  const within = (inner: Range, outer: Range): boolean => inner[0] > outer[0] - slack && inner[1] < outer[1] + slack;
  return (within(p, q) || isSection(b)) && (within(q, p) || isSection(a)) && (within(p, q) || within(q, p));
}

/** Folds the sheet along the line between two neighbours, by the third-angle rule. */
function turned({ facing: { right, up, eye }, figure }: Placed, next: Figure, direction: Direction): Facing {
  const [from, to] = [boxCentre(figure.box), boxCentre(next.box)];
  const sense = Math.sign(direction === 'row' ? to.x - from.x : to.y - from.y) || 1;
  if (direction === 'row') return { right: scaled(eye, -sense), up, eye: scaled(right, sense) };
  return { right, up: scaled(eye, -sense), eye: scaled(up, sense) };
}

const viewRange = (view: View, axis: number): Range => rangeOf(corners(view.box).map((p) => coordinate(view, p, axis)));

/** Puts the figure's low corner on the origin, or with `shift` elsewhere. */
function place(figure: Figure, facing: Facing, mmPerUnit: number, shift: Point = { x: 0, y: 0 }): Placed {
  const depth = mainAxis(facing.eye);
  const [right, up] = [facing.right, facing.up].map((direction) => project(depth, scaled(direction, mmPerUnit)));
  const turn: Matrix = [right.x, up.x, 0, right.y, up.y, 0, 0, 0, 1];
  const { minX, minY } = transformFigure(turn, figure).box;
  const toSpace = chain(turn, translation({ x: shift.x - minX, y: shift.y - minY }));
  const inSpace = transformFigure(toSpace, figure);
  const view = {
    ...inSpace,
    shapes: inSpace.strokes.map(({ shape }) => shape),
    depth,
    side: facing.eye[depth],
    toSheet: invert(toSpace),
  };
  return { figure, facing, view };
}

/** The neighbour as a view, unless it disagrees in size with the views so far. */
function unfold(
  parent: Placed,
  figure: Figure,
  direction: Direction,
  placed: Placed[],
  mmPerUnit: number,
): Placed | undefined {
  const facing = turned(parent, figure, direction);
  const child = place(figure, facing, mmPerUnit);
  const slack = IN_PROJECTION * diagonal(parent.view.box);
  const shift: Vec3 = [0, 0, 0];
  for (const axis of axesOf(child.view)) {
    const known = placed.find(({ view }) => view.depth !== axis);
    if (!known) continue;
    const shorter = spanOf(viewRange(known.view, axis)) - spanOf(viewRange(child.view, axis));
    if (Math.abs(shorter) <= slack) continue;
    if (!isSection(shorter > 0 ? figure : known.figure) || axis === parent.view.depth) return undefined;
    const onSheet = apply(child.view.toSheet, { x: 0, y: 0 });
    shift[axis] = coordinate(parent.view, apply(invert(parent.view.toSheet), onSheet), axis);
  }
  return place(figure, facing, mmPerUnit, project(child.view.depth, shift));
}

/** Whether a view is as large as the others show the part, both ways. */
function isFullSize({ view }: Placed, placed: Placed[]): boolean {
  return axesOf(view).every((axis) =>
    placed.every(
      (other) =>
        other.view.depth === axis ||
        spanOf(viewRange(other.view, axis)) - spanOf(viewRange(view, axis)) < IN_PROJECTION * diagonal(other.view.box),
    ),
  );
}

/** A view that stands out of line is taken beside or above the first one with which it shares just one size. */
function unfoldAskew(figure: Figure, placed: Placed[], mmPerUnit: number): Placed | undefined {
  const shares = (direction: Direction, { box }: Figure): boolean =>
    Math.abs(spanOf(sheetRange(box, direction)) / spanOf(sheetRange(figure.box, direction)) - 1) < SAME_SIZE;
  return placed
    .flatMap((parent) =>
      (['row', 'column'] as const)
        .filter((direction) => shares(direction, parent.figure))
        .map((direction) => ({ parent, direction })),
    )
    .filter(({ parent }) => !(shares('row', parent.figure) && shares('column', parent.figure)))
    .flatMap(({ parent, direction }) => unfold(parent, figure, direction, placed, mmPerUnit) ?? [])
    .find((child) => isFullSize(child, placed));
}

function unfoldAll(front: Figure, figures: Figure[], directions: Direction[], mmPerUnit: number): View[] {
  const placed = [place(front, FRONT, mmPerUnit)];
  const gap = (a: Figure, b: Figure): number => distance(boxCentre(a.box), boxCentre(b.box));
  const others = figures.toSorted((a, b) => gap(a, front) - gap(b, front));
  // A section that is smaller than the part waits until the others have their places.
  for (const [pass, direction] of [...directions, ...directions, ...directions].entries()) {
    for (const figure of others) {
      if (placed.some((done) => done.figure === figure)) continue;
      // A view is projected from its nearest neighbour, but a section from the front view, past any other.
      const parents = isSection(figure)
        ? placed
        : placed.toSorted((a, b) => gap(a.figure, figure) - gap(b.figure, figure));
      const children = parents
        .filter((parent) => standIn(direction, parent.figure, figure))
        .flatMap((parent) => unfold(parent, figure, direction, placed, mmPerUnit) ?? []);
      const [child] = children.filter(
        (one) =>
          isFullSize(one, placed) ||
          (pass >= 2 * directions.length && children.every((other) => !isFullSize(other, placed))),
      );
      if (child) placed.push(child);
    }
  }
  for (const figure of others.filter((one) => placed.every((done) => done.figure !== one))) {
    const child = unfoldAskew(figure, placed, mmPerUnit);
    if (child) placed.push(child);
  }
  return placed.map(({ view }) => view);
}

/** Makes coordinates that differ by rounding alone equal, within views and between them. Strokes stay as drawn. */
function snapped(views: View[], tolerance: number): View[] {
  const known: number[][] = [[], [], []];
  const snapValue = (value: number, axis: number): number => {
    const near = known[axis].find((other) => Math.abs(other - value) <= tolerance);
    if (near === undefined) known[axis].push(value);
    return near ?? value;
  };
  return views.map((view) => {
    const [first, second] = axesOf(view);
    const snap = (p: Point): Point => ({ x: snapValue(p.x, first), y: snapValue(p.y, second) });
    const snapShape = (shape: Shape): Shape => {
      if (shape.type === 'line') return line(snap(shape.a), snap(shape.b));
      return isRound(shape) ? { ...shape, centre: snap(shape.centre) } : shape;
    };
    const shapes = view.shapes.map(snapShape).filter((shape) => lengthOf(shape) > tolerance);
    return { ...view, shapes: joinShapes(shapes, tolerance) };
  });
}

/** `depthRange` is for the axis that no view shows. */
export function layoutOf(views: View[], depthRange: Range = [0, 0]): Layout {
  const points = views
    .filter(({ isRemoved }) => !isRemoved)
    .flatMap((view) => corners(view.box).map((p) => lift(view.depth, p, Number.NaN)));
  const ranges = [0, 1, 2]
    .map((axis) => rangeOf(points.map((p) => p[axis])))
    .map((r) => (r[0] < r[1] ? r : depthRange));
  const size = Math.hypot(...ranges.map(spanOf));
  return { views: snapped(views, SAME * size), ranges, size };
}

/**
 * The views that are in projection with the front view, which is the one with most neighbours. When the neighbours
 * beside it and those above and below exclude each other, there are two answers.
 */
export function unfoldViews(figures: Figure[], mmPerUnit: number): View[][] {
  const worth = (figure: Figure): number => {
    const directions = (['row', 'column'] as const).filter((direction) =>
      figures.some((other) => other !== figure && standIn(direction, figure, other)),
    );
    const largest = Math.max(...figures.map(({ box }) => diagonal(box)));
    return 4 * directions.length + (directions.length && !isSection(figure) ? 2 : 0) + diagonal(figure.box) / largest;
  };
  const front = maxBy(figures, worth);
  if (!front) return [];
  const rowsFirst = unfoldAll(front, figures, ['row', 'column'], mmPerUnit);
  const columnsFirst = unfoldAll(front, figures, ['column', 'row'], mmPerUnit);
  const same = columnsFirst.every(({ id }) => rowsFirst.some((view) => view.id === id));
  return same ? [rowsFirst] : [rowsFirst, columnsFirst];
}
