import { distance, heading, norm, type Point, polar, step, TURN } from '../../geometry/point.js';
import { type Ellipse, type Path, pointAt, type Shape } from '../../geometry/shape.js';
import { scaling, transformShape } from '../../geometry/transform.js';
import type { Hatch, Note } from '../../model/drawing.js';
import { bulged } from '../cad/bulge.js';
import { toUnicodeEscapes } from '../cad/escapes.js';
import { definitionOf } from '../cad/nurbs.js';
import { textWidth } from '../layout/lettering.js';
import { outlineOf } from '../layout/outline.js';
import { FILL, PLAIN_FONT, POINTS_FORM, SYMBOL_FONTS, TYPE } from './entity-types.js';
import { type Entry, type IgesWriter, type Real, reals, type Value } from './writer.js';

export const xy = (...points: Point[]): Real[] => points.flatMap(({ x, y }) => reals(x, y));
const xyz = ({ x, y }: Point): Real[] => reals(x, y, 0);
const ELLIPSE_FORM = 1;
const CLOSED_WITHIN = 1e-9;

export const addPoints = (file: IgesWriter, points: Point[], entry: Entry): number =>
  file.add(TYPE.points, [1, points.length, ...reals(0), ...points.flatMap((p) => xy(p))], entry);

/** A conic is defined about the origin, and placed by a matrix. */
function addEllipse(file: IgesWriter, shape: Ellipse, entry: Entry): number {
  const { centre, major, ratio, start, sweep } = shape;
  const [long, { x: cos, y: sin }] = [norm(major), polar(heading(major))];
  const matrix = file.add(TYPE.matrix, reals(cos, -sin, 0, centre.x, sin, cos, 0, centre.y, 0, 0, 1, 0));
  const ends = [start, sweep < TURN ? start + sweep : start].map((t) => ({
    x: long * Math.cos(t),
    y: long * ratio * Math.sin(t),
  }));
  const coefficients = reals(ratio ** 2, 0, 1, 0, 0, -((long * ratio) ** 2), 0);
  return file.add(TYPE.conic, [...coefficients, ...xy(...ends)], { ...entry, form: ELLIPSE_FORM, matrix });
}

function addSpline(file: IgesWriter, spline: Path, entry: Entry): number {
  const { degree, knots, controls, weights, periodic } = definitionOf(spline);
  const [planar, closed] = [1, Number(distance(pointAt(spline, 0), pointAt(spline, 1)) < CLOSED_WITHIN)];
  const head = [controls.length - 1, degree, planar, closed, Number(!weights.length), Number(!!periodic)];
  const numbers = [...knots, ...controls.map((_, i) => weights[i] ?? 1)].map((real) => ({ real }));
  const range = reals(knots[degree], knots[controls.length]);
  return file.add(TYPE.spline, [...head, ...numbers, ...controls.flatMap(xyz), ...range, ...reals(0, 0, 1)], entry);
}

export function addShape(file: IgesWriter, shape: Shape, entry: Entry): number {
  switch (shape.type) {
    case 'line':
      return file.add(TYPE.line, [...xyz(shape.a), ...xyz(shape.b)], entry);
    case 'circle':
    case 'arc': {
      const end = pointAt(shape, shape.type === 'arc' && shape.sweep < TURN ? 1 : 0);
      return file.add(TYPE.arc, [...reals(0), ...xy(shape.centre, pointAt(shape, 0), end)], entry);
    }
    case 'ellipse':
      return addEllipse(file, shape, entry);
    case 'spline':
      return addSpline(file, shape, entry);
    default:
      return addPoints(file, shape.points, { ...entry, form: POINTS_FORM.path });
  }
}

/** Each edge of a composite curve must start where the last one ended, and an arc only turns one way unless it is mirrored. */
function addLoop(file: IgesWriter, loop: Shape[]): number {
  const corners = outlineOf(loop);
  const edges = corners.map(({ at, bulge }, i) => {
    const edge = bulged(at, corners[(i + 1) % corners.length].at, bulge);
    if (bulge >= 0) return addShape(file, edge, { dependent: true });
    const matrix = file.add(TYPE.matrix, reals(1, 0, 0, 0, 0, -1, 0, 0, 0, 0, -1, 0));
    return addShape(file, transformShape(scaling(1, -1), edge), { dependent: true, matrix });
  });
  return file.add(TYPE.compositeCurve, [edges.length, ...edges], { dependent: true });
}

export function addHatch(file: IgesWriter, { loops, angles, spacing }: Omit<Hatch, 'id'>, entry: Entry): void {
  const [outer, ...islands] = loops.filter((loop) => loop.length).map((loop) => addLoop(file, loop));
  const fill = [FILL.solid, FILL.lines][angles.length] ?? FILL.crossed;
  if (outer)
    file.add(
      TYPE.sectionedArea,
      [outer, fill, ...reals(0, 0, 0, spacing, angles[0] ?? 0), islands.length, ...islands],
      entry,
    );
}

export type TextLine = Pick<Note, 'text' | 'at' | 'height' | 'angle' | 'width'>;

/** A sign that a symbol font has becomes a string of its own. */
function stringsOf({ text, at, height, angle, width }: TextLine): Value[][] {
  const stretch = width ? width / textWidth(text, height) : 1;
  let along = 0;
  return text
    .split(/([Ø°±])/)
    .filter(Boolean)
    .map((part) => {
      const [font, code] = Object.entries(SYMBOL_FONTS)
        .flatMap(([font, signs]) =>
          Object.keys(signs)
            .filter((key) => signs[key] === part)
            .map((key) => [Number(font), key] as const),
        )
        .at(0) ?? [PLAIN_FONT, toUnicodeEscapes(part)];
      const [start, length] = [step(at, polar(angle), along), stretch * textWidth(part, height)];
      along += length;
      return [code.length, ...reals(length, height), font, ...reals(Math.PI / 2, angle), 0, 0, ...xyz(start), code];
    });
}

export function addNote(file: IgesWriter, lines: TextLine[], entry: Entry): number {
  const strings = lines.flatMap(stringsOf);
  return file.add(TYPE.note, [strings.length, ...strings.flat()], { ...entry, annotation: true });
}
