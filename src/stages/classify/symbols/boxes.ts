import { boxAround, grow } from '../../../geometry/box.js';
import { cross, distance, heading, midpoint, type Point, perp, polar, step } from '../../../geometry/point.js';
import { direction, ends, pointAt } from '../../../geometry/shape.js';
import type { SpatialIndex } from '../../../geometry/spatial-index.js';
import { minBy } from '../../../geometry/statistics.js';
import type { Lettering, Terminator, TextBox } from '../../../model/tracing.js';
import { SURE_HEAD } from '../dimensions/scene.js';
import {
  distanceToText,
  inTextFrame,
  isLine,
  type LineMark,
  type Mark,
  type Measures,
  markLength,
  slant,
  textCorners,
  touching,
} from '../marks.js';

/** What symbols are looked for in. */
export interface Field {
  marks: Mark[];
  index: SpatialIndex<Mark>;
  letterings: Lettering[];
  heads: Terminator[];
  measures: Measures;
}

/** A ruled box round lettering. One cell marks a basic dimension or a datum; more make a tolerance frame. */
export interface Boxed {
  outline: TextBox;
  /** Where the walls between its cells stand, from its centre. */
  walls: number[];
  marks: Mark[];
  /** The lettering that lies wholly in it. */
  letterings: Lettering[];
}

/** Text heights: a box is about twice as high as its lettering. */
const [LOWEST, HIGHEST, LONGEST] = [1.15, 3.2, 30];
/** Letter heights: the most paper that a box of one cell leaves at its two ends together. */
const SLACKEST = 2.2;

const placesOn = (box: TextBox, mark: Mark): Point[] => [0, 1].map((t) => inTextFrame(box, pointAt(mark.shape, t)));

/** The rectangle that a line makes with the nearest line which runs beside it, on one side. */
function rectangleOn(
  side: LineMark,
  turn: number,
  strokes: SpatialIndex<Mark>,
  measures: Measures,
): TextBox | undefined {
  const { text, slack } = measures;
  const [centre, u, width] = [midpoint(side.shape.a, side.shape.b), direction(side.shape), markLength(side)];
  const base = { centre, angle: heading(u), width, height: 0 };
  const heights = strokes
    .near(step(centre, perp(u), 2 * turn * text), 1.5 * text)
    .filter((other) => isLine(other) && other.pattern === 'solid' && slant(other.shape, side.shape) < 0.08)
    .map((other) => placesOn(base, other).sort((p, q) => p.x - q.x))
    .filter(
      ([from, to]) =>
        Math.min(to.x, width / 2) - Math.max(from.x, -width / 2) > Math.min(0.6 * width, width - 6 * slack),
    )
    .map(([from, to]) => turn * (from.y - ((to.y - from.y) * from.x) / (to.x - from.x)));
  const height = minBy(heights, (gap) => (gap > LOWEST * text && gap < HIGHEST * text ? gap : Infinity));
  return height ? { ...base, centre: step(centre, perp(u), (turn * height) / 2), height } : undefined;
}

/** Where short lines cross the rectangle from side to side. */
function postsOf(outline: TextBox, strokes: SpatialIndex<Mark>, { measures }: Field): [Mark, number][] {
  const { width, height } = outline;
  return strokes
    .within(grow(boxAround(textCorners(outline)), measures.slack))
    .filter((mark) => isLine(mark) && markLength(mark) < 3.3 * height)
    .flatMap((mark): [Mark, number][] => {
      const [low, high] = placesOn(outline, mark).sort((p, q) => p.y - q.y);
      const spans =
        low.y < -0.38 * height && high.y > 0.38 * height && Math.abs(low.x - high.x) < 0.1 * (high.y - low.y);
      return spans && Math.abs(low.x) < width / 2 + 3 * measures.slack ? [[mark, (low.x + high.x) / 2]] : [];
    });
}

function boxedBy(outline: TextBox, strokes: SpatialIndex<Mark>, field: Field): Boxed | undefined {
  const { text, slack } = field.measures;
  const { centre, angle, width, height } = outline;
  const written = field.letterings.filter(
    (one) =>
      (!distanceToText(outline, one.centre) || !distanceToText(one, centre)) &&
      Math.abs(cross(polar(one.angle), polar(angle))) < (one.width < 3.5 * one.letterHeight ? 0.45 : 0.15),
  );
  if (!written.length) return undefined;
  const posts = postsOf(outline, strokes, field);
  const walls = posts
    .filter(([post, at]) => Math.abs(at) < width / 2 - 0.8 * text && markLength(post) > 0.85 * height)
    .map(([, at]) => at);
  // Only frames are stacked. Longer walls round a single cell are extension lines.
  const closes = (x: number): boolean =>
    posts.some(([post, at]) => Math.abs(at - x) < 3 * slack && (walls.length || markLength(post) < height + 4 * slack));
  const hangsOnLine = (x: number): boolean =>
    touching(field.index, step(centre, polar(angle), x), 2 * slack).some((mark) => markLength(mark) > height);
  const sides = [-width / 2, width / 2];
  if (!sides.some(closes) || !sides.every((x) => closes(x) || hangsOnLine(x))) return undefined;
  const filled = written.reduce(
    (total, one) => total + one.width + SLACKEST * one.letterHeight,
    walls.length * 1.3 * height,
  );
  // A narrow step of a part may hold its own dimension, and a dimension line makes a box with the edge it measures.
  const isEnd = (tip: Point): boolean => textCorners(outline).some((corner) => distance(corner, tip) < 2 * slack);
  const holdsArrow = field.heads.some(
    ({ tip, direction: way, length, confidence, style }) =>
      (confidence > SURE_HEAD || (style === 'dot' && isEnd(tip))) &&
      (!distanceToText({ ...outline, height: height / 2 }, step(tip, way, -0.7 * length)) || isEnd(tip)),
  );
  if (width > filled || holdsArrow) return undefined;
  const within = (p: Point): boolean => distanceToText(outline, p) < 3 * slack;
  const isOutline = (mark: Mark): boolean =>
    isLine(mark) &&
    markLength(mark) > 0.8 * height &&
    !!distanceToText({ ...outline, width: width - 4 * slack, height: height - 4 * slack }, pointAt(mark.shape, 0.5));
  const outlines = strokes.near(centre, height).filter((mark) => isOutline(mark) && ends(mark.shape).every(within));
  // One pen draws a box. Two pens make an edge and the lines of its dimension.
  const pens = outlines.map((mark) => mark.width);
  if (Math.max(...pens) > 1.8 * Math.min(...pens)) return undefined;
  const marks = field.index
    .within(grow(boxAround(textCorners(outline)), slack))
    .filter(({ shape }) => [0, 0.5, 1].every((t) => within(pointAt(shape, t))));
  return {
    outline,
    walls,
    marks: [
      ...new Set([
        ...marks,
        ...outlines,
        ...posts.map(([post]) => post).filter((post) => markLength(post) < 1.5 * height),
      ]),
    ],
    letterings: written.filter((one) => within(one.centre) && one.height < height + text),
  };
}

/** `strokes` include those within lettering, which the walls of a box may be among. */
export function findBoxes(field: Field, strokes: SpatialIndex<Mark>): Boxed[] {
  const { text } = field.measures;
  // The box round a single letter is often found as part of the lettering.
  const hugging = field.letterings
    .filter((one) => one.text.length === 1)
    .flatMap((one) => strokes.near(one.centre, 1.5 * text))
    .filter((mark) => markLength(mark) > 1.5 * text);
  const sides = [...new Set([...field.marks, ...hugging])]
    .filter(isLine)
    .filter((mark) => mark.pattern === 'solid' && markLength(mark) > LOWEST * text && markLength(mark) < LONGEST * text)
    .sort((p, q) => markLength(q) - markLength(p));
  const boxes: Boxed[] = [];
  for (const side of sides) {
    for (const turn of [1, -1]) {
      const outline = rectangleOn(side, turn, strokes, field.measures);
      if (!outline || boxes.some((box) => !distanceToText(box.outline, outline.centre))) continue;
      const box = boxedBy(outline, strokes, field);
      if (box) boxes.push(box);
    }
  }
  return boxes;
}
