import { boxCentre, unite } from '../../geometry/box.js';
import { distance, dot, heading, type Point, perp, polar, step, sub, unit, wrap } from '../../geometry/point.js';
import { groupBy, maxBy } from '../../geometry/statistics.js';
import { type Figure, measure } from '../../model/dimension.js';
import type { Note } from '../../model/drawing.js';
import { typedCallout, unitOfCallout } from '../cad/callout.js';
import type { CadDimension, Piece } from '../cad/pieces.js';
import { noteBox } from '../layout/extent.js';
import { TYPE } from './entity-types.js';
import { type IgesEntity, pointOf } from './file.js';

/** Follows the pointers of a dimension, each to its part with that part's own matrix applied. */
export interface Parts {
  /** The points of a leader, from its tip, or of a witness line, from the part. Empty where there is none. */
  path(index: number): Point[];
  text: Note[];
}

function linear({ path }: Parts): Figure | undefined {
  const [first, second, from, to] = [2, 3, 4, 5].map(path);
  if (first.length < 2 || !second.length) return undefined;
  const direction = heading(sub(distance(first[0], second[0]) ? second[0] : first[1], first[0]));
  return { kind: 'linear', a: from[0] ?? first[0], b: to[0] ?? second[0], direction, lineAt: first[0] };
}

/** The arc runs counter-clockwise from the first arrowhead to the second. */
function angular({ path }: Parts, entity: IgesEntity): Figure | undefined {
  const [from, to, first, second] = [2, 3, 7, 8].map(path);
  if (!first.length || !second.length) return undefined;
  const vertex = pointOf(entity, 4);
  const leg = (tip: Point): Point => {
    const ray = unit(sub(tip, vertex));
    const starts = [from[0], to[0]].filter((p) => p && dot(unit(sub(p, vertex)), ray) > ON_THE_LEG);
    return starts[0] && distance(starts[0], vertex)
      ? (maxBy(starts, (p) => dot(unit(sub(p, vertex)), ray)) ?? tip)
      : tip;
  };
  return { kind: 'angle', vertex, a: leg(first[0]), b: leg(second[0]), lineAt: first[0] };
}

/** The cosine of the angle within which a witness line belongs to an arrowhead's leg. */
const ON_THE_LEG = Math.cos(0.01);

function radial(kind: 'radius' | 'diameter', { path }: Parts, centre: Point): Figure | undefined {
  const [tip] = path(2);
  return tip && { kind, centre, tip };
}

/** The origin is not in the entity: `findOrigins` finds it. */
function ordinate({ path }: Parts): Figure | undefined {
  const points = path(2);
  const onward = points.find((p) => distance(p, points[0]));
  if (!onward) return undefined;
  const direction = wrap(heading(perp(sub(onward, points[0]))) + 1e-9, Math.PI) - 1e-9;
  return { kind: 'ordinate', a: points[0], b: points[0], direction, lineAt: points[points.length - 1] };
}

export const FIGURES: Record<number, (parts: Parts, entity: IgesEntity) => Figure | undefined> = {
  [TYPE.linear]: linear,
  [TYPE.angular]: angular,
  [TYPE.ordinate]: ordinate,
  [TYPE.radius]: (parts, entity) => radial('radius', parts, pointOf(entity, 3)),
  [TYPE.diameter]: (parts, entity) => radial('diameter', parts, pointOf(entity, 4)),
};

export function readDimension(entity: IgesEntity, parts: Parts, enlargement: number): Piece[] {
  const figure = FIGURES[entity.type](parts, entity);
  const [first] = parts.text;
  if (!figure || !first) return [];
  const typed = typedCallout(parts.text.map(({ text }) => text).join('\n'), measure(figure) / enlargement);
  const textAt = boxCentre(unite(parts.text.map(noteBox)));
  const placed = { textAt, textAngle: first.angle, textHeight: first.height, enlargement };
  return [
    {
      dimension: {
        id: `d${entity.pointer}`,
        kind: figure.kind,
        ...typed,
        unit: unitOfCallout(typed.callout),
        figure,
        ...placed,
      },
    },
  ];
}

type Ordinate = CadDimension & { figure: Extract<Figure, { direction: number }> };

/** Each ordinate allows two origins, one on either side. It takes the one that most others along its axis allow too. */
function placeOrigins(group: Ordinate[], reach: number): void {
  const axis = polar(group[0].figure.direction);
  const placeOf = ({ figure }: Ordinate): number => dot(figure.b, axis);
  const allowed = group.map((one) => [-1, 1].map((side) => placeOf(one) + side * one.callout.value * one.enlargement));
  const support = (origin: number): number =>
    allowed.filter((pair) => pair.some((other) => Math.abs(other - origin) <= reach)).length;
  const commonest = maxBy(allowed.flat(), support) ?? 0;
  const datums = group.filter(({ callout }) => !callout.value);
  for (const [i, one] of group.entries()) {
    const own = maxBy(allowed[i], support) ?? commonest;
    // A value that agrees with no other is a mismatch against the common origin, not a datum of its own.
    const origin = support(own) > 1 || support(commonest) === 1 ? own : commonest;
    const datum = datums.find((other) => Math.abs(placeOf(other) - origin) <= reach);
    one.figure.a = datum?.figure.b ?? step(one.figure.b, axis, origin - placeOf(one));
  }
}

/** Completes the ordinate dimensions, in place. `reach` is the rounding of the file's coordinates. */
export function findOrigins(pieces: Piece[], reach: number): void {
  const ordinates = pieces.flatMap((piece) =>
    'dimension' in piece && piece.dimension.kind === 'ordinate' ? (piece.dimension as Ordinate) : [],
  );
  const points = pieces.flatMap((piece) => ('point' in piece ? piece.point : []));
  for (const { figure, textHeight } of ordinates) {
    // An ordinate's witness line may start a little way from the point that it belongs to.
    const isAhead = (p: Point): boolean =>
      Math.abs(dot(sub(p, figure.b), polar(figure.direction))) <= reach && distance(p, figure.b) < textHeight;
    figure.b = points.find(isAhead) ?? figure.b;
  }
  for (const group of groupBy(ordinates, ({ figure }) =>
    Math.round(wrap(figure.direction + 0.005, Math.PI) * 100 - 0.5),
  ).values())
    placeOrigins(group, reach);
}
