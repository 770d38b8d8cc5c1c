import {
  cross,
  degrees,
  lerp,
  type Point,
  polar,
  radians,
  signedAngle,
  sub,
  unit,
  wrap,
} from '../../../geometry/point.js';
import { pointAt } from '../../../geometry/shape.js';
import { groupBy, maxBy } from '../../../geometry/statistics.js';
import { scaled } from '../../../model/callout/format.js';
import { type Dimension, type Figure, measure } from '../../../model/dimension.js';
import type { Drawing } from '../../../model/drawing.js';
import { arcOf, type DimensionPicture, ordinateEnd, SIZES } from '../../layout/dimension.js';
import { DEVIATION_HEIGHT, isBoxed, isUnderlined, type Label, onLabel, TEXT_GAP } from '../../layout/label.js';
import { arrowTips } from '../../layout/text-place.js';
import {
  DIMENSION_FLAG,
  DIMENSION_TYPE,
  type DimensionStyle,
  isReal,
  MIDDLE_CENTRE,
  MIDDLE_LEFT,
  STYLE_VARIABLES,
  type StyleVariable,
  SUPPRESS_ZEROS,
} from '../dimension-style.js';
import { type Dialect, figureIn, printsNumber } from './dialect.js';
import { dimensionText } from './dimension-text.js';
import { shapeTags, solidTags } from './entities.js';
import { type Opener, tags } from './tags.js';
import { escapeMtext, mtextOf } from './text-codes.js';

export const STYLE_NAME = 'TRUEDRAFT';
/** DIMTMOVE: moving the text leaves the dimension line where it is. */
const FREE_TEXT = 2;
/** MTEXT holds its text in pieces of 250 bytes at most, and a character may take four. */
const MTEXT_PIECE = /.{1,60}/gsu;
/** Words stand level with the middle of a stack beside them. */
const STACKS_CENTRED = '\\A1;';
const BY_BLOCK = tags(62, 0);

/** The style that all dimensions share. Programs that ignore overrides get enough decimals from it for every value. */
export function sheetStyle({ textHeight, dimensions }: Drawing): DimensionStyle {
  const callouts = dimensions.map(({ callout }) => callout);
  const notations = groupBy(
    callouts.filter(({ decimals }) => decimals),
    ({ notation }) => notation,
  );
  const decimals = callouts.reduce(
    (most, callout) => Math.max(most, callout.notation === 'fraction' ? 4 : callout.decimals),
    2,
  );
  return {
    ...(Object.fromEntries(
      Object.entries(STYLE_VARIABLES).map(([name, [, value]]) => [name, value]),
    ) as DimensionStyle),
    DIMTXT: textHeight,
    DIMASZ: SIZES.arrow * textHeight,
    DIMEXO: SIZES.extensionGap * textHeight,
    DIMEXE: SIZES.overshoot * textHeight,
    DIMGAP: TEXT_GAP * textHeight,
    DIMTFAC: DEVIATION_HEIGHT,
    DIMTAD: 1,
    DIMTOFL: 1,
    DIMTMOVE: FREE_TEXT,
    DIMDEC: Math.min(8, decimals),
    DIMADEC: 2,
    DIMZIN: SUPPRESS_ZEROS.trailing,
    DIMAZIN: SUPPRESS_ZEROS.trailing >> 2,
    DIMDSEP: (maxBy(notations, ([, all]) => all.length)?.[0] === 'comma' ? ',' : '.').charCodeAt(0),
  };
}

/** The type, the main definition point, the tags of the subclass, and how far an ordinate's axes are turned. */
interface Definition {
  type: number;
  base: Point;
  body: string;
  turn?: number;
}

/** Degrees. Two lines cannot show a straight or a reflex angle, but more programs know that form than the other. */
const WIDEST_BETWEEN_LINES = 179.9;

function angleDefinition(figure: Extract<Figure, { kind: 'angle' }>, label: Label): Definition {
  const { vertex, a, b } = figure;
  // The point on the arc says which way round the angle is meant, so it must lie between the legs.
  const onArc = pointAt(arcOf(figure, label), 0.5);
  if (measure(figure) > WIDEST_BETWEEN_LINES) {
    const body = tags(100, 'AcDb3PointAngularDimension', 13, a, 14, b, 15, vertex);
    return { type: DIMENSION_TYPE.angleOfPoints, base: onArc, body };
  }
  const body = tags(100, 'AcDb2LineAngularDimension', 13, vertex, 14, a, 15, vertex, 16, onArc);
  return { type: DIMENSION_TYPE.angleOfLines, base: b, body };
}

function definition(figure: Figure, label: Label): Definition {
  if ('tip' in figure) {
    const { kind, centre, tip } = figure;
    const body = tags(100, kind === 'radius' ? 'AcDbRadialDimension' : 'AcDbDiametricDimension', 15, tip, 40, 0);
    return { type: DIMENSION_TYPE[kind], base: kind === 'radius' ? centre : lerp(tip, centre, 2), body };
  }
  const { a, b } = figure;
  if (figure.kind === 'angle') return angleDefinition(figure, label);
  if (figure.kind === 'ordinate') {
    const turn = signedAngle(figure.direction, Math.PI / 2);
    const ofX = Math.abs(Math.cos(figure.direction - turn)) > 0.5 ? DIMENSION_FLAG.ordinateOfX : 0;
    const body = tags(100, 'AcDbOrdinateDimension', 13, b, 14, ordinateEnd(figure, label));
    return { type: DIMENSION_TYPE.ordinate | ofX, base: a, body, turn };
  }
  const points = tags(100, 'AcDbAlignedDimension', 13, a, 14, b);
  const body = points + tags(50, degrees(wrap(figure.direction)), 100, 'AcDbRotatedDimension');
  return { type: DIMENSION_TYPE.rotated, base: arrowTips(figure)[1], body };
}

/** Whether the text stands level whatever its line does, and whether it interrupts that line. */
function placeStyle(figure: Figure, { centre, angle, depth }: Label): Partial<DimensionStyle> {
  const isLevel = Math.abs(signedAngle(angle)) < 1e-6;
  if (figure.kind === 'angle') return isLevel ? { DIMTIH: 1, DIMTOH: 1, DIMTAD: 0 } : {};
  const [on, along] =
    'tip' in figure ? [figure.tip, unit(sub(figure.tip, figure.centre))] : [figure.lineAt, polar(figure.direction)];
  if (isLevel && Math.abs(along.y) > 1e-6) return { DIMTIH: 1, DIMTOH: 1, DIMTAD: 0 };
  return Math.abs(cross(along, sub(centre, on))) < depth / 2 ? { DIMTAD: 0 } : {};
}

function overrideTags(overrides: Partial<DimensionStyle>, shared: DimensionStyle): string {
  const changed = Object.entries(overrides).filter(([name, value]) => value !== shared[name as StyleVariable]);
  const pairs = changed.map(([name, value]) => {
    const [code] = STYLE_VARIABLES[name as StyleVariable];
    return tags(1070, code, typeof value === 'string' ? 1000 : isReal(code) ? 1040 : 1070, value);
  });
  return pairs.length ? tags(1001, 'ACAD', 1000, 'DSTYLE', 1002, '{') + pairs.join('') + tags(1002, '}') : '';
}

/** The content of a dimension's block. */
export function pictureTags(open: Opener, { callout }: Dimension, { lines, arrows, label }: DimensionPicture): string {
  const pieces = (STACKS_CENTRED + mtextOf(callout)).match(MTEXT_PIECE) ?? [];
  const [at, attachment] = callout.text.includes('\n')
    ? [onLabel(label, -label.width / 2, 0), MIDDLE_LEFT]
    : [label.centre, MIDDLE_CENTRE];
  return [
    ...lines.map((stroke) => shapeTags(open, '0', stroke, BY_BLOCK)),
    ...arrows.map((arrow) => solidTags(open, '0', arrow, BY_BLOCK)),
    open('MTEXT', '0', BY_BLOCK),
    tags(100, 'AcDbMText', 10, at, 40, label.height, 41, 0, 71, attachment),
    ...pieces.map((piece, i) => tags(i < pieces.length - 1 ? 3 : 1, piece)),
    tags(11, polar(label.angle)),
  ].join('');
}

/** What a DIMENSION needs to know of the file round it. */
export interface DimensionSetting {
  block: string;
  style: DimensionStyle;
  /** Model length over the callout's value. */
  enlargement: number;
  dialect: Dialect;
}

export function dimensionTags(
  open: Opener,
  { callout }: Dimension,
  figure: Figure,
  label: Label,
  setting: DimensionSetting,
): string {
  const DIMLFAC = figure.kind === 'angle' ? 1 : 1 / setting.enlargement / (callout.factor ?? 1);
  const measured = measure(figure) * DIMLFAC;
  const { text, style } = printsNumber(setting.dialect, callout, DIMLFAC)
    ? dimensionText(scaled(callout, 1), figure.kind, measured)
    : { text: escapeMtext(callout.text), style: {} };
  const { type, base, body, turn } = definition(figureIn(setting.dialect, figure), label);
  const box = isBoxed(callout) ? { DIMGAP: -setting.style.DIMGAP } : {};
  const underline = isUnderlined(callout) ? '\\L' : '';
  return [
    open('DIMENSION', 'DIMENSION'),
    tags(100, 'AcDbDimension', 2, setting.block, 10, base, 11, label.centre),
    tags(70, type | DIMENSION_FLAG.ownBlock | DIMENSION_FLAG.textMoved, 1, underline + text, 71, MIDDLE_CENTRE),
    tags(42, figure.kind === 'angle' ? radians(measured) : measured, 3, STYLE_NAME),
    turn ? tags(51, -degrees(turn)) : '',
    body,
    overrideTags({ ...style, ...placeStyle(figure, label), ...box, DIMLFAC }, setting.style),
  ].join('');
}
