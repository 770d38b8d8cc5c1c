import { boxAround, corners } from '../../../geometry/box.js';
import { heading, type Point, polar, radians, signedAngle, step, sub, unit } from '../../../geometry/point.js';
import { direction, lengthOf } from '../../../geometry/shape.js';
import { maxBy, sum, weightedQuantile } from '../../../geometry/statistics.js';
import {
  apply,
  chain,
  type Matrix,
  rotation,
  scaling,
  transformShape,
  translation,
} from '../../../geometry/transform.js';
import type { Stroke, Terminator, TextBox, Tracing } from '../../../model/tracing.js';

const QUARTER = Math.PI / 2;
/** Lines this close in direction count as one family. */
const FAMILY = radians(0.8);
/** A sheet lies no more crooked than this: further off, the longest lines are the part's own slopes. */
const MOST_SKEW = radians(20);

/** The tilt that most of the long lines share, horizontal and vertical alike. */
function skewOf(strokes: Stroke[], textHeight: number): number {
  const tilts = strokes
    .flatMap(({ shape }): [number, number][] =>
      shape.type === 'line' ? [[signedAngle(heading(direction(shape)), QUARTER), lengthOf(shape)]] : [],
    )
    .filter(([tilt, length]) => length > 1.5 * textHeight && Math.abs(tilt) < MOST_SKEW)
    .sort((p, q) => q[1] - p[1])
    .slice(0, 300);
  const families = tilts.map(([tilt]) => tilts.filter(([other]) => Math.abs(other - tilt) < FAMILY));
  const largest = maxBy(families, (family) => sum(family.map(([, length]) => length)));
  return largest ? weightedQuantile(largest, 0.5) : 0;
}

/** Leads from the bitmap to the upright sheet: deskewed, y up, the same pixel size, origin at the lower left. */
export function uprightMatrix({ bitmap, strokes }: Tracing, quarterTurns: number, textHeight: number): Matrix {
  const turned = chain(rotation(-quarterTurns * QUARTER - skewOf(strokes, textHeight)), scaling(1, -1));
  const page = corners({ minX: 0, minY: 0, maxX: bitmap.ink.width, maxY: bitmap.ink.height });
  const { minX, minY } = boxAround(page.map((p) => apply(turned, p)));
  return chain(turned, translation({ x: -minX, y: -minY }));
}

const turn = (m: Matrix, at: Point, way: Point): Point => unit(sub(apply(m, step(at, way, 1)), apply(m, at)));

export const moveStroke = (m: Matrix, stroke: Stroke): Stroke => ({
  ...stroke,
  shape: transformShape(m, stroke.shape),
});

export const moveTerminator = (m: Matrix, terminator: Terminator): Terminator => ({
  ...terminator,
  tip: apply(m, terminator.tip),
  direction: turn(m, terminator.tip, terminator.direction),
});

export const moveText = <T extends TextBox>(m: Matrix, box: T): T => ({
  ...box,
  centre: apply(m, box.centre),
  angle: heading(turn(m, box.centre, polar(box.angle))),
});
