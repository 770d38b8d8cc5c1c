import { degrees, distance, type Point, perp, polar, signedAngle, TURN, wrap } from '../../../geometry/point.js';
import { type Path, pointAt, type Shape } from '../../../geometry/shape.js';
import { sampleSpline } from '../../../geometry/spline.js';
import { IDENTITY } from '../../../geometry/transform.js';
import type { Entity, Hatch, Note, Units } from '../../../model/drawing.js';
import { definitionOf } from '../../cad/nurbs.js';
import { projectShape } from '../../cad/project.js';
import type { Linetype } from '../../layout/layers.js';
import { widthFactor } from '../../layout/lettering.js';
import { outlineOf } from '../../layout/outline.js';
import { ANSI31_SPACING } from '../hatch-pattern.js';
import { SPLINE } from '../spline-flags.js';
import { type Opener, tags } from './tags.js';
import { escapeText } from './text-codes.js';

export const LINETYPE_NAMES: Record<Linetype, string> = { continuous: 'Continuous', dashed: 'HIDDEN', chain: 'CENTER' };

/** Both are the same font. LibreCAD picks its own by the style's name, and its usual one has Latin letters only. */
export const TEXT_STYLES = { usual: 'Standard', unicode: 'Unicode' };

/** The DXF type of a shape, and its own tags. */
type Written = [type: string, body: string];

const flat = ({ x, y }: Point): string => tags(10, x, 20, y);
const isClosed = ({ points }: Path): boolean => points.length > 3 && !distance(points[0], points[points.length - 1]);

function polyline(path: Path): Written {
  const points = isClosed(path) ? path.points.slice(0, -1) : path.points;
  return [
    'LWPOLYLINE',
    tags(100, 'AcDbPolyline', 90, points.length, 70, Number(isClosed(path))) + points.map(flat).join(''),
  ];
}

/** Fit points come with the control points that they make: not every program can do with them alone. */
function spline(path: Path): Written {
  const { degree, knots, controls, weights, fit = [], closed, periodic } = definitionOf(path);
  const flags =
    SPLINE.planar |
    (closed ? SPLINE.closed : 0) |
    (periodic ? SPLINE.periodic : 0) |
    (weights.length && SPLINE.rational);
  const body = [
    tags(100, 'AcDbSpline', 70, flags, 71, degree, 72, knots.length, 73, controls.length, 74, fit.length),
    ...knots.map((knot) => tags(40, knot)),
    ...weights.map((weight) => tags(41, weight)),
    ...controls.map((p) => tags(10, p)),
    ...fit.map((p) => tags(11, p)),
  ];
  return ['SPLINE', body.join('')];
}

/** Chords for an ellipse in a polyline. They stray by a hundred-thousandth of its long radius. */
const ELLIPSE_CHORDS = 720;

function chorded(shape: Shape): Shape {
  if (shape.type === 'spline' && !shape.definition) return { ...shape, points: sampleSpline(definitionOf(shape)) };
  if (shape.type !== 'ellipse') return shape;
  const chords = Math.ceil((ELLIPSE_CHORDS * shape.sweep) / TURN);
  return { type: 'polyline', points: Array.from({ length: chords + 1 }, (_, i) => pointAt(shape, i / chords)) };
}

/** A closed outline as one polyline. Arcs become bulges, and free curves chords. */
export function outlineTags(open: Opener, edges: Entity[], reach: number): string {
  const corners = outlineOf(
    edges.map(({ shape }) => chorded(shape)),
    reach,
  );
  const vertices = corners.map(({ at, bulge }) => flat(at) + (bulge ? tags(42, bulge) : ''));
  return open('LWPOLYLINE', edges[0].layer) + tags(100, 'AcDbPolyline', 90, corners.length, 70, 1) + vertices.join('');
}

/** A flatter ellipse is invalid in DXF. */
const LEAST_RATIO = 1e-6;

function written(shape: Shape): Written {
  switch (shape.type) {
    case 'line':
      return ['LINE', tags(100, 'AcDbLine', 10, shape.a, 11, shape.b)];
    case 'circle':
      return ['CIRCLE', tags(100, 'AcDbCircle', 10, shape.centre, 40, shape.radius)];
    case 'arc': {
      const circle = written({ ...shape, type: 'circle' });
      const [start, end] = [shape.start, shape.start + shape.sweep].map((angle) => degrees(wrap(angle)));
      return shape.sweep >= TURN ? circle : ['ARC', circle[1] + tags(100, 'AcDbArc', 50, start, 51, end)];
    }
    case 'ellipse': {
      const upright = shape.ratio > 1 ? projectShape(IDENTITY, shape) : shape;
      if (upright.type !== 'ellipse') return written(upright);
      const { centre, major, ratio, start, sweep } = upright;
      const [from, to] = sweep >= TURN ? [0, TURN] : [wrap(start), wrap(start + sweep)];
      return [
        'ELLIPSE',
        tags(100, 'AcDbEllipse', 10, centre, 11, major, 40, Math.max(LEAST_RATIO, ratio), 41, from, 42, to),
      ];
    }
    default:
      return shape.type === 'spline' && shape.points.length > 2 ? spline(shape) : polyline(shape);
  }
}

export function shapeTags(open: Opener, layer: string, shape: Shape, more = ''): string {
  const [type, body] = written(shape);
  return open(type, layer, more) + body;
}

/** A triangle, given as a closed polyline. */
export const solidTags = (open: Opener, layer: string, { points: [a, b, c] }: Path, more = ''): string =>
  open('SOLID', layer, more) + tags(100, 'AcDbTrace', 10, a, 11, b, 12, c, 13, c);

export function entityTags(open: Opener, { layer, shape, linetype, filled }: Entity): string {
  if (!filled) return shapeTags(open, layer, shape, linetype ? tags(6, LINETYPE_NAMES[linetype]) : '');
  if (shape.type === 'polyline' && shape.points.length === 4 && isClosed(shape)) return solidTags(open, layer, shape);
  return hatchTags(open, layer, { loops: [[shape]], angles: [], spacing: 1 }, 'mm');
}

export function noteTags(open: Opener, note: Omit<Note, 'id'>): string {
  const { layer, text, at, height, angle } = note;
  const body = tags(100, 'AcDbText', 10, at, 40, height, 1, escapeText(text), 50, degrees(wrap(angle)));
  const style = /[^ -ÿ]/.test(text) ? TEXT_STYLES.unicode : TEXT_STYLES.usual;
  return open('TEXT', layer) + body + tags(41, Number(widthFactor(note).toFixed(3)), 7, style, 100, 'AcDbText');
}

const LOOP = { external: 1, polyline: 2 };
const PATTERN_TYPE = { predefined: 1, custom: 2 };

function loopTags(loop: Shape[], index: number): string {
  const corners = outlineOf(loop);
  const head = tags(92, LOOP.polyline | (index ? 0 : LOOP.external), 72, 1, 73, 1, 93, corners.length);
  return head + corners.map(({ at, bulge }) => flat(at) + tags(42, bulge)).join('') + tags(97, 0);
}

/** Some programs draw the lines that the file defines, and others look the name up: both must come out the same. */
function patternTags({ angles, spacing }: Pick<Hatch, 'angles' | 'spacing'>, type: number, units: Units): string {
  const families = angles.map((angle) => {
    const offset = perp(polar(angle, spacing));
    return tags(53, degrees(angle), 43, 0, 44, 0, 45, offset.x, 46, offset.y, 79, 0);
  });
  const [turn, scale] = [wrap(degrees(angles[0]) - 45, 180), spacing / ANSI31_SPACING[units]];
  return tags(76, type, 52, turn, 41, scale, 77, 0, 78, angles.length) + families.join('');
}

function patternName(angles: number[]): string {
  const isCrossed = angles.length === 2 && Math.abs(signedAngle(angles[1] - angles[0] - Math.PI / 2, Math.PI)) < 0.05;
  return isCrossed ? 'ANSI37' : (['SOLID', 'ANSI31'][angles.length] ?? 'LINES');
}

export function hatchTags(open: Opener, layer: string, hatch: Omit<Hatch, 'id'>, units: Units): string {
  const loops = hatch.loops.filter((loop) => loop.length);
  if (!loops.length) return '';
  const name = patternName(hatch.angles);
  const type = name === 'LINES' ? PATTERN_TYPE.custom : PATTERN_TYPE.predefined;
  return [
    open('HATCH', layer),
    tags(100, 'AcDbHatch', 10, { x: 0, y: 0 }, 210, 0, 220, 0, 230, 1, 2, name, 70, Number(name === 'SOLID'), 71, 0),
    tags(91, loops.length) + loops.map(loopTags).join('') + tags(75, 0),
    name === 'SOLID' ? tags(76, type) : patternTags(hatch, type, units),
    tags(98, 0),
  ].join('');
}
