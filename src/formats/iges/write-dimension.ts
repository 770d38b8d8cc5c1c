import { pointAlong } from '../../geometry/carrier.js';
import { distance, dot, lerp, type Point, perp, polar, step, sub, unit } from '../../geometry/point.js';
import { type Arc, type Line, lengthOf, line, pointAt } from '../../geometry/shape.js';
import type { Dimension, Figure } from '../../model/dimension.js';
import { ARROW_SPREAD } from '../layout/arrowhead.js';
import { arcOf, type DimensionPicture, layOutDimension, ordinateEnd, SIZES } from '../layout/dimension.js';
import { clearOf, type Label, onLabel, reachOf } from '../layout/label.js';
import { LINE_PITCH, textWidth } from '../layout/lettering.js';
import { arrowTips } from '../layout/text-place.js';
import { POINTS_FORM, TYPE } from './entity-types.js';
import { addNote, addPoints, type TextLine, xy } from './write-entities.js';
import { type Entry, type IgesWriter, reals, type Value } from './writer.js';

const PART: Entry = { dependent: true, annotation: true };
const FILLED_TRIANGLE = 3;

/** Line by line and unstacked, so that the text reads back as it is. */
function textLines(text: string, label: Label): TextLine[] {
  const { height, angle } = label;
  return text.split('\n').map((row, i, rows) => {
    const at = onLabel(label, -textWidth(row, height) / 2, (((rows.length - 1) / 2 - i) * LINE_PITCH - 0.5) * height);
    return { text: row, at, height, angle };
  });
}

/** `points` start at the tip. */
function addLeader(file: IgesWriter, points: Point[], { height }: Label): number {
  const length = SIZES.arrow * height;
  const values = [points.length - 1, ...reals(length, 2 * ARROW_SPREAD * length, 0), ...xy(...points)];
  return file.add(TYPE.leader, values, { ...PART, form: FILLED_TRIANGLE });
}

/** The first stretch of a witness line, from the part, is the gap that is not drawn. */
function addWitness(file: IgesWriter, from: Point, to: Point, { height }: Label): number {
  const out = unit(sub(to, from));
  const [gap, overshoot] = distance(from, to) ? [SIZES.extensionGap * height, SIZES.overshoot * height] : [0, 0];
  return addPoints(file, [from, step(from, out, gap), step(to, out, overshoot)], {
    ...PART,
    form: POINTS_FORM.witness,
  });
}

/** A leader from each end of a dimension line: to the text or to the middle, or outwards where the arrows stand outside. */
function addLeaders(file: IgesWriter, span: Line | Arc, { arrows, label }: DimensionPicture): number[] {
  const [length, arrow] = [lengthOf(span), SIZES.arrow * label.height];
  const [tip, barb] = arrows[0].points;
  const outside = dot(sub(barb, tip), sub(pointAlong(span, arrow), tip)) < 0;
  const clear = clearOf(label, span);
  const inner = clear.length === 2 ? [lengthOf(clear[0]), length - lengthOf(clear[1])] : [length / 2, length / 2];
  const tails = outside ? [-2 * arrow, length + 2 * arrow] : inner;
  return [0, length].map((end, i) => addLeader(file, [pointAlong(span, end), pointAlong(span, tails[i])], label));
}

function radialLeader({ centre, tip }: Extract<Figure, { tip: Point }>, { label }: DimensionPicture): Point[] {
  const out = unit(sub(tip, centre));
  const reach = dot(sub(label.centre, tip), out);
  const knee = step(
    tip,
    out,
    Math.sign(reach || 1) * Math.max(Math.abs(reach) - reachOf(label, out), 2 * SIZES.arrow * label.height),
  );
  const [shoulder] = clearOf(label, line(knee, label.centre));
  return shoulder?.type === 'line' ? [tip, knee, shoulder.b] : [tip, knee];
}

/** The entity's type, and its parameters after the note. */
function definition(file: IgesWriter, figure: Figure, picture: DimensionPicture): [number, Value[]] {
  const { label } = picture;
  if ('tip' in figure) {
    const { kind, centre, tip } = figure;
    if (kind === 'radius') return [TYPE.radius, [addLeader(file, radialLeader(figure, picture), label), ...xy(centre)]];
    const isAcross = picture.arrows.length === 2 && distance(label.centre, centre) < distance(tip, centre);
    const across = isAcross ? addLeaders(file, line(tip, lerp(tip, centre, 2)), picture) : undefined;
    return [TYPE.diameter, [...(across ?? [addLeader(file, radialLeader(figure, picture), label), 0]), ...xy(centre)]];
  }
  const { a, b } = figure;
  if (figure.kind === 'angle') {
    const arc = arcOf(figure, label);
    const witnesses = [a, b].map((p, end) => addWitness(file, p, pointAt(arc, end), label));
    return [TYPE.angular, [...witnesses, ...xy(arc.centre), ...reals(arc.radius), ...addLeaders(file, arc, picture)]];
  }
  if (figure.kind === 'ordinate') {
    const across = perp(polar(figure.direction));
    const end = step(b, across, dot(sub(ordinateEnd(figure, label), b), across) || label.height);
    return [TYPE.ordinate, [addPoints(file, [b, lerp(b, end, 0.05), end], { ...PART, form: POINTS_FORM.witness })]];
  }
  const [p, q] = arrowTips(figure);
  return [
    TYPE.linear,
    [...addLeaders(file, line(p, q), picture), addWitness(file, a, p, label), addWitness(file, b, q, label)],
  ];
}

/** Gives the pointer to the dimension, or to its note where it has no figure. */
export function addDimension(file: IgesWriter, dimension: Dimension, textHeight: number, entry: Entry): number {
  const picture = layOutDimension(dimension, textHeight);
  const lines = textLines(dimension.callout.text, picture.label);
  if (!dimension.figure) return addNote(file, lines, entry);
  const note = addNote(file, lines, PART);
  const [type, values] = definition(file, dimension.figure, picture);
  return file.add(type, [note, ...values], { ...entry, annotation: true });
}
