import { boxAround, grow } from '../../geometry/box.js';
import { distance, type Point, step } from '../../geometry/point.js';
import { boxOf, distanceTo, ends, isRound, lengthOf, pointAt, type Shape } from '../../geometry/shape.js';
import { type SpatialIndex, spatialIndex } from '../../geometry/spatial-index.js';
import type { Lettering, Stroke, Terminator } from '../../model/tracing.js';
import { distanceToText, type Measures, textCorners } from './marks.js';

/** Letter heights. A longer straight stroke inside a text box is a line that runs through it. */
const LONGEST_STEM = 2.2;

/** Tests whether a point or a whole shape belongs to some lettering. */
export function glyphTest(
  letterings: Lettering[],
  { pen }: Measures,
): { covers(p: Point): boolean; holds(shape: Shape): boolean } {
  const index = spatialIndex(letterings, (lettering) => grow(boxAround(textCorners(lettering)), pen));
  const around = (p: Point): Lettering[] => index.near(p, 0).filter((box) => distanceToText(box, p) <= pen);
  return {
    covers: (p) => around(p).length > 0,
    holds: (shape) =>
      around(pointAt(shape, 0.5)).some(
        (box) =>
          (shape.type !== 'line' || lengthOf(shape) < LONGEST_STEM * box.letterHeight) &&
          // A glyph that touches a line is traced on into that line.
          [0, 0.25, 0.75, 1].every((t) => distanceToText(box, pointAt(shape, t)) <= pen + 0.15 * box.letterHeight),
      ),
  };
}

/** A ring that fills this share of a sign's box both ways is too round for a zero or an O. */
const ROUND = 0.8;
/** What a small hole reads as, with or without its centre mark. */
const RING_LIKE = /^[-+]?[0OoQØ°⌖⊕φΦ@][-+]?$/u;
/** What a dash or a piece of a line reads as. */
const STROKE_LIKE = /^[1Il|/7i]$/;

/** Whether some lettering is really a small hole, or a stretch of a line that runs on past it. */
function isLineWork(lettering: Lettering, near: Shape[], { text }: Measures): boolean {
  const { centre, width, letterHeight } = lettering;
  const spelt = lettering.text.replaceAll(' ', '');
  if (RING_LIKE.test(spelt)) {
    return near.some(
      (shape) =>
        isRound(shape) &&
        (shape.type === 'circle' || shape.sweep > 5) &&
        distance(shape.centre, centre) < 0.3 * letterHeight &&
        width > ROUND * 2 * shape.radius &&
        shape.radius > 0.3 * text,
    );
  }
  const isOwn = (shape: Shape): boolean =>
    lengthOf(shape) > 0.5 * letterHeight &&
    [0, 0.5, 1].every((t) => distanceToText(lettering, pointAt(shape, t)) < 0.6 * letterHeight);
  return STROKE_LIKE.test(spelt) && lettering.confidence < 0.9 && !near.some(isOwn);
}

/** Lettering that is surer than this is believed even where it runs on into lines. */
const PLAIN_TO_READ = 0.9;

/** Gear teeth and zigzags look like letters, but are links in a chain of strokes that comes in and goes out again. */
function isLinkInChain(lettering: Lettering, shapes: SpatialIndex<Shape>, measures: Measures): boolean {
  if (lettering.confidence >= PLAIN_TO_READ) return false;
  const reach = 2 * measures.pen;
  const { holds } = glyphTest([lettering], measures);
  const own = shapes.near(lettering.centre, Math.max(lettering.width, lettering.height)).filter(holds);
  const joinsAt = (shape: Shape, end: Point): Shape[] =>
    shapes.near(end, reach).filter((other) => other !== shape && distanceTo(other, end) < reach);
  const links = own.flatMap((shape) => ends(shape).map((end) => joinsAt(shape, end)));
  const leaving = new Set(
    links.flat().filter((other) => !own.includes(other) && lengthOf(other) < 4 * lettering.letterHeight),
  );
  return leaving.size >= 2 && links.filter((joined) => !joined.length).length <= 0.1 * links.length;
}

/** One or two signs that are less surely lettering than this are believed only beside an arrowhead this sure. */
const [FAINT, CLEAR_HEAD] = [0.62, 0.8];
/** Text heights: how far from its arrowheads the text of a short dimension stands. */
const HEAD_REACH = 6;

/** The lettering that is lettering. What is not gives its strokes back. */
export function trueLettering(
  letterings: Lettering[],
  strokes: Stroke[],
  heads: Terminator[],
  measures: Measures,
): Lettering[] {
  const shapes = spatialIndex(
    strokes.map(({ shape }) => shape),
    boxOf,
  );
  const tips = spatialIndex(
    heads.filter(({ confidence }) => confidence > CLEAR_HEAD),
    ({ tip }) => boxAround([tip]),
  );
  const standsOnArrow = (one: Lettering): boolean =>
    shapes
      .near(one.centre, 1.5 * measures.text)
      .filter(
        (shape) => lengthOf(shape) > HEAD_REACH * measures.text && distanceTo(shape, one.centre) < 1.5 * measures.text,
      )
      .some((shape) => ends(shape).some((end) => tips.near(end, measures.text).length > 0));
  const isStray = (one: Lettering): boolean =>
    one.text.length <= 2 &&
    one.confidence < FAINT &&
    !standsOnArrow(one) &&
    !tips.near(one.centre, HEAD_REACH * measures.text).some(({ tip }) => distanceToText(one, tip) > 0);
  const isArrowhead = (one: Lettering): boolean =>
    one.text.length === 1 &&
    one.confidence < 0.95 &&
    tips
      .near(one.centre, 2 * measures.text)
      .some(
        (head) =>
          head.length > 0.6 * measures.text &&
          distance(step(head.tip, head.direction, -0.6 * head.length), one.centre) < 0.4 * head.length,
      );
  return letterings.filter(
    (one) =>
      !isStray(one) &&
      !isArrowhead(one) &&
      !isLinkInChain(one, shapes, measures) &&
      !isLineWork(one, shapes.near(one.centre, one.letterHeight), measures),
  );
}
