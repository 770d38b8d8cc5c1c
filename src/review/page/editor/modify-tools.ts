import { isCarrier } from '../../../geometry/carrier.js';
import { distance, heading, type Point, sub, TURN, times } from '../../../geometry/point.js';
import { distanceTo, pointAt, type Shape } from '../../../geometry/shape.js';
import { minBy } from '../../../geometry/statistics.js';
import { chain, type Matrix, rotation, scaling, transformShape, translation } from '../../../geometry/transform.js';
import { motionOf } from '../../../model/corrections/carry.js';
import { MOST_COPIES } from '../../../model/corrections/edit.js';
import { enlargementAt } from '../../../model/corrections/views.js';
import type { Entity } from '../../../model/drawing.js';
import { numbersIn } from '../words.js';
import { cutsOf } from './course.js';
import { isEdge, isGeometry } from './ink.js';
import { chamfer, extend, fillet, join, type Leg, split, trim } from './modify.js';
import type { Plan, Step, Surroundings, Tool } from './tool.js';

const anything = (shapes: Shape[]): Shape[] => shapes;
const carriers = (shapes: Shape[]): Shape[] => shapes.filter(isCarrier);
const ORIGIN = { x: 0, y: 0 };

/** An edge wins over whatever else lies on it. */
function entityAt(p: Point, { near, reach }: Surroundings, other?: Entity): Entity | undefined {
  return minBy(near, (entity) => {
    const away = distanceTo(entity.shape, p);
    return away > reach || entity === other ? Infinity : away + (isEdge(entity) ? 0 : reach / 3);
  });
}

/** Edges stop at edges. Anything else stops at any geometry, and at its own kind. */
const limitsOf = (entity: Entity, { drawing }: Surroundings): Shape[] =>
  drawing.entities
    .filter((other) => other.layer === entity.layer || (isEdge(entity) ? isEdge(other) : isGeometry(other)))
    .map(({ shape }) => shape);

export function redrawing(entities: Entity[], pieces: Shape[][] | undefined): Plan | undefined {
  return pieces && { edits: [{ type: 'redraw', ids: entities.map(({ id }) => id), pieces }], drawn: pieces.flat() };
}

function draftTrim([p]: Point[], around: Surroundings): Plan | undefined {
  const entity = entityAt(p, around);
  if (!entity) return undefined;
  const { kept, gone } = trim(entity.shape, p, limitsOf(entity, around), around.drawing.tolerance);
  return { edits: [{ type: 'redraw', ids: [entity.id], pieces: [kept] }], gone: [gone] };
}

/** Trims whatever the path crosses, at the first crossing. */
function sweepTrim(path: Point[], around: Surroundings): Plan {
  const { drawing, hidden } = around;
  const fence: Shape = { type: 'polyline', points: path };
  const cuts = drawing.entities.flatMap((entity) => {
    const [crossing] = hidden.has(entity.layer) ? [] : cutsOf(entity.shape, [fence], 0);
    return crossing === undefined
      ? []
      : [
          {
            id: entity.id,
            ...trim(entity.shape, pointAt(entity.shape, crossing), limitsOf(entity, around), drawing.tolerance),
          },
        ];
  });
  return {
    edits: cuts.map(({ id, kept }) => ({ type: 'redraw', ids: [id], pieces: [kept] })),
    gone: cuts.map(({ gone }) => gone),
  };
}

function draftExtend([p]: Point[], around: Surroundings): Plan | undefined {
  const entity = entityAt(p, around);
  const longer = entity && extend(entity.shape, p, limitsOf(entity, around), around.drawing.tolerance);
  return entity && longer && redrawing([entity], [[longer]]);
}

function draftSplit([picked, p]: Point[], around: Surroundings): Plan | undefined {
  const entity = entityAt(picked, around);
  const pieces = entity && split(entity.shape, p);
  return entity && pieces && redrawing([entity], [pieces]);
}

export function joining(entities: Entity[], tolerance: number): Plan | undefined {
  const whole =
    entities.length > 1 &&
    join(
      entities.map(({ shape }) => shape),
      tolerance,
    );
  return whole
    ? redrawing(
        entities,
        entities.map((_, i) => (i ? [] : [whole])),
      )
    : undefined;
}

function pairAt([p, q]: Point[], around: Surroundings): Entity[] {
  const first = entityAt(p, around);
  const second = entityAt(q, around, first);
  return first && second ? [first, second] : [];
}

/** `sizes` are the typed numbers, at the scale of the view. */
const atCorner =
  (cut: (legs: Leg[], sizes: number[]) => Shape[][] | undefined): Tool['draft'] =>
  (points, around) => {
    const pair = pairAt(points, around);
    const legs = pair.flatMap(({ shape }, i) => (isCarrier(shape) ? [{ shape, picked: points[i] }] : []));
    const sizes = numbersIn(around.typed).map((size) => size * enlargementAt(around.drawing, points[0]));
    return legs.length === 2 && sizes.length && sizes.every((size) => size >= 0)
      ? redrawing(pair, cut(legs, sizes))
      : undefined;
  };

function copying(to: Matrix[], { drawing, selection }: Surroundings): Plan | undefined {
  if (!to.length) return undefined;
  const shapes = drawing.entities.filter(({ id }) => selection.includes(id)).map(({ shape }) => shape);
  return {
    edits: [{ type: 'copy', ids: selection, to }],
    drawn: to.flatMap((m) => shapes.map((shape) => transformShape(m, shape))),
  };
}

export function mirrorIn(a: Point, b: Point): Matrix {
  const angle = heading(sub(b, a));
  return chain(translation(times(a, -1)), rotation(-angle), scaling(1, -1), rotation(angle), translation(a));
}

const isCount = (count: number): boolean => Number.isInteger(count) && count > 0;
const upTo = (count: number): number[] => [...Array(count).keys()];

/** One count makes a row along the step. Two make columns and rows, which the step crosses diagonally. */
function draftArray([from, to]: Point[], around: Surroundings): Plan | undefined {
  const [[columns, rows], { x, y }] = [numbersIn(around.typed), sub(to, from)];
  if (!isCount(columns) || !isCount(rows ?? 1) || columns * (rows ?? 1) * around.selection.length > MOST_COPIES)
    return undefined;
  const places = upTo(columns).flatMap((i) =>
    rows ? upTo(rows).map((j) => ({ x: i * x, y: j * y })) : [{ x: i * x, y: i * y }],
  );
  const distinct = new Set(places.map((place) => `${place.x} ${place.y}`)).size === places.length;
  return distinct ? copying(places.slice(1).map(translation), around) : undefined;
}

function draftRing([about]: Point[], around: Surroundings): Plan | undefined {
  const [count] = numbersIn(around.typed);
  if (!isCount(count) || count * around.selection.length > MOST_COPIES) return undefined;
  return copying(
    upTo(count)
      .slice(1)
      .map((i) => motionOf({ by: ORIGIN, angle: (i * TURN) / count, about })),
    around,
  );
}

const CORNER_STEPS: Step[] = [
  { prompt: 'Click one edge, on the side that stays', on: carriers },
  { prompt: 'Click the other edge', on: carriers },
];

/** The tools that change or multiply what is there. */
export const MODIFY_TOOLS = {
  trim: {
    name: 'Trim',
    key: 'Shift+T',
    icon: 'M10 2v16M2 10h8M13 8l4 4M17 8l-4 4',
    makes: 'edits',
    steps: [{ prompt: 'Click the stretch that is to go, or drag across several', on: anything }],
    failure: 'Nothing lies there.',
    draft: draftTrim,
    sweep: sweepTrim,
  },
  extend: {
    name: 'Extend',
    key: 'E',
    icon: 'M17 3v14M2 10h6M10 10h5M12 7l3 3-3 3',
    makes: 'edits',
    steps: [{ prompt: 'Click a line or an arc, near the end that is too short', on: carriers }],
    failure: 'No edge lies ahead of that end.',
    draft: draftExtend,
  },
  split: {
    name: 'Split',
    key: 'Shift+S',
    icon: 'M2 10h6M12 10h6M8 6v8M12 6v8',
    makes: 'edits',
    steps: [
      { prompt: 'Click what is to be split', on: anything },
      { prompt: 'Click where', unguided: true },
    ],
    draft: draftSplit,
  },
  join: {
    name: 'Join',
    key: 'Shift+J',
    icon: 'M2 10h16M5 6l4 4-4 4M15 6l-4 4 4 4',
    makes: 'edits',
    steps: [
      { prompt: 'Click one piece', on: anything },
      { prompt: 'Click the other piece', on: anything },
    ],
    failure: 'Those do not lie along one line or one circle.',
    draft: (points, around) => joining(pairAt(points, around), around.drawing.tolerance),
  },
  fillet: {
    name: 'Fillet',
    key: 'Shift+F',
    icon: 'M3 17V11a8 8 0 0 1 8-8h6',
    makes: 'edits',
    steps: CORNER_STEPS,
    asks: { label: 'Radius, or 0 for a sharp corner', initial: '0' },
    failure: 'No fillet of that radius fits there.',
    draft: atCorner((legs, [radius]) => fillet(legs, radius)),
  },
  chamfer: {
    name: 'Chamfer',
    key: 'Shift+C',
    icon: 'M3 17V10l7-7h7',
    makes: 'edits',
    steps: CORNER_STEPS,
    asks: { label: 'Size, such as 2 or 2x3', initial: '1' },
    failure: 'No chamfer of that size fits there.',
    draft: atCorner((legs, [first, second = first]) =>
      first > 0 && second > 0 ? chamfer(legs, [first, second]) : undefined,
    ),
  },
  copy: {
    name: 'Copy',
    key: 'Y',
    icon: 'M3 7h10v10H3zM7 7V3h10v10h-4',
    makes: 'edits',
    needsSelection: true,
    keeps: 1,
    steps: [{ prompt: 'Click a point to take hold of' }, { prompt: 'Click where the copy goes', typable: true }],
    draft: ([from, to], around) => copying(distance(from, to) > 0 ? [translation(sub(to, from))] : [], around),
  },
  mirror: {
    name: 'Mirror',
    key: 'Shift+M',
    icon: 'M10 2v16M7 5v10H2zM13 5v10h5z',
    makes: 'edits',
    needsSelection: true,
    steps: [{ prompt: 'Click a point on the axis' }, { prompt: 'Click another point on it' }],
    draft: ([a, b], around) => copying(distance(a, b) > 0 ? [mirrorIn(a, b)] : [], around),
  },
  array: {
    name: 'Array',
    key: 'Shift+Y',
    icon: 'M3 3h5v5H3zM12 3h5v5h-5zM3 12h5v5H3zM12 12h5v5h-5z',
    makes: 'edits',
    needsSelection: true,
    steps: [
      { prompt: 'Click a point to take hold of' },
      { prompt: 'Click the same point of the next one; for a grid, of the next diagonally', typable: true },
    ],
    asks: { label: 'How many in all, such as 10 or 10x3', initial: '2' },
    failure: 'Type a count such as 10. For a grid such as 10x3, the step must be diagonal.',
    draft: draftArray,
  },
  ring: {
    name: 'Ring',
    key: 'Shift+R',
    icon: 'M8 2h4v4H8zM8 14h4v4H8zM2 8h4v4H2zM14 8h4v4h-4z',
    makes: 'edits',
    needsSelection: true,
    steps: [{ prompt: 'Click the centre of the ring' }],
    asks: { label: 'How many round the circle', initial: '4' },
    failure: 'Type a count of 2 or more.',
    draft: draftRing,
  },
} satisfies Record<string, Tool>;
