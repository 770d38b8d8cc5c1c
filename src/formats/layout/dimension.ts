import { alongOf, type Carrier, pointAlong, stretch, tangentAlong } from '../../geometry/carrier.js';
import { meetLines } from '../../geometry/intersect.js';
import {
  cross,
  distance,
  dot,
  heading,
  lerp,
  type Point,
  perp,
  polar,
  radians,
  signedAngle,
  step,
  sub,
  times,
  unit,
} from '../../geometry/point.js';
import { type Arc, type Line, lengthOf, line, type Path, pointAt } from '../../geometry/shape.js';
import { type Dimension, type Figure, measure } from '../../model/dimension.js';
import { arrowhead } from './arrowhead.js';
import {
  clearOf,
  isBoxed,
  isUnderlined,
  type Label,
  onLabel,
  reachOf,
  setLabel,
  sidesOf,
  TEXT_GAP,
  type TextRun,
} from './label.js';
import { arrowTips } from './text-place.js';

/** Everything that is drawn for a dimension. */
export interface DimensionPicture {
  lines: Carrier[];
  /** Filled triangles, each starting at its tip. */
  arrows: Path[];
  label: Label;
  texts: TextRun[];
}

type Strokes = Pick<DimensionPicture, 'lines' | 'arrows'>;

/** In text heights: an arrowhead, the gap between the part and an extension line, and how far that line overshoots. */
export const SIZES = { arrow: 0.9, extensionGap: 0.2, overshoot: 0.45 };
/** Arrowheads go outside where the room between them, less the text, is under this many arrow lengths. */
const ROOM_FOR_ARROWS = 2.4;
/** Text that is further than this from its dimension line, in text heights, gets a leader. */
const BESIDE_LINE = 1.5;
/** Text that is within this angle of the horizontal, or of its dimension line, was meant to be parallel to it. */
const MEANT_PARALLEL = radians(8);

const arrowAt = (tip: Point, towards: Point, { height }: Label): Path => arrowhead(tip, towards, SIZES.arrow * height);

function extensionLine(from: Point, to: Point, { height }: Label): Line[] {
  if (distance(from, to) <= SIZES.extensionGap * height) return [];
  const out = unit(sub(to, from));
  return [line(step(from, out, SIZES.extensionGap * height), step(to, out, SIZES.overshoot * height))];
}

/** A dimension line, straight or round, with an arrowhead at each end. It is carried on to text that stands outside. */
function betweenArrows(span: Line | Arc, label: Label): Strokes {
  const [length, arrow] = [lengthOf(span), SIZES.arrow * label.height];
  const at = alongOf(span, label.centre);
  const tangent = tangentAlong(span, at);
  const half = reachOf(label, tangent);
  const apart = distance(pointAlong(span, at), label.centre) - reachOf(label, perp(tangent));
  const taken = apart < 0 && at > 0 && at < length ? 2 * half : 0;
  const outside = length - taken < ROOM_FOR_ARROWS * arrow;
  const tail = outside ? 2 * arrow : 0;
  const isBeside = apart < BESIDE_LINE * label.height;
  const from = Math.min(-tail, isBeside && at < 0 ? at - half : 0);
  const to = Math.max(length + tail, isBeside && at > length ? at + half : 0);
  const leader = isBeside ? [] : [line(pointAlong(span, length / 2), label.centre)];
  const head = (tip: number, inwards: number): Path => {
    const barbs = pointAlong(span, tip + (outside ? -inwards : inwards) * arrow);
    return arrowAt(pointAlong(span, tip), unit(sub(pointAlong(span, tip), barbs)), label);
  };
  return { lines: [stretch(span, from, to), ...leader], arrows: [head(0, 1), head(length, -1)] };
}

function linear(figure: Extract<Figure, { direction: number }>, label: Label): Strokes {
  const [p, q] = arrowTips(figure);
  const { lines, arrows } = betweenArrows(line(p, q), label);
  return { lines: [...extensionLine(figure.a, p, label), ...extensionLine(figure.b, q, label), ...lines], arrows };
}

/** The dimension line of an angle. */
export function arcOf(figure: Extract<Figure, { kind: 'angle' }>, label: Label): Arc {
  const { vertex, a, lineAt } = figure;
  const radius = distance(vertex, lineAt) || label.height;
  return { type: 'arc', centre: vertex, radius, start: heading(sub(a, vertex)), sweep: radians(measure(figure)) };
}

function angular(figure: Extract<Figure, { kind: 'angle' }>, label: Label): Strokes {
  const arc = arcOf(figure, label);
  const { lines, arrows } = betweenArrows(arc, label);
  const extensions = [figure.a, figure.b].flatMap((p, end) => extensionLine(p, pointAt(arc, end), label));
  return { lines: [...extensions, ...lines], arrows };
}

const runsAlong = (label: Label, direction: Point): boolean =>
  Math.abs(cross(polar(label.angle), direction)) < MEANT_PARALLEL;

/** A leader that sets out in a given direction. It passes under the text, or bends into a shoulder that meets it. */
function leaderFrom(start: Point, out: Point, label: Label): Line[] {
  const offset = sub(label.centre, start);
  const shortest = 2 * SIZES.arrow * label.height;
  if (runsAlong(label, out) && Math.abs(cross(out, offset)) < label.depth / 2 + BESIDE_LINE * label.height) {
    return [line(start, step(start, out, Math.max(shortest, dot(offset, out) + label.width / 2)))];
  }
  const level = meetLines(line(start, step(start, out, 1)), line(label.centre, onLabel(label, 1, 0)));
  const reach = level ? dot(sub(level, start), out) : 0;
  const knee = step(start, out, reach > shortest / 2 && reach < 1.5 * distance(start, label.centre) ? reach : shortest);
  return [line(start, knee), line(knee, label.centre)];
}

function radial({ kind, centre, tip: given }: Extract<Figure, { tip: Point }>, label: Label): Strokes {
  const onFarSide = kind === 'diameter' && dot(sub(label.centre, centre), sub(given, centre)) < 0;
  const tip = onFarSide ? lerp(given, centre, 2) : given;
  const [out, far] = [unit(sub(tip, centre)), lerp(tip, centre, 2)];
  const isOutside = dot(sub(label.centre, tip), out) > 0;
  if (kind === 'diameter' && (!isOutside || runsAlong(label, out))) return betweenArrows(line(far, tip), label);
  if (isOutside) return { lines: leaderFrom(tip, out, label), arrows: [arrowAt(tip, times(out, -1), label)] };
  const isPastCentre = dot(sub(label.centre, centre), out) < 0;
  const lines = isPastCentre || !runsAlong(label, out) ? leaderFrom(tip, times(out, -1), label) : [line(centre, tip)];
  return { lines, arrows: [arrowAt(tip, out, label)] };
}

/** Where an ordinate's leader ends: just short of its text. */
export function ordinateEnd({ b, direction }: Extract<Figure, { direction: number }>, label: Label): Point {
  const across = perp(polar(direction));
  const side = Math.sign(dot(sub(label.centre, b), across)) || 1;
  return step(label.centre, across, -side * (reachOf(label, across) + TEXT_GAP * label.height));
}

/** The leader jogs aside where the text is out of line with the feature. */
function ordinate(figure: Extract<Figure, { direction: number }>, label: Label): Strokes {
  const [end, axis] = [ordinateEnd(figure, label), polar(figure.direction)];
  const level = step(end, axis, dot(sub(figure.b, end), axis));
  if (distance(level, end) < label.height) return { lines: [line(figure.b, level)], arrows: [] };
  const [bend, back] = [lerp(figure.b, level, 0.6), step(end, sub(figure.b, level), 0.15)];
  return { lines: [line(figure.b, bend), line(bend, back), line(back, end)], arrows: [] };
}

function strokesOf(figure: Figure | undefined, label: Label): Strokes {
  if (!figure) return { lines: [], arrows: [] };
  if ('tip' in figure) return radial(figure, label);
  if (figure.kind === 'angle') return angular(figure, label);
  return figure.kind === 'ordinate' ? ordinate(figure, label) : linear(figure, label);
}

function textAngleOf({ figure, textAngle }: Dimension): number {
  const own =
    !figure || figure.kind === 'angle'
      ? []
      : ['tip' in figure ? heading(sub(figure.tip, figure.centre)) : figure.direction];
  const errors = [...own, 0, Math.PI / 2].map((angle) => signedAngle(textAngle - angle, Math.PI));
  return textAngle - (errors.find((error) => Math.abs(error) < MEANT_PARALLEL) ?? 0);
}

/** Lays a dimension out, in model units, with its text where it stood on the original. Without a figure it is only text. */
export function layOutDimension(dimension: Dimension, textHeight: number): DimensionPicture {
  const { callout, figure, textAt } = dimension;
  const { label, runs } = setLabel(callout, textAt, textAngleOf(dimension), textHeight);
  const { lines, arrows } = strokesOf(figure, label);
  const marks = sidesOf(label).slice(0, isBoxed(callout) ? 4 : isUnderlined(callout) ? 1 : 0);
  return { lines: [...lines.flatMap((stroke) => clearOf(label, stroke)), ...marks], arrows, label, texts: runs };
}
