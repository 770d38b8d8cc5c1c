import { isCarrier } from '../../geometry/carrier.js';
import { isRound, type Line, lengthOf, type Shape } from '../../geometry/shape.js';
import { groupBy } from '../../geometry/statistics.js';
import { detoursOf } from '../views/sections.js';
import {
  axesOf,
  coordinate,
  isSection,
  keyPoints,
  type Layout,
  linesOf,
  SAME,
  showsHidden,
  type View,
} from '../views/view.js';
import { type ObliquePlane, obliquePlanes } from './oblique.js';
import { type Revolution, revolutionsOf, turnedProfile, unseenCylinders } from './revolutions.js';

/** A surface on which a face of the part may lie. */
export type Tool =
  /** The whole plane on which the coordinate `axis` is `level`. */
  | { type: 'level'; axis: number; level: number }
  | ObliquePlane
  /** A drawn line, carried through the part in the direction of sight. */
  | { type: 'prism'; depth: number; shape: Shape }
  | Revolution;

/** Whole planes cut more cleanly than drawn lines do, but above this many boxes they are too slow. */
const MOST_BOXES = 250;
/** Share of the part's size below which a sloping line is a scrap of some curve, rather than a face. */
const SHORTEST = 1e-3;

/** The axis on which a line keeps one coordinate, unless it slopes. */
const levelAxis = (view: View, { a, b }: Line): number | undefined =>
  axesOf(view).find((axis) => coordinate(view, a, axis) === coordinate(view, b, axis));

const slopes = (view: View, shape: Shape): boolean => shape.type !== 'line' || levelAxis(view, shape) === undefined;

export interface Level {
  axis: number;
  level: number;
  lines: { view: View; shape: Line }[];
}

function drawnLevels(views: View[]): Level[] {
  const lines = views.flatMap((view) =>
    linesOf(view).flatMap((shape) => {
      const axis = levelAxis(view, shape);
      return axis === undefined ? [] : { axis, level: coordinate(view, shape.a, axis), view, shape };
    }),
  );
  return [...groupBy(lines, ({ axis, level }) => `${axis} ${level}`).values()].map((alike) => ({
    ...alike[0],
    lines: alike,
  }));
}

/**
 * A plane face is a line in every view that sees it edge-on. Where one of those has a corner or the flank of a
 * circle in its place, the drawn line is only an edge or an outline.
 */
function mayBeFace({ axis, level, lines }: Level, { views, size }: Layout): boolean {
  const silent = views.filter((view) => view.depth !== axis && lines.every((drawn) => drawn.view !== view));
  return silent.every((view) => {
    const explaining = view.shapes.filter((shape) => !isSection(view) || isRound(shape));
    const explained = explaining
      .flatMap(keyPoints)
      .some((p) => Math.abs(coordinate(view, p, axis) - level) < SAME * size);
    return !explained && !showsHidden(view);
  });
}

/** The lines of the view that shows the least of a level. */
function drawnParts({ axis, level, lines }: Level): Tool[] {
  const byView = [...groupBy(lines, ({ view }) => view)].filter(([view]) => !isSection(view));
  const cost = ([view, own]: (typeof byView)[number]): number =>
    own.reduce((total, { shape }) => total + lengthOf(shape), 0) * (showsHidden(view) ? 1 : 1000);
  const [best] = byView.sort((a, b) => cost(a) - cost(b));
  if (!best) return [{ type: 'level', axis, level }];
  const [{ depth }, own] = best;
  return own.map(({ shape }) => ({ type: 'prism', depth, shape }));
}

const whole = ({ axis, level }: Level): Tool => ({ type: 'level', axis, level });

const prismsOf = (view: View, wanted: (shape: Shape) => boolean): Tool[] =>
  view.shapes.filter(wanted).map((shape) => ({ type: 'prism', depth: view.depth, shape }));

function distinct(tools: Tool[], size: number): Tool[] {
  const coarse = (_: string, value: unknown): unknown =>
    typeof value === 'number' ? Math.round(value / (SAME * size)) : value;
  const keyOf = (tool: Tool): string =>
    `${'depth' in tool ? tool.depth : ''}${'axis' in tool ? tool.axis : ''}${JSON.stringify(tool, coarse)}`;
  return [...new Map(tools.map((tool) => [keyOf(tool), tool])).values()];
}

export function flatTools({ views: [view], ranges, size }: Layout): Tool[] {
  const faces = ranges[view.depth].map((level): Tool => ({ type: 'level', axis: view.depth, level }));
  return distinct(
    [...faces, ...drawnLevels([view]).flatMap(drawnParts), ...prismsOf(view, (shape) => slopes(view, shape))],
    size,
  );
}

/** A circle on a turned part is a cross hole. */
export function turnedTools(layout: Layout, axis: number): Tool[] {
  const [view] = layout.views;
  const shoulders = drawnLevels([view]).filter((level) => level.axis === axis);
  const crossHoles = prismsOf(view, ({ type }) => type === 'circle');
  return distinct([...shoulders.map(whole), ...turnedProfile(layout, axis), ...crossHoles], layout.size);
}

/** The walls of holes that a section shows away from their true place are no surfaces where they are drawn. */
function isDetourWall({ axis, level, lines }: Level, layout: Layout): boolean {
  const [{ view }] = lines;
  if (!lines.every((drawn) => isSection(drawn.view))) return false;
  const [low, high] = layout.ranges[view.depth];
  return detoursOf(layout, view, (low + high) / 2).some(
    (detour) => detour.axis === axis && Math.abs(level - detour.drawnAt) < detour.radius + SAME * layout.size,
  );
}

/** Whole planes while they are few. The outermost are always whole: they are the sides of the block. */
function levelTools(levels: Level[], { ranges, size }: Layout, mostBoxes: number): Tool[] {
  const slices = ranges.map((_, axis) => Math.max(1, levels.filter((level) => level.axis === axis).length - 1));
  const few = slices[0] * slices[1] * slices[2] <= mostBoxes;
  const isOutermost = ({ axis, level }: Level): boolean =>
    ranges[axis].some((end) => Math.abs(end - level) < SAME * size);
  return levels.flatMap((level) => (few || isOutermost(level) ? whole(level) : drawnParts(level)));
}

const curveTools = ({ views, size }: Layout, wanted: (shape: Shape) => boolean): Tool[] =>
  views.flatMap((view) =>
    prismsOf(view, (shape) => slopes(view, shape) && lengthOf(shape) > SHORTEST * size && wanted(shape)),
  );

/** Every line is taken in one way only: as the outline of a turned surface where it can be one. */
function likelyTools(layout: Layout, faces: Level[], spheres: boolean): Tool[] {
  const levels = faces.filter((level) => !isDetourWall(level, layout));
  const inOneView = levels.flatMap(({ lines }) => (lines.every(({ view }) => view === lines[0].view) ? lines : []));
  const turned = [unseenCylinders(layout, inOneView), revolutionsOf(layout, spheres)];
  const explained = new Set(turned.flatMap((found) => found.explained));
  const planes = levels.filter(({ lines }) => lines.some(({ shape }) => !explained.has(shape)));
  return [
    ...levelTools(planes, layout, MOST_BOXES),
    ...curveTools(layout, (shape) => !explained.has(shape) && isCarrier(shape)),
    ...turned.flatMap(({ tools }) => tools),
  ];
}

/**
 * Sets of surfaces for several views, in the order in which to try them. Spheres come second, since any two equal
 * circles suggest one. The last set takes every curve as a face seen edge-on.
 */
export function toolSets(layout: Layout): Tool[][] {
  const drawn = drawnLevels(layout.views);
  const faces = drawn.filter((level) => mayBeFace(level, layout));
  const thorough = [
    ...levelTools(layout.views.some(showsHidden) ? faces : drawn, layout, MOST_BOXES),
    ...curveTools(layout, () => true),
    ...revolutionsOf(layout, false).tools,
  ];
  const oblique = obliquePlanes(layout);
  const sets = [likelyTools(layout, faces, false), likelyTools(layout, faces, true), thorough].map((tools) =>
    distinct([...tools, ...oblique], layout.size),
  );
  return [...new Map(sets.map((tools) => [JSON.stringify(tools), tools])).values()];
}

/** Levels that an outside view would show as a hidden line, but leaves out. A face on one may as well be round. */
export function unconfirmedLevels({ views }: Layout): Level[] {
  return drawnLevels(views).filter(({ axis, lines }) =>
    views.some((view) => view.depth !== axis && !isSection(view) && lines.every((drawn) => drawn.view !== view)),
  );
}
